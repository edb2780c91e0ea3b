// The cells of a grid that lie in a slab, for answers that fill a whole array.
#ifndef RLINK_TRIPS_CELLS_H
#define RLINK_TRIPS_CELLS_H

#include "geom/region.h"

#include <math.h>
#include <stddef.h>

// Each pair is by the axis whose levels it counts, in ascending order of those: rows come first.
typedef struct cell_block {
    ptrdiff_t first; // In an array that goes row by row.
    ptrdiff_t stride[2];
    size_t count[2]; // Both are 0 if it is empty.
    double low[2];   // The levels of the first cell.
} cell_block;

// The cells between the chords `begin` and `end` of `own`, and between its walls.
static inline cell_block cells_of_slab(const rlink_region *region, int axis, slab own) {
    const rlink_region_info *grid = &region->info;
    cell_block cells = {0};
    for (int i = 0; i < 2; i++, axis = !axis) {
        level_range range = i == 0 ? levels_between(region, axis, own.begin, own.end)
                                   : levels_between(region, axis, own.low, own.high);
        if (range.is_empty)
            return (cell_block){0};
        double step = level_of(grid->step, axis);
        ptrdiff_t stride = axis == HORIZONTAL ? (ptrdiff_t)grid->width : 1;
        cells.first +=
            stride * (ptrdiff_t)((range.low - level_of(grid->origin, axis)) / step + 0.5);
        cells.stride[axis] = step > 0 ? stride : -stride;
        cells.count[axis] = (size_t)((range.high - range.low) / fabs(step) + 1.5);
        cells.low[axis] = range.low;
    }
    return cells;
}

// Where a row of the block begins in memory, whichever way the grid's columns run.
static inline ptrdiff_t start_of_row(const cell_block *cells, size_t row) {
    return cells->first + (ptrdiff_t)row * cells->stride[HORIZONTAL] -
           (cells->stride[VERTICAL] < 0 ? (ptrdiff_t)cells->count[VERTICAL] - 1 : 0);
}

// The steps that one slab's cells take on average.
static inline size_t cells_per_slab(const rlink_region *region, int axis) {
    return 16 + region->info.width * region->info.height / region->maps[axis].slab_count;
}

// Writes NaN to each.
void mark_as_blocked(rlink_context *context, double *values, size_t count);

#endif
