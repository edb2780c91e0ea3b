// The sums and minima of keys as operators, for the methods that take any.
#ifndef RLINK_PRIM_TREE_KEY_OPERATORS_H
#define RLINK_PRIM_TREE_KEY_OPERATORS_H

#include "prim/tree/parts.h"

#define ADD_KEYS(a, b) ((a) + (b))
RLINK_DEFINE_COMBINE(add_narrow, uint32_t, ADD_KEYS)
RLINK_DEFINE_COMBINE(add_wide, wide_key, ADD_KEYS)
RLINK_DEFINE_COMBINE(keep_lesser_narrow, uint32_t, lesser)
RLINK_DEFINE_COMBINE(keep_lesser_wide, wide_key, lesser)

static const uint64_t all_ones = UINT64_MAX;

// By fold_kind.
static const rlink_operator key_operators[] = {
    [NARROW_SUM] = {4, NULL, add_narrow, NULL},
    [NARROW_MIN] = {4, &all_ones, keep_lesser_narrow, NULL},
    [WIDE_SUM] = {8, NULL, add_wide, NULL},
    [WIDE_MIN] = {8, &all_ones, keep_lesser_wide, NULL},
};

#endif
