// Benchmarks of sort and merge.
#include "bench.h"
#include "prim/array.h"
#include "rivals.h"

typedef struct sorting {
    uint64_t *input, *keys;
    rlink_type value_type;
    void *values;
    keyed_value *pairs; // The same input for the rivals, or NULL.
} sorting;

static uint64_t *make_keys(bench *run) {
    uint64_t *keys = BENCH_ARRAY(run, uint64_t, run->n);
    bool is_random = bench_family_is(run, "random"), is_sorted = bench_family_is(run, "sorted");
    double unit = bench_family_is(run, "integers") ? 1 : bench_family_is(run, "decimals") ? 100 : 0;
    const uint32_t *order =
        bench_family_is(run, "permutation") ? bench_permutation(run, run->n) : NULL;
    for (size_t i = 0; i < run->n; i++) {
        if (order)
            keys[i] = order[i];
        else if (unit > 0)
            keys[i] = key_of_double(bench_random_below(run, 1 << 17) / unit);
        else
            keys[i] = is_random ? bench_random(run) : is_sorted ? i : 1;
    }
    // The bounds grow with the bits in which keys differ. A 1 makes the whole exponent differ,
    // and a small sample would lack one.
    if (unit > 0 && run->n > 0)
        keys[0] = key_of_double(1);
    return keys;
}

static void restore(bench *run, void *state) {
    const sorting data = *(sorting *)state;
    memcpy(data.keys, data.input, run->n * sizeof *data.keys);
    for (size_t i = 0; i < run->n; i++) {
        if (data.value_type == RLINK_UINT32)
            ((uint32_t *)data.values)[i] = (uint32_t)i;
        else
            ((uint64_t *)data.values)[i] = i;
        if (data.pairs)
            data.pairs[i] = (keyed_value){i, data.input[i]};
    }
}

static void sort(bench *run, void *state) {
    sorting *data = state;
    bench_check(run, rlink_sort(run->context, RLINK_UINT64, data->keys, data->value_type,
                                data->values, run->n));
}

#ifdef RLINK_BENCH_GNU_PARALLEL
static void sort_with_gnu(bench *run, void *state) {
    gnu_parallel_sort(run->threads, ((sorting *)state)->pairs, run->n);
}
#endif

#ifdef RLINK_BENCH_VQSORT
static void sort_with_vqsort(bench *run, void *state) {
    vqsort_pairs(((sorting *)state)->pairs, run->n);
}
#endif

static bool is_stably_sorted(const sorting *data, size_t count) {
    for (size_t i = 0, before = 0; i < count; i++) {
        size_t source = data->value_type == RLINK_UINT32 ? ((uint32_t *)data->values)[i]
                                                         : ((uint64_t *)data->values)[i];
        if (source >= count || data->input[source] != data->keys[i])
            return false;
        if (i > 0 && (data->keys[i - 1] == data->keys[i] ? before >= source
                                                         : data->keys[i - 1] > data->keys[i]))
            return false;
        before = source;
    }
    return true;
}

// The families "integers" and "decimals" are like the coordinates of a region: doubles with many
// ties, and 32-bit values.
BENCHMARK(sort, .name = "sort", .about = "Sorts 64-bit keys with 64-bit values", .n = 1 << 24,
          .families = "random permutation integers decimals sorted equal", .work = "n log n",
          .span = "log^2 n", .model = "EREW",
          .theorem = "Radix sort, for keys that differ in O(log n) bits") {
    bool has_coordinates = bench_family_is(run, "integers") || bench_family_is(run, "decimals");
    sorting data = {make_keys(run), BENCH_ARRAY(run, uint64_t, run->n),
                    has_coordinates ? RLINK_UINT32 : RLINK_UINT64,
                    BENCH_ARRAY(run, uint64_t, run->n),
                    run->with_rivals ? BENCH_ARRAY(run, keyed_value, run->n) : NULL};
#ifdef RLINK_BENCH_GNU_PARALLEL
    bench_add_rival(run, (bench_rival_spec){"gnu-parallel", sort_with_gnu, .is_parallel = true});
#endif
#ifdef RLINK_BENCH_VQSORT
    bench_rival(run, "vqsort", sort_with_vqsort);
#endif
    bench_before_each(run, restore);
    bench_measure(run, sort, &data);
    bench_expect(run, is_stably_sorted(&data, run->n), "the pairs are not stably sorted");
}

typedef struct merging {
    uint64_t *keys, *merged;
    size_t middle;
} merging;

static void merge(bench *run, void *state) {
    merging *data = state;
    bench_check(run, rlink_merge(run->context, RLINK_UINT64, RLINK_UINT64, data->keys, NULL,
                                 data->middle, data->keys + data->middle, NULL,
                                 run->n - data->middle, data->merged, NULL));
}

#ifdef RLINK_BENCH_GNU_PARALLEL
static void merge_with_gnu(bench *run, void *state) {
    merging *data = state;
    gnu_parallel_merge(run->threads, data->keys, data->middle, run->n, data->merged);
}
#endif

BENCHMARK(merge, .name = "merge", .about = "Merges two sorted halves of 64-bit keys", .n = 1 << 24,
          .work = "n", .span = "log n", .model = "CREW", .theorem = "Merge path") {
    merging data = {BENCH_ARRAY(run, uint64_t, run->n), BENCH_ARRAY(run, uint64_t, run->n),
                    run->n / 2};
    uint64_t checksum = 0;
    for (size_t i = 0; i < run->n; i++)
        checksum += data.keys[i] =
            (i == 0 || i == data.middle ? 0 : data.keys[i - 1]) + bench_random_below(run, 1 << 20);
#ifdef RLINK_BENCH_GNU_PARALLEL
    bench_add_rival(run, (bench_rival_spec){"gnu-parallel", merge_with_gnu, .is_parallel = true});
#endif
    bench_measure(run, merge, &data);
    bool is_sorted = true;
    for (size_t i = 0; i < run->n; checksum -= data.merged[i++])
        is_sorted &= i == 0 || data.merged[i - 1] <= data.merged[i];
    bench_expect(run, is_sorted && checksum == 0, "the keys are not merged");
}
