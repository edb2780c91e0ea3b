// A benchmark of the caller's own, which rlink-report plots and judges as it does the library's:
//
//     cc -O2 own_benchmark.c $(pkg-config --cflags --libs rlink-bench) -o mine
//     cc -O2 own_benchmark.c $(pkg-config --cflags --libs rlink-bench-trace) -o mine-trace
//     rlink-report --program ./mine
#include <rlink/bench.h>
#include <rlink/prim.h>

typedef struct vectors {
    uint64_t *items, *squares, sum, serial_sum;
} vectors;

static size_t square(void *user, size_t begin, size_t end) {
    const vectors *data = user;
    for (size_t i = begin; i < end; i++)
        data->squares[i] = data->items[i] * data->items[i];
    return end - begin;
}

static void sum_squares(bench *run, void *state) {
    vectors *data = state;
    bench_check(run, rlink_parallel_for(run->context, run->n, square, data));
    bench_check(run, rlink_reduce(run->context, RLINK_UINT64, data->squares, run->n, RLINK_SUM,
                                  &data->sum));
}

static void sum_in_sequence(bench *run, void *state) {
    vectors *data = state;
    uint64_t sum = 0;
    for (size_t i = 0; i < run->n; i++)
        sum += data->items[i] * data->items[i];
    data->serial_sum = sum;
}

BENCHMARK(squares, .name = "squares", .about = "Adds up the squares of n numbers", .n = 1 << 24,
          .work = "n", .span = "log n", .model = "EREW") {
    vectors data = {.items = BENCH_ARRAY(run, uint64_t, run->n),
                    .squares = BENCH_ARRAY(run, uint64_t, run->n)};
    for (size_t i = 0; i < run->n; i++)
        data.items[i] = bench_random_below(run, 1000);
    bench_rival(run, "serial", sum_in_sequence);
    bench_measure(run, sum_squares, &data);
    sum_in_sequence(run, &data);
    bench_expect(run, data.sum == data.serial_sum, "the sums differ");
}
