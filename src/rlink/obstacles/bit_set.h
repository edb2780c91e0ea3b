// What sweeps of light need of a tree of bits. An operation visits O(log n / log 64) words.
#ifndef RLINK_OBSTACLES_BIT_SET_H
#define RLINK_OBSTACLES_BIT_SET_H

#include "geom/bit_tree.h"
#include "prim/array.h"

// Updates go through two levels whatever they find, since a branch there would be hard to predict.

static inline void bits_insert(const bit_tree *tree, uint32_t member) {
    for (unsigned level = 0; level < tree->height; level++, member /= 64) {
        uint64_t before = tree->level[level][member / 64];
        tree->level[level][member / 64] = before | UINT64_C(1) << member % 64;
        if (before && level > 0)
            return;
    }
}

// `member` may be absent.
static inline void bits_erase(const bit_tree *tree, uint32_t member) {
    uint64_t is_gone = 1;
    for (unsigned level = 0; level < tree->height && (is_gone || level < 2); level++, member /= 64)
        is_gone = (tree->level[level][member / 64] &= ~(is_gone << member % 64)) == 0;
}

// The least member that is at least `from`.
static inline uint32_t bits_next(const bit_tree *tree, uint32_t from) {
    uint64_t later = tree->level[0][from / 64] >> from % 64;
    return later ? from + (uint32_t)__builtin_ctzll(later) : member_above(tree, from);
}

// A set, in scratch, for the integers below `end`. It holds `end` itself, where searches stop.
static inline bit_tree new_bit_tree(rlink_context *context, uint32_t end) {
    size_t leaves = words_for((size_t)end + 1);
    uint64_t *words = SCRATCH(context, uint64_t, bit_tree_words(leaves));
    zero_items(context, words, leaves, sizeof *words);
    bit_tree tree = bit_tree_over(words, leaves);
    bits_insert(&tree, end);
    count_steps(context, leaves);
    return tree;
}

#endif
