// Benchmarks of common and level ancestors: n queries on n nodes, and building the indexes.
#include "prim/minmax.h"
#include "prim/runtime.h"
#include "tree/forests.h"

typedef struct queries {
    size_t count;
    const uint32_t *parents;
    uint32_t *firsts, *seconds, *answers, *rival_answers;
    rlink_common_ancestors *common;
    rlink_level_ancestors *levels;
    // The rival's: the least position of a parent, in each range of 2^k positions of the preorder.
    uint32_t *positions, *nodes, *table;
} queries;

static queries make_queries(bench *run) {
    queries made = {.count = run->n, .parents = make_tree(run)};
    made.firsts = BENCH_ARRAY(run, uint32_t, run->n);
    made.seconds = BENCH_ARRAY(run, uint32_t, run->n);
    made.answers = BENCH_ARRAY(run, uint32_t, run->n);
    for (size_t i = 0; i < run->n; i++) {
        made.firsts[i] = bench_random_below(run, run->n);
        made.seconds[i] = bench_random_below(run, run->n);
    }
    return made;
}

static unsigned level_for(size_t length) { return 63 - (unsigned)__builtin_clzll(length); }

static void build_sparse_table(bench *run, queries *job) {
    size_t n = run->n;
    job->rival_answers = BENCH_ARRAY(run, uint32_t, n);
    job->positions = BENCH_ARRAY(run, uint32_t, n);
    job->nodes = BENCH_ARRAY(run, uint32_t, n);
    job->table = BENCH_ARRAY(run, uint32_t, (level_for(n) + 1) * n);
    bench_check(run,
                rlink_tour_forest(run->context, job->parents, n, NULL, job->positions, NULL, NULL));
    for (uint32_t node = 1; node < n; node++) {
        job->nodes[job->positions[node]] = node;
        job->table[job->positions[node]] = job->positions[job->parents[node]];
    }
    uint32_t *row = job->table;
    for (size_t half = 1; 2 * half <= n; half *= 2, row += n)
        for (size_t i = 0; i + 2 * half <= n; i++)
            row[n + i] = lesser(row[i], row[i + half]);
    bench_figure(run, "sparse_table_bytes_per_node", 4.0 * (level_for(n) + 3));
}

static size_t look_up_in_table(void *env, block part) {
    enum { LOOKAHEAD = 24 };
    const queries job = *(queries *)env;
    for (size_t i = part.begin; i < part.end; i++) {
        if (i + LOOKAHEAD < part.end) {
            __builtin_prefetch(&job.positions[job.firsts[i + LOOKAHEAD]]);
            __builtin_prefetch(&job.positions[job.seconds[i + LOOKAHEAD]]);
        }
        uint32_t a = job.positions[job.firsts[i]], b = job.positions[job.seconds[i]];
        uint32_t low = lesser(a, b), high = a ^ b ^ low;
        if (a != b) {
            unsigned level = level_for(high - low);
            const uint32_t *row = job.table + level * job.count;
            low = lesser(row[low + 1], row[high + 1 - (1u << level)]);
        }
        job.rival_answers[i] = job.nodes[low];
    }
    return block_size(part);
}

static void ask_sparse_table(bench *run, void *state) {
    parallel_for_heavy(run->context, run->n, 8, look_up_in_table, state);
}

static void ask_common(bench *run, void *state) {
    queries *job = state;
    bench_check(run, rlink_common_ancestor_batch(run->context, job->common, job->firsts,
                                                 job->seconds, run->n, job->answers));
}

static void build_common(bench *run, void *state) {
    queries *job = state;
    rlink_common_ancestors_free(job->common);
    bench_check(run,
                rlink_common_ancestors_create(run->context, job->parents, run->n, &job->common));
}

static void ask_levels(bench *run, void *state) {
    queries *job = state;
    bench_check(run, rlink_level_ancestor_batch(run->context, job->levels, job->firsts,
                                                job->seconds, run->n, job->answers));
}

static void build_levels(bench *run, void *state) {
    queries *job = state;
    rlink_level_ancestors_free(job->levels);
    bench_check(run,
                rlink_level_ancestors_create(run->context, job->parents, run->n, &job->levels));
}

// Checks a few queries of its own by climbing.
static void check_by_climbing(bench *run, const queries *job) {
    for (int i = 0; i < 4; i++) {
        uint32_t a = bench_random_below(run, run->n), b = bench_random_below(run, run->n), found;
        uint8_t *is_above = BENCH_ARRAY(run, uint8_t, run->n);
        for (uint32_t node = a; node != RLINK_NONE; node = job->parents[node])
            is_above[node] = true;
        uint32_t common = b, depth = 0;
        while (!is_above[common])
            common = job->parents[common];
        for (uint32_t node = common; node != 0; node = job->parents[node])
            depth++;
        bench_check(run, job->common
                             ? rlink_common_ancestor(run->context, job->common, a, b, &found)
                             : rlink_level_ancestor(run->context, job->levels, a, depth, &found));
        bench_expect(run, found == common, "an ancestor differs from that of a climb");
    }
}

static void finish_queries(bench *run, queries *job) {
    check_by_climbing(run, job);
    size_t bytes = job->common ? result_bytes(job->common) : result_bytes(job->levels);
    bench_figure(run, "bytes_per_node", (double)bytes / (double)run->n);
    rlink_common_ancestors_free(job->common);
    rlink_level_ancestors_free(job->levels);
}

#define ON_TREES .n = 1 << 24, .families = TREE_FAMILIES, .work = "n"

BENCHMARK(lca, .name = "lca", .about = "Finds the lowest common ancestors of n random pairs",
          ON_TREES, .span = "1", .model = "CREW", .theorem = "Bender and Farach-Colton") {
    queries job = make_queries(run);
    build_common(run, &job);
    if (run->with_rivals)
        build_sparse_table(run, &job);
    bench_add_rival(run, (bench_rival_spec){"sparse-table", ask_sparse_table, .is_parallel = true});
    bench_measure(run, ask_common, &job);
    for (size_t i = 0; job.rival_answers && i < run->n; i++)
        bench_expect(run, job.answers[i] == job.rival_answers[i], "the sparse table disagrees");
    finish_queries(run, &job);
}

BENCHMARK(lca_build, .name = "lca-build", .about = "Indexes a tree for lowest common ancestors",
          ON_TREES, .span = "log n", .model = "CRCW", .theorem = "Bender and Farach-Colton") {
    queries job = {.parents = make_tree(run)};
    bench_measure(run, build_common, &job);
    finish_queries(run, &job);
}

BENCHMARK(level_ancestor, .name = "level-ancestor", .about = "Finds n random level ancestors",
          ON_TREES, .span = "1", .model = "CREW", .theorem = "Bender and Farach-Colton") {
    queries job = make_queries(run);
    build_levels(run, &job);
    bench_check(run, rlink_find_roots(run->context, job.parents, run->n, NULL, job.answers));
    for (size_t i = 0; i < run->n; i++)
        job.seconds[i] = bench_random_below(run, job.answers[job.firsts[i]] + 1);
    bench_measure(run, ask_levels, &job);
    finish_queries(run, &job);
}

BENCHMARK(level_build, .name = "level-ancestor-build",
          .about = "Indexes a tree for level ancestors", ON_TREES, .span = "log n", .model = "CRCW",
          .theorem = "Bender and Farach-Colton") {
    queries job = {.parents = make_tree(run)};
    bench_measure(run, build_levels, &job);
    finish_queries(run, &job);
}
