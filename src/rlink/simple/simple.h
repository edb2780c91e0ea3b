// The jobs in a simple polygon, as the public calls dispatch them. methods.c chooses how.
// Results are in kept memory, not yet claimed.
#ifndef RLINK_SIMPLE_SIMPLE_H
#define RLINK_SIMPLE_SIMPLE_H

#include "rlink/extreme_results.h"
#include "rlink/lms/path.h"
#include "rlink/simple/forest.h"

#include <rlink/partition.h>

typedef struct rank_range {
    uint32_t low, high;
} rank_range;

// The slabs that hold each vertex.
typedef struct vertex_slabs {
    uint32_t *by_axis[2];
} vertex_slabs;

vertex_slabs find_vertex_slabs(rlink_context *context, const rlink_region *region,
                               array_source *allocate);

// `lengths` may be NULL, and must be unless the source is a point.
void simple_vertex_distances(rlink_context *context, const rlink_region *region,
                             source_place source, uint32_t *links, double *lengths);

// The forest from the source, in kept memory.
link_forest kept_link_forest(rlink_context *context, const rlink_region *region,
                             source_place source);

// Fills in the `links` of a forest that has its `nearest`, and on `pram` its `numbers`, which are
// in the caller's scratch.
void count_links(rlink_context *context, link_forest *forest);

// The next sibling of each node, in the caller's scratch, or NULL where the primitives do without.
uint32_t *siblings_in(rlink_context *context, const link_forest *forest);

// Takes, by axis and slab, 1 where a source meets the slab and 0 elsewhere, and leaves the `links`
// of a forest from all of them. Work O(n log k) and span O(log n), if no slab crosses more than k.
void spread_links(rlink_context *context, const rlink_region *region, uint32_t *const links[2]);

// Whether the region is simple, and spread_links() is quicker there than a search level by level.
bool prefers_spreading(rlink_context *context, const rlink_region *region);

// Whether the diameter and the center group their sources by a sort.
bool prefers_sorting(const rlink_context *context);

// A path from `from` back to the forest's source. It costs as much as climb_forest().
rlink_path path_to_source(rlink_context *context, const link_forest *forest, place from);

static inline rlink_path simple_path(rlink_context *context, const rlink_region *region, place from,
                                     place to) {
    rlink_path path;
    lms_paths(context, region, from, to, 1, &path);
    return path;
}

// With any headings, one of these is a best route. A path with one more link saves no turn: at best
// it makes the turn that was made on the spot.
static inline size_t paths_by_axis(rlink_context *context, const rlink_region *region, place from,
                                   place to, rlink_path paths[2]) {
    return lms_paths(context, region, from, to, 2, paths);
}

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
