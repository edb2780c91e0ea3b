// A set of small integers as a 64-ary tree of bits. An operation visits O(log n / log 64) words.
#ifndef RLINK_OBSTACLES_BIT_TREE_H
#define RLINK_OBSTACLES_BIT_TREE_H

#include "prim/array.h"

enum { BIT_TREE_MAX_DEPTH = 6 };

// It always holds `end`, past its true members, so that every search for a member finds one.
typedef struct bit_tree {
    uint64_t *rows[BIT_TREE_MAX_DEPTH]; // A bit is set where a word of the row before is not 0.
    unsigned depth;
    uint32_t end;
} bit_tree;

static inline void bits_insert(const bit_tree *tree, uint32_t member) {
    for (unsigned row = 0, depth = tree->depth; row < depth; row++, member /= 64)
        tree->rows[row][member / 64] |= UINT64_C(1) << member % 64;
}

// Erases the members that `mask` picks from one word of the first row.
static inline void bits_erase_masked(const bit_tree *tree, uint32_t word, uint64_t mask) {
    for (unsigned row = 0, depth = tree->depth; row < depth; row++, word /= 64) {
        uint64_t rest = tree->rows[row][word] &= ~mask;
        mask = (uint64_t)(rest == 0) << word % 64;
    }
}

static inline void bits_erase(const bit_tree *tree, uint32_t member) {
    bits_erase_masked(tree, member / 64, UINT64_C(1) << member % 64);
}

// The least member that is at least `from`, which is at most `end`.
static inline uint32_t bits_next(const bit_tree *tree, uint32_t from) {
    unsigned row = 0;
    uint64_t later;
    while ((later = tree->rows[row][from / 64] >> from % 64) == 0) {
        from = from / 64 + 1;
        row++;
    }
    from += (uint32_t)__builtin_ctzll(later);
    while (row-- > 0)
        from = from * 64 + (uint32_t)__builtin_ctzll(tree->rows[row][from]);
    return from;
}

// An empty set with room for the integers below `end`, in scratch.
static inline bit_tree new_bit_tree(rlink_context *context, uint32_t end) {
    bit_tree tree = {.end = end};
    size_t words = (size_t)end + 1;
    do {
        words = (words + 63) / 64;
        tree.rows[tree.depth] = SCRATCH(context, uint64_t, words);
        zero_items(context, tree.rows[tree.depth++], words, sizeof(uint64_t));
    } while (words > 1);
    bits_insert(&tree, end);
    return tree;
}

#endif
