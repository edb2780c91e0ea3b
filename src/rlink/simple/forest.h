// Link distance from a source to every slab (Lingas, Maheshwari and Sack, Algorithms 1 and 2).
//
// A path of k links is a chain of k slabs in which each crosses the next. The slabs that cross a
// given one form a path in the other map's tree, and distance never falls on the way out from the
// source. So the best slab to come from is the top of that path, and these choices form a
// breadth-first forest, in which counting links is measuring depth.
#ifndef RLINK_SIMPLE_FOREST_H
#define RLINK_SIMPLE_FOREST_H

#include "prim/tree.h"
#include "rlink/chain.h"
#include "rlink/simple/slab_tree.h"

// As nodes, slabs of both axes alternate, which keeps neighbors near each other in memory.
static inline uint32_t node_of(int axis, uint32_t index) { return 2 * index + (uint32_t)axis; }
static inline int axis_of(uint32_t node) { return (int)(node & 1); }
static inline uint32_t index_of(uint32_t node) { return node >> 1; }

typedef struct link_forest {
    const rlink_region *region;
    source_place source;
    // By axis and slab: of the slabs that cross it, the nearest to the low end of the source.
    uint32_t *nearest[2];
    // By axis and slab: the fewest links from the source whose last runs along the slab.
    // Those that the source touches have 1, and any other has one more than its `nearest`.
    uint32_t *links[2];
    // Only in a forest that `pram` keeps: of the slabs along the source, by two links at a time.
    const level_index *levels;
} link_forest;

// The forest, in the caller's scratch or in kept memory. Work O(n), span O(log n).
link_forest scratch_link_forest(rlink_context *context, const rlink_region *region,
                                source_place source);
link_forest kept_link_forest(rlink_context *context, const rlink_region *region,
                             source_place source);

// As scratch_link_forest(), for a caller that needs the tree across the source too, and has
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

// The forest toward that point, without its `links`.
static inline link_forest forest_of_summits(const rlink_region *region, const rooted_maps *rooted) {
    place root = {.slab = {rooted->trees[HORIZONTAL].root, rooted->trees[VERTICAL].root}};
    return (link_forest){region, point_source(root),
                         .nearest = {rooted->summits[HORIZONTAL], rooted->summits[VERTICAL]}};
}

// On `pram`, these are nested orders (prim/tree.h) in the caller's scratch, and otherwise NULL.
// They read only the forest's `nearest` and its source. The first is by node, and nests all links
// but those to the two roots. The second is a preorder of one axis, by two links at a time.
uint32_t *order_of_nodes(rlink_context *context, const link_forest *forest);
uint32_t *order_of_slabs(rlink_context *context, const link_forest *forest, int axis);

// Indexes the slabs of one axis, by two links at a time, in kept memory.
level_index kept_levels(rlink_context *context, const link_forest *forest, int axis);

// Fills in the `links` of a forest that has all else.
void count_links(rlink_context *context, link_forest *forest);

// The path of slabs that cross a slab, from the one along its low wall to that along its high one.
static inline crossing_path crossings_of(const rlink_region *region, int axis, uint32_t index) {
    const slab *crossed = &region->maps[axis].slabs[index];
    const slab_map *other = &region->maps[!axis];
    return (crossing_path){inner_slab(other, crossed->low), inner_slab(other, crossed->high)};
}

// As crossings_of() for `count` slabs from `first`, but with their cache misses overlapping.
void gather_crossings(const rlink_region *region, int axis, size_t first, size_t count,
                      crossing_path *paths);

// The distance to a point, and the axis of the link that ends there. From the point's slab of that
// axis, `nearest` leads back to the source.
typedef struct arrival {
    uint32_t links;
    int axis;
} arrival;

static inline arrival arrival_at(const link_forest *forest, rlink_point point,
                                 const uint32_t slabs[2]) {
    const source_place *source = &forest->source;
    int along = source->axis, across = !along;
    uint32_t by_along = forest->links[along][slabs[along]];
    uint32_t by_across = forest->links[across][slabs[across]];
    uint32_t least = by_along < by_across ? by_along : by_across;
    if (least > 1)
        return (arrival){least, by_along < by_across ? along : across};

    // A first link cannot slide in its slab as later ones can, because it must touch the source.
    bool straight_along = by_along == 1 && is_in_line(source, point, along);
    bool straight_across = by_across == 1 && is_in_line(source, point, across);
    if (straight_along || straight_across)
        return (arrival){!(straight_along && straight_across), straight_along ? along : across};
    return (arrival){2, by_along == 1 ? across : along};
}

#endif
