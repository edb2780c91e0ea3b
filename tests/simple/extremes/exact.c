// RLINK_TEST_THOROUGH=1 runs every polyomino within 4 x 5 cells, and 100,000 random polygons.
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
