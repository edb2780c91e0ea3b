// The jobs among obstacles, as the public calls dispatch them. They take any region, grids
// included, and places that are inside it. Results are in kept memory, not yet claimed.
#ifndef RLINK_OBSTACLES_OBSTACLES_H
#define RLINK_OBSTACLES_OBSTACLES_H

#include "rlink/chain.h"
#include "rlink/extreme_results.h"

rlink_path obstacle_path(rlink_context *context, const rlink_region *region, place from, place to);
// Any path with the fewest links between two places of one part, in far less memory.
rlink_path any_obstacle_path(rlink_context *context, const rlink_region *region, place from,
                             place to);
void obstacle_vertex_links(rlink_context *context, const rlink_region *region, source_place source,
                           uint32_t *links);

typedef struct obstacle_map obstacle_map;
obstacle_map *build_obstacle_map(rlink_context *context, const rlink_region *region,
                                 source_place source);
uint32_t obstacle_map_links(const obstacle_map *map, place at); // O(1), fit for a loop body.

farthest_point obstacle_eccentricity(rlink_context *context, const rlink_region *region, place at);
// These two narrow `*so_far` as they go.
rlink_diameter obstacle_diameter(rlink_context *context, const rlink_region *region, uint32_t part,
                                 rlink_bounds *so_far);
rlink_center obstacle_center(rlink_context *context, const rlink_region *region, uint32_t part,
                             rlink_bounds *so_far);
link_bounds obstacle_diameter_bounds(rlink_context *context, const rlink_region *region,
                                     uint32_t part);
link_bounds obstacle_radius_bounds(rlink_context *context, const rlink_region *region,
                                   uint32_t part);

#endif
