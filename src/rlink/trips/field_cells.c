// The costs of all cells of a grid, by a distance transform from the labels of the corners.
//
// Each link of a best route but the last lies on the ray of a corner or of a source. So spreading
// the corners' costs along the columns, and then along the rows, gives the cost of coming to each
// cell along its row. One more spread along the columns gives that of coming along either.
// The last must be along the end's heading, so for a horizontal one the axes change places.
//
// A spread is a pass in each direction. Costs are in units here, as doubles, which is exact for
// short decimals. A blocked cell is NaN throughout.
#include "rlink/trips/cells.h"
#include "rlink/trips/field.h"

enum { TILE = 16 }; // Passes skip so many cells of a row at once if all are blocked.

typedef struct transform {
    const rlink_field *field;
    const rlink_region *region;
    const tariff *prices;
    cell_borders borders;
    double *costs;
    size_t width, tiles;   // Of a row.
    atomic_bool *has_cost; // By row and tile, with a row more on either side.
    double turn;
    double *levels, *offers; // By column.

    // The current pass. A cell offers those ahead of it its own cost, the way there and `toll`.
    bool goes_back; // Toward the start of the array.
    double toll;
} transform;

static size_t write_levels(void *env, block columns);
static void open_cells(const void *env, uint32_t slab_index, cell_box cells);
static void enter_corners(rlink_context *context, const transform *job, int axis, double due);
static void spread(rlink_context *context, transform *job, int axis, double due, bool is_last);
static void set_sources(rlink_context *context, const transform *job, double cost);
static size_t convert_rows(void *env, block rows);

void costs_of_cells(rlink_context *context, const rlink_field *field, double *costs) {
    const rlink_region *region = field->tree.plan.region;
    const tariff *prices = &field->tree.plan.prices;
    size_t width = region->info.width, height = region->info.height;
    size_t tiles = blocks_of(width, TILE).count;
    scratch_mark mark = scratch_begin(context);
    transform job = {field,
                     region,
                     prices,
                     cell_borders_of(context, region),
                     costs,
                     width,
                     tiles,
                     SCRATCH(context, atomic_bool, (height + 2) * tiles),
                     (double)worth_in_units(prices, prices->per_turn),
                     SCRATCH(context, double, width),
                     .offers = SCRATCH(context, double, width)};
    parallel_for(context, width, write_levels, &job);
    zero_items(context, job.has_cost, (height + 2) * tiles, sizeof *job.has_cost);
    mark_as_blocked(context, costs, width * height);
    fill_slabs(context, region, job.borders, HORIZONTAL, open_cells, &job);

    // The turns that a route has yet to make are paid from the start.
    bool is_headed = prices->end_heading != ANY_HEADING;
    int axis = is_headed ? axis_of_heading(prices->end_heading) : VERTICAL;
    enter_corners(context, &job, axis, (1 + is_headed) * job.turn);
    spread(context, &job, axis, (1 + is_headed) * job.turn, false);
    spread(context, &job, !axis, is_headed * job.turn, false);
    spread(context, &job, axis, is_headed ? 0 : -job.turn, true);
    set_sources(context, &job,
                job.turn * turns_between(prices->start_heading, prices->end_heading));
    parallel_for_heavy(context, height, width, convert_rows, &job);
    scratch_end(context, mark);
}

static inline atomic_bool *tiles_of(const transform *job, size_t row) {
    return job->has_cost + (row + 1) * job->tiles;
}

static inline bool is_set(const atomic_bool *flag) {
    return atomic_load_explicit(flag, memory_order_relaxed);
}

// What the passes start from

static size_t write_levels(void *env, block columns) {
    const transform *job = env;
    for (size_t column = columns.begin; column < columns.end; column++)
        job->levels[column] = (double)column * (double)job->prices->scale.cell_units[VERTICAL];
    return block_size(columns);
}

static void open_cells(const void *env, uint32_t slab_index, cell_box cells) {
    (void)slab_index;
    const transform *job = env;
    fill_box(job->costs, job->width, cells, INFINITY);
    for (size_t row = cells.begin[HORIZONTAL]; row < cells.end[HORIZONTAL]; row++) {
        atomic_bool *tiles = tiles_of(job, row);
        for (size_t tile = cells.begin[VERTICAL] / TILE; tile * TILE < cells.end[VERTICAL]; tile++)
            atomic_store_explicit(&tiles[tile], true, memory_order_relaxed);
    }
}

// A cast of so wide a number would be a call.
static inline double worth_as_double(const tariff *prices, route_cost cost) {
    route_cost worth = worth_in_units(prices, cost);
    return (double)(int64_t)(worth >> 63) * 0x1p63 + (double)(int64_t)(worth & INT64_MAX);
}

// A corner's cost spreads against its ray too. That does no harm, since the route that turned
// toward the corner could have turned the other way.
static void enter_corners(rlink_context *context, const transform *job, int axis, double due) {
    const route_tree *tree = &job->field->tree;
    const rlink_region_info *grid = &job->region->info;
    const uint64_t of_axis = UINT64_C(0x3333333333333333) << 2 * axis;
    size_t words = words_for(node_total(job->region)), steps = words;
    for (uint32_t word = 0; word < words; word++)
        for (uint64_t bits = tree->is_reached[word] & of_axis; bits; bits &= bits - 1, steps++) {
            uint32_t node = lowest_in(word, bits);
            rlink_point corner = corner_of_node(&tree->plan, node);
            double *cell = &job->costs[line_at(grid, HORIZONTAL, corner.y) * job->width +
                                       line_at(grid, VERTICAL, corner.x)];
            *cell = lesser(*cell, worth_as_double(job->prices, tree->labels[node].cost) + due);
        }
    count_steps(context, steps);
}

static void set_sources(rlink_context *context, const transform *job, double cost) {
    const route_end *sources = &job->field->sources;
    size_t steps = 0;
    for (size_t i = 0; i < sources->patch_count; i++) {
        cell_box cells;
        for (int axis = 0; axis < 2; axis++) {
            rlink_box box = sources->patches[i].box;
            uint32_t low = line_at(&job->region->info, axis, level_of(box.low, axis));
            uint32_t high = line_at(&job->region->info, axis, level_of(box.high, axis));
            cells.begin[axis] = lesser(low, high);
            cells.end[axis] = greater(low, high) + 1;
        }
        fill_box(job->costs, job->width, cells, cost);
        steps += cell_count(cells);
    }
    count_steps(context, steps);
}

// The passes

// Returns the best offer to the cells ahead, less their level. lesser() gives its second argument
// if either is NaN, so a blocked cell stays so, and ends all offers without a branch.
static inline double pass_cell(double *cell, double offer, double level, double toll) {
    double own = *cell;
    *cell = lesser(offer + level, own);
    return lesser(offer, own + toll - level);
}

static size_t pass_rows(void *env, block rows) {
    const transform job = *(const transform *)env;
    for (size_t row = rows.begin; row < rows.end; row++) {
        double *cells = job.costs + row * job.width, offer = NAN;
        for (size_t i = 0; i < job.tiles; i++) {
            size_t tile = job.goes_back ? job.tiles - 1 - i : i;
            size_t begin = tile * TILE, end = lesser(begin + TILE, job.width);
            if (!is_set(&tiles_of(&job, row)[tile]))
                offer = NAN;
            else if (job.goes_back)
                for (size_t column = end; column-- > begin;)
                    offer = pass_cell(&cells[column], offer, -job.levels[column], job.toll);
            else
                for (size_t column = begin; column < end; column++)
                    offer = pass_cell(&cells[column], offer, job.levels[column], job.toll);
        }
    }
    return block_size(rows) * job.width;
}

// Moves on to the next run of columns, before tile `last`, whose tiles have costs in either row.
static inline bool next_run(const transform *job, const atomic_bool *row, const atomic_bool *other,
                            size_t last, block *run) {
    size_t tile = (run->end + TILE - 1) / TILE;
    while (tile < last && !is_set(&row[tile]) && !is_set(&other[tile]))
        tile++;
    run->begin = tile * TILE;
    while (tile < last && (is_set(&row[tile]) || is_set(&other[tile])))
        tile++;
    run->end = lesser(tile * TILE, job->width);
    return run->begin < run->end;
}

// A blocked tile is passed too if the one before it is not, since it ends the offers.
static size_t pass_columns(void *env, block tiles) {
    const transform job = *(const transform *)env;
    size_t height = job.region->info.height;
    double *restrict offers = job.offers;
    for (size_t column = tiles.begin * TILE; column < lesser(tiles.end * TILE, job.width); column++)
        offers[column] = NAN;
    for (size_t i = 0; i < height; i++) {
        size_t row = job.goes_back ? height - 1 - i : i;
        const atomic_bool *here = tiles_of(&job, row);
        const atomic_bool *before = job.goes_back ? here + job.tiles : here - job.tiles;
        double *restrict cells = job.costs + row * job.width;
        double level = (double)i * (double)job.prices->scale.cell_units[HORIZONTAL];
        for (block run = {.end = tiles.begin * TILE};
             next_run(&job, here, before, tiles.end, &run);)
#pragma GCC unroll 4
            for (size_t column = run.begin; column < run.end; column++)
                offers[column] = pass_cell(&cells[column], offers[column], level, job.toll);
    }
    return block_size(tiles) * TILE * height;
}

// Sources are set anew for each direction. The dearer goes first, or else its routes could take
// the cheaper start and turn round for nothing.
static void spread(rlink_context *context, transform *job, int axis, double due, bool is_last) {
    const tariff *prices = job->prices;
    const rlink_region_info *grid = &job->region->info;
    int heading = heading_along(axis, prices->start_heading == heading_along(axis, false));
    for (int pass = 0; pass < 2; pass++, heading = opposite_heading(heading)) {
        set_sources(context, job, job->turn * turns_between(prices->start_heading, heading) + due);
        job->goes_back = is_descending(heading) != (level_of(grid->step, !axis) < 0);
        job->toll = is_last ? job->turn * turns_between(heading, prices->end_heading) - due : 0;
        if (axis == HORIZONTAL)
            parallel_for_heavy(context, grid->height, grid->width, pass_rows, job);
        else
            parallel_for_heavy(context, job->tiles, grid->height, pass_columns, job);
    }
}

static size_t convert_rows(void *env, block rows) {
    const transform job = *(const transform *)env;
    double decimal = job.prices->scale.decimal, binary = 1 / job.prices->scale.binary;
    for (size_t row = rows.begin; row < rows.end; row++) {
        const atomic_bool *here = tiles_of(&job, row);
        double *cells = job.costs + row * job.width;
        for (block run = {0}; next_run(&job, here, here, job.tiles, &run);)
            for (size_t column = run.begin; column < run.end; column++)
                cells[column] = cells[column] * binary / decimal;
    }
    return block_size(rows) * job.width;
}
