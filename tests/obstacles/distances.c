// Paths, maps, batches and eccentricities against the brute force.
#include "obstacles/checks.h"

static void check_links(const test_case *test, const char *what, rlink_point from, rlink_point to,
                        uint32_t links, uint32_t expected) {
    CHECK(links == expected, "%s: %u links from (%g, %g) to (%g, %g), not %u, in\n%s", what, links,
          from.x, from.y, to.x, to.y, expected, brute_text(test->shape));
}

static bool is_between(double value, double a, double b) { return (value - a) * (value - b) <= 0; }

static void check_path_to_source(test_case *test, const rlink_map *map, rlink_segment source,
                                 const brute_distances *expected) {
    rlink_point from = random_point(test);
    rlink_path *path;
    CHECK_OK(test->context, rlink_map_path(test->context, map, from, &path));
    check_links(test, "a map's path", from, source.from, path->links,
                expected->links[brute_node(test->lattice, from)]);
    if (path->links != RLINK_NO_PATH) {
        rlink_point end = path->points[path->links];
        const char *fault = brute_path_fault(test->lattice, from, end, path);
        CHECK(!fault, "%s in\n%s", fault, brute_text(test->shape));
        CHECK(is_between(end.x, source.from.x, source.to.x) &&
                  is_between(end.y, source.from.y, source.to.y),
              "the path misses the source in\n%s", brute_text(test->shape));
    }
    rlink_path_free(path);
}

static void check_distances(test_case *test, rlink_segment source) {
    rlink_context *context = test->context;
    const rlink_region_info *info = rlink_describe(test->region);
    brute_distances *expected = brute_search(test->lattice, source);
    uint32_t *links = calloc(test->point_count + info->vertex_count, sizeof *links);

    rlink_map *map;
    CHECK_OK(context, rlink_map_create(context, test->region, source, &map));
    CHECK_OK(context, rlink_map_links(context, map, test->points, test->point_count, links));
    for (size_t i = 0; i < test->point_count; i++)
        check_links(test, "a map", source.from, test->points[i], links[i],
                    expected->links[test->nodes[i]]);
    for (int i = 0; i < 4; i++)
        check_path_to_source(test, map, source, expected);
    rlink_map_free(map);

    if (!info->is_grid) {
        CHECK_OK(context, rlink_vertex_distances(context, test->region, source, links, NULL));
        for (size_t i = 0; i < info->vertex_count; i++)
            check_links(test, "a vertex", source.from, info->vertices[i], links[i],
                        expected->links[brute_node(test->lattice, info->vertices[i])]);
    }
    free(links);
    free(expected);
}

// A piece of a random chord, whose ends are nodes.
static rlink_segment random_segment(test_case *test) {
    rlink_point from = random_point(test), to = from;
    size_t choices = 0;
    for (size_t i = 0; i < test->point_count; i++) {
        rlink_point end = test->points[i];
        if ((end.x == from.x) != (end.y == from.y) &&
            brute_contains(test->lattice, (rlink_segment){from, end}) &&
            brute_below(&test->random, ++choices) == 0)
            to = end;
    }
    return (rlink_segment){from, to};
}

static void check_eccentricity(const test_case *test, rlink_point from) {
    uint32_t links;
    rlink_point farthest;
    CHECK_OK(test->context,
             rlink_find_eccentricity(test->context, test->region, from, &links, &farthest));
    check_links(test, "eccentricity", from, farthest, links,
                brute_eccentricity(test->lattice, from));
    check_links(test, "the farthest point", from, farthest, links,
                brute_links(test->lattice, from, farthest));
}

static void check_path(const test_case *test, rlink_point from, rlink_point to) {
    rlink_path *path;
    CHECK_OK(test->context, rlink_find_path(test->context, test->region, from, to, &path));
    check_taut_path(test, from, to, path);
    rlink_path_free(path);
}

// Half of the pairs share one of three ends, on either side, and a few have an end outside.
static void check_batch(test_case *test) {
    enum { PAIRS = 64 };
    rlink_point hubs[3], ends[2][PAIRS];
    for (int i = 0; i < 3; i++)
        hubs[i] = random_point(test);
    for (size_t i = 0; i < PAIRS; i++) {
        size_t side = brute_below(&test->random, 2);
        ends[side][i] = i % 2 ? hubs[i % 10 / 4] : random_point(test);
        ends[!side][i] = i % 29 == 28 ? (rlink_point){1e9, 0} : random_point(test);
    }
    rlink_context *context = test->context;
    rlink_index *index;
    uint32_t links[PAIRS];
    CHECK_OK(context, rlink_index_create(context, test->region, &index));
    CHECK_OK(context, rlink_index_links(context, index, ends[0], ends[1], PAIRS, links));
    for (size_t i = 0; i < PAIRS; i++)
        check_links(test, "a batch", ends[0][i], ends[1][i], links[i],
                    i % 29 == 28 ? RLINK_NOT_INSIDE
                                 : brute_links(test->lattice, ends[0][i], ends[1][i]));
    rlink_path *path;
    CHECK_OK(context, rlink_index_path(context, index, ends[0][0], ends[1][0], &path));
    check_taut_path(test, ends[0][0], ends[1][0], path);
    rlink_path_free(path);
    rlink_index_free(index);
}

static uint64_t case_count(uint64_t quick) { return is_thorough() ? 50 * quick : quick; }

Test(obstacles, maps_from_points_and_segments) {
    for (uint64_t seed = 0; seed < case_count(300); seed++) {
        test_case test = random_case(seed, 12);
        rlink_point point = random_point(&test);
        check_distances(&test, (rlink_segment){point, point});
        check_distances(&test, random_segment(&test));
        close_case(&test);
    }
}

Test(obstacles, paths_are_fewest_in_links_and_taut) {
    for (uint64_t seed = 0; seed < case_count(200); seed++) {
        test_case test = random_case(seed, 24);
        for (int i = 0; i < 8; i++) {
            rlink_point from = random_point(&test);
            check_path(&test, from, random_point(&test));
        }
        close_case(&test);
    }
}

Test(obstacles, batches) {
    for (uint64_t seed = 0; seed < case_count(120); seed++) {
        test_case test = random_case(seed, 16);
        check_batch(&test);
        close_case(&test);
    }
}

Test(obstacles, eccentricities) {
    for (uint64_t seed = 0; seed < case_count(200); seed++) {
        test_case test = random_case(seed, 10);
        for (int i = 0; i < 4; i++)
            check_eccentricity(&test, random_point(&test));
        close_case(&test);
    }
}

static void check_small_case(rlink_shape *shape, uint64_t pattern) {
    test_case test = open_case(shape, pattern % SERIAL_SETUP_COUNT);
    test.random.state = pattern;
    size_t stride = shape->cells || is_thorough() ? 1 : 7;
    for (size_t i = pattern % stride; i < test.point_count; i += stride) {
        check_distances(&test, (rlink_segment){test.points[i], test.points[i]});
        check_eccentricity(&test, test.points[i]);
        check_path(&test, test.points[i], random_point(&test));
    }
    close_case(&test);
}

Test(obstacles, every_small_region_and_grid) {
    size_t width = is_thorough() ? 4 : 3, height = 3;
    for (uint64_t pattern = 1; pattern < UINT64_C(1) << width * height; pattern++) {
        check_small_case(brute_pattern_grid(pattern, width, height), pattern);
        check_small_case(brute_pattern_region(pattern, width, height, BRUTE_MIXED), pattern);
    }
}
