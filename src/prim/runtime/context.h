// The inside of a context, which only the runtime sees.
#ifndef RLINK_PRIM_RUNTIME_CONTEXT_H
#define RLINK_PRIM_RUNTIME_CONTEXT_H

#include "prim/runtime.h"
#include "prim/runtime/trace.h"

// With no functions, memory comes from the system.
typedef struct allocator {
    rlink_allocate_fn *allocate;
    rlink_release_fn *release;
    void *user;
} allocator;

enum { PHASE_DEPTH_LIMIT = 16 };

typedef struct meter {
    bool is_on;
    rlink_cost total;
    struct phase_table *table; // Allocated when the meter is first switched on.
    unsigned depth;
    struct tracer *tracer; // In the traced library.
} meter;

struct rlink_context {
    public_call *call;
    rlink_engine engine;
    unsigned threads; // 0 for the default.
    bool smallest_blocks;
    bool is_in_loop; // A loop body may neither allocate nor fail.
    vector_level vectors;
    atomic_bool cancelled;
    bool shares_cores;        // This call counts among those that share out the default threads.
    unsigned default_threads; // Valid while `shares_cores` is set.

    scratch_mark scratch;
    struct scratch_chunk *first_chunk;
    size_t scratch_peak, kept_bytes;
    size_t memory_limit; // 0 for the default.
    allocator source;

    meter meter;
    rlink_progress_fn *progress;
    void *progress_user;
    rlink_warning_fn *warning_handler;
    void *warning_user;

    bool knows_machine;
    machine machine;
    struct hwloc_topology *numa_topology; // Kept only where there are nodes to spread pages over.

    char message[512];
};

// pages.c. `take_pages` returns NULL if there is no memory.
void *take_pages(rlink_context *context, size_t bytes);
void return_pages(allocator source, void *memory, size_t bytes);
// Whether memory that is asked for and never touched costs nothing.
bool untouched_pages_are_free(const rlink_context *context);

// memory.c
size_t memory_limit_of(rlink_context *context);
void discard_unclaimed(rlink_context *context);
void release_idle_scratch(rlink_context *context);

// machine.c
void spread_over_nodes(rlink_context *context, void *memory, size_t bytes);
size_t usable_memory_bytes(void);
void forget_machine(rlink_context *context);
vector_level widest_vectors(void);

// loop.c
void stop_sharing_cores(rlink_context *context);

// meter.c
void release_meter(rlink_context *context);
// The path of the innermost open phase that the meter lists. It lasts until the meter restarts.
const char *current_phase(const rlink_context *context);
access_count accesses_of_phase(const rlink_context *context, const char *path);

#endif
