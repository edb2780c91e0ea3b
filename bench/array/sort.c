// Benchmarks of sort and merge.
#include "array/keys.h"
#include "prim/array/kernels.h"
#include "rivals.h"

typedef struct sorting {
    uint64_t *input, *keys;
    rlink_type value_type;
    void *values;
    keyed_value *pairs; // The same input for the rivals, or NULL.
} sorting;

// One key in a hundred of `nearly-sorted` is out of place. In `skewed` each number of binary digits
// is as likely.
uint64_t *make_sort_keys(bench *run, rotation inputs, unsigned bits) {
    uint64_t *keys = BENCH_ARRAY(run, uint64_t, inputs.items), few[16];
    bool is_few = bench_family_is(run, "few"), is_skewed = bench_family_is(run, "skewed");
    bool is_nearly = bench_family_is(run, "nearly-sorted");
    bool is_sorted = is_nearly || bench_family_is(run, "sorted");
    for (size_t i = 0; i < 16; i++)
        few[i] = bench_random(run) >> (64 - bits);
    for (size_t i = 0; i < inputs.items; i++) {
        uint64_t key = bench_random(run) >> (64 - bits);
        if (is_sorted)
            keys[i] = is_nearly && key % 100 == 0 ? bench_random_below(run, run->n) : i % run->n;
        else
            keys[i] =
                is_few ? few[key % 16] : key >> (is_skewed ? bench_random_below(run, bits) : 0);
    }
    return keys;
}

static uint64_t *make_keys(bench *run) {
    uint64_t *keys = make_sort_keys(run, (rotation){run->n, 0}, 64);
    bool is_equal = bench_family_is(run, "equal");
    double unit = bench_family_is(run, "integers") ? 1 : bench_family_is(run, "decimals") ? 100 : 0;
    const uint32_t *order =
        bench_family_is(run, "permutation") ? bench_permutation(run, run->n) : NULL;
    for (size_t i = 0; i < run->n; i++) {
        if (order || is_equal)
            keys[i] = order ? order[i] : 1;
        else if (unit > 0)
            keys[i] = key_of_double(bench_random_below(run, 1 << 17) / unit);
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
          .families = SORT_FAMILIES " permutation integers decimals equal", .work = "n log n",
          .span = "log^2 n", .model = "EREW",
          .theorem = "Radix sort, for keys that differ in O(log n) bits") {
    bool has_coordinates = bench_family_is(run, "integers") || bench_family_is(run, "decimals");
    sorting data = {make_keys(run), BENCH_ARRAY(run, uint64_t, run->n),
                    has_coordinates ? RLINK_UINT32 : RLINK_UINT64,
                    BENCH_ARRAY(run, uint64_t, run->n),
                    run->with_rivals ? BENCH_ARRAY(run, keyed_value, run->n) : NULL};
#ifdef RLINK_BENCH_GNU_PARALLEL
    bench_add_rival(run, (bench_rival_spec){"gnu-parallel", sort_with_gnu, .is_parallel = true,
                                            .is_yardstick = true, .note = "not stable"});
#endif
#ifdef RLINK_BENCH_VQSORT
    bench_add_rival(run, (bench_rival_spec){"vqsort", sort_with_vqsort, .is_yardstick = true,
                                            .note = "not stable"});
#endif
    bench_before_each(run, restore);
    bench_measure(run, sort, &data);
    bench_expect(run, is_stably_sorted(&data, run->n), "the pairs are not stably sorted");
}

typedef struct key_sorting {
    rlink_type type;
    rotation inputs;
    char *input, *keys;
} key_sorting;

static void restore_keys(bench *run, void *state) {
    key_sorting *data = state;
    size_t size = size_of_type(data->type);
    memcpy(data->keys, data->input + rotate(run, &data->inputs) * size, run->n * size);
}

static void sort_keys(bench *run, void *state) {
    key_sorting *data = state;
    bench_check(run, rlink_sort(run->context, data->type, data->keys, data->type, NULL, run->n));
}

#ifdef RLINK_BENCH_VQSORT
static void sort_keys_with_vqsort(bench *run, void *state) {
    key_sorting *data = state;
    vqsort_keys(data->type, data->keys, run->n);
}
#endif

#ifdef RLINK_BENCH_IPS4O
static void sort_keys_with_ips4o(bench *run, void *state) {
    key_sorting *data = state;
    ips4o_sort(run->threads, data->type, data->keys, run->n);
}
#endif

// Sums of these are equal for two arrays that hold the same keys, and for hardly any others.
static uint64_t fingerprint(uint64_t key) {
    key *= UINT64_C(0x9e3779b97f4a7c15);
    return (key ^ key >> 29) * UINT64_C(0xbf58476d1ce4e5b9);
}

static void expect_sorted(bench *run, const void *input, const void *keys, size_t size) {
    uint64_t difference = 0;
    bool is_sorted = true;
    for (size_t i = 0; i < run->n; i++) {
        is_sorted &= i == 0 || key_at(keys, size, i - 1) <= key_at(keys, size, i);
        difference += fingerprint(key_at(keys, size, i)) - fingerprint(key_at(input, size, i));
    }
    bench_expect(run, is_sorted && difference == 0, "the result is not the input in order");
}

static void measure_keys_alone(bench *run, rlink_type type) {
    size_t size = size_of_type(type);
    key_sorting data = {type, rotation_for(run), .keys = bench_array(run, run->n, size)};
    uint64_t *wide = make_sort_keys(run, data.inputs, 8 * (unsigned)size);
    data.input = size == 8 ? wide : bench_array(run, data.inputs.items, size);
    for (size_t i = 0; size == 4 && i < data.inputs.items; i++)
        ((uint32_t *)data.input)[i] = (uint32_t)wide[i];
#ifdef RLINK_BENCH_VQSORT
    bench_rival(run, "vqsort", sort_keys_with_vqsort);
#endif
#ifdef RLINK_BENCH_IPS4O
    bench_add_rival(run, (bench_rival_spec){"ips4o", sort_keys_with_ips4o, .is_parallel = true});
#endif
    bench_before_each(run, restore_keys);
    bench_measure(run, sort_keys, &data);
    expect_sorted(run, data.input + data.inputs.first * size, data.keys, size);
}

BENCHMARK(sort_keys, .name = "sort-keys", .about = "Sorts 32-bit keys alone", .n = 1 << 24,
          .families = SORT_FAMILIES, .work = "n log n", .span = "log^2 n", .model = "EREW",
          .theorem = "Radix sort, for keys that differ in O(log n) bits") {
    measure_keys_alone(run, RLINK_UINT32);
}

BENCHMARK(sort_wide_keys, .name = "sort-wide-keys", .about = "Sorts 64-bit keys alone",
          .n = 1 << 24, .families = SORT_FAMILIES) {
    measure_keys_alone(run, RLINK_UINT64);
}

typedef struct merging {
    rotation inputs;
    uint64_t *keys, *merged;
    size_t middle;
} merging;

static uint64_t *next_halves(bench *run, merging *data) {
    return data->keys + rotate(run, &data->inputs);
}

static void merge(bench *run, void *state) {
    merging *data = state;
    const uint64_t *keys = next_halves(run, data);
    bench_check(run,
                rlink_merge(run->context, RLINK_UINT64, RLINK_UINT64, keys, NULL, data->middle,
                            keys + data->middle, NULL, run->n - data->middle, data->merged, NULL));
}

static void merge_serially(bench *run, void *state) {
    const merging data = *(merging *)state;
    const uint64_t *a = next_halves(run, state), *a_end = a + data.middle;
    const uint64_t *b = a_end, *b_end = a + run->n;
    uint64_t *to = data.merged;
    while (a < a_end && b < b_end)
        *to++ = *b < *a ? *b++ : *a++;
    memcpy(to, a < a_end ? a : b, (size_t)((a_end - a) + (b_end - b)) * sizeof *to);
}

#ifdef RLINK_BENCH_GNU_PARALLEL
static void merge_with_gnu(bench *run, void *state) {
    merging *data = state;
    gnu_parallel_merge(run->threads, next_halves(run, data), data->middle, run->n, data->merged);
}
#endif

// In `lopsided` one array has a thousandth of the keys, and in `few` there are 16 different ones.
static merging make_halves(bench *run) {
    size_t n = run->n, ratio = bench_family_is(run, "lopsided") ? 1000 : 1;
    rotation inputs = rotation_for(run);
    merging data = {inputs, BENCH_ARRAY(run, uint64_t, inputs.items), BENCH_ARRAY(run, uint64_t, n),
                    (n + ratio - 1) / (ratio + 1)};
    bool is_few = bench_family_is(run, "few"), is_disjoint = bench_family_is(run, "disjoint");
    for (uint64_t i = 0, key = 0; i < inputs.items; i++) {
        key = i % n == 0 || (i % n == data.middle && !is_disjoint) ? 0 : key;
        key += is_few ? (size_t)(bench_random_below(run, n / 32 + 1) == 0)
                      : bench_random_below(run, 1 << 20) * (i % n < data.middle ? ratio : 1);
        data.keys[i] = key;
    }
    return data;
}

BENCHMARK(merge, .name = "merge", .about = "Merges two sorted arrays of 64-bit keys", .n = 1 << 24,
          .families = "random few disjoint lopsided", .work = "n", .span = "log n", .model = "EREW",
          .theorem = "Hagerup and Rüb") {
    merging data = make_halves(run);
    bench_add_rival(run, (bench_rival_spec){"serial", merge_serially, .note = "order unchecked"});
#ifdef RLINK_BENCH_GNU_PARALLEL
    bench_add_rival(run, (bench_rival_spec){"gnu-parallel", merge_with_gnu, .is_parallel = true,
                                            .note = "order unchecked"});
#endif
    bench_measure(run, merge, &data);
    expect_sorted(run, data.keys + data.inputs.first, data.merged, sizeof *data.keys);
}
