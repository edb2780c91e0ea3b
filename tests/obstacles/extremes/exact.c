// Every method against the brute force, certificates included.
#include "obstacles/extremes/solve.h"
#include "support/brute/brute.h"
#include "support/setups.h"

#include <criterion/criterion.h>

static void expect_no_fault(const char *fault, const rlink_shape *shape, uint32_t part,
                            size_t number) {
    if (fault)
        cr_assert_fail("%s, with tactics %zu in part %u of %s", fault, number, part,
                       brute_text(shape));
}

static const char *bounds_fault(link_bounds bounds, uint32_t value) {
    if (bounds.low > value || bounds.high < value)
        return "the bounds are false";
    return bounds.high > 2 * bounds.low + 1 ? "the bounds are looser than one search gives" : NULL;
}

// The public calls hand a part without holes to the methods for simple polygons.
static void check_public_calls(rlink_context *context, const rlink_shape *shape,
                               const rlink_region *region, const brute_lattice *lattice,
                               uint32_t part, const brute_extremes *expected) {
    rlink_diameter *diameter = NULL;
    rlink_center *center = NULL;
    link_bounds widest, least;
    if (rlink_find_diameter(context, region, part, &diameter) ||
        rlink_find_center(context, region, part, &center) ||
        rlink_bound_diameter(context, region, part, &widest.low, &widest.high) ||
        rlink_bound_radius(context, region, part, &least.low, &least.high)) {
        expect_no_fault(rlink_error_message(context), shape, part, 0);
        abort();
    }
    expect_no_fault(brute_diameter_fault(lattice, expected, diameter), shape, part, 0);
    expect_no_fault(brute_center_fault(lattice, expected, center), shape, part, 0);
    expect_no_fault(bounds_fault(widest, expected->diameter), shape, part, 0);
    expect_no_fault(bounds_fault(least, expected->radius), shape, part, 0);
    if (center->has_central_diagonal != region->info.is_simple)
        expect_no_fault("only a simple polygon has a central diagonal", shape, part, 0);
    rlink_diameter_free(diameter);
    rlink_center_free(center);
}

// Tries the library's own tactics and every `stride`-th of the others, from one that `seed` picks.
static void check_part(rlink_context *context, const rlink_shape *shape, const rlink_region *region,
                       const brute_lattice *lattice, uint32_t part, size_t seed, size_t stride) {
    brute_extremes *expected = brute_extremes_of(lattice, part);
    for (size_t i = 0; i < TACTICS_COUNT; i += i == 0 ? 1 + seed % stride : stride) {
        rlink_diameter *diameter;
        rlink_center *center;
        if (solve_diameter(context, region, part, tactics_number(i), &diameter) != RLINK_OK)
            expect_no_fault(rlink_error_message(context), shape, part, i);
        if (solve_center(context, region, part, tactics_number(i), &center) != RLINK_OK)
            expect_no_fault(rlink_error_message(context), shape, part, i);
        expect_no_fault(brute_diameter_fault(lattice, expected, diameter), shape, part, i);
        expect_no_fault(brute_center_fault(lattice, expected, center), shape, part, i);
        release_result(diameter);
        release_result(center);
    }
    link_bounds diameter, radius;
    if (solve_bounds(context, region, part, &diameter, &radius) != RLINK_OK)
        expect_no_fault(rlink_error_message(context), shape, part, 0);
    expect_no_fault(bounds_fault(diameter, expected->diameter), shape, part, 0);
    expect_no_fault(bounds_fault(radius, expected->radius), shape, part, 0);
    check_public_calls(context, shape, region, lattice, part, expected);
    free(expected);
}

// Threads are slow to wake for so little, so one case in 32 gets them.
static void check(const rlink_shape *shape, size_t seed, size_t stride) {
    rlink_context *context =
        context_for(seed % 32 ? seed / 3 % SERIAL_SETUP_COUNT : seed / 32 + SERIAL_SETUP_COUNT);
    rlink_region *region = brute_prepare(context, shape);
    brute_lattice *lattice = brute_lattice_of(shape);
    for (uint32_t part = 0; part < lattice->part_count; part++)
        check_part(context, shape, region, lattice, part, seed, stride);
    free(lattice);
    rlink_region_free(region);
}

static void check_and_free(rlink_shape *shape, size_t seed, size_t stride) {
    check(shape, seed, stride);
    free(shape);
}

Test(obstacle_extremes, every_small_pattern) {
    size_t side = is_thorough() ? 4 : 3;
    for (uint64_t cells = 1; cells >> side * side == 0; cells++) {
        check_and_free(brute_pattern_region(cells, side, side, BRUTE_MIXED), cells, 12);
        check_and_free(brute_pattern_grid(cells, side, side), cells, 12);
    }
}

Test(obstacle_extremes, random_regions) {
    for (size_t seed = 0; seed < (is_thorough() ? 5000 : 200); seed++)
        check_and_free(brute_random_region(seed, 4 + seed % 5, 4 + seed % 7, BRUTE_UNTIDY), seed,
                       3);
}

Test(obstacle_extremes, random_grids) {
    for (size_t seed = 0; seed < (is_thorough() ? 5000 : 150); seed++)
        check_and_free(brute_random_grid(seed, 3 + seed % 17, 2 + seed % 19), seed, 5);
}

// Blobs and corridors of every width, which random grids seldom have without a hole.
Test(obstacle_extremes, grids_without_holes) {
    enum { SIDE = 14 };
    for (size_t seed = 1; seed <= (is_thorough() ? 20000 : 300); seed++) {
        brute_random random = {seed};
        uint8_t cells[SIDE * SIDE] = {0};
        for (size_t strokes = 2 + seed % 9; strokes > 0; strokes--) {
            size_t sides[2] = {1 + brute_below(&random, 1 + seed % 4),
                               1 + brute_below(&random, SIDE - 2)};
            size_t width = sides[strokes % 2], height = sides[1 - strokes % 2];
            size_t x = brute_below(&random, SIDE - width + 1),
                   y = brute_below(&random, SIDE - height + 1);
            for (size_t i = 0; i < width * height; i++)
                cells[(y + i / width) * SIDE + x + i % width] = 1;
        }
        check_and_free(brute_cells_grid(cells, SIDE, SIDE), seed, TACTICS_COUNT);
    }
}

// Big enough for several waves, batches and words in a row.
Test(obstacle_extremes, crowded_grids) {
    enum { SIDE = 28 };
    for (size_t seed = 1; seed <= (is_thorough() ? 300 : 3); seed++) {
        brute_random random = {seed};
        uint8_t cells[SIDE * SIDE];
        for (size_t i = 0; i < sizeof cells; i++)
            cells[i] = brute_below(&random, 5 + 5 * (seed % 3)) != 0;
        check_and_free(brute_cells_grid(cells, SIDE, SIDE), seed, 1);
    }
}

Test(obstacle_extremes, families) {
    for (size_t family = 0; rlink_family_name(family); family++) {
        rlink_shape *shape;
        cr_assert_eq(rlink_generate(context_for(0), rlink_family_name(family), 44, 1, &shape),
                     RLINK_OK);
        check(shape, family + 1, 1);
        rlink_shape_free(shape);
    }
}
