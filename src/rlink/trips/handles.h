// The inside of a distance map and of an index, which hold what either family of methods made.
#ifndef RLINK_TRIPS_HANDLES_H
#define RLINK_TRIPS_HANDLES_H

#include "rlink/obstacles/obstacles.h"
#include "rlink/simple/index.h"

#include <rlink/trips.h>

typedef struct obstacle_index obstacle_index;
typedef struct route_hierarchy route_hierarchy;

struct rlink_map {
    const rlink_region *region;
    const obstacle_map *obstacles; // NULL in a simple polygon, which has the forest instead.
    link_forest forest;
    const locator *search;
    _Atomic(rlink_field *) routes; // Among obstacles, the first path builds it.
};

// In map_path.c. The best route from a place that is inside back to the source, in kept memory.
rlink_path path_on_map(rlink_context *context, const rlink_map *map, place from);

// In map_cells.c.
void links_of_cells(rlink_context *context, const obstacle_map *map, uint32_t *links);

struct rlink_index {
    const rlink_region *region;
    const locator *search;
    const obstacle_index *obstacles; // NULL in a simple polygon.
    simple_index simple;
    const route_hierarchy *hierarchy; // Or NULL.
};

#endif
