// The primitives on lists and forests, for the library's own use. They trust their input, fail by
// jumping, and give back their scratch. On `pram` they take O(n) work and O(log n) span.
// Lists are then EREW. In a forest, children join their parent's list by a concurrent write, unless
// the caller gives those lists, as to the primitives of tour.h.
//
// Lists are given by `next`, and forests by `parent`, with RLINK_NONE at the ends and roots.
// A cycle where none is allowed fails with RLINK_INVALID_INPUT. No output may overlap an input,
// unless a comment says so.
#ifndef RLINK_PRIM_TREE_H
#define RLINK_PRIM_TREE_H

#include "prim/runtime.h"

#include <rlink/prim/generic.h>

// Lists

// Finds how many items come before each in its list, and the list's first, unless `heads` is NULL.
void rank_lists(rlink_context *context, const uint32_t *next, size_t count, uint32_t *ranks,
                uint32_t *heads);

// Combines the values from the head of each item's list to the item itself, both included.
// `results` may be `values`.
void fold_lists(rlink_context *context, const uint32_t *next, rlink_type type, const void *values,
                size_t count, rlink_operation operation, void *results);
void fold_lists_with(rlink_context *context, const rlink_operator *op, const uint32_t *next,
                     const void *values, size_t count, void *results);

// For a permutation, finds the least item of each item's cycle, and the steps from there to it.
void rank_cycles(rlink_context *context, const uint32_t *next, size_t count, uint32_t *ranks,
                 uint32_t *leaders);

// For a permutation, finds the least key on each item's cycle. No key is RLINK_NONE.
void cycle_minima(rlink_context *context, const uint32_t *next, const uint32_t *keys, size_t count,
                  uint32_t *minima);

// Forests. These are fastest where parents are near their children in index, on either side.

// A root has depth 0.
void forest_depths(rlink_context *context, const uint32_t *parent, size_t count, uint32_t *depths);
void forest_roots(rlink_context *context, const uint32_t *parent, size_t count, uint32_t *roots);

// As those two, given siblings as for tour_of(). Then `pram` is EREW.
void depths_by_lists(rlink_context *context, const uint32_t *parent, const uint32_t *next_sibling,
                     size_t count, uint32_t *depths);
void roots_by_lists(rlink_context *context, const uint32_t *parent, const uint32_t *next_sibling,
                    size_t count, uint32_t *roots);

// Combines the values from each node to its root, both included. `results` may be `values`.
// Integer sums wrap around. Doubles are added in fixed point, so that the order does not matter,
// at the cost of one fold for every 40 or so binary places that they span.
void fold_paths(rlink_context *context, const uint32_t *parent, rlink_type type, const void *values,
                size_t count, rlink_operation operation, void *results);

// As fold_paths(), over each node and its descendants. In parallel this needs an Euler tour.
void fold_subtrees(rlink_context *context, const uint32_t *parent, rlink_type type,
                   const void *values, size_t count, rlink_operation operation, void *results);

// As rlink_jump_pointers(), in O(n log n) work. It is EREW on lists, and CREW on other forests.
void jump_pointers(rlink_context *context, const rlink_operator *op, const uint32_t *parents,
                   const void *values, size_t count, uint32_t *roots, void *results);

// Directs the edges, of which the i-th joins ends[2i] and ends[2i + 1]. One tree hangs from `root`,
// and every other from its least node. `next_ends` links the places in `ends` that name one node
// into a list, which makes `pram` EREW, or else is NULL.
void root_forest(rlink_context *context, const uint32_t *ends, const uint32_t *next_ends,
                 size_t edge_count, size_t count, uint32_t root, uint32_t *parent);

// Ancestors. An index is in kept memory, and copies what it needs.

typedef struct lca_index {
    const struct lca_node *nodes;
    const uint64_t *above_paths;
} lca_index;

lca_index kept_lca_index(rlink_context *context, const uint32_t *parent, size_t count);

// The lowest common ancestor, or RLINK_NONE for nodes of different trees. Constant time.
uint32_t lowest_common_ancestor(const lca_index *index, uint32_t a, uint32_t b);

// The same for each pair. The queries' cache misses overlap. For loop bodies.
void lowest_common_ancestors(const lca_index *index, const uint32_t *firsts,
                             const uint32_t *seconds, size_t count, uint32_t *results);

// The forest is cut into paths that each follow the deepest child (Bender and Farach-Colton). A
// path of LONG_PATH nodes or more has a ladder: its nodes and as many above, by depth. A jump from
// its top by a power of two lands on a ladder that reaches as far again.
enum { LONG_PATH = 16 };

typedef struct level_node {
    uint32_t parent;
    uint32_t path;       // The first long one on the way up.
    uint32_t below_path; // One more than the depth at which the way joins it, or 0 if none does.
} level_node;

// A path's row. Ladders are given by where their entry for depth 0 would be, modulo 2^32.
enum { ROW_TOP_DEPTH, ROW_LADDER, ROW_JUMPS };

typedef struct level_index {
    const uint32_t *depths; // Of each node, for the caller's use too.
    const level_node *nodes;
    const uint32_t *rows, *ladders;
    size_t row_size;
} level_index;

level_index kept_level_index(rlink_context *context, const uint32_t *parent, size_t count);

static inline const uint32_t *rung_above(const level_index *index, uint32_t node, uint32_t depth) {
    const uint32_t *row = index->rows + index->nodes[node].path * index->row_size;
    uint32_t rise = row[ROW_TOP_DEPTH] > depth ? row[ROW_TOP_DEPTH] - depth : 0;
    uint32_t entry = row[ROW_LADDER + 31 - __builtin_clz(2 * rise + 1)] + depth;
    return &index->ladders[entry];
}

// The ancestor of `node` at `depth`, which is at most the node's own. Constant time.
static inline uint32_t level_ancestor(const level_index *index, uint32_t node, uint32_t depth) {
    if (depth < index->nodes[node].below_path)
        return *rung_above(index, node, depth);
    for (uint32_t at = index->depths[node]; at > depth; at--)
        node = index->nodes[node].parent;
    return node;
}

// Replaces each of `nodes` by its ancestor at the matching depth, or by RLINK_NONE if it is not
// that deep. The queries' cache misses overlap. For loop bodies.
void level_ancestors(const level_index *index, uint32_t *nodes, const uint32_t *depths,
                     size_t count);

#endif
