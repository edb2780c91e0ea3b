// The link distance from a source to every slab.
//
// A path of k links is a chain of k slabs in which each crosses the next. The slabs that cross a
// given one form a path in the other map's tree, and distance never falls on the way out from the
// source. So the best slab to come from is the top of that path, and these choices form a
// breadth-first forest, in which counting links is measuring depth.
#ifndef RLINK_LMS_FOREST_H
#define RLINK_LMS_FOREST_H

#include "prim/tour.h"
#include "rlink/chain.h"
#include "rlink/lms/slab_tree.h"

// As nodes, slabs of both axes alternate, which keeps neighbors near each other in memory.
static inline uint32_t node_of(int axis, uint32_t index) { return 2 * index + (uint32_t)axis; }
static inline int axis_of(uint32_t node) { return (int)(node & 1); }
static inline uint32_t index_of(uint32_t node) { return node >> 1; }

// What an Euler tour tells of a forest, by node.
typedef struct numbered_forest {
    size_t count;
    uint32_t *depths, *preorder, *sizes;
} numbered_forest;

typedef struct link_forest {
    const rlink_region *region;
    source_place source;
    // By axis and slab: of the slabs that cross it, the nearest to the low end of the source.
    uint32_t *nearest[2];
    // By axis and slab: the fewest links from the source whose last runs along the slab.
    // Those that the source touches have 1, and any other has one more than its `nearest`.
    uint32_t *links[2];
    numbered_forest numbers; // Only from Algorithm 1. Its roots are the slabs with 1 link.
} link_forest;

// Whether a slab at right angles to the source touches it, given the slab's `nearest`.
static inline bool touches_source(const source_place *source, const slab *crossing,
                                  uint32_t nearest) {
    int across = !source->axis;
    return nearest == source->low.slab[source->axis] &&
           crossing->begin < source->high.gap[across] && source->low.gap[across] <= crossing->end;
}

// The path of slabs that cross a slab, from the one along its low wall to that along its high one.
static inline crossing_path crossings_of(const rlink_region *region, int axis, uint32_t index) {
    const slab *crossed = &region->maps[axis].slabs[index];
    const slab_map *other = &region->maps[!axis];
    return (crossing_path){inner_slab(other, crossed->low), inner_slab(other, crossed->high)};
}

// Whether the boundary comes to `piece` between a slab's high wall and its low one.
static inline bool follows_high(slab_pieces own, uint32_t piece) {
    return piece - own.high < own.low - own.high;
}

// Whether another slab of the same map lies beyond the `end` of a slab, and not its `begin`.
static inline bool lies_past_end(const slab_map *map, int axis, uint32_t index, uint32_t other) {
    return follows_high(map->pieces[index], map->pieces[other].low) == (axis == HORIZONTAL);
}

// The distance to a point, and the axis of the link that ends there. From the point's slab of that
// axis, `nearest` leads back to the source.
typedef struct arrival {
    uint32_t links;
    int axis;
} arrival;

// Takes the links of the point's two slabs: that parallel to the source, and that across it.
static inline arrival arrival_by(const source_place *source, rlink_point point, uint32_t by_along,
                                 uint32_t by_across) {
    int along = source->axis, across = !along;
    uint32_t least = by_along < by_across ? by_along : by_across;
    if (least > 1)
        return (arrival){least, by_along < by_across ? along : across};

    // A first link cannot slide in its slab as later ones can, because it must touch the source.
    bool straight_along = by_along == 1 && is_in_line(source, point, along);
    bool straight_across = by_across == 1 && is_in_line(source, point, across);
    if (straight_along || straight_across)
        return (arrival){!(straight_along && straight_across), straight_along ? along : across};
    return (arrival){2, by_along == 1 ? across : along};
}

static inline arrival arrival_at(const link_forest *forest, rlink_point point,
                                 const uint32_t slabs[2]) {
    int along = forest->source.axis;
    return arrival_by(&forest->source, point, forest->links[along][slabs[along]],
                      forest->links[!along][slabs[!along]]);
}

// Lists of children, by node.
typedef struct child_lists {
    uint32_t *parent, *next_sibling;
} child_lists;

// The forest's lists, in the caller's scratch. It reads only `nearest` and the source.
child_lists list_children(rlink_context *context, const link_forest *forest);

// Fills in those arrays of `forest` that are not NULL.
void number_by_tour(rlink_context *context, child_lists lists, const numbered_forest *forest);

// Finds a path in the forest, on the calling thread: the node that is k steps above `start`, for
// each k below `count`, puts its slab at slabs[k * stride].
void follow_forest(const link_forest *forest, uint32_t start, uint32_t count, uint32_t *slabs,
                   ptrdiff_t stride);

// As follow_forest(). In a forest with `numbers`, a path of more than log n slabs takes O(n) work
// and O(1) span instead.
void climb_forest(rlink_context *context, const link_forest *forest, uint32_t start, uint32_t count,
                  uint32_t *slabs, ptrdiff_t stride);

#endif
