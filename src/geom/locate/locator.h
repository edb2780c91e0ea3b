// The search structure for point location: O(n) space and O(log n) per point, at worst.
//
// Each map has an interval tree over its ranks. A slab rests at the highest node whose line cuts
// it, so the slabs of one node lie side by side, and the only one that can hold a point is the
// last to begin to its left. To find that one without a search at every node, the tree is stored
// as a wavelet matrix: all slabs enter in order from left to right, and each level keeps two bits
// for every slab that reaches it, saying whether it rests there, goes below or goes above.
// Counting those bits carries the point's place in the order from one level to the next.
#ifndef RLINK_GEOM_LOCATE_LOCATOR_H
#define RLINK_GEOM_LOCATE_LOCATOR_H

#include "geom/locate.h"

enum { GROUP = 32, MOST_LEVELS = 30, FANOUT = 8, MOST_TIERS = 10 };

// Numbers of slabs, or bits for a group of them.
typedef struct fates {
    uint32_t rest, above;
} fates;

typedef struct slab_group {
    fates bits, before;
} slab_group;

// A slab whose left wall is known to be left of the point.
typedef struct resting_slab {
    uint32_t high, begin, end, index;
} resting_slab;

// Nodes are numbered in order: gap g is the leaf 2g + 1, and a node at `height` ends in that many
// zero bits.
typedef struct tree_level {
    const slab_group *groups;
    const resting_slab *resting;
    uint32_t below_count;   // In the next level, these come before those that go above.
    _Atomic uint32_t reach; // No slab that rests here covers a leaf this far from its node.
} tree_level;

typedef struct map_locator {
    const uint32_t *slabs_left_of;  // By gap between walls.
    tree_level levels[MOST_LEVELS]; // By height.
    unsigned top, bottom;           // No slab reaches the levels under `bottom`.

    // A search tree for gap_of(). Tier t has, for the last of every FANOUT^(t + 1) ranks, the
    // least level that is above it.
    const double *tiers[MOST_TIERS];
    unsigned tier_count;
} map_locator;

struct locator {
    const rlink_region *region;
    map_locator maps[2];
};

static inline uint32_t leaf_of(uint32_t gap) { return 2 * gap + 1; }

static inline uint32_t node_above(uint32_t leaf, unsigned height) {
    return (leaf >> height | 1) << height;
}

// How many of the slabs before `position` rest at this level, and how many go above.
static inline fates fates_before(const slab_group *groups, uint32_t position) {
    slab_group group = groups[position / GROUP];
    uint32_t mask = (UINT32_C(1) << position % GROUP) - 1;
    // Both counts at once, since the x86-64 baseline has no instruction for it.
    uint64_t bits = (uint64_t)(group.bits.above & mask) << 32 | (group.bits.rest & mask);
    bits -= bits >> 1 & 0x5555555555555555;
    bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
    bits = ((bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x01010101;
    return (fates){group.before.rest + (uint32_t)(bits >> 24 & 0xff),
                   group.before.above + (uint32_t)(bits >> 56)};
}

#endif
