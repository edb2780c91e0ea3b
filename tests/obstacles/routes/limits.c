// Routes beyond the brute force: bad input, rounding, large regions, work and cancelling.
#include "obstacles/routes/trips.h"

#include <rlink/build.h>

#include <math.h>
#include <string.h>

// A square of side 10 with a hole from 4 to 6.
static rlink_region *prepare_frame(rlink_context *context, double scale, double offset) {
    double x[] = {0, 10, 10, 0, 4, 6, 6, 4}, y[] = {0, 0, 10, 10, 4, 4, 6, 6};
    for (int i = 0; i < 8; i++) {
        x[i] = x[i] * scale + offset;
        y[i] = y[i] * scale + offset;
    }
    rlink_region *region;
    CHECK_OK(context, rlink_prepare_rings(context, x, y, 1, (size_t[]){4, 4}, NULL, 2, &region));
    return region;
}

static void expect_refusal(rlink_context *context, rlink_status found, rlink_status status,
                           const char *words) {
    cr_expect(found == status && strstr(rlink_error_message(context), words), "%d: %s", found,
              rlink_error_message(context));
}

Test(limits, bad_options_are_refused_by_name_and_change_nothing) {
    rlink_context *context = context_for(0);
    rlink_route_options *options;
    CHECK_OK(context, rlink_route_options_create(context, &options));
    const double costs[] = {-1, NAN, INFINITY};
    for (int i = 0; i < 3; i++)
        expect_refusal(context, rlink_set_route_turn_cost(context, options, costs[i]),
                       RLINK_INVALID_ARGUMENT, "the turn cost");
    expect_refusal(context, rlink_set_route_start_heading(context, options, (rlink_heading)5),
                   RLINK_INVALID_ARGUMENT, "the start heading 5");
    expect_refusal(context, rlink_set_route_end_heading(context, options, (rlink_heading)7),
                   RLINK_INVALID_ARGUMENT, "the end heading 7");
    cr_expect(!options->has_turn_cost && !options->start_heading && !options->end_heading);
    rlink_route_options_free(options);
}

Test(limits, an_end_without_a_point_in_the_region_is_refused_with_its_coordinates) {
    rlink_context *context = context_for(0);
    rlink_region *region = prepare_frame(context, 1, 0);
    rlink_route *route;
    const rlink_box good = {{1, 1}, {1, 1}};
    const struct {
        rlink_box box;
        const char *words;
    } bad[] = {{{{5, 5}, {5, 5}}, "the end (5, 5) is outside the region, in the hole"},
               {{{4.5, 5}, {5.5, 5}}, "the end, the box from (4.5, 5) to (5.5, 5), has no point"},
               {{{11, 0}, {12, 3}}, "(11, 0) to (12, 3)"},
               {{{0, 0}, {NAN, 3}}, "not finite"},
               {{{0, 0}, {INFINITY, 3}}, "not finite"}};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        rlink_box ends[] = {good, bad[i].box};
        expect_refusal(context, rlink_find_route(context, region, &good, 1, ends, 2, NULL, &route),
                       RLINK_OUTSIDE, bad[i].words);
        cr_expect_null(route);
    }
    expect_refusal(context, rlink_find_route(context, region, NULL, 0, &good, 1, NULL, &route),
                   RLINK_INVALID_ARGUMENT, "the start needs at least one");
    rlink_region_free(region);

    // This box lies in a free cell, but misses its center.
    CHECK_OK(context, rlink_prepare_grid(context, (uint8_t[]){1, 1, 1, 1}, 2, 2, 2,
                                         (rlink_point){0, 0}, (rlink_point){1, 1}, &region));
    expect_refusal(context,
                   rlink_find_route(context, region, &(rlink_box){{0.1, 0}, {0.4, 1}}, 1, &good, 1,
                                    NULL, &route),
                   RLINK_OUTSIDE, "holds the center of no free cell");
    rlink_region_free(region);
}

Test(limits, corners_come_in_any_order_and_boxes_in_any_number) {
    rlink_context *context = context_for(0);
    rlink_region *region = prepare_frame(context, 1, 0);
    rlink_box starts[9], end = {{1e300, 5.5}, {8, 4.5}};
    for (int i = 0; i < 9; i++)
        starts[i] = (rlink_box){{i / 4.0, 5}, {i / 4.0, 5}};
    rlink_route *route;
    CHECK_OK(context, rlink_find_route(context, region, starts, 9, &end, 1, NULL, &route));
    cr_expect(route->turns == 2 && route->path.length == 7.5 && route->start == 8);
    rlink_route_free(route);
    rlink_region_free(region);
}

Test(limits, a_bad_end_spoils_only_its_own_pair) {
    rlink_context *context = context_for(0);
    rlink_region *regions[2] = {prepare_frame(context, 1, 0)};
    CHECK_OK(context,
             rlink_prepare_polygon(context, (rlink_point[]){{0, 0}, {9, 0}, {9, 4}, {0, 4}}, 4,
                                   &regions[1]));
    const rlink_point from[] = {{5, 5}, {1, 1}, {1, 1}}, to[] = {{1, 1}, {2, 3}, {NAN, 1}};
    for (int i = 0; i < 2; i++) {
        rlink_index *index;
        rlink_routes *routes;
        CHECK_OK(context, rlink_index_create(context, regions[i], &index));
        CHECK_OK(context, rlink_index_routes(context, index, from, to, 3, NULL, &routes));
        cr_expect_arr_eq(routes->turns, ((uint32_t[]){RLINK_NOT_INSIDE, 1, RLINK_NOT_INSIDE}), 12);
        cr_expect_arr_eq(routes->links, ((uint32_t[]){RLINK_NOT_INSIDE, 2, RLINK_NOT_INSIDE}), 12);
        cr_expect_arr_eq(routes->lengths, ((double[]){INFINITY, 3, INFINITY}), 24);
        cr_expect_arr_eq(routes->offsets, ((size_t[]){0, 0, 3, 3}), 4 * sizeof(size_t));
        rlink_routes_free(routes);
        CHECK_OK(context, rlink_index_routes(context, index, NULL, NULL, 0, NULL, &routes));
        cr_expect(routes->count == 0 && routes->offsets[0] == 0);
        rlink_routes_free(routes);
        rlink_index_free(index);
        rlink_region_free(regions[i]);
    }
}

// Rounding

enum { SIDE = 12 };

// Unit cells, as a grid or as rings.
static rlink_shape *random_cells(uint64_t seed, bool is_grid) {
    uint8_t cells[SIDE * SIDE] = {1};
    for (uint64_t i = 1, state = seed; i < sizeof cells; i++)
        cells[i] = random_below(&state, 4) > 0;
    return is_grid ? brute_cells_grid(cells, SIDE, SIDE)
                   : brute_cells_region(cells, SIDE, SIDE, 0, seed);
}

static rlink_point in_meters(rlink_point point) {
    return (rlink_point){point.x * 0.05 - 7.825, point.y * 0.05 + 0.3};
}

// In steps of 0.05, sums of equal lengths differ in their last bits. Ties must fall as in whole
// cells.
Test(limits, decimal_coordinates_give_the_routes_of_whole_ones) {
    for (uint64_t seed = 0; seed < (is_thorough() ? 3000 : 100); seed++) {
        test_case test = open_case(random_cells(seed, seed % 2), seed % 4);
        rlink_shape scaled = *test.shape;
        rlink_point vertices[4 * SIDE * SIDE];
        for (size_t i = 0; i < scaled.vertex_count; i++)
            vertices[i] = in_meters(scaled.vertices[i]);
        scaled.vertices = vertices;
        scaled.origin = in_meters((rlink_point){0, 0});
        scaled.step = (rlink_point){0.05, 0.05};
        rlink_region *region = brute_prepare(test.context, &scaled);
        for (size_t mix = 0; mix < TURN_COSTS; mix++) {
            rlink_point from = random_point(&test), to = random_point(&test);
            trip whole = trip_between(from, to, mix),
                 asked = trip_between(in_meters(from), in_meters(to), mix);
            brute_score expected = brute_route(test.lattice, &whole);
            asked.turn_cost *= 0.05;
            for (int way = 0; way < 2; way++, asked = reversed(&asked)) {
                rlink_route *route = find_trip(test.context, region, &asked, false);
                CHECK(route->turns == expected.turns && route->path.length == expected.length / 20,
                      "%s: %u turns and %.17g in\n%s", trip_text(&whole), route->turns,
                      route->path.length, brute_text(test.shape));
                rlink_route_free(route);
            }
        }
        rlink_region_free(region);
        close_case(&test);
    }
}

Test(limits, the_short_way_round_is_found_at_any_scale_and_offset) {
    rlink_context *context = context_for(0);
    const double sizes[][2] = {
        {0x1p-1000, 0}, {0x1p1000, 0}, {1, 0x1p50}, {0x1p-20, 1000}, {0x1p-30, -0x1p20}};
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        double scale = sizes[i][0], offset = sizes[i][1];
        rlink_region *region = prepare_frame(context, scale, offset);
        for (int mix = 0; mix < 4; mix++) {
            double y = (mix < 2 ? 4.75 : 5.25) * scale + offset;
            trip asked = trip_between((rlink_point){scale + offset, y},
                                      (rlink_point){9 * scale + offset, y}, 0);
            asked.turn_cost = mix == 0 ? -1 : mix == 1 ? 1e308 : mix == 2 ? scale : 1e-320;
            rlink_route *route = find_trip(context, region, &asked, false);
            cr_expect(route->turns == 2 && route->path.length == 9.5 * scale,
                      "size %zu, mix %d: %.17g", i, mix, route->path.length / scale);
            rlink_route_free(route);
        }
        rlink_region_free(region);
    }
}

Test(limits, a_vast_frame_does_not_blur_the_lengths_within_it) {
    rlink_context *context = context_for(0);
    for (int digits = 9; digits < 300; digits += 32) {
        double far = pow(10, digits);
        double x[] = {-far, far, far, -far, 4, 6, 6, 4}, y[] = {-far, -far, far, far, 4, 4, 6, 6};
        rlink_point from[] = {{1, 4.75}, {1, 5.25}}, to[] = {{9, 4.75}, {9, 5.25}};
        rlink_region *region;
        rlink_index *index;
        CHECK_OK(context,
                 rlink_prepare_rings(context, x, y, 1, (size_t[]){4, 4}, NULL, 2, &region));
        CHECK_OK(context, rlink_index_create(context, region, &index));
        for (size_t mix = 0; mix < TURN_COSTS; mix++)
            for (size_t pair = 0; pair < 2; pair++) {
                trip asked = trip_between(from[pair], to[pair], mix);
                rlink_route_options options = options_of(&asked);
                rlink_routes *routes;
                CHECK_OK(context,
                         rlink_index_routes(context, index, from, to, 2, &options, &routes));
                rlink_route *route = find_trip(context, region, &asked, false);
                cr_expect(route->path.length == 9.5 && routes->lengths[pair] == 9.5, "%g: %s", far,
                          trip_text(&asked));
                rlink_route_free(route);
                rlink_routes_free(routes);
            }
        rlink_index_free(index);
        rlink_region_free(region);
    }
}

// Built regions

static rlink_point turned(rlink_point point, double degrees) {
    double c = cos(degrees * M_PI / 180), s = sin(degrees * M_PI / 180);
    return (rlink_point){c * point.x - s * point.y, s * point.x + c * point.y};
}

static rlink_region *build_turned(rlink_context *context, rlink_shape *shape, double degrees) {
    rlink_point *vertices = (rlink_point *)shape->vertices;
    for (size_t i = 0; i < shape->vertex_count; i++)
        vertices[i] = turned((rlink_point){vertices[i].x - 0.5, vertices[i].y - 0.5}, degrees);
    rlink_builder *builder;
    rlink_region *region;
    CHECK_OK(context, rlink_builder_create(context, &builder));
    CHECK_OK(context, rlink_add_shape(context, builder, shape, RLINK_FREE_SPACE));
    CHECK_OK(context, rlink_set_build_clearance(context, builder, 0.5));
    CHECK_OK(context, rlink_set_build_rotation(context, builder, degrees));
    CHECK_OK(context, rlink_build_region(context, builder, &region));
    rlink_builder_free(builder);
    free(shape);
    return region;
}

// A clearance of half a cell leaves what a grid has: the lines between the centers of free cells.
Test(limits, corridors_without_width_at_any_angle_give_the_routes_of_their_grid) {
    for (uint64_t seed = 0; seed < (is_thorough() ? 3000 : 100); seed++) {
        test_case test = open_case(random_cells(seed, true), seed % 4);
        double degrees = (double[]){0, 30, -117}[seed % 3];
        rlink_region *region = build_turned(test.context, random_cells(seed, false), degrees);
        for (int i = 0; i < 6; i++) {
            size_t mix = brute_below(&test.random, OPTION_MIXES);
            rlink_point from = random_point(&test), to = random_point(&test);
            trip on_grid = trip_between(from, to, mix);
            trip asked = trip_between(turned(from, degrees), turned(to, degrees), mix);
            brute_score expected = brute_route(test.lattice, &on_grid);
            rlink_route *route = find_trip(test.context, region, &asked, i % 2);
            bool is_right = route->turns == expected.turns;
            if (is_right && expected.turns != RLINK_NO_PATH) {
                rlink_point last = turned(route->path.points[route->path.links], -degrees);
                is_right = route->path.length == expected.length &&
                           hypot(last.x - to.x, last.y - to.y) < 1e-9;
            }
            CHECK(is_right, "%s at %g degrees: %u turns and %.17g in\n%s", trip_text(&on_grid),
                  degrees, route->turns, route->path.length, brute_text(test.shape));
            rlink_route_free(route);
        }
        rlink_region_free(region);
        close_case(&test);
    }
}

// Large regions

static const char *const families[] = {"city", "scatter", "diagonal", "maze"};

static rlink_point random_vertex(const rlink_region *region, uint64_t *seed) {
    const rlink_region_info *info = rlink_describe(region);
    return info->vertices[random_below(seed, (uint32_t)info->vertex_count)];
}

static void expect_same_scores(rlink_context *context, const rlink_region *region,
                               const trip *asked, const rlink_routes *batch, size_t pair) {
    for (int way = 0; way < 2; way++) {
        trip own = way ? reversed(asked) : *asked;
        rlink_route *route = find_trip(context, region, &own, way);
        cr_expect(route->turns == batch->turns[pair] && route->path.length == batch->lengths[pair],
                  "%s", trip_text(&own));
        rlink_route_free(route);
    }
}

Test(limits, batches_single_routes_and_sweeps_agree_and_threads_change_no_point) {
    enum { PAIRS = 32 };
    uint64_t seed = 1;
    for (size_t round = 0; round < (is_thorough() ? 96 : 12); round++) {
        rlink_region *region =
            generated_region(context_for(0), families[round % 4], is_thorough() ? 6000 : 1500);
        rlink_point from[PAIRS], to[PAIRS];
        for (size_t i = 0; i < PAIRS; i++) {
            from[i] = random_vertex(region, &seed);
            to[i] = random_vertex(region, &seed);
        }
        size_t mix = round / 4 % 3 == 2 ? random_below(&seed, OPTION_MIXES) : round / 4 % 3;
        trip asked = trip_between(from[0], to[0], mix);
        rlink_route_options options = options_of(&asked);
        options.prepares_every_batch = true;
        rlink_routes *routes[2];
        for (size_t i = 0; i < 2; i++) {
            rlink_context *context = context_for(
                i ? SERIAL_SETUP_COUNT + round % (SETUP_COUNT - SERIAL_SETUP_COUNT) : 0);
            rlink_index *index;
            CHECK_OK(context, rlink_index_create(context, region, &index));
            CHECK_OK(context,
                     rlink_index_routes(context, index, from, to, PAIRS, &options, &routes[i]));
            rlink_index_free(index);
        }
        cr_assert_arr_eq(routes[0]->offsets, routes[1]->offsets, (PAIRS + 1) * sizeof(size_t));
        cr_expect_arr_eq(routes[0]->points, routes[1]->points,
                         routes[0]->offsets[PAIRS] * sizeof(rlink_point));
        for (size_t pair = 0; pair < PAIRS; pair += is_thorough() ? 2 : 8) {
            asked = trip_between(from[pair], to[pair], mix);
            expect_same_scores(context_for(0), region, &asked, routes[0], pair);
        }
        rlink_routes_free(routes[0]);
        rlink_routes_free(routes[1]);
        rlink_region_free(region);
    }
}

// The most work per vertex of a few routes whose headings leave the estimates little to go by.
static double work_per_vertex(rlink_context *context, size_t vertex_count) {
    rlink_region *region = generated_region(context, "diagonal", vertex_count);
    uint64_t seed = 1, most = 0;
    for (size_t mix = 0; mix < OPTION_MIXES; mix += 13) {
        rlink_point from = random_vertex(region, &seed);
        trip asked = trip_between(from, random_vertex(region, &seed), mix);
        rlink_cost cost;
        rlink_set_meter(context, true);
        rlink_route_free(find_trip(context, region, &asked, false));
        rlink_get_cost(context, "solve", &cost);
        rlink_set_meter(context, false);
        most = cost.work > most ? cost.work : most;
    }
    rlink_region_free(region);
    return (double)most / (double)vertex_count;
}

Test(limits, work_is_not_quadratic_where_crossings_are) {
    rlink_context *context = new_context(RLINK_ENGINE_SEQUENTIAL, 1);
    double small = work_per_vertex(context, 1000), large = work_per_vertex(context, 16000);
    cr_expect_lt(large, 2.5 * small, "%g steps per vertex, from %g", large, small);
    rlink_context_free(context);
}

static bool stop_at_task(void *user, const char *task, uint64_t done, uint64_t total) {
    CHECK(done <= total, "progress beyond the whole");
    return strcmp(task, user) != 0;
}

Test(limits, routes_and_batches_stop_when_told) {
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, 2);
    rlink_region *region = generated_region(context, "diagonal", 40000);
    // Many rays leave this box, so the search lasts long enough to report.
    rlink_box start = {{0, 30000}, {100, 110000}}, end = {{119000, 0}, {119000, 0}};
    rlink_point from = start.low, to = end.low;
    rlink_route_options options = {.start_heading = RLINK_HEADING_MINUS_X,
                                   .end_heading = RLINK_HEADING_PLUS_Y};
    rlink_index *index;
    rlink_route *route;
    rlink_routes *routes;
    CHECK_OK(context, rlink_index_create(context, region, &index));
    rlink_set_progress(context, stop_at_task, "routing");
    cr_expect_eq(rlink_find_route(context, region, &start, 1, &end, 1, &options, &route),
                 RLINK_CANCELLED);
    rlink_set_progress(context, stop_at_task, "routing pairs");
    cr_expect_eq(rlink_index_routes(context, index, &from, &to, 1, &options, &routes),
                 RLINK_CANCELLED);
    cr_expect(!route && !routes);
    rlink_index_free(index);
    rlink_region_free(region);
    rlink_context_free(context);
}
