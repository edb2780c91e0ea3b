// Benchmarks of the caller's own operator and order.
#include "array/keys.h"
#include "array/rivals.h"
#include "tree/forests.h"

#include <rlink/prim/generic.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

RLINK_DEFINE_COMBINE(compose_all, recurrence_step, compose_steps)
static const recurrence_step no_step = {1, 0};
static const rlink_operator composition = {sizeof no_step, &no_step, compose_all, NULL};

typedef struct recurrence {
    recurrence_step *steps, *results;
    const uint32_t *parents;
} recurrence;

// Factors cancel in pairs, among neighbors and among every other one. So no product overflows or
// becomes subnormal, which would be slow.
static recurrence make_recurrence(bench *run) {
    recurrence made = {BENCH_ARRAY(run, recurrence_step, run->n),
                       BENCH_ARRAY(run, recurrence_step, run->n), NULL};
    for (size_t i = 0; i < run->n; i++) {
        double a = i % 4 ? 1 / made.steps[i - 1 - (i % 4 == 2)].a
                         : 1 + bench_random_below(run, 1000) / 1e5;
        made.steps[i] = (recurrence_step){a, bench_random_below(run, 1000) / 1e3};
    }
    return made;
}

static void scan_steps(bench *run, void *state) {
    recurrence *data = state;
    bench_check(run, rlink_scan_with(run->context, &composition, data->steps, NULL, run->n,
                                     RLINK_INCLUSIVE, data->results));
}

static void scan_serially(bench *run, void *state) {
    const recurrence data = *(recurrence *)state;
    recurrence_step total = no_step;
    for (size_t i = 0, count = run->n; i < count; i++)
        data.results[i] = total = compose_steps(total, data.steps[i]);
}

#ifdef RLINK_BENCH_TBB
static void scan_with_tbb(bench *run, void *state) {
    recurrence *data = state;
    tbb_recurrence(run->threads, data->steps, run->n, data->results);
}
#endif

BENCHMARK(custom_scan, .name = "custom-scan", .about = "Scans the steps of x' = a x + b",
          .n = 1 << 24, .work = "n", .span = "log n", .model = "EREW") {
    recurrence data = make_recurrence(run);
    bench_rival(run, "serial", scan_serially);
#ifdef RLINK_BENCH_TBB
    bench_add_rival(run, (bench_rival_spec){"tbb", scan_with_tbb, .is_parallel = true});
#endif
    bench_measure(run, scan_steps, &data);
    double x = 0;
    bool agrees = true;
    for (size_t i = 0; i < run->n; i++) {
        x = data.steps[i].a * x + data.steps[i].b;
        agrees &= fabs(data.results[i].b - x) <= 1e-6 * x;
    }
    bench_expect(run, agrees, "the results differ from the serial ones");
}

static void jump(bench *run, void *state) {
    recurrence *data = state;
    bench_check(run, rlink_jump_pointers(run->context, &composition, data->parents, data->steps,
                                         run->n, NULL, data->results));
}

static void fold_down(bench *run, void *state) {
    recurrence *data = state;
    bench_check(run, rlink_fold_paths_with(run->context, &composition, data->parents, data->steps,
                                           run->n, data->results));
}

// Each node's result follows from its parent's, up to rounding.
static void expect_folded(bench *run, const recurrence *data) {
    bool agrees = true;
    for (size_t node = 0; node < run->n; node++) {
        uint32_t parent = data->parents[node];
        recurrence_step found = data->results[node];
        recurrence_step expected = compose_steps(
            parent == RLINK_NONE ? no_step : data->results[parent], data->steps[node]);
        agrees &= fabs(found.a - expected.a) <= 1e-6 * expected.a &&
                  fabs(found.b - expected.b) <= 1e-6 * expected.b;
    }
    bench_expect(run, agrees, "a node's result does not follow from its parent's");
}

BENCHMARK(pointer_jumping, .name = "pointer-jumping",
          .about = "Composes maps from the root down, by pointer jumping", .n = 1 << 22,
          .families = TREE_FAMILIES, .work = "n log n", .span = "log n", .model = "CREW",
          .theorem = "Wyllie") {
    recurrence data = make_recurrence(run);
    data.parents = make_tree(run);
    bench_measure(run, jump, &data);
    expect_folded(run, &data);
}

// A node of high degree adds a sort.
BENCHMARK(custom_path_fold, .name = "custom-path-fold",
          .about = "Composes maps from the root down, on an Euler tour", .n = 1 << 22,
          .families = TREE_FAMILIES, .work = "n log n", .span = "log^2 n", .model = "CRCW") {
    recurrence data = make_recurrence(run);
    data.parents = make_tree(run);
    bench_measure(run, fold_down, &data);
    expect_folded(run, &data);
}

typedef struct records {
    rotation inputs;
    record *input, *items;
} records;

static int compare_keys(const void *a, const void *b) {
    uint64_t first = ((const record *)a)->key, second = ((const record *)b)->key;
    return (first > second) - (first < second);
}

static int compare_records(void *user, const void *a, const void *b) {
    (void)user;
    return compare_keys(a, b);
}

static void restore(bench *run, void *state) {
    records *data = state;
    memcpy(data->items, data->input + rotate(run, &data->inputs), run->n * sizeof(record));
}

static void sort(bench *run, void *state) {
    const rlink_order order = {sizeof(record), compare_records, NULL};
    bench_check(run, rlink_sort_with(run->context, &order, ((records *)state)->items, run->n));
}

static void sort_with_qsort(bench *run, void *state) {
    qsort(((records *)state)->items, run->n, sizeof(record), compare_keys);
}

#ifdef RLINK_BENCH_GNU_PARALLEL
static void sort_with_std(bench *run, void *state) {
    std_stable_sort(((records *)state)->items, run->n);
}

static void sort_with_gnu(bench *run, void *state) {
    gnu_parallel_stable_sort(run->threads, ((records *)state)->items, run->n);
}
#endif

BENCHMARK(compare_sort, .name = "compare-sort", .about = "Sorts 24-byte records by a comparison",
          .n = 1 << 22, .families = SORT_FAMILIES, .work = "n log n", .span = "log^2 n",
          .model = "CREW", .theorem = "Merge sort") {
    rotation inputs = rotation_for(run);
    records data = {inputs, BENCH_ARRAY(run, record, inputs.items),
                    BENCH_ARRAY(run, record, run->n)};
    const uint64_t *keys = make_sort_keys(run, inputs, 64);
    for (size_t i = 0; i < inputs.items; i++)
        data.input[i] = (record){keys[i], {i % run->n, 0}};
    bench_rival(run, "qsort", sort_with_qsort);
#ifdef RLINK_BENCH_GNU_PARALLEL
    bench_add_rival(run, (bench_rival_spec){"std-stable-sort", sort_with_std,
                                            .note = "with the comparison inlined"});
    bench_add_rival(run,
                    (bench_rival_spec){"gnu-parallel", sort_with_gnu, .is_parallel = true,
                                       .note = "its stable sort, with the comparison inlined"});
#endif
    bench_before_each(run, restore);
    bench_measure(run, sort, &data);
    keys += data.inputs.first;
    bool is_sorted = true;
    for (const record *own = data.items; own < data.items + run->n; own++) {
        is_sorted &= own->payload[0] < run->n && keys[own->payload[0]] == own->key;
        if (own > data.items)
            is_sorted &= own[-1].key == own->key ? own[-1].payload[0] < own->payload[0]
                                                 : own[-1].key < own->key;
    }
    bench_expect(run, is_sorted, "the records are not stably sorted");
}
