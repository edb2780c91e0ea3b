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

// The first line of centers above an edge. A line ranks above the edges that open on it, and below
// those that close on it.
static inline int64_t line_above(const rlink_region *region, int axis, uint32_t rank) {
    return line_of_rank(region, axis, rank) + !region->maps[axis].opens[rank];
}

// `lines` has line_above() of the slab's begin and end, and then of its walls.
static inline cell_block cells_between(const rlink_region *region, int axis,
                                       const int64_t lines[2][2]) {
    cell_block cells = {0};
    for (int i = 0; i < 2; i++, axis = !axis) {
        int64_t low = lines[i][0], high = lines[i][1] - 1;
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

static inline cell_block cells_of_slab(const rlink_region *region, int axis, slab own) {
    const int64_t lines[2][2] = {
        {line_above(region, axis, own.begin), line_above(region, axis, own.end)},
        {line_above(region, !axis, own.low), line_above(region, !axis, own.high)}};
    return cells_between(region, axis, lines);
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
