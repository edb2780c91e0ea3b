// The index, matrices, fields and depths against the brute force.
#include "obstacles/routes/trips.h"
#include "rlink/trips/hierarchy.h"
#include "rlink/trips/index.h"

#include <math.h>
#include <string.h>

// Every fourth is a simple polygon.
static test_case case_of_seed(uint64_t seed, size_t side) {
    return seed / 4 % 4 ? random_case(seed, side)
                        : open_case(brute_random_simple(seed, side, side, BRUTE_UNTIDY), seed);
}

static void check_route(const test_case *test, const trip *asked, rlink_route *route) {
    brute_score expected = brute_route(test->lattice, asked);
    const char *fault = brute_route_fault(test->lattice, asked, expected, route);
    CHECK(!fault, "%s: %s, with %u turns and length %g for %u and %g, in\n%s", trip_text(asked),
          fault, route->turns, route->path.length, expected.turns, expected.length,
          brute_text(test->shape));
    rlink_route_free(route);
}

static rlink_index *index_for(const test_case *test, rlink_index_use use,
                              const rlink_route_options *options) {
    rlink_index *index;
    CHECK_OK(test->context,
             rlink_index_create_for(test->context, test->region, use, options, &index));
    return index;
}

// The last trip has another turn cost than the index.
static void check_indexed_routes(test_case *test, size_t cost, size_t count) {
    trip asked = random_trip(test, cost + TURN_COSTS, false);
    rlink_route_options options = options_of(&asked);
    rlink_index *index = index_for(test, RLINK_FOR_ROUTES, &options);
    CHECK(index->hierarchy, "no hierarchy for\n%s", brute_text(test->shape));
    for (size_t i = 0; i < count; i++) {
        size_t headings = i < 2 ? 0 : brute_below(&test->random, OPTION_MIXES / TURN_COSTS);
        asked = random_trip(test, cost + TURN_COSTS * headings + (i + 1 == count), i % 3 == 1);
        options = options_of(&asked);
        rlink_route *route;
        CHECK_OK(test->context,
                 rlink_index_route(test->context, index, asked.boxes[0], asked.counts[0],
                                   asked.boxes[1], asked.counts[1], &options, &route));
        check_route(test, &asked, route);
    }
    rlink_index_free(index);
}

Test(index, routes_on_every_small_grid_and_its_outline) {
    size_t width = is_thorough() ? 4 : 3, height = width;
    for (uint64_t cells = 1; cells < UINT64_C(1) << width * height; cells++) {
        test_case test =
            open_case(cells / 4 % 2 ? brute_pattern_grid(cells, width, height)
                                    : brute_pattern_region(cells, width, height, BRUTE_MIXED),
                      cells % 4);
        check_indexed_routes(&test, cells % TURN_COSTS, 4);
        close_case(&test);
    }
}

Test(index, routes_in_random_regions) {
    for (uint64_t seed = 0; seed < (is_thorough() ? 5000 : 200); seed++) {
        test_case test = case_of_seed(seed, seed % 5 ? 8 : 16);
        check_indexed_routes(&test, seed % TURN_COSTS, 10);
        close_case(&test);
    }
}

// Pairs with ends of their own, so that each is a search, which landmarks may steer.
static void check_scattered_pairs(test_case *test) {
    enum { PAIRS = 24 };
    rlink_point from[PAIRS], to[PAIRS];
    uint32_t links[PAIRS], right[PAIRS];
    for (size_t i = 0; i < PAIRS; i++) {
        size_t end = brute_below(&test->random, test->point_count);
        from[i] = i > 0 && i < PAIRS / 3 + 1 ? from[0] : random_point(test);
        to[i] = test->points[end];
        brute_distances *expected = brute_search(test->lattice, (rlink_segment){from[i], from[i]});
        right[i] = expected->links[test->nodes[end]];
        free(expected);
    }
    rlink_index *index;
    CHECK_OK(test->context, rlink_index_create(test->context, test->region, &index));
    CHECK_OK(test->context, rlink_index_links(test->context, index, from, to, PAIRS, links));
    for (size_t i = 0; i < PAIRS; i++)
        CHECK(links[i] == right[i], "(%g, %g) to (%g, %g) in\n%s", from[i].x, from[i].y, to[i].x,
              to[i].y, brute_text(test->shape));
    rlink_index_free(index);
}

// From a few points to all, as pairs and as a matrix either way round, with labels and without.
static void check_links(test_case *test) {
    enum { FEW = 3 };
    rlink_context *context = test->context;
    size_t count = test->point_count;
    rlink_point few[FEW], *same = malloc(count * sizeof *same);
    uint32_t *links = malloc(count * sizeof *links);
    brute_distances *expected[FEW];
    for (size_t i = 0; i < FEW; i++) {
        few[i] = random_point(test);
        expected[i] = brute_search(test->lattice, (rlink_segment){few[i], few[i]});
    }
    for (size_t i = 0; i < count; i++)
        same[i] = few[0];
    check_scattered_pairs(test);
    for (int has_labels = 0; has_labels < 2; has_labels++) {
        rlink_index *index = has_labels ? index_for(test, RLINK_FOR_LINKS, NULL) : NULL;
        if (!has_labels)
            CHECK_OK(context, rlink_index_create(context, test->region, &index));
        CHECK(!index->obstacles || !!index->obstacles->labels == has_labels, "labels");
        rlink_matrix *wide, *tall;
        CHECK_OK(context,
                 rlink_index_link_matrix(context, index, few, FEW, test->points, count, &wide));
        CHECK_OK(context,
                 rlink_index_link_matrix(context, index, test->points, count, few, FEW, &tall));
        CHECK_OK(context, rlink_index_links(context, index, same, test->points, count, links));
        for (size_t i = 0; i < FEW; i++)
            for (size_t j = 0; j < count; j++) {
                uint32_t right = expected[i]->links[test->nodes[j]];
                CHECK(wide->links[i * count + j] == right && tall->links[j * FEW + i] == right &&
                          (i > 0 || links[j] == right),
                      "(%g, %g) to (%g, %g), labels %d, in\n%s", few[i].x, few[i].y,
                      test->points[j].x, test->points[j].y, has_labels, brute_text(test->shape));
            }
        rlink_matrix_free(wide);
        rlink_matrix_free(tall);
        rlink_index_free(index);
    }
    for (size_t i = 0; i < FEW; i++)
        free(expected[i]);
    free(links);
    free(same);
}

Test(index, links_on_every_small_grid_and_in_random_regions) {
    size_t side = is_thorough() ? 4 : 3;
    for (uint64_t cells = 1; cells < (is_thorough() ? 1 << 16 : 1 << 9); cells++) {
        test_case test = open_case(brute_pattern_grid(cells, side, side), cells % 4);
        check_links(&test);
        close_case(&test);
    }
    for (uint64_t seed = 0; seed < (is_thorough() ? 5000 : 250); seed++) {
        test_case test = case_of_seed(seed, seed % 5 ? 8 : 16);
        check_links(&test);
        close_case(&test);
    }
}

// Turning on the spot takes the place of at most two turns at each end that has a heading.
static bool are_links_possible(const trip *asked, uint32_t links, brute_score score) {
    if (score.turns == RLINK_NO_PATH || score.length == 0)
        return links == (score.length == 0 ? 0 : RLINK_NO_PATH);
    uint32_t spot = 2 * (uint32_t)(!!asked->headings[0] + !!asked->headings[1]);
    return links > 0 && links <= score.turns + 1 && score.turns + 1 <= links + spot;
}

// By whole searches, by sweeps, in a hierarchy with a core, and in the index's.
Test(matrix, routes_by_every_method) {
    enum { MOST = 4 };
    for (uint64_t seed = 0; seed < (is_thorough() ? 4000 : 160); seed++) {
        test_case test = case_of_seed(seed, seed % 5 ? 8 : 14);
        size_t mix = brute_below(&test.random, seed % 3 ? OPTION_MIXES : TURN_COSTS);
        size_t rows = seed % 2 ? MOST : 2, columns = seed % 2 ? 3 : MOST;
        rlink_point points[2][MOST];
        for (size_t i = 0; i < 2 * MOST; i++)
            points[i % 2][i / 2] = i == 1 ? points[0][0] : random_point(&test);
        trip asked = trip_between(points[0][0], points[1][0], mix);
        rlink_matrix *found[4];
        for (int way = 0; way < 4; way++) {
            rlink_route_options options = options_of(&asked);
            options.sweeps_early = way == 1;
            options.prepares_every_batch = way == 2;
            rlink_index *index =
                index_for(&test, way == 3 ? RLINK_FOR_ROUTES : RLINK_FOR_LINKS, &options);
            CHECK_OK(test.context,
                     rlink_index_route_matrix(test.context, index, points[0], rows, points[1],
                                              columns, &options, &found[way]));
            rlink_index_free(index);
        }
        for (size_t i = 0; i < rows * columns; i++) {
            asked = trip_between(points[0][i / columns], points[1][i % columns], mix);
            brute_score expected = brute_route(test.lattice, &asked);
            for (int way = 0; way < 4; way++)
                CHECK(found[way]->turns[i] == expected.turns &&
                          found[way]->lengths[i] == expected.length &&
                          are_links_possible(&asked, found[way]->links[i], expected),
                      "%s, way %d: %u links, %u turns and length %g for %u and %g in\n%s",
                      trip_text(&asked), way, found[way]->links[i], found[way]->turns[i],
                      found[way]->lengths[i], expected.turns, expected.length,
                      brute_text(test.shape));
        }
        for (int way = 0; way < 4; way++)
            rlink_matrix_free(found[way]);
        close_case(&test);
    }
}

static bool is_close(double a, double b) { return a == b || fabs(a - b) <= 1e-12 * b; }

static double brute_cost(const test_case *test, trip *asked, rlink_point to) {
    asked->boxes[1][0] = (rlink_box){to, to};
    asked->counts[1] = 1;
    brute_score score = brute_route(test->lattice, asked);
    return score.turns == RLINK_NO_PATH ? INFINITY : score.length + asked->turn_cost * score.turns;
}

static void check_field(test_case *test, trip *asked) {
    rlink_context *context = test->context;
    const rlink_region_info *info = rlink_describe(test->region);
    rlink_route_options options = options_of(asked);
    rlink_field *field;
    CHECK_OK(context, rlink_field_create(context, test->region, asked->boxes[0], asked->counts[0],
                                         &options, &field));
    size_t others = info->is_grid ? info->width * info->height : info->vertex_count;
    double *costs = malloc((test->point_count + others) * sizeof *costs);
    double *all = costs + test->point_count;
    CHECK_OK(context, rlink_field_costs(context, field, test->points, test->point_count, costs));
    CHECK_OK(context, (info->is_grid ? rlink_field_cell_costs
                                     : rlink_field_vertex_costs)(context, field, all));
    for (size_t i = 0; i < others && info->is_grid; i++)
        CHECK(isnan(all[i]) == !test->lattice->inside[i], "cell %zu", i);
    for (size_t i = 0; i < test->point_count && info->is_grid; i++)
        CHECK(asked->turn_cost < 1e3 ? all[test->nodes[i]] == costs[i]
                                     : is_close(all[test->nodes[i]], costs[i]),
              "%s: %g for %g at cell %zu in\n%s", trip_text(asked), all[test->nodes[i]], costs[i],
              test->nodes[i], brute_text(test->shape));
    for (int round = 0; round < 6; round++) {
        size_t i = brute_below(&test->random, test->point_count);
        CHECK(costs[i] == brute_cost(test, asked, test->points[i]), "%s: %g in\n%s",
              trip_text(asked), costs[i], brute_text(test->shape));
        rlink_route *route;
        CHECK_OK(context, rlink_field_route(context, field, test->points[i], &route));
        check_route(test, asked, route);
        i = brute_below(&test->random, others);
        CHECK(info->is_grid || all[i] == brute_cost(test, asked, info->vertices[i]),
              "%s: %g at a vertex in\n%s", trip_text(asked), all[i], brute_text(test->shape));
    }
    free(costs);
    rlink_field_free(field);
}

Test(field, costs_and_routes_from_points_and_boxes) {
    for (uint64_t seed = 0; seed < (is_thorough() ? 6000 : 300); seed++) {
        test_case test = seed % 2 ? open_case(brute_random_grid(seed, 12, 10), seed / 2)
                                  : case_of_seed(seed / 2, 8);
        trip asked = random_trip(
            &test, brute_below(&test.random, seed % 3 ? OPTION_MIXES : TURN_COSTS), seed % 5 < 2);
        if (asked.turn_cost < 0)
            asked.turn_cost = 2;
        check_field(&test, &asked);
        close_case(&test);
    }
}

// Any piece of a chord, by sorted corners.
static rlink_box random_segment(test_case *test, rlink_point point, int axis) {
    rlink_segment chord = brute_chord(test->lattice, brute_node(test->lattice, point), axis);
    rlink_point other = brute_below(&test->random, 2) ? chord.from : chord.to;
    if (brute_below(&test->random, 3) == 0)
        point = same_point(other, chord.to) ? chord.from : chord.to;
    return (rlink_box){{fmin(point.x, other.x), fmin(point.y, other.y)},
                       {fmax(point.x, other.x), fmax(point.y, other.y)}};
}

static void check_cell_links(const test_case *test, const rlink_map *map) {
    size_t count = test->lattice->node_count;
    uint32_t *cells = malloc(2 * count * sizeof *cells), *located = cells + count;
    CHECK_OK(test->context, rlink_map_cell_links(test->context, map, cells));
    CHECK_OK(test->context,
             rlink_map_links(test->context, map, test->points, test->point_count, located));
    for (size_t i = 0; i < test->point_count; i++)
        CHECK(cells[test->nodes[i]] == located[i], "cell %zu in\n%s", test->nodes[i],
              brute_text(test->shape));
    for (size_t i = 0; i < count; i++)
        CHECK((cells[i] == RLINK_NOT_INSIDE) == !test->lattice->inside[i], "cell %zu", i);
    free(cells);
}

// It has blocks that are wider than two tiles of a field.
static rlink_shape *wide_grid(uint64_t seed) {
    enum { WIDTH = 75, HEIGHT = 14 };
    rlink_shape *shape = brute_random_grid(seed, WIDTH, HEIGHT);
    uint8_t *cells = (uint8_t *)shape->cells;
    for (int block = 0; block < 3; block++) {
        size_t row = random_below(&seed, HEIGHT - 2), column = random_below(&seed, WIDTH - 36);
        for (size_t i = 0; i < 2; i++)
            memset(cells + (row + i) * shape->width + column, 0, 36);
    }
    cells[0] = 1;
    return shape;
}

Test(cells, of_wide_grids_have_the_costs_and_links_of_their_centers) {
    for (uint64_t seed = 0; seed < (is_thorough() ? 400 : 24); seed++) {
        test_case test = open_case(wide_grid(seed), seed);
        trip asked = random_trip(&test, brute_below(&test.random, OPTION_MIXES), seed % 2);
        asked.turn_cost = fabs(asked.turn_cost);
        check_field(&test, &asked);
        rlink_map *map;
        CHECK_OK(test.context, rlink_map_create_from_boxes(test.context, test.region,
                                                           asked.boxes[0], asked.counts[0], &map));
        check_cell_links(&test, map);
        rlink_map_free(map);
        close_case(&test);
    }
}

Test(map, a_path_is_the_best_route_to_its_source) {
    for (uint64_t seed = 0; seed < (is_thorough() ? 12000 : 400); seed++) {
        test_case test = case_of_seed(seed % 2 ? seed : 16 * seed, 10);
        trip asked = random_trip(&test, 0, seed % 3 == 1);
        rlink_box *source = asked.boxes[0];
        if (seed % 3 == 2)
            *source = random_segment(&test, source->low, (int)(seed % 2));
        rlink_map *map;
        CHECK_OK(test.context,
                 seed % 3 == 1
                     ? rlink_map_create_from_boxes(test.context, test.region, source,
                                                   asked.counts[0], &map)
                     : rlink_map_create(test.context, test.region,
                                        (rlink_segment){source->low, source->high}, &map));
        if (test.lattice->is_grid)
            check_cell_links(&test, map);
        for (int round = 0; round < 6; round++) {
            rlink_point from = random_point(&test);
            rlink_path *path;
            CHECK_OK(test.context, rlink_map_path(test.context, map, from, &path));
            asked.boxes[1][0] = (rlink_box){from, from};
            asked.counts[1] = 1;
            brute_score expected = brute_route(test.lattice, &asked);
            CHECK(path->length == expected.length &&
                      are_links_possible(&asked, path->links, expected),
                  "%s: %u links and length %g for %g in\n%s", trip_text(&asked), path->links,
                  path->length, expected.length, brute_text(test.shape));
            rlink_path_free(path);
        }
        rlink_map_free(map);
        close_case(&test);
    }
}

// A line between two others stands for all of the gap. One through a vertex stands for no area.
static double width_of_line(const brute_lattice *lattice, const double *levels, size_t line,
                            size_t first) {
    if (lattice->is_grid)
        return 1;
    bool counts = lattice->is_between[first + line];
    return counts ? levels[line + 1] - levels[line - 1] : 0;
}

static double brute_depth(const test_case *test, rlink_point point) {
    const brute_lattice *lattice = test->lattice;
    rlink_point at = brute_point(lattice, brute_node(lattice, point));
    brute_distances *found = brute_search(lattice, (rlink_segment){at, at});
    double sum = 0, area = 0;
    for (size_t i = 0; i < test->point_count; i++) {
        size_t node = test->nodes[i];
        uint32_t links = found->links[node];
        if (links == RLINK_NO_PATH)
            continue;
        double weight =
            width_of_line(lattice, lattice->x, node % lattice->columns, 0) *
            width_of_line(lattice, lattice->y, node / lattice->columns, lattice->columns);
        // Nearly all points of a gap are out of line with any given one.
        sum += weight * (lattice->is_grid || links > 2 ? links : 2);
        area += weight;
    }
    free(found);
    return sum / area;
}

static void check_depths(test_case *test) {
    rlink_context *context = test->context;
    rlink_depths *all;
    double *depths = malloc(test->point_count * sizeof *depths), least = INFINITY, area = 0;
    CHECK_OK(context, rlink_find_depths(context, test->region, RLINK_LARGEST_PART, &all));
    CHECK_OK(context,
             rlink_point_depths(context, test->region, test->points, test->point_count, depths));
    for (size_t i = 0; i < test->point_count; i++) {
        if (test->lattice->part[test->nodes[i]] == test->lattice->largest_part)
            least = fmin(least, depths[i]);
        CHECK(!all->cells || all->cells[test->nodes[i]] == depths[i], "cell %zu in\n%s",
              test->nodes[i], brute_text(test->shape));
    }
    for (size_t node = 0; all->cells && node < test->lattice->node_count; node++)
        CHECK(isnan(all->cells[node]) == !test->lattice->inside[node], "cell %zu", node);
    for (int round = 0; round < 6; round++) {
        size_t i = brute_below(&test->random, test->point_count);
        double alone, expected = brute_depth(test, test->points[i]);
        CHECK_OK(context, rlink_point_depths(context, test->region, &test->points[i], 1, &alone));
        CHECK(is_close(depths[i], expected) && is_close(alone, expected),
              "(%g, %g): %g and alone %g for %g in\n%s", test->points[i].x, test->points[i].y,
              depths[i], alone, expected, brute_text(test->shape));
    }
    CHECK(is_close(all->least, least) && is_close(brute_depth(test, all->point), least),
          "the least is %g for %g in\n%s", all->least, least, brute_text(test->shape));
    for (size_t i = 0; i < all->box_count; i++) {
        rlink_box box = all->boxes[i];
        area += (box.high.x - box.low.x) * (box.high.y - box.low.y);
        rlink_point inside = {(box.low.x + 1023 * box.high.x) / 1024,
                              (box.low.y + 1023 * box.high.y) / 1024};
        CHECK(i % 8 || is_close(all->box_depths[i], brute_depth(test, inside)), "box %zu in\n%s", i,
              brute_text(test->shape));
    }
    CHECK(all->cells || is_close(area, test->lattice->area), "the boxes do not tile\n%s",
          brute_text(test->shape));
    free(depths);
    rlink_depths_free(all);
}

Test(depth, every_small_grid_and_random_regions) {
    for (uint64_t cells = 1; cells < (is_thorough() ? 1 << 12 : 1 << 9); cells++) {
        test_case test = open_case(brute_pattern_grid(cells, is_thorough() ? 4 : 3, 3), cells % 4);
        check_depths(&test);
        close_case(&test);
    }
    for (uint64_t seed = 0; seed < (is_thorough() ? 4000 : 200); seed++) {
        test_case test = case_of_seed(seed, seed % 5 ? 8 : 14);
        check_depths(&test);
        close_case(&test);
    }
}
