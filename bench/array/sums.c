// Benchmarks of reductions, scans and pack.
#include "bench.h"
#include "prim/array.h"
#include "rivals.h"

#define TYPES "uint32 uint64 double"

typedef struct arrays {
    rlink_type type;
    size_t size, kept;
    char *items, *results;
    uint8_t *flags;
} arrays;

// Doubles are whole numbers, so that every order of adding gives the same sums.
static arrays make_arrays(bench *run, uint32_t flag_period) {
    rlink_type type = bench_family_is(run, "uint32")   ? RLINK_UINT32
                      : bench_family_is(run, "uint64") ? RLINK_UINT64
                                                       : RLINK_DOUBLE;
    size_t size = size_of_type(type);
    arrays made = {type,
                   size,
                   0,
                   bench_array(run, run->n, size),
                   bench_array(run, run->n + 1, size),
                   flag_period ? BENCH_ARRAY(run, uint8_t, run->n) : NULL};
    for (size_t i = 0; i < run->n; i++) {
        scalar item = {.u64 = bench_random(run)};
        if (made.flags)
            made.flags[i] = (item.u64 >> 32) % flag_period == 0;
        if (type == RLINK_DOUBLE)
            item.real = item.u32 % 1000;
        memcpy(made.items + i * size, &item, size);
    }
    return made;
}

static size_t copy_share(void *env, block part) {
    const arrays *data = env;
    memcpy(data->results + part.begin * data->size, data->items + part.begin * data->size,
           block_size(part) * data->size);
    return block_size(part);
}

// One call for each thread, so that the C library may pick its method for large copies.
static void copy_all(bench *run, void *state) {
    parallel_blocks(run->context, blocks_of(run->n, run->n / run->threads + 1), copy_share, state);
}

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a type.
#define FOR_TYPE_OF(data, loop)                                                                    \
    if ((data)->type == RLINK_UINT32) {                                                            \
        loop(uint32_t)                                                                             \
    } else if ((data)->type == RLINK_UINT64) {                                                     \
        loop(uint64_t)                                                                             \
    } else {                                                                                       \
        loop(double)                                                                               \
    }
#define SCAN_LOOP(type)                                                                            \
    type sum = 0;                                                                                  \
    for (size_t i = 0; i < count; i++)                                                             \
        ((type *)data.results)[i] = sum += ((const type *)data.items)[i];
#define SEGMENTED_LOOP(type)                                                                       \
    type sum = 0;                                                                                  \
    for (size_t i = 0; i < count; i++)                                                             \
        ((type *)data.results)[i] = sum = (data.flags[i] ? 0 : sum) + ((const type *)data.items)[i];
#define PACK_LOOP(type)                                                                            \
    for (size_t i = 0; i < count; kept += data.flags[i++] != 0)                                    \
        ((type *)data.results)[kept] = ((const type *)data.items)[i];
// NOLINTEND(bugprone-macro-parentheses)

static void serial_scan(bench *run, void *state) {
    const arrays data = *(arrays *)state;
    size_t count = run->n;
    FOR_TYPE_OF(&data, SCAN_LOOP)
}

static void serial_segmented_scan(bench *run, void *state) {
    const arrays data = *(arrays *)state;
    size_t count = run->n;
    FOR_TYPE_OF(&data, SEGMENTED_LOOP)
}

static void serial_pack(bench *run, void *state) {
    const arrays data = *(arrays *)state;
    size_t count = run->n, kept = 0;
    FOR_TYPE_OF(&data, PACK_LOOP)
    ((arrays *)state)->kept = kept;
}

#ifdef RLINK_BENCH_TBB
static void scan_with_tbb(bench *run, void *state) {
    arrays *data = state;
    tbb_scan(run->threads, data->type, data->items, run->n, data->results);
}

static void pack_with_tbb(bench *run, void *state) {
    arrays *data = state;
    data->kept =
        tbb_pack(run->threads, data->type, data->items, data->flags, run->n, data->results);
}
#endif

static void reduce(bench *run, void *state) {
    arrays *data = state;
    bench_check(
        run, rlink_reduce(run->context, data->type, data->items, run->n, RLINK_SUM, data->results));
}

static void scan(bench *run, void *state) {
    arrays *data = state;
    bench_check(run, rlink_scan(run->context, data->type, data->items, run->n, RLINK_SUM,
                                RLINK_INCLUSIVE, data->results));
}

static void segmented_scan(bench *run, void *state) {
    arrays *data = state;
    bench_check(run, rlink_segmented_scan(run->context, data->type, data->items, data->flags,
                                          run->n, RLINK_SUM, RLINK_INCLUSIVE, data->results));
}

static void pack(bench *run, void *state) {
    arrays *data = state;
    bench_check(run, rlink_pack(run->context, data->type, data->items, data->flags, run->n,
                                data->results, &data->kept));
}

static void expect_same_as(bench *run, bench_fn *serial, const arrays *data, size_t count) {
    arrays again = *data;
    again.results = bench_array(run, run->n + 1, data->size);
    serial(run, &again);
    bench_expect(run,
                 again.kept == data->kept &&
                     memcmp(again.results, data->results, count * data->size) == 0,
                 "the results differ from the serial ones");
}

BENCHMARK(reduce, .name = "reduce", .about = "Adds up an array", .n = 1 << 25, .families = TYPES,
          .work = "n", .span = "log n", .model = "EREW") {
    arrays data = make_arrays(run, 0);
    bench_measure(run, reduce, &data);
    arrays sums = data;
    sums.results = bench_array(run, run->n + 1, data.size);
    serial_scan(run, &sums);
    const char *last = sums.results + (run->n - (run->n > 0)) * data.size;
    bench_expect(run, memcmp(data.results, last, data.size) == 0,
                 "the sum differs from the serial one");
}

BENCHMARK(scan, .name = "scan", .about = "Prefix sums, into a second array", .n = 1 << 25,
          .families = TYPES, .work = "n", .span = "log n", .model = "EREW") {
    arrays data = make_arrays(run, 0);
    bench_add_rival(
        run, (bench_rival_spec){"memcpy", copy_all, .is_parallel = true, .is_yardstick = true});
    bench_rival(run, "serial", serial_scan);
#ifdef RLINK_BENCH_TBB
    bench_add_rival(run, (bench_rival_spec){"tbb", scan_with_tbb, .is_parallel = true});
#endif
    bench_measure(run, scan, &data);
    expect_same_as(run, serial_scan, &data, run->n);
}

BENCHMARK(segmented_scan, .name = "segmented-scan", .about = "Prefix sums in segments of about 100",
          .n = 1 << 25, .families = TYPES, .work = "n", .span = "log n", .model = "EREW") {
    arrays data = make_arrays(run, 100);
    bench_add_rival(
        run, (bench_rival_spec){"memcpy", copy_all, .is_parallel = true, .is_yardstick = true});
    bench_measure(run, segmented_scan, &data);
    expect_same_as(run, serial_segmented_scan, &data, run->n);
}

BENCHMARK(pack, .name = "pack", .about = "Keeps a random half of an array", .n = 1 << 25,
          .families = TYPES, .work = "n", .span = "log n", .model = "EREW") {
    arrays data = make_arrays(run, 2);
    bench_add_rival(
        run, (bench_rival_spec){"memcpy", copy_all, .is_parallel = true, .is_yardstick = true});
    bench_rival(run, "serial", serial_pack);
#ifdef RLINK_BENCH_TBB
    bench_add_rival(run, (bench_rival_spec){"tbb", pack_with_tbb, .is_parallel = true});
#endif
    bench_measure(run, pack, &data);
    expect_same_as(run, serial_pack, &data, data.kept);
}
