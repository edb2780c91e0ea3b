// RLINK_TEST_THOROUGH=1 runs every polyomino within 4 x 5 cells, and 100,000 random polygons.
#include "simple_extremes/checks.h"

#include <criterion/criterion.h>

// Threads cost far more than these polygons do, so only some cases get them.
static size_t setup_of(uint64_t number) {
    return number % 16 == 0 ? number / 16 : number % SERIAL_SETUP_COUNT + number / 16 % 2;
}

static void check_polyominoes(size_t width, size_t height, uint64_t stride) {
    uint64_t number = 0;
    for (uint64_t cells = 0; (cells = brute_next_polyomino(cells, width, height)) != 0; number++)
        if (number % stride == 0)
            check_extremes(setup_of(number / stride), brute_pattern_region(cells, width, height, 0),
                           EVERY_NODE);
    cr_assert_gt(number, 100);
}

Test(exact, every_small_polyomino) { check_polyominoes(3, 4, 1); }

Test(exact, polyominoes_within_four_by_five) { check_polyominoes(4, 5, is_thorough() ? 1 : 61); }

Test(exact, random_polygons) {
    for (uint64_t seed = 0; seed < (is_thorough() ? 100000 : 600); seed++)
        check_extremes(
            setup_of(seed),
            brute_random_simple(seed, 3 + seed % 5, 3 + seed / 5 % 6, seed % 3 ? 0 : BRUTE_UNTIDY),
            EVERY_NODE);
}

// Only where the radius is above 6 or so are sources dropped, or moved up to the middle.
Test(exact, long_random_polygons) {
    for (uint64_t seed = 0; seed < (is_thorough() ? 5000 : 50); seed++)
        check_extremes(setup_of(seed), brute_random_simple(seed, 10 + seed % 9, 14, 0),
                       VERTICES_ONLY);
}

Test(exact, diagonal_polygons) {
    for (uint64_t seed = 0; seed < (is_thorough() ? 50000 : 400); seed++)
        check_extremes(setup_of(seed), random_diagonals(seed, 10 + seed % 27), VERTICES_ONLY);
}
