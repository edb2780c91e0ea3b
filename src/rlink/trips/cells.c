#include "rlink/trips/cells.h"

#include <math.h>

typedef struct bordering {
    const rlink_region *region;
    cell_borders borders;
} bordering;

// An edge lies on a line of centers, which ranks above the edges that open on it, and below those
// that close on it.
static size_t write_borders(void *env, block ranks) {
    const bordering job = *(const bordering *)env;
    const rlink_region_info grid = job.region->info;
    for (int axis = 0; axis < 2; axis++) {
        const slab_map map = job.region->maps[axis];
        bool descends = level_of(grid.step, axis) < 0;
        for (size_t rank = ranks.begin; rank < ranks.end; rank++)
            job.borders.at[axis][rank] =
                line_at(&grid, axis, map.coordinate[rank]) + (map.opens[rank] == descends);
    }
    return 2 * block_size(ranks);
}

cell_borders cell_borders_of(rlink_context *context, const rlink_region *region) {
    bordering job = {region,
                     {{SCRATCH(context, uint32_t, region->edge_count),
                       SCRATCH(context, uint32_t, region->edge_count)}}};
    parallel_for(context, region->edge_count, write_borders, &job);
    return job.borders;
}

typedef struct slab_filling {
    slab_map map;
    cell_borders borders;
    int axis;
    uint32_t band_rows;
    cell_filler *fill;
    const void *env;
} slab_filling;

// An item is the part of one slab in one band.
static size_t fill_parts(void *env, block items) {
    const slab_filling job = *(const slab_filling *)env;
    uint32_t row = (uint32_t)(items.begin / job.map.slab_count) * job.band_rows;
    uint32_t index = (uint32_t)(items.begin % job.map.slab_count);
    size_t steps = block_size(items);
    for (size_t i = items.begin; i < items.end; i++) {
        cell_box cells = cells_of_slab(job.borders, job.axis, job.map.slabs[index]);
        cells.begin[HORIZONTAL] = greater(cells.begin[HORIZONTAL], row);
        cells.end[HORIZONTAL] = lesser(cells.end[HORIZONTAL], row + job.band_rows);
        if (cells.begin[HORIZONTAL] < cells.end[HORIZONTAL]) {
            job.fill(job.env, index, cells);
            steps += cell_count(cells);
        }
        if (++index == job.map.slab_count)
            index = 0, row += job.band_rows;
    }
    return steps;
}

void fill_slabs(rlink_context *context, const rlink_region *region, cell_borders borders, int axis,
                cell_filler *fill, const void *env) {
    size_t cells = region->info.width * region->info.height, slabs = region->maps[axis].slab_count;
    // Each band looks at every slab, which must cost less than the cells do.
    size_t most =
        lesser(plan_blocks(context, cells).count, 1 + cells / slabs / tuned_size(context, 64, 1));
    block_plan bands = blocks_of(region->info.height, blocks_of(region->info.height, most).count);
    slab_filling job = {region->maps[axis], borders, axis, (uint32_t)bands.size, fill, env};
    parallel_for_heavy(context, bands.count * slabs,
                       16 + cells / slabs / greater(bands.count, (size_t)1), fill_parts, &job);
}

static size_t mark_block(void *env, block part) {
    double *values = env;
    for (size_t i = part.begin; i < part.end; i++)
        values[i] = NAN;
    return block_size(part);
}

void mark_as_blocked(rlink_context *context, double *values, size_t count) {
    parallel_for(context, count, mark_block, values);
}
