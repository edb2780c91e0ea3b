// Obstacles and clearance on grids, and rasters, against a brute force that looks at each cell.
#include "scenes.h"

#include <math.h>
#include <string.h>

enum { MOST_CELLS = 64 * 64 };

static rlink_point center_of(rlink_point origin, rlink_point step, size_t column, size_t row) {
    return (rlink_point){origin.x + (double)column * step.x, origin.y + (double)row * step.y};
}

// Writes whether each cell of a built grid is free.
static void read_cells(rlink_context *context, const rlink_region *region, uint8_t *cells) {
    static rlink_point centers[MOST_CELLS];
    static uint32_t parts[MOST_CELLS];
    const rlink_region_info *info = rlink_describe(region);
    size_t count = info->width * info->height;
    cr_assert(info->is_grid && count <= MOST_CELLS);
    for (size_t i = 0; i < count; i++)
        centers[i] = center_of(info->origin, info->step, i % info->width, i / info->width);
    OK(context, rlink_locate(context, region, centers, count, parts));
    for (size_t i = 0; i < count; i++)
        cells[i] = parts[i] != RLINK_NOT_INSIDE;
}

static void expect_cells(rlink_context *context, rlink_builder *builder, const uint8_t *expected,
                         size_t count, uint64_t seed) {
    if (!memchr(expected, 1, count)) {
        expect_refusal(context, builder, RLINK_INVALID_INPUT, "is empty");
        return;
    }
    uint8_t cells[MOST_CELLS];
    rlink_region *region = built(context, builder);
    read_cells(context, region, cells);
    cr_assert_arr_eq(cells, expected, count, "seed %lu", seed);
    rlink_region_free(region);
}

static bool stays_free(const rlink_shape *grid, int column, int row, double clearance) {
    int width = (int)grid->width, height = (int)grid->height;
    for (int r = -1; r <= height; r++)
        for (int c = -1; c <= width; c++)
            if ((r < 0 || c < 0 || r == height || c == width || !grid->cells[r * width + c]) &&
                (abs(c - column) - 0.5) * fabs(grid->step.x) < clearance &&
                (abs(r - row) - 0.5) * fabs(grid->step.y) < clearance)
                return false;
    return true;
}

static rlink_builder *builder_on(rlink_context *context, const rlink_shape *grid,
                                 double clearance) {
    rlink_builder *builder;
    OK(context, rlink_builder_create(context, &builder));
    OK(context, rlink_add_shape(context, builder, grid, RLINK_FREE_SPACE));
    OK(context, rlink_set_build_clearance(context, builder, clearance));
    return builder;
}

static void check_clearance(const rlink_shape *grid, double clearance, size_t setup_index,
                            uint64_t seed) {
    uint8_t expected[MOST_CELLS];
    size_t count = grid->width * grid->height;
    for (size_t i = 0; i < count; i++)
        expected[i] = stays_free(grid, (int)(i % grid->width), (int)(i / grid->width), clearance);
    rlink_context *context = context_for(setup_index);
    expect_cells(context, builder_on(context, grid, clearance), expected, count, seed);
}

Test(build_grids, every_small_grid_with_a_clearance) {
    for (uint64_t pattern = 1; pattern < 1 << 12; pattern++) {
        rlink_shape *grid = brute_pattern_grid(pattern, 4, 3);
        grid->step.y = pattern % 2 ? 1 : 4;
        check_clearance(grid, 1.5, pattern % SERIAL_SETUP_COUNT, pattern);
        free(grid);
    }
}

Test(build_grids, random_grids_with_a_clearance) {
    for (uint64_t seed = 0; seed < (is_thorough() ? 3000 : 60); seed++) {
        uint64_t state = seed;
        uint8_t cells[MOST_CELLS];
        rlink_shape grid = {.cells = cells,
                            1 + random_below(&state, 40),
                            1 + random_below(&state, 20),
                            {3, -2},
                            {0.5, seed % 2 ? -0.5 : 1}};
        for (size_t i = 0; i < grid.width * grid.height; i++)
            cells[i] = (uint8_t)random_below(&state, 20 + (uint32_t)seed % 200);
        check_clearance(&grid, 0.125 * (1 + random_below(&state, 16)), seed, seed);
    }
}

Test(build_grids, a_clearance_in_decimals_fits_exactly) {
    uint8_t cells[7 * 7];
    memset(cells, 1, sizeof cells);
    rlink_shape grid = {.cells = cells, 7, 7, {0, 0}, {0.3, 0.3}};
    rlink_context *context = context_for(0);
    cr_assert_gt(1.05 / 0.3, 3.5);
    rlink_region *region = built(context, builder_on(context, &grid, 1.05));
    cr_assert_float_eq(rlink_describe(region)->area, 0.09, 1e-12);
    rlink_path *path;
    cr_assert_eq(
        rlink_find_path(context, region, (rlink_point){0.3, 0.9}, (rlink_point){0.9, 0.9}, &path),
        RLINK_OUTSIDE);
    cr_assert(strstr(rlink_error_message(context), "that would do is 0.45"), "%s",
              rlink_error_message(context));
    rlink_region_free(region);
    expect_refusal(context, builder_on(context, &grid, 1.051), RLINK_INVALID_INPUT,
                   "leaves nothing");
}

// With cells of side 2, edges on integers lie on borders or run through centers.
Test(build_grids, obstacles_block_the_cells_that_they_overlap) {
    enum { SIDE = 6, CELLS = SIDE * SIDE };
    uint8_t all[CELLS], expected[CELLS];
    memset(all, 1, sizeof all);
    for (uint64_t seed = 0; seed < (is_thorough() ? 5000 : 200); seed++) {
        scene from = random_scene(seed, 2 * SIDE + 2, 0);
        from.rings[RLINK_FREE_SPACE] = (ring_list){0};
        rlink_shape obstacles = shape_of(&from.rings[RLINK_OBSTACLE]);
        rlink_shape grid = {.cells = all, SIDE, SIDE, {2, 2}, {2, 2}};
        if (seed % 2)
            grid = (rlink_shape){.cells = all, SIDE, SIDE, {2, 2 * SIDE}, {2, -2}};
        draw_box(&from.rings[RLINK_FREE_SPACE], false, 0, 0, from.side, from.side);
        for (size_t i = 0; i < CELLS; i++)
            expected[i] =
                square_fits(&from, center_of(grid.origin, grid.step, i % SIDE, i / SIDE), 1);
        rlink_context *context = context_for(seed % SERIAL_SETUP_COUNT);
        rlink_builder *builder = builder_on(context, &grid, 0);
        OK(context, rlink_add_shape(context, builder, &obstacles, RLINK_OBSTACLE));
        expect_cells(context, builder, expected, CELLS, seed);
    }
}

static rlink_region *rasterized(rlink_context *context, const scene *from, double size) {
    rlink_builder *builder = builder_of(context, from);
    rlink_region *region;
    OK(context, rlink_set_build_raster(context, builder, size));
    rlink_build_region(context, builder, &region);
    rlink_builder_free(builder);
    return region;
}

typedef bool cell_test(const scene *from, rlink_point center, double reach);

static void check_raster(const scene *from, double size, cell_test *is_free, size_t setup_index,
                         uint64_t seed) {
    rlink_context *context = context_for(setup_index);
    rlink_region *region = rasterized(context, from, size);
    int side = (int)ceil(from->side / size);
    for (int row = 0; row < side; row++) {
        rlink_point centers[64];
        uint32_t parts[64];
        for (int column = 0; column < side; column++)
            centers[column] = (rlink_point){(column + 0.5) * size, (row + 0.5) * size};
        if (region)
            OK(context, rlink_locate(context_for(0), region, centers, (size_t)side, parts));
        for (int column = 0; column < side; column++)
            if ((region && parts[column] != RLINK_NOT_INSIDE) !=
                is_free(from, centers[column], size / 2))
                cr_assert_fail("seed %lu, column %d, row %d", seed, column, row);
    }
    rlink_region_free(region);
}

Test(build_grids, a_raster_of_straight_shapes_is_exact) {
    for (uint64_t seed = 0; seed < (is_thorough() ? 5000 : 200); seed++) {
        scene from = random_scene(seed, 12, 0);
        check_raster(&from, 0.75 * (double)(1 + seed % 3), square_fits, seed % SERIAL_SETUP_COUNT,
                     seed);
    }
}

// By separating axes. All numbers are short binary fractions, so this is exact.
static bool enters_square(rlink_point a, rlink_point b, rlink_point center, double reach) {
    double off_line = (b.x - a.x) * (center.y - a.y) - (b.y - a.y) * (center.x - a.x);
    return fmin(a.x, b.x) < center.x + reach && fmax(a.x, b.x) > center.x - reach &&
           fmin(a.y, b.y) < center.y + reach && fmax(a.y, b.y) > center.y - reach &&
           fabs(off_line) < reach * (fabs(b.x - a.x) + fabs(b.y - a.y));
}

static bool is_uncut_and_free(const scene *from, rlink_point center, double reach) {
    for (int role = 0; role < 2; role++) {
        const ring_list *list = &from->rings[role];
        const rlink_point *ring = list->vertices;
        for (size_t r = 0; r < list->ring_count; ring += list->sizes[r++])
            for (size_t v = 0; v < list->sizes[r]; v++)
                if (enters_square(ring[v], ring[(v + 1) % list->sizes[r]], center, reach))
                    return false;
    }
    return polygons_hold(&from->rings[RLINK_FREE_SPACE], center) &&
           !polygons_hold(&from->rings[RLINK_OBSTACLE], center);
}

static void draw_triangle(ring_list *list, uint64_t *state, int low, uint32_t span) {
    rlink_point at[3];
    do {
        for (int i = 0; i < 3; i++)
            at[i] = (rlink_point){low + (int)random_below(state, span),
                                  low + (int)random_below(state, span)};
    } while ((at[1].x - at[0].x) * (at[2].y - at[0].y) ==
             (at[2].x - at[0].x) * (at[1].y - at[0].y));
    draw_ring(list, false, at, 3);
}

// A star round (8, 8), with a hole and obstacles that may reach off the grid.
static scene slanted_scene(uint64_t state) {
    static const rlink_point rays[8] = {{1, 0},  {1, 1},   {0, 1},  {-1, 1},
                                        {-1, 0}, {-1, -1}, {0, -1}, {1, -1}};
    scene made = {.side = 16};
    rlink_point star[8];
    bool is_clockwise = random_below(&state, 2);
    for (int i = 0; i < 8; i++) {
        double far = 3 + random_below(&state, 6);
        star[is_clockwise ? 7 - i : i] = (rlink_point){8 + far * rays[i].x, 8 + far * rays[i].y};
    }
    draw_ring(&made.rings[RLINK_FREE_SPACE], false, star, 8);
    draw_triangle(&made.rings[RLINK_FREE_SPACE], &state, 6, 5);
    made.rings[RLINK_FREE_SPACE].is_hole[1] = true;
    for (uint32_t left = random_below(&state, 3); left > 0; left--)
        draw_triangle(&made.rings[RLINK_OBSTACLE], &state, -4, 20);
    return made;
}

Test(build_grids, a_raster_frees_the_cells_wholly_inside_slanted_shapes) {
    for (uint64_t seed = 0; seed < (is_thorough() ? 5000 : 100); seed++) {
        scene from = slanted_scene(seed);
        check_raster(&from, 0.25 * (double)(2 + seed % 3), is_uncut_and_free, seed, seed);
    }
}

static double raster_area(const scene *from, double size) {
    rlink_region *region = rasterized(context_for(0), from, size);
    cr_assert_not_null(region, "%s", rlink_error_message(context_for(0)));
    double area = rlink_describe(region)->area;
    rlink_region_free(region);
    return area;
}

Test(build_grids, rooms_that_share_slanted_edges_have_no_wall_between) {
    scene from = {0};
    ring_list *rooms = &from.rings[RLINK_FREE_SPACE];
    draw_ring(rooms, false, (rlink_point[]){{0, 0}, {0.7, 0.7}, {0.7, 0}}, 3);
    draw_ring(rooms, false, (rlink_point[]){{0, 0}, {0.7, 0.7}, {0.13, 0.7}}, 3);
    draw_ring(rooms, false, (rlink_point[]){{0, 0}, {0.13, 0.7}, {0, 0.7}}, 3);
    cr_assert_float_eq(raster_area(&from, 0.1), 0.49, 1e-12);
}

static double cross(rlink_point a, rlink_point b, rlink_point c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

// The area of a convex polygon that is outside all of some triangles, by clipping it to the outer
// side of each edge in turn.
static double area_outside(const rlink_point *polygon, size_t size, const rlink_point *triangles,
                           size_t count) {
    double area = 0;
    for (size_t i = 1; count == 0 && i + 1 < size; i++)
        area += fabs(cross(polygon[0], polygon[i], polygon[i + 1])) / 2;
    rlink_point rest[32], sides[2][32];
    memcpy(rest, polygon, size * sizeof *rest);
    for (size_t edge = 0; count > 0 && edge < 3 && size > 2; edge++) {
        rlink_point a = triangles[edge], b = triangles[(edge + 1) % 3];
        double sign = cross(a, b, triangles[(edge + 2) % 3]) > 0 ? 1 : -1;
        size_t sizes[2] = {0, 0};
        for (size_t i = 0; i < size; i++) {
            rlink_point p = rest[i], q = rest[(i + 1) % size];
            double here = sign * cross(a, b, p), there = sign * cross(a, b, q);
            sides[here >= 0][sizes[here >= 0]++] = p;
            double share = (here >= 0) == (there >= 0) ? -1 : here / (here - there);
            for (int side = 0; side < 2 && share >= 0; side++)
                sides[side][sizes[side]++] =
                    (rlink_point){p.x + share * (q.x - p.x), p.y + share * (q.y - p.y)};
        }
        area += area_outside(sides[0], sizes[0], triangles + 3, count - 1);
        memcpy(rest, sides[1], (size = sizes[1]) * sizeof *rest);
    }
    return area;
}

static bool is_covered_by_triangles(const scene *from, rlink_point center, double reach) {
    const ring_list *list = &from->rings[RLINK_FREE_SPACE];
    const rlink_point cell[] = {{center.x - reach, center.y - reach},
                                {center.x + reach, center.y - reach},
                                {center.x + reach, center.y + reach},
                                {center.x - reach, center.y + reach}};
    return area_outside(cell, 4, list->vertices, list->ring_count) < 1e-12;
}

Test(build_grids, a_raster_frees_the_cells_that_slanted_shapes_cover_together) {
    for (uint64_t seed = 0, state = 1; seed < (is_thorough() ? 10000 : 200); seed++) {
        scene from = {.side = 8};
        for (uint64_t left = 2 + seed % 5; left > 0; left--)
            draw_triangle(&from.rings[RLINK_FREE_SPACE], &state, 0, 9);
        check_raster(&from, 0.25 * (double)(2 + seed % 3), is_covered_by_triangles, seed, seed);
    }
}

Test(build_grids, a_line_blocks_each_cell_that_it_touches) {
    scene from = {.wall_count = 1, .walls = {{{0, 0}, {4, 4}}}, .clearance = 0.25};
    draw_box(&from.rings[RLINK_FREE_SPACE], false, 0, 0, 4, 4);
    cr_assert_eq(raster_area(&from, 1), 16 - 10);
    from.walls[0] = (rlink_segment){{2, -9}, {2, 2.5}};
    cr_assert_eq(raster_area(&from, 1), 16 - 6);
    from.walls[0] = (rlink_segment){{-9, 0.5}, {99, 0.5}};
    cr_assert_eq(raster_area(&from, 1), 16 - 4);
}
