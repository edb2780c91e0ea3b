#include "rlink/trips/cell_table.h"

#include "prim/array.h"
#include "rlink/trips/cells.h"

enum { MOST_CELLS_PER_VERTEX = 96 };

typedef struct tabulation {
    const rlink_region *region;
    cell_borders borders;
    uint32_t *table;
    int axis;
} tabulation;

static size_t enter_slabs(void *env, block slabs) {
    const tabulation *job = env;
    const slab *all = job->region->maps[job->axis].slabs;
    size_t steps = block_size(slabs);
    for (size_t index = slabs.begin; index < slabs.end; index++) {
        cell_box cells = cells_of_slab(job->borders, job->axis, all[index]);
        for (size_t row = cells.begin[HORIZONTAL]; row < cells.end[HORIZONTAL]; row++) {
            uint32_t *own = job->table + 2 * row * job->region->info.width + job->axis;
            for (size_t column = cells.begin[VERTICAL]; column < cells.end[VERTICAL]; column++)
                own[2 * column] = (uint32_t)index;
        }
        steps += cell_count(cells);
    }
    return steps;
}

const uint32_t *tabulate_cells(rlink_context *context, const rlink_region *region,
                               array_source *allocate) {
    size_t cells = region->info.width * region->info.height;
    if (!region->info.is_grid || cells > MOST_CELLS_PER_VERTEX * region->info.vertex_count ||
        cells > memory_available(context) / 32)
        return NULL;
    tabulation job = {region, cell_borders_of(context, region),
                      allocate(context, 2 * cells, sizeof(uint32_t)), HORIZONTAL};
    fill_words(context, job.table, 2 * cells, RLINK_NONE);
    for (; job.axis < 2; job.axis++)
        parallel_for_heavy(context, region->maps[job.axis].slab_count,
                           cells_per_slab(region, job.axis), enter_slabs, &job);
    return job.table;
}

size_t locate_in_table(const rlink_region *region, const uint32_t *table, const rlink_point *points,
                       size_t count, place *places) {
    const rlink_region_info *grid = &region->info;
    for (size_t i = 0; i < count; i++) {
        rlink_point center = snap_point(region, points[i]);
        double column = (center.x - grid->origin.x) / grid->step.x + 0.5;
        double row = (center.y - grid->origin.y) / grid->step.y + 0.5;
        places[i] = (place){center, .slab = {RLINK_NONE, RLINK_NONE}};
        if (column > 0 && column < (double)grid->width && row > 0 && row < (double)grid->height)
            memcpy(places[i].slab,
                   table + 2 * ((size_t)(int64_t)row * grid->width + (size_t)(int64_t)column),
                   sizeof places[i].slab);
    }
    return count;
}
