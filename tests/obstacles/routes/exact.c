// Routes against the brute force, on every small grid and on random regions.
#include "obstacles/routes/trips.h"

#include <math.h>

static void check_route(const test_case *test, const trip *asked, brute_score expected,
                        const rlink_route *route, const char *how) {
    const char *fault = brute_route_fault(test->lattice, asked, expected, route);
    CHECK(!fault, "%s, %s: %s, with %u turns and length %g for %u and %g, in\n%s", trip_text(asked),
          how, fault, route->turns, route->path.length, expected.turns, expected.length,
          brute_text(test->shape));
}

// From the start ray by ray, and from the end by sweeps.
static void check_trip(const test_case *test, const trip *asked) {
    brute_score expected = brute_route(test->lattice, asked);
    trip ways[2] = {*asked, reversed(asked)};
    for (int way = 0; way < 2; way++) {
        rlink_route *route = find_trip(test->context, test->region, &ways[way], way);
        check_route(test, &ways[way], expected, route, way ? "by sweeps" : "ray by ray");
        rlink_route_free(route);
    }
}

Test(routes, every_pair_under_every_mix_of_options_on_every_tiny_grid) {
    size_t width = is_thorough() ? 3 : 2, height = 3;
    for (uint64_t cells = 1; cells < UINT64_C(1) << width * height; cells++) {
        test_case test = open_case(brute_pattern_grid(cells, width, height), cells % 4);
        for (size_t from = 0; from < test.point_count; from++)
            for (size_t to = from; to < test.point_count; to++)
                for (size_t mix = 0; mix < OPTION_MIXES; mix++) {
                    trip asked = trip_between(test.points[from], test.points[to], mix);
                    check_trip(&test, &asked);
                }
        close_case(&test);
    }
}

Test(routes, every_small_grid_and_its_outline) {
    size_t width = 4, height = is_thorough() ? 4 : 3, mix = 0;
    for (uint64_t cells = 1; cells < UINT64_C(1) << width * height; cells++)
        for (int is_grid = 0; is_grid < 2; is_grid++) {
            test_case test =
                open_case(is_grid ? brute_pattern_grid(cells, width, height)
                                  : brute_pattern_region(cells, width, height, BRUTE_MIXED),
                          cells % 4);
            for (int i = 0; i < (is_grid ? 3 : 2); i++) {
                trip asked = random_trip(&test, mix++, i == 1);
                check_trip(&test, &asked);
            }
            close_case(&test);
        }
}

// Every fourth is a simple polygon.
static test_case random_case_of_any_kind(uint64_t seed, size_t side) {
    return seed / 4 % 4 ? random_case(seed, side)
                        : open_case(brute_random_simple(seed, side, side, BRUTE_UNTIDY), seed);
}

Test(routes, random_regions_with_points_and_boxes) {
    for (uint64_t seed = 0, mix = 0; seed < (is_thorough() ? 5000 : 250); seed++) {
        test_case test = random_case_of_any_kind(seed, seed % 5 ? 8 : 14);
        for (int i = 0; i < 7; i++) {
            trip asked = random_trip(&test, i < 2 ? mix++ % TURN_COSTS : mix++, i % 2);
            check_trip(&test, &asked);
        }
        close_case(&test);
    }
}

Test(routes, every_pair_of_headings_in_simple_polygons) {
    for (uint64_t seed = 0; seed < (is_thorough() ? 600 : 30); seed++) {
        size_t side = seed % 3 ? 6 : 12;
        test_case test = open_case(brute_random_simple(seed, side, side, BRUTE_UNTIDY), seed);
        for (size_t mix = seed % TURN_COSTS; mix < OPTION_MIXES; mix += TURN_COSTS) {
            trip asked = random_trip(&test, mix, false);
            check_trip(&test, &asked);
        }
        close_case(&test);
    }
}

Test(routes, a_path_is_the_shortest_of_those_with_the_fewest_links) {
    for (uint64_t seed = 0; seed < (is_thorough() ? 3000 : 150); seed++) {
        test_case test = random_case(seed, 10);
        trip asked = random_trip(&test, 0, false);
        rlink_point from = asked.boxes[0][0].low, to = asked.boxes[1][0].low;
        rlink_index *index;
        rlink_path *paths[2];
        CHECK_OK(test.context, rlink_index_create(test.context, test.region, &index));
        CHECK_OK(test.context, rlink_find_path(test.context, test.region, from, to, &paths[0]));
        CHECK_OK(test.context, rlink_index_path(test.context, index, from, to, &paths[1]));
        double length = brute_route(test.lattice, &asked).length;
        for (int i = 0; i < 2; i++) {
            CHECK(!brute_path_fault(test.lattice, from, to, paths[i]) && paths[i]->length == length,
                  "%s in\n%s", trip_text(&asked), brute_text(test.shape));
            rlink_path_free(paths[i]);
        }
        rlink_index_free(index);
        close_case(&test);
    }
}

static rlink_route route_in_batch(const rlink_routes *routes, size_t pair) {
    size_t first = routes->offsets[pair], count = routes->offsets[pair + 1] - first;
    size_t box = count > 0 ? 0 : SIZE_MAX;
    return (rlink_route){
        {routes->links[pair], routes->lengths[pair], count, routes->points + first},
        routes->turns[pair],
        box,
        box,
        .start_heading = routes->start_heading,
        .end_heading = routes->end_heading};
}

Test(routes, batches_with_and_without_a_hierarchy) {
    enum { PAIRS = 8 };
    for (uint64_t seed = 0; seed < (is_thorough() ? 4000 : 200); seed++) {
        test_case test = random_case_of_any_kind(seed, seed % 5 ? 9 : 14);
        size_t mix = brute_below(&test.random, seed % 2 ? OPTION_MIXES : TURN_COSTS);
        trip trips[PAIRS];
        brute_score expected[PAIRS];
        rlink_point from[PAIRS], to[PAIRS];
        for (size_t i = 0; i < PAIRS; i++) {
            trips[i] = random_trip(&test, mix, false);
            expected[i] = brute_route(test.lattice, &trips[i]);
            from[i] = trips[i].boxes[0][0].low;
            to[i] = trips[i].boxes[1][0].low;
        }
        rlink_index *index;
        CHECK_OK(test.context, rlink_index_create(test.context, test.region, &index));
        for (int way = 0; way < 3; way++) {
            rlink_route_options options = options_of(&trips[0]);
            options.prepares_every_batch = way == 1;
            options.sweeps_early = way > 1;
            rlink_routes *routes;
            CHECK_OK(test.context,
                     rlink_index_routes(test.context, index, from, to, PAIRS, &options, &routes));
            for (size_t i = 0; i < PAIRS; i++) {
                rlink_route route = route_in_batch(routes, i);
                check_route(
                    &test, &trips[i], expected[i], &route,
                    (const char *[]){"in a batch", "in a hierarchy", "by sweeps in a batch"}[way]);
            }
            rlink_routes_free(routes);
        }
        rlink_index_free(index);
        close_case(&test);
    }
}

// The fewest links to every node, as the least over all nodes of the sources.
static uint32_t *links_from_boxes(const test_case *test, const trip *asked) {
    const brute_lattice *lattice = test->lattice;
    uint32_t *links = malloc(lattice->node_count * sizeof *links);
    for (size_t node = 0; node < lattice->node_count; node++)
        links[node] = RLINK_NO_PATH;
    for (size_t box = 0; box < asked->counts[0]; box++)
        for (size_t i = 0; i < test->point_count; i++) {
            if (!brute_box_has(lattice, asked->boxes[0][box], test->nodes[i]))
                continue;
            brute_distances *found =
                brute_search(lattice, (rlink_segment){test->points[i], test->points[i]});
            for (size_t node = 0; node < lattice->node_count; node++)
                links[node] = found->links[node] < links[node] ? found->links[node] : links[node];
            free(found);
        }
    return links;
}

static void check_path_to_sources(const test_case *test, const trip *asked, const rlink_map *map,
                                  rlink_point from, uint32_t links) {
    rlink_path *path;
    CHECK_OK(test->context, rlink_map_path(test->context, map, from, &path));
    bool is_right = path->links == links;
    if (is_right && links != RLINK_NO_PATH) {
        rlink_point end = path->points[links];
        size_t holders = 0;
        for (size_t box = 0; box < asked->counts[0]; box++)
            holders +=
                brute_box_has(test->lattice, asked->boxes[0][box], brute_node(test->lattice, end));
        is_right = holders > 0 && !brute_path_fault(test->lattice, from, end, path);
    }
    CHECK(is_right, "the path from (%g, %g) for %s in\n%s", from.x, from.y, trip_text(asked),
          brute_text(test->shape));
    rlink_path_free(path);
}

Test(routes, distances_from_several_sources) {
    for (uint64_t seed = 0; seed < (is_thorough() ? 5000 : 300); seed++) {
        test_case test = random_case_of_any_kind(seed, 8);
        rlink_context *context = test.context;
        const rlink_region_info *info = rlink_describe(test.region);
        trip asked = random_trip(&test, 0, true);
        uint32_t *expected = links_from_boxes(&test, &asked);
        uint32_t *links = calloc(test.point_count + info->vertex_count, sizeof *links);
        rlink_map *map;
        CHECK_OK(context, rlink_map_create_from_boxes(context, test.region, asked.boxes[0],
                                                      asked.counts[0], &map));
        CHECK_OK(context, rlink_map_links(context, map, test.points, test.point_count, links));
        for (size_t i = 0; i < test.point_count; i++) {
            CHECK(links[i] == expected[test.nodes[i]], "%u links to (%g, %g) for %s in\n%s",
                  links[i], test.points[i].x, test.points[i].y, trip_text(&asked),
                  brute_text(test.shape));
            if (i % 8 == seed % 8)
                check_path_to_sources(&test, &asked, map, test.points[i], links[i]);
        }
        rlink_status status = rlink_vertex_distances_from_boxes(
            context, test.region, asked.boxes[0], asked.counts[0], links);
        CHECK(status == (info->is_grid ? RLINK_UNSUPPORTED : RLINK_OK), "%s",
              rlink_error_message(context));
        for (size_t i = 0; i < info->vertex_count && !info->is_grid; i++)
            CHECK(links[i] == expected[brute_node(test.lattice, info->vertices[i])],
                  "vertex %zu for %s in\n%s", i, trip_text(&asked), brute_text(test.shape));
        rlink_map_free(map);
        free(links);
        free(expected);
        close_case(&test);
    }
}
