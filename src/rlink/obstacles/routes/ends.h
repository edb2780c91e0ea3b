// The ends of a route: sets of boxes, cut into the parts that lie in each slab.
#ifndef RLINK_OBSTACLES_ROUTES_ENDS_H
#define RLINK_OBSTACLES_ROUTES_ENDS_H

#include "geom/locate.h"

// What a box has in common with one slab.
typedef struct patch {
    rlink_box box;
    uint32_t slab;
    int axis;
} patch;

// A point at which a first link may start.
typedef struct departure {
    place at;
    unsigned headings; // A bit for each.
} departure;

typedef struct route_end {
    const rlink_box *boxes; // As given, with sorted corners, and on a grid shrunk to centers.
    size_t box_count;
    const patch *patches; // Of both axes, so each point is in two.
    size_t patch_count;
    rlink_box bounds;            // Of the patches.
    const departure *departures; // NULL until find_departures(), unless the end is one point.
    size_t departure_count;
} route_end;

static inline bool is_point(rlink_box box) { return same_point(box.low, box.high); }

static inline bool is_one_point(const route_end *end) {
    return end->departure_count == 1 && is_point(end->bounds);
}

static inline bool box_holds(rlink_box box, rlink_point point) {
    return box.low.x <= point.x && point.x <= box.high.x && box.low.y <= point.y &&
           point.y <= box.high.y;
}

static inline rlink_point nearest_in_box(rlink_box box, rlink_point point) {
    return (rlink_point){clamp(point.x, box.low.x, box.high.x),
                         clamp(point.y, box.low.y, box.high.y)};
}

// The arrays of an end that is one point.
typedef struct point_end_room {
    patch patches[2];
    departure departure;
} point_end_room;

route_end end_at_point(place at, point_end_room *room);

// The boxes are in the region's own axes. Fails, naming one by its `role` ("the start") and its
// coordinates, unless each has a point in the region. In scratch.
// Work O(n) for each box that is no point, and O((n + count) log n) for all the rest.
route_end locate_end(rlink_context *context, const rlink_region *region, const rlink_box *boxes,
                     size_t count, const char *role);

// Finds where routes from a start may begin. In scratch. Work O(log n) for each patch.
void find_departures(rlink_context *context, const rlink_region *region, route_end *start);

// The first box that holds `point`, which one does.
size_t box_holding(const route_end *end, rlink_point point);

#endif
