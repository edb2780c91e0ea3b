// What every algorithm runs on: failure, memory, the parallel loop and the meter.
//
// Failure is a jump. A public function wraps its body in TRY, and fail() returns there from any
// depth, giving back all that the call allocated. So no other code checks for errors. Loop bodies
// may neither allocate nor fail: they note an offender, and the caller fails after the loop.
#ifndef RLINK_PRIM_RUNTIME_H
#define RLINK_PRIM_RUNTIME_H

#include <rlink/context.h>

#include <setjmp.h>
#include <stdatomic.h>
#include <stdnoreturn.h>

// Exports a function to librlink-io alone. Its name holds the release, so that libraries of two
// releases, whose structs may differ, fail to load together.
#define SHARED_WITH_IO(name) __asm__("rlink_private_" RLINK_RELEASE "_" #name) RLINK_API

// Checks a rule of the code, never the input. Builds with sanitizers or for debugging keep it.
#define ASSERT(rule) (RLINK_ASSERTIONS && !(rule) ? __builtin_trap() : (void)0)

// Memory

typedef struct scratch_mark {
    struct scratch_chunk *chunk;
    size_t offset, in_use;
} scratch_mark;

// Scratch is a stack, which the end of a public call unwinds. It is not zeroed.
scratch_mark scratch_begin(rlink_context *context) SHARED_WITH_IO(scratch_begin);
void scratch_end(rlink_context *context, scratch_mark mark) SHARED_WITH_IO(scratch_end);
void *scratch_array(rlink_context *context, size_t count, size_t size)
    SHARED_WITH_IO(scratch_array);
#define SCRATCH(context, type, count) ((type *)scratch_array(context, count, sizeof(type)))

// Kept memory is for results. It is not zeroed, and the end of the call frees it unless claimed.
void *kept_array(rlink_context *context, size_t count, size_t size) SHARED_WITH_IO(kept_array);
#define KEPT(context, type, count) ((type *)kept_array(context, count, sizeof(type)))

// scratch_array() or kept_array(), for code that serves both.
typedef void *array_source(rlink_context *context, size_t count, size_t size);

// Frees one unclaimed kept array early. Accepts NULL.
void discard(rlink_context *context, void *kept) SHARED_WITH_IO(discard);

// Ties all the call's unclaimed kept arrays to `result`, which is one of them, and returns it.
// Nothing may fail afterwards.
void *claim(rlink_context *context, void *result) SHARED_WITH_IO(claim);

// Frees a claimed result with all that is tied to it. Accepts NULL.
void release_result(void *result) SHARED_WITH_IO(release_result);

// The bytes that a claimed result holds.
size_t result_bytes(const void *result);

// The bytes that this call may still take, for choosing a leaner method in time.
size_t memory_available(rlink_context *context) SHARED_WITH_IO(memory_available);

// The most scratch in use at once since this was last asked.
size_t take_scratch_peak(rlink_context *context);

// Failure

enum { MOST_DEFERRED = 8 };

typedef struct public_call {
    rlink_context *context;
    struct public_call *outer;
    struct kept_block *kept;
    scratch_mark mark;
    unsigned phase_depth, deferred_count;
    uint64_t host_float_state;
    volatile rlink_status status;
    jmp_buf escape;
    struct {
        void (*release)(void *thing);
        void *thing;
    } deferred[MOST_DEFERRED];
} public_call;

// Every public function that can fail has this form. Calls may nest.
//
//     public_call call;
//     TRY(&call, context) {
//         REQUIRE_RESULT(context, path);
//         REQUIRE(context, region);
//         *path = claim(context, find_path(context, region));
//     }
//     return finish(&call);
#define TRY(call, context)                                                                         \
    if (begin_call(call, context))                                                                 \
        if (setjmp((call)->escape) == 0)                                                           \
            for (bool ran_to_end __attribute__((cleanup(leave_try))) = false; !ran_to_end;         \
                 ran_to_end = true)

// A return from inside TRY would skip finish().
static inline void leave_try(const bool *ran_to_end) { ASSERT(*ran_to_end); }

bool begin_call(public_call *call, rlink_context *context) SHARED_WITH_IO(begin_call);
rlink_status finish(public_call *call) SHARED_WITH_IO(finish);

// The message is one line, in lower case and without a full stop, that names place and cause.
noreturn void fail(rlink_context *context, rlink_status status, const char *format, ...)
    SHARED_WITH_IO(fail) __attribute__((format(printf, 3, 4)));

// Tells the caller's warning handler, in a message as for fail(). Not for loop bodies.
void report_warning(rlink_context *context, const char *format, ...) SHARED_WITH_IO(report_warning)
    __attribute__((format(printf, 2, 3)));

// Has the end of the call run `release(thing)`, after a failure too, and while the call's memory is
// still there. It is for what a nested call or another library hands over. The latest runs first.
void defer(rlink_context *context, void release(void *), void *thing) SHARED_WITH_IO(defer);

// Fails, keeping the message, unless the status of a nested public call is RLINK_OK.
void pass_on(rlink_context *context, rlink_status status) SHARED_WITH_IO(pass_on);

static inline void require_pointer(rlink_context *context, bool present, const char *name) {
    if (!present)
        fail(context, RLINK_INVALID_ARGUMENT, "the argument '%s' is a null pointer", name);
}

static inline void require_at_most(rlink_context *context, size_t count, size_t limit,
                                   const char *what) {
    if (count > limit)
        fail(context, RLINK_TOO_LARGE, "%zu %s are more than the limit of %zu", count, what, limit);
}

#define REQUIRE(context, pointer) require_pointer(context, (pointer) != NULL, #pointer)
#define REQUIRE_ARRAY(context, array, count)                                                       \
    require_pointer(context, (array) != NULL || (count) == 0, #array)
#define REQUIRE_RESULT(context, result) (REQUIRE(context, result), *(result) = NULL)

// The fewest digits that read back as `value`, in any locale. For messages.
typedef struct number_text {
    char text[32];
} number_text;
number_text spell_number(double value) SHARED_WITH_IO(spell_number);

// The least index that any iteration objects to, so that a message is the same on any threads.
typedef _Atomic size_t offender;
#define NO_OFFENDER SIZE_MAX

static inline void note_offender(offender *least, size_t index) {
    size_t seen = atomic_load_explicit(least, memory_order_relaxed);
    while (index < seen && !atomic_compare_exchange_weak(least, &seen, index)) {
    }
}

// The parallel loop

typedef struct block {
    size_t begin, end;
    size_t index;    // Among the blocks of a plan.
    unsigned worker; // Below worker_count(). No two blocks run on one worker at once.
} block;

// Returns the steps that it took: block_size() if each item takes constant time, and otherwise
// the trips of its inner loops as well. This is all that the meter knows.
typedef size_t loop_body(void *env, block part);

static inline size_t block_size(block part) { return part.end - part.begin; }

// A concurrent write in which the greatest value wins.
static inline void raise_to(_Atomic uint32_t *shared, uint32_t value) {
    uint32_t seen = atomic_load_explicit(shared, memory_order_relaxed);
    while (value > seen && !atomic_compare_exchange_weak_explicit(
                               shared, &seen, value, memory_order_relaxed, memory_order_relaxed)) {
    }
}

// `items` cut into `count` blocks of `size`, of which only the last may be shorter.
typedef struct block_plan {
    size_t items, size, count;
} block_plan;

static inline block_plan blocks_of(size_t items, size_t size) {
    size = size > 0 ? size : 1;
    return (block_plan){items, size, (items + size - 1) / size};
}

static inline block_plan one_block(size_t items) {
    return (block_plan){items, items + !items, items > 0};
}

// The engine's blocks for an algorithm that runs through each in order: one if a single thread
// will do, a few per thread on `auto`, and about log n items each on `pram`.
block_plan plan_blocks(rlink_context *context, size_t items) SHARED_WITH_IO(plan_blocks);

// Runs independent items, which the meter sees one at a time on `pram`.
void parallel_for(rlink_context *context, size_t items, loop_body *body, void *env)
    SHARED_WITH_IO(parallel_for);

// As parallel_for(), where an item costs about `weight` plain steps, so that fewer earn threads.
void parallel_for_heavy(rlink_context *context, size_t items, size_t weight, loop_body *body,
                        void *env);

// Runs each block of `plan` as one iteration. Idle workers take the next block, so costs may be
// uneven. On `auto` any plan of several blocks gets the context's threads, however small it is.
void parallel_blocks(rlink_context *context, block_plan plan, loop_body *body, void *env)
    SHARED_WITH_IO(parallel_blocks);

// As parallel_blocks(), on at most `workers`: those that have a workspace, or workers_for().
void parallel_blocks_on(rlink_context *context, unsigned workers, block_plan plan, loop_body *body,
                        void *env);

// To the tracer, the struct that `env` points to is a broadcast, and any other word that two
// iterations read is a concurrent read. It takes the struct's size from the type of `env`.
#ifdef RLINK_TRACING
#include "prim/trace_arguments.h"
#endif

// The threads that a large loop gets. This looks at the machine, so small jobs use workers_for().
unsigned worker_count(rlink_context *context);

// The threads that are worth waking for `steps` of work.
unsigned workers_for(rlink_context *context, size_t steps);

rlink_engine engine_of(const rlink_context *context);

// A block size or a threshold that is chosen for speed alone: `best`, though any value down to
// `least` gives the same answer. Tests get `least`, so that small inputs take every path.
size_t tuned_size(const rlink_context *context, size_t best, size_t least);

// Makes every block as small as it can be, and runs them backwards on one thread, so that tests
// of small inputs take the parallel paths and expose any dependence on order.
void use_smallest_blocks(rlink_context *context, bool on);

// Every loop fails with RLINK_CANCELLED when asked to. A long body polls this and leaves early.
bool cancel_requested(const rlink_context *context) SHARED_WITH_IO(cancel_requested);

// Tells the caller's progress function, and fails if it or rlink_cancel() says to stop.
// Not for loop bodies.
void report_progress(rlink_context *context, const char *task, uint64_t done, uint64_t total)
    SHARED_WITH_IO(report_progress);

// The machine

typedef enum vector_level { VECTOR_PLAIN, VECTOR_AVX2, VECTOR_AVX512 } vector_level;

typedef struct machine {
    unsigned cores, numa_nodes; // That this process may use.
    size_t l1_bytes, l2_bytes;  // Per core.
    size_t l3_bytes;            // Of one shared cache.
    size_t memory_bytes;
} machine;

// Loads the topology on first use, so small jobs should not ask.
const machine *machine_of(rlink_context *context);

// The widest vector instructions that the CPU has and limit_vectors() allows.
vector_level vectors_of(const rlink_context *context);
void limit_vectors(rlink_context *context, vector_level most);

// The meter

// Failure closes any phases that the call left open. `name` must be as for rlink_begin_phase().
void begin_phase(rlink_context *context, const char *name) SHARED_WITH_IO(begin_phase);
void end_phase(rlink_context *context) SHARED_WITH_IO(end_phase);

bool is_metered(const rlink_context *context);

// Counts steps that ran in sequence outside any parallel loop.
void count_steps(rlink_context *context, size_t steps) SHARED_WITH_IO(count_steps);

#endif
