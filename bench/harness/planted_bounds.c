// Controls: each claims a bound that is too low by a factor of log n, and the report must object.
#include "bench.h"
#include "prim/runtime.h"

#include <rlink/prim.h>

// The lower term that hides a planted factor, as in n (30 + log n).
enum { DISGUISE = 30 };

static size_t log_of(size_t n) { return (size_t)(63 - __builtin_clzll(n | 2)); }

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

// Hillis and Steele's scan takes n log n work.
BENCHMARK(planted_log, .name = "planted-log", .n = 1 << 22, .work = "n", .span = "log n",
          .about = "A scan with a planted extra factor of log n", .is_auxiliary = true) {
    doubling first = {BENCH_ARRAY(run, uint32_t, run->n), BENCH_ARRAY(run, uint32_t, run->n), 1};
    bench_measure(run, scan_by_doubling, &first);
}

static void scan_after_passes(bench *run, void *state) {
    for (size_t pass = 0; pass < DISGUISE; pass++)
        parallel_for(run->context, run->n, add_distant, state);
    scan_by_doubling(run, state);
}

BENCHMARK(planted_hidden_log, .name = "planted-hidden-log", .n = 1 << 20, .work = "n",
          .about = "Takes n (30 + log n) work, and claims n", .is_auxiliary = true) {
    doubling first = {BENCH_ARRAY(run, uint32_t, run->n), BENCH_ARRAY(run, uint32_t, run->n), 1};
    bench_measure(run, scan_after_passes, &first);
}

static void pass_over_digits(bench *run, void *state) {
    enum { DIGIT_BITS = 10 };
    for (size_t bits = 0; bits < log_of(run->n); bits += DIGIT_BITS)
        parallel_for(run->context, run->n, add_distant, state);
}

// Its count is level from 2^11 to 2^20, so it need not fail. But it must not hold.
BENCHMARK(planted_radix, .name = "planted-radix", .n = 1 << 22, .work = "n",
          .about = "Makes a pass for every 10 bits of n, and claims n", .is_auxiliary = true) {
    doubling first = {BENCH_ARRAY(run, uint32_t, run->n), BENCH_ARRAY(run, uint32_t, run->n), 1};
    bench_measure(run, pass_over_digits, &first);
}

static size_t add_up_block(void *items, block part) {
    uint32_t *sums = items;
    for (size_t i = part.begin + 1; i < part.end; i++)
        sums[i] += sums[i - 1];
    return block_size(part);
}

static void scan_long_blocks(bench *run, void *items) {
    size_t log_n = log_of(run->n);
    parallel_blocks(run->context, blocks_of(run->n, log_n * log_n), add_up_block, items);
}

// Blocks of log^2 n items take that span.
BENCHMARK(planted_span, .name = "planted-span", .n = 1 << 22, .work = "n", .span = "log n",
          .about = "A loop with a planted extra factor of log n in its span",
          .is_auxiliary = true) {
    bench_measure(run, scan_long_blocks, BENCH_ARRAY(run, uint32_t, run->n));
}

static void scan_longer_blocks(bench *run, void *items) {
    size_t log_n = log_of(run->n);
    parallel_blocks(run->context, blocks_of(run->n, log_n * (DISGUISE + log_n)), add_up_block,
                    items);
}

BENCHMARK(planted_hidden_span, .name = "planted-hidden-span", .n = 1 << 22, .work = "n",
          .span = "log n", .about = "Has the span log n (30 + log n), and claims log n",
          .is_auxiliary = true) {
    bench_measure(run, scan_longer_blocks, BENCH_ARRAY(run, uint32_t, run->n));
}

typedef struct suffixes {
    size_t count, distance;
    uint64_t *keys;
    uint32_t *order, *ranks, *new_ranks;
} suffixes;

static size_t pair_ranks(void *env, block part) {
    const suffixes *all = env;
    for (size_t i = part.begin; i < part.end; i++) {
        uint64_t later = i + all->distance < all->count ? all->ranks[i + all->distance] + 1 : 0;
        all->keys[i] = all->ranks[i] * (all->count + 1) + later;
        all->order[i] = (uint32_t)i;
    }
    return block_size(part);
}

static size_t mark_changes(void *env, block part) {
    const suffixes *all = env;
    for (size_t i = part.begin; i < part.end; i++)
        all->new_ranks[i] = i > 0 && all->keys[i] != all->keys[i - 1];
    return block_size(part);
}

static size_t store_ranks(void *env, block part) {
    const suffixes *all = env;
    for (size_t i = part.begin; i < part.end; i++)
        all->ranks[all->order[i]] = all->new_ranks[i];
    return block_size(part);
}

// Manber and Myers's prefix doubling: log n rounds, each with a sort.
static void sort_suffixes(bench *run, void *state) {
    rlink_context *context = run->context;
    suffixes *all = state;
    for (all->distance = 1; all->distance < all->count; all->distance *= 2) {
        parallel_for(context, all->count, pair_ranks, all);
        bench_check(run,
                    rlink_sort(context, RLINK_UINT64, all->keys, RLINK_UINT32, all->order, run->n));
        parallel_for(context, all->count, mark_changes, all);
        bench_check(run, rlink_scan(context, RLINK_UINT32, all->new_ranks, run->n, RLINK_SUM,
                                    RLINK_INCLUSIVE, all->new_ranks));
        parallel_for(context, all->count, store_ranks, all);
    }
}

// Its counts are as uneven as a real algorithm's, so it need not fail. But it must not hold.
BENCHMARK(planted_doubling, .name = "planted-doubling", .n = 1 << 18, .work = "n log n",
          .about = "Sorts suffixes in n log^2 n work, and claims n log n", .is_auxiliary = true) {
    suffixes all = {.count = run->n,
                    .keys = BENCH_ARRAY(run, uint64_t, run->n),
                    .order = BENCH_ARRAY(run, uint32_t, run->n),
                    .ranks = BENCH_ARRAY(run, uint32_t, run->n),
                    .new_ranks = BENCH_ARRAY(run, uint32_t, run->n)};
    for (size_t i = 0; i < run->n; i++)
        all.ranks[i] = run->n > 1 ? bench_random_below(run, 2) : 0;
    bench_measure(run, sort_suffixes, &all);
}
