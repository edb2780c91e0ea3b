// Ends and stops as a caller meets them: decimals, turned plans, and what is refused.
#include "building/scenes.h"
#include "geom/turn.h"
#include "obstacles/routes/trips.h"

#include <string.h>

static rlink_box at(double x, double y) { return (rlink_box){{x, y}, {x, y}}; }

// A room from 0 to 10 round a block from (4, 2) to (6, 8), in units of `unit`, shifted and turned.
typedef struct layout {
    double unit, degrees;
    rlink_point shift;
} layout;

static const layout plain = {.unit = 1};

static rlink_point placed(layout how, double x, double y) {
    return turn_forward(turn_by(how.degrees, (rlink_point){0, 0}),
                        (rlink_point){how.shift.x + x * how.unit, how.shift.y + y * how.unit});
}

static rlink_region *room_with_block(layout how, double clearance) {
    scene plan = {.clearance = clearance * how.unit};
    draw_box(&plan.rings[RLINK_FREE_SPACE], false, 0, 0, 10, 10);
    draw_box(&plan.rings[RLINK_OBSTACLE], false, 4, 2, 6, 8);
    for (ring_list *list = plan.rings; list < plan.rings + 2; list++)
        for (rlink_point *v = list->vertices; v < list->vertices + 4; v++)
            *v = placed(how, v->x, v->y);
    rlink_builder *builder = builder_of(context_for(0), &plan);
    OK(context_for(0), rlink_set_build_rotation(context_for(0), builder, how.degrees));
    return built(context_for(0), builder);
}

static void expect_failure(const rlink_region *region, rlink_box from, rlink_box to,
                           rlink_route_options options, rlink_status status, const char *words) {
    rlink_route *route;
    cr_assert_eq(rlink_find_route(context_for(0), region, &from, 1, &to, 1, &options, &route),
                 status);
    cr_assert(strstr(rlink_error_message(context_for(0)), words), "%s",
              rlink_error_message(context_for(0)));
}

Test(stop_calls, a_refusal_gives_the_place_and_the_option_that_would_help) {
    rlink_region *region = room_with_block(plain, 1);
    const rlink_route_options none = {0}, stubs = {.has_stubs = true};
    const rlink_box start = at(1, 5), block = {{4, 2}, {6, 8}};
    expect_failure(region, start, at(4, 5), none, RLINK_OUTSIDE, "the end (4, 5) is free");
    expect_failure(region, start, at(4, 5), none, RLINK_OUTSIDE, "`stubs`");
    expect_failure(region, block, start, none, RLINK_OUTSIDE, "`stubs`");
    expect_failure(region, start, at(5, 5), none, RLINK_OUTSIDE, "`nearest`");
    expect_failure(region, at(0.5, 0.5), start, stubs, RLINK_OUTSIDE, "the start (0.5, 0.5)");
    expect_failure(region, at(0.5, 0.5), start, stubs, RLINK_OUTSIDE, "`nearest`");
    expect_failure(region, at(4, 5), start,
                   (rlink_route_options){.has_stubs = true, .start_heading = RLINK_HEADING_PLUS_X},
                   RLINK_OUTSIDE, "no stub runs along its heading");
    expect_failure(region, start, at(NAN, 5), (rlink_route_options){.moves_ends = true},
                   RLINK_OUTSIDE, "not finite");
    expect_failure(region, start, start,
                   (rlink_route_options){.has_stubs = true,
                                         .moves_ends = true,
                                         .waypoints = (rlink_point[]){{1, 1}, {3.5, 5}},
                                         .waypoint_count = 2},
                   RLINK_OUTSIDE, "waypoint 1 (3.5, 5)");
    rlink_point nearest;
    cr_assert_eq(
        rlink_find_nearest(context_for(0), region, NULL, &(rlink_point){INFINITY, 0}, 1, &nearest),
        RLINK_INVALID_INPUT);
    OK(context_for(0),
       rlink_find_nearest(context_for(0), region, NULL, &(rlink_point){1e300, 4}, 1, &nearest));
    cr_assert(nearest.x == 9 && nearest.y == 4);
    rlink_region_free(region);
}

Test(stop_calls, an_option_that_a_call_cannot_use_is_refused) {
    rlink_context *context = context_for(0);
    rlink_region *region = room_with_block(plain, 0);
    const rlink_point points[] = {{1, 1}, {9, 9}};
    const rlink_heading headings[] = {RLINK_HEADING_PLUS_X, 7};
    rlink_route_options options = {0};
    cr_assert_eq(rlink_set_route_headings(context, &options, NULL, 0, headings, 2),
                 RLINK_INVALID_ARGUMENT);
    cr_assert_eq(rlink_set_route_apart(context, &options, -1), RLINK_INVALID_ARGUMENT);
    OK(context, rlink_set_route_headings(context, &options, headings, 1, NULL, 0));
    expect_failure(region, at(1, 1), at(9, 9), options, RLINK_INVALID_ARGUMENT, "for a batch");
    rlink_index *index;
    rlink_routes *routes;
    OK(context, rlink_index_create(context, region, &index));
    cr_assert_eq(rlink_index_routes(context, index, points, points, 2, &options, &routes),
                 RLINK_INVALID_ARGUMENT);
    options = (rlink_route_options){.waypoints = points, .waypoint_count = 1};
    cr_assert_eq(rlink_index_routes(context, index, points, points, 2, &options, &routes),
                 RLINK_INVALID_ARGUMENT);
    options = (rlink_route_options){.apart = 1e-30};
    cr_assert_eq(rlink_index_routes(context, index, points, points, 2, &options, &routes),
                 RLINK_INVALID_INPUT);
    rlink_index_free(index);
    rlink_region_free(region);
}

static void expect_route(const rlink_region *region, layout how, rlink_segment ends,
                         const rlink_route_options *options, uint32_t turns, double length) {
    rlink_point from = placed(how, ends.from.x, ends.from.y),
                to = placed(how, ends.to.x, ends.to.y);
    rlink_route *route;
    OK(context_for(0), rlink_find_route(context_for(0), region, &(rlink_box){from, from}, 1,
                                        &(rlink_box){to, to}, 1, options, &route));
    cr_assert(route->turns == turns && fabs(route->path.length / how.unit - length) < 1e-6,
              "at %g degrees and a unit of %g: %u turns, length %g", how.degrees, how.unit,
              route->turns, route->path.length / how.unit);
    rlink_route_free(route);
}

static layout layout_number(int i) {
    return (layout){(double[]){0.1, 0.3, 7, 1e-3, 1 / 3.0}[i % 5],
                    i % 2 ? 0 : i * 0.7,
                    {i % 3 * 0.1 * i, i % 3 * -0.07 * i}};
}

Test(stop_calls, ports_and_waypoints_keep_their_places_in_decimals_and_at_an_angle) {
    for (int i = 0; i < 300; i++) {
        layout how = layout_number(i);
        rlink_region *region = room_with_block(how, 0.7);
        rlink_route_options options = {.has_stubs = true, .is_centered = true};
        expect_route(region, how, (rlink_segment){{0, 3}, {4, 7}}, &options, 2, 8);
        expect_route(region, how, (rlink_segment){{4, 3}, {6, 3}}, &options, 4, 8.2);
        options.waypoints = (rlink_point[]){placed(how, 3, 1), placed(how, 7, 1)};
        options.waypoint_count = 2;
        expect_route(region, how, (rlink_segment){{0, 1}, {10, 1}}, &options, 0, 10);
        rlink_region_free(region);
    }
}

Test(stop_calls, a_stub_that_runs_along_the_region_does_not_narrow_the_range_of_a_link) {
    rlink_region *region = room_with_block(plain, 0.5);
    const rlink_box from = at(1, 9.25), to = {{3.5, 8.25}, {4, 8.25}};
    const rlink_route_options options = {.start_heading = RLINK_HEADING_MINUS_Y,
                                         .end_heading = RLINK_HEADING_MINUS_Y,
                                         .has_stubs = true,
                                         .is_centered = true};
    const rlink_point expected[] = {{1, 9.25}, {1, 8.75}, {3.5, 8.75}, {3.5, 8.25}};
    rlink_route *route;
    OK(context_for(0),
       rlink_find_route(context_for(0), region, &from, 1, &to, 1, &options, &route));
    cr_assert_eq(route->path.point_count, 4);
    cr_assert_arr_eq(route->path.points, expected, sizeof expected);
    rlink_route_free(route);
    rlink_region_free(region);
}

Test(stop_calls, ports_at_just_the_distance_between_routes_all_have_one) {
    enum { NETS = 5 };
    for (int i = 0; i < 100; i++) {
        layout how = layout_number(i);
        rlink_region *region = room_with_block(how, 0.3);
        rlink_point ends[2][NETS];
        for (int net = 0; net < NETS; net++)
            for (int side = 0; side < 2; side++)
                ends[side][net] = placed(how, 4 * side, 3 + 0.1 * net);
        rlink_index *index;
        rlink_routes *routes;
        rlink_route_options options = {.has_stubs = true, .apart = 0.1 * how.unit};
        OK(context_for(0), rlink_index_create(context_for(0), region, &index));
        OK(context_for(0),
           rlink_index_routes(context_for(0), index, ends[0], ends[1], NETS, &options, &routes));
        cr_assert_arr_eq(routes->turns, ((uint32_t[NETS]){0}), NETS * sizeof(uint32_t), "%d", i);
        rlink_routes_free(routes);
        rlink_index_free(index);
        rlink_region_free(region);
    }
}

// NULL if nothing is left.
static rlink_region *placed_scene(scene plan, layout how) {
    for (ring_list *list = plan.rings; list < plan.rings + 2; list++)
        for (rlink_point *v = list->vertices; v < list->vertices + list->vertex_count; v++)
            *v = placed(how, v->x, v->y);
    rlink_builder *builder = builder_of(context_for(0), &plan);
    rlink_region *region;
    OK(context_for(0), rlink_set_build_rotation(context_for(0), builder, how.degrees));
    rlink_build_region(context_for(0), builder, &region);
    rlink_builder_free(builder);
    return region;
}

Test(stop_calls, a_tie_in_a_turned_plan_goes_to_the_fewest_turns) {
    const rlink_route_options shortest = {.has_turn_cost = true};
    for (uint64_t seed = 0, state = 1; seed < (is_thorough() ? 10000 : 300); seed++) {
        layout how = {(double[]){0.1, 0.3, 7, 1e-3}[seed % 4], 1 + (double)(seed % 88), {0, 0}};
        // As if it had been turned about some other point.
        how.shift = (rlink_point){sqrt((double)seed) * how.unit, -cbrt((double)seed) * how.unit};
        scene plan = random_scene(seed, 12, 0);
        rlink_region *straight = placed_scene(plan, plain), *turned = placed_scene(plan, how);
        const rlink_region_info *info = rlink_describe(straight);
        for (int i = 0; straight && i < 20; i++) {
            rlink_point from = info->vertices[random_below(&state, (uint32_t)info->vertex_count)];
            rlink_point to = info->vertices[random_below(&state, (uint32_t)info->vertex_count)];
            rlink_route *route;
            OK(context_for(0), rlink_find_route(context_for(0), straight, &(rlink_box){from, from},
                                                1, &(rlink_box){to, to}, 1, &shortest, &route));
            if (route->turns != RLINK_NO_PATH)
                expect_route(turned, how, (rlink_segment){from, to}, &shortest, route->turns,
                             route->path.length);
            rlink_route_free(route);
        }
        rlink_region_free(straight);
        rlink_region_free(turned);
    }
}
