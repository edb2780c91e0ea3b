/// \file
/// Link distance between points: paths, distance maps and queries.
///
/// A link is an axis-parallel segment in the region, which may run along a wall. Equal points are
/// 0 links apart. A map or an index refers to its region, which must outlive it.
///
/// In a simple polygon, a map or an index that was made on the engine `pram` is the paper's. A
/// query between vertices then takes O(log n), and a path of more than log n links takes O(n) work.
#ifndef RLINK_DISTANCE_H
#define RLINK_DISTANCE_H

#include <rlink/region.h>

/// The link count between points in different parts. It is an answer, not an error.
#define RLINK_NO_PATH UINT32_MAX

#ifdef __cplusplus
extern "C" {
#endif

typedef struct rlink_path {
    uint32_t links;     ///< Or RLINK_NO_PATH.
    double length;      ///< Infinite if there is no path.
    size_t point_count; ///< `links` + 1, or 0 if there is no path.
    const rlink_point *points;
} rlink_path;

/// Finds the shortest of the paths with the fewest links. In a simple polygon no path is shorter.
/// <rlink/route.h> has other criteria, and other ends than points.
///
/// Work O(n), span O(log n) in a simple polygon; work O(n log n) among obstacles.
/// Returns RLINK_OUTSIDE if either point is not in the region.
RLINK_API rlink_status rlink_find_path(rlink_context *context, const rlink_region *region,
                                       rlink_point from, rlink_point to, rlink_path **path);

RLINK_API void rlink_path_free(rlink_path *path);

/// Finds the link distance from `source`, a point or an axis-parallel segment, to every vertex.
///
/// `lengths` may be NULL. Otherwise it receives the shortest lengths, which needs a point source
/// in a simple polygon. Work O(n), span O(log n) in a simple polygon; work O(n log n) among
/// obstacles. On a grid, use a map.
RLINK_API rlink_status rlink_vertex_distances(rlink_context *context, const rlink_region *region,
                                              rlink_segment source, uint32_t *links,
                                              double *lengths);

/// The distances from one source to the whole region. Threads can share it.
typedef struct rlink_map rlink_map;

/// Builds the map of `source`, at the cost of rlink_vertex_distances() and in O(n) space.
RLINK_API rlink_status rlink_map_create(rlink_context *context, const rlink_region *region,
                                        rlink_segment source, rlink_map **map);

/// The distance from the source to each point, RLINK_NO_PATH or RLINK_NOT_INSIDE.
/// Work O(log n) per point, in parallel.
RLINK_API rlink_status rlink_map_links(rlink_context *context, const rlink_map *map,
                                       const rlink_point *points, size_t count, uint32_t *links);

/// The distance to each cell of a grid, row by row, or RLINK_NO_PATH, or RLINK_NOT_INSIDE where it
/// is blocked. Work O(1) per cell, in parallel.
RLINK_API rlink_status rlink_map_cell_links(rlink_context *context, const rlink_map *map,
                                            uint32_t *links);

/// The shortest of the paths with the fewest links from `from` back to the source.
///
/// In a simple polygon work is O(log n + links), and for a segment O(log^2 n + links). Among
/// obstacles, or from boxes, the first call takes a search of O(n log n), which the map keeps, and
/// each a step for every chord that crosses the two slabs of `from`.
RLINK_API rlink_status rlink_map_path(rlink_context *context, const rlink_map *map,
                                      rlink_point from, rlink_path **path);

RLINK_API void rlink_map_free(rlink_map *map);

/// Answers queries between any two points. Threads can share it.
typedef struct rlink_index rlink_index;

/// Builds the index of `region`, in O(n) space. Among obstacles that is quick, and calls add hub
/// labels once their searches have cost as much. rlink_index_create_for() builds ahead.
RLINK_API rlink_status rlink_index_create(rlink_context *context, const rlink_region *region,
                                          rlink_index **index);

/// The distance from `from[i]` to `to[i]` for each i, RLINK_NO_PATH or RLINK_NOT_INSIDE.
///
/// In a simple polygon a pair takes O(log n). Among obstacles it takes a search of O(n log n),
/// which pairs with a common end share, or a look-up in hub labels. Pairs run in parallel.
RLINK_API rlink_status rlink_index_links(rlink_context *context, const rlink_index *index,
                                         const rlink_point *from, const rlink_point *to,
                                         size_t count, uint32_t *links);

/// As rlink_index_links(), between vertices named by index. In a simple polygon a pair takes O(1).
RLINK_API rlink_status rlink_index_vertex_links(rlink_context *context, const rlink_index *index,
                                                const uint32_t *from, const uint32_t *to,
                                                size_t count, uint32_t *links);

/// As rlink_find_path(). In a simple polygon it takes O(log n + links).
RLINK_API rlink_status rlink_index_path(rlink_context *context, const rlink_index *index,
                                        rlink_point from, rlink_point to, rlink_path **path);

/// As rlink_index_path(), between vertices. In a simple polygon it takes O(1 + links).
RLINK_API rlink_status rlink_index_vertex_path(rlink_context *context, const rlink_index *index,
                                               uint32_t from, uint32_t to, rlink_path **path);

RLINK_API void rlink_index_free(rlink_index *index);

/// Searches breadth first from `segments[source]`, where axis-parallel segments that share a point
/// are neighbors (Das and Narasimhan). `hops` receives 0 for the source, and RLINK_NO_PATH where
/// the search does not arrive. Work O(n log n), space O(n).
RLINK_API rlink_status rlink_segment_hops(rlink_context *context, const rlink_segment *segments,
                                          size_t count, size_t source, uint32_t *hops);

#ifdef __cplusplus
}
#endif

#endif
