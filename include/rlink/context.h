/// \file
/// The context that every call takes: threads, engine, memory, errors, progress and the meter.
///
/// These rules hold in every header:
/// - A function that can fail returns a status, and leaves a message in the context. A failed call
///   leaks nothing, sets its result pointer to NULL, and leaves the context usable.
/// - One thread at a time may use a context. Any number may share what it made.
/// - Results outlive their context. Each has its own `_free` function, which accepts NULL.
/// - Structs that you may create, or that lie in arrays or other structs, never change. These are
///   rlink_point, _segment, _box, _shape, _input, _cost, _interval, _histogram, _path, _bounds,
///   _peak, _operator, _order and _contraction. Only the library creates the others, and a later
///   release may add fields at their end.
#ifndef RLINK_CONTEXT_H
#define RLINK_CONTEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define RLINK_VERSION_MAJOR 1
#define RLINK_VERSION_MINOR 1
#define RLINK_VERSION_PATCH 0

#if defined(__GNUC__)
#define RLINK_API __attribute__((visibility("default")))
#else
#define RLINK_API
#endif

/// An index that names nothing: the end of a list, the parent of a root.
#define RLINK_NONE UINT32_MAX

/// The most threads that a context can be given.
#define RLINK_MAX_THREADS 4096

#ifdef __cplusplus
extern "C" {
#endif

typedef enum rlink_status {
    RLINK_OK = 0,
    RLINK_INVALID_ARGUMENT = 1, ///< A null pointer, or no such option, vertex, segment or part.
    RLINK_INVALID_INPUT = 2,    ///< Bad data: edges that cross, a primitive's index out of range.
    RLINK_OUTSIDE = 3,          ///< A point or segment that is not in the region.
    RLINK_UNSUPPORTED = 4,      ///< A job that this kind of region or file does not allow.
    RLINK_TOO_LARGE = 5,        ///< A size past a stated limit.
    RLINK_OUT_OF_MEMORY = 6,
    RLINK_CANCELLED = 7,
    RLINK_IO_ERROR = 8
} rlink_status;

typedef enum rlink_engine {
    RLINK_ENGINE_AUTO = 0,      ///< The fastest way for this size and machine. The default.
    RLINK_ENGINE_PRAM = 1,      ///< The papers' work and span, at any size.
    RLINK_ENGINE_SEQUENTIAL = 2 ///< One thread, and no OpenMP call.
} rlink_engine;

typedef struct rlink_context rlink_context;
struct hwloc_topology;

/// Returns `bytes` of memory aligned as by malloc(), or NULL. Runs only on the calling thread.
typedef void *rlink_allocate_fn(void *user, size_t bytes);
/// Takes back `memory`, which was allocated with the same `bytes`.
typedef void rlink_release_fn(void *user, void *memory, size_t bytes);
/// Hears that `done` of about `total` units of `task` are finished, and returns false to cancel.
/// Runs only on the calling thread, and must not use the context.
typedef bool rlink_progress_fn(void *user, const char *task, uint64_t done, uint64_t total);

/// Hears one line about input that was accepted, but may not mean what its author thinks.
/// Runs only on the calling thread, and must not use the context.
typedef void rlink_warning_fn(void *user, const char *message);

/// The version of the library that is running, such as "1.1.0".
RLINK_API const char *rlink_version(void);

/// A few words for `status`, for use where there is no context to hold a message.
RLINK_API const char *rlink_status_text(rlink_status status);

/// Makes a context. It does not look at the machine until a job is large enough to need threads.
RLINK_API rlink_status rlink_context_create(rlink_context **context);

/// Makes a context that takes all memory, its own and its results', from `allocate`.
/// The allocator must outlive those results, and any region that the context has searched.
RLINK_API rlink_status rlink_context_create_with_allocator(rlink_allocate_fn *allocate,
                                                           rlink_release_fn *release, void *user,
                                                           rlink_context **context);

RLINK_API void rlink_context_free(rlink_context *context);

/// One line on why the latest call failed, or "" if it did not. Valid until the next call.
RLINK_API const char *rlink_error_message(const rlink_context *context);

RLINK_API rlink_status rlink_set_engine(rlink_context *context, rlink_engine engine);

/// Sets how many threads a call may use. The default, 0, means `OMP_NUM_THREADS` or else the cores
/// that the process's mask and CPU quota allow, shared out among the contexts that are at work.
/// `OMP_THREAD_LIMIT` caps any count, and a call runs on fewer if threads cannot start.
/// After fork() the child gets one thread, as by default does a call inside an OpenMP team.
RLINK_API rlink_status rlink_set_threads(rlink_context *context, unsigned threads);

/// The number of threads that a large job would ask for.
RLINK_API rlink_status rlink_get_threads(rlink_context *context, unsigned *threads);

/// Reads the machine from the host's loaded hwloc topology, which is not kept. NULL skips hwloc:
/// OpenMP then supplies the thread count, and common cache sizes are assumed.
/// A build without hwloc returns RLINK_UNSUPPORTED for any other topology.
RLINK_API rlink_status rlink_set_topology(rlink_context *context, struct hwloc_topology *topology);

/// Caps the scratch and result memory of each call. The default, 0, means the machine's memory.
RLINK_API rlink_status rlink_set_memory_limit(rlink_context *context, size_t bytes);

/// Gives back the scratch memory that the context keeps between calls.
RLINK_API rlink_status rlink_release_scratch(rlink_context *context);

/// Sets the function that hears of progress in long calls, or none if NULL.
RLINK_API rlink_status rlink_set_progress(rlink_context *context, rlink_progress_fn *progress,
                                          void *user);

/// Sets the function that hears of warnings, or none if NULL, which is the default.
RLINK_API rlink_status rlink_set_warning_handler(rlink_context *context, rlink_warning_fn *handler,
                                                 void *user);

/// Makes the running call, or else the next that does any work, return RLINK_CANCELLED.
/// Safe from any thread and from a signal handler.
RLINK_API void rlink_cancel(rlink_context *context);

/// Runs iterations `begin` to `end` - 1 of a loop, and returns the steps that they took:
/// `end - begin` if each takes constant time. It must not use the context that runs the loop.
typedef size_t rlink_loop_fn(void *user, size_t begin, size_t end);

/// Runs `count` independent iterations in blocks, on the context's threads and meter. It times the
/// first few on the calling thread, and wakes as many threads as the rest will repay. For a few
/// long iterations, rlink_parallel_blocks() starts all at once. Work: the sum of the steps. Span on
/// `pram`: the longest iteration.
RLINK_API rlink_status rlink_parallel_for(rlink_context *context, size_t count, rlink_loop_fn *body,
                                          void *user);

/// One block of a loop: iterations `begin` to `end` - 1.
typedef struct rlink_block {
    size_t begin, end;
    size_t index;    ///< Counted from 0, in the order of the iterations.
    size_t steps;    ///< For the meter. It starts as `end - begin`, and the body may change it.
    unsigned worker; ///< Below rlink_get_threads(). No two blocks run on one worker at once.
} rlink_block;

/// Runs one block, and returns RLINK_OK, or any other status to stop the loop.
/// It must not use the context that runs the loop.
typedef rlink_status rlink_block_fn(void *user, rlink_block *block);

/// Cuts `count` iterations into blocks of `grain`, of which only the last may be shorter, and runs
/// them in any order on the context's threads, however small they are. With a grain of 0 there are
/// a few blocks for each thread, and on `pram` blocks of about log `count`.
///
/// If bodies stop the loop, it returns the status of the first such block, and the message names
/// it. All blocks before that one have run, and later ones may have.
/// Work: the sum of the steps. Span: the longest block.
RLINK_API rlink_status rlink_parallel_blocks(rlink_context *context, size_t count, size_t grain,
                                             rlink_block_fn *body, void *user);

/// What one phase has cost, summed over the times it ran, inner phases included.
typedef struct rlink_cost {
    uint64_t work;  ///< Steps that ran.
    uint64_t span;  ///< Steps in sequence, where a parallel loop takes its longest iteration.
    uint64_t loops; ///< Parallel loops of more than one block. Each is a fork and a join.
    double seconds;
} rlink_cost;

/// Switches the meter on, from zero, or off. Its figures stay readable when it is off.
RLINK_API rlink_status rlink_set_meter(rlink_context *context, bool on);

/// Opens a phase inside the current one. The library's own are "read", "prepare", "index" and
/// "solve", with more inside them. A name has 1 to 31 bytes and no '/'.
/// The meter lists up to 256 phases, 16 deep, with paths of up to 159 bytes.
RLINK_API rlink_status rlink_begin_phase(rlink_context *context, const char *name);
RLINK_API rlink_status rlink_end_phase(rlink_context *context);

/// Counts `steps` that the caller ran in sequence, as both work and span.
RLINK_API rlink_status rlink_count_steps(rlink_context *context, uint64_t steps);

/// The cost of the phase at `path`, such as "prepare/sort". "" is everything, and a phase that
/// never ran cost nothing.
RLINK_API rlink_status rlink_get_cost(rlink_context *context, const char *path, rlink_cost *cost);

/// The path of the `index`-th phase to have run, or NULL past the last. Valid until the next call.
RLINK_API const char *rlink_phase_path(const rlink_context *context, size_t index);

#ifdef __cplusplus
}
#endif

#endif
