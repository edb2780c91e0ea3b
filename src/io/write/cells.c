// The values of a grid's cells, as a table and as the samples of a picture.
#include "answer.h"

#include <math.h>

static bool is_blocked(const column *values, size_t cell) {
    const void *value = value_at(values, cell);
    return values->type == VALUE_COUNT ? *(const uint32_t *)value == RLINK_NOT_INSIDE
                                       : isnan(*(const double *)value);
}

table free_cell_table(rlink_context *context, const rlink_region *region, const column *by_cell) {
    const rlink_region_info *grid = rlink_describe(region);
    turn axes = axes_of(region);
    size_t cells = grid->width * grid->height, count = 0;
    for (size_t cell = 0; cell < cells; cell++)
        count += !is_blocked(by_cell, cell);
    rlink_point *centers = SCRATCH(context, rlink_point, count);
    for (size_t cell = 0, row = 0; cell < cells; cell++) {
        size_t x = cell % grid->width, y = cell / grid->width;
        if (!is_blocked(by_cell, cell))
            centers[row++] =
                turn_forward(axes, (rlink_point){grid->origin.x + (double)x * grid->step.x,
                                                 grid->origin.y + (double)y * grid->step.y});
    }
    table free_cells = {.rows = count, .columns = {COLUMN("", POINT, centers)}};
    for (size_t i = 0; by_cell[i].name; i++) {
        size_t size = by_cell[i].stride;
        char *kept = scratch_array(context, count, size);
        for (size_t cell = 0, row = 0; cell < cells; cell++)
            if (!is_blocked(by_cell, cell))
                memcpy(kept + size * row++, value_at(&by_cell[i], cell), size);
        free_cells.columns[i + 1] = (column){by_cell[i].name, by_cell[i].type, kept, size};
    }
    count_steps(context, 3 * cells);
    return free_cells;
}

// The samples lie within the grid, but for rounding.
static size_t cell_along(double coordinate, double origin, double step, size_t count) {
    return (size_t)fmax(0, fmin(round((coordinate - origin) / step), (double)(count - 1)));
}

void sample_cells(rlink_context *context, const void *env, const sample_grid *at, double *values) {
    const rlink_region_info *grid = rlink_describe(at->region);
    for (size_t row = 0; row < at->rows; row++) {
        size_t y = cell_along(at->ys[row], grid->origin.y, grid->step.y, grid->height);
        const double *cells = (const double *)env + y * grid->width;
        for (size_t x = 0; x < at->columns; x++)
            *values++ = cells[cell_along(at->xs[x], grid->origin.x, grid->step.x, grid->width)];
    }
    count_steps(context, at->columns * at->rows);
}
