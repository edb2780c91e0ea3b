// The slabs of one map of a simple polygon, as a rooted tree.
//
// At each chord, the inner slab is adjacent to the one or two outer ones. The boundary passes each
// slab twice, and between the two passes it goes round all that lies beyond the slab. So the walk
// along the boundary is the Euler tour, and rooting the tree only chooses where the walk starts.
#ifndef RLINK_LMS_SLAB_TREE_H
#define RLINK_LMS_SLAB_TREE_H

#include "geom/region.h"
#include "prim/array.h"

typedef struct slab_tree {
    const slab_map *map;
    // From the map, so that a loop need not read it.
    const uint32_t *piece_slab;
    const slab_pieces *pieces;
    int axis;
    uint32_t root;
    // The tour starts at this piece of the root, and goes round the root's `begin` side first.
    uint32_t start;
    uint32_t length;       // Of the tour, in pieces.
    range_minima openings; // By position in the tour: where the slab of that piece opens.
} slab_tree;

// A tree that takes no memory and O(1) work, fit for all but common_ancestor().
slab_tree root_tour(const rlink_region *region, int axis, uint32_t root);

// A whole tree. Work O(n), span O(log n).
slab_tree build_slab_tree(rlink_context *context, const rlink_region *region, int axis,
                          uint32_t root, array_source *allocate);

// How many items of `part`, from `first` on, go into one batch of at most `limit`.
static inline size_t batch_size(block part, size_t first, size_t limit) {
    return part.end - first < limit ? part.end - first : limit;
}

// The positions of a slab's two pieces in the tour.
typedef struct visit {
    uint32_t open, close;
} visit;

static inline uint32_t tour_position(const slab_tree *tree, uint32_t piece) {
    return piece - tree->start + (piece < tree->start ? tree->length : 0);
}

// `position` may be the tour's length, which is its start again.
static inline uint32_t slab_at(const slab_tree *tree, uint32_t position) {
    uint32_t piece = position + tree->start;
    return tree->piece_slab[piece - (piece >= tree->length ? tree->length : 0)];
}

static inline visit visit_of(const slab_tree *tree, uint32_t index) {
    slab_pieces pieces = tree->pieces[index];
    uint32_t low = tour_position(tree, pieces.low), high = tour_position(tree, pieces.high);
    return (visit){low < high ? low : high, low < high ? high : low};
}

// Whether every path from the root to the slab that opens at `position` starts in `outer`, ends
// in it, or runs through it from one chord to the other. The tree has one more kind of ancestor:
// the inner slab of a chord at which the path turns back.
static inline bool encloses(visit outer, uint32_t position) {
    return (outer.open == 0) | ((outer.open <= position) & (position < outer.close));
}

// Whether the way from the root enters a slab at its `begin` chord. False for the root.
static inline bool is_entered_at_begin(const slab_tree *tree, uint32_t index) {
    slab_pieces pieces = tree->pieces[index];
    bool opens_high = tour_position(tree, pieces.high) < tour_position(tree, pieces.low);
    return opens_high == (tree->axis == HORIZONTAL);
}

// The rank of the chord at which the way from the root enters a slab other than the root.
static inline uint32_t entry_rank(const slab_tree *tree, uint32_t index) {
    const slab *entered = &tree->map->slabs[index];
    return choose(is_entered_at_begin(tree, index), entered->begin, entered->end);
}

// RLINK_NONE for the root.
static inline uint32_t tree_parent(const slab_tree *tree, uint32_t index) {
    if (index == tree->root)
        return RLINK_NONE;
    visit own = visit_of(tree, index);
    uint32_t before = slab_at(tree, own.open - 1), after = slab_at(tree, own.close + 1);
    // Up to three slabs meet at the chord. The inner one is the widest, and the others' neighbor.
    const slab *slabs = tree->map->slabs;
    uint32_t width = slabs[index].high - slabs[index].low;
    uint32_t width_before = slabs[before].high - slabs[before].low;
    uint32_t width_after = slabs[after].high - slabs[after].low;
    bool is_inner = (width > width_before) & (width > width_after);
    bool comes_from_before = encloses(visit_of(tree, before), own.open);
    return choose(choose(is_inner, comes_from_before, width_before > width_after), before, after);
}

// The lowest common ancestor, in constant time.
static inline uint32_t common_ancestor(const slab_tree *tree, uint32_t a, uint32_t b) {
    visit at_a = visit_of(tree, a), at_b = visit_of(tree, b);
    bool a_first = at_a.open < at_b.open;
    uint32_t close = a_first ? at_a.close : at_b.close, open = a_first ? at_b.open : at_a.open;
    if (open < close)
        return a_first ? a : b;
    // The ways to the two part at the chord where the highest slab that closes between is entered.
    uint32_t highest = slab_at(tree, range_min(&tree->openings, close, open));
    return highest == tree->root ? highest : inner_slab(tree->map, entry_rank(tree, highest));
}

// A path in a tree, by its ends.
typedef struct crossing_path {
    uint32_t low, high;
} crossing_path;

// The slab on the path from `a` to `b` that is nearest to `target`, in constant time.
static inline uint32_t nearest_on_path(const slab_tree *tree, uint32_t a, uint32_t b,
                                       uint32_t target) {
    // Two of the three ancestors are the same, and the third is the answer.
    return common_ancestor(tree, a, b) ^ common_ancestor(tree, a, target) ^
           common_ancestor(tree, b, target);
}

#endif
