// Building a grid: paint the drawing on its cells, and take away the clearance.
#include "geom/building/clearance.h"
#include "geom/building/construction.h"
#include "geom/building/raster.h"
#include "prim/array.h"

typedef struct cell_copy {
    const rlink_region *region;
    const uint8_t *cells;
    size_t row_stride;
    uint8_t *copy;
} cell_copy;

static uint8_t *paint_cells(rlink_context *context, construction *job, grid_frame frame);
static rlink_region *carve_grid(rlink_context *context, construction *job);

rlink_region *build_grid(rlink_context *context, construction *job) {
    const rlink_builder *builder = job->builder;
    if (builder->region)
        return carve_grid(context, job);
    grid_frame frame = builder->grid ? frame_of_grid(builder->grid)
                                     : raster_frame(context, &job->plan, builder->raster);
    uint8_t *cells = paint_cells(context, job, frame);
    if (builder->clearance == 0) {
        rlink_region *region = prepare_grid(context, cells, frame.width, frame);
        discard(context, cells);
        return region;
    }
    job->outline =
        (rlink_shape){.cells = cells, frame.width, frame.height, frame.origin, frame.step};
    uint8_t *clear = SCRATCH(context, uint8_t, frame.width * frame.height);
    begin_phase(context, "clearance");
    if (!keep_cells_clear(context, cells, frame, builder->clearance, clear))
        refuse_clearance(context, builder->clearance);
    end_phase(context);
    return prepare_grid(context, clear, frame.width, frame);
}

// The first cell and the number of cells between two ranks of an axis.
static size_t cells_between(const rlink_region *region, int axis, uint32_t begin, uint32_t end,
                            size_t *first) {
    level_range centers = levels_between(region, axis, begin, end);
    double origin = level_of(region->info.origin, axis), step = level_of(region->info.step, axis);
    double a = rint((centers.low - origin) / step), b = rint((centers.high - origin) / step);
    *first = centers.is_empty ? 0 : (size_t)fmin(a, b);
    return centers.is_empty ? 0 : (size_t)fabs(b - a) + 1;
}

static size_t copy_slabs(void *env, block part) {
    const cell_copy *job = env;
    size_t steps = block_size(part), row, column;
    for (size_t i = part.begin; i < part.end; i++) {
        slab own = job->region->maps[HORIZONTAL].slabs[i];
        size_t rows = cells_between(job->region, HORIZONTAL, own.begin, own.end, &row);
        size_t columns = cells_between(job->region, VERTICAL, own.low, own.high, &column);
        for (; rows > 0; rows--, row++, steps += 1 + columns / 8)
            memcpy(job->copy + row * job->region->info.width + column,
                   job->cells + row * job->row_stride + column, columns);
    }
    return steps;
}

// Copies the cells that are free in a grid region, and blocks all others.
static void copy_free_cells(rlink_context *context, const rlink_region *region,
                            const uint8_t *cells, size_t row_stride, uint8_t *copy) {
    zero_items(context, copy, region->info.width * region->info.height, 1);
    parallel_for_heavy(context, region->maps[HORIZONTAL].slab_count, 16, copy_slabs,
                       &(cell_copy){region, cells, row_stride, copy});
}

static uint8_t *paint_cells(rlink_context *context, construction *job, grid_frame frame) {
    begin_phase(context, "raster");
    size_t words = (frame.width * frame.height + 3) / 4;
    uint8_t *cells = KEPT(context, uint8_t, 4 * words);
    if (job->builder->region) {
        fill_words(context, (uint32_t *)cells, words, UINT32_C(0x01010101));
    } else if (job->builder->grid) {
        copy_items(context, job->builder->grid->cells, frame.width * frame.height, 1, cells);
    } else {
        require_grid(context, cells, frame.width, frame);
        zero_items(context, cells, frame.width * frame.height, 1);
        paint_layer(context, &job->plan, FREE_SPACE, frame, cells);
    }
    paint_layer(context, &job->plan, OBSTACLES, frame, cells);
    job->walls = walls_of(context, &job->plan, &job->wall_count);
    paint_walls(context, job->walls, job->wall_count, frame, cells);
    discard_drawing(context, &job->plan);
    end_phase(context);
    return cells;
}

// The obstacles are painted on a free grid with a margin, so that only they get the clearance.
static rlink_region *carve_grid(rlink_context *context, construction *job) {
    double clearance = job->builder->clearance;
    grid_frame frame = frame_of_grid(job->builder->grid);
    size_t columns = cells_in_reach(clearance, frame.step.x);
    size_t rows = cells_in_reach(clearance, frame.step.y);
    if (2 * columns >= frame.width || 2 * rows >= frame.height)
        refuse_clearance(context, clearance);
    grid_frame wider = {frame.width + 2 * columns,
                        frame.height + 2 * rows,
                        {frame.origin.x - (double)columns * frame.step.x,
                         frame.origin.y - (double)rows * frame.step.y},
                        frame.step};
    uint8_t *cells = paint_cells(context, job, wider);
    uint8_t *clear = SCRATCH(context, uint8_t, wider.width * wider.height);
    if (!keep_cells_clear(context, cells, wider, clearance, clear))
        refuse_empty(context);
    copy_free_cells(context, job->builder->region, clear + rows * wider.width + columns,
                    wider.width, cells);
    rlink_region *region = prepare_grid(context, cells, frame.width, frame);
    discard(context, cells);
    return region;
}
