/// \file
/// Routes: the best path between two ends, by turns and length.
///
/// A turn is a quarter turn. The best route has the fewest turns, and of those the least length.
/// With a turn cost c it has the least length + c * turns, and of those the fewest turns. Turns and
/// length are the same from either end, on every engine and at every thread count.
///
/// An end is a set of closed boxes, of which a route may use any point that lies in the region. A
/// box is given by two opposite corners in any order. It may be flat, and with equal corners it is
/// a point. On a grid a box stands for the cells whose centers it holds, and a point for the cell
/// that holds it.
#ifndef RLINK_ROUTE_H
#define RLINK_ROUTE_H

#include <rlink/distance.h>

/// The most waypoints of one route.
#define RLINK_MAX_WAYPOINTS ((size_t)1 << 20)

#ifdef __cplusplus
extern "C" {
#endif

/// A direction of travel, in the region's own axes.
typedef enum rlink_heading {
    RLINK_HEADING_ANY = 0,
    RLINK_HEADING_PLUS_X = 1,
    RLINK_HEADING_PLUS_Y = 2,
    RLINK_HEADING_MINUS_X = 3,
    RLINK_HEADING_MINUS_Y = 4
} rlink_heading;

/// Settings for routes. Wherever they are taken, NULL means the defaults.
typedef struct rlink_route_options rlink_route_options;

RLINK_API rlink_status rlink_route_options_create(rlink_context *context,
                                                  rlink_route_options **options);

RLINK_API void rlink_route_options_free(rlink_route_options *options);

/// Sets the length that a turn is worth, which is finite and not negative. With 0 a route is a
/// shortest one. By default no saving of length is worth a turn.
RLINK_API rlink_status rlink_set_route_turn_cost(rlink_context *context,
                                                 rlink_route_options *options, double turn_cost);

/// Sets the heading before the route. Turning on the spot from it counts: 1 for a quarter, 2 for an
/// about-turn. The default is RLINK_HEADING_ANY.
RLINK_API rlink_status rlink_set_route_start_heading(rlink_context *context,
                                                     rlink_route_options *options,
                                                     rlink_heading heading);

/// Sets the heading after the route, to which it likewise turns on the spot.
RLINK_API rlink_status rlink_set_route_end_heading(rlink_context *context,
                                                   rlink_route_options *options,
                                                   rlink_heading heading);

/// Gives each start and each end of a batch its own heading, in place of the common one. In a
/// matrix they go by row and by column. Where an array is NULL the common heading holds, and
/// any other must have one heading for each point. Neither is copied.
RLINK_API rlink_status rlink_set_route_headings(rlink_context *context,
                                                rlink_route_options *options,
                                                const rlink_heading *starts, size_t start_count,
                                                const rlink_heading *ends, size_t end_count);

/// Lets an end lie within the clearance, such as a port on a wall or an obstacle's own box. It
/// joins the region by a stub: a straight piece, no longer than the clearance, that enters no
/// obstacle and runs along the end's heading if there is one. A stub is part of the route.
RLINK_API rlink_status rlink_set_route_stubs(rlink_context *context, rlink_route_options *options,
                                             bool stubs);

/// Moves an end that cannot be reached, not even by a stub, as rlink_find_nearest() does: a start
/// into the region, and an end to where the start can go. Waypoints stay.
RLINK_API rlink_status rlink_set_route_nearest(rlink_context *context, rlink_route_options *options,
                                               bool nearest);

/// Makes the route of rlink_find_route() pass these points in order. It keeps its heading at each,
/// so turning there counts, and an about-turn counts 2. The array is not copied.
RLINK_API rlink_status rlink_set_route_waypoints(rlink_context *context,
                                                 rlink_route_options *options,
                                                 const rlink_point *waypoints, size_t count);

/// Puts each link that can slide at no cost in the middle of the range in which it can.
RLINK_API rlink_status rlink_set_route_centered(rlink_context *context,
                                                rlink_route_options *options, bool centered);

/// Makes rlink_index_routes() find its routes in order, each with a clearance of `distance` from
/// those before it and from the ends of all other pairs. A pair that is left no way gets
/// RLINK_NO_PATH. With the default, 0, routes ignore one another.
RLINK_API rlink_status rlink_set_route_apart(rlink_context *context, rlink_route_options *options,
                                             double distance);

typedef struct rlink_route {
    rlink_path path;
    uint32_t turns; ///< With those on the spot. RLINK_NO_PATH if there is no path.
    /// The first of the starts that holds the path's first point, and of the ends that holds its
    /// last. SIZE_MAX if there is no path.
    size_t start, end;
    rlink_heading start_heading, end_heading; ///< As asked for.
    /// The L1 distances by which rlink_set_route_nearest() moved the two ends, or 0. `start` and
    /// `end` are then the boxes that were moved.
    double start_moved, end_moved;
    size_t waypoint_count;
    const rlink_point *waypoints; ///< As asked for.
} rlink_route;

/// Finds the best route from any of the `starts` to any of the `ends`.
///
/// Work O(n log n) for the fewest turns. With a turn cost that is usual, and the worst case is
/// O((k + log n) n log n) where best routes have up to k links. Each box that is no point adds
/// O(n). Between two points of a simple polygon, work is O(n) and span O(log n).
/// Returns RLINK_OUTSIDE, with its coordinates, if any box has no point in the region, and is
/// neither joined by a stub nor moved. Each waypoint adds about the work of one route.
RLINK_API rlink_status rlink_find_route(rlink_context *context, const rlink_region *region,
                                        const rlink_box *starts, size_t start_count,
                                        const rlink_box *ends, size_t end_count,
                                        const rlink_route_options *options, rlink_route **route);

RLINK_API void rlink_route_free(rlink_route *route);

/// The routes of a batch. Each array but `points` goes by pair.
typedef struct rlink_routes {
    size_t count;
    const uint32_t *turns; ///< Or RLINK_NO_PATH, or RLINK_NOT_INSIDE.
    const uint32_t *links; ///< Likewise.
    const double *lengths; ///< Infinite where there is no route.
    /// Route i is `points[offsets[i]]` to `points[offsets[i + 1] - 1]`, so there are `count` + 1.
    const size_t *offsets;
    const rlink_point *points;
    rlink_heading start_heading, end_heading;           ///< The common ones, as asked for.
    const rlink_heading *start_headings, *end_headings; ///< Each NULL unless they go by pair.
    const double *start_moved, *end_moved;              ///< NULL unless ends may be moved.
} rlink_routes;

/// Finds the best route from `from[i]` to `to[i]` for each i. Pairs run in parallel, and one with a
/// point outside the region gets RLINK_NOT_INSIDE and no points.
///
/// In a simple polygon, without headings, a pair takes O(log n + links). Otherwise it takes at most
/// the work of rlink_find_route(), and in a batch of many pairs usually far less.
RLINK_API rlink_status rlink_index_routes(rlink_context *context, const rlink_index *index,
                                          const rlink_point *from, const rlink_point *to,
                                          size_t count, const rlink_route_options *options,
                                          rlink_routes **routes);

RLINK_API void rlink_routes_free(rlink_routes *routes);

/// Finds the point of the region that is nearest to each of `points`, by L1 distance. Unless `from`
/// is NULL, it is the nearest that can be reached from that one point, which must be in the region.
/// On a grid it is the center of a cell. Of equals it has the least x, and then the least y.
///
/// A point takes O(log n), and one that moves a step for each edge whose line is nearer than its
/// answer. Points run in parallel.
RLINK_API rlink_status rlink_find_nearest(rlink_context *context, const rlink_region *region,
                                          const rlink_point *from, const rlink_point *points,
                                          size_t count, rlink_point *nearest);

/// As rlink_vertex_distances(), from the nearest of several `sources`, which are as the starts of
/// rlink_find_route(). Work O(n log n).
RLINK_API rlink_status rlink_vertex_distances_from_boxes(rlink_context *context,
                                                         const rlink_region *region,
                                                         const rlink_box *sources, size_t count,
                                                         uint32_t *links);

/// As rlink_map_create(), likewise. The map's paths lead to the nearest source.
RLINK_API rlink_status rlink_map_create_from_boxes(rlink_context *context,
                                                   const rlink_region *region,
                                                   const rlink_box *sources, size_t count,
                                                   rlink_map **map);

#ifdef __cplusplus
}
#endif

#endif
