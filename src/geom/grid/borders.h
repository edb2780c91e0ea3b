// The borders between free and blocked cells that run along the rows of a grid.
#ifndef RLINK_GEOM_GRID_BORDERS_H
#define RLINK_GEOM_GRID_BORDERS_H

#include "prim/runtime.h"

typedef struct cell_array {
    const uint8_t *cells;
    size_t width, height, row_stride;
} cell_array;

// A border is as long as it can be with the free cells on one side. Borders are listed row by row,
// and border b has the ends 2b and 2b + 1, in the order of their columns.
typedef struct row_borders {
    size_t count;
    uint32_t *row;   // By border: it lies between this row and the one before.
    bool *opens;     // By border: the free cells are those in `row`.
    uint32_t *walls; // By end: twice the column after it, plus 1 if its wall faces that column.
} row_borders;

// Returns arrays in scratch. Work O(cells).
row_borders find_borders(rlink_context *context, cell_array grid);

#endif
