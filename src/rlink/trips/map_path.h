// The best route from a place back to the source of a map.
#ifndef RLINK_TRIPS_MAP_PATH_H
#define RLINK_TRIPS_MAP_PATH_H

#include "rlink/trips/handles.h"

// `from` is inside. The points are in kept memory.
rlink_path path_on_map(rlink_context *context, const rlink_map *map, place from);

#endif
