// What the harness of the benchmarks asks of a context, beyond the public calls. It is installed as
// a library of its own, so these are exported as the functions for librlink-io are.
#ifndef RLINK_PRIM_RUNTIME_INSPECT_H
#define RLINK_PRIM_RUNTIME_INSPECT_H

#include "prim/runtime.h"

typedef struct context_facts {
    rlink_engine engine;
    vector_level vectors;
} context_facts;

typedef struct context_peaks {
    size_t scratch_bytes;
    unsigned threads; // Of one loop.
} context_peaks;

context_facts inspect_context(const rlink_context *context) SHARED_WITH_IO(inspect_context);
machine inspect_machine(rlink_context *context) SHARED_WITH_IO(inspect_machine);
void restrict_vectors(rlink_context *context, vector_level most) SHARED_WITH_IO(restrict_vectors);

// The most that was in use at once since this was last asked.
context_peaks take_peaks(rlink_context *context) SHARED_WITH_IO(take_peaks);

#endif
