#include "rlink/trips/cell_table.h"

#include "prim/array.h"
#include "rlink/trips/cells.h"

enum { MOST_CELLS_PER_VERTEX = 96 };

// The entries of one axis, which take turns with those of the other.
typedef struct tabulation {
    uint32_t *entries;
    size_t width;
} tabulation;

static void enter_slab(const void *env, uint32_t slab_index, cell_box cells) {
    const tabulation job = *(const tabulation *)env;
    for (size_t row = cells.begin[HORIZONTAL]; row < cells.end[HORIZONTAL]; row++)
        for (size_t column = cells.begin[VERTICAL]; column < cells.end[VERTICAL]; column++)
            job.entries[2 * (row * job.width + column)] = slab_index;
}

const uint32_t *tabulate_cells(rlink_context *context, const rlink_region *region,
                               array_source *allocate) {
    size_t cells = region->info.width * region->info.height;
    if (!region->info.is_grid || cells > MOST_CELLS_PER_VERTEX * region->info.vertex_count ||
        cells > memory_available(context) / 32)
        return NULL;
    cell_borders borders = cell_borders_of(context, region);
    uint32_t *table = allocate(context, 2 * cells, sizeof *table);
    fill_words(context, table, 2 * cells, RLINK_NONE);
    for (int axis = 0; axis < 2; axis++)
        fill_slabs(context, region, borders, axis, enter_slab,
                   &(tabulation){table + axis, region->info.width});
    return table;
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
