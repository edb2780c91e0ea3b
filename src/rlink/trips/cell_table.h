// The two slabs of each cell of a grid. Hub labels answer a pair in less time than the region's
// locator finds its points, and this table does so at once.
#ifndef RLINK_TRIPS_CELL_TABLE_H
#define RLINK_TRIPS_CELL_TABLE_H

#include "geom/locate.h"

// By cell and axis, and RLINK_NONE where it is blocked. NULL if the region is no
// grid, or has so many cells that the table would dwarf the rest of its index.
const uint32_t *tabulate_cells(rlink_context *context, const rlink_region *region,
                               array_source *allocate);

// As locate_points(), but the places have no gaps.
size_t locate_in_table(const rlink_region *region, const uint32_t *table, const rlink_point *points,
                       size_t count, place *places);

#endif
