// The jobs in a simple polygon, as the public calls dispatch them.
// Results are in kept memory, not yet claimed.
#ifndef RLINK_SIMPLE_SIMPLE_H
#define RLINK_SIMPLE_SIMPLE_H

#include "rlink/extreme_results.h"
#include "rlink/simple/forest.h"

#include <rlink/partition.h>

// The slabs that hold each vertex.
typedef struct vertex_slabs {
    uint32_t *by_axis[2];
} vertex_slabs;

vertex_slabs find_vertex_slabs(rlink_context *context, const rlink_region *region,
                               array_source *allocate);

// `lengths` may be NULL, and must be unless the source is a point.
void simple_vertex_distances(rlink_context *context, const rlink_region *region,
                             source_place source, uint32_t *links, double *lengths);

// From this many threads on, the forest's predicted time is less than that of the walk below.
enum { WORKERS_FOR_FOREST = 15 };

// The links from `source` to each vertex, by walking the tour. `holders` are of the source's axis.
void walk_to_vertices(rlink_context *context, const rlink_region *region, source_place source,
                      const uint32_t *holders, uint32_t *links);

// The shortest length from `from` to each vertex.
void find_vertex_lengths(rlink_context *context, const rlink_region *region, place from,
                         vertex_slabs holders, double *lengths);

// The path from the forest's source, which is a point, to `to`. It does not read `nearest`.
// Work O(n), span O(log n).
rlink_path path_from_source(rlink_context *context, const link_forest *forest, place to);

// A path from `from` back to the forest's source. Work O(links), and span O(log links) if the
// forest has its levels.
rlink_path path_to_source(rlink_context *context, const link_forest *forest, place from);

rlink_path simple_path(rlink_context *context, const rlink_region *region, place from, place to);

rlink_intervals simple_intervals(rlink_context *context, const rlink_region *region,
                                 source_place source);

rlink_partition simple_partition(rlink_context *context, const rlink_region *region,
                                 source_place source);

// In extremes/, each in O(n) work and O(log n) span.
farthest_point simple_eccentricity(rlink_context *context, const rlink_region *region, place at);
rlink_diameter simple_diameter(rlink_context *context, const rlink_region *region);
rlink_center simple_center(rlink_context *context, const rlink_region *region);
link_bounds simple_diameter_bounds(rlink_context *context, const rlink_region *region);
link_bounds simple_radius_bounds(rlink_context *context, const rlink_region *region);

#endif
