// What a map tells beyond the links to one point: a route, and the links to all cells of a grid.
#ifndef RLINK_TRIPS_MAP_PATH_H
#define RLINK_TRIPS_MAP_PATH_H

#include "rlink/trips/handles.h"

// `from` is inside. The points are in kept memory.
rlink_path path_on_map(rlink_context *context, const rlink_map *map, place from);

// In map_cells.c.
void links_of_cells(rlink_context *context, const obstacle_map *map, uint32_t *links);

#endif
