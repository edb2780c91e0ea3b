// From the labels of a search to distances and paths between points.
#ifndef RLINK_OBSTACLES_PATHS_H
#define RLINK_OBSTACLES_PATHS_H

#include "rlink/methods.h"
#include "rlink/obstacles/search.h"

// The labels that a search from `source` gave the slabs.
struct obstacle_map {
    const rlink_region *region;
    source_place source;
    const uint32_t *links[2], *parent[2]; // As in search_side.
};

// Searches from `source` until it reaches `target`, which may be NULL. The result is in scratch.
slab_search *search_from(rlink_context *context, const slab_graph *graph, source_place source,
                         const place *target, bool with_parents);

// A map that borrows the arrays of `search`.
obstacle_map map_of_search(const slab_search *search, source_place source);

// As obstacle_path(), for a caller that has the graph.
rlink_path path_in_graph(rlink_context *context, const slab_graph *graph, place from, place to);

// A path of `links` links, which alternate between the axes. Link i, counted from 1, lies at
// `level[i]` in `slab[i]`, and runs from `level[i - 1]` to `level[i + 1]`.
typedef struct link_chain {
    uint32_t links;
    int first_axis;
    double *level;
    uint32_t *slab;
} link_chain;

static inline int axis_of_link(const link_chain *chain, uint32_t link) {
    return link % 2 ? chain->first_axis : !chain->first_axis;
}

// Slides the links of a path with the fewest links until no slide would shorten it.
// Work O(n).
void slide_until_taut(rlink_context *context, const rlink_region *region, link_chain *chain);

#endif
