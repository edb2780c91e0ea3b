// The order of a grid's rings.
#ifndef RLINK_GEOM_GRID_ORDER_H
#define RLINK_GEOM_GRID_ORDER_H

#include "geom/region.h"

// Moves each hole in `region->info` to follow its own shell, as rings from a caller do. Edges keep
// their numbers.
void group_rings_by_part(rlink_context *context, rlink_region *region);

#endif
