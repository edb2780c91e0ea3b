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

enum { CACHE_LINE = 64, PHASE_DEPTH_LIMIT = 16 };

// The threads of the outermost call.
typedef struct call_team {
    bool is_held;            // There is something for release_team() to undo.
    unsigned shared_threads; // The default count, while this call is among those that share it out.
    bool has_looked_for_host;
    unsigned host_threads; // Of the host's OpenMP team, or 0.
    struct pool *pool;
} call_team;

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
    call_team team;
    unsigned team_peak;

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
bool new_pages_are_locked(void);
// SIZE_MAX if there is none.
size_t address_space_limit(void);

// memory.c
size_t memory_limit_of(rlink_context *context);
void discard_unclaimed(rlink_context *context);
void release_idle_scratch(rlink_context *context);

// machine.c
void spread_over_nodes(rlink_context *context, void *memory, size_t bytes);
size_t usable_memory_bytes(void);
void forget_machine(rlink_context *context);
vector_level widest_vectors(void);

// limits.c. `root` is "", or a folder in which a test has set up proc and sys.
unsigned within_cpu_quota(const char *root, unsigned cores);
size_t within_memory_limit(const char *root, size_t bytes);
enum { LINE_BYTES = 1024 };
// Returns `line` without its newline, or NULL.
char *first_line(const char *folder, const char *name, char line[LINE_BYTES]);

// team.c
void release_team(rlink_context *context);
// The most threads that a loop has had since this was last asked.
unsigned take_team_peak(rlink_context *context);

// meter.c
void release_meter(rlink_context *context);
// The path of the innermost open phase that the meter lists. It lasts until the meter restarts.
const char *current_phase(const rlink_context *context);
access_count accesses_of_phase(const rlink_context *context, const char *path);

#endif
