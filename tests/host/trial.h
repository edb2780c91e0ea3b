// One public call, made in a way that a test can spoil: by a bad argument, or by a fault inside.
#ifndef RLINK_TESTS_HOST_TRIAL_H
#define RLINK_TESTS_HOST_TRIAL_H

#include "host/calls/primitives.h"
#include "host/calls/reading.h"
#include "host/calls/regions.h"
#include "host/calls/routes.h"
#include "host/calls/runtime.h"
#include "host/calls/simple.h"
#include "host/calls/step.h"
#include "host/calls/trips.h"
#include "host/calls/writing.h"
#include "support/setups.h"

#include <rlink/io.h>
#include <rlink/prim.h>
#include <rlink/rlink.h>

enum { ITEMS = 72, OUTPUT_WORDS = 1024 };

// Most calls are tried on each of these. Calls on other things take them as three variants.
typedef enum variant { SIMPLE, HOLES, GRID } variant;

// Calls X(name) for each result, in an order that is safe to free in.
// clang-format off
#define EACH_CORE_RESULT(X)                                                                        \
    ROUTES_RESULTS(X) TRIPS_RESULTS(X) SIMPLE_RESULTS(X) REGIONS_RESULTS(X) STEP_RESULTS(X)        \
    PRIMITIVES_RESULTS(X) RUNTIME_RESULTS(X)
// clang-format on
#ifdef HAS_IO
#define EACH_RESULT(X) EACH_CORE_RESULT(X) READING_RESULTS(X) WRITING_RESULTS(X)
#else
#define EACH_RESULT(X) EACH_CORE_RESULT(X)
#endif

#define DECLARE_RESULT(name) rlink_##name *name; // NOLINT(bugprone-macro-parentheses)

typedef struct trial {
    rlink_context *context;
    variant variant;
    size_t setup;
    size_t allocations, live_bytes; // Of the context's allocator.

    int arguments; // Those that could be spoiled, counted as the call takes them.
    int spoiled;   // Which of them is, from 1, or 0 for none.
    const char *spoiled_text;

    struct {
        EACH_RESULT(DECLARE_RESULT)
    } made;
    void *result;  // Where in `made` the call puts its result, or NULL.
    void *scratch; // An address, and so no part of the digest.
    uint64_t outputs[4][OUTPUT_WORDS];
} trial;

typedef rlink_status call_fn(trial *t);

typedef struct public_function {
    const char *name;
    call_fn *call;
    variant last_variant;
    bool is_query; // It allocates nothing when it is repeated.
} public_function;

// Every public function that takes a context and returns a status. The last has no name.
extern const public_function public_functions[];

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are declared.
#define FOR_EACH_CALL(function, kind)                                                              \
    for (const public_function *function = public_functions; (function)->name; (function)++)       \
        for (variant kind = SIMPLE; (kind) <= (function)->last_variant; (kind)++)
// NOLINTEND(bugprone-macro-parentheses)

// The trial lasts until end_trial(), which frees what it made and returns the bytes that leaked.
trial *begin_trial(variant kind, size_t setup);
size_t end_trial(trial *t);

rlink_status run_call(trial *t, const public_function *function);

// Runs a call that another needs the result of, on another context and unspoiled.
void run_first(trial *t, call_fn *call);

// Whether the next argument, which `text` spells, is the one to spoil.
bool spoils(trial *t, const char *text);

// Fills the place of a result with junk, which a failed call must clear, and returns it.
void *result_place(trial *t, void *place, const char *text);

bool has_result(const trial *t);
uint64_t digest_of(const trial *t);

// Returns true when the allocator should fail. It is in faults.c.
bool allocation_fails(const trial *t);

#endif
