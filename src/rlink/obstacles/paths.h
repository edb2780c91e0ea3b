// From the labels of a search to distances and paths between points.
#ifndef RLINK_OBSTACLES_PATHS_H
#define RLINK_OBSTACLES_PATHS_H

#include "rlink/obstacles/obstacles.h"
#include "rlink/obstacles/search.h"

// The labels that a search from `source` gave the slabs.
struct obstacle_map {
    const rlink_region *region;
    source_place source;
    const uint32_t *links[2], *parent[2]; // As in search_side.
};

// The fewest links from `at` to the source if the first runs along `axis`. In a slab that the
// source meets, a point that is out of line takes a step aside first, along the other axis.
static inline uint32_t links_along(const obstacle_map *map, place at, int axis) {
    uint32_t links = map->links[axis][at.slab[axis]];
    return links == 1 && !is_in_line(&map->source, at.point, axis) ? 2 : links;
}

// Searches from `source` until it reaches `target`, which may be NULL. The result is in scratch.
slab_search *search_from(rlink_context *context, const slab_graph *graph, source_place source,
                         const place *target, bool with_parents);

// A map that borrows the arrays of `search`.
obstacle_map map_of_search(const slab_search *search, source_place source);

// As obstacle_path(), for a caller that has the graph.
rlink_path path_in_graph(rlink_context *context, const slab_graph *graph, place from, place to);

// Slides the links of a chain until no slide would shorten its path. Work O(n).
void slide_until_taut(rlink_context *context, slab_chain *chain);

#endif
