// RLINK_TEST_THOROUGH=1 runs every polyomino within 4 x 5 cells, and 100,000 random polygons.
#include "rlink/simple/extremes/central_slabs.h"
#include "simple/extremes/checks.h"

#include <criterion/criterion.h>

static void check_case(uint64_t number, rlink_shape *shape, searched_from sources) {
    // Threads cost far more than these polygons do, so only some cases get them.
    check_extremes(number % 16 == 0 && number < 640 ? number / 16 : number % SERIAL_SETUP_COUNT,
                   shape, sources);
    free(shape);
}

static void check_polyominoes(size_t width, size_t height, uint64_t stride) {
    uint64_t number = 0;
    for (uint64_t cells = 0; (cells = brute_next_polyomino(cells, width, height)) != 0; number++)
        if (number % stride == 0)
            check_case(number / stride, brute_pattern_region(cells, width, height, 0), EVERY_NODE);
    cr_assert_gt(number, 100);
}

Test(exact, every_small_polyomino) { check_polyominoes(3, 4, 1); }

Test(exact, polyominoes_within_four_by_five) { check_polyominoes(4, 5, is_thorough() ? 1 : 61); }

Test(exact, random_polygons) {
    for (uint64_t seed = 0; seed < (is_thorough() ? 100000 : 600); seed++)
        check_case(
            seed,
            brute_random_simple(seed, 3 + seed % 5, 3 + seed / 5 % 6, seed % 3 ? 0 : BRUTE_UNTIDY),
            EVERY_NODE);
}

// Only where the radius is above 6 or so are sources dropped, or moved up to the middle.
Test(exact, long_random_polygons) {
    for (uint64_t seed = 0; seed < (is_thorough() ? 3000 : 30); seed++)
        check_case(seed, brute_random_simple(seed, 10 + seed % 9, 14, 0), VERTICES_ONLY);
}

Test(exact, diagonal_polygons) {
    for (uint64_t seed = 0; seed < (is_thorough() ? 20000 : 200); seed++)
        check_case(seed, random_diagonals(seed, 10 + seed % 27), VERTICES_ONLY);
}

// Which case of the argument a polygon is: 0 if only one axis has central slabs, and otherwise 1 to
// 3 for a diameter of 2r - 2 to 2r. Adds to `lower_radii` if the radius is r - 1.
static unsigned case_of(const rlink_shape *shape, size_t *lower_radii) {
    rlink_context *context = context_for(0);
    rlink_region *region = brute_prepare(context, shape);
    static unsigned found_case;
    public_call call;
    TRY(&call, context) {
        crossing_graph graph = build_crossing_graph(context, region);
        central_slabs found = find_central_slabs(context, &graph, search_twice(context, &graph));
        uint32_t distance = simple_diameter(context, region).links - 1;
        found_case = meets_on_both_axes(&found) ? distance + 3 - 2 * found.radius : 0;
        *lower_radii += simple_center(context, region).radius == found.radius;
    }
    cr_assert_eq(finish(&call), RLINK_OK);
    rlink_region_free(region);
    return found_case;
}

// Each case is checked against the brute force as often as the others, however rare it is.
Test(exact, tunnels_reach_every_case) {
    size_t seen[4] = {0}, lower_radii = 0, wanted = is_thorough() ? 150 : 3;
    for (uint64_t seed = 0; seed < 100 * wanted; seed++) {
        rlink_shape *shape;
        cr_assert(!rlink_generate(context_for(0), "tunnels", 20 + seed % 80, seed, &shape));
        unsigned kind = case_of(shape, &lower_radii);
        cr_assert_lt(kind, 4);
        if (seen[kind]++ < wanted)
            check_extremes(seed % SERIAL_SETUP_COUNT, shape, VERTICES_ONLY);
        rlink_shape_free(shape);
    }
    cr_log_info("cases: %zu, %zu, %zu, %zu; %zu", seen[0], seen[1], seen[2], seen[3], lower_radii);
    for (unsigned kind = 0; kind < 4; kind++)
        cr_expect_geq(seen[kind], wanted, "case %u came %zu times", kind, seen[kind]);
    cr_expect(lower_radii > 0 && lower_radii < seen[1] + seen[2] + seen[3]);
}

// Radii of 2 and 3 differ as little as 2 and 1 do.
Test(exact, the_central_diagonal_has_the_least_larger_radius) {
    const rlink_point ring[] = {{4, 4}, {4, 0}, {2, 0}, {2, 2}, {3, 2},
                                {3, 3}, {1, 3}, {1, 1}, {0, 1}, {0, 4}};
    size_t count = sizeof ring / sizeof *ring;
    rlink_shape shape = {.vertex_count = count,
                         .vertices = ring,
                         .ring_count = 1,
                         .ring_sizes = &count,
                         .is_hole = &(bool){false}};
    rlink_region *region = brute_prepare(context_for(0), &shape);
    FOR_EACH_SETUP(s) {
        rlink_center *center;
        cr_assert(!rlink_find_center(context_for(s), region, 0, &center));
        cr_assert_eq(center->covering_radii[0] + center->covering_radii[1], 3);
        rlink_center_free(center);
    }
    rlink_region_free(region);
}

// Past the tip of a wall that points at the source, paths stay level on both sides of it.
Test(exact, level_paths_pass_a_wall) {
    const rlink_point ring[] = {{3, 0}, {3, 1}, {5, 1}, {5, 0}, {7, 0}, {7, 1}, {6, 1}, {6, 2},
                                {7, 2}, {7, 4}, {6, 4}, {6, 3}, {3, 3}, {3, 2}, {2, 2}, {2, 1},
                                {1, 1}, {1, 3}, {2, 3}, {2, 4}, {0, 4}, {0, 0}};
    size_t count = sizeof ring / sizeof *ring;
    rlink_shape shape = {.vertex_count = count,
                         .vertices = ring,
                         .ring_count = 1,
                         .ring_sizes = &count,
                         .is_hole = &(bool){false}};
    FOR_EACH_SETUP(s) {
        check_extremes(s, &shape, EVERY_NODE);
    }
}
