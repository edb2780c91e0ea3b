// Passes over a whole tree of slabs, which overlap their cache misses and may read concurrently.
#ifndef RLINK_SIMPLE_TREE_PASSES_H
#define RLINK_SIMPLE_TREE_PASSES_H

#include "rlink/lms/slab_tree.h"

// As common_ancestor() for up to ANCESTOR_BATCH paths. It works in stages that have no branch to
// mispredict, so that cache misses overlap.
enum { ANCESTOR_BATCH = 256 };
void common_ancestors(const slab_tree *tree, const crossing_path *paths, size_t count,
                      uint32_t *tops);

// Writes tree_parent() of every slab.
void find_tree_parents(rlink_context *context, const slab_tree *tree, uint32_t *parents);

// By a prefix sum over the tour.
void find_tree_depths(rlink_context *context, const slab_tree *tree, const uint32_t *parents,
                      uint32_t *depths);

#endif
