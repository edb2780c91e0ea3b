// The links from a map's source to all cells of a grid: the lesser label of a cell's two slabs.
//
// A sweep down the rows keeps the label of the vertical slab in each column. Those slabs cross a
// horizontal one fully, so all its rows are alike, and the array is written along its rows alone.
#include "prim/array.h"
#include "rlink/obstacles/maps/distance_map.h"
#include "rlink/trips/cells.h"
#include "rlink/trips/handles.h"

enum {
    CELLS_PER_STEP = 8,
    STEPS_PER_SLAB = 8,
    LEAST_ROWS_PER_BAND = 8,      // A band passes over its columns a few times before it begins.
    MOST_CELLS_PER_BAND = 1 << 24 // So that a cancel is noticed soon.
};

// What the sweep needs of a slab when it comes to its first row.
typedef struct labeled_cells {
    uint32_t begin, end; // Columns.
    uint32_t end_row, label;
} labeled_cells;

typedef struct row_sweep {
    const obstacle_map *map;
    cell_borders borders;
    int axis;              // Of the slabs that a loop takes.
    block_plan bands;      // Of rows. Each is swept apart.
    uint32_t *labels;      // By band and column.
    uint32_t *entering[2]; // By axis, band and first column: a slab from the band before, if any.
    size_t count;          // Of slabs.
    uint32_t *keys;        // 2 * a slab's first row, and 1 more if it is horizontal.
    uint32_t *order;       // The slabs in the order of those.
    labeled_cells *slabs;
    uint32_t *links;
} row_sweep;

static size_t list_slabs(void *env, block slabs);
static size_t sweep_band(void *env, block rows);
static size_t fill_beside_sources(void *env, block slabs);

void links_of_cells(rlink_context *context, const obstacle_map *map, uint32_t *links) {
    const rlink_region *region = map->region;
    size_t cells = region->info.width * region->info.height, slabs = slab_total(region);
    size_t bands = plan_blocks(context, cells / CELLS_PER_STEP + STEPS_PER_SLAB * slabs).count;
    size_t rows = greater(region->info.height / greater(bands, cells / MOST_CELLS_PER_BAND),
                          tuned_size(context, LEAST_ROWS_PER_BAND, 1));
    scratch_mark mark = scratch_begin(context);
    row_sweep job = {map,
                     cell_borders_of(context, region),
                     .bands = blocks_of(region->info.height, rows),
                     .count = slabs,
                     .keys = SCRATCH(context, uint32_t, slabs),
                     .order = SCRATCH(context, uint32_t, slabs),
                     .slabs = SCRATCH(context, labeled_cells, slabs),
                     .links = links};
    size_t columns = job.bands.count * region->info.width;
    job.labels = SCRATCH(context, uint32_t, columns);
    for (job.axis = 0; job.axis < 2; job.axis++) {
        job.entering[job.axis] = SCRATCH(context, uint32_t, columns);
        fill_words(context, job.entering[job.axis], columns, RLINK_NONE);
        parallel_for_heavy(context, region->maps[job.axis].slab_count, 4, list_slabs, &job);
    }
    sort_by_key32(context, job.keys, job.order, slabs);
    fill_words(context, links, cells, RLINK_NOT_INSIDE);
    parallel_blocks(context, job.bands, sweep_band, &job);
    for (job.axis = 0; job.axis < 2; job.axis++)
        parallel_for(context, region->maps[job.axis].slab_count, fill_beside_sources, &job);
    scratch_end(context, mark);
}

static inline void label_columns(uint32_t *labels, labeled_cells own) {
    for (size_t column = own.begin; column < own.end; column++)
        labels[column] = own.label;
}

// A slab without cells comes after the last row. Any other tells the later bands that it enters.
static size_t list_slabs(void *env, block slabs) {
    const row_sweep job = *(const row_sweep *)env;
    const rlink_region *region = job.map->region;
    size_t first = job.axis == VERTICAL ? region->maps[HORIZONTAL].slab_count : 0;
    const slab *all = region->maps[job.axis].slabs;
    const uint32_t *labels = job.map->links[job.axis];
    size_t steps = block_size(slabs);
    for (size_t i = slabs.begin; i < slabs.end; i++) {
        cell_box cells = cells_of_slab(job.borders, job.axis, all[i]);
        uint32_t row = cells.begin[HORIZONTAL];
        labeled_cells own = job.slabs[first + i] =
            (labeled_cells){cells.begin[VERTICAL], cells.end[VERTICAL], cells.end[HORIZONTAL],
                            greater(labels[i], 2u)};
        job.order[first + i] = (uint32_t)(first + i);
        job.keys[first + i] = choose(cell_count(cells) > 0, 2 * row + (job.axis == HORIZONTAL),
                                     2 * (uint32_t)job.bands.items);
        if (job.bands.count == 1 || own.begin == own.end)
            continue;
        for (size_t band = row / job.bands.size + 1; band * job.bands.size < own.end_row;
             band++, steps++)
            job.entering[job.axis][band * region->info.width + own.begin] = (uint32_t)(first + i);
    }
    return steps;
}

static size_t first_slab_from(const row_sweep *job, size_t row) {
    size_t low = 0;
    for (size_t high = job->count; low < high;) {
        size_t middle = (low + high) / 2;
        if (job->keys[middle] < 2 * row)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

// Writes the rows of a horizontal slab from `row` to the end of the band.
static inline size_t fill_slab(const row_sweep *job, block band, labeled_cells own, size_t row) {
    size_t width = job->map->region->info.width, rows = lesser(band.end, (size_t)own.end_row) - row;
    const uint32_t *restrict labels = job->labels + band.index * width;
    uint32_t *restrict first = job->links + row * width;
    for (size_t column = own.begin; column < own.end; column++)
        first[column] = lesser(labels[column], own.label);
    for (size_t next = 1; next < rows; next++)
        memcpy(first + next * width + own.begin, first + own.begin,
               (own.end - own.begin) * sizeof *first);
    return rows * (own.end - own.begin);
}

static size_t sweep_band(void *env, block rows) {
    const row_sweep job = *(const row_sweep *)env;
    size_t width = job.map->region->info.width, offset = rows.index * width, steps = 3 * width;
    for (size_t at = offset; at < offset + width; at++) {
        if (job.entering[VERTICAL][at] != RLINK_NONE)
            label_columns(job.labels + offset, job.slabs[job.entering[VERTICAL][at]]);
    }
    for (size_t at = offset; at < offset + width; at++) {
        if (job.entering[HORIZONTAL][at] != RLINK_NONE)
            steps += fill_slab(&job, rows, job.slabs[job.entering[HORIZONTAL][at]], rows.begin);
    }
    for (size_t i = first_slab_from(&job, rows.begin), end = first_slab_from(&job, rows.end);
         i < end; i++) {
        labeled_cells own = job.slabs[job.order[i]];
        if (job.keys[i] % 2 == 0)
            label_columns(job.labels + offset, own);
        else
            steps += fill_slab(&job, rows, own, job.keys[i] / 2);
        steps += own.end - own.begin;
    }
    return steps;
}

// In a slab that a source meets, the cells in line with it are under 2 links away.
static size_t fill_beside_source(const row_sweep *job, uint32_t index) {
    const rlink_region *region = job->map->region;
    const rlink_region_info *grid = &region->info;
    int axis = job->axis;
    cell_box cells = cells_of_slab(job->borders, axis, region->maps[axis].slabs[index]);
    size_t steps = 0, at[2];
    for (at[axis] = cells.begin[axis]; at[axis] < cells.end[axis]; at[axis]++, steps++)
        for (at[!axis] = cells.begin[!axis]; at[!axis] < cells.end[!axis]; at[!axis]++, steps++) {
            place center = {{grid->origin.x + (double)at[VERTICAL] * grid->step.x,
                             grid->origin.y + (double)at[HORIZONTAL] * grid->step.y},
                            .slab = {index, index}};
            uint32_t links = links_along(job->map, center, axis);
            if (links == 2)
                break;
            uint32_t *own = &job->links[at[HORIZONTAL] * grid->width + at[VERTICAL]];
            *own = lesser(*own, links);
        }
    return steps;
}

static size_t fill_beside_sources(void *env, block slabs) {
    const row_sweep *job = env;
    const uint32_t *labels = job->map->links[job->axis];
    size_t steps = block_size(slabs);
    for (size_t i = slabs.begin; i < slabs.end; i++)
        if (labels[i] == 1)
            steps += fill_beside_source(job, (uint32_t)i);
    return steps;
}
