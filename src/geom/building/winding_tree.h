// The winding numbers along a sweep line, as a 64-ary tree over the columns where they change.
//
// It does the work of the segment tree of Lipski and Preparata (1980): a node knows the range of
// winding numbers below it, so a search passes over all that lie deep inside or far outside.
#ifndef RLINK_GEOM_BUILDING_WINDING_TREE_H
#define RLINK_GEOM_BUILDING_WINDING_TREE_H

#include <stddef.h>
#include <stdint.h>

enum { WINDING_TREE_LEVELS = 5 }; // Enough for 2^30 columns.

// All numbers count from the winding number at the node's left end.
typedef struct winding_node {
    uint64_t children; // A bit for each under which the winding number changes.
    int32_t sum, least, most;
} winding_node;

typedef struct winding_tree {
    int32_t *change; // By column: the winding number on its right less that on its left.
    winding_node *level[WINDING_TREE_LEVELS];
    unsigned height;
} winding_tree;

static inline size_t winding_nodes_for(size_t columns) {
    return columns / 63 + WINDING_TREE_LEVELS;
}

// The empty tree, in arrays that are zeroed.
static inline winding_tree winding_tree_over(int32_t *change, winding_node *nodes, size_t columns) {
    winding_tree tree = {.change = change};
    do {
        columns = (columns + 63) / 64;
        tree.level[tree.height++] = nodes;
        nodes += columns;
    } while (columns > 1);
    return tree;
}

static inline uint32_t first_child(uint32_t node, uint64_t children) {
    return node * 64 + (uint32_t)__builtin_ctzll(children);
}

// Returns its steps.
static inline size_t sum_up_children(const winding_tree *tree, unsigned level, uint32_t index) {
    winding_node *node = &tree->level[level][index];
    int32_t sum = 0, least = 0, most = 0;
    size_t steps = 0;
    for (uint64_t rest = node->children; rest; rest &= rest - 1, steps++) {
        uint32_t at = first_child(index, rest);
        winding_node child =
            level > 0 ? tree->level[level - 1][at]
                      : (winding_node){0, tree->change[at], tree->change[at], tree->change[at]};
        least = sum + child.least < least ? sum + child.least : least;
        most = sum + child.most > most ? sum + child.most : most;
        sum += child.sum;
    }
    *node = (winding_node){node->children, sum, least, most};
    return steps;
}

// Adds `amount` to the winding numbers right of `column`, and returns its steps.
static inline size_t add_winding(const winding_tree *tree, uint32_t column, int32_t amount) {
    uint64_t changes = (tree->change[column] += amount) != 0;
    size_t steps = 1;
    for (uint32_t level = 0, child = column;; level++, child /= 64) {
        winding_node *node = &tree->level[level][child / 64];
        node->children = (node->children & ~(UINT64_C(1) << child % 64)) | changes << child % 64;
        // No search asks about the root.
        if (level + 1 == tree->height)
            return steps;
        changes = node->children != 0;
        steps += sum_up_children(tree, level, child / 64);
    }
}

#endif
