#include "rlink/obstacles/routes/landmarks.h"

#include <math.h>

enum { MOST_COST = INT16_MAX, STEPS_BETWEEN_CHECKS = 1 << 14 };

size_t route_landmark_bytes(const rlink_region *region) {
    return 2 * node_total(region) * sizeof(landmark_costs);
}

// Choosing

// Landmarks do best behind the ends. So they are the corners of the largest part that are nearest
// to points spread evenly round its bounding box.
static void choose_places(rlink_context *context, const route_plan *plan, place *places) {
    const rlink_region *region = plan->region;
    const slab_map *rows = &region->maps[HORIZONTAL];
    rlink_point *corners = SCRATCH(context, rlink_point, rows->slab_count);
    size_t count = 0;
    rlink_box box = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    for (uint32_t i = 0; i < rows->slab_count; i++) {
        if (part_of(rows, i) != region->info.largest_part)
            continue;
        slab own = rows->slabs[i];
        rlink_point corner = {region->maps[VERTICAL].coordinate[i % 2 ? own.low : own.high],
                              rows->coordinate[i % 4 < 2 ? own.begin : own.end]};
        corners[count++] = corner;
        box = (rlink_box){{fmin(box.low.x, corner.x), fmin(box.low.y, corner.y)},
                          {fmax(box.high.x, corner.x), fmax(box.high.y, corner.y)}};
    }
    rlink_point chosen[ROUTE_LANDMARKS];
    for (int i = 0; i < ROUTE_LANDMARKS; i++) {
        // They go to the four sides in turn.
        double along = (double)(i - i % 4) / (double)ROUTE_LANDMARKS,
               shares[] = {along, 1, 1 - along, 0};
        double x = shares[i % 4], y = shares[(i + 3) % 4], nearest = INFINITY;
        rlink_point aim = {box.low.x * (1 - x) + box.high.x * x,
                           box.low.y * (1 - y) + box.high.y * y};
        chosen[i] = corners[0];
        for (size_t k = 0; k < count; k++) {
            double distance = fabs(corners[k].x - aim.x) + fabs(corners[k].y - aim.y);
            if (distance < nearest) {
                nearest = distance;
                chosen[i] = corners[k];
            }
        }
    }
    count_steps(context, rows->slab_count + ROUTE_LANDMARKS * count);
    count_steps(context,
                locate_points(locator_of(context, region), chosen, ROUTE_LANDMARKS, places));
}

// Surveying

typedef struct survey {
    route_search *const *searches;
    route_landmarks *landmarks;
    route_cost *exact; // By worker and node.
    int16_t *costs;    // By landmark and node, each landmark with its own shift.
    int shifts[ROUTE_LANDMARKS];
    landmark_costs *of_node;
    atomic_bool is_given_up;
} survey;

// A search labels a corner only with routes that pass it as a best route would. The least cost of
// all comes from turning onto its chord from any ray that meets it, from either side.
static size_t survey_ray(const route_search *search, uint32_t origin, route_cost *exact) {
    const tariff *prices = &search->plan.prices;
    ray own = ray_from(search, origin);
    size_t steps = 0;
    for (uint32_t at = first_chord_from(search, origin); at != RLINK_NONE; steps++) {
        const chord *met = &search->plan.chords[at];
        for (uint32_t end = 0; end < 2; end++) {
            int64_t length = llabs(met->level - own.along) + llabs(met->corner[end] - own.level);
            route_cost cost = own.cost + prices->per_turn + cost_of_length(prices, length);
            exact[2 * at + end] = cost < exact[2 * at + end] ? cost : exact[2 * at + end];
        }
        at = chord_after(met, own.gap, is_descending(own.heading));
    }
    return steps;
}

// Returns the shift that it took to make the costs short.
static int shorten_costs(const route_plan *plan, const route_cost *exact, int16_t *costs) {
    size_t nodes = node_total(plan->region);
    route_cost most = 0;
    for (size_t node = 0; node < nodes; node++)
        most = exact[node] > most && exact[node] < ENDLESS_COST ? exact[node] : most;
    int shift = plan->prices.turns_come_first ? TURNS_SHIFT : 0;
    while (!plan->prices.turns_come_first && most >> shift >= MOST_COST)
        shift++;
    for (size_t node = 0; node < nodes; node++)
        costs[node] =
            (int16_t)(exact[node] >> shift < MOST_COST ? exact[node] >> shift : MOST_COST);
    return shift;
}

static bool has_put_off_rays(const route_search *search) {
    return search->pool.count > 0 || search->patience > 0;
}

static size_t survey_landmark(void *env, block landmark) {
    survey *job = env;
    route_search *search = job->searches[landmark.worker];
    size_t nodes = node_total(search->plan.region), before = search->steps;
    if (job->is_given_up)
        return 1;
    point_end_room room;
    route_end start = end_at_point(job->landmarks->places[landmark.begin], &room);
    begin_route_search(search, &start, NULL, NULL);
    while (!has_put_off_rays(search) && advance_route_search(search, STEPS_BETWEEN_CHECKS)) {
    }
    if (has_put_off_rays(search)) {
        job->is_given_up = true;
        sweep_waiting_rays(search); // Which leaves none for the next search.
        return search->steps - before;
    }

    route_cost *exact = job->exact + landmark.worker * nodes;
    for (size_t node = 0; node < nodes; node++)
        exact[node] = ENDLESS_COST;
    for (int heading = 0; heading < HEADINGS; heading++)
        search->steps += survey_ray(search, origin_of_departure(search, 0, heading), exact);
    for (uint32_t node = 0; node < nodes; node++)
        if (has_bit(search->is_reached, node))
            search->steps += survey_ray(search, node, exact);
    job->shifts[landmark.begin] =
        shorten_costs(&search->plan, exact, job->costs + landmark.begin * nodes);
    return search->steps - before + 4 * nodes;
}

static size_t gather_costs(void *env, block part) {
    const survey *job = env;
    size_t nodes = node_total(job->searches[0]->plan.region);
    for (size_t node = part.begin; node < part.end; node++)
        for (size_t i = 0; i < ROUTE_LANDMARKS; i++) {
            int cost = job->costs[i * nodes + node], more = job->landmarks->shift - job->shifts[i];
            job->of_node[node].from[i] =
                (int16_t)(cost == MOST_COST ? cost : cost >> (more < 15 ? more : 15));
        }
    return ROUTE_LANDMARKS * block_size(part);
}

const route_landmarks *place_route_landmarks(rlink_context *context, route_search *const *searches,
                                             unsigned workers) {
    begin_phase(context, "landmarks");
    const route_plan *plan = &searches[0]->plan;
    size_t nodes = node_total(plan->region);
    workers = lesser(workers, ROUTE_LANDMARKS);
    survey job = {searches, SCRATCH(context, route_landmarks, 1),
                  .of_node = SCRATCH(context, landmark_costs, nodes)};
    *job.landmarks = (route_landmarks){.of_node = job.of_node};
    scratch_mark mark = scratch_begin(context);
    choose_places(context, plan, job.landmarks->places);
    job.exact = SCRATCH(context, route_cost, workers * nodes);
    job.costs = SCRATCH(context, int16_t, ROUTE_LANDMARKS * nodes);

    // A landmark has no heading.
    int start_heading = plan->prices.start_heading;
    for (unsigned worker = 0; worker < workers; worker++)
        searches[worker]->plan.prices.start_heading = ANY_HEADING;
    parallel_blocks_on(context, workers, blocks_of(ROUTE_LANDMARKS, 1), survey_landmark, &job);
    for (unsigned worker = 0; worker < workers; worker++)
        searches[worker]->plan.prices.start_heading = start_heading;

    for (int i = 0; i < ROUTE_LANDMARKS; i++)
        job.landmarks->shift =
            job.shifts[i] > job.landmarks->shift ? job.shifts[i] : job.landmarks->shift;
    if (!job.is_given_up)
        parallel_for_heavy(context, nodes, ROUTE_LANDMARKS, gather_costs, &job);
    scratch_end(context, mark);
    end_phase(context);
    return job.is_given_up ? NULL : job.landmarks;
}

// Aiming

static void lower_cost(int16_t *known, route_cost cost) {
    *known = (int16_t)(cost < *known ? cost : *known);
}

// The link before the last lies on a chord that the last one meets, or else leaves the landmark.
static landmark_costs costs_of_arrival(const route_landmarks *landmarks, route_search *search,
                                       place end, int axis) {
    const rlink_region *region = search->plan.region;
    const tariff *prices = &search->plan.prices;
    landmark_costs costs;
    for (int i = 0; i < ROUTE_LANDMARKS; i++) {
        place from = landmarks->places[i];
        costs.from[i] = MOST_COST;
        if (slabs_cross(region->maps[axis].slabs[end.slab[axis]],
                        region->maps[!axis].slabs[from.slab[!axis]])) {
            int64_t length = units_between(&prices->scale, from.point, end.point);
            lower_cost(&costs.from[i],
                       (prices->per_turn + cost_of_length(prices, length)) >> landmarks->shift);
        }
    }
    int64_t level = units_of(&prices->scale, axis, level_of(end.point, axis));
    int64_t along = units_of(&prices->scale, !axis, level_of(end.point, !axis));
    for (int descends = 0; descends < 2; descends++)
        for (uint32_t at = exit_of_slab(region, !axis, end.slab[!axis], descends); at != RLINK_NONE;
             at = chord_after(&search->plan.chords[at], end.gap[axis], descends), search->steps++)
            for (uint32_t corner = 0; corner < 2; corner++) {
                const chord *met = &search->plan.chords[at];
                int64_t length = llabs(met->level - along) + llabs(met->corner[corner] - level);
                int16_t rest = MOST_COST;
                lower_cost(&rest,
                           (prices->per_turn + cost_of_length(prices, length)) >> landmarks->shift);
                for (int i = 0; i < ROUTE_LANDMARKS; i++) {
                    int cost = landmarks->of_node[2 * at + corner].from[i] + rest;
                    costs.from[i] = (int16_t)(cost < costs.from[i] ? cost : costs.from[i]);
                }
            }
    return costs;
}

void estimate_by_landmarks(const route_landmarks *landmarks, route_search *search, place end,
                           route_estimates *estimates) {
    estimates->of_node = landmarks->of_node;
    estimates->shift = landmarks->shift;
    // Turns alone are exact. Otherwise the cost of the end is the sum of two that were rounded
    // down.
    estimates->rounding = search->plan.prices.turns_come_first ? 0 : 2;
    for (int axis = 0; axis < 2; axis++)
        estimates->of_end[axis] = costs_of_arrival(landmarks, search, end, axis);
}
