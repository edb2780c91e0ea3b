// The breadth-first forest, by common ancestors in batches and one fold. Unlike Algorithm 1 in
// rlink/lms, this reads concurrently and ranks no list.
#ifndef RLINK_SIMPLE_FOREST_H
#define RLINK_SIMPLE_FOREST_H

#include "rlink/lms/forest.h"
#include "rlink/simple/tree_passes.h"

// Work O(n).
link_forest grow_forest(rlink_context *context, const rlink_region *region, source_place source,
                        array_source *allocate);

// As grow_forest() in scratch, for a caller that needs the tree across the source too, and has
// rooted it at the source's low end.
link_forest link_forest_beside(rlink_context *context, const rlink_region *region,
                               source_place source, const slab_tree *across);

// Both maps, rooted at one fixed point, for jobs that have no single source.
typedef struct rooted_maps {
    slab_tree trees[2];
    uint32_t *summits[2]; // By axis and slab: of the slabs that cross it, the nearest to the root.
} rooted_maps;

// Also writes crossings_of() each slab to `ends`, unless that is NULL. Work O(n), span O(log n).
rooted_maps root_maps(rlink_context *context, const rlink_region *region, crossing_path *ends[2],
                      array_source *allocate);

// Fills in the `links` of a forest that has all else.
void fold_links(rlink_context *context, link_forest *forest);

#endif
