// The trees that the benchmarks run on.
#ifndef RLINK_BENCH_FORESTS_H
#define RLINK_BENCH_FORESTS_H

#include "bench.h"

#include <rlink/prim/trees.h>

// In `random` a node hangs from any earlier one, and in `deep` from one of the last 16; both are
// then numbered at random. `near` is as `deep`, with numbers that are shuffled only a little. A
// `caterpillar` is a path with a leaf on each node.
#define TREE_FAMILIES "random deep near path star caterpillar"

// The parents in a tree of `run->n` nodes, whose root is node 0.
uint32_t *make_tree(bench *run);

void expect_path_minima(bench *run, const uint32_t *parents, const int64_t *values,
                        const int64_t *minima);

#endif
