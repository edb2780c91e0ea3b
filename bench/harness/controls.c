// Two benchmarks that the report is calibrated by.
#include "bench.h"
#include "prim/runtime.h"

static size_t do_nothing(void *env, block part) {
    (void)env;
    return block_size(part);
}

static void fork_and_join(bench *run, void *state) {
    for (size_t i = 0; i < run->n; i++)
        parallel_blocks(run->context, blocks_of(run->threads, 1), do_nothing, state);
}

BENCHMARK(fork, .name = "fork", .about = "Runs n empty parallel loops", .n = 1000,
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
