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

static size_t mark_block(void *env, block part) {
    double *values = env;
    for (size_t i = part.begin; i < part.end; i++)
        values[i] = NAN;
    return block_size(part);
}

void mark_as_blocked(rlink_context *context, double *values, size_t count) {
    parallel_for(context, count, mark_block, values);
}
