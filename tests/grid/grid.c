// A prepared grid against its cells: the outline, the parts and the area.
#include "support/brute/brute.h"
#include "support/setups.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

#define EXPECT(holds, shape)                                                                       \
    do {                                                                                           \
        if (!(holds))                                                                              \
            cr_assert_fail("%s in\n%s", #holds, brute_text(shape));                                \
    } while (0)

static size_t border_index(double level, double origin, double step) {
    return (size_t)lround((level - origin) / step + 0.5);
}

// The rings wind once around each free cell, and not at all around any other.
static void check_outline(const rlink_shape *shape, const rlink_region_info *info) {
    size_t stride = shape->width + 1;
    int *changes = calloc(stride * shape->height, sizeof *changes);
    const rlink_point *ring = info->vertices;
    for (size_t r = 0; r < info->ring_count; ring += info->ring_sizes[r++]) {
        for (size_t i = 0; i < info->ring_sizes[r]; i++) {
            rlink_point from = ring[i], to = ring[(i + 1) % info->ring_sizes[r]];
            EXPECT(i % 2 ? from.x == to.x && from.y != to.y : from.y == to.y && from.x != to.x,
                   shape);
            size_t column = border_index(from.x, shape->origin.x, shape->step.x);
            size_t a = border_index(from.y, shape->origin.y, shape->step.y);
            size_t b = border_index(to.y, shape->origin.y, shape->step.y);
            for (size_t row = a < b ? a : b; row < (a < b ? b : a); row++)
                changes[row * stride + column] += (to.y < from.y) == (shape->step.x > 0) ? 1 : -1;
        }
    }
    for (size_t row = 0; row < shape->height; row++) {
        int winding = 0;
        for (size_t column = 0; column < shape->width; column++) {
            winding += changes[row * stride + column];
            EXPECT(winding == (shape->cells[row * shape->width + column] != 0), shape);
        }
    }
    free(changes);
}

// Preparing refuses a hole that follows a shell other than its own.
static void check_rings_read_back(rlink_context *context, const rlink_shape *shape,
                                  const rlink_region_info *info) {
    rlink_region *again;
    EXPECT(rlink_prepare_rings(context, &info->vertices->x, &info->vertices->y, 2, info->ring_sizes,
                               info->is_hole, info->ring_count, &again) == RLINK_OK,
           shape);
    EXPECT(fabs(rlink_describe(again)->area / info->area - 1) < 1e-12, shape);
    rlink_region_free(again);
}

static void check_grid(rlink_context *context, rlink_shape *shape) {
    rlink_region *region = brute_prepare(context, shape);
    const rlink_region_info *info = rlink_describe(region);
    brute_lattice *lattice = brute_lattice_of(shape);
    check_outline(shape, info);
    check_rings_read_back(context, shape, info);
    EXPECT(info->is_grid && info->width == shape->width && info->height == shape->height, shape);
    EXPECT(info->part_count == lattice->part_count, shape);
    EXPECT(info->largest_part == lattice->largest_part, shape);
    EXPECT(info->hole_count == info->ring_count - info->part_count, shape);
    EXPECT(info->area == lattice->area * fabs(shape->step.x * shape->step.y), shape);

    rlink_point *centers = calloc(lattice->node_count, sizeof *centers);
    uint32_t *parts = calloc(lattice->node_count, sizeof *parts);
    for (size_t node = 0; node < lattice->node_count; node++)
        centers[node] = brute_point(lattice, node);
    EXPECT(rlink_locate(context, region, centers, lattice->node_count, parts) == RLINK_OK, shape);
    EXPECT(memcmp(parts, lattice->part, lattice->node_count * sizeof *parts) == 0, shape);
    free(centers);
    free(parts);
    free(lattice);
    free(shape);
    rlink_region_free(region);
}

Test(grid, every_small_pattern) {
    size_t height = is_thorough() ? 5 : 3;
    for (uint64_t pattern = 1; pattern < UINT64_C(1) << 4 * height; pattern++)
        check_grid(context_for(pattern % SERIAL_SETUP_COUNT),
                   brute_pattern_grid(pattern, 4, height));
}

Test(grid, random_grids_in_any_frame) {
    for (uint64_t seed = 0; seed < (is_thorough() ? 5000u : 80u); seed++)
        check_grid(context_for(seed), brute_random_grid(seed, 1 + seed % 13, 1 + seed % 11));
}

Test(grid, holes_follow_their_own_shells) {
    const uint8_t two_frames[] = {1, 1, 1, 0, 1, 1, 1, 1, 0, 1, 0, 1, 0, 1, 1, 1, 1, 0, 1, 1, 1};
    FOR_EACH_SETUP(s) {
        check_grid(context_for(s), brute_cells_grid(two_frames, 7, 3));
    }
}

Test(grid, widths_around_whole_words) {
    const size_t widths[] = {63, 64, 65, 127, 128, 129, 200};
    for (uint64_t seed = 0; seed < 140; seed++)
        check_grid(context_for(seed % SERIAL_SETUP_COUNT),
                   brute_random_grid(seed, widths[seed % 7], 1 + seed % 5));
}

Test(grid, a_stride_skips_padding_and_any_value_is_free) {
    enum { WIDTH = 70, HEIGHT = 9, STRIDE = 75 };
    uint8_t padded[HEIGHT * STRIDE], plain[HEIGHT * WIDTH];
    uint64_t random = 1;
    memset(padded, 1, sizeof padded);
    for (size_t cell = 0; cell < sizeof plain; cell++) {
        plain[cell] = random_below(&random, 3) > 0;
        padded[cell / WIDTH * STRIDE + cell % WIDTH] = (uint8_t)(plain[cell] << cell % 8);
    }
    rlink_shape *shape = brute_cells_grid(plain, WIDTH, HEIGHT);
    FOR_EACH_SETUP(s) {
        rlink_region *region;
        cr_assert_eq(rlink_prepare_grid(context_for(s), padded, WIDTH, HEIGHT, STRIDE,
                                        shape->origin, shape->step, &region),
                     RLINK_OK);
        check_outline(shape, rlink_describe(region));
        rlink_region_free(region);
    }
    free(shape);
}

// The frame is that of a ROS map of 5 cm cells, whose lower left corner is at (-7.15, -7.85).
Test(grid, a_border_belongs_to_the_cell_with_the_greater_coordinate) {
    enum { SIDE = 300 };
    static uint8_t cells[SIDE * SIDE];
    for (size_t i = 0; i < SIDE; i++)
        cells[(SIDE - 1 - i) * SIDE + i] = 1;
    rlink_point origin = {-7.15 + 0.05 / 2, -7.85 + 0.05 * (SIDE - 0.5)}, corners[SIDE];
    rlink_region *region;
    cr_assert_eq(rlink_prepare_grid(context_for(0), cells, SIDE, SIDE, SIDE, origin,
                                    (rlink_point){0.05, -0.05}, &region),
                 RLINK_OK);
    for (int i = 0; i < SIDE; i++)
        corners[i] = (rlink_point){(5 * i - 715) / 100.0, (5 * i - 785) / 100.0};
    uint32_t parts[SIDE];
    cr_assert_eq(rlink_locate(context_for(0), region, corners, SIDE, parts), RLINK_OK);
    for (uint32_t i = 0; i < SIDE; i++)
        cr_assert_eq(parts[i], SIDE - 1 - i, "corner %u", i);
    rlink_region_free(region);
}

Test(grid, refuses_what_is_no_grid) {
    const struct {
        size_t width, height, stride;
        rlink_point origin, step;
        rlink_status status;
        const char *words;
    } cases[] = {
        {0, 2, 2, {0, 0}, {1, 1}, RLINK_INVALID_INPUT, "has 0 x 2 cells"},
        {1, 2, 2, {0, 0}, {1, 1}, RLINK_INVALID_INPUT, "none of the grid's 1 x 2 cells is free"},
        {2, 2, 1, {0, 0}, {1, 1}, RLINK_INVALID_ARGUMENT, "stride of 1 is less than the width"},
        {2, 2, SIZE_MAX, {0, 0}, {1, 1}, RLINK_TOO_LARGE, "cannot be addressed"},
        {SIZE_MAX, 1, SIZE_MAX, {0, 0}, {1, 1}, RLINK_TOO_LARGE, "columns"},
        {2, 2, 2, {0, 0}, {1, 0}, RLINK_INVALID_ARGUMENT, "step of 0 in y give cells too close"},
        {2, 2, 2, {1e17, 0}, {1, 1}, RLINK_INVALID_ARGUMENT, "in x give cells too close"},
        {2, 2, 2, {NAN, 0}, {1, 1}, RLINK_INVALID_ARGUMENT, "not finite"},
        {2, 2, 2, {0, 0}, {1, 1.7e308}, RLINK_INVALID_ARGUMENT, "not finite"},
    };
    const uint8_t cells[] = {0, 1, 0, 1};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        rlink_region *region;
        cr_expect_eq(rlink_prepare_grid(context_for(0), cells, cases[i].width, cases[i].height,
                                        cases[i].stride, cases[i].origin, cases[i].step, &region),
                     cases[i].status, "case %zu", i);
        const char *message = rlink_error_message(context_for(0));
        cr_expect(!region && strstr(message, cases[i].words), "case %zu: %s", i, message);
    }
}
