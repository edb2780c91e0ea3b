// The ends of a route: sets of boxes, cut into the parts that lie in each slab.
#ifndef RLINK_OBSTACLES_ROUTES_ENDS_H
#define RLINK_OBSTACLES_ROUTES_ENDS_H

#include "geom/locate.h"
#include "rlink/obstacles/routes/costs.h"

#include <math.h>

// What a box has in common with one slab.
typedef struct patch {
    rlink_box box;
    uint32_t slab;
    int axis;
    uint32_t of_box;
} patch;

static inline uint32_t slab_key(const patch *part) { return 2 * part->slab + (uint32_t)part->axis; }

// A point at which a first link may start.
typedef struct departure {
    place at;
    unsigned headings; // A bit for each.
    uint32_t of_box;
} departure;

// What comes before one box of a start, or after one of an end.
typedef struct approach {
    int heading;
    bool is_stub;
    double root;     // The level at which the stub ends, outside the region.
    route_cost cost; // Of the stub, or of the route up to a waypoint. A search sets it.
} approach;

typedef struct route_end {
    const rlink_box *boxes; // As given, with sorted corners, and on a grid shrunk to centers.
    size_t box_count;
    const patch *patches; // Of both axes, so each point is in two.
    size_t patch_count;
    rlink_box bounds;            // Of the patches.
    const departure *departures; // NULL until find_departures(), unless all boxes are points.
    size_t departure_count;
    approach *approaches; // By box. If NULL, each has the heading of the options and costs nothing.
    const struct patch_trees *trees; // NULL unless plant_patch_trees() found many patches.
} route_end;

static inline bool is_point(rlink_box box) { return same_point(box.low, box.high); }

static inline bool is_empty_box(rlink_box box) {
    return box.low.x > box.high.x || box.low.y > box.high.y;
}

static inline bool is_finite_box(rlink_box box) {
    return isfinite(box.low.x) && isfinite(box.low.y) && isfinite(box.high.x) &&
           isfinite(box.high.y);
}

static inline bool is_one_point(const route_end *end) {
    return end->departure_count > 0 && is_point(end->bounds);
}

// The far end of the stub at `tip`, or `tip` itself if there is none.
static inline rlink_point root_of(const approach *way, rlink_point tip) {
    int axis = axis_of_heading(way->heading);
    return way->is_stub ? point_on(axis, level_of(tip, axis), way->root) : tip;
}

static inline approach approach_to(const route_end *end, uint32_t box, int usual_heading) {
    return end->approaches ? end->approaches[box] : (approach){.heading = usual_heading};
}

static inline bool box_holds(rlink_box box, rlink_point point) {
    return box.low.x <= point.x && point.x <= box.high.x && box.low.y <= point.y &&
           point.y <= box.high.y;
}

static inline rlink_box box_with(rlink_box box, rlink_point point) {
    return (rlink_box){{fmin(box.low.x, point.x), fmin(box.low.y, point.y)},
                       {fmax(box.high.x, point.x), fmax(box.high.y, point.y)}};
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

// Likewise, but a box with no point in the region just has no patch.
route_end cut_end(rlink_context *context, const rlink_region *region, const rlink_box *boxes,
                  size_t count);

// The first box without a patch, or the number of boxes.
size_t first_box_outside(const route_end *end);

// With sorted corners. On a grid it shrinks to centers, and is empty if it holds none.
rlink_box tidy_box(const rlink_region *region, rlink_box given);

static inline void require_some_box(rlink_context *context, size_t count, const char *role) {
    if (count == 0)
        fail(context, RLINK_INVALID_ARGUMENT, "%s needs at least one point or box", role);
}

// The region's locator, or NULL if it has none yet and so few points are quicker found by scans.
const locator *locator_for(rlink_context *context, const rlink_region *region, size_t count);

// Finds where routes from a start may begin. In scratch. Work O(log n) for each patch.
void find_departures(rlink_context *context, const rlink_region *region, route_end *start);

// Orders the patches by slab_key(), and then by their lowest level of `axis`, or of their own.
enum { OWN_AXIS = 2 };
void sort_patches(rlink_context *context, const route_end *end, int axis, patch *sorted);

// The first box that holds `point`, which one does.
size_t box_holding(const route_end *end, rlink_point point);

#endif
