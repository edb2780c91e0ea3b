// From the labels of a search to the distances of points.
#ifndef RLINK_OBSTACLES_MAPS_DISTANCE_MAP_H
#define RLINK_OBSTACLES_MAPS_DISTANCE_MAP_H

#include "rlink/obstacles/maps/sources.h"
#include "rlink/obstacles/obstacles.h"
#include "rlink/obstacles/search/search.h"

// The labels that a search from `source` gave the slabs.
struct obstacle_map {
    const rlink_region *region;
    source_place source;
    const uint32_t *links[2];   // As in search_side.
    const map_sources *several; // If not NULL, these are the sources instead.
};

// The fewest links from `at` to the source if the first runs along `axis`. In a slab that the
// source meets, a point that is out of line takes a step aside first, along the other axis.
uint32_t links_along(const obstacle_map *map, place at, int axis);

// As build_obstacle_map() and obstacle_vertex_links(), for a map that has only its sources so far.
obstacle_map *label_map(rlink_context *context, obstacle_map blank);
void label_vertices(rlink_context *context, obstacle_map blank, uint32_t *links);

#endif
