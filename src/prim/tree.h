// The primitives on lists and forests, for the library's own use. They trust their input, fail by
// jumping, and give back their scratch. On `pram` they take O(n) work and O(log n) span, expected.
//
// Lists are given by `next`, and forests by `parent`, with RLINK_NONE at the ends and roots.
// A cycle where none is allowed fails with RLINK_INVALID_INPUT. No output may overlap an input,
// unless a comment says so.
#ifndef RLINK_PRIM_TREE_H
#define RLINK_PRIM_TREE_H

#include "prim/runtime.h"

#include <rlink/prim/arrays.h>

// Lists

// Finds how many items come before each in its list, and the list's first, unless `heads` is NULL.
void rank_lists(rlink_context *context, const uint32_t *next, size_t count, uint32_t *ranks,
                uint32_t *heads);

// Combines the values from the head of each item's list to the item itself, both included.
// `results` may be `values`.
void fold_lists(rlink_context *context, const uint32_t *next, rlink_type type, const void *values,
                size_t count, rlink_operation operation, void *results);

// For a permutation, finds the least item of each item's cycle, and the steps from there to it.
void rank_cycles(rlink_context *context, const uint32_t *next, size_t count, uint32_t *ranks,
                 uint32_t *leaders);

// Forests. These are fastest where parents are near their children in index, on either side.

// A root has depth 0.
void forest_depths(rlink_context *context, const uint32_t *parent, size_t count, uint32_t *depths);
void forest_roots(rlink_context *context, const uint32_t *parent, size_t count, uint32_t *roots);

// Combines the values from each node to its root, both included. `results` may be `values`.
// Integer sums wrap around. Doubles must be finite to be added, and are added in fixed point, so
// that the order does not matter.
void fold_paths(rlink_context *context, const uint32_t *parent, rlink_type type, const void *values,
                size_t count, rlink_operation operation, void *results);

// As fold_paths(), over each node and its descendants. This needs an Euler tour and costs more.
void fold_subtrees(rlink_context *context, const uint32_t *parent, rlink_type type,
                   const void *values, size_t count, rlink_operation operation, void *results);

// Where to put what an Euler tour finds. Any may be NULL.
typedef struct tour_numbers {
    uint32_t *depths, *preorder, *postorder, *sizes;
} tour_numbers;

// Roots, and the children of each node, are visited in order of index.
void tour_forest(rlink_context *context, const uint32_t *parent, size_t count,
                 tour_numbers numbers);

// Directs the edges, of which the i-th joins ends[2i] and ends[2i + 1]. One tree hangs from `root`,
// and every other from its least node.
void root_forest(rlink_context *context, const uint32_t *ends, size_t edge_count, size_t count,
                 uint32_t root, uint32_t *parent);

// Ancestors. An index stays in the caller's scratch, or in kept memory, and copies what it needs.

typedef struct lca_index {
    const uint32_t *parent, *depths;
} lca_index;

lca_index scratch_lca_index(rlink_context *context, const uint32_t *parent, size_t count);
lca_index kept_lca_index(rlink_context *context, const uint32_t *parent, size_t count);

// RLINK_NONE if the nodes are in different trees. Constant time.
static inline uint32_t lowest_common_ancestor(const lca_index *index, uint32_t a, uint32_t b) {
    while (a != b && a != RLINK_NONE && b != RLINK_NONE)
        if (index->depths[a] > index->depths[b])
            a = index->parent[a];
        else
            b = index->parent[b];
    return a == b ? a : RLINK_NONE;
}

typedef struct level_index {
    const uint32_t *depths; // Of each node, for the caller's use too.
    const uint32_t *parent;
} level_index;

level_index scratch_level_index(rlink_context *context, const uint32_t *parent, size_t count);
level_index kept_level_index(rlink_context *context, const uint32_t *parent, size_t count);

// The ancestor of `node` at `depth`, which is at most the node's own. Constant time.
static inline uint32_t level_ancestor(const level_index *index, uint32_t node, uint32_t depth) {
    while (index->depths[node] > depth)
        node = index->parent[node];
    return node;
}

#endif
