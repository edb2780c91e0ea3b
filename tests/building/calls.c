// The builder as a caller sees it: exact fits, the open plane, the record and the refusals.
#include "scenes.h"

#include <math.h>
#include <string.h>

static const rlink_box room = {{0, 0}, {10, 10}};

static rlink_builder *builder_with(rlink_context *context, const rlink_box *free_space,
                                   const rlink_box *obstacles, size_t count, double clearance) {
    rlink_builder *builder;
    OK(context, rlink_builder_create(context, &builder));
    if (free_space)
        OK(context, rlink_add_boxes(context, builder, free_space, 1, RLINK_FREE_SPACE));
    OK(context, rlink_add_boxes(context, builder, obstacles, count, RLINK_OBSTACLE));
    OK(context, rlink_set_build_clearance(context, builder, clearance));
    return builder;
}

static rlink_builder *builder_with_shape(rlink_context *context, const rlink_shape *shape) {
    rlink_builder *builder;
    OK(context, rlink_builder_create(context, &builder));
    OK(context, rlink_add_shape(context, builder, shape, RLINK_FREE_SPACE));
    return builder;
}

Test(build_calls, one_shape_costs_what_preparing_it_does) {
    rlink_context *context = new_context(RLINK_ENGINE_PRAM, 1);
    rlink_shape *shape = brute_random_region(3, 9, 9, BRUTE_UNTIDY);
    rlink_cost prepared, plain;
    rlink_set_meter(context, true);
    rlink_region_free(brute_prepare(context, shape));
    rlink_get_cost(context, "", &prepared);
    rlink_set_meter(context, true);
    rlink_region *region = built(context, builder_with_shape(context, shape));
    rlink_get_cost(context, "", &plain);
    cr_assert(plain.work == prepared.work && !rlink_describe_build(region));
    rlink_region_free(region);
    free(shape);
    rlink_context_free(context);
}

Test(build_calls, every_passage_that_fits_in_decimals_stays_open) {
    rlink_context *context = context_for(0);
    for (int left = -40; left <= 40; left++) {
        for (int half = 1; half <= 12; half++) {
            // Each quotient is the double that its decimal would be read as.
            double offset = left % 3 ? 0 : 51234500, middle = (offset + left + half) / 100;
            rlink_box blocks[] = {{{middle - 5, 1}, {(offset + left) / 100, 2}},
                                  {{(offset + left + 2 * half) / 100, 1}, {middle + 5, 2}}};
            rlink_point ends[] = {{middle, 0}, {middle, 3}};
            for (int too_wide = 0; too_wide < 2; too_wide++) {
                rlink_builder *builder =
                    builder_with(context, NULL, blocks, 2, half / 100.0 + too_wide * 1e-7);
                OK(context, rlink_add_ends(context, builder, ends, 2));
                rlink_region *region = built(context, builder);
                cr_assert_eq(links_between(context, region, ends[0], ends[1]), too_wide ? 3 : 1,
                             "from %d, %d each way", left, half);
                rlink_region_free(region);
            }
        }
    }
}

Test(build_calls, the_frame_of_an_open_plane_changes_no_distance) {
    for (uint64_t seed = 0; seed < 100; seed++) {
        rlink_context *context = context_for(seed % SERIAL_SETUP_COUNT);
        scene from = random_scene(seed, 8, 0.5 * (double)(seed % 4));
        from.rings[RLINK_FREE_SPACE].ring_count = 0;
        rlink_point ends[] = {{-2, (double)(seed % 8)}, {12, (double)(seed % 7)}};
        rlink_builder *tight = builder_of(context, &from), *wide = builder_of(context, &from);
        OK(context, rlink_add_ends(context, tight, ends, 2));
        OK(context, rlink_set_build_frame(context, wide, &(rlink_box){{99, 99}, {-99, -99}}));
        rlink_region *first = built(context, tight), *second = built(context, wide);
        cr_assert(rlink_describe_build(first)->is_open_plane);
        cr_assert_eq(rlink_describe(second)->bounds.high.x, 99 - from.clearance);
        uint32_t parts[2];
        OK(context, rlink_locate(context, second, ends, 2, parts));
        if (parts[0] != RLINK_NOT_INSIDE && parts[1] != RLINK_NOT_INSIDE)
            cr_assert_eq(links_between(context, first, ends[0], ends[1]),
                         links_between(context, second, ends[0], ends[1]));
        rlink_region_free(first);
        rlink_region_free(second);
    }
}

Test(build_calls, the_record_has_what_a_picture_needs) {
    rlink_context *context = context_for(0);
    rlink_box blocks[] = {{{4, 2}, {6, 8}}, {{5, 7}, {12, 9}}};
    rlink_segment wall = {{0, 5}, {1, 5}};
    rlink_builder *builder = builder_with(context, &room, blocks, 2, 0.5);
    OK(context, rlink_add_walls(context, builder, &wall, 1));
    rlink_region *region = built(context, builder);
    const rlink_build_info *info = rlink_describe_build(region);
    cr_assert(info->clearance == 0.5 && info->degrees == 0 && !info->is_open_plane);
    cr_assert(info->obstacles->ring_count == 2 && info->obstacles->vertices[6].x == 12);
    cr_assert(info->wall_count == 1 && info->walls[0].to.x == 1);
    rlink_region *outline = brute_prepare(context, info->outline);
    cr_assert_eq(rlink_describe(outline)->area, 100 - 12 - 9);
    rlink_region_free(outline);
    rlink_region_free(region);
}

// The clearance that the refusal of `point` names, or -1.
static double largest_clearance(rlink_context *context, const rlink_region *region,
                                rlink_point point) {
    rlink_path *path;
    cr_assert_eq(rlink_find_path(context, region, point, point, &path), RLINK_OUTSIDE);
    const char *words = "would do is ", *found = strstr(rlink_error_message(context), words);
    return found ? strtod(found + strlen(words), NULL) : -1;
}

Test(build_calls, a_point_in_the_clearance_is_told_the_largest_that_would_do) {
    rlink_context *context = context_for(0);
    for (uint64_t seed = 0; seed < 200; seed++) {
        scene from = random_scene(seed, 10, 1.5);
        rlink_builder *builder = builder_of(context, &from);
        rlink_region *region;
        rlink_build_region(context, builder, &region);
        rlink_builder_free(builder);
        uint64_t state = seed;
        for (int i = 0; region && i < 20; i++) {
            rlink_point point = {random_below(&state, 41) / 4.0, random_below(&state, 41) / 4.0};
            double room_there = -1;
            for (int quarters = 0; quarters <= 6; quarters++)
                room_there =
                    square_fits(&from, point, quarters / 4.0) ? quarters / 4.0 : room_there;
            if (room_there < from.clearance)
                cr_assert_eq(largest_clearance(context, region, point), room_there, "seed %lu",
                             seed);
        }
        rlink_region_free(region);
    }
}

Test(build_calls, settings_that_are_no_lengths_are_refused) {
    rlink_context *context = context_for(0);
    rlink_builder *builder = builder_with(context, &room, NULL, 0, 0);
    const double bad[] = {-1, NAN, INFINITY};
    for (size_t i = 0; i < 3; i++) {
        cr_assert_eq(rlink_set_build_clearance(context, builder, bad[i]), RLINK_INVALID_ARGUMENT);
        cr_assert_eq(rlink_set_build_snap(context, builder, bad[i]), RLINK_INVALID_ARGUMENT);
        cr_assert_eq(rlink_set_build_raster(context, builder, bad[i]), RLINK_INVALID_ARGUMENT);
    }
    cr_assert_eq(rlink_set_build_rotation(context, builder, NAN), RLINK_INVALID_ARGUMENT);
    cr_assert_eq(rlink_set_build_frame(context, builder, &(rlink_box){{0, 0}, {0, 1}}),
                 RLINK_INVALID_ARGUMENT);
    cr_assert_eq(rlink_add_boxes(context, builder, &room, 1, 2), RLINK_INVALID_ARGUMENT);
    rlink_region *region = built(context, builder);
    cr_assert_eq(rlink_describe(region)->area, 100);
    rlink_region_free(region);
}

Test(build_calls, bad_boxes_are_refused_by_name) {
    rlink_context *context = context_for(0);
    const rlink_status bad = RLINK_INVALID_INPUT;
    rlink_box flat[] = {{{1, 1}, {2, 2}}, {{5, 0}, {5, 6}}}, endless = {{0, 0}, {NAN, 1}};
    expect_refusal(context, builder_with(context, &room, flat, 2, 0), bad,
                   "obstacle box 1, vertex 0 (5, 0): it has no area, so it is an obstacle only "
                   "with a `clearance`");
    expect_refusal(context, builder_with(context, flat + 1, NULL, 0, 1), bad,
                   "box 0, vertex 0 (5, 0): it has no area");
    for (size_t i = 0; i < 2; i++) {
        rlink_builder *builder;
        OK(context, rlink_builder_create(context, &builder));
        OK(context,
           rlink_add_boxes(context, builder, i ? &endless : flat, 2 - i, RLINK_FREE_SPACE));
        expect_refusal(context, builder, bad, i ? "box 0, vertex 1" : "box 1, vertex 0");
    }
    expect_refusal(context, builder_with(context, &room, &endless, 1, 0), bad, "not a finite");
    expect_refusal(context, builder_with(context, &room, &room, 1, 0), bad, "leave no free space");
    expect_refusal(context, builder_with(context, &room, NULL, 0, 5.01), bad,
                   "5.01 leaves nothing");
    expect_refusal(context, builder_with(context, &room, NULL, 0, 1.7e308), bad, "leaves nothing");
    expect_refusal(context, builder_with(context, &room, NULL, 0, 1e-20), bad, "lost in rounding");
    expect_refusal(context, builder_with(context, NULL, NULL, 0, 0), bad, "is empty");

    rlink_region *region = built(context, builder_with(context, &room, flat + 1, 1, 0.5));
    cr_assert_eq(links_between(context, region, (rlink_point){2, 2}, (rlink_point){8, 2}), 3);
    rlink_region_free(region);
}

Test(build_calls, nothing_is_merged_snapped_or_rasterized_unasked) {
    rlink_context *context = context_for(0);
    ring_list list = {0};
    draw_box(&list, false, 0, 0, 6, 6);
    draw_box(&list, false, 4, 4, 9, 9);
    rlink_shape shape = shape_of(&list);
    rlink_builder *builder = builder_with_shape(context, &shape);
    OK(context, rlink_set_build_clearance(context, builder, 1));
    expect_refusal(context, builder, RLINK_INVALID_INPUT, "merge");

    list.vertices[5].x += 1e-9;
    builder = builder_with_shape(context, &shape);
    OK(context, rlink_set_build_merge(context, builder, true));
    expect_refusal(context, builder, RLINK_INVALID_INPUT, "ring 1, vertex 1 (9.000000001, 4)");

    builder = builder_with(context, &room, NULL, 0, 1);
    OK(context, rlink_add_walls(context, builder, &(rlink_segment){{1, 1}, {2, 2}}, 1));
    expect_refusal(context, builder, RLINK_INVALID_INPUT, "`raster`");
}

Test(build_calls, a_raster_with_too_many_cells_is_refused) {
    rlink_context *context = context_for(0);
    const double sizes[] = {1e-4, 1e-300, 5e-324};
    for (size_t i = 0; i < 3; i++) {
        rlink_builder *builder = builder_with(context, &room, NULL, 0, 0);
        OK(context, rlink_set_build_raster(context, builder, sizes[i]));
        expect_refusal(context, builder, RLINK_TOO_LARGE, "more cells than the limit");
    }
}

Test(build_calls, a_grid_is_only_ever_the_one_free_space) {
    rlink_context *context = context_for(0);
    rlink_shape *grid = brute_pattern_grid(15, 2, 2);
    rlink_builder *builder = builder_with_shape(context, grid);
    OK(context, rlink_add_boxes(context, builder, &room, 1, RLINK_FREE_SPACE));
    expect_refusal(context, builder, RLINK_UNSUPPORTED, "cannot be merged");
    builder = builder_with_shape(context, grid);
    OK(context, rlink_set_build_rotation(context, builder, 10));
    expect_refusal(context, builder, RLINK_UNSUPPORTED, "cannot be rotated");
    free(grid);
}

Test(build_calls, a_setting_that_could_not_be_used_is_refused) {
    rlink_context *context = context_for(0);
    rlink_builder *builder = builder_with(context, &room, NULL, 0, 0);
    OK(context, rlink_set_build_frame(context, builder, &room));
    expect_refusal(context, builder, RLINK_UNSUPPORTED, "`frame`");
    rlink_shape *grid = brute_pattern_grid(15, 2, 2);
    builder = builder_with_shape(context, grid);
    OK(context, rlink_set_build_raster(context, builder, 0.5));
    expect_refusal(context, builder, RLINK_UNSUPPORTED, "`raster`");
    free(grid);
}

static double decimal(int digits, int exponent) {
    char text[32];
    snprintf(text, sizeof text, "%de%d", digits, exponent);
    return strtod(text, NULL);
}

Test(build_calls, exact_fits_stay_open_at_any_unit) {
    rlink_context *context = context_for(0);
    for (int unit = -290; unit <= 290; unit += abs(unit) < 40 ? 1 : 25)
        for (int left = 1; left < 12; left++) {
            rlink_box passage = {{decimal(left, unit), 0},
                                 {decimal(left + 6, unit), decimal(20, unit)}};
            rlink_region *region =
                built(context, builder_with(context, &passage, NULL, 0, decimal(3, unit)));
            rlink_point from = {decimal(left + 3, unit), decimal(3, unit)};
            cr_assert_eq(
                links_between(context, region, from, (rlink_point){from.x, decimal(17, unit)}), 1);
            rlink_region_free(region);
        }
}

Test(build_calls, an_end_that_was_computed_keeps_the_clearance_as_its_decimal_does) {
    rlink_context *context = context_for(0);
    for (int tenths = 5; tenths < 100; tenths++) {
        rlink_box hall = {{-tenths / 10.0, -tenths / 10.0}, {tenths / 10.0, tenths / 10.0}};
        rlink_region *region = built(context, builder_with(context, &hall, NULL, 0, 0.2));
        double level = (tenths - 2) * 0.1;
        rlink_point ends[] = {{level, -level}, {-level, level}, {level + 1e-12, 0}};
        uint32_t parts[3];
        OK(context, rlink_locate(context, region, ends, 3, parts));
        cr_assert_arr_eq(parts, ((uint32_t[]){0, 0, RLINK_NOT_INSIDE}), sizeof parts, "%d", tenths);
        rlink_region_free(region);
    }
}

Test(build_calls, a_point_among_obstacles_is_a_box_without_area) {
    rlink_context *context = context_for(0);
    rlink_box post = {{5, 5}, {5, 5}};
    rlink_region *region = built(context, builder_with(context, &room, &post, 1, 0.5));
    cr_assert_eq(rlink_describe(region)->area, 81 - 1);
    rlink_region_free(region);
    expect_refusal(context, builder_with(context, &room, &post, 1, 0), RLINK_INVALID_INPUT,
                   "(5, 5): it has no area");
}

Test(build_calls, a_grid_among_obstacles_stands_for_its_blocked_cells) {
    uint8_t open[6 * 5], cells[6 * 5];
    memset(open, 1, sizeof open);
    rlink_shape map = {.cells = open, 6, 5, {-0.975, 0.225}, {0.05, -0.05}}, mask = map;
    mask.cells = cells;
    for (uint64_t seed = 0, state = 1; seed < 60; seed++) {
        rlink_context *context = context_for(seed);
        size_t free_cells = 0;
        for (size_t i = 0; i < sizeof cells; i++)
            free_cells += cells[i] = i == 7 || random_below(&state, 3) > 0;
        rlink_builder *builder =
            seed % 3 ? builder_with_shape(context, &map)
                     : builder_with(context, &(rlink_box){{-1, 0}, {-0.7, 0.25}}, NULL, 0, 0);
        OK(context, rlink_add_shape(context, builder, &mask, RLINK_OBSTACLE));
        if (seed % 3 == 2)
            OK(context, rlink_set_build_grid_turn(context, builder, (rlink_point){-1, 0}, 20));
        rlink_region *region = built(context, builder);
        cr_assert_float_eq(rlink_describe(region)->area, 0.0025 * (double)free_cells, 1e-12);
        rlink_region_free(region);
    }
    rlink_builder *builder = builder_with_shape(context_for(0), &map);
    mask.step = (rlink_point){1, 1};
    OK(context_for(0), rlink_add_shape(context_for(0), builder, &mask, RLINK_OBSTACLE));
    expect_refusal(context_for(0), builder, RLINK_INVALID_INPUT, "another origin or cell size");
}
