// Fast and slow intervals on a chord (Lingas, Maheshwari and Sack, Algorithm 4).
//
// The way back to the chord that reaches farthest with every link also ends with the widest view
// of it. So a slab's interval is that of its root in the breadth-first forest.
#ifndef RLINK_SIMPLE_INTERVALS_H
#define RLINK_SIMPLE_INTERVALS_H

#include "rlink/simple/forest.h"

#include <rlink/partition.h>

typedef struct rank_range {
    uint32_t low, high;
} rank_range;

// How the polygon looks from a chord.
typedef struct chord_view {
    // From the whole chord. Slabs across it have odd links, and parallel ones even, except that
    // the chord's own has 1 where two links are needed to arrive at a right angle.
    link_forest forest;
    slab_tree tour; // Of the chord's axis, from its slab, as by root_tour().
    // By slab parallel to the chord: where on the chord a path arrives at a right angle that starts
    // along the slab and has the fewest links.
    const rank_range *seen;
} chord_view;

// The chord at `level` in a slab of `axis`, as a source.
source_place chord_source(const rlink_region *region, int axis, uint32_t index, double level);

// The view from chord_source(), in the caller's scratch. Work O(n), span O(log n).
chord_view view_from_chord(rlink_context *context, const rlink_region *region, source_place chord);

// Whether a parallel slab other than the chord's own hangs from its upper or right side.
static inline bool is_beyond_chord(const chord_view *view, uint32_t index) {
    return visit_of(&view->tour, index).open > visit_of(&view->tour, view->tour.root).close;
}

typedef struct point_intervals {
    uint32_t links;
    rlink_interval fast, slow;
} point_intervals;

// For a point in these slabs, by axis. One on the chord has 0 links, and itself as both intervals.
point_intervals intervals_at(const chord_view *view, rlink_point point, const uint32_t slabs[2]);

#endif
