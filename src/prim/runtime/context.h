// The inside of a context, which only the runtime sees.
#ifndef RLINK_PRIM_RUNTIME_CONTEXT_H
#define RLINK_PRIM_RUNTIME_CONTEXT_H

#include "prim/runtime.h"
#include "prim/runtime/trace.h"

#include <pthread.h>
#include <sched.h>

// With no functions, memory comes from the system.
typedef struct allocator {
    rlink_allocate_fn *allocate;
    rlink_release_fn *release;
    void *user;
} allocator;

enum { CACHE_LINE = 64, PHASE_DEPTH_LIMIT = 16 };

// An executor whose threads are the host's.
typedef struct host_executor {
    rlink_run_fn *run;
    rlink_threads_fn *threads;
    void *user;
} host_executor;

typedef struct executor_choice {
    rlink_executor kind;
    bool is_stated; // By a call, which outranks RLINK_EXECUTOR.
    bool has_read_environment;
    unsigned thread_limit, pool_threads; // From the environment.
    unsigned forks_when_stated;          // OpenMP's threads do not survive another.
    host_executor openmp, custom;
} executor_choice;

// The threads of the outermost call.
typedef struct call_team {
    bool is_held;           // There is something for release_team() to undo.
    unsigned offered;       // The default count, while this call is among those that share it out.
    unsigned planned;       // The part of that for which the call chooses its methods.
    unsigned running;       // What inner loops may have, while an outer one runs on the team.
    bool has_spare_threads; // The host has more than `running`.
    atomic_uint busy;       // Those of them that are at work.
    const host_executor *host;
    struct pool *pool;
} call_team;

typedef struct meter {
    bool is_on;
    rlink_cost total;
    struct phase_table *table; // Allocated when the meter is first switched on.
    unsigned depth;
    struct tracer *tracer;     // In the traced library.
    struct recorder *recorder; // While a schedule is recorded.
} meter;

// What every worker reads lies apart from what every call writes, so that it stays in their caches.
struct rlink_context {
    rlink_context *root;   // Itself, unless it is a loop body's. See nesting.c.
    atomic_bool cancelled; // In a root.
    bool smallest_blocks;
    rlink_engine engine;
    unsigned threads; // 0 for the default.
    vector_level vectors;
    size_t memory_limit; // 0 for the default.
    allocator source;
    meter meter;

    rlink_progress_fn *progress;
    void *progress_user;
    rlink_warning_fn *warning_handler;
    void *warning_user;
    scratch_mark scratch_base;
    size_t reported_bytes; // Its part of the root's `bytes_in_bodies`.

    public_call *call;
    bool is_in_loop; // Its bodies may neither allocate nor fail on it.
    atomic_bool was_used_in_loop;
    scratch_mark scratch;
    struct scratch_chunk *first_chunk;
    size_t scratch_peak, kept_bytes;
    char message[512];

    // The rest is set only in a root.
    executor_choice executor;
    call_team team;
    unsigned team_peak;
    const struct pool *last_pool;

    atomic_bool knows_machine;
    machine machine;
    struct hwloc_topology *numa_topology; // Kept only where there are nodes to spread pages over.
    _Atomic size_t usable_memory;         // 0 until it is needed.

    pthread_mutex_t bodies_lock; // For the little that bodies change in the root.
    _Atomic size_t bytes_in_bodies;
    struct scratch_chunk *spare_stacks;
};

// nesting.c. `side_stack` is the scratch that this worker's earlier blocks left, or NULL.
void enter_body(rlink_context *inner, rlink_context *outer, unsigned worker,
                struct scratch_chunk *side_stack);
void leave_body(rlink_context *inner, rlink_context *outer, unsigned worker,
                struct scratch_chunk **side_stack);
// Fails in a body, for a setting that belongs to the whole call.
void require_root(rlink_context *context, const char *setting);

// pages.c. `take_pages` returns NULL if there is no memory.
void *take_pages(rlink_context *context, size_t bytes);
void return_pages(allocator source, void *memory, size_t bytes);
// Whether memory that is asked for and never touched costs nothing.
bool untouched_pages_are_free(const rlink_context *context);
bool new_pages_are_locked(void);
// SIZE_MAX if there is none.
size_t address_space_limit(void);

// memory.c
size_t memory_limit_of(rlink_context *context);
void discard_unclaimed(rlink_context *context);
void release_idle_scratch(rlink_context *context);
// Keeps a worker's scratch stack for the bodies of later loops.
void return_side_stack(rlink_context *context, struct scratch_chunk *first);
// Tells the root that a body's context holds less than it did.
void settle_memory(rlink_context *context);

// machine.c
void spread_over_nodes(rlink_context *context, void *memory, size_t bytes);
size_t usable_memory_bytes(void);
void forget_machine(rlink_context *context);
vector_level widest_vectors(void);
// The mask of the calling thread. Empty if unknown.
cpu_set_t own_cpus(void);

// limits.c. `root` is "", or a folder in which a test has set up proc and sys.
unsigned within_cpu_quota(const char *root, unsigned cores);
size_t within_memory_limit(const char *root, size_t bytes);
enum { LINE_BYTES = 1024 };
// Returns `line` without its newline, or NULL.
char *first_line(const char *folder, const char *name, char line[LINE_BYTES]);

// team.c
rlink_executor executor_of(rlink_context *context);
// Whether the executor is OpenMP, but fork() has left the pool to stand in for it.
bool has_lost_openmp(rlink_context *context);
void release_team(rlink_context *context);
// The most threads that a loop has had since this was last asked.
unsigned take_team_peak(rlink_context *context);

// meter.c
void release_meter(rlink_context *context);
// The path of the innermost open phase that the meter lists. It lasts until the meter restarts.
const char *current_phase(const rlink_context *context);
access_count accesses_of_phase(const rlink_context *context, const char *path);

#endif
