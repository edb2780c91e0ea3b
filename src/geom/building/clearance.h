// Keeping only the places at which a square fits.
#ifndef RLINK_GEOM_BUILDING_CLEARANCE_H
#define RLINK_GEOM_BUILDING_CLEARANCE_H

#include "geom/building/curves.h"

// clearance.c: the corners of what the clearance and the obstacles leave of valid rings.
// Work O((n + k) log n).
corner_set keep_clear(rlink_context *context, edge_input rings, obstacle_set obstacles);

// grid_clearance.c: how many cells the square overlaps on each side of the one at its center.
size_t cells_in_reach(double clearance, double step);

// grid_clearance.c: writes 1 for each cell that stays free, and otherwise 0. Returns whether any
// does. Work O(cells), whatever the clearance.
bool keep_cells_clear(rlink_context *context, const uint8_t *cells, grid_frame frame,
                      double clearance, uint8_t *clear);

#endif
