// Running a test on every engine, at 1, 2 and 7 threads, with ordinary and with smallest blocks.
#ifndef RLINK_TESTS_SETUPS_H
#define RLINK_TESTS_SETUPS_H

#include "prim/runtime.h"

typedef struct setup {
    const char *name; // For failure messages.
    rlink_engine engine;
    unsigned threads;
    bool smallest_blocks;
} setup;

// The first SERIAL_SETUP_COUNT use one thread, and so are quick enough for every small case.
enum { SERIAL_SETUP_COUNT = 4, SETUP_COUNT = 10 };
extern const setup setups[SETUP_COUNT];

// A context for `setups[index % SETUP_COUNT]` that lasts as long as the test. Passing a case's
// seed spreads many cases over all setups. Leave its options as they are.
rlink_context *context_for(size_t index);

// A context of the caller's own.
rlink_context *new_context(rlink_engine engine, unsigned threads);

// FOR_EACH_SETUP(s) { rlink_context *context = context_for(s); ... setups[s].name ... }
#define FOR_EACH_SETUP(index) for (size_t index = 0; (index) < SETUP_COUNT; (index)++)

// Whether RLINK_TEST_THOROUGH=1 asks for the long runs.
bool is_thorough(void);

// SplitMix64.
uint64_t next_random(uint64_t *state);
uint32_t random_below(uint64_t *state, uint32_t bound);

#endif
