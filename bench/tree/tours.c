// Benchmarks of the primitives on Euler tours, which are EREW.
#include "tree/forests.h"

#include <rlink/prim/tours.h>

#include <string.h>

#define ON_TOURS                                                                                   \
    .n = 1 << 22, .families = TREE_FAMILIES, .work = "n", .span = "log n", .model = "EREW",        \
    .paper = "n, log n, EREW"

typedef struct toured_tree {
    uint32_t *parents, *siblings, *first_children, *tour;
    int64_t *values, *results;
    uint32_t *walk, *depths, *partners, *ancestors; // By step.
} toured_tree;

static void find_tour(bench *run, void *state) {
    toured_tree *tree = state;
    bench_check(run,
                rlink_euler_tour(run->context, tree->parents, tree->siblings, run->n, tree->tour));
}

static void walk_serially(bench *run, void *state) {
    const toured_tree tree = *(toured_tree *)state;
    for (uint32_t step = 0, arc = 0; step < 2 * run->n; step++) {
        uint32_t node = arc / 2, next = (arc % 2 ? tree.siblings : tree.first_children)[node];
        tree.tour[arc] = step;
        arc = next != RLINK_NONE ? 2 * next : 2 * (arc % 2 ? tree.parents[node] : node) + 1;
    }
}

static toured_tree make_toured_tree(bench *run) {
    size_t n = run->n;
    toured_tree tree = {make_tree(run),
                        BENCH_ARRAY(run, uint32_t, n),
                        memset(BENCH_ARRAY(run, uint32_t, n), 0xff, n * sizeof(uint32_t)),
                        BENCH_ARRAY(run, uint32_t, 2 * n),
                        BENCH_ARRAY(run, int64_t, n),
                        .results = BENCH_ARRAY(run, int64_t, n)};
    tree.siblings[0] = RLINK_NONE;
    for (uint32_t node = (uint32_t)n; node-- > 1;) {
        tree.siblings[node] = tree.first_children[tree.parents[node]];
        tree.first_children[tree.parents[node]] = node;
    }
    for (size_t node = 0; node < n; node++)
        tree.values[node] = bench_random_below(run, 1 << 30);
    walk_serially(run, &tree);
    return tree;
}

BENCHMARK(tour_of_lists, .name = "tour-of-lists",
          .about = "Finds the Euler tour of a tree given by lists of children", ON_TOURS,
          .theorem = "Tarjan and Vishkin") {
    toured_tree tree = make_toured_tree(run);
    const uint32_t *expected = tree.tour;
    tree.tour = BENCH_ARRAY(run, uint32_t, 2 * run->n);
    bench_rival(run, "serial", walk_serially);
    bench_measure(run, find_tour, &tree);
    bench_expect(run, !memcmp(tree.tour, expected, 2 * run->n * sizeof *expected),
                 "the tour differs from the serial one");
}

static void read_from_parents(bench *run, void *state) {
    toured_tree *tree = state;
    bench_check(run, rlink_read_parents(run->context, tree->tour, run->n, sizeof *tree->values,
                                        tree->values, tree->results));
}

BENCHMARK(read_parents, .name = "read-parents",
          .about = "Reads each node's parent without a concurrent read", ON_TOURS) {
    toured_tree tree = make_toured_tree(run);
    bench_measure(run, read_from_parents, &tree);
    bool agrees = true;
    for (size_t node = 1; node < run->n; node++)
        agrees &= tree.results[node] == tree.values[tree.parents[node]];
    bench_expect(run, agrees, "a node did not get its parent's value");
}

static void fold_down(bench *run, void *state) {
    toured_tree *tree = state;
    bench_check(run, rlink_fold_tour_paths(run->context, tree->tour, run->n, RLINK_INT64,
                                           tree->values, RLINK_MIN, tree->results));
}

BENCHMARK(tour_path_fold, .name = "tour-path-fold",
          .about = "Finds 64-bit minima over paths to the root, on a tour", ON_TOURS) {
    toured_tree tree = make_toured_tree(run);
    bench_measure(run, fold_down, &tree);
    expect_path_minima(run, tree.parents, tree.values, tree.results);
}

static void find_ancestors(bench *run, void *state) {
    toured_tree *tree = state;
    bench_check(run, rlink_common_ancestors_on_walk(run->context, tree->walk, tree->depths,
                                                    tree->partners, 2 * run->n, tree->ancestors));
}

BENCHMARK(lca_on_walk, .name = "lca-on-walk",
          .about = "Finds the common ancestors of n random pairs of a tour's steps", ON_TOURS) {
    size_t steps = 2 * run->n;
    toured_tree tree = make_toured_tree(run);
    uint32_t **arrays[] = {&tree.walk, &tree.depths, &tree.partners, &tree.ancestors};
    for (size_t i = 0; i < 4; i++)
        *arrays[i] = BENCH_ARRAY(run, uint32_t, steps);
    const uint32_t *order = bench_permutation(run, steps);
    for (uint32_t i = 0; i < steps; i++) {
        tree.walk[tree.tour[i]] = i % 2 && i > 1 ? tree.parents[i / 2] : i / 2;
        tree.partners[order[i]] = order[i ^ 1];
    }
    // The step that enters a node rises from parent to child, as its depth does.
    for (size_t step = 0; step < steps; step++)
        tree.depths[step] = tree.tour[2 * (size_t)tree.walk[step]];
    bench_measure(run, find_ancestors, &tree);

    rlink_common_ancestors *index;
    uint32_t *others = tree.depths, *expected = tree.partners;
    for (size_t step = 0; step < steps; step++)
        others[step] = tree.walk[tree.partners[step]];
    bench_check(run, rlink_common_ancestors_create(run->context, tree.parents, run->n, &index));
    bench_check(
        run, rlink_common_ancestor_batch(run->context, index, tree.walk, others, steps, expected));
    rlink_common_ancestors_free(index);
    bench_expect(run, !memcmp(tree.ancestors, expected, steps * sizeof *expected),
                 "the ancestors differ from those of the index");
}
