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
#define RLINK_VERSION_MINOR 2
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
    RLINK_ENGINE_SEQUENTIAL = 2 ///< One thread, and no call of the executor.
} rlink_engine;

/// Whose threads run the loops.
typedef enum rlink_executor {
    RLINK_EXECUTOR_POOL = 0,   ///< The library's own. The default in code without OpenMP.
    RLINK_EXECUTOR_OPENMP = 1, ///< The caller's team. The default in code compiled with OpenMP.
    RLINK_EXECUTOR_CUSTOM = 2  ///< Those of rlink_set_custom_executor().
} rlink_executor;

typedef struct rlink_context rlink_context;
struct hwloc_topology;

/// Returns `bytes` of memory aligned as by malloc(), or NULL. Runs only on the calling thread,
/// unless loop bodies take memory through their own contexts.
typedef void *rlink_allocate_fn(void *user, size_t bytes);
/// Takes back `memory`, which was allocated with the same `bytes`.
typedef void rlink_release_fn(void *user, void *memory, size_t bytes);
/// Hears that `done` of about `total` units of `task` are finished, and returns false to cancel.
/// Runs only on the calling thread, and must not use the context.
typedef bool rlink_progress_fn(void *user, const char *task, uint64_t done, uint64_t total);

/// Hears one line about input that was accepted, but may not mean what its author thinks.
/// Runs only on the calling thread, and must not use the context.
typedef void rlink_warning_fn(void *user, const char *message);

/// The version of the library that is running, such as "1.2.0".
RLINK_API const char *rlink_version(void);

/// A few words for `status`, for use where there is no context to hold a message.
RLINK_API const char *rlink_status_text(rlink_status status);

/// Makes a context. It does not look at the machine until a job is large enough to need threads.
/// Its executor is OpenMP if this call is compiled with OpenMP, and otherwise the pool.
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

/// Sets how many threads a call may use. The default, 0, means as many as the executor offers,
/// shared out among the contexts that are at work. The pool offers `OMP_NUM_THREADS`, or else the
/// cores that the process's mask and CPU quota allow. `OMP_THREAD_LIMIT` caps any count.
/// A call runs on fewer if the pool cannot start them, or if OpenMP's usual team is smaller.
RLINK_API rlink_status rlink_set_threads(rlink_context *context, unsigned threads);

/// The number of threads that a large job would ask for.
RLINK_API rlink_status rlink_get_threads(rlink_context *context, unsigned *threads);

/// Chooses the pool or OpenMP, in place of the default and of the environment variable
/// `RLINK_EXECUTOR`, which may be `pool` or `openmp`. Code that is compiled without OpenMP gets the
/// program's OpenMP runtime, or else loads the system's, or else RLINK_UNSUPPORTED.
///
/// OpenMP's threads do not survive fork(), so a child gets the pool unless it makes this call.
RLINK_API rlink_status rlink_set_executor(rlink_context *context, rlink_executor executor);

/// The executor that a large job would run on.
RLINK_API rlink_status rlink_get_executor(rlink_context *context, rlink_executor *executor);

/// "pool", "openmp" or "custom".
RLINK_API const char *rlink_executor_name(rlink_executor executor);

/// One worker's part in a loop: it takes blocks until none is left.
typedef void rlink_worker_fn(void *job, unsigned worker);

/// Calls `work(job, worker)` for each worker below `workers`, on any threads and in any order, and
/// returns when those calls have. No worker waits for another, so they may also run in turn.
/// Where loops nest, it is called again from inside `work`, by several threads at once.
typedef void rlink_run_fn(void *user, unsigned workers, rlink_worker_fn *work, void *job);

/// Returns how many threads the executor offers to a call from this thread.
typedef unsigned rlink_threads_fn(void *user);

/// Runs all loops through `run`, as on TBB or a scheduler of your own. The library then starts no
/// thread. If `threads` is NULL, the default count is the pool's.
RLINK_API rlink_status rlink_set_custom_executor(rlink_context *context, rlink_run_fn *run,
                                                 rlink_threads_fn *threads, void *user);

/// Makes OpenMP the default executor, through two functions that the caller's compiler has built.
/// This header and the Fortran module call it for you. `user` is NULL unless the loop is nested.
RLINK_API void rlink_lend_openmp(rlink_context *context, rlink_run_fn *run,
                                 rlink_threads_fn *threads);

/// Reads the machine from the host's loaded hwloc topology, which is not kept. NULL skips hwloc:
/// each CPU then counts as a core, and common cache sizes are assumed.
/// A build without hwloc returns RLINK_UNSUPPORTED for any other topology.
RLINK_API rlink_status rlink_set_topology(rlink_context *context, struct hwloc_topology *topology);

/// Caps the scratch and result memory of each call. The default, 0, means the machine's memory.
RLINK_API rlink_status rlink_set_memory_limit(rlink_context *context, size_t bytes);

/// Takes room for `count` items of `size` bytes from the context's scratch stack. It is aligned to
/// 64 bytes and not zeroed. It lasts until the body that was given this context returns, or until
/// rlink_release_scratch() or rlink_context_free(). Constant time.
RLINK_API rlink_status rlink_take_scratch(rlink_context *context, size_t count, size_t size,
                                          void **memory);

/// Gives back the scratch memory that the context keeps between calls, and all that was taken.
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
/// `end - begin` if each takes constant time. Calls on the context that runs the loop are refused,
/// and so is the loop. The bodies of rlink_parallel_blocks() and rlink_fork() get one of their own.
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
    rlink_context *context; ///< For calls from this body, as for a branch of rlink_fork().
} rlink_block;

/// Runs one block, and returns RLINK_OK, or any other status to stop the loop.
typedef rlink_status rlink_block_fn(void *user, rlink_block *block);

/// Cuts `count` iterations into blocks of `grain`, of which only the last may be shorter, and runs
/// them in any order on the context's threads, however small they are. With a grain of 0 there are
/// a few blocks for each thread, and on `pram` blocks of about log `count`.
///
/// If bodies stop the loop, it returns the status of the first such block, and the message names
/// it. All blocks before that one have run, and later ones may have.
/// A block costs its steps and its calls. Work: the sum of the blocks. Span: the longest block.
RLINK_API rlink_status rlink_parallel_blocks(rlink_context *context, size_t count, size_t grain,
                                             rlink_block_fn *body, void *user);

/// One branch of a fork. Its `context` lasts until it returns, and serves for any call, further
/// loops and forks included. It has the settings of the context that forked, but no handlers, and
/// shares its threads, its memory limit and its cancelling. The meter lists no phase inside it.
typedef rlink_status rlink_branch_fn(rlink_context *context, void *user);

/// Runs two branches, side by side if a thread is idle, and returns when both have. If they fail,
/// it returns the status and the message of the first that does, and the second may not have run.
///
/// A branch costs one step and its calls. Work: the sum of the two. Span: the greater.
RLINK_API rlink_status rlink_fork(rlink_context *context, rlink_branch_fn *first, void *first_user,
                                  rlink_branch_fn *second, void *second_user);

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

#ifdef _OPENMP
#include <rlink/executor_openmp.h>
#endif
#ifdef RLINK_TRACING
#include <rlink/trace.h>
#elif defined(__cpp_exceptions) && __cplusplus >= 201103L
#include <rlink/exceptions.hpp>
#endif

#endif
