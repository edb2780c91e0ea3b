// Single routes and batches against the brute force, under every mix of options.
#include "building/scenes.h"
#include "obstacles/routes/trips.h"
#include "stops/brute_stops.h"

#include <rlink/trips.h>

#include <math.h>
#include <string.h>

enum { CELLS = 2 * SIDE + 1, PAIRS = 4 };

typedef struct site {
    uint64_t seed, state;
    rlink_context *context;
    rlink_region *region; // NULL if nothing is left.
    floor_plan plan;
} site;

static rlink_builder *polygon_site(site *made) {
    static scene drawn;
    drawn = random_scene(made->seed, SIDE, made->plan.clearance);
    for (int x = 0; x < SPOTS; x++)
        for (int y = 0; y < SPOTS; y++) {
            rlink_point point = {level_of_spot(x), level_of_spot(y)};
            made->plan.is_free[x][y] = square_fits(&drawn, point, 0);
            made->plan.is_inside[x][y] = square_fits(&drawn, point, drawn.clearance);
        }
    return builder_of(made->context, &drawn);
}

static bool cells_are_free(const uint8_t *cells, int x, int y, int reach) {
    for (int column = (x - x % 2) / 2 - reach; column <= (x + 1) / 2 + reach; column++)
        for (int row = (y - y % 2) / 2 - reach; row <= (y + 1) / 2 + reach; row++) {
            int c = column - 2 * MARGIN, r = CELLS - 1 - (row - 2 * MARGIN);
            if (c < 0 || r < 0 || c >= CELLS || r >= CELLS || !cells[r * CELLS + c])
                return false;
        }
    return true;
}

// The centers of its cells are the multiples of 1/2.
static rlink_builder *grid_site(site *made) {
    static uint8_t cells[CELLS * CELLS];
    double clearance = made->plan.clearance;
    for (size_t i = 0; i < sizeof cells; i++)
        cells[i] = random_below(&made->state, clearance > 0 ? (uint32_t)(50 * clearance) : 3) > 0;
    made->plan.is_grid = true;
    for (int x = 0; x < SPOTS; x++)
        for (int y = 0; y < SPOTS; y++) {
            made->plan.is_free[x][y] = cells_are_free(cells, x, y, 0);
            made->plan.is_inside[x][y] = cells_are_free(cells, x, y, (int)(2 * clearance));
        }
    rlink_builder *builder;
    rlink_shape grid = {.cells = cells, CELLS, CELLS, {0, SIDE}, {0.5, -0.5}};
    OK(made->context, rlink_builder_create(made->context, &builder));
    OK(made->context, rlink_add_shape(made->context, builder, &grid, RLINK_FREE_SPACE));
    OK(made->context, rlink_set_build_clearance(made->context, builder, clearance));
    return builder;
}

static site random_site(uint64_t seed) {
    site made = {seed, seed, .context = context_for(setup_of_seed(seed))};
    made.plan.clearance = (double[]){0, 0.5, 0.5, 0, 1}[seed % 5];
    rlink_builder *builder = seed % 3 ? polygon_site(&made) : grid_site(&made);
    rlink_build_region(made.context, builder, &made.region);
    rlink_builder_free(builder);
    return made;
}

// Mostly one of the `wanted` spots.
static rlink_point random_spot(site *where, bool (*wanted)[SPOTS]) {
    bool is_any = random_below(&where->state, 16) == 0;
    for (;;) {
        uint32_t x = 2 * random_below(&where->state, SPOTS / 2);
        uint32_t y = 2 * random_below(&where->state, SPOTS / 2);
        if (is_any || wanted[x][y])
            return (rlink_point){level_of_spot((int)x), level_of_spot((int)y)};
    }
}

// The low three bits of `mix` are the options that a trip does not have.
static journey random_journey(site *where, size_t mix, size_t most_boxes) {
    journey asked = {trip_between((rlink_point){0, 0}, (rlink_point){0, 0}, mix / 8),
                     .has_stubs = mix & 1, mix & 2, mix & 4};
    for (int side = 0; side < 2; side++) {
        asked.ends.counts[side] = 1 + random_below(&where->state, (uint32_t)most_boxes);
        for (size_t i = 0; i < asked.ends.counts[side]; i++) {
            rlink_point low =
                random_spot(where, mix & 3 ? where->plan.is_free : where->plan.is_inside);
            rlink_point high = low;
            for (int axis = 0; axis < 2 && most_boxes > 1; axis++)
                *(axis ? &high.x : &high.y) +=
                    random_below(&where->state, 2) * 0.5 * random_below(&where->state, 5);
            asked.ends.boxes[side][i] =
                (rlink_box){low, {fmin(high.x, SIDE + MARGIN), fmin(high.y, SIDE + MARGIN)}};
        }
    }
    return asked;
}

static rlink_route_options options_for(const journey *asked) {
    rlink_route_options options = options_of(&asked->ends);
    options.has_stubs = asked->has_stubs;
    options.moves_ends = asked->moves_ends;
    options.is_centered = asked->is_centered;
    options.waypoints = asked->waypoints;
    options.waypoint_count = asked->waypoint_count;
    return options;
}

static void check_route(const site *where, size_t mix, const journey *moved,
                        const rlink_route *route, bool is_scored) {
    brute_score expected = {route->turns, route->path.length};
    expected = is_scored ? brute_journey(&where->plan, moved) : expected;
    const char *fault = route->turns != expected.turns || route->path.length != expected.length
                            ? "the route is not a best one"
                        : expected.turns == RLINK_NO_PATH
                            ? NULL
                            : brute_journey_fault(&where->plan, moved, route);
    for (size_t i = 0; fault && i < route->path.point_count; i++)
        cr_log_error("point %zu is at %g,%g", i, route->path.points[i].x, route->path.points[i].y);
    CHECK(!fault,
          "seed %lu, mix %zu, %zu waypoints, %s: %s, with %u turns and length %g for %u and %g",
          where->seed, mix % 8, moved->waypoint_count, trip_text(&moved->ends), fault, route->turns,
          route->path.length, expected.turns, expected.length);
}

// Returns whether there was a route.
static bool check_journey(site *where, size_t mix, size_t most_boxes, size_t waypoints) {
    journey asked = random_journey(where, mix, most_boxes);
    bool is_valid = true;
    for (; asked.waypoint_count < waypoints; asked.waypoint_count++) {
        asked.waypoints[asked.waypoint_count] = random_spot(where, where->plan.is_inside);
        is_valid &= brute_holds(&where->plan, asked.waypoints[asked.waypoint_count]);
    }
    journey moved = asked;
    is_valid &= brute_move_ends(&where->plan, &moved);
    rlink_route_options options = options_for(&asked);
    options.sweeps_early = random_below(&where->state, 2);
    rlink_route *route;
    rlink_index *index = NULL;
    if (random_below(&where->state, 8) == 0)
        CHECK_OK(where->context, rlink_index_create_for(where->context, where->region,
                                                        RLINK_FOR_ROUTES, &options, &index));
    const trip *ends = &asked.ends;
    rlink_status status =
        index ? rlink_index_route(where->context, index, ends->boxes[0], ends->counts[0],
                                  ends->boxes[1], ends->counts[1], &options, &route)
              : rlink_find_route(where->context, where->region, ends->boxes[0], ends->counts[0],
                                 ends->boxes[1], ends->counts[1], &options, &route);
    rlink_index_free(index);
    CHECK(status == (is_valid ? RLINK_OK : RLINK_OUTSIDE), "seed %lu, mix %zu, %s: status %d",
          where->seed, mix % 8, trip_text(&asked.ends), status);
    if (!is_valid)
        return false;
    check_route(where, mix, &moved, route, true);
    bool exists = route->turns != RLINK_NO_PATH;
    rlink_route_free(route);
    return exists;
}

Test(stops, single_routes_under_every_mix_of_options) {
    size_t mix = 0, found = 0;
    for (uint64_t seed = 0; seed < (is_thorough() ? 6000 : 300); seed++) {
        site where = random_site(seed);
        for (size_t i = 0; where.region && i < 25; i++)
            found += check_journey(&where, mix++, i % 2 ? MOST_BOXES : 1, i % 3 ? 0 : 1 + i / 9);
        rlink_region_free(where.region);
    }
    cr_assert(mix >= 8 * OPTION_MIXES && 2 * found > mix, "%zu of %zu", found, mix);
}

static rlink_route route_of_pair(const rlink_routes *routes, size_t pair) {
    size_t first = routes->offsets[pair], count = routes->offsets[pair + 1] - first;
    return (rlink_route){
        {routes->links[pair], routes->lengths[pair], count, routes->points + first},
        routes->turns[pair],
        .start_moved = routes->start_moved ? routes->start_moved[pair] : 0,
        .end_moved = routes->end_moved ? routes->end_moved[pair] : 0};
}

static void take_all_but(site *where, const journey *moved, const rlink_routes *routes, size_t pair,
                         double apart) {
    memset(where->plan.is_taken, 0, sizeof where->plan.is_taken);
    for (size_t other = 0; other < PAIRS && apart > 0; other++) {
        for (int side = 0; side < 2 && other != pair; side++) {
            rlink_point end = moved[other].ends.boxes[side][0].low;
            brute_take(&where->plan, end, end, apart);
        }
        for (size_t i = routes->offsets[other] + 1; other < pair && i < routes->offsets[other + 1];
             i++)
            brute_take(&where->plan, routes->points[i - 1], routes->points[i], apart);
    }
}

// The diagonal of the matrix between the same points has the batch's turns and lengths.
static void check_diagonal(const site *where, const rlink_index *index,
                           rlink_point points[2][PAIRS], const rlink_route_options *options,
                           const rlink_routes *routes) {
    rlink_matrix *matrix;
    CHECK_OK(where->context, rlink_index_route_matrix(where->context, index, points[0], PAIRS,
                                                      points[1], PAIRS, options, &matrix));
    for (size_t pair = 0; pair < PAIRS; pair++)
        CHECK(matrix->turns[pair * (PAIRS + 1)] == routes->turns[pair] &&
                  matrix->lengths[pair * (PAIRS + 1)] == routes->lengths[pair],
              "seed %lu", where->seed);
    rlink_matrix_free(matrix);
}

static void check_batch(site *where, const rlink_index *index, size_t mix, double apart) {
    journey moved[PAIRS];
    rlink_point points[2][PAIRS];
    rlink_heading headings[2][PAIRS];
    bool is_valid[PAIRS], goes_by_pair = random_below(&where->state, 2);
    memset(where->plan.is_taken, 0, sizeof where->plan.is_taken);
    for (size_t pair = 0; pair < PAIRS; pair++) {
        moved[pair] = random_journey(where, mix, 1);
        for (int side = 0; side < 2; side++) {
            rlink_heading *heading = &moved[pair].ends.headings[side];
            *heading = goes_by_pair ? (rlink_heading)random_below(&where->state, 5) : *heading;
            headings[side][pair] = *heading;
            points[side][pair] = moved[pair].ends.boxes[side][0].low;
        }
        is_valid[pair] = brute_move_ends(&where->plan, &moved[pair]);
    }
    rlink_route_options options = options_for(moved);
    options.apart = apart;
    if (goes_by_pair)
        CHECK_OK(where->context, rlink_set_route_headings(where->context, &options, headings[0],
                                                          PAIRS, headings[1], PAIRS));
    rlink_routes *routes;
    CHECK_OK(where->context, rlink_index_routes(where->context, index, points[0], points[1], PAIRS,
                                                &options, &routes));
    for (size_t pair = 0; pair < PAIRS; pair++) {
        CHECK(is_valid[pair] == (routes->turns[pair] != RLINK_NOT_INSIDE), "seed %lu", where->seed);
        // A centered route may lie between the lines of the brute force, which then only checks
        // that those after it are valid.
        bool is_scored = apart == 0 || !options.is_centered || pair == 0 || where->plan.is_grid;
        rlink_route route = route_of_pair(routes, pair);
        moved[pair].is_centered &= is_scored;
        take_all_but(where, moved, routes, pair, apart);
        if (is_valid[pair])
            check_route(where, mix, &moved[pair], &route, is_scored);
    }
    if (apart == 0)
        check_diagonal(where, index, points, &options, routes);
    rlink_routes_free(routes);
}

Test(stops, batches_under_every_mix_of_options) {
    size_t mix = 0;
    for (uint64_t seed = 0; seed < (is_thorough() ? 4000 : 200); seed++) {
        site where = random_site(seed);
        rlink_index *index = NULL;
        if (where.region)
            CHECK_OK(where.context, rlink_index_create(where.context, where.region, &index));
        for (size_t i = 0; index && i < 9; i++)
            check_batch(&where, index, mix++, (double)(i % 3) / 2);
        rlink_index_free(index);
        rlink_region_free(where.region);
    }
    cr_assert_geq(mix, 8 * OPTION_MIXES);
}

Test(stops, the_nearest_point_that_can_be_reached) {
    for (uint64_t seed = 0; seed < (is_thorough() ? 4000 : 150); seed++) {
        site where = random_site(seed);
        for (size_t i = 0; where.region && i < 8; i++) {
            journey asked = random_journey(&where, 2, 1), moved = asked;
            brute_move_ends(&where.plan, &moved);
            for (int side = 0; side < 2; side++) {
                rlink_point found, *from = side ? &moved.ends.boxes[0][0].low : NULL;
                CHECK_OK(where.context,
                         rlink_find_nearest(where.context, where.region, from,
                                            &asked.ends.boxes[side][0].low, 1, &found));
                CHECK(same_point(found, moved.ends.boxes[side][0].low), "seed %lu, %s", seed,
                      trip_text(&asked.ends));
            }
        }
        rlink_region_free(where.region);
    }
}
