// From the labels of a search to distances and paths between points.
#ifndef RLINK_OBSTACLES_ROUTES_PATHS_H
#define RLINK_OBSTACLES_ROUTES_PATHS_H

#include "rlink/obstacles/obstacles.h"
#include "rlink/obstacles/routes/sources.h"
#include "rlink/obstacles/search/search.h"

// The labels that a search from `source` gave the slabs.
struct obstacle_map {
    const rlink_region *region;
    source_place source;
    const uint32_t *links[2], *parent[2]; // As in search_side. Only a path needs parents.
    const map_sources *several;           // If not NULL, these are the sources instead.
};

// Searches from `source` until it reaches `target`, which may be NULL. The result is in scratch.
slab_search *search_from(rlink_context *context, const slab_graph *graph, source_place source,
                         const place *target, bool with_parents);

// The fewest links from `at` to the source if the first runs along `axis`. In a slab that the
// source meets, a point that is out of line takes a step aside first, along the other axis.
uint32_t links_along(const obstacle_map *map, place at, int axis);

// As build_obstacle_map() and obstacle_vertex_links(), for a map that has only its sources so far.
obstacle_map *label_map(rlink_context *context, obstacle_map blank);
void label_vertices(rlink_context *context, obstacle_map blank, uint32_t *links);

#endif
