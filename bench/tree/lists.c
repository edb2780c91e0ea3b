// Benchmarks of list ranking.
#include "bench.h"

#include <rlink/prim/trees.h>

#include <string.h>

#define LIST_FAMILIES "random ordered many"

typedef struct lists {
    uint32_t *next, *ranks, *rival_ranks;
    uint32_t *heads;
    size_t head_count;
    int64_t *weights, *sums, *rival_sums;
} lists;

// `many` is in random order, with a hundred items to a list.
static lists make_lists(bench *run) {
    size_t n = run->n, length = bench_family_is(run, "many") ? 100 : n;
    lists made = {.next = BENCH_ARRAY(run, uint32_t, n),
                  .heads = BENCH_ARRAY(run, uint32_t, n / length + 1)};
    uint32_t *order = bench_family_is(run, "ordered") ? NULL : bench_permutation(run, n);
    for (uint32_t i = 0; i < n; i++) {
        uint32_t item = order ? order[i] : i;
        bool is_last = i + 1 == n || (i + 1) % length == 0;
        made.next[item] = is_last ? RLINK_NONE : order ? order[i + 1] : i + 1;
        if (i % length == 0)
            made.heads[made.head_count++] = item;
    }
    return made;
}

static void rank(bench *run, void *state) {
    lists *input = state;
    bench_check(run, rlink_rank_lists(run->context, input->next, run->n, input->ranks, NULL));
}

// It is told the heads, and checks nothing.
static void chase(bench *run, void *state) {
    (void)run;
    const lists input = *(lists *)state;
    for (size_t i = 0; i < input.head_count; i++)
        for (uint32_t item = input.heads[i], rank = 0; item != RLINK_NONE; item = input.next[item])
            input.rival_ranks[item] = rank++;
}

BENCHMARK(list_rank, .name = "list-rank", .about = "Ranks the items of linked lists", .n = 1 << 24,
          .families = LIST_FAMILIES, .work = "n", .span = "log n", .model = "EREW",
          .theorem = "Anderson and Miller", .paper = "n, log n, EREW") {
    lists input = make_lists(run);
    input.ranks = BENCH_ARRAY(run, uint32_t, run->n);
    input.rival_ranks = BENCH_ARRAY(run, uint32_t, run->n);
    bench_rival(run, "serial", chase);
    bench_measure(run, rank, &input);
    bench_expect(run, !run->with_rivals || !memcmp(input.ranks, input.rival_ranks, 4 * run->n),
                 "the ranks differ from the serial ones");
}

static void add_weights(bench *run, void *state) {
    lists *input = state;
    bench_check(run, rlink_fold_lists(run->context, input->next, RLINK_INT64, input->weights,
                                      run->n, RLINK_SUM, input->sums));
}

static void chase_weights(bench *run, void *state) {
    (void)run;
    const lists input = *(lists *)state;
    for (size_t i = 0; i < input.head_count; i++) {
        int64_t sum = 0;
        for (uint32_t item = input.heads[i]; item != RLINK_NONE; item = input.next[item])
            input.rival_sums[item] = sum += input.weights[item];
    }
}

BENCHMARK(list_fold, .name = "list-fold", .about = "Adds 64-bit weights along linked lists",
          .n = 1 << 24, .families = LIST_FAMILIES, .work = "n", .span = "log n", .model = "EREW",
          .theorem = "Anderson and Miller", .paper = "n, log n, EREW") {
    lists input = make_lists(run);
    input.weights = BENCH_ARRAY(run, int64_t, run->n);
    input.sums = BENCH_ARRAY(run, int64_t, run->n);
    input.rival_sums = BENCH_ARRAY(run, int64_t, run->n);
    for (size_t i = 0; i < run->n; i++)
        input.weights[i] = bench_random_below(run, 1000);
    bench_rival(run, "serial", chase_weights);
    bench_measure(run, add_weights, &input);
    bench_expect(run, !run->with_rivals || !memcmp(input.sums, input.rival_sums, 8 * run->n),
                 "the sums differ from the serial ones");
}

typedef struct cycles {
    uint32_t *next, *ranks, *leaders, *rival_ranks, *rival_leaders;
} cycles;

static void rank_permutation(bench *run, void *state) {
    cycles *input = state;
    bench_check(run,
                rlink_rank_cycles(run->context, input->next, run->n, input->ranks, input->leaders));
}

// Each cycle is met first at its least item. It checks nothing.
static void chase_cycles(bench *run, void *state) {
    const cycles input = *(cycles *)state;
    memset(input.rival_leaders, 0xff, run->n * sizeof(uint32_t));
    for (uint32_t leader = 0; leader < run->n; leader++) {
        if (input.rival_leaders[leader] != RLINK_NONE)
            continue;
        uint32_t item = leader, rank = 0;
        do {
            input.rival_leaders[item] = leader;
            input.rival_ranks[item] = rank++;
            item = input.next[item];
        } while (item != leader);
    }
}

// `random` is any permutation. The others are lists of the same family, each closed into a cycle.
static uint32_t *make_cycles(bench *run) {
    if (bench_family_is(run, "random"))
        return bench_permutation(run, run->n);
    lists open = make_lists(run);
    for (size_t i = 0; i < open.head_count; i++) {
        uint32_t last = open.heads[i];
        while (open.next[last] != RLINK_NONE)
            last = open.next[last];
        open.next[last] = open.heads[i];
    }
    return open.next;
}

BENCHMARK(cycle_rank, .name = "cycle-rank", .about = "Ranks the cycles of a permutation",
          .n = 1 << 24, .families = LIST_FAMILIES, .work = "n", .span = "log n", .model = "EREW",
          .theorem = "Anderson and Miller", .paper = "n, log n, EREW") {
    size_t n = run->n;
    cycles input = {make_cycles(run), BENCH_ARRAY(run, uint32_t, n), BENCH_ARRAY(run, uint32_t, n),
                    BENCH_ARRAY(run, uint32_t, n), BENCH_ARRAY(run, uint32_t, n)};
    bench_rival(run, "serial", chase_cycles);
    bench_measure(run, rank_permutation, &input);
    bench_expect(run,
                 !run->with_rivals || (!memcmp(input.ranks, input.rival_ranks, 4 * n) &&
                                       !memcmp(input.leaders, input.rival_leaders, 4 * n)),
                 "the ranks differ from the serial ones");
}
