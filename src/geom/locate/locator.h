// The search structure for point location: O(n) space and O(log n) per point, at worst.
//
// Each map has an interval tree over its ranks. A slab rests at the highest node whose line cuts
// it, so the slabs of one node lie side by side, and the only one that can hold a point is the
// last to begin to its left. To find that one without a search at every node, the tree is stored
// as a wavelet matrix. All slabs enter in order from left to right, and each level notes the fate
// of every slab that reaches it. Counting the slabs of one fate then carries the point's place in
// the order to the next level.
//
// Nodes are numbered in order: gap g is the leaf 2g + 1, and a node's number ends in as many zero
// bits as it is high. A level covers three heights, and a fate is a node of that little tree,
// from 1 to 15. At the even ones a slab rests, and through the odd ones it sinks to the next level.
//
// The two maps share the levels, and so are built side by side. The vertical one's slabs enter
// last.
#ifndef RLINK_GEOM_LOCATE_LOCATOR_H
#define RLINK_GEOM_LOCATE_LOCATOR_H

#include "geom/locate.h"

enum { HEIGHTS = 3, FATE_BITS = HEIGHTS + 1, FATES = 1 << FATE_BITS, MOST_LEVELS = 10 };
enum { GROUP = 64, FANOUT = 8, MOST_TIERS = 10 };

// A level sorts its slabs by fate, the odd ones first.
typedef struct slab_group {
    uint64_t fate_bits[FATE_BITS];
    uint32_t sorted_place[FATES]; // Where this group's slabs of each fate begin in that order.
} slab_group;

// A slab whose left wall is known to be left of the point. rank_shift() is added to its ranks.
typedef struct resting_slab {
    uint32_t high, begin, end, index;
} resting_slab;

typedef struct tree_level {
    const slab_group *groups;
    uint32_t sinking_count;
    const resting_slab *resting; // The rest of the sorted order.
    // By axis and height in the level: no slab there covers a leaf this far from its node.
    uint32_t reach[2][HEIGHTS + 1];
} tree_level;

// A search tree for gap_of(). Tier t has, for the last of every FANOUT^(t + 1) ranks, the least
// level that is above it.
typedef struct gap_tree {
    const double *tiers[MOST_TIERS];
    unsigned tier_count;
} gap_tree;

struct locator {
    const rlink_region *region;
    gap_tree gaps[2];
    const uint32_t *slabs_left_of[2]; // By axis, and by gap between walls.
    tree_level levels[MOST_LEVELS];   // Level l is over the nodes of height 3l.
    unsigned top, bottom;             // No slab reaches the levels under `bottom`.
};

// Keeps a slab of one map from matching a point in the other.
static inline uint32_t rank_shift(uint32_t edge_count, int axis) {
    return (uint32_t)axis * edge_count;
}

static inline uint32_t leaf_of(uint32_t gap) { return 2 * gap + 1; }

static inline uint32_t node_above(uint32_t leaf, unsigned height) {
    return (leaf >> height | 1) << height;
}

// In the sorted order, the place after the slabs of this fate that come before `position`.
static inline uint32_t sorted_place(const slab_group *groups, uint32_t position, uint32_t fate) {
    const slab_group *group = &groups[position / GROUP];
    uint64_t same = (UINT64_C(1) << position % GROUP) - 1;
    for (unsigned bit = 0; bit < FATE_BITS; bit++)
        same &= group->fate_bits[bit] ^ ((uint64_t)(fate >> bit & 1) - 1);
    // Counting by hand is quicker than a call where the compiler may not assume the instruction.
    same -= same >> 1 & 0x5555555555555555;
    same = (same & 0x3333333333333333) + (same >> 2 & 0x3333333333333333);
    same = ((same + (same >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101;
    return group->sorted_place[fate] + (uint32_t)(same >> 56);
}

#endif
