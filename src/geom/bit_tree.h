// An ordered set of integers as a 64-ary tree of bits: each bit above the leaves says that a word
// below it is not empty. The caller keeps a least and a greatest member, so every search ends.
#ifndef RLINK_GEOM_BIT_TREE_H
#define RLINK_GEOM_BIT_TREE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { BIT_TREE_LEVELS = 5 }; // Enough for 2^30 members.

typedef struct bit_tree {
    uint64_t *level[BIT_TREE_LEVELS];
    unsigned height;
} bit_tree;

static inline size_t words_for(size_t bits) { return (bits + 63) / 64; }

static inline bool has_bit(const uint64_t *words, uint32_t bit) {
    return words[bit / 64] >> bit % 64 & 1;
}

// Room for a tree with this many words of leaves, in whole cache lines.
static inline size_t bit_tree_words(size_t leaves) {
    return (leaves + leaves / 63 + BIT_TREE_LEVELS + 7) / 8 * 8;
}

// Builds the tree over the leaves at the start of `words`.
static inline bit_tree bit_tree_over(uint64_t *words, size_t leaves) {
    bit_tree tree = {{words}, 1};
    for (size_t count = leaves; count > 1 || tree.height < 2; count = words_for(count)) {
        const uint64_t *below = tree.level[tree.height - 1];
        uint64_t *above = tree.level[tree.height] = tree.level[tree.height - 1] + count;
        tree.height++;
        for (size_t word = 0; word < words_for(count); word++)
            above[word] = 0;
        for (size_t word = 0; word < count; word++)
            above[word / 64] |= (uint64_t)(below[word] != 0) << word % 64;
    }
    return tree;
}

// With `changed` 1, adds `member` if it is absent and otherwise removes it. With 0, does nothing.
static inline void toggle_member(const bit_tree *tree, uint32_t member, uint64_t changed) {
    // Whether a leaf fills or empties cannot be predicted, but higher up that is seldom.
    for (unsigned level = 0; level < 2 || (changed && level < tree->height);
         level++, member /= 64) {
        uint64_t before = tree->level[level][member / 64], after = before ^ changed << member % 64;
        tree->level[level][member / 64] = after;
        changed = (before == 0) ^ (after == 0);
    }
}

static inline uint32_t member_above(const bit_tree *tree, uint32_t bit) {
    unsigned level = 0;
    uint64_t above;
    for (; !(above = tree->level[level][bit / 64] & ~UINT64_C(1) << bit % 64); level++)
        bit /= 64;
    bit = bit / 64 * 64 + (uint32_t)__builtin_ctzll(above);
    while (level-- > 0)
        bit = bit * 64 + (uint32_t)__builtin_ctzll(tree->level[level][bit]);
    return bit;
}

static inline uint32_t member_below(const bit_tree *tree, uint32_t bit) {
    unsigned level = 0;
    uint64_t below;
    for (; !(below = tree->level[level][bit / 64] & ~(UINT64_MAX << bit % 64)); level++)
        bit /= 64;
    bit = bit / 64 * 64 + 63 - (uint32_t)__builtin_clzll(below);
    while (level-- > 0)
        bit = bit * 64 + 63 - (uint32_t)__builtin_clzll(tree->level[level][bit]);
    return bit;
}

#endif
