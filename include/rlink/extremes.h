/// \file
/// Farthest points: eccentricity, diameter, radius and center.
///
/// They are about the points that can be named: those whose coordinates are doubles, or on a grid
/// the centers of cells. So every point that is returned bears out its count.
#ifndef RLINK_EXTREMES_H
#define RLINK_EXTREMES_H

#include <rlink/distance.h>

/// Asks for the largest part. rlink_locate() gives the number of any other.
#define RLINK_LARGEST_PART UINT32_MAX

#ifdef __cplusplus
extern "C" {
#endif

/// Finds the greatest distance from `point` to any other in its part, and a point that far away.
///
/// `farthest` may be NULL. Costs as much as rlink_vertex_distances().
/// Returns RLINK_OUTSIDE if the point is not in the region.
RLINK_API rlink_status rlink_find_eccentricity(rlink_context *context, const rlink_region *region,
                                               rlink_point point, uint32_t *links,
                                               rlink_point *farthest);

typedef struct rlink_diameter {
    uint32_t links;
    rlink_point from, to;   ///< Two points that far apart, which certify the lower bound.
    const rlink_path *path; ///< Between them. It is freed with the diameter.
    size_t searches;        ///< Searches of the whole part that the answer took.
} rlink_diameter;

/// Finds the greatest distance between two points of `part`.
///
/// Work O(n), span O(log n) in a simple polygon, where the two points are vertices.
/// So it is in any part that is one ring without holes, also of a grid. Among obstacles it takes up
/// to O(n) searches, and usually far fewer.
RLINK_API rlink_status rlink_find_diameter(rlink_context *context, const rlink_region *region,
                                           uint32_t part, rlink_diameter **diameter);

RLINK_API void rlink_diameter_free(rlink_diameter *diameter);

typedef struct rlink_center {
    uint32_t radius;
    rlink_point point;    ///< A point of the center, which certifies the upper bound.
    rlink_point farthest; ///< A point `radius` links from it.
    size_t box_count;
    const rlink_box *boxes;         ///< Their union is the center.
    bool has_central_diagonal;      ///< True in a simple polygon.
    rlink_segment central_diagonal; ///< A chord whose covering radii differ least.
    uint32_t covering_radii[2];     ///< Of that chord: below or left, then above or right.
    size_t searches;                ///< Searches of the whole part that the answer took.
} rlink_center;

/// Finds the least eccentricity in `part`, and all the points that have it.
///
/// Work O(n), span O(log n) in a simple polygon, and in any part that is one ring without holes.
/// Among obstacles it takes up to O(n) searches.
RLINK_API rlink_status rlink_find_center(rlink_context *context, const rlink_region *region,
                                         uint32_t part, rlink_center **center);

RLINK_API void rlink_center_free(rlink_center *center);

/// A number of links is at least `low` and at most `high`.
typedef struct rlink_bounds {
    uint32_t low, high;
} rlink_bounds;

/// As rlink_find_diameter(), and keeps bounds on the diameter in `*so_far` while it runs.
///
/// They start as 0 and RLINK_NO_PATH, only narrow, and meet on success. Only the calling thread
/// writes them, so a progress function may read them. They still hold after the call has been
/// cancelled or has run out of memory.
RLINK_API rlink_status rlink_track_diameter(rlink_context *context, const rlink_region *region,
                                            uint32_t part, rlink_bounds *so_far,
                                            rlink_diameter **diameter);

/// As rlink_find_center(), and keeps bounds on the radius as rlink_track_diameter() does.
RLINK_API rlink_status rlink_track_center(rlink_context *context, const rlink_region *region,
                                          uint32_t part, rlink_bounds *so_far,
                                          rlink_center **center);

/// Finds bounds on the diameter. In a simple polygon they are at most 2 apart and take O(n) work.
/// Among obstacles they come from a few searches.
RLINK_API rlink_status rlink_bound_diameter(rlink_context *context, const rlink_region *region,
                                            uint32_t part, uint32_t *low, uint32_t *high);

/// As rlink_bound_diameter(), for the radius.
RLINK_API rlink_status rlink_bound_radius(rlink_context *context, const rlink_region *region,
                                          uint32_t part, uint32_t *low, uint32_t *high);

#ifdef __cplusplus
}
#endif

#endif
