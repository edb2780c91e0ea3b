// One best route. A search among slabs from the end bounds the turns that are left, and so keeps
// the search from the start to the slabs of the best chains, or with a turn cost near them.
//
// That takes time for the whole region, so between near ends A* first tries without it. Linking all
// chords does too, so any search first tries to get by with those that it comes to.
//
// A leg that ends at a waypoint keeps its best route for each heading with which the next may
// start, and that one starts from all four at their costs.
#include "rlink/obstacles/routes/route.h"

#include "prim/array.h"
#include "rlink/obstacles/obstacles.h"
#include "rlink/obstacles/routes/route_search.h"

enum {
    NEAR_SHARE = 32, // Ends are near if their surroundings are no greater a part of the region.
    FEWEST_EDGES_FOR_NEAR = 256,
    // A whole search takes some 60 steps for each edge, so a try in vain adds little.
    EDGES_PER_LAZY_STEP = 2
};

typedef struct leg_search {
    const rlink_region *region;
    const slab_graph *graph; // Or NULL.
    const rlink_route_options *options;
    tariff prices;
    uint32_t *links[2]; // By axis and slab, as the estimates have them.
    size_t most_patches;
    route_search *search; // NULL until the first leg is known to have a route.
} leg_search;

static bool search_legs(rlink_context *context, leg_search *job, const route_end *stops,
                        size_t leg_count, route_leg *legs);
static double horizon_of_legs(const leg_search *job, const route_end *stops, size_t leg_count,
                              const route_leg *legs);

bool best_legs(rlink_context *context, const rlink_region *region, const slab_graph *graph,
               const route_end *stops, size_t leg_count, const rlink_route_options *options,
               route_leg *legs) {
    for (rlink_route_options own = *options;;) {
        scratch_mark mark = scratch_begin(context);
        leg_search job = {region, graph, &own, .prices = tariff_of(region, &own)};
        if (!search_legs(context, &job, stops, leg_count, legs))
            return false;
        own.horizon = horizon_of_legs(&job, stops, leg_count, legs);
        if (own.horizon == 0)
            return true;
        scratch_end(context, mark);
    }
}

rlink_path best_route(rlink_context *context, const rlink_region *region, const slab_graph *graph,
                      route_end start, route_end end, const rlink_route_options *options) {
    scratch_mark mark = scratch_begin(context);
    route_leg leg;
    rlink_path path = NO_PATH_FOUND;
    if (best_legs(context, region, graph, (route_end[]){start, end}, 1, options, &leg)) {
        rlink_point *points = KEPT(context, rlink_point, leg.count);
        copy_items(context, leg.points, leg.count, sizeof *points, points);
        tariff prices = tariff_of(region, options);
        path = (rlink_path){(uint32_t)leg.count - 1,
                            length_through(&prices.scale, points, leg.count), leg.count, points};
    }
    scratch_end(context, mark);
    return path;
}

rlink_path refined_route(rlink_context *context, const rlink_region *region,
                         const slab_graph *graph, route_end start, route_end end,
                         const rlink_route_options *options, rlink_path path) {
    if (path.links == RLINK_NO_PATH)
        return path;
    rlink_route_options own = *options;
    own.horizon = horizon_of_legs(
        &(leg_search){.options = options, .prices = tariff_of(region, options)},
        (route_end[]){start, end}, 1, &(route_leg){path.points, .count = path.point_count});
    if (own.horizon == 0)
        return path;
    discard(context, (void *)path.points);
    return best_route(context, region, graph, start, end, &own);
}

// The bounds of an end with its stubs, which the rest of a route reaches.
static rlink_box bounds_with_stubs(const route_end *end) {
    rlink_box bounds = end->bounds;
    for (size_t box = 0; end->approaches && box < end->box_count; box++) {
        rlink_box own = {root_of(&end->approaches[box], end->boxes[box].low),
                         root_of(&end->approaches[box], end->boxes[box].high)};
        bounds = box_with(box_with(box == 0 ? own : bounds, own.low), own.high);
    }
    return bounds;
}

static double horizon_of_legs(const leg_search *job, const route_end *stops, size_t leg_count,
                              const route_leg *legs) {
    double length = 0;
    // The route turns no more often than this at its waypoints and the tips of its stubs.
    size_t turns =
        2 * (leg_count - 1) + (stops[0].approaches || stops[leg_count].approaches ? 4 : 0);
    for (const route_leg *leg = legs; leg < legs + leg_count; leg++) {
        length += length_through(&job->prices.scale, leg->points, leg->count);
        turns += turns_through(&job->prices, leg->points, leg->count);
    }
    return nearer_horizon(&job->prices, job->options, bounds_with_stubs(stops),
                          bounds_with_stubs(stops + leg_count), (uint32_t)turns, length);
}

// Estimates

size_t add_source_end(slab_search *search, const route_end *end, int heading) {
    for (const patch *part = end->patches; part < end->patches + end->patch_count; part++) {
        int own = approach_to(end, part->of_box, heading).heading;
        if (own == ANY_HEADING || axis_of_heading(own) == part->axis)
            add_source(search, part->axis, part->slab);
    }
    return end->patch_count;
}

bool estimate_by_links(const slab_search *search, const tariff *prices, const route_end *start,
                       const route_end *end, route_estimates *estimates) {
    *estimates = estimates_toward(prices, end);
    estimates->most_links = search_finished(search) ? RLINK_NO_PATH : search->level + 1;
    for (int axis = 0; axis < 2; axis++)
        estimates->links[axis] = search->sides[axis].links;
    uint32_t links = RLINK_NO_PATH;
    for (const patch *part = start->patches; part < start->patches + start->patch_count; part++)
        links = lesser(links, estimates->links[part->axis][part->slab]);
    if (links == RLINK_NO_PATH)
        return false;
    // A chain of one slab may take two links, and a heading may add two turns.
    uint32_t turns = greater(links, 2) - 1 +
                     (start->approaches || prices->start_heading != ANY_HEADING ? 2 : 0) +
                     (end->approaches || prices->end_heading != ANY_HEADING ? 2 : 0);
    route_cost before = 0;
    for (size_t box = 0; start->approaches && box < start->box_count; box++)
        before = start->approaches[box].cost > before ? start->approaches[box].cost : before;
    if (prices->turns_come_first)
        estimates->too_much = before + prices->per_turn * (turns + 1);
    return true;
}

// Of the search among slabs, only the labels stay in scratch.
static bool search_from_end(rlink_context *context, const leg_search *job, const route_end *start,
                            const route_end *end, route_estimates *estimates) {
    scratch_mark mark = scratch_begin(context);
    slab_graph own =
        job->graph ? *job->graph : build_slab_graph(context, job->region, scratch_array);
    slab_search *search = new_search(context, &own);
    count_steps(context, add_source_end(search, end, job->prices.end_heading) + start->patch_count);
    run_search_on_threads(context, search, is_one_point(start) ? &start->departures->at : NULL);
    bool is_reached = estimate_by_links(search, &job->prices, start, end, estimates);
    for (int axis = 0; axis < 2; axis++) {
        copy_items(context, estimates->links[axis], job->region->maps[axis].slab_count,
                   sizeof(uint32_t), job->links[axis]);
        estimates->links[axis] = job->links[axis];
    }
    scratch_end(context, mark);
    return is_reached;
}

// Legs

static route_search *new_lazy_search(rlink_context *context, const leg_search *job,
                                     size_t patches) {
    route_plan plan = {job->region, job->prices, .sweeps_early = job->options->sweeps_early};
    return new_route_search(context, &plan, patches);
}

static size_t lazy_steps(const leg_search *job) {
    return FEWEST_EDGES_FOR_NEAR + job->region->edge_count / EDGES_PER_LAZY_STEP;
}

static bool search_leg(rlink_context *context, leg_search *job, route_end *start,
                       const route_end *end, route_finish *arrivals) {
    route_estimates estimates;
    if (!search_from_end(context, job, start, end, &estimates))
        return false;
    find_departures(context, job->region, start);
    if (!job->search)
        job->search = new_lazy_search(context, job, job->most_patches);
    job->search->arrivals = arrivals;
    job->search->steps = 0;
    if (job->search->is_linked) {
        begin_phase(context, "route");
        bool is_done = try_route_search(job->search, start, end, &estimates, lazy_steps(job));
        count_steps(context, job->search->steps);
        end_phase(context);
        if (is_done)
            return true;
        job->search->steps = 0;
        link_all_chords(context, job->search);
    }
    search_with_reports(context, job->search, start, end, &estimates);
    return true;
}

static route_leg found_leg(rlink_context *context, const route_search *search) {
    ASSERT(search->best.exists);
    rlink_point *points = SCRATCH(context, rlink_point, most_points(search));
    size_t count = backtrack_route(search, points);
    count_steps(context, 4 * count);
    return (route_leg){points, count, {box_of_departure(search), search->best.boxes[1]}};
}

double share_near(const rlink_region *region, rlink_box from, rlink_box to) {
    rlink_box both = box_with(box_with(from, to.low), to.high), all = region->info.bounds;
    double reach = 2 * (both.high.x - both.low.x + both.high.y - both.low.y);
    return fmin(1, reach / (all.high.x - all.low.x)) * fmin(1, reach / (all.high.y - all.low.y));
}

route_cost near_bound(const tariff *prices, rlink_box from, rlink_box to, uint32_t turns) {
    rlink_box both = box_with(box_with(from, to.low), to.high);
    return 2 * cost_of_length(prices, units_between(&prices->scale, both.low, both.high)) +
           turns * prices->per_turn;
}

// Returns whether a search that takes only a few steps finds the best route.
static bool search_nearby(rlink_context *context, const leg_search *job, const route_end *start,
                          const route_end *end, route_leg *leg) {
    size_t edges = job->region->edge_count;
    size_t fewest = tuned_size(context, FEWEST_EDGES_FOR_NEAR, 0);
    if (!start->departures || start->patch_count + end->patch_count > edges / NEAR_SHARE + 8 ||
        job->options->sweeps_early ||
        (fewest > 0 &&
         (edges < fewest || share_near(job->region, start->bounds, end->bounds) * NEAR_SHARE > 1)))
        return false;
    begin_phase(context, "near");
    scratch_mark mark = scratch_begin(context);
    route_search *search = new_lazy_search(context, job, end->patch_count);
    route_estimates estimates = estimates_toward(&job->prices, end);
    // A bound keeps rays from running across the region. Where turns come first, only a tight one
    // does, so it rises a turn at a time.
    bool goes_on = true;
    for (uint32_t turns = job->prices.turns_come_first ? 2 : NEAR_TURNS;
         turns <= NEAR_TURNS && goes_on && !search->best.exists; turns++) {
        estimates.too_much = near_bound(&job->prices, start->bounds, end->bounds, turns);
        goes_on = try_route_search(search, start, end, &estimates, lazy_steps(job));
    }
    bool is_found = goes_on && search->best.exists;
    count_steps(context, search->steps);
    if (is_found)
        *leg = found_leg(context, search);
    else
        scratch_end(context, mark);
    end_phase(context);
    return is_found;
}

static void price_stubs(const tariff *prices, const route_end *end) {
    for (size_t box = 0; end->approaches && box < end->box_count; box++) {
        approach *way = &end->approaches[box];
        rlink_point tip = end->boxes[box].low;
        way->cost = cost_of_length(prices, units_between(&prices->scale, tip, root_of(way, tip)));
    }
}

// A waypoint as a start, which has a box for each heading.
typedef struct waypoint_room {
    patch patches[2 * HEADINGS];
    departure departures[HEADINGS];
    approach approaches[HEADINGS];
} waypoint_room;

static route_end start_at_waypoint(const route_end *stop, const route_finish *arrivals,
                                   waypoint_room *room) {
    for (uint32_t heading = 0; heading < HEADINGS; heading++) {
        room->approaches[heading] = (approach){(int)heading, .cost = arrivals[heading].cost};
        room->departures[heading] = (departure){stop->departures->at, 1u << heading, heading};
        for (uint32_t axis = 0; axis < 2; axis++) {
            room->patches[2 * heading + axis] = stop->patches[axis];
            room->patches[2 * heading + axis].of_box = heading;
        }
    }
    return (route_end){
        NULL,         HEADINGS,         room->patches, sizeof room->patches / sizeof(patch),
        stop->bounds, room->departures, HEADINGS,      .approaches = room->approaches};
}

static bool search_legs(rlink_context *context, leg_search *job, const route_end *stops,
                        size_t leg_count, route_leg *legs) {
    route_end start = stops[0], end = stops[leg_count];
    price_stubs(&job->prices, &start);
    price_stubs(&job->prices, &end);
    end.bounds = bounds_with_stubs(&end);
    plant_patch_trees(context, &end, job->prices.end_heading);
    if (leg_count == 1 && search_nearby(context, job, &start, &end, legs))
        return true;
    job->most_patches = end.patch_count + 2;
    for (int axis = 0; axis < 2; axis++)
        job->links[axis] = SCRATCH(context, uint32_t, job->region->maps[axis].slab_count);
    if (!job->graph && leg_count > 1) {
        slab_graph *graph = SCRATCH(context, slab_graph, 1);
        *graph = build_slab_graph(context, job->region, scratch_array);
        job->graph = graph;
    }
    route_leg *choices = SCRATCH(context, route_leg, HEADINGS * (leg_count - 1));
    waypoint_room room;
    for (size_t leg = 0; leg + 1 < leg_count; leg++) {
        route_finish arrivals[HEADINGS] = {{0}};
        route_end waypoint = stops[leg + 1];
        waypoint.approaches = &(approach){.heading = ANY_HEADING};
        if (!search_leg(context, job, &start, &waypoint, arrivals))
            return false;
        for (size_t heading = 0; heading < HEADINGS; heading++) {
            job->search->best = arrivals[heading];
            choices[HEADINGS * leg + heading] = found_leg(context, job->search);
        }
        start = start_at_waypoint(&waypoint, arrivals, &room);
    }
    if (!search_leg(context, job, &start, &end, NULL))
        return false;
    legs[leg_count - 1] = found_leg(context, job->search);
    for (size_t leg = leg_count - 1; leg > 0; leg--)
        legs[leg - 1] = choices[HEADINGS * (leg - 1) + legs[leg].boxes[0]];
    return true;
}

// Paths

rlink_path obstacle_path(rlink_context *context, const rlink_region *region, place from, place to) {
    const slab_map *slabs = &region->maps[HORIZONTAL];
    if (part_of(slabs, from.slab[HORIZONTAL]) != part_of(slabs, to.slab[HORIZONTAL]))
        return NO_PATH_FOUND;
    point_end_room rooms[2];
    return best_route(context, region, NULL, end_at_point(from, &rooms[0]),
                      end_at_point(to, &rooms[1]), &(rlink_route_options){0});
}
