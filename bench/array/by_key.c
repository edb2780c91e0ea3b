// The benchmarks of reducing and counting by key.
#include "bench.h"

#include <rlink/prim/arrays.h>

#include <string.h>

enum { FEW_KEYS = 100, AHEAD = 32 };

typedef struct groups {
    uint32_t *keys;
    double *values, *sums, *rival_sums;
    size_t key_count;
    uint32_t *counts, *rival_counts;
} groups;

static void add_by_key(bench *run, void *state) {
    groups *data = state;
    bench_check(run, rlink_reduce_by_key(run->context, data->keys, RLINK_DOUBLE, data->values,
                                         run->n, RLINK_SUM, data->key_count, data->sums));
}

static void add_serially(bench *run, void *state) {
    const groups data = *(groups *)state;
    size_t i = 0, count = run->n;
    memset(data.rival_sums, 0, data.key_count * sizeof(double));
    for (; data.key_count > FEW_KEYS && i + AHEAD < count; i++) {
        __builtin_prefetch(&data.rival_sums[data.keys[i + AHEAD]], 1);
        data.rival_sums[data.keys[i]] += data.values[i];
    }
    for (; i < count; i++)
        data.rival_sums[data.keys[i]] += data.values[i];
}

// `few` has 100 keys, and `many` a quarter as many keys as items. In `skewed`, half the items have
// one of those. Values are whole numbers, so that every order of adding gives the same sums.
static groups make_groups(bench *run) {
    size_t key_count = bench_family_is(run, "few") ? FEW_KEYS : run->n / 4 + (run->n < 4);
    groups data = {BENCH_ARRAY(run, uint32_t, run->n),
                   BENCH_ARRAY(run, double, run->n),
                   BENCH_ARRAY(run, double, key_count),
                   BENCH_ARRAY(run, double, key_count),
                   key_count,
                   BENCH_ARRAY(run, uint32_t, key_count),
                   BENCH_ARRAY(run, uint32_t, key_count)};
    bool is_skewed = bench_family_is(run, "skewed");
    for (size_t i = 0; i < run->n; i++) {
        data.keys[i] = is_skewed && bench_random(run) % 2 ? 0 : bench_random_below(run, key_count);
        data.values[i] = bench_random_below(run, 1000);
    }
    return data;
}

BENCHMARK(group_by, .name = "group-by", .about = "Adds up doubles by key", .n = 1 << 24,
          .families = "few many skewed", .work = "n log n", .span = "log^2 n", .model = "CREW") {
    groups data = make_groups(run);
    bench_rival(run, "serial", add_serially);
    bench_measure(run, add_by_key, &data);
    add_serially(run, &data);
    bench_expect(
        run,
        memcmp((char *)data.sums, (char *)data.rival_sums, data.key_count * sizeof(double)) == 0,
        "the sums differ from the serial ones");
}

static void count_keys(bench *run, void *state) {
    groups *data = state;
    bench_check(
        run, rlink_count_by_key(run->context, data->keys, run->n, data->key_count, data->counts));
}

static void count_serially(bench *run, void *state) {
    const groups data = *(groups *)state;
    memset(data.rival_counts, 0, data.key_count * sizeof(uint32_t));
    for (size_t i = 0, count = run->n; i < count; i++)
        data.rival_counts[data.keys[i]]++;
}

BENCHMARK(histogram, .name = "histogram", .about = "Counts how often each key occurs", .n = 1 << 24,
          .families = "few many skewed", .work = "n log n", .span = "log^2 n", .model = "CREW") {
    groups data = make_groups(run);
    bench_rival(run, "serial", count_serially);
    bench_measure(run, count_keys, &data);
    count_serially(run, &data);
    bench_expect(run, !memcmp(data.counts, data.rival_counts, data.key_count * sizeof(uint32_t)),
                 "the counts differ from the serial ones");
}
