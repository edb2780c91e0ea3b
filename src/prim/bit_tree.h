// An ordered set of integers as a 64-ary tree of bits: each bit above the leaves says that a word
// below it is not empty. The caller keeps a least and a greatest member, so every search ends.
// An operation visits O(log n / log 64) words.
#ifndef RLINK_PRIM_BIT_TREE_H
#define RLINK_PRIM_BIT_TREE_H

#include "prim/array.h"

enum { BIT_TREE_LEVELS = 5 }; // Enough for 2^30 members.

typedef struct bit_tree {
    uint64_t *level[BIT_TREE_LEVELS];
    unsigned height;
} bit_tree;

static inline size_t words_for(size_t bits) { return (bits + 63) / 64; }

static inline bool has_bit(const uint64_t *words, uint32_t bit) {
    // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): no level in use is NULL.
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

// What the word of `bit` holds on one side of it.
// NOLINTBEGIN(clang-analyzer-core.NullDereference): no search climbs past the top.

static inline uint64_t bits_above(const uint64_t *words, uint32_t bit) {
    return words[bit / 64] & ~UINT64_C(1) << bit % 64;
}

static inline uint64_t bits_below(const uint64_t *words, uint32_t bit) {
    return words[bit / 64] & ~(UINT64_MAX << bit % 64);
}

// NOLINTEND(clang-analyzer-core.NullDereference)

// The place of a set bit among the `bits` of word number `word`.

static inline uint32_t lowest_in(uint32_t word, uint64_t bits) {
    return word * 64 + (uint32_t)__builtin_ctzll(bits);
}

static inline uint32_t highest_in(uint32_t word, uint64_t bits) {
    return word * 64 + (63 ^ (uint32_t)__builtin_clzll(bits));
}

// The next leaf that is not empty. In a sparse set it is about as often under the next word as
// under this one, so both are tried without a branch.
static inline uint32_t leaf_above(const bit_tree *tree, uint32_t bit) {
    uint64_t above = bits_above(tree->level[1], bit), is_empty = above == 0;
    above |= tree->level[1][bit / 64 + is_empty] & (0 - is_empty);
    if (__builtin_expect(above != 0, 1))
        return lowest_in(bit / 64 + (uint32_t)is_empty, above);
    unsigned level = 1;
    for (; !(above = bits_above(tree->level[level], bit)); level++)
        bit /= 64;
    for (bit = lowest_in(bit / 64, above); --level > 0;)
        bit = lowest_in(bit, tree->level[level][bit]);
    return bit;
}

static inline uint32_t member_above(const bit_tree *tree, uint32_t bit) {
    uint64_t above = bits_above(tree->level[0], bit);
    if (above)
        return lowest_in(bit / 64, above);
    uint32_t leaf = leaf_above(tree, bit / 64);
    return lowest_in(leaf, tree->level[0][leaf]);
}

static inline uint32_t member_below(const bit_tree *tree, uint32_t bit) {
    unsigned level = 0;
    uint64_t below;
    for (; !(below = bits_below(tree->level[level], bit)); level++)
        bit /= 64;
    for (bit = highest_in(bit / 64, below); level-- > 0;)
        bit = highest_in(bit, tree->level[level][bit]);
    return bit;
}

// The least member that is at least `from`.
static inline uint32_t member_from(const bit_tree *tree, uint32_t from) {
    uint64_t later = tree->level[0][from / 64] >> from % 64;
    return later ? from + (uint32_t)__builtin_ctzll(later) : member_above(tree, from);
}

// These two go through two levels whatever they find, since a branch would be hard to predict.

static inline void insert_member(const bit_tree *tree, uint32_t member) {
    for (unsigned level = 0; level < tree->height; level++, member /= 64) {
        // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): as in has_bit().
        uint64_t before = tree->level[level][member / 64];
        tree->level[level][member / 64] = before | UINT64_C(1) << member % 64;
        if (before && level > 0)
            return;
    }
}

// `member` may be absent.
static inline void erase_member(const bit_tree *tree, uint32_t member) {
    uint64_t is_gone = 1;
    for (unsigned level = 0; level < tree->height && (is_gone || level < 2); level++, member /= 64)
        is_gone = (tree->level[level][member / 64] &= ~(is_gone << member % 64)) == 0;
}

// A set, in scratch, for the integers below `end`. It holds `end` itself, where searches stop.
static inline bit_tree new_bit_tree(rlink_context *context, uint32_t end) {
    size_t leaves = words_for((size_t)end + 1);
    uint64_t *words = SCRATCH(context, uint64_t, bit_tree_words(leaves));
    zero_items(context, words, leaves, sizeof *words);
    bit_tree tree = bit_tree_over(words, leaves);
    insert_member(&tree, end);
    count_steps(context, leaves);
    return tree;
}

#endif
