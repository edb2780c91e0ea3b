// Pairs run in parallel, each on one worker's search, and stay out of dead ends. A large batch
// places landmarks. In a small one, or where chords cross too often for landmarks, each pair has a
// search among slabs, as a single route does.
#include "rlink/obstacles/routes/batch.h"

#include "rlink/obstacles/routes/dead_ends.h"
#include "rlink/obstacles/routes/landmarks.h"

enum {
    PAIRS_WORTH_DEAD_ENDS = 4,
    PAIRS_WORTH_LANDMARKS = 10 * ROUTE_LANDMARKS, // Placing one takes as long as about ten pairs.
    NODES_PER_REPORT = 1 << 24,
    FIRST_STORE_POINTS = 1 << 12
};

// The size of a route is not known beforehand, and a loop body cannot allocate. So routes go to a
// store, and those that find it full are searched again once there is a larger one.
typedef struct point_store {
    rlink_point *points;
    size_t room;
    _Atomic size_t used;
} point_store;

typedef struct batch_job {
    route_batch *batch;
    tariff prices;
    size_t first_of_round;
    const rlink_point **stored; // By pair. NULL until it has a route.
    point_store store;

    unsigned workers;
    route_search **searches; // By worker.
    slab_search **labeling;  // By worker, or NULL.
    dead_ends forest;        // Its `chords` may be NULL.
    const route_landmarks *landmarks;
} batch_job;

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

void make_room_for_routes(rlink_context *context, route_batch *batch) {
    _Static_assert(sizeof(size_t) == sizeof(uint64_t), "offsets are summed as 64-bit numbers");
    parallel_for(context, batch->count, count_points, batch);
    batch->offsets[batch->count] = 0;
    scan_items(context, RLINK_UINT64, batch->offsets, NULL, batch->count + 1, RLINK_SUM,
               RLINK_EXCLUSIVE, batch->offsets);
    batch->points = KEPT(context, rlink_point, batch->offsets[batch->count]);
}

// Those that need a search get 0 links for now.
static size_t rule_out_pairs(void *env, block pairs) {
    const batch_job *job = env;
    const route_batch *batch = job->batch;
    const slab_map *rows = &batch->region->maps[HORIZONTAL];
    for (size_t pair = pairs.begin; pair < pairs.end; pair++) {
        place from = batch->from[pair], to = batch->to[pair];
        job->stored[pair] = NULL;
        if (!is_inside(from) || !is_inside(to))
            batch->links[pair] = RLINK_NOT_INSIDE;
        else if (part_of(rows, from.slab[HORIZONTAL]) != part_of(rows, to.slab[HORIZONTAL]))
            batch->links[pair] = RLINK_NO_PATH;
        else
            batch->links[pair] = 0;
    }
    return block_size(pairs);
}

static route_estimates estimate_pair(const batch_job *job, unsigned worker, const route_end *start,
                                     const route_end *end) {
    route_search *search = job->searches[worker];
    route_estimates estimates = estimates_toward(&search->plan.prices, end);
    if (job->landmarks)
        estimate_by_landmarks(job->landmarks, search, end->departures->at, &estimates);
    if (!job->labeling)
        return estimates;
    slab_search *labels = job->labeling[worker];
    search->steps += clear_search(labels);
    search->steps += add_source_end(labels, end, search->plan.prices.end_heading);
    while (label_at(labels, start->departures->at) == RLINK_NO_PATH && !search_finished(labels))
        search->steps += advance_search(labels);
    estimate_by_links(labels, &search->plan.prices, start, end, &estimates);
    return estimates;
}

static void note_route(const batch_job *job, size_t pair, const rlink_point *points, size_t count,
                       double length) {
    job->stored[pair] = points;
    job->batch->links[pair] = (uint32_t)count - 1;
    job->batch->turns[pair] = turns_through(&job->prices, points, count);
    job->batch->lengths[pair] = length;
}

static void store_route(batch_job *job, route_search *search, size_t pair) {
    size_t most = most_points(search);
    size_t first = atomic_fetch_add_explicit(&job->store.used, most, memory_order_relaxed);
    if (first + most > job->store.room)
        return;
    rlink_point *points = job->store.points + first;
    size_t count = backtrack_route(search, points);
    search->steps += 3 * count;
    note_route(job, pair, points, count, length_through(&search->plan.prices.scale, points, count));
}

static void route_pair(batch_job *job, unsigned worker, size_t pair) {
    route_search *search = job->searches[worker];
    place from = job->batch->from[pair], to = job->batch->to[pair];
    point_end_room rooms[2];
    route_end start = end_at_point(from, &rooms[0]), end = end_at_point(to, &rooms[1]);
    route_estimates estimates = estimate_pair(job, worker, &start, &end);
    if (job->forest.chords)
        set_way_open(&job->forest, search, from, to, true);
    begin_route_search(search, &start, &end, &estimates);
    run_route_search(search);
    if (!cancel_requested(search->context))
        store_route(job, search, pair);
    end_route_search(search);
    if (job->forest.chords)
        set_way_open(&job->forest, search, from, to, false);
}

static bool is_full(const point_store *store) {
    return atomic_load_explicit(&store->used, memory_order_relaxed) > store->room;
}

static size_t route_pairs(void *env, block part) {
    batch_job *job = env;
    const route_search *search = job->searches[part.worker];
    size_t before = search->steps;
    for (size_t pair = job->first_of_round + part.begin; pair < job->first_of_round + part.end;
         pair++)
        if (has_route(job->batch, pair) && !job->stored[pair] && !is_full(&job->store) &&
            !cancel_requested(search->context))
            route_pair(job, part.worker, pair);
    return block_size(part) + search->steps - before;
}

static void open_store(rlink_context *context, point_store *store, size_t room) {
    store->points = SCRATCH(context, rlink_point, room);
    store->room = room;
    store->used = 0;
}

// Runs the pairs in rounds, between which the calling thread reports progress.
static void route_in_rounds(rlink_context *context, batch_job *job) {
    begin_phase(context, "route");
    size_t count = job->batch->count, nodes = node_total(job->batch->region);
    size_t round = job->workers * (2 + NODES_PER_REPORT / nodes);
    open_store(context, &job->store,
               job->batch->options->sweeps_early ? 1 : FIRST_STORE_POINTS + nodes);
    while (job->first_of_round < count) {
        size_t left = count - job->first_of_round, pairs = left < round ? left : round;
        parallel_blocks_on(context, job->workers, blocks_of(pairs, 1), route_pairs, job);
        if (is_full(&job->store)) {
            open_store(context, &job->store, job->store.room + job->store.used / 2);
            continue;
        }
        job->first_of_round += pairs;
        report_progress(context, "routing pairs", job->first_of_round, count);
    }
    end_phase(context);
}

// The bytes that each worker needs.
static size_t worker_bytes(const rlink_region *region) {
    size_t labeling = search_bytes(&(slab_graph){.region = region}, false);
    size_t surveying = node_total(region) * sizeof(route_cost);
    return route_search_bytes(region) + (labeling > surveying ? labeling : surveying);
}

// Gives each worker a search, and takes fewer workers where `room` is short.
static void equip_workers(rlink_context *context, const route_plan *plan, size_t room,
                          batch_job *job) {
    size_t count = job->batch->count, affordable = room / worker_bytes(plan->region);
    size_t workers = workers_for(context, count * node_total(plan->region));
    workers = workers < count ? workers : count;
    job->workers = (unsigned)(workers < affordable ? workers : affordable > 0 ? affordable : 1);
    job->searches = SCRATCH(context, route_search *, job->workers);
    for (unsigned worker = 0; worker < job->workers; worker++)
        job->searches[worker] = new_route_search(context, plan, 2);
}

static void equip_for_labeling(rlink_context *context, const slab_graph *graph, batch_job *job) {
    slab_graph *own = SCRATCH(context, slab_graph, 1);
    *own = graph ? *graph : build_slab_graph(context, job->batch->region, scratch_array);
    job->labeling = SCRATCH(context, slab_search *, job->workers);
    for (unsigned worker = 0; worker < job->workers; worker++)
        job->labeling[worker] = new_search(context, own, false);
}

// The estimates decide among routes that tie, so their choice must not depend on the threads.
static void prepare_batch(rlink_context *context, const slab_graph *graph, batch_job *job) {
    const route_batch *batch = job->batch;
    size_t pairs = batch->options->prepares_every_batch ? SIZE_MAX : batch->count;
    route_plan plan = plan_routes(context, batch->region, batch->options);
    job->prices = plan.prices;
    job->forest =
        pairs >= PAIRS_WORTH_DEAD_ENDS ? find_dead_ends(context, &plan) : (dead_ends){NULL, true};

    size_t room = memory_available(context) / 4 * 3, shared = route_landmark_bytes(plan.region);
    bool wants_landmarks = job->forest.has_cycles && pairs >= PAIRS_WORTH_LANDMARKS &&
                           room >= shared + worker_bytes(plan.region);
    equip_workers(context, &plan, wants_landmarks ? room - shared : room, job);
    if (wants_landmarks)
        job->landmarks = place_route_landmarks(context, job->searches, job->workers);
    for (unsigned worker = 0; job->forest.chords && worker < job->workers; worker++)
        close_dead_ends(context, &job->forest, job->searches[worker]);
    // Without cycles only the way between the ends is open, and that needs no estimate of turns.
    if (job->forest.has_cycles && !job->landmarks)
        equip_for_labeling(context, graph, job);
}

// The few routes for which the batch's units are too coarse are found again, one at a time.
static void refine_routes(rlink_context *context, const slab_graph *graph, const batch_job *job) {
    const route_batch *batch = job->batch;
    for (size_t pair = 0; pair < batch->count; pair++) {
        if (!job->stored[pair])
            continue;
        point_end_room rooms[2];
        route_end start = end_at_point(batch->from[pair], &rooms[0]);
        route_end end = end_at_point(batch->to[pair], &rooms[1]);
        rlink_route_options own = *batch->options;
        own.horizon = nearer_horizon(&job->prices, &own, start.bounds, end.bounds,
                                     batch->turns[pair], batch->lengths[pair]);
        if (own.horizon == 0)
            continue;
        rlink_path path = best_route(context, batch->region, graph, start, end, &own);
        rlink_point *points = SCRATCH(context, rlink_point, path.point_count);
        copy_items(context, path.points, path.point_count, sizeof *points, points);
        discard(context, (void *)path.points);
        note_route(job, pair, points, path.point_count, path.length);
    }
    count_steps(context, batch->count);
}

static size_t copy_routes(void *env, block pairs) {
    const batch_job *job = env;
    const size_t *offsets = job->batch->offsets;
    for (size_t pair = pairs.begin; pair < pairs.end; pair++)
        if (job->stored[pair])
            memcpy(job->batch->points + offsets[pair], job->stored[pair],
                   (offsets[pair + 1] - offsets[pair]) * sizeof(rlink_point));
    return block_size(pairs) + offsets[pairs.end] - offsets[pairs.begin];
}

void search_for_routes(rlink_context *context, const slab_graph *graph, route_batch *batch) {
    scratch_mark mark = scratch_begin(context);
    batch_job job = {batch, .stored = SCRATCH(context, const rlink_point *, batch->count)};
    parallel_for(context, batch->count, rule_out_pairs, &job);
    if (batch->count > 0) {
        prepare_batch(context, graph, &job);
        route_in_rounds(context, &job);
        refine_routes(context, graph, &job);
    }
    make_room_for_routes(context, batch);
    parallel_for_heavy(context, batch->count, 1 + batch->offsets[batch->count] / (batch->count + 1),
                       copy_routes, &job);
    scratch_end(context, mark);
}
