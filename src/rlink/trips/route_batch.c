// Routes for many pairs of points, each on one worker's search. An index that has a hierarchy for
// the turn cost answers them all. Otherwise near pairs search only their surroundings, and the
// others get a hierarchy of their own if they are many, or else a search each as single routes do.
#include "rlink/trips/hierarchy.h"
#include "rlink/trips/index.h"
#include "rlink/trips/tasks.h"

enum {
    PAIRS_WORTH_A_HIERARCHY = 16,
    STEPS_IN_HIERARCHY = 1 << 12,
    NEAR_NODES = 1 << 10, // A pair is near if its surroundings should hold no more.
    NEAR_STEPS = 1 << 13,
    POINTS_PER_PAIR = 32 // To begin with.
};

typedef struct batch_job {
    route_batch *batch;
    tariff prices;
    uint8_t *is_open; // By pair.
    uint32_t *open;   // The pairs that the current method takes, by task.
    list_store *store;

    // By worker.
    route_search **searches;
    slab_search **labeling;
    hierarchy_search **climbs;
} batch_job;

static size_t open_pairs(void *env, block pairs);
static void route_without_index(rlink_context *context, const rlink_index *index, batch_job *job);
static void route_in_hierarchy(rlink_context *context, const route_hierarchy *hierarchy,
                               batch_job *job);
static void refine_routes(rlink_context *context, const rlink_index *index, batch_job *job);

void route_located_pairs(rlink_context *context, const rlink_index *index, route_batch *batch) {
    if (needs_no_search(batch->region, batch->options) && !batch->headings[0] &&
        !batch->headings[1]) {
        route_simple_pairs(context, index, batch);
        return;
    }
    scratch_mark mark = scratch_begin(context);
    size_t count = batch->count;
    batch_job job = {batch, tariff_of(batch->region, batch->options),
                     SCRATCH(context, uint8_t, count), .open = SCRATCH(context, uint32_t, count)};
    batch->stored = SCRATCH(context, const rlink_point *, count);
    parallel_for(context, count, open_pairs, &job);
    const route_hierarchy *hierarchy = hierarchy_for(index, &job.prices);
    if (hierarchy)
        route_in_hierarchy(context, hierarchy, &job);
    else if (count_flags(context, job.is_open, count) > 0)
        route_without_index(context, index, &job);
    refine_routes(context, index, &job);
    make_room_for_routes(context, batch);
    scratch_end(context, mark);
}

static bool has_route(const route_batch *batch, size_t pair) {
    return batch->links[pair] < RLINK_NOT_INSIDE;
}

static size_t count_points(void *env, block pairs) {
    const route_batch *batch = env;
    for (size_t pair = pairs.begin; pair < pairs.end; pair++) {
        batch->offsets[pair] = has_route(batch, pair) ? (size_t)batch->links[pair] + 1 : 0;
        if (!has_route(batch, pair)) {
            batch->turns[pair] = batch->links[pair];
            batch->lengths[pair] = INFINITY;
        }
    }
    return block_size(pairs);
}

static size_t copy_routes(void *env, block pairs) {
    const route_batch *batch = env;
    const size_t *offsets = batch->offsets;
    for (size_t pair = pairs.begin; pair < pairs.end; pair++)
        if (has_route(batch, pair))
            memcpy(batch->points + offsets[pair], batch->stored[pair],
                   (offsets[pair + 1] - offsets[pair]) * sizeof(rlink_point));
    return block_size(pairs) + offsets[pairs.end] - offsets[pairs.begin];
}

void make_room_for_routes(rlink_context *context, route_batch *batch) {
    _Static_assert(sizeof(size_t) == sizeof(uint64_t), "offsets are summed as 64-bit numbers");
    parallel_for(context, batch->count, count_points, batch);
    batch->offsets[batch->count] = 0;
    scan_items(context, RLINK_UINT64, batch->offsets, NULL, batch->count + 1, RLINK_SUM,
               RLINK_EXCLUSIVE, batch->offsets);
    batch->points = KEPT(context, rlink_point, batch->offsets[batch->count]);
    if (batch->stored)
        parallel_for_heavy(context, batch->count,
                           1 + batch->offsets[batch->count] / (batch->count + 1), copy_routes,
                           batch);
}

static size_t open_pairs(void *env, block pairs) {
    const batch_job *job = env;
    const route_batch *batch = job->batch;
    for (size_t pair = pairs.begin; pair < pairs.end; pair++) {
        batch->links[pair] = why_no_path(batch->region, batch->from[pair], batch->to[pair]);
        job->is_open[pair] = has_route(batch, pair);
    }
    return block_size(pairs);
}

// What a search needs of one pair. The ends point into it.
typedef struct trip {
    size_t pair;
    tariff prices;
    point_end_room rooms[2];
    route_end start, end;
} trip;

static void describe_trip(const batch_job *job, size_t pair, trip *own) {
    const route_batch *batch = job->batch;
    own->pair = pair;
    own->prices = job->prices;
    own->prices.start_heading = heading_of_pair(batch, 0, pair);
    own->prices.end_heading = heading_of_pair(batch, 1, pair);
    own->start = end_at_point(batch->from[pair], &own->rooms[0]);
    own->end = end_at_point(batch->to[pair], &own->rooms[1]);
}

static void note_route(const batch_job *job, const trip *own, const rlink_point *points,
                       size_t count, double length) {
    job->batch->stored[own->pair] = points;
    job->is_open[own->pair] = false;
    job->batch->links[own->pair] = (uint32_t)count - 1;
    job->batch->turns[own->pair] = turns_through(&own->prices, points, count);
    job->batch->lengths[own->pair] = length;
}

// Makes a task of each open pair.
static task_plan plan_open_pairs(rlink_context *context, batch_job *job, size_t steps_each,
                                 size_t bytes_per_worker) {
    size_t count = pack_positions(context, job->is_open, job->batch->count, job->open);
    task_plan plan = plan_tasks(context, "routing pairs", count, steps_each, bytes_per_worker);
    size_t room = POINTS_PER_PAIR * count + job->batch->region->edge_count;
    plan.store = job->store = new_list_store(context, count, sizeof(rlink_point), room);
    return plan;
}

// In a hierarchy

static size_t climb_for_pair(void *env, unsigned worker, size_t task) {
    const batch_job *job = env;
    hierarchy_search *search = job->climbs[worker];
    trip own;
    describe_trip(job, job->open[task], &own);
    search->plan.prices = own.prices;
    search->steps = 0;
    rlink_point *points =
        store_list(job->store, worker, task, search_hierarchy(search, &own.start, &own.end));
    if (points) {
        size_t count = write_found_points(search, &own.start, &own.end, points);
        note_route(job, &own, points, count, found_length(search, points, count));
    }
    return search->steps;
}

static void route_in_hierarchy(rlink_context *context, const route_hierarchy *hierarchy,
                               batch_job *job) {
    begin_phase(context, "route");
    task_plan plan = plan_open_pairs(context, job, STEPS_IN_HIERARCHY + hierarchy->core_steps,
                                     hierarchy_search_bytes(hierarchy));
    job->climbs = SCRATCH(context, hierarchy_search *, plan.workers);
    for (unsigned worker = 0; worker < plan.workers; worker++)
        job->climbs[worker] = new_hierarchy_search(context, hierarchy, &job->prices);
    run_tasks(context, plan, climb_for_pair, job);
    end_phase(context);
}

// By searches

static size_t search_for_pair(const batch_job *job, unsigned worker, size_t task, const trip *own,
                              const route_estimates *estimates, size_t most_steps) {
    route_search *search = job->searches[worker];
    search->plan.prices = own->prices;
    search->steps = 0;
    if (!try_route_search(search, &own->start, &own->end, estimates, most_steps) ||
        !search->best.exists)
        return search->steps;
    rlink_point *points = store_list(job->store, worker, task, most_points(search));
    if (!points)
        return search->steps;
    size_t count = backtrack_route(search, points);
    note_route(job, own, points, count, length_through(&own->prices.scale, points, count));
    return search->steps + 3 * count;
}

static size_t try_surroundings(void *env, unsigned worker, size_t task) {
    const batch_job *job = env;
    const rlink_region *region = job->batch->region;
    trip own;
    describe_trip(job, job->open[task], &own);
    if (share_near(region, own.start.bounds, own.end.bounds) * (double)node_total(region) >
        NEAR_NODES)
        return 1;
    route_estimates estimates = estimates_toward(&own.prices, &own.end);
    estimates.too_much = near_bound(&own.prices, own.start.bounds, own.end.bounds, NEAR_TURNS);
    return search_for_pair(job, worker, task, &own, &estimates, NEAR_STEPS);
}

static size_t search_both_ways(void *env, unsigned worker, size_t task) {
    const batch_job *job = env;
    slab_search *labels = job->labeling[worker];
    trip own;
    describe_trip(job, job->open[task], &own);
    size_t steps = clear_search(labels);
    steps += add_source_end(labels, &own.end, own.prices.end_heading);
    while (label_at(labels, own.start.departures->at) == RLINK_NO_PATH && !search_finished(labels))
        steps += advance_search(labels);
    route_estimates estimates;
    estimate_by_links(labels, &own.prices, &own.start, &own.end, &estimates);
    return steps + search_for_pair(job, worker, task, &own, &estimates, SIZE_MAX);
}

// Searches for the open pairs, with `graph` for labels of slabs, and without in their surroundings.
static void route_by_searches(rlink_context *context, const route_plan *routes,
                              const slab_graph *graph, batch_job *job) {
    begin_phase(context, "route");
    const rlink_region *region = routes->region;
    task_plan plan =
        plan_open_pairs(context, job, graph ? node_total(region) : NEAR_STEPS / 8,
                        route_search_bytes(region) + (graph ? search_bytes(graph) : 0));
    plan.name = graph ? plan.name : "routing near pairs";
    job->searches = SCRATCH(context, route_search *, plan.workers);
    job->labeling = graph ? new_searches(context, graph, plan.workers) : NULL;
    for (unsigned worker = 0; worker < plan.workers; worker++)
        job->searches[worker] = new_route_search(context, routes, 2);
    run_tasks(context, plan, graph ? search_both_ways : try_surroundings, job);
    end_phase(context);
}

// The method decides among routes that tie, so its choice must not depend on the threads.
static void route_without_index(rlink_context *context, const rlink_index *index, batch_job *job) {
    const route_batch *batch = job->batch;
    route_plan plan = plan_routes(context, batch->region, batch->options, scratch_array);
    bool is_forced = batch->options->prepares_every_batch;
    if (!plan.prices.turns_come_first && !is_forced)
        route_by_searches(context, &plan, NULL, job);
    size_t count = count_flags(context, job->is_open, batch->count);
    if (count == 0)
        return;
    route_hierarchy *hierarchy = count >= PAIRS_WORTH_A_HIERARCHY || is_forced
                                     ? build_hierarchy(context, &plan, count, true)
                                     : NULL;
    if (hierarchy) {
        route_in_hierarchy(context, hierarchy, job);
        discard_hierarchy(context, hierarchy);
        return;
    }
    slab_graph graph = index->obstacles ? index->obstacles->graph
                                        : build_slab_graph(context, batch->region, scratch_array);
    route_by_searches(context, &plan, &graph, job);
}

// Finer units

static size_t flag_coarse_routes(void *env, block pairs) {
    const batch_job *job = env;
    const route_batch *batch = job->batch;
    for (size_t pair = pairs.begin; pair < pairs.end; pair++) {
        rlink_point from = batch->from[pair].point, to = batch->to[pair].point;
        job->is_open[pair] =
            has_route(batch, pair) &&
            nearer_horizon(&job->prices, batch->options, (rlink_box){from, from},
                           (rlink_box){to, to}, batch->turns[pair], batch->lengths[pair]) > 0;
    }
    return block_size(pairs);
}

// The few routes for which the batch's units are too coarse are found again, one at a time.
static void refine_routes(rlink_context *context, const rlink_index *index, batch_job *job) {
    const route_batch *batch = job->batch;
    parallel_for_heavy(context, batch->count, 8, flag_coarse_routes, job);
    size_t count = pack_positions(context, job->is_open, batch->count, job->open);
    for (size_t i = 0; i < count; i++) {
        trip own;
        describe_trip(job, job->open[i], &own);
        rlink_route_options options = *batch->options;
        options.start_heading = (rlink_heading)(own.prices.start_heading + 1);
        options.end_heading = (rlink_heading)(own.prices.end_heading + 1);
        options.horizon = nearer_horizon(&job->prices, &options, own.start.bounds, own.end.bounds,
                                         batch->turns[own.pair], batch->lengths[own.pair]);
        rlink_path path =
            best_route(context, batch->region, graph_of(index), own.start, own.end, &options);
        rlink_point *points = SCRATCH(context, rlink_point, path.point_count);
        copy_items(context, path.points, path.point_count, sizeof *points, points);
        discard(context, (void *)path.points);
        note_route(job, &own, points, path.point_count, path.length);
    }
}
