// The cells of a grid that lie in a slab, for answers that fill a whole array.
#ifndef RLINK_TRIPS_CELLS_H
#define RLINK_TRIPS_CELLS_H

#include "geom/region.h"
#include "prim/minmax.h"

// Lines of cells are numbered as in the array, whichever way the grid's steps point. Those of the
// axis HORIZONTAL are its rows, and the others its columns.
typedef struct cell_box {
    uint32_t begin[2], end[2]; // By axis.
} cell_box;

static inline size_t line_count(const rlink_region_info *grid, int axis) {
    return axis == HORIZONTAL ? grid->height : grid->width;
}

// The line whose centers are at `level`.
static inline uint32_t line_at(const rlink_region_info *grid, int axis, double level) {
    return (uint32_t)((level - level_of(grid->origin, axis)) / level_of(grid->step, axis) + 0.5);
}

// By axis and rank: the edge lies between the line of this number and the one before it.
typedef struct cell_borders {
    uint32_t *at[2];
} cell_borders;

// In scratch.
cell_borders cell_borders_of(rlink_context *context, const rlink_region *region);

static inline cell_box cells_of_slab(cell_borders borders, int axis, slab own) {
    if (axis == VERTICAL)
        own = (slab){own.begin, own.end, own.low, own.high};
    uint32_t begin = borders.at[HORIZONTAL][own.begin], end = borders.at[HORIZONTAL][own.end];
    uint32_t low = borders.at[VERTICAL][own.low], high = borders.at[VERTICAL][own.high];
    return (cell_box){{lesser(begin, end), lesser(low, high)},
                      {greater(begin, end), greater(low, high)}};
}

static inline size_t cell_count(cell_box cells) {
    return (size_t)(cells.end[0] - cells.begin[0]) * (cells.end[1] - cells.begin[1]);
}

// Calls `fill` in parallel on boxes of cells that together make up the slabs of `axis`. A large
// slab is cut into bands of rows, so that many threads fill it.
typedef void cell_filler(const void *env, uint32_t slab_index, cell_box cells);
void fill_slabs(rlink_context *context, const rlink_region *region, cell_borders borders, int axis,
                cell_filler *fill, const void *env);

static inline void fill_box(double *values, size_t width, cell_box cells, double value) {
    for (size_t row = cells.begin[HORIZONTAL]; row < cells.end[HORIZONTAL]; row++)
        for (size_t column = cells.begin[VERTICAL]; column < cells.end[VERTICAL]; column++)
            values[row * width + column] = value;
}

// Writes NaN to each.
void mark_as_blocked(rlink_context *context, double *values, size_t count);

#endif
