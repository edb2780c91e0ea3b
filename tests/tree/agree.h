// Each of these runs primitives on a seeded input and compares them with plain loops. It returns
// the name of the first result that differs, or NULL.
#ifndef RLINK_TESTS_TREE_AGREE_H
#define RLINK_TESTS_TREE_AGREE_H

#include "tree/shapes.h"

typedef const char *comparison(rlink_context *context, size_t count, uint64_t seed);

comparison compare_lists, compare_cycles, compare_roots, compare_rooting, compare_tour,
    compare_folds, compare_on_tours, compare_walks, compare_common_ancestors,
    compare_level_ancestors;

#endif
