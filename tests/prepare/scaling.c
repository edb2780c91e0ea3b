// Preparing leaves no step to one thread. These count work and span, and so need no real cores.
#include "support/brute/cases.h"
#include "support/setups.h"

#include <criterion/criterion.h>

enum { VERTICES = 1 << 22 };

// Work is at least half the threads times the span, and in each phase a quarter.
static rlink_region *prepare_on(unsigned threads, const rlink_shape *shape, const char *name) {
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, threads);
    rlink_set_meter(context, true);
    rlink_region *region = brute_prepare(context, shape);
    rlink_get_threads(context, &threads);
    rlink_cost cost;
    rlink_get_cost(context, "", &cost);
    cr_expect_geq(cost.work, cost.span * (threads / 2), "%s", name);
    for (size_t i = 0; rlink_phase_path(context, i); i++) {
        rlink_get_cost(context, rlink_phase_path(context, i), &cost);
        cr_expect_geq(cost.work, cost.span * (threads / 4), "%s, %s", name,
                      rlink_phase_path(context, i));
    }
    rlink_context_free(context);
    return region;
}

static void check_family(const char *family) {
    rlink_shape *shape;
    cr_assert_eq(rlink_generate(context_for(0), family, VERTICES, 1, &shape), RLINK_OK);
    rlink_region_free(prepare_on(256, shape, family));
    rlink_shape_free(shape);
}

Test(scaling, of_regions_with_holes) {
    check_family("city");
    check_family("scatter");
    check_family("diagonal");
    for (size_t f = 0; is_thorough() && rlink_family_name(f); f++)
        check_family(rlink_family_name(f));
}

Test(scaling, of_many_parts) {
    enum { PARTS = VERTICES / 4, COLUMNS = 1024, TALLEST = 123457 };
    rlink_point *vertices = malloc(VERTICES * sizeof *vertices);
    size_t *sizes = malloc(PARTS * sizeof *sizes);
    bool *is_hole = calloc(PARTS, sizeof *is_hole);
    for (size_t i = 0; i < PARTS; i++) {
        size_t column = i % COLUMNS, row = i / COLUMNS;
        double x = 4 * (double)column, y = 4 * (double)row, top = y + 2 + (i == TALLEST);
        const rlink_point box[] = {{x, y}, {x + 2, y}, {x + 2, top}, {x, top}};
        for (size_t corner = 0; corner < 4; corner++)
            vertices[4 * i + corner] = box[corner];
        sizes[i] = 4;
    }
    rlink_shape shape = {VERTICES, vertices, PARTS, sizes, .is_hole = is_hole};
    rlink_region *region = prepare_on(256, &shape, "parts");
    cr_expect_eq(rlink_describe(region)->part_count, PARTS);
    cr_expect_eq(rlink_describe(region)->largest_part, TALLEST);
    rlink_region_free(region);
    free(is_hole);
    free(sizes);
    free(vertices);
}

Test(scaling, of_a_noisy_grid) {
    const size_t side = 4096;
    uint8_t *cells = malloc(side * side);
    uint64_t seed = 1;
    for (size_t i = 0; i < side * side; i++)
        cells[i] = random_below(&seed, 10) > 0;
    rlink_shape shape = {.cells = cells, .width = side, .height = side, .step = {1, 1}};
    rlink_region *region = prepare_on(256, &shape, "grid");
    cr_expect_gt(rlink_describe(region)->part_count, 1000);
    rlink_region_free(region);
    free(cells);
}

// A rectangle that starts in the middle of a side with many points, and ends by repeating one.
Test(scaling, of_collinear_and_repeated_points) {
    size_t count = 1 << 20, half = count / 2;
    rlink_point *vertices = malloc(count * sizeof *vertices);
    for (size_t i = 0; i < count; i++)
        vertices[i] = (rlink_point){i < half ? (double)i + 1 : 0, 0};
    vertices[half] = (rlink_point){(double)half, 1};
    vertices[half + 1] = (rlink_point){0, 1};
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, 32);
    rlink_set_meter(context, true);
    rlink_region *region =
        brute_prepare(context, &(rlink_shape){count, vertices, 1, .ring_sizes = &count});
    cr_expect_eq(rlink_describe(region)->area, (double)half);
    unsigned threads;
    rlink_cost cost;
    rlink_get_threads(context, &threads);
    rlink_get_cost(context, "", &cost);
    cr_expect_geq(cost.work, cost.span * (threads / 2));
    rlink_region_free(region);
    rlink_context_free(context);
    free(vertices);
}
