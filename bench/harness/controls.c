// The benchmarks that the report is calibrated by.
#include "bench.h"
#include "prim/runtime.h"

#include <sched.h>

typedef struct meeting {
    unsigned expected;
    atomic_uint arrived;
} meeting;

// The caller could finish an empty loop before any other thread had come, so each block waits for
// the rest. It gives up in the end, since there may be fewer threads than were asked for.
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

BENCHMARK(fork, .name = "fork", .about = "Runs n loops in which all threads meet", .n = 1000,
          .is_auxiliary = true) {
    bench_measure(run, fork_and_join, NULL);
}

typedef struct doubling {
    uint32_t *sums, *next_sums;
    size_t distance;
} doubling;

static size_t add_distant(void *env, block part) {
    const doubling *step = env;
    for (size_t i = part.begin; i < part.end; i++)
        step->next_sums[i] =
            step->sums[i] + (i >= step->distance ? step->sums[i - step->distance] : 0);
    return block_size(part);
}

static void scan_by_doubling(bench *run, void *state) {
    for (doubling step = *(doubling *)state; step.distance < run->n;
         step = (doubling){step.next_sums, step.sums, 2 * step.distance})
        parallel_for(run->context, run->n, add_distant, &step);
}

// Hillis and Steele's scan takes n log n work. It claims n here, and the report must object.
BENCHMARK(planted_log, .name = "planted-log", .n = 1 << 22, .work = "n", .span = "log n",
          .about = "A scan with a planted extra factor of log n", .is_auxiliary = true) {
    doubling first = {BENCH_ARRAY(run, uint32_t, run->n), BENCH_ARRAY(run, uint32_t, run->n), 1};
    bench_measure(run, scan_by_doubling, &first);
}

static size_t add_up_block(void *items, block part) {
    uint32_t *sums = items;
    for (size_t i = part.begin + 1; i < part.end; i++)
        sums[i] += sums[i - 1];
    return block_size(part);
}

static void scan_long_blocks(bench *run, void *items) {
    size_t log_n = (size_t)(64 - __builtin_clzll(run->n));
    parallel_blocks(run->context, blocks_of(run->n, log_n * log_n), add_up_block, items);
}

// Blocks of log^2 n items take that span. It claims log n here, and the report must object.
BENCHMARK(planted_span, .name = "planted-span", .n = 1 << 22, .work = "n", .span = "log n",
          .about = "A loop with a planted extra factor of log n in its span",
          .is_auxiliary = true) {
    bench_measure(run, scan_long_blocks, BENCH_ARRAY(run, uint32_t, run->n));
}
