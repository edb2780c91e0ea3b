// Benchmarks of rooting, Euler tours and folds.
#include "tree/forests.h"

#include "prim/minmax.h"

#include <string.h>

static uint32_t *make_labels(bench *run) {
    size_t reach = bench_family_is(run, "random") || bench_family_is(run, "deep") ? run->n
                   : bench_family_is(run, "near")                                 ? 32
                                                                                  : 1;
    uint32_t *labels = BENCH_ARRAY(run, uint32_t, run->n);
    for (uint32_t i = 1; i < run->n; i++) {
        uint32_t place = i - bench_random_below(run, i < reach ? i : reach);
        labels[i] = labels[place];
        labels[place] = i;
    }
    return labels;
}

uint32_t *make_tree(bench *run) {
    size_t reach = bench_family_is(run, "random") ? run->n : bench_family_is(run, "path") ? 1 : 16;
    bool is_star = bench_family_is(run, "star"),
         is_caterpillar = bench_family_is(run, "caterpillar");
    uint32_t *labels = make_labels(run), *parents = BENCH_ARRAY(run, uint32_t, run->n);
    parents[0] = RLINK_NONE;
    for (uint32_t i = 1; i < run->n && !is_star; i++)
        parents[labels[i]] = is_caterpillar
                                 ? (i - 1) / 2 * 2
                                 : labels[i - 1 - bench_random_below(run, i < reach ? i : reach)];
    return parents;
}

// Tarjan and Vishkin are given each node's neighbors. Here children find their siblings by
// exchange.
#define ON_TREES                                                                                   \
    .n = 1 << 24, .families = TREE_FAMILIES, .model = "CRCW", .theorem = "Tarjan and Vishkin",     \
    .paper = "n, log n, EREW"
#define OPTIMAL .work = "n", .span = "log n"

typedef struct edge_list {
    uint32_t *ends, *parents, *rival_parents;
    uint32_t *starts, *neighbors, *queue;
} edge_list;

static void root_edges(bench *run, void *state) {
    edge_list *edges = state;
    bench_check(
        run, rlink_root_forest(run->context, edges->ends, run->n - 1, run->n, 0, edges->parents));
}

// Lists the neighbors by a counting sort, and searches breadth first.
static void search_edges(bench *run, void *state) {
    const edge_list edges = *(edge_list *)state;
    size_t n = run->n, arcs = 2 * (n - 1);
    memset(edges.starts, 0, (n + 1) * sizeof *edges.starts);
    for (size_t arc = 0; arc < arcs; arc++)
        edges.starts[edges.ends[arc]]++;
    for (size_t node = 0; node < n; node++)
        edges.starts[node + 1] += edges.starts[node];
    for (size_t arc = 0; arc < arcs; arc++)
        edges.neighbors[--edges.starts[edges.ends[arc]]] = edges.ends[arc ^ 1];
    edges.queue[0] = 0;
    edges.queue[1] = RLINK_NONE;
    for (size_t head = 0, tail = 2; head < tail; head += 2) {
        uint32_t node = edges.queue[head], parent = edges.queue[head + 1];
        edges.rival_parents[node] = parent;
        for (uint32_t i = edges.starts[node], end = edges.starts[node + 1]; i < end; i++) {
            edges.queue[tail] = edges.neighbors[i];
            edges.queue[tail + 1] = node;
            tail += edges.neighbors[i] != parent ? 2 : 0;
        }
    }
}

BENCHMARK(root_tree, .name = "root-tree", .about = "Finds the parents in a tree given by its edges",
          ON_TREES, OPTIMAL) {
    size_t n = run->n;
    const uint32_t *parents = make_tree(run);
    bool is_shuffled = bench_family_is(run, "random") || bench_family_is(run, "deep");
    const uint32_t *order = is_shuffled ? bench_permutation(run, n - 1) : NULL;
    edge_list edges = {.ends = BENCH_ARRAY(run, uint32_t, 2 * n),
                       .parents = BENCH_ARRAY(run, uint32_t, n)};
    for (uint32_t edge = 0; edge + 1 < n; edge++) {
        uint32_t node = 1 + (order ? order[edge] : edge), side = bench_random_below(run, 2);
        edges.ends[2 * edge + side] = node;
        edges.ends[2 * edge + !side] = parents[node];
    }
    if (run->with_rivals) {
        edges.rival_parents = BENCH_ARRAY(run, uint32_t, n);
        edges.starts = BENCH_ARRAY(run, uint32_t, n + 1);
        edges.neighbors = BENCH_ARRAY(run, uint32_t, 2 * n);
        edges.queue = BENCH_ARRAY(run, uint32_t, 2 * n + 2);
    }
    bench_rival(run, "serial", search_edges);
    bench_measure(run, root_edges, &edges);
    bench_expect(run, !memcmp(edges.parents, parents, 4 * n), "the parents are wrong");
    bench_expect(run, !edges.rival_parents || !memcmp(edges.rival_parents, parents, 4 * n),
                 "the serial parents are wrong");
}

typedef struct tree_job {
    const uint32_t *parents;
    uint32_t *words; // Four for each node.
    int64_t *values;
} tree_job;

static tree_job measure_on_tree(bench *run, bench_fn *subject) {
    tree_job job = {make_tree(run), BENCH_ARRAY(run, uint32_t, 4 * run->n),
                    BENCH_ARRAY(run, int64_t, run->n)};
    for (size_t i = 0; i < run->n; i++)
        job.values[i] = bench_random_below(run, 1000);
    bench_measure(run, subject, &job);
    return job;
}

static void expect_depths(bench *run, tree_job job) {
    bool agrees = job.words[0] == 0;
    for (size_t node = 1; node < run->n; node++)
        agrees &= job.words[node] == job.words[job.parents[node]] + 1;
    bench_expect(run, agrees, "a depth is not one more than the parent's");
}

void expect_path_minima(bench *run, const uint32_t *parents, const int64_t *values,
                        const int64_t *minima) {
    bool agrees = minima[0] == values[0];
    for (size_t node = 1; node < run->n; node++)
        agrees &= minima[node] == lesser(values[node], minima[parents[node]]);
    bench_expect(run, agrees, "a minimum does not follow from the parent's");
}

static void find_depths(bench *run, void *state) {
    tree_job *job = state;
    bench_check(run, rlink_find_roots(run->context, job->parents, run->n, NULL, job->words));
}

static void tour(bench *run, void *state) {
    uint32_t *words = ((tree_job *)state)->words;
    size_t n = run->n;
    bench_check(run, rlink_tour_forest(run->context, ((tree_job *)state)->parents, n, words,
                                       words + n, words + 2 * n, words + 3 * n));
}

static void find_path_minima(bench *run, void *state) {
    tree_job *job = state;
    bench_check(run, rlink_fold_paths(run->context, job->parents, RLINK_INT64, job->values, run->n,
                                      RLINK_MIN, job->words));
}

static void add_subtrees(bench *run, void *state) {
    tree_job *job = state;
    bench_check(run, rlink_fold_subtrees(run->context, job->parents, RLINK_INT64, job->values,
                                         run->n, RLINK_SUM, job->words));
}

BENCHMARK(forest_depths, .name = "forest-depths", .about = "Finds the depths in a tree", ON_TREES,
          OPTIMAL) {
    expect_depths(run, measure_on_tree(run, find_depths));
}

// The two orders sort the children of nodes that have many, as some in `random` do.
BENCHMARK(euler_tour, .name = "euler-tour", .about = "Finds depths, both orders and subtree sizes",
          ON_TREES, .work = "n log n", .span = "log^2 n") {
    tree_job job = measure_on_tree(run, tour);
    expect_depths(run, job);
    const uint32_t *preorder = job.words + run->n, *postorder = preorder + run->n;
    const uint32_t *sizes = postorder + run->n;
    // Each child begins where the one before it ended.
    uint32_t *taken = BENCH_ARRAY(run, uint32_t, run->n);
    bool agrees = preorder[0] == 0;
    for (size_t node = 1; node < run->n; node++) {
        agrees &= preorder[node] == preorder[job.parents[node]] + 1 + taken[job.parents[node]];
        taken[job.parents[node]] += sizes[node];
    }
    for (size_t node = 0; node < run->n; node++)
        agrees &= sizes[node] == taken[node] + 1 &&
                  postorder[node] == preorder[node] - job.words[node] + taken[node];
    bench_expect(run, agrees, "the orders or the sizes are wrong");
}

BENCHMARK(path_fold, .name = "path-fold", .about = "Finds 64-bit minima over paths to the root",
          ON_TREES, OPTIMAL) {
    tree_job job = measure_on_tree(run, find_path_minima);
    expect_path_minima(run, job.parents, job.values, (const int64_t *)job.words);
}

BENCHMARK(subtree_fold, .name = "subtree-fold", .about = "Adds 64-bit values over subtrees",
          ON_TREES, OPTIMAL) {
    tree_job job = measure_on_tree(run, add_subtrees);
    const int64_t *sums = (const int64_t *)job.words;
    for (size_t node = 1; node < run->n; node++)
        job.values[job.parents[node]] += sums[node];
    bench_expect(run, !memcmp(sums, job.values, run->n * sizeof *sums),
                 "a sum does not follow from the children's");
}
