#include "rlink/trips/field.h"

#include "rlink/obstacles/routes/route.h"
#include "rlink/trips/tasks.h"

enum { POINTS_PER_TASK = 16, STEPS_PER_POINT = 256 };

static void *kept_copy(rlink_context *context, const void *items, size_t count, size_t size) {
    void *copy = kept_array(context, count, size);
    copy_items(context, items, count, size, copy);
    return copy;
}

static void keep_sources(rlink_context *context, rlink_field *field, route_end sources) {
    const route_plan *plan = &field->tree.plan;
    sources.boxes = kept_copy(context, sources.boxes, sources.box_count, sizeof(rlink_box));
    sources.patches = kept_copy(context, sources.patches, sources.patch_count, sizeof(patch));
    sources.departures =
        kept_copy(context, sources.departures, sources.departure_count, sizeof(departure));
    measured_patch *patches = KEPT(context, measured_patch, sources.patch_count);
    uint32_t *first = KEPT(context, uint32_t, chord_total(plan->region));
    uint32_t *next = KEPT(context, uint32_t, sources.patch_count);
    fill_words(context, first, chord_total(plan->region), RLINK_NONE);
    for (uint32_t i = 0; i < sources.patch_count; i++) {
        patch own = sources.patches[i];
        uint32_t *list = &first[exit_of_slab(plan->region, own.axis, own.slab, false)];
        patches[i] = measure_patch(&plan->prices.scale, own);
        next[i] = *list;
        *list = i;
    }
    count_steps(context, sources.patch_count);
    field->sources = sources;
    field->patches = patches;
    field->first_patch = first;
    field->next_patch = next;
}

rlink_field *build_field(rlink_context *context, const rlink_region *region, route_end sources,
                         const rlink_route_options *options) {
    rlink_field *field = KEPT(context, rlink_field, 1);
    scratch_mark mark = scratch_begin(context);
    *field = (rlink_field){.tree.plan = plan_routes(context, region, options, kept_array),
                           .options = *options,
                           .search = locator_of(context, region)};
    find_departures(context, region, &sources);
    keep_sources(context, field, sources);

    route_search *search = new_route_search(context, &field->tree.plan, 0);
    search->queue.labels = KEPT(context, node_label, node_total(region));
    search->is_reached = KEPT(context, uint64_t, words_for(node_total(region)));
    memset(search->is_reached, 0, words_for(node_total(region)) * sizeof(uint64_t));
    search_with_reports(context, search, &field->sources, NULL, NULL);
    field->tree = tree_of(search);
    scratch_end(context, mark);
    return field;
}

// `goal` receives the patches to which the result points.
static found_route arrive_at(const rlink_field *field, place to, measured_patch goal[2],
                             size_t *steps) {
    const route_plan *plan = &field->tree.plan;
    found_route best = NO_ROUTE_YET;
    measure_place(&plan->prices.scale, to, goal);
    for (int axis = 0; axis < 2; axis++) {
        slab own = plan->region->maps[axis].slabs[to.slab[axis]];
        for (uint32_t at = first_crossing(plan->region, axis, own); at != RLINK_NONE;
             at = next_crossing(&plan->chords[at], own))
            for (uint32_t i = field->first_patch[at]; i != RLINK_NONE;
                 i = field->next_patch[i], ++*steps)
                if (patches_cross(plan->region, &field->patches[i].part, &goal[axis].part))
                    offer_direct_route(&plan->prices, &field->patches[i], &goal[axis], &best);
        *steps += 2 * offer_routes_in_tree(&field->tree, &goal[axis], &best);
    }
    return best;
}

rlink_path route_in_field(rlink_context *context, const rlink_field *field, place to) {
    const route_plan *plan = &field->tree.plan;
    measured_patch goal[2];
    size_t steps = 0;
    found_route best = arrive_at(field, to, goal, &steps);
    size_t nodes = nodes_on_route(&field->tree, &best);
    count_steps(context, steps + 3 * nodes);
    if (best.cost == ENDLESS_COST)
        return NO_PATH_FOUND;
    scratch_mark mark = scratch_begin(context);
    rlink_point *points = KEPT(context, rlink_point, nodes + 3);
    size_t count = points_in_tree(&field->tree, &best, SCRATCH(context, double, nodes), points);
    scratch_end(context, mark);
    rlink_path path = {(uint32_t)count - 1, length_through(&plan->prices.scale, points, count),
                       count, points};
    point_end_room room;
    return refined_route(context, plan->region, NULL, field->sources, end_at_point(to, &room),
                         &field->options, path);
}

typedef struct cost_lookup {
    const rlink_field *field;
    const rlink_point *points;
    size_t count;
    double *costs;
    // By point, or NULL if no units are too coarse. Where it is above 0, the cost is still due.
    double *horizons;
    bool is_first_pass;
} cost_lookup;

static size_t look_up_point(const cost_lookup *job, size_t i, place at) {
    const rlink_field *field = job->field;
    const tariff *prices = &field->tree.plan.prices;
    measured_patch goal[2];
    size_t steps = 1;
    found_route best = is_inside(at) ? arrive_at(field, at, goal, &steps) : NO_ROUTE_YET;
    bool has_route = best.cost != ENDLESS_COST;
    if (!has_route)
        job->costs[i] = is_inside(at) ? INFINITY : NAN;
    else if (prices->turns_come_first)
        job->costs[i] = length_of_units(&prices->scale, units_in_cost(prices, best.cost)) +
                        field->options.turn_cost * turns_in_cost(prices, best.cost);
    else
        job->costs[i] = length_of_units(&prices->scale, worth_in_units(prices, best.cost));
    if (!job->horizons)
        return steps;
    bool moves = has_route && (best.node != RLINK_NONE || best.links > 0);
    job->horizons[i] =
        !moves
            ? 0
            : horizon_for_units(prices, &field->options, field->sources.bounds, goal->part.box,
                                turns_in_cost(prices, best.cost),
                                length_of_units(&prices->scale, units_in_cost(prices, best.cost)));
    return steps;
}

static size_t look_up_points(void *env, unsigned worker, size_t task) {
    (void)worker;
    const cost_lookup *job = env;
    size_t first = task * POINTS_PER_TASK;
    size_t count = lesser(job->count - first, POINTS_PER_TASK);
    place places[POINTS_PER_TASK];
    size_t steps = locate_points(job->field->search, job->points + first, count, places);
    for (size_t i = 0; i < count; i++)
        if (job->is_first_pass || job->horizons[first + i] > 0)
            steps += look_up_point(job, first + i, places[i]);
    return steps;
}

// Where the units are too coarse, as within a frame at 1e30, a finer field gives the costs again.
// Those fields are kept but never claimed, so the end of the call frees them.
void costs_at_points(rlink_context *context, const rlink_field *field, const rlink_point *points,
                     size_t count, double *costs) {
    scratch_mark mark = scratch_begin(context);
    cost_lookup job = {field, points, count, costs, .is_first_pass = true};
    if (count > 0 &&
        may_need_horizon(&field->tree.plan.prices, &field->options, field->sources.bounds))
        job.horizons = SCRATCH(context, double, count);
    task_plan plan = plan_tasks(context, "reading costs", blocks_of(count, POINTS_PER_TASK).count,
                                POINTS_PER_TASK * STEPS_PER_POINT, 0);
    for (rlink_route_options finer = field->options;; job.is_first_pass = false) {
        run_tasks(context, plan, look_up_points, &job);
        finer.horizon =
            job.horizons ? reduce_items(context, RLINK_DOUBLE, job.horizons, count, RLINK_MAX).real
                         : 0;
        if (finer.horizon == 0)
            break;
        job.field = build_field(context, field->tree.plan.region, field->sources, &finer);
    }
    scratch_end(context, mark);
}
