// Controls: each claims a model that it does not keep, and the report must object.
#include "bench.h"

#include <rlink/prim.h>
#include <rlink/trace.h>

#include <stdatomic.h>

enum { TABLE_SIZE = 16 };

typedef struct arrays {
    uint32_t *items, *results, *table;
    atomic_uint *flag;
} arrays;

static arrays make_arrays(bench *run) {
    arrays data = {BENCH_ARRAY(run, uint32_t, run->n), BENCH_ARRAY(run, uint32_t, run->n),
                   BENCH_ARRAY(run, uint32_t, TABLE_SIZE), BENCH_ARRAY(run, atomic_uint, 1)};
    for (size_t i = 0; i < run->n; i++)
        data.items[i] = bench_random_below(run, TABLE_SIZE);
    return data;
}

static size_t copy_first(void *user, size_t begin, size_t end) {
    const arrays *data = user;
    for (size_t i = begin; i < end; i++)
        data->results[i] = data->items[0];
    return end - begin;
}

static void share_word(bench *run, void *state) {
    arrays data = *(arrays *)state;
    bench_check(run, rlink_parallel_for(run->context, run->n, copy_first, &data));
}

BENCHMARK(planted_shared_word, .name = "planted-shared-word", .n = 1024, .model = "EREW",
          .about = "Reads one word in every processor, and claims EREW", .is_auxiliary = true) {
    arrays data = make_arrays(run);
    bench_measure(run, share_word, &data);
}

static size_t look_up(void *user, size_t begin, size_t end) {
    const arrays *data = user;
    for (size_t i = begin; i < end; i++)
        data->results[i] = data->table[data->items[i]];
    return end - begin;
}

static void share_stack_table(bench *run, void *state) {
    uint32_t table[TABLE_SIZE] = {1, 2, 3};
    arrays data = *(arrays *)state;
    data.table = table;
    bench_check(run, rlink_parallel_for(run->context, run->n, look_up, &data));
}

BENCHMARK(planted_stack_table, .name = "planted-stack-table", .n = 1024, .model = "EREW",
          .about = "Shares a table on the stack, and claims EREW", .is_auxiliary = true) {
    arrays data = make_arrays(run);
    bench_measure(run, share_stack_table, &data);
}

static size_t raise_if_down(void *user, size_t begin, size_t end) {
    const arrays *data = user;
    for (size_t i = begin; i < end; i++)
        if (!atomic_load(data->flag))
            atomic_store(data->flag, 1);
    return end - begin;
}

static void raise_flag(bench *run, void *state) {
    arrays data = *(arrays *)state;
    atomic_store(data.flag, 0);
    bench_check(run, rlink_parallel_for(run->context, run->n, raise_if_down, &data));
}

BENCHMARK(planted_flag, .name = "planted-flag", .n = 1024, .model = "CREW",
          .about = "Tests a flag and sets it in every processor, and claims CREW",
          .is_auxiliary = true) {
    arrays data = make_arrays(run);
    bench_measure(run, raise_flag, &data);
}

static size_t tally(void *user, size_t begin, size_t end) {
    const arrays *data = user;
    for (size_t i = begin; i < end; i++)
        data->table[data->items[i]]++;
    return end - begin;
}

static void make_histogram(bench *run, void *state) {
    arrays data = *(arrays *)state;
    bench_check(run, rlink_parallel_for(run->context, run->n, tally, &data));
}

BENCHMARK(planted_race, .name = "planted-race", .n = 1024, .model = "CRCW",
          .about = "Counts items with a race, and claims CRCW", .is_auxiliary = true) {
    arrays data = make_arrays(run);
    bench_measure(run, make_histogram, &data);
}
