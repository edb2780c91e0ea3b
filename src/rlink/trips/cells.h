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
    int64_t low[2];  // The steps from the grid's origin up to the first cell.
} cell_block;

// The steps from the grid's origin up to the line of centers that an edge lies on.
static inline int64_t line_of_rank(const rlink_region *region, int axis, uint32_t rank) {
    double steps = (region->maps[axis].coordinate[rank] - level_of(region->info.origin, axis)) /
                   fabs(level_of(region->info.step, axis));
    return (int64_t)(steps + copysign(0.5, steps));
}

// A line of centers ranks above the edges that open on it, and below those that close on it.
static inline cell_block cells_of_slab(const rlink_region *region, int axis, slab own) {
    cell_block cells = {0};
    const uint32_t ranks[2][2] = {{own.begin, own.end}, {own.low, own.high}};
    for (int i = 0; i < 2; i++, axis = !axis) {
        const bool *opens = region->maps[axis].opens;
        int64_t low = line_of_rank(region, axis, ranks[i][0]) + !opens[ranks[i][0]];
        int64_t high = line_of_rank(region, axis, ranks[i][1]) - opens[ranks[i][1]];
        if (low > high)
            return (cell_block){0};
        ptrdiff_t stride = axis == HORIZONTAL ? (ptrdiff_t)region->info.width : 1;
        cells.stride[axis] = level_of(region->info.step, axis) > 0 ? stride : -stride;
        cells.first += cells.stride[axis] * low;
        cells.count[axis] = (size_t)(high - low + 1);
        cells.low[axis] = low;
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
