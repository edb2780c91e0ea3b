// Putting together the curves that go into an overlay.
#ifndef RLINK_GEOM_BUILDING_CURVES_H
#define RLINK_GEOM_BUILDING_CURVES_H

#include "geom/building/overlay.h"

// Makes room for `opens`.
void add_opens(rlink_context *context, boundary *curves);

static inline void put_edge(const boundary *to, int axis, size_t edge, double level, bool opens) {
    to->level[axis][edge] = level;
    if (to->opens[axis])
        to->opens[axis][edge] = opens;
}

// Curves that wind once round each box. `are_proper`, unless NULL, hears whether all have a finite
// width and height above 0.
boundary boundary_of_boxes(rlink_context *context, const rlink_box *boxes, size_t count,
                           bool *are_proper);

// Writes two edges for each box, from edge `first` on, that wind round it the other way.
void put_holes(rlink_context *context, boundary to, size_t first, const rlink_box *boxes,
               size_t count);

// Both sets of curves, the second wound the other way, so that FILL_ONE fills their difference if
// the first never overlap. It discards neither.
boundary curves_less_curves(rlink_context *context, boundary first, boundary second);

typedef struct obstacle_set {
    boundary solid; // Each winds at least once round its inside. They may overlap.
    const rlink_segment *walls;
    size_t wall_count;
    double clearance;
} obstacle_set;

// Curves that wind the other way round the obstacles and their clearance, after `room` edges that
// the caller writes. With a clearance they have `opens`.
boundary obstacle_curves(rlink_context *context, size_t room, obstacle_set obstacles);

#endif
