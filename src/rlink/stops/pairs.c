// A batch with stubs, moved ends or centered links. Each way to join the two ends of a pair is a
// candidate in a plain batch, and the pair takes the cheapest. Most pairs have only one.
#include "prim/array.h"
#include "rlink/point_arguments.h"
#include "rlink/stops/paths.h"
#include "rlink/stops/stops.h"

typedef struct pair_job {
    const rlink_context *context;
    route_batch *batch;
    double *const *moved;
    const locator *search;
    tariff prices;
    size_t *first_candidate; // By pair, with one more for the end.
    atomic_bool has_headings;

    route_batch plain; // Of the candidates, as are these three arrays for each side.
    place *places[2];
    rlink_heading *headings[2];
    approach *ways[2];

    // A pair's route is joined where its first candidate's points would be if each had this many
    // more.
    rlink_point *joined, *loose;
    uint32_t *slabs;
} pair_job;

// Two stubs, and two links that centering may add.
enum { SPARE_POINTS = 4 };

static size_t list_candidates(void *env, block pairs);
static size_t join_best_candidates(void *env, block pairs);

void route_pairs_by_terminals(rlink_context *context, const rlink_index *index, route_batch *batch,
                              double *const moved[2]) {
    pair_job job = {context,
                    batch,
                    moved,
                    index->search,
                    tariff_of(batch->region, batch->options),
                    .first_candidate = SCRATCH(context, size_t, batch->count + 1)};
    parallel_for_heavy(context, batch->count, LOCATE_WEIGHT, list_candidates, &job);
    job.first_candidate[batch->count] = 0;
    size_t count = scan_items(context, RLINK_UINT64, job.first_candidate, NULL, batch->count + 1,
                              RLINK_SUM, RLINK_EXCLUSIVE, job.first_candidate)
                       .u64;
    require_at_most(context, count, RLINK_MAX_ITEMS - 1, "pairs of stubs");
    for (int side = 0; side < 2; side++) {
        job.places[side] = SCRATCH(context, place, count + 1);
        job.headings[side] = SCRATCH(context, rlink_heading, count);
        job.ways[side] = SCRATCH(context, approach, count);
    }
    parallel_for_heavy(context, batch->count, 2 * LOCATE_WEIGHT, list_candidates, &job);

    job.plain = (route_batch){batch->region,
                              batch->options,
                              job.places[0],
                              job.places[1],
                              count,
                              .turns = SCRATCH(context, uint32_t, count),
                              .links = SCRATCH(context, uint32_t, count),
                              .lengths = SCRATCH(context, double, count),
                              .offsets = SCRATCH(context, size_t, count + 1)};
    for (int side = 0; side < 2 && job.has_headings; side++)
        job.plain.headings[side] = job.headings[side];
    route_located_pairs(context, index, &job.plain);

    size_t room = job.plain.offsets[count] + SPARE_POINTS * count;
    job.joined = SCRATCH(context, rlink_point, room);
    batch->stored = SCRATCH(context, const rlink_point *, batch->count);
    job.loose = SCRATCH(context, rlink_point, room);
    job.slabs = SCRATCH(context, uint32_t, room);
    parallel_for_heavy(context, batch->count, 16 * (1 + room / (batch->count + 1)),
                       join_best_candidates, &job);
    discard(context, job.plain.points);
    make_room_for_routes(context, batch);
}

void terminals_of_pair(const route_batch *batch, size_t pair, pair_terminals *found,
                       size_t *steps) {
    const int headings[2] = {heading_of_pair(batch, 0, pair), heading_of_pair(batch, 1, pair)};
    find_pair_terminals(batch->region, batch->options,
                        (place[]){batch->from[pair], batch->to[pair]}, headings, found, steps);
}

static size_t put_candidate(pair_job *job, size_t pair, size_t candidate, int side,
                            const terminal *at) {
    const route_batch *batch = job->batch;
    place given = (side ? batch->to : batch->from)[pair];
    job->places[side][candidate] = given;
    job->headings[side][candidate] = (rlink_heading)(at->way.heading + 1);
    job->ways[side][candidate] = at->way;
    if (job->moved[side])
        job->moved[side][pair] = at->moved;
    if ((at->way.is_stub || batch->headings[side]) &&
        !atomic_load_explicit(&job->has_headings, memory_order_relaxed))
        atomic_store_explicit(&job->has_headings, true, memory_order_relaxed);
    return same_point(at->box.low, given.point)
               ? 1
               : locate_points(job->search, &at->box.low, 1, &job->places[side][candidate]);
}

// Counts the candidates, or once there is room lists them.
static size_t list_candidates(void *env, block pairs) {
    pair_job *job = env;
    size_t steps = block_size(pairs);
    for (size_t pair = pairs.begin; pair < pairs.end && !cancel_requested(job->context); pair++) {
        pair_terminals found;
        terminals_of_pair(job->batch, pair, &found, &steps);
        size_t count = found.counts[0] * found.counts[1];
        if (!job->places[0]) {
            job->first_candidate[pair] = count;
            continue;
        }
        for (int side = 0; side < 2 && job->moved[side]; side++)
            job->moved[side][pair] = 0;
        for (size_t i = 0; i < count; i++) {
            size_t candidate = job->first_candidate[pair] + i;
            steps += put_candidate(job, pair, candidate, 0, &found.at[0][i / found.counts[1]]);
            steps += put_candidate(job, pair, candidate, 1, &found.at[1][i % found.counts[1]]);
        }
    }
    return steps;
}

static route_cost cost_of_candidate(const pair_job *job, size_t candidate, size_t *steps) {
    const route_batch *plain = &job->plain;
    const ruler *scale = &job->prices.scale;
    route_cost cost = job->prices.per_turn * plain->turns[candidate];
    for (size_t i = plain->offsets[candidate] + 1; i < plain->offsets[candidate + 1]; i++, ++*steps)
        cost += cost_of_length(&job->prices,
                               units_between(scale, plain->points[i - 1], plain->points[i]));
    for (int side = 0; side < 2; side++) {
        rlink_point tip = job->places[side][candidate].point;
        cost += cost_of_length(
            &job->prices, units_between(scale, tip, root_of(&job->ways[side][candidate], tip)));
    }
    return cost;
}

// SIZE_MAX if none has a route.
static size_t best_candidate(const pair_job *job, size_t pair, size_t *steps) {
    size_t first = job->first_candidate[pair], end = job->first_candidate[pair + 1];
    size_t best = SIZE_MAX;
    route_cost least = ENDLESS_COST;
    for (size_t candidate = first; candidate < end; candidate++) {
        if (job->plain.links[candidate] == RLINK_NO_PATH)
            continue;
        route_cost cost = end - first > 1 ? cost_of_candidate(job, candidate, steps) : 0;
        best = cost < least ? candidate : best;
        least = cost < least ? cost : least;
    }
    return best;
}

static size_t room_of_pair(const pair_job *job, size_t pair) {
    size_t candidate = job->first_candidate[pair];
    return job->plain.offsets[candidate] + SPARE_POINTS * candidate;
}

// Returns the number of points.
static size_t join_candidate(const pair_job *job, size_t pair, size_t candidate, size_t *steps) {
    const approach *ways[2] = {&job->ways[0][candidate], &job->ways[1][candidate]};
    const size_t *offsets = job->plain.offsets + candidate, room = room_of_pair(job, pair);
    free_leg leg = {
        job->batch->region, job->places[0][candidate], {ways[0]->heading, ways[1]->heading},
        job->loose + room,  offsets[1] - offsets[0],   .slabs = job->slabs + room};
    memcpy(leg.points, job->plain.points + offsets[0], leg.count * sizeof *leg.points);
    if (job->batch->options->is_centered)
        center_leg(&leg);
    rlink_point *points = job->joined + room;
    size_t count = extend_path(points, 0, root_of(ways[0], leg.points[0]));
    for (size_t i = 0; i < leg.count; i++)
        count = extend_path(points, count, leg.points[i]);
    *steps += leg.steps + 4 * count;
    return extend_path(points, count, root_of(ways[1], points[count - 1]));
}

static size_t join_best_candidates(void *env, block pairs) {
    const pair_job *job = env;
    const route_batch *batch = job->batch;
    size_t steps = block_size(pairs);
    for (size_t pair = pairs.begin; pair < pairs.end; pair++) {
        size_t first = job->first_candidate[pair], count = 1;
        if (first == job->first_candidate[pair + 1]) {
            batch->links[pair] = RLINK_NOT_INSIDE;
            continue;
        }
        rlink_point *points = job->joined + room_of_pair(job, pair);
        batch->stored[pair] = points;
        size_t best = best_candidate(job, pair, &steps);
        *points = batch->from[pair].point;
        // Equal points are no links apart, even within the clearance.
        if (!job->ways[0][first].is_stub || !job->ways[1][first].is_stub ||
            !same_point(*points, batch->to[pair].point))
            count = best == SIZE_MAX ? 0 : join_candidate(job, pair, best, &steps);
        batch->links[pair] = count > 0 ? (uint32_t)count - 1 : RLINK_NO_PATH;
        if (count == 0)
            continue;
        batch->lengths[pair] = length_through(&job->prices.scale, points, count);
        batch->turns[pair] =
            turns_along(points, count,
                        (int[]){heading_of_pair(batch, 0, pair), heading_of_pair(batch, 1, pair)});
    }
    return steps;
}
