// What lets the blocks of an array look far to either side without reading a word together.
//
// The blocks are the leaves of a complete binary tree. A walk up that tree would meet the other
// blocks' walks, so each block is given its own copy of what it would find on the way. With blocks
// of about log n items, all those copies take O(n) space and work.
#ifndef RLINK_PRIM_ARRAY_HYPERCUBE_H
#define RLINK_PRIM_ARRAY_HYPERCUBE_H

#include "prim/array/keys.h"

enum { MOST_HEIGHTS = 32 };

// The heights in the tree over `blocks` at which a block can have a sibling.
static inline unsigned heights_over(size_t blocks) { return bit_length(blocks - (blocks > 0)); }

// The height at which two different blocks are in sibling subtrees.
static inline unsigned parting_height(size_t a, size_t b) { return bit_length((a ^ b) >> 1); }

static inline bool is_in_right_half(size_t index, unsigned height) { return index >> height & 1; }

// A key, made distinct from equal ones.
typedef struct distinct_key {
    uint64_t key;
    uint32_t tie;
    uint32_t group; // For the caller's use.
} distinct_key;

#define NO_KEY ((distinct_key){UINT64_MAX, UINT32_MAX, 0})

static inline bool is_below(distinct_key a, distinct_key b) {
    return a.key < b.key || (a.key == b.key && a.tie < b.tie);
}

static inline distinct_key lower_key(distinct_key a, distinct_key b) {
    return is_below(b, a) ? b : a;
}

// Takes the least key of each block. Entry `block * heights + h` of the result, which is in
// scratch, is the least key in the sibling of the block's subtree of height h, or NO_KEY.
distinct_key *sibling_minima(rlink_context *context, const distinct_key *minima, size_t blocks);

#endif
