// The cost of one fork and join.
#include "bench.h"
#include "prim/runtime.h"

#include <sched.h>

static rlink_status do_nothing(void *user, rlink_block *part) {
    (void)user, (void)part;
    return RLINK_OK;
}

// The harness keeps a call open on its own context, which would hide the cost of taking threads.
// Only the last loop runs there, so that the harness sees the size of the team.
static void run_empty_loops(bench *run, void *context) {
    rlink_status status = rlink_set_threads(context, run->threads);
    for (size_t i = 1; i < run->n && status == RLINK_OK; i++)
        status = rlink_parallel_blocks(context, run->threads, 1, do_nothing, NULL);
    bench_expect(run, status == RLINK_OK, rlink_error_message(context));
    bench_check(run, rlink_parallel_blocks(run->context, run->threads, 1, do_nothing, NULL));
}

#ifdef _OPENMP
static void run_empty_openmp_loops(bench *run, void *state) {
    (void)state;
    unsigned threads = run->threads;
    for (size_t i = 0; i < run->n; i++) {
#pragma omp parallel for num_threads(threads)
        for (unsigned j = 0; j < threads; j++)
            __asm__ volatile(""); // The compiler would drop a loop with no body at all.
    }
}
#endif

BENCHMARK(fork, .name = "fork", .about = "Runs n empty loops, with a block for each thread",
          .n = 1000, .is_auxiliary = true) {
    rlink_context *context;
    rlink_executor executor;
    bench_check(run, rlink_get_executor(run->context, &executor));
    bench_expect(run, !rlink_context_create(&context) && !rlink_set_executor(context, executor),
                 "no context could be made");
#ifdef _OPENMP
    bench_add_rival(run, (bench_rival_spec){"openmp", run_empty_openmp_loops, .is_parallel = true});
#endif
    bench_measure(run, run_empty_loops, context);
    rlink_context_free(context);
}

typedef struct meeting {
    unsigned expected;
    atomic_uint arrived;
} meeting;

// On the pool, the caller could finish an empty loop before any other thread had come, so each
// block waits for the rest. It gives up in the end, since there may be fewer threads than were
// asked for.
static size_t meet_the_others(void *env, block part) {
    enum { POLLS_BETWEEN_YIELDS = 1 << 12, MOST_POLLS = 1 << 20 };
    meeting *all = env;
    all->arrived++;
    for (unsigned polls = 1; all->arrived < all->expected && polls < MOST_POLLS; polls++)
        if (polls % POLLS_BETWEEN_YIELDS == 0)
            sched_yield();
    return block_size(part);
}

static void fork_and_join(bench *run, void *state) {
    (void)state;
    for (size_t i = 0; i < run->n; i++)
        parallel_blocks(run->context, blocks_of(run->threads, 1), meet_the_others,
                        &(meeting){run->threads, 0});
}

BENCHMARK(fork_meeting, .name = "fork-meeting", .about = "Runs n loops in which all threads meet",
          .n = 1000, .is_auxiliary = true) {
    bench_measure(run, fork_and_join, NULL);
}
