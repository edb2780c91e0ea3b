/// \file
/// How a region looks from a source: its zones of equal distance, and in a simple polygon its
/// histogram partition, its vertex intervals and the steps to a path. Those three return
/// RLINK_UNSUPPORTED for any other.
#ifndef RLINK_PARTITION_H
#define RLINK_PARTITION_H

#include <rlink/distance.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct rlink_zones {
    size_t count;
    /// Shape k is the closure of the area that is k links from the source, as valid polygons by the
    /// OGC's rules. It has no rings if there is no such area. On a grid it is made of whole cells.
    const rlink_shape *shapes;
} rlink_zones;

/// Finds the zones of a map. Work O((n + k) log n) for the k vertices of all zones, which among
/// obstacles can be quadratically many.
RLINK_API rlink_status rlink_map_zones(rlink_context *context, const rlink_map *map,
                                       rlink_zones **zones);

RLINK_API void rlink_zones_free(rlink_zones *zones);

typedef struct rlink_histogram {
    uint32_t links;  ///< The distance from the source to its inner points.
    uint32_t parent; ///< The histogram that it is entered from, or RLINK_NONE.
    rlink_segment base;
    size_t first_point, point_count; ///< Its ring in the partition's `points`, closed by a repeat.
} rlink_histogram;

typedef struct rlink_partition {
    size_t histogram_count;
    const rlink_histogram *histograms; ///< A parent may come after its child.
    size_t point_count;
    const rlink_point *points;
} rlink_partition;

/// Partitions the polygon into histograms of equal distance from `source` (Lingas, Maheshwari and
/// Sack, Algorithm 3). Work O(n), span O(log n).
RLINK_API rlink_status rlink_find_partition(rlink_context *context, const rlink_region *region,
                                            rlink_segment source, rlink_partition **partition);

RLINK_API void rlink_partition_free(rlink_partition *partition);

/// A closed range of x or y, in the region's own axes.
typedef struct rlink_interval {
    double low, high;
} rlink_interval;

typedef struct rlink_intervals {
    rlink_segment chord;        ///< The source, extended to the walls.
    uint32_t covering_radii[2]; ///< Below or left, then above or right; 0 for an empty side.
    size_t vertex_count;
    const uint32_t *links;      ///< From each vertex to the chord.
    const rlink_interval *fast; ///< Where on the chord that many links arrive, at a right angle.
    const rlink_interval *slow; ///< Where one more link does, also at a right angle.
} rlink_intervals;

/// Finds the fast and slow interval of every vertex on the chord through `source` (Lingas,
/// Maheshwari and Sack, Algorithm 4). Work O(n), span O(log n).
RLINK_API rlink_status rlink_find_intervals(rlink_context *context, const rlink_region *region,
                                            rlink_segment source, rlink_intervals **intervals);

RLINK_API void rlink_intervals_free(rlink_intervals *intervals);

typedef struct rlink_path_steps {
    /// Two shapes: the polygons that horizontal diagonals cut off, and those that vertical ones do.
    /// The two kinds may overlap. Rings may have collinear points, and where edges are in line they
    /// may touch themselves or have no area.
    const rlink_shape *redundant;
    size_t eave_count;
    const rlink_segment *eaves;      ///< The edges with two reflex ends that a path must go round.
    const rlink_segment *extensions; ///< Each eave, extended to the walls.
} rlink_path_steps;

/// Finds what section 3 of Lingas, Maheshwari and Sack finds on the way to rlink_find_path(): the
/// redundant polygons, which no best path needs to enter, and the eaves. Work O(n), span O(log n).
RLINK_API rlink_status rlink_find_path_steps(rlink_context *context, const rlink_region *region,
                                             rlink_point from, rlink_point to,
                                             rlink_path_steps **steps);

RLINK_API void rlink_path_steps_free(rlink_path_steps *steps);

#ifdef __cplusplus
}
#endif

#endif
