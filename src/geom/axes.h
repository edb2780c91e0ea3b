// What the public calls need of a built region: the way between the caller's coordinates and the
// region's own axes, and the reason why a free point is not in it. All accept any region.
#ifndef RLINK_GEOM_AXES_H
#define RLINK_GEOM_AXES_H

#include "geom/region.h"
#include "geom/turn.h"

#include <rlink/build.h>

// In the region's kept memory.
typedef struct build_record {
    rlink_build_info info;
    bool is_turned;
    bool has_moved_walls;   // By snapping.
    double tolerance;       // Of snapping. Above 0, a region that is no grid has its locator.
    bool is_derived;        // From another region, so that its outline lacks some obstacles.
    double least_clearance; // That every wall got.
    bool has_default_frame; // It is an open plane, whose frame must change no answer.
    rlink_box inner_frame;  // What the clearance leaves of that frame, in the region's axes.
    turn axes;
    int places;              // Turned levels are rounded to this many decimals.
    rlink_region_info shown; // Only if it is turned.
} build_record;

static inline bool is_turned(const rlink_region *region) {
    return region->built && region->built->is_turned;
}

static inline bool moves_points(const rlink_region *region) {
    const build_record *built = region->built;
    return built && (built->is_turned || built->has_moved_walls ||
                     (built->info.clearance > 0 && !region->info.is_grid));
}

// How far apart two levels of a turned region may be that were the same before they were rounded.
double rounding_of(const build_record *built);

// A level in the axes of a turned region, or that of a wall which is the same but for rounding.
double rounded_level(const rlink_region *region, int axis, double level);

// The caller's point in the region's axes. Rounding errors are snapped away, so that a point on a
// wall stays on it, and points in line stay in line. One that snapping left just outside goes to
// the nearest point inside. For loop bodies too. Work O(log n).
rlink_point moved_into_axes(const rlink_region *region, rlink_point point);

static inline rlink_point into_axes(const rlink_region *region, rlink_point point) {
    return moves_points(region) ? moved_into_axes(region, point) : point;
}

// A point in the axes, with each level of `other` that is the same as its own but for rounding.
rlink_point in_line_with(const rlink_region *region, rlink_point point, rlink_point other);

// Both ends, the second in line with the first.
rlink_segment segment_into_axes(const rlink_region *region, rlink_segment segment);

// Also straightens a source that leans, as snapping would an edge.
rlink_segment source_into_axes(const rlink_region *region, rlink_segment source);

// The way back. A point that was given in short decimals comes out as it went in.
rlink_point out_of_turned_axes(const build_record *built, rlink_point point);

static inline rlink_point out_of_axes(const rlink_region *region, rlink_point point) {
    return is_turned(region) ? out_of_turned_axes(region->built, point) : point;
}

// Writes `points` turned by `axes` to `turned`, which may be `points`.
void turn_points(rlink_context *context, turn axes, const rlink_point *points, size_t count,
                 rlink_point *turned);

// Each takes an array of results out of the region's axes, in place. A box keeps two opposite
// corners, and after a quarter turn they are its low and high ones again.
void turn_results(rlink_context *context, const rlink_region *region, const rlink_point *points,
                  size_t count);
void turn_result_boxes(rlink_context *context, const rlink_region *region, const rlink_box *boxes,
                       size_t count);

// What rlink_describe() returns: `region->info`, with the vertices and bounds in the caller's
// coordinates. A grid's origin and step stay in its own axes.
static inline const rlink_region_info *shown_info(const rlink_region *region) {
    return is_turned(region) ? &region->built->shown : &region->info;
}

// For a point in the region's axes that is not inside. Fails with RLINK_OUTSIDE if only the
// clearance keeps it out, naming the largest that would do, and otherwise returns. `role` says
// what the point is: "the start". Work O(n), or O(cells).
void refuse_if_in_clearance(rlink_context *context, const rlink_region *region, rlink_point point,
                            const char *role);

#endif
