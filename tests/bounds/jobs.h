// The jobs that docs/bounds.md has a row for, and running one under the tracer.
#ifndef RLINK_TESTS_BOUNDS_JOBS_H
#define RLINK_TESTS_BOUNDS_JOBS_H

#include "support/setups.h"

#include <rlink/prim.h>
#include <rlink/rlink.h>
#include <rlink/trace.h>

// What a job runs on: a region, or else `count` items of the kind `variant`.
typedef struct input {
    const rlink_shape *shape;
    size_t count;
    unsigned variant;
} input;

// Makes what it needs, and then switches the meter on for the call that it stands for.
typedef void job_fn(rlink_context *context, input from);

typedef enum job_kind { ON_ITEMS, IN_SIMPLE_POLYGON, IN_ANY_REGION } job_kind;

typedef struct job {
    const char *name; // As in the table.
    job_kind kind;
    job_fn *run;
} job;

// Lists and forests: in random order, in order, a star or short lists, and a bushy tree.
enum { SHUFFLED_PATH, ORDERED_PATH, STAR, BUSH, VARIANT_COUNT };

extern const job jobs[];
extern const size_t job_count;

// Fails the test if there is none.
const job *job_named(const char *name);

// Valid until the context's next call.
const rlink_trace *trace_job(rlink_context *context, const job *chosen, input from);

// Free it with rlink_shape_free().
rlink_shape *family_shape(const char *family, size_t count);

#endif
