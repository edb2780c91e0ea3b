// The algorithms of Lingas, Maheshwari and Sack for a simple polygon, one file for each.
//
// Each takes O(n) work and O(log n) span on the EREW PRAM. A loop reads only its own argument
// block and words that a few other iterations read, so jobs hold the maps by value.
// Results are in kept memory, not yet claimed, unless a comment says otherwise.
#ifndef RLINK_LMS_LMS_H
#define RLINK_LMS_LMS_H

#include "rlink/lms/boundary.h"

#include <rlink/partition.h>

// The redundant polygons and the eaves of section 3. Its path is in path.h.
rlink_path_steps lms_path_steps(rlink_context *context, const rlink_region *region, place from,
                                place to);

// The boundary from the low wall of the slab that the source lies in.
static inline boundary boundary_from(rlink_context *context, const rlink_region *region,
                                     const source_place *source) {
    uint32_t node = node_of(source->axis, source->low.slab[source->axis]);
    return walk_boundary(context, region, wall_of(node, false));
}

// Takes boundary_from() the source.
typedef link_forest slab_distance_method(rlink_context *context, const rlink_region *region,
                                         const boundary *around, source_place source,
                                         array_source *allocate);

// Algorithm 1.
slab_distance_method lms_slab_distances;

// Its steps 6 to 8, for a forest that has its `nearest` and room for its `links`.
void lms_count_links(rlink_context *context, link_forest *forest, array_source *allocate);

// Algorithm 2, Theorem 4.3 and Corollary 4.4. `lengths` may be NULL, and must be unless the source
// is a point.
void lms_vertex_distances(rlink_context *context, const rlink_region *region, source_place source,
                          uint32_t *links, double *lengths);

// Algorithm 3, on Algorithm 1 or on any method that finds the same `links`.
rlink_partition lms_partition(rlink_context *context, const rlink_region *region,
                              source_place source, slab_distance_method *find_distances);

#endif
