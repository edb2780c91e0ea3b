// The costs of all cells of a grid, slab by slab. The comments describe a horizontal slab, which
// gives the routes whose last link is horizontal.
//
// Each ray that crosses the slab does so fully. So the cost of the cell at (x, y) is U(x) + y by
// the rays that go up, and D(x) - y by those that go down, and two scans of a row give U and D.
// Costs are in units here, as doubles, which is exact for short decimals.
#include "rlink/trips/cells.h"
#include "rlink/trips/field.h"
#include "rlink/trips/tasks.h"

typedef struct cell_costs {
    const rlink_field *field;
    int axis;
    double turn;  // In units.
    double *rows; // By worker: four arrays of `longest`.
    size_t longest;
    int32_t *lines[2];  // By axis and rank: line_above().
    int64_t near[2][2]; // By axis: the bounds of the sources, in units.
    double per_unit[2]; // By axis: the lines in a unit.
    double *costs;
} cell_costs;

// Some rows of a slab. Levels count from the slab's first cell.
typedef struct cell_rows {
    const cell_costs *job;
    slab own;
    cell_block cells;
    int64_t origin[2]; // The units of that cell, by axis.
    size_t first, count;
    bool is_near; // Whether a source may lie in one of its columns.
    // By direction of the ray and by column: its cost at level 0, and then U and D.
    double *on_ray[2], *cost[2];
} cell_rows;

enum { SLABS_PER_TASK = 16 };

static size_t find_lines(void *env, block ranks);
static size_t fill_slabs(void *env, unsigned worker, size_t task);

static size_t mark_block(void *env, block part) {
    double *values = env;
    for (size_t i = part.begin; i < part.end; i++)
        values[i] = NAN;
    return block_size(part);
}

void mark_as_blocked(rlink_context *context, double *values, size_t count) {
    parallel_for(context, count, mark_block, values);
}

void costs_of_cells(rlink_context *context, const rlink_field *field, double *costs) {
    const route_plan *plan = &field->tree.plan;
    const rlink_region_info *grid = &plan->region->info;
    cell_costs job = {field, .turn = (double)worth_in_units(&plan->prices, plan->prices.per_turn),
                      .costs = costs};
    mark_as_blocked(context, costs, grid->width * grid->height);
    scratch_mark mark = scratch_begin(context);
    const ruler *scale = &plan->prices.scale;
    for (int axis = 0; axis < 2; axis++) {
        job.lines[axis] = SCRATCH(context, int32_t, plan->region->edge_count);
        job.per_unit[axis] = 1 / (double)scale->cell_units[axis];
        for (int is_high = 0; is_high < 2; is_high++) {
            rlink_point corner = is_high ? field->sources.bounds.high : field->sources.bounds.low;
            job.near[axis][is_high] = units_of(scale, axis, level_of(corner, axis));
        }
    }
    parallel_for(context, plan->region->edge_count, find_lines, &job);
    for (job.axis = 0; job.axis < 2; job.axis++) {
        job.longest = job.axis == HORIZONTAL ? grid->width : grid->height;
        task_plan slabs = plan_tasks(
            context, NULL, blocks_of(plan->region->maps[job.axis].slab_count, SLABS_PER_TASK).count,
            4 * SLABS_PER_TASK * cells_per_slab(plan->region, job.axis), 32 * job.longest);
        job.rows = SCRATCH(context, double, 4 * job.longest * slabs.workers);
        run_tasks(context, slabs, fill_slabs, &job);
    }
    scratch_end(context, mark);
}

static size_t find_lines(void *env, block ranks) {
    const cell_costs *job = env;
    for (int axis = 0; axis < 2; axis++)
        for (uint32_t rank = (uint32_t)ranks.begin; rank < ranks.end; rank++)
            job->lines[axis][rank] = (int32_t)line_above(job->field->tree.plan.region, axis, rank);
    return 2 * block_size(ranks);
}

// A cast of so wide a number would be a call.
static inline double worth_as_double(const tariff *prices, route_cost cost) {
    route_cost worth = worth_in_units(prices, cost);
    return (double)(int64_t)(worth >> 63) * 0x1p63 + (double)(int64_t)(worth & INT64_MAX);
}

static const tariff *prices_of(const cell_rows *rows) {
    return &rows->job->field->tree.plan.prices;
}

static size_t column_at(const cell_rows *rows, int64_t units) {
    int across = !rows->job->axis;
    return (size_t)(int64_t)((double)(units - rows->origin[across]) * rows->job->per_unit[across] +
                             0.5);
}

// The ray has `cost` at `level`.
static inline void add_ray(const cell_rows *rows, size_t column, bool descends, double cost,
                           int64_t level) {
    double offset = (double)(level - rows->origin[rows->job->axis]);
    double *own = &rows->on_ray[descends][column];
    *own = lesser(*own, descends ? cost + offset : cost - offset);
}

// Returns false if the patch lies among several rows, which must then be taken one by one.
static bool add_first_links(const cell_rows *rows, const measured_patch *source, size_t *steps) {
    const tariff *prices = prices_of(rows);
    int axis = rows->job->axis;
    int64_t step = prices->scale.cell_units[axis];
    int64_t low = rows->origin[axis] + (int64_t)rows->first * step;
    int64_t high = low + (int64_t)(rows->count - 1) * step;
    if (rows->count > 1 && source->low[axis] <= high && low <= source->high[axis])
        return false;
    size_t first = column_at(rows, source->low[!axis]), last = column_at(rows, source->high[!axis]);
    for (int descends = 0; descends < 2; descends++) {
        if (descends ? source->high[axis] < high : source->low[axis] > low)
            continue;
        int64_t level = descends ? (source->low[axis] > high ? source->low[axis] : high)
                                 : (source->high[axis] < low ? source->high[axis] : low);
        uint32_t turns = turns_between(prices->start_heading, heading_along(!axis, descends));
        for (size_t column = first; column <= last; column++, ++*steps)
            add_ray(rows, column, descends, rows->job->turn * turns, level);
    }
    return true;
}

static bool find_rays(const cell_rows *rows, size_t *steps) {
    const rlink_field *field = rows->job->field;
    const route_plan *plan = &field->tree.plan;
    const slab *across = plan->region->maps[!rows->job->axis].slabs;
    for (size_t i = 0; i < rows->cells.count[!rows->job->axis]; i++)
        rows->on_ray[0][i] = rows->on_ray[1][i] = INFINITY;
    for (uint32_t at = first_crossing(plan->region, rows->job->axis, rows->own); at != RLINK_NONE;
         at = next_crossing(&plan->chords[at], rows->own), ++*steps) {
        const chord *from = &plan->chords[at];
        for (uint32_t is_high = 0; is_high < 2; is_high++)
            if (ray_crosses(from, is_high, rows->own) &&
                has_bit(field->tree.is_reached, 2 * at + is_high))
                add_ray(rows, column_at(rows, from->level), is_high,
                        worth_as_double(&plan->prices, field->tree.labels[2 * at + is_high].cost),
                        from->corner[is_high]);
        for (uint32_t i = rows->is_near ? field->first_patch[at] : RLINK_NONE; i != RLINK_NONE;
             i = field->next_patch[i]) {
            const measured_patch *source = &field->patches[i];
            slab other = across[source->part.slab];
            if (slabs_cross(rows->own, other) && !add_first_links(rows, source, steps))
                return false;
        }
    }
    return true;
}

// A route ends on its ray, or turns to the right or to the left.
static void scan_row(const cell_rows *rows) {
    const tariff *prices = prices_of(rows);
    int axis = rows->job->axis;
    size_t count = rows->cells.count[!axis];
    double step = (double)prices->scale.cell_units[!axis], stay[2], leave[2];
    for (int descends = 0; descends < 2; descends++) {
        stay[descends] =
            rows->job->turn * turns_between(heading_along(!axis, descends), prices->end_heading);
        leave[descends] = rows->job->turn *
                          (1 + turns_between(heading_along(axis, descends), prices->end_heading));
    }
    double best[2] = {INFINITY, INFINITY}, x = 0;
    for (size_t i = 0; i < count; i++, x += step)
        for (int way = 0; way < 2; way++) {
            rows->cost[way][i] = lesser(rows->on_ray[way][i] + stay[way], best[way] + x + leave[0]);
            best[way] = lesser(best[way], rows->on_ray[way][i] - x);
        }
    best[0] = best[1] = INFINITY;
    for (size_t i = count; x -= step, i-- > 0;)
        for (int way = 0; way < 2; way++) {
            rows->cost[way][i] = lesser(rows->cost[way][i], best[way] - x + leave[1]);
            best[way] = lesser(best[way], rows->on_ray[way][i] + x);
        }
}

// The first cost of a cell takes the place of NaN.
static inline void lower_cell(double *cell, double up, double down, double y, double binary,
                              double decimal) {
    *cell = lesser(*cell, lesser(up + y, down - y) * binary / decimal);
}

static void write_rows(const cell_rows *rows) {
    const ruler *scale = &prices_of(rows)->scale;
    int axis = rows->job->axis;
    const cell_block *cells = &rows->cells;
    const double *up = rows->cost[0], *down = rows->cost[1];
    double decimal = scale->decimal, binary = 1 / scale->binary;
    double step = (double)scale->cell_units[axis];
    ptrdiff_t first = (ptrdiff_t)rows->first, last = first + (ptrdiff_t)rows->count;
    ptrdiff_t columns = (ptrdiff_t)cells->count[!axis];
    ptrdiff_t along = cells->stride[!axis], across = cells->stride[axis];
    double *costs = rows->job->costs + cells->first;
    // The inner loop goes along memory.
    for (ptrdiff_t row = first; axis == HORIZONTAL && row < last; row++)
        for (ptrdiff_t i = 0; i < columns; i++)
            lower_cell(&costs[row * across + i * along], up[i], down[i], (double)row * step, binary,
                       decimal);
    for (ptrdiff_t i = 0; axis == VERTICAL && i < columns; i++)
        for (ptrdiff_t row = first; row < last; row++)
            lower_cell(&costs[row * across + i * along], up[i], down[i], (double)row * step, binary,
                       decimal);
}

static size_t fill_slab(cell_rows *rows) {
    const cell_costs *job = rows->job;
    const route_plan *plan = &job->field->tree.plan;
    int axis = job->axis;
    const int32_t *own = job->lines[axis], *walls = job->lines[!axis];
    const int64_t lines[2][2] = {{own[rows->own.begin], own[rows->own.end]},
                                 {walls[rows->own.low], walls[rows->own.high]}};
    if (lines[0][0] >= lines[0][1] || lines[1][0] >= lines[1][1])
        return 1;
    const int64_t *units = plan->prices.scale.cell_units;
    rows->is_near = lines[1][0] * units[!axis] <= job->near[!axis][1] &&
                    lines[1][1] * units[!axis] > job->near[!axis][0];
    // No link fits in a slab of one column. Routes along it are found from the other axis.
    size_t all = (size_t)(lines[0][1] - lines[0][0]), columns = (size_t)(lines[1][1] - lines[1][0]);
    if (columns == 1 && all > 1 && !rows->is_near)
        return 1;
    rows->cells = cells_between(plan->region, axis, lines);
    rows->origin[axis] = lines[0][0] * units[axis];
    rows->origin[!axis] = lines[1][0] * units[!axis];
    size_t steps = 1 + all * columns;
    for (rows->first = 0, rows->count = all; rows->first < all;) {
        if (!find_rays(rows, &steps)) {
            rows->count = 1;
            continue;
        }
        scan_row(rows);
        write_rows(rows);
        rows->first += rows->count;
    }
    return steps;
}

static size_t fill_slabs(void *env, unsigned worker, size_t task) {
    const cell_costs *job = env;
    const slab_map *map = &job->field->tree.plan.region->maps[job->axis];
    double *own = job->rows + 4 * job->longest * worker;
    cell_rows rows = {job, .on_ray = {own, own + job->longest},
                      .cost = {own + 2 * job->longest, own + 3 * job->longest}};
    size_t first = task * SLABS_PER_TASK, last = lesser(first + SLABS_PER_TASK, map->slab_count);
    // The chords of its two walls are most of those that cross a slab.
    for (size_t wall = 2 * first; wall < 2 * last; wall++) {
        const route_tree *tree = &job->field->tree;
        const slab *next = &map->slabs[wall / 2];
        size_t at = chord_at_rank(tree->plan.region, !job->axis, wall % 2 ? next->high : next->low);
        __builtin_prefetch(&tree->plan.chords[at]);
        __builtin_prefetch(&tree->labels[2 * at]);
    }
    size_t steps = 0;
    for (size_t index = first; index < last; index++) {
        rows.own = map->slabs[index];
        steps += fill_slab(&rows);
    }
    return steps;
}
