// A path in a simple polygon, from its horizontal map alone.
#ifndef RLINK_SIMPLE_CORRIDOR_H
#define RLINK_SIMPLE_CORRIDOR_H

#include "geom/region.h"

#include <rlink/distance.h>

// Finds a path with the fewest links and the least length, in kept memory, or fails if an end is
// outside. Returns false instead on `pram`, if the region is not lazy, or if both maps would be
// quicker. Work O(n + k log k) for a corridor of k slabs.
bool find_corridor_path(rlink_context *context, const rlink_region *region, rlink_point from,
                        rlink_point to, rlink_path *path);

#endif
