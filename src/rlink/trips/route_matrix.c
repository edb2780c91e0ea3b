// Matrices of routes. Each source is a task with one search, whose labels serve all targets.
//
// In a hierarchy, each target first lists what its own side of a search reaches (Knopp, Sanders,
// Schultes, Schulz and Wagner). Without an index, the matrix contracts only as far as its sources
// pay for. A few sources, or any where chords cross too often, search the whole region.
#include "rlink/trips/hierarchy.h"
#include "rlink/trips/index.h"
#include "rlink/trips/tasks.h"

enum {
    SOURCES_WORTH_A_HIERARCHY = 8,
    TARGETS_AT_ONCE = 1 << 13,
    LABELS_PER_TARGET = 128,
    STEPS_PER_NODE = 32
};

// A label of a target's side.
typedef struct way_in {
    route_cost cost;
    uint32_t rank;
    uint32_t spot_turns; // At the target.
} way_in;

// One worker's, without a hierarchy.
typedef struct whole_search {
    route_search *search;
    double *levels;
    rlink_point *points;
} whole_search;

typedef struct route_rows {
    const matrix_job *matrix;
    const rlink_region *region;
    matrix_view view;
    rlink_route_options options;
    tariff prices;
    const tariff *coarser; // If not NULL, only the entries for which those were too coarse are due.
    double *horizons;      // By source: the horizon that suits its entries that are still coarse.

    size_t first_target, target_count; // Those of this pass.
    measured_patch *targets;           // Two for each.
    list_store *ways_in;
    hierarchy_search **climbs; // By worker.
    whole_search *searches;
} route_rows;

static void fill_at_prices(rlink_context *context, const rlink_index *index, route_rows *job);

void fill_route_matrix(rlink_context *context, const rlink_index *index, const matrix_job *matrix,
                       const rlink_route_options *options) {
    route_rows job = {matrix, index->region, view_of(matrix), .options = *options};
    size_t sources = job.view.source_count;
    if (sources == 0)
        return;
    scratch_mark mark = scratch_begin(context);
    job.horizons = SCRATCH(context, double, sources);
    tariff coarser;
    do {
        zero_items(context, job.horizons, sources, sizeof *job.horizons);
        job.prices = tariff_of(job.region, &job.options);
        fill_at_prices(context, index, &job);
        coarser = job.prices;
        job.coarser = &coarser;
        job.options.horizon =
            reduce_items(context, RLINK_DOUBLE, job.horizons, sources, RLINK_MAX).real;
    } while (job.options.horizon > 0);
    scratch_end(context, mark);
}

// Entries

// The heading at a source or a target, as a search from the source sees it.
static int heading_at(const route_rows *job, int side, size_t index) {
    int end = side != job->view.is_reversed;
    int given = heading_among(&job->options, job->options.headings[end], end, index);
    return given != ANY_HEADING && job->view.is_reversed ? opposite_heading(given) : given;
}

// What all entries of a source share.
typedef struct matrix_row {
    const route_rows *job;
    size_t source;
    place from;
    measured_patch patches[2];
    tariff prices; // With the headings of the current entry.
    bool may_be_coarse;
} matrix_row;

static matrix_row open_row(const route_rows *job, size_t source) {
    matrix_row row = {job, source, .from = job->view.sources[source], .prices = job->prices};
    row.prices.start_heading = heading_at(job, FROM_START, source);
    if (is_inside(row.from)) {
        measure_place(&job->prices.scale, row.from, row.patches);
        row.may_be_coarse = may_need_horizon(&job->prices, &job->options, row.patches[0].part.box);
    }
    return row;
}

static size_t entry_of(const matrix_row *row, size_t target) {
    const matrix_view *view = &row->job->view;
    return row->source * view->source_stride +
           (row->job->first_target + target) * view->target_stride;
}

static double horizon_of_entry(const matrix_row *row, size_t target, const tariff *prices) {
    const matrix_job *matrix = row->job->matrix;
    size_t entry = entry_of(row, target);
    if (matrix->links[entry] == 0)
        return 0;
    return horizon_for_units(prices, &row->job->options, row->patches[0].part.box,
                             row->job->targets[2 * target].part.box, matrix->turns[entry],
                             matrix->lengths[entry]);
}

// Returns false if the entry needs no route. Otherwise `best` is its best direct one.
static bool open_entry(matrix_row *row, size_t target, found_route *best) {
    const route_rows *job = row->job;
    uint32_t reason =
        why_no_path(job->region, row->from, job->view.targets[job->first_target + target]);
    if (reason != 0) {
        size_t entry = entry_of(row, target);
        job->matrix->links[entry] = job->matrix->turns[entry] = reason;
        job->matrix->lengths[entry] = INFINITY;
        return false;
    }
    if (job->coarser && horizon_of_entry(row, target, job->coarser) == 0)
        return false;
    *best = NO_ROUTE_YET;
    row->prices.end_heading = heading_at(job, FROM_END, job->first_target + target);
    for (int axis = 0; axis < 2; axis++) {
        const measured_patch *to = &job->targets[2 * target + !axis];
        if (patches_cross(job->region, &row->patches[axis].part, &to->part))
            offer_direct_route(&row->prices, &row->patches[axis], to, best);
    }
    return true;
}

static void close_entry(const matrix_row *row, size_t target, route_cost cost, uint32_t links) {
    const route_rows *job = row->job;
    size_t entry = entry_of(row, target);
    job->matrix->links[entry] = links;
    job->matrix->turns[entry] = turns_in_cost(&job->prices, cost);
    job->matrix->lengths[entry] =
        length_of_units(&job->prices.scale, units_in_cost(&job->prices, cost));
    if (row->may_be_coarse)
        job->horizons[row->source] =
            fmax(job->horizons[row->source], horizon_of_entry(row, target, &job->prices));
}

static size_t measure_targets(void *env, block targets) {
    const route_rows *job = env;
    for (size_t i = targets.begin; i < targets.end; i++)
        if (is_inside(job->view.targets[job->first_target + i]))
            measure_place(&job->prices.scale, job->view.targets[job->first_target + i],
                          &job->targets[2 * i]);
    return block_size(targets);
}

// In a hierarchy

static uint32_t spot_turns(const hierarchy_search *search, int side, uint32_t rank) {
    const tariff *prices = &search->plan.prices;
    int heading = side == FROM_START ? prices->start_heading : prices->end_heading;
    if (heading == ANY_HEADING)
        return 0;
    return turns_between(heading, (int)(origin_of_label(search, side, rank) % HEADINGS));
}

static void climb_from_place(hierarchy_search *search, int side, place at) {
    point_end_room room;
    route_end end = end_at_point(at, &room);
    search->steps = 0;
    if (is_inside(at))
        search_one_side(search, side, &end);
}

static size_t list_ways_in(void *env, unsigned worker, size_t target) {
    const route_rows *job = env;
    place to = job->view.targets[job->first_target + target];
    if (!is_inside(to))
        return 1;
    hierarchy_search *search = job->climbs[worker];
    const upward_search *side = &search->sides[FROM_END];
    search->plan.prices.end_heading = heading_at(job, FROM_END, job->first_target + target);
    climb_from_place(search, FROM_END, to);
    size_t count = 0;
    for (uint32_t rank = member_from(&side->reached, 0); rank < search->hierarchy->node_count;
         rank = member_above(&side->reached, rank))
        search->ranks[count++] = rank;
    way_in *ways = store_list(job->ways_in, worker, target, count);
    for (size_t i = 0; ways && i < count; i++) {
        uint32_t rank = search->ranks[i];
        ways[i] = (way_in){side->queue.labels[rank].cost, rank, spot_turns(search, FROM_END, rank)};
    }
    return search->steps + count;
}

static size_t row_in_hierarchy(void *env, unsigned worker, size_t source) {
    const route_rows *job = env;
    hierarchy_search *search = job->climbs[worker];
    const node_label *labels = search->sides[FROM_START].queue.labels;
    const uint64_t *is_reached = search->sides[FROM_START].reached.level[0];
    matrix_row row = open_row(job, source);
    search->plan.prices = row.prices;
    climb_from_place(search, FROM_START, row.from);
    size_t steps = search->steps + job->target_count;
    for (size_t target = 0; target < job->target_count; target++) {
        found_route best;
        if (!open_entry(&row, target, &best))
            continue;
        stored_list list = job->ways_in->lists[target];
        const way_in *ways = list.items, *taken = NULL;
        const int64_t *from = row.patches[0].low, *to = job->targets[2 * target].low;
        route_cost least = best.cost;
        route_cost enough =
            least_indirect_cost(&job->prices, llabs(to[0] - from[0]) + llabs(to[1] - from[1]));
        const way_in *way = ways, *last = ways + (least > enough ? list.count : 0);
        for (; way < last; way++)
            if (has_bit(is_reached, way->rank) && labels[way->rank].cost + way->cost < least) {
                least = labels[way->rank].cost + way->cost;
                taken = way;
                if (least <= enough)
                    break;
            }
        steps += (size_t)(way - ways);
        close_entry(&row, target, least,
                    !taken ? best.links
                           : turns_in_cost(&job->prices, least) + 1 - taken->spot_turns -
                                 spot_turns(search, FROM_START, taken->rank));
    }
    return steps;
}

static void fill_in_hierarchy(rlink_context *context, const route_hierarchy *hierarchy,
                              route_rows *job) {
    size_t targets = job->target_count, bytes = hierarchy_search_bytes(hierarchy);
    task_plan columns = plan_tasks(context, NULL, targets, 16 * LABELS_PER_TARGET, bytes);
    task_plan rows = plan_tasks(context, "filling the matrix", job->view.source_count,
                                hierarchy->core_steps + LABELS_PER_TARGET * (16 + targets), bytes);
    unsigned workers = greater(columns.workers, rows.workers);
    job->climbs = SCRATCH(context, hierarchy_search *, workers);
    for (unsigned worker = 0; worker < workers; worker++)
        job->climbs[worker] = new_hierarchy_search(context, hierarchy, &job->prices);
    columns.store = job->ways_in =
        new_list_store(context, targets, sizeof(way_in), LABELS_PER_TARGET * targets);
    run_tasks(context, columns, list_ways_in, job);
    run_tasks(context, rows, row_in_hierarchy, job);
}

// By whole searches

static size_t row_by_search(void *env, unsigned worker, size_t source) {
    const route_rows *job = env;
    whole_search own = job->searches[worker];
    matrix_row row = open_row(job, source);
    point_end_room room;
    route_end start = end_at_point(row.from, &room);
    route_tree tree = {0};
    own.search->steps = 0;
    own.search->plan.prices = row.prices;
    if (is_inside(row.from)) {
        try_route_search(own.search, &start, NULL, NULL, SIZE_MAX);
        tree = tree_of(own.search);
    }
    size_t steps = own.search->steps + job->target_count;
    for (size_t target = 0; target < job->target_count && !cancel_requested(own.search->context);
         target++) {
        found_route best;
        if (!open_entry(&row, target, &best))
            continue;
        tree.plan.prices.end_heading = row.prices.end_heading;
        bool has_heading =
            row.prices.start_heading != ANY_HEADING || row.prices.end_heading != ANY_HEADING;
        for (int axis = 0; axis < 2; axis++)
            steps += offer_routes_in_tree(&tree, &job->targets[2 * target + (size_t)axis], &best);
        uint32_t links = best.node == RLINK_NONE ? best.links
                         : has_heading
                             ? (uint32_t)points_in_tree(&tree, &best, own.levels, own.points) - 1
                             : turns_in_cost(&job->prices, best.cost) + 1;
        steps += has_heading ? links : 0;
        close_entry(&row, target, best.cost, links);
    }
    return steps;
}

static void fill_by_searches(rlink_context *context, const route_plan *plan, route_rows *job) {
    size_t nodes = node_total(job->region);
    task_plan rows = plan_tasks(context, "filling the matrix", job->view.source_count,
                                STEPS_PER_NODE * (nodes + job->target_count),
                                route_search_bytes(job->region) + 24 * nodes);
    job->searches = SCRATCH(context, whole_search, rows.workers);
    for (unsigned worker = 0; worker < rows.workers; worker++)
        job->searches[worker] =
            (whole_search){new_route_search(context, plan, 0), SCRATCH(context, double, nodes),
                           SCRATCH(context, rlink_point, nodes + 3)};
    run_tasks(context, rows, row_by_search, job);
}

static void fill_at_prices(rlink_context *context, const rlink_index *index, route_rows *job) {
    scratch_mark mark = scratch_begin(context);
    const route_hierarchy *hierarchy = hierarchy_for(index, &job->prices);
    route_hierarchy *own = NULL;
    route_plan plan = hierarchy ? hierarchy->plan
                                : plan_routes(context, job->region, &job->options, scratch_array);
    size_t sources = job->view.source_count, targets = job->view.target_count;
    if (!hierarchy && (sources >= SOURCES_WORTH_A_HIERARCHY || job->options.prepares_every_batch))
        hierarchy = own = build_hierarchy(context, &plan, sources, false);

    begin_phase(context, "matrix");
    size_t most = hierarchy ? tuned_size(context, TARGETS_AT_ONCE, 3) : targets;
    for (job->first_target = 0; job->first_target < targets; job->first_target += most) {
        scratch_mark pass = scratch_begin(context);
        job->target_count = lesser(targets - job->first_target, most);
        job->targets = SCRATCH(context, measured_patch, 2 * job->target_count);
        parallel_for_heavy(context, job->target_count, 16, measure_targets, job);
        if (hierarchy)
            fill_in_hierarchy(context, hierarchy, job);
        else
            fill_by_searches(context, &plan, job);
        scratch_end(context, pass);
    }
    end_phase(context);
    discard_hierarchy(context, own);
    scratch_end(context, mark);
}
