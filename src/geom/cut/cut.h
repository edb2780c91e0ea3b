// What the steps of the cutting theorem share.
#ifndef RLINK_GEOM_CUT_H
#define RLINK_GEOM_CUT_H

#include "geom/region.h"

typedef struct weighted_vertices {
    const rlink_point *points; // On a grid, the center of the free cell in or around each corner.
    const uint32_t *slabs;     // The horizontal one that holds each, or that its edge bounds.
    const double *weights;     // NULL if all are 1.
    double heaviest;           // 0 if all count alike.
} weighted_vertices;

// Fails, naming its position, if a weight is missing, spare, negative or not finite.
// In the caller's scratch.
weighted_vertices weigh_vertices(rlink_context *context, const rlink_region *region,
                                 const double *weights, size_t weight_count);

// Choices are made on these, whose sums are exact in any order and cannot overflow. Rounding moves
// at most 1/16 of the total, which is less than the gap between 2/3 and 3/4.
static inline uint64_t whole_weight(const weighted_vertices *vertices, size_t vertex) {
    if (vertices->heaviest == 0)
        return 1;
    return (uint64_t)(vertices->weights[vertex] / vertices->heaviest * 0x1p33);
}

// The horizontal edge that a vertex at height `y` lies on, or RLINK_NONE if it is inside a wall.
uint32_t level_edge_of(const rlink_region *region, size_t vertex, double y);

// The whole weight of each horizontal slab, in the caller's scratch.
uint64_t *weigh_slabs(rlink_context *context, const rlink_region *region,
                      weighted_vertices vertices);

// A walk around each part that passes every horizontal slab twice: down its `low` wall and up its
// `high` one. It reaches each hole over a bridge, which is the top of a slab that it may not cross.
typedef struct slab_tour {
    const slab_pieces *passes; // By slab: the two positions in its part's walk.
    const uint32_t *bridges;   // Slabs, one for each hole.
    size_t bridge_count;
} slab_tour;

// In the caller's scratch.
slab_tour tour_slabs(rlink_context *context, const rlink_region *region);

// Whether the walk reaches `position` through the top of the slab that it passes at `passes`.
static inline bool lies_above(slab_pieces passes, uint32_t position) {
    return position - passes.high < passes.low - passes.high;
}

// Sorts horizontal segments by y and x, joins those that meet, and returns how many are left.
size_t join_segments(rlink_context *context, rlink_segment *segments, size_t count);

// Whether one of the joined segments holds `point`. Adds the steps of its search to `steps`.
static inline bool segments_hold(const rlink_segment *segments, size_t count, rlink_point point,
                                 size_t *steps) {
    size_t low = 0, high = count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        rlink_point from = segments[middle].from;
        if (from.y < point.y || (from.y == point.y && from.x <= point.x))
            low = middle + 1;
        else
            high = middle;
        ++*steps;
    }
    return low > 0 && segments[low - 1].to.y == point.y && point.x <= segments[low - 1].to.x;
}

#endif
