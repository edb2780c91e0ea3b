// One route: find the terminals of its ends, search each leg between its stops, center the legs,
// and join them to each other and to the stubs.
#include "prim/array.h"
#include "rlink/point_arguments.h"
#include "rlink/simple/corridor.h"
#include "rlink/stops/paths.h"
#include "rlink/stops/stops.h"

#include <stdio.h>

typedef struct trip {
    const rlink_region *region;
    const rlink_index *index; // Or NULL.
    const rlink_route_options *options;
    size_t leg_count;
    route_end *stops; // The start, each waypoint and the end.
    route_leg *legs;
} trip;

static bool is_simple_trip(const trip *plan, rlink_box *const boxes[2], const size_t counts[2]);
static rlink_route simple_route(rlink_context *context, const trip *plan, rlink_box from,
                                rlink_box to);
static route_end locate_given(rlink_context *context, const trip *plan, const rlink_box *boxes,
                              size_t count, bool is_end);
static rlink_route search_legs(rlink_context *context, trip *plan);

static trip new_trip(rlink_context *context, const rlink_region *region, const rlink_index *index,
                     const rlink_route_options *options) {
    size_t legs = options->waypoint_count + 1;
    return (trip){region,
                  index,
                  options,
                  legs,
                  SCRATCH(context, route_end, legs + 1),
                  SCRATCH(context, route_leg, legs)};
}

rlink_route route_between(rlink_context *context, const rlink_region *region,
                          const rlink_index *index, rlink_box *const boxes[2],
                          const size_t counts[2], const rlink_route_options *options) {
    for (int side = 0; side < 2; side++)
        require_some_box(context, counts[side], side ? "the end" : "the start");
    if (changes_ends(options)) {
        terminal_list lists[2];
        find_terminals(context, region, options, boxes, counts, lists);
        return route_between_terminals(context, region, index, lists, options);
    }
    trip plan = new_trip(context, region, index, options);
    if (is_simple_trip(&plan, boxes, counts))
        return simple_route(context, &plan, *boxes[0], *boxes[1]);
    plan.stops[0] = locate_given(context, &plan, boxes[0], counts[0], false);
    plan.stops[plan.leg_count] = locate_given(context, &plan, boxes[1], counts[1], true);
    return search_legs(context, &plan);
}

// Equal points are no links apart, even within the clearance.
static bool stays_put(const trip *plan, const terminal_list lists[2], rlink_point *point) {
    *point = root_of(&lists[0].items->way, lists[0].items->box.low);
    for (int side = 0; side < 2; side++)
        for (const terminal *at = lists[side].items; at < lists[side].items + lists[side].count;
             at++)
            if (!at->is_stub_of_point || !same_point(root_of(&at->way, at->box.low), *point))
                return false;
    return plan->leg_count == 1;
}

static rlink_route route_along(const trip *plan, rlink_path path, size_t start, size_t end) {
    const rlink_route_options *options = plan->options;
    rlink_route route = {path,     RLINK_NO_PATH,          SIZE_MAX,
                         SIZE_MAX, options->start_heading, .end_heading = options->end_heading};
    if (path.links != RLINK_NO_PATH) {
        route.start = start;
        route.end = end;
    }
    return route;
}

// The points are in kept memory.
static rlink_route measured_route(rlink_context *context, const trip *plan,
                                  const rlink_point *points, size_t count, const size_t boxes[2]) {
    tariff prices = tariff_of(plan->region, plan->options);
    rlink_path path = {(uint32_t)count - 1, length_through(&prices.scale, points, count), count,
                       points};
    rlink_route route = route_along(plan, path, boxes[0], boxes[1]);
    route.turns = turns_along(points, count, (int[]){prices.start_heading, prices.end_heading});
    count_steps(context, 2 * count);
    return route;
}

rlink_route route_between_terminals(rlink_context *context, const rlink_region *region,
                                    const rlink_index *index, const terminal_list lists[2],
                                    const rlink_route_options *options) {
    trip plan = new_trip(context, region, index, options);
    rlink_box boxes[2] = {lists[0].items->box, lists[1].items->box};
    rlink_point point;
    rlink_route route;
    if (stays_put(&plan, lists, &point)) {
        rlink_point *points = KEPT(context, rlink_point, 1);
        *points = point;
        route = measured_route(context, &plan, points, 1, (size_t[]){0, 0});
    } else if (!lists[0].items->way.is_stub && !lists[1].items->way.is_stub &&
               is_simple_trip(&plan, (rlink_box *[]){boxes, boxes + 1},
                              (size_t[]){lists[0].count, lists[1].count})) {
        route = simple_route(context, &plan, boxes[0], boxes[1]);
    } else {
        plan.stops[0] = locate_terminals(context, region, lists[0]);
        plan.stops[plan.leg_count] = locate_terminals(context, region, lists[1]);
        route = search_legs(context, &plan);
    }
    if (route.turns == RLINK_NO_PATH)
        return route;
    const terminal *first = &lists[0].items[route.start], *last = &lists[1].items[route.end];
    route.start = first->given;
    route.end = last->given;
    route.start_moved = first->moved;
    route.end_moved = last->moved;
    return route;
}

// Locating the stops

static route_end locate_given(rlink_context *context, const trip *plan, const rlink_box *boxes,
                              size_t count, bool is_end) {
    route_end end = cut_end(context, plan->region, boxes, count);
    size_t outside = first_box_outside(&end);
    if (outside < count)
        refuse_end(context, plan->region, boxes[outside], is_end, plan->options);
    return end;
}

// Each is brought into the axes together with the one before, so that they stay in line.
static void locate_waypoints(rlink_context *context, const trip *plan) {
    const rlink_point *given = plan->options->waypoints;
    size_t count = plan->leg_count - 1;
    const locator *search = locator_for(context, plan->region, count);
    point_end_room *rooms = SCRATCH(context, point_end_room, count);
    rlink_point before = plan->stops[0].boxes->low, last = plan->stops[count + 1].boxes->low;
    for (size_t i = 0; i < count; i++) {
        char role[40];
        snprintf(role, sizeof role, "waypoint %zu", i);
        rlink_point point = into_axes(plan->region, given[i]);
        before = in_line_with(plan->region, in_line_with(plan->region, point, last), before);
        plan->stops[i + 1] =
            end_at_point(locate_in_axes(context, plan->region, search, before, role), &rooms[i]);
    }
}

// Centering and joining

static const approach *approach_at(const trip *plan, int side, approach *plain) {
    const route_end *end = &plan->stops[side ? plan->leg_count : 0];
    *plain = (approach){
        .heading = (int)(side ? plan->options->end_heading : plan->options->start_heading) - 1};
    uint32_t box = plan->legs[side ? plan->leg_count - 1 : 0].boxes[side];
    return end->approaches ? &end->approaches[box] : plain;
}

static int heading_after_leg(const trip *plan, size_t leg, int at_end) {
    while (++leg < plan->leg_count)
        if (plan->legs[leg].count > 1)
            return heading_of_link(plan->legs[leg].points[0], plan->legs[leg].points[1]);
    return at_end;
}

// A route of one link between two boxes slides along both.
static void center_only_link(const trip *plan, free_leg *leg, rlink_point points[2]) {
    int axis = axis_of_heading(heading_of_link(points[0], points[1]));
    rlink_box from = plan->stops[0].boxes[plan->legs->boxes[0]];
    rlink_box to = plan->stops[1].boxes[plan->legs->boxes[1]];
    memcpy(leg->points, plan->legs->points, plan->legs->count * sizeof *points);
    leg->count = plan->legs->count;
    double level = middle_of_room(leg, axis, fmax(level_of(from.low, axis), level_of(to.low, axis)),
                                  fmin(level_of(from.high, axis), level_of(to.high, axis)));
    for (int i = 0; i < 2; i++)
        points[i] = point_on(axis, level, level_of(points[i], !axis));
}

static rlink_route join_legs(rlink_context *context, const trip *plan) {
    size_t room = 2, longest = 0, count = 0;
    for (const route_leg *leg = plan->legs; leg < plan->legs + plan->leg_count; leg++) {
        room += leg->count + 2;
        longest = leg->count > longest ? leg->count : longest;
    }
    require_at_most(context, room, RLINK_MAX_VERTICES, "points of a route");
    approach plain[2];
    const approach *ways[2] = {approach_at(plan, 0, plain), approach_at(plan, 1, plain + 1)};
    rlink_point *points = KEPT(context, rlink_point, room);
    free_leg loose = {plan->region, .points = SCRATCH(context, rlink_point, longest + 2),
                      .slabs = SCRATCH(context, uint32_t, longest + 2), .steps = room};
    count = extend_path(points, count, root_of(ways[0], plan->legs->points[0]));
    for (size_t i = 0; i < plan->leg_count; i++) {
        loose.count = plan->legs[i].count;
        memcpy(loose.points, plan->legs[i].points, loose.count * sizeof *points);
        if (plan->options->is_centered && (loose.count > 1 || plan->leg_count == 1)) {
            loose.start = is_one_point(&plan->stops[i])
                              ? plan->stops[i].departures->at
                              : locate_by_scan(context, plan->region, loose.points[0]);
            loose.headings[0] = count > 1 ? heading_of_link(points[count - 2], points[count - 1])
                                          : ways[0]->heading;
            loose.headings[1] = heading_after_leg(plan, i, ways[1]->heading);
            loose.stubs[0] = i == 0 ? ways[0] : NULL;
            loose.stubs[1] = i + 1 == plan->leg_count ? ways[1] : NULL;
            center_leg(&loose);
        }
        for (size_t j = 0; j < loose.count; j++)
            count = extend_path(points, count, loose.points[j]);
    }
    count = extend_path(points, count, root_of(ways[1], points[count - 1]));
    if (plan->options->is_centered && plan->leg_count == 1 && count == 2)
        center_only_link(plan, &loose, points);
    count_steps(context, loose.steps);
    return measured_route(
        context, plan, points, count,
        (size_t[]){plan->legs->boxes[0], plan->legs[plan->leg_count - 1].boxes[1]});
}

// The route of one leg that has no stubs.
static rlink_route route_of_path(rlink_context *context, const trip *plan, rlink_path path,
                                 size_t start, size_t end) {
    rlink_route route = route_along(plan, path, start, end);
    if (path.links == RLINK_NO_PATH)
        return route;
    if (plan->options->is_centered) {
        *plan->legs = (route_leg){path.points, path.point_count, {(uint32_t)start, (uint32_t)end}};
        route = join_legs(context, plan);
        discard(context, (void *)path.points);
        return route;
    }
    tariff prices = tariff_of(plan->region, plan->options);
    route.turns = turns_through(&prices, path.points, path.point_count);
    return route;
}

// Searching

static rlink_route search_legs(rlink_context *context, trip *plan) {
    const rlink_index *index = plan->index;
    route_end *start = plan->stops, *end = &plan->stops[plan->leg_count];
    if (plan->leg_count > 1 || start->approaches || end->approaches) {
        locate_waypoints(context, plan);
        return best_legs(context, plan->region, index ? graph_of(index) : NULL, plan->stops,
                         plan->leg_count, plan->options, plan->legs)
                   ? join_legs(context, plan)
                   : route_along(plan, NO_PATH_FOUND, 0, 0);
    }
    rlink_path path = index ? indexed_route(context, index, *start, *end, plan->options)
                            : best_route(context, plan->region, NULL, *start, *end, plan->options);
    if (path.links == RLINK_NO_PATH)
        return route_along(plan, path, 0, 0);
    return route_of_path(context, plan, path, box_holding(start, path.points[0]),
                         box_holding(end, path.points[path.links]));
}

static bool is_simple_trip(const trip *plan, rlink_box *const boxes[2], const size_t counts[2]) {
    // An index knows nothing of headings, and its search is the quicker between near ends.
    return (plan->index ? needs_no_search(plan->region, plan->options)
                        : plan->region->info.is_simple) &&
           plan->leg_count == 1 && counts[0] == 1 && counts[1] == 1 && is_point(*boxes[0]) &&
           is_point(*boxes[1]);
}

static rlink_path path_by_headings(rlink_context *context, const rlink_region *region,
                                   const tariff *prices, place from, place to) {
    rlink_path paths[2];
    if (paths_by_axis(context, region, from, to, paths) == 1)
        return paths[0];
    bool is_second = turns_through(prices, paths[1].points, paths[1].point_count) <
                     turns_through(prices, paths[0].points, paths[0].point_count);
    discard(context, (void *)paths[!is_second].points);
    return paths[is_second];
}

static rlink_route simple_route(rlink_context *context, const trip *plan, rlink_box from,
                                rlink_box to) {
    tariff prices = tariff_of(plan->region, plan->options);
    bool has_heading = !needs_no_search(plan->region, plan->options);
    rlink_path path;
    if (plan->index || has_heading || plan->options->is_centered ||
        !find_corridor_path(context, plan->region, from.low, to.low, &path)) {
        plan->stops[0] = locate_given(context, plan, &from, 1, false);
        plan->stops[1] = locate_given(context, plan, &to, 1, true);
        place start = plan->stops[0].departures->at, end = plan->stops[1].departures->at;
        path = plan->index   ? simple_index_path(context, &plan->index->simple, start, end)
               : has_heading ? path_by_headings(context, plan->region, &prices, start, end)
                             : simple_path(context, plan->region, start, end);
    }
    path.length = length_in_parallel(context, &prices.scale, &path);
    return route_of_path(context, plan, path, 0, 0);
}
