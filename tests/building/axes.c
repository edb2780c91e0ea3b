// Plans that are turned or lean a little, against the same plans drawn straight.
#include "geom/turn.h"
#include "scenes.h"

#include <rlink/rlink.h>

#include <string.h>

static void move_points(rlink_point *points, size_t count, turn axes, rlink_point shift) {
    for (size_t i = 0; i < count; i++)
        points[i] = turn_forward(axes, (rlink_point){points[i].x + shift.x, points[i].y + shift.y});
}

static scene turned_scene(scene plan, turn axes, rlink_point shift) {
    for (int role = 0; role < 2; role++)
        move_points(plan.rings[role].vertices, plan.rings[role].vertex_count, axes, shift);
    move_points((rlink_point *)plan.walls, 2 * plan.wall_count, axes, shift);
    return plan;
}

// NULL if nothing is left of the scene.
static rlink_region *straight_region(rlink_context *context, const scene *from) {
    rlink_builder *builder = builder_of(context, from);
    rlink_region *region;
    rlink_build_region(context, builder, &region);
    rlink_builder_free(builder);
    return region;
}

static void expect_same_counts(const rlink_region *a, const rlink_region *b, double slack,
                               uint64_t seed) {
    const rlink_region_info *first = rlink_describe(a), *second = rlink_describe(b);
    cr_assert(
        first->vertex_count == second->vertex_count && first->part_count == second->part_count &&
            first->hole_count == second->hole_count && fabs(first->area - second->area) <= slack,
        "seed %lu", seed);
}

Test(build_axes, a_turned_plan_has_the_distances_of_the_straight_one) {
    for (uint64_t seed = 0; seed < (is_thorough() ? 10000 : 300); seed++) {
        rlink_context *context = context_for(seed % 7 ? seed % SERIAL_SETUP_COUNT : seed / 7);
        uint64_t state = seed;
        scene plan = random_scene(seed, 9, 0.5 * (double)(seed % 2));
        rlink_region *straight = straight_region(context, &plan);
        if (!straight)
            continue;
        double degrees =
            seed % 5 ? random_below(&state, 720000) / 997.0 - 360 : 90.0 * (double)(seed % 9);
        turn axes = turn_by(degrees, (rlink_point){0, 0});
        rlink_point shift = seed % 3 ? (rlink_point){0, 0} : (rlink_point){512345.6, 5412345.7};
        scene turned = turned_scene(plan, axes, shift);
        rlink_builder *builder = builder_of(context, &turned);
        OK(context, rlink_set_build_rotation(context, builder, degrees));
        OK(context, rlink_set_build_auto_rotation(context, builder, seed % 4 < 2));
        rlink_region *region = built(context, builder);
        expect_same_counts(straight, region, 1e-3, seed);

        const rlink_region_info *info = rlink_describe(straight);
        for (int i = 0; i < 4; i++) {
            rlink_point ends[2];
            for (int end = 0; end < 2; end++)
                ends[end] = info->vertices[random_below(&state, (uint32_t)info->vertex_count)];
            uint32_t links = links_between(context, straight, ends[0], ends[1]);
            move_points(ends, 2, axes, shift);
            cr_assert_eq(links_between(context, region, ends[0], ends[1]), links, "seed %lu", seed);
        }
        rlink_region_free(region);
        rlink_region_free(straight);
    }
}

static const rlink_point u_shape[8] = {{0, 0}, {6, 0}, {6, 4}, {4, 4},
                                       {4, 2}, {2, 2}, {2, 4}, {0, 4}};

static rlink_builder *builder_of_ring(rlink_context *context, const rlink_point *ring,
                                      const size_t *size) {
    rlink_builder *builder;
    OK(context, rlink_builder_create(context, &builder));
    OK(context,
       rlink_add_shape(context, builder, &(rlink_shape){*size, ring, 1, .ring_sizes = size},
                       RLINK_FREE_SPACE));
    return builder;
}

static void expect_turned(turn axes, const rlink_point *straight, const rlink_point *turned,
                          size_t count) {
    for (size_t i = 0; i < count; i++) {
        rlink_point expected = turn_forward(axes, straight[i]);
        cr_assert_lt(hypot(turned[i].x - expected.x, turned[i].y - expected.y), 1e-9,
                     "(%g, %g) is not (%g, %g)", turned[i].x, turned[i].y, expected.x, expected.y);
    }
}

// The points in the answers of every call that takes or returns some.
typedef struct answers {
    size_t point_count, number_count;
    rlink_point points[256];
    uint32_t numbers[64];
} answers;

static void note_points(answers *all, const void *points, size_t count) {
    memcpy(all->points + all->point_count, points, count * sizeof(rlink_point));
    all->point_count += count;
}

static void note_path(answers *all, rlink_path **path) {
    note_points(all, (*path)->points, (*path)->point_count);
    rlink_path_free(*path);
}

static uint32_t *next_numbers(answers *all, size_t count) {
    return all->numbers + (all->number_count += count) - count;
}

static void ask_distances(rlink_context *context, const rlink_region *region, rlink_point from,
                          rlink_point to, answers *all) {
    rlink_path *path;
    rlink_map *map;
    rlink_index *index;
    rlink_segment source = {from, from};
    OK(context, rlink_locate(context, region, &to, 1, next_numbers(all, 1)));
    OK(context, rlink_vertex_distances(context, region, source, next_numbers(all, 8), NULL));
    OK(context, rlink_find_path(context, region, from, to, &path));
    note_path(all, &path);
    OK(context, rlink_map_create(context, region, source, &map));
    OK(context, rlink_map_links(context, map, &to, 1, next_numbers(all, 1)));
    OK(context, rlink_map_path(context, map, to, &path));
    note_path(all, &path);
    OK(context, rlink_index_create(context, region, &index));
    OK(context, rlink_index_links(context, index, &from, &to, 1, next_numbers(all, 1)));
    OK(context, rlink_index_path(context, index, from, to, &path));
    note_path(all, &path);
    OK(context, rlink_index_vertex_path(context, index, 2, 7, &path));
    note_path(all, &path);
    rlink_index_free(index);
    rlink_map_free(map);
}

static void ask_shapes(rlink_context *context, const rlink_region *region, rlink_segment chord,
                       answers *all) {
    rlink_diameter *diameter;
    rlink_center *center;
    rlink_cut *cut;
    rlink_partition *partition;
    rlink_intervals *intervals;
    note_points(all, rlink_describe(region)->vertices, 8);
    OK(context, rlink_find_eccentricity(context, region, chord.from, next_numbers(all, 1),
                                        &all->points[all->point_count++]));
    OK(context, rlink_find_diameter(context, region, 0, &diameter));
    note_points(all, (rlink_point[]){diameter->from, diameter->to}, 2);
    note_points(all, diameter->path->points, diameter->path->point_count);
    OK(context, rlink_find_center(context, region, 0, &center));
    note_points(all, (rlink_point[]){center->point, center->farthest}, 2);
    note_points(all, center->boxes, 2 * center->box_count);
    note_points(all, &center->central_diagonal, 2);
    OK(context, rlink_find_cut(context, region, NULL, 0, &cut));
    note_points(all, cut->segments, 2 * cut->segment_count);
    OK(context, rlink_find_partition(context, region, chord, &partition));
    note_points(all, partition->points, partition->point_count);
    for (size_t i = 0; i < partition->histogram_count; i++)
        note_points(all, &partition->histograms[i].base, 2);
    OK(context, rlink_find_intervals(context, region, chord, &intervals));
    note_points(all, &intervals->chord, 2);
    rlink_intervals_free(intervals);
    rlink_partition_free(partition);
    rlink_cut_free(cut);
    rlink_center_free(center);
    rlink_diameter_free(diameter);
}

static answers answers_at(double degrees) {
    rlink_context *context = context_for(0);
    rlink_point ring[8], at[] = {{1, 3}, {6, 3}, {0, 3}};
    size_t size = 8;
    memcpy(ring, u_shape, sizeof ring);
    move_points(ring, 8, turn_by(degrees, u_shape[0]), u_shape[0]);
    move_points(at, 3, turn_by(degrees, u_shape[0]), u_shape[0]);
    rlink_builder *builder = builder_of_ring(context, ring, &size);
    OK(context, rlink_set_build_auto_rotation(context, builder, degrees != 0));
    rlink_region *region = built(context, builder);
    cr_assert(degrees == 0 ? !rlink_describe_build(region)
                           : rlink_describe_build(region)->degrees == degrees);
    answers all = {0};
    ask_distances(context, region, at[0], at[1], &all);
    ask_shapes(context, region, (rlink_segment){at[0], at[2]}, &all);
    rlink_region_free(region);
    return all;
}

Test(build_axes, every_call_takes_and_returns_the_callers_coordinates) {
    answers straight = answers_at(0), turned = answers_at(-17.5);
    cr_assert_eq(turned.point_count, straight.point_count);
    cr_assert_arr_eq(turned.numbers, straight.numbers, sizeof turned.numbers);
    expect_turned(turn_by(-17.5, u_shape[0]), straight.points, turned.points, turned.point_count);
}

Test(build_axes, a_plan_with_few_digits_keeps_its_corners_and_its_decimals) {
    rlink_context *context = context_for(0);
    rlink_point ring[8], ends[] = {{-0.6, 3.1}, {2.8, 5.1}};
    size_t size = 8;
    memcpy(ring, u_shape, sizeof ring);
    move_points(ring, size, turn_by(30, u_shape[0]), u_shape[0]);
    for (size_t v = 0; v < size; v++)
        ring[v] = (rlink_point){rint(ring[v].x * 1e6) / 1e6, rint(ring[v].y * 1e6) / 1e6};
    rlink_builder *builder = builder_of_ring(context, ring, &size);
    OK(context, rlink_set_build_auto_rotation(context, builder, true));
    OK(context, rlink_set_build_snap(context, builder, 1e-5));
    rlink_region *region = built(context, builder);
    uint32_t parts[8];
    OK(context, rlink_locate(context, region, ring, size, parts));
    cr_assert_arr_eq(parts, ((uint32_t[8]){0}), sizeof parts);
    rlink_path *path;
    OK(context, rlink_find_path(context, region, ends[0], ends[1], &path));
    cr_assert_arr_eq(((rlink_point[]){path->points[0], path->points[3]}), ends, sizeof ends);
    rlink_path_free(path);
    rlink_region_free(region);
}

// Walls that were in line come to differ by a hair, and the slabs between them hold witnesses.
Test(build_axes, a_snapped_plan_takes_its_own_corners_and_walls_and_bears_out_its_answers) {
    rlink_context *context = context_for(0);
    for (int degrees = 0; degrees < 90; degrees++) {
        rlink_point ring[] = {{0, 0}, {6, 0}, {6, 3}, {9, 3}, {9, 6}, {3, 6}, {3, 3}, {0, 3}};
        size_t size = 8;
        move_points(ring, size, turn_by(degrees ? degrees : 0.2, ring[0]), ring[0]);
        for (size_t v = 0; v < size; v++)
            ring[v] = (rlink_point){rint(ring[v].x * 100) / 100, rint(ring[v].y * 100) / 100};
        rlink_builder *builder = builder_of_ring(context, ring, &size);
        OK(context, rlink_set_build_rotation(context, builder, degrees));
        OK(context, rlink_set_build_snap(context, builder, 0.05));
        rlink_region *region = built(context, builder);

        rlink_diameter *diameter;
        OK(context, rlink_find_diameter(context, region, RLINK_LARGEST_PART, &diameter));
        cr_assert_eq(links_between(context, region, diameter->from, diameter->to), diameter->links);
        rlink_diameter_free(diameter);
        for (size_t v = 0; v < size; v++) {
            uint32_t links, to_vertices[8];
            rlink_point farthest;
            OK(context, rlink_find_eccentricity(context, region, ring[v], &links, &farthest));
            cr_assert_eq(links_between(context, region, ring[v], farthest), links, "%d", degrees);
            rlink_segment wall = {ring[v], ring[(v + 1) % size]};
            OK(context, rlink_vertex_distances(context, region, wall, to_vertices, NULL));
        }
        rlink_region_free(region);
    }
}

Test(build_axes, slanted_edges_do_not_sway_the_angle_that_is_found) {
    rlink_context *context = context_for(1);
    const double angles[] = {30, 44.9, -44.9, 0};
    for (size_t i = 0; i < 4; i++) {
        rlink_point ring[] = {{0, 0}, {9, 0}, {9, 3}, {4, 7}, {0, 7}};
        size_t size = 5;
        move_points(ring, size, turn_by(angles[i] + 90, ring[0]), ring[0]);
        rlink_builder *builder = builder_of_ring(context, ring, &size);
        OK(context, rlink_set_build_auto_rotation(context, builder, true));
        OK(context, rlink_set_build_raster(context, builder, 1));
        rlink_region *region = built(context, builder);
        cr_assert_eq(rlink_describe_build(region)->degrees, angles[i]);
        cr_assert_eq(rlink_describe(region)->area, 63 - 14);
        rlink_region_free(region);
    }
}

Test(build_axes, a_turned_grid_takes_obstacles_and_points_where_they_lie) {
    rlink_context *context = context_for(0);
    uint8_t cells[7 * 4];
    memset(cells, 1, sizeof cells);
    rlink_shape grid = {.cells = cells, 7, 4, {10.5, 3.5}, {1, -1}};
    turn axes = turn_by(25, (rlink_point){10, 0});
    rlink_point block[] = {{12, 1}, {15, 1}, {15, 4}, {12, 4}}, ends[] = {{10.5, 3.5}, {16.2, 3.9}};
    move_points(block, 4, axes, u_shape[0]);
    move_points(ends, 2, axes, u_shape[0]);
    size_t size = 4;
    rlink_builder *builder;
    rlink_path *path;
    OK(context, rlink_builder_create(context, &builder));
    OK(context, rlink_add_shape(context, builder, &grid, RLINK_FREE_SPACE));
    OK(context, rlink_add_shape(context, builder, &(rlink_shape){4, block, 1, .ring_sizes = &size},
                                RLINK_OBSTACLE));
    OK(context, rlink_set_build_grid_turn(context, builder, axes.pivot, 25));
    rlink_region *region = built(context, builder);
    cr_assert_eq(rlink_describe(region)->area, 28 - 9);
    OK(context, rlink_find_path(context, region, ends[0], ends[1], &path));
    cr_assert_eq(path->links, 3);
    expect_turned(axes, (rlink_point[]){{10.5, 3.5}, {10.5, 0.5}, {16.5, 0.5}, {16.5, 3.5}},
                  path->points, 4);
    rlink_path_free(path);
    rlink_region_free(region);
}

Test(build_axes, snapping_undoes_noise_and_moves_nothing_further_than_asked) {
    for (uint64_t seed = 0; seed < (is_thorough() ? 10000 : 300); seed++) {
        rlink_context *context = context_for(seed % 7 ? seed % SERIAL_SETUP_COUNT : seed / 7);
        uint64_t state = seed;
        rlink_shape *shape = brute_random_simple(seed, 6, 6, BRUTE_UNTIDY);
        rlink_point noisy[MOST_VERTICES];
        const double tolerance = 1e-4;
        for (size_t v = 0; v < shape->vertex_count; v++)
            noisy[v] =
                (rlink_point){shape->vertices[v].x + random_below(&state, 1000000000) * 1e-13,
                              shape->vertices[v].y + random_below(&state, 1000000000) * 1e-13};
        rlink_builder *builder = builder_of_ring(context, noisy, &shape->vertex_count);
        OK(context, rlink_set_build_snap(context, builder, tolerance));
        rlink_region *region = built(context, builder), *exact = brute_prepare(context, shape);
        const rlink_region_info *info = rlink_describe(region);
        cr_assert_float_eq(info->area, rlink_describe(exact)->area, 0.1);
        double farthest = 0;
        for (size_t v = 0; v < info->vertex_count; v++) {
            double x = info->vertices[v].x - noisy[v].x, y = info->vertices[v].y - noisy[v].y;
            cr_assert_leq(fmax(fabs(x), fabs(y)), tolerance);
            farthest = fmax(farthest, hypot(x, y));
        }
        cr_assert_float_eq(rlink_describe_build(region)->snap_distance, farthest, 1e-12);
        rlink_region_free(exact);
        rlink_region_free(region);
        free(shape);
    }
}

Test(build_axes, rooms_along_one_leaning_wall_still_share_it) {
    scene plan = {0};
    ring_list *rooms = &plan.rings[RLINK_FREE_SPACE];
    draw_ring(rooms, false, (rlink_point[]){{0, 0}, {5.012, 0}, {5.018, 6}, {0, 6}}, 4);
    draw_ring(rooms, false, (rlink_point[]){{5.012, 0}, {9, 0}, {9, 2}, {5.014, 2}}, 4);
    draw_ring(rooms, false, (rlink_point[]){{5.016, 4}, {9, 4}, {9, 6}, {5.018, 6}}, 4);
    draw_box(rooms, false, 0, 10, 5.013, 12);
    FOR_EACH_SETUP(s) {
        rlink_context *context = context_for(s);
        rlink_builder *builder = builder_of(context, &plan);
        OK(context, rlink_set_build_snap(context, builder, 0.006));
        rlink_region *region = built(context, builder);
        const rlink_region_info *info = rlink_describe(region);
        cr_assert(info->part_count == 2 && info->vertex_count == 12);
        // The room apart has a straight wall, which stays where it is.
        cr_assert_eq(links_between(context, region, (rlink_point){0, 11}, (rlink_point){5.013, 11}),
                     1);
        cr_assert(info->vertices[9].x == 5.013 && info->vertices[10].x == 5.013);
        rlink_region_free(region);
    }
}

Test(build_axes, a_wall_that_strays_step_by_step_is_not_snapped) {
    rlink_context *context = context_for(0);
    rlink_point ring[] = {{0, 0}, {5, 0}, {5.1, 1}, {5.2, 2}, {5.3, 3}, {0, 3}};
    size_t size = 6;
    rlink_builder *builder = builder_of_ring(context, ring, &size);
    OK(context, rlink_set_build_snap(context, builder, 0.11));
    expect_refusal(context, builder, RLINK_INVALID_INPUT, "vertex 1 (5, 0): the edge to (5.1, 1)");
}

static void draw_turned_box(ring_list *list, int degrees, rlink_box box) {
    draw_box(list, false, box.low.x, box.low.y, box.high.x, box.high.y);
    rlink_point *ring = list->vertices + list->vertex_count - 4;
    move_points(ring, 4, turn_by(degrees, u_shape[0]), u_shape[0]);
    for (size_t v = 0; v < 4; v++)
        ring[v] = (rlink_point){rint(ring[v].x * 1000) / 1000, rint(ring[v].y * 1000) / 1000};
}

static size_t parts_when_snapped(size_t seed, const scene *plan) {
    rlink_context *context = context_for(seed % 8 ? 0 : seed / 8);
    rlink_builder *builder = builder_of(context, plan);
    OK(context, rlink_set_build_auto_rotation(context, builder, true));
    OK(context, rlink_set_build_snap(context, builder, 0.05));
    rlink_region *region = built(context, builder);
    size_t parts = rlink_describe(region)->part_count;
    rlink_region_free(region);
    return parts;
}

Test(build_axes, boxes_that_share_part_of_a_wall_do_so_at_every_angle) {
    const rlink_box floor = {{0, 0}, {10, 6}};
    // Two rooms; a barrier of two boxes; one from wall to wall; one thinner than the tolerance.
    const struct {
        rlink_box free[2], obstacles[2];
        size_t free_count, obstacle_count, parts;
    } plans[] = {{{{{0, 0}, {4, 3}}, {{4, 1}, {8, 2}}}, .free_count = 2, 0, 1},
                 {{floor}, {{{-1, 1}, {4, 5}}, {{4, 2}, {11, 4}}}, 1, 2, 2},
                 {{floor}, {{{0, 2}, {10, 4}}}, 1, 1, 2},
                 {{floor}, {{{0, 2}, {10, 2.03}}, {{3, 2.03}, {4, 3}}}, 1, 2, 2}};
    for (int degrees = 0; degrees < 90; degrees++)
        for (size_t i = 0; i < sizeof plans / sizeof *plans; i++) {
            scene plan = {0};
            for (size_t box = 0; box < plans[i].free_count; box++)
                draw_turned_box(&plan.rings[RLINK_FREE_SPACE], degrees, plans[i].free[box]);
            for (size_t box = 0; box < plans[i].obstacle_count; box++)
                draw_turned_box(&plan.rings[RLINK_OBSTACLE], degrees, plans[i].obstacles[box]);
            cr_assert_eq(parts_when_snapped((size_t)degrees, &plan), plans[i].parts,
                         "plan %zu at %d degrees", i, degrees);
        }
}

// Where a ring or a hole runs along itself, a thin barrier may as well be meant.
static bool has_only_boxes(const scene *plan) {
    for (const ring_list *list = plan->rings; list < plan->rings + 2; list++)
        for (size_t ring = 0; ring < list->ring_count; ring++)
            if (list->sizes[ring] != 4 || (list->is_hole[ring] && list > plan->rings))
                return false;
    return true;
}

Test(build_axes, snapping_closes_the_cut_to_a_hole_in_an_obstacle) {
    const rlink_point keyhole[] = {{1, 1}, {9, 1}, {9, 9}, {1, 9}, {1, 5.01}, {3, 5.01},
                                   {3, 7}, {7, 7}, {7, 3}, {3, 3}, {3, 5},    {1, 5}};
    for (int mirrors = 0; mirrors < 2; mirrors++) {
        scene plan = {0};
        draw_box(&plan.rings[RLINK_FREE_SPACE], false, 0, 0, 10, 10);
        draw_ring(&plan.rings[RLINK_OBSTACLE], false, keyhole, 12);
        for (size_t v = 0; mirrors && v < 12; v++)
            plan.rings[RLINK_OBSTACLE].vertices[v] = (rlink_point){keyhole[v].y, keyhole[v].x};
        cr_assert_eq(parts_when_snapped(0, &plan), 2);
    }
}

Test(build_axes, a_turned_scene_with_three_decimals_has_the_parts_of_the_straight_one) {
    for (uint64_t seed = 0; seed < (is_thorough() ? 20000 : 1500); seed++) {
        scene plan = random_scene(seed, 9, 0);
        rlink_region *straight =
            has_only_boxes(&plan) ? straight_region(context_for(0), &plan) : NULL;
        if (!straight)
            continue;
        scene turned = turned_scene(plan, turn_by((double)(seed % 90), u_shape[0]), u_shape[0]);
        for (ring_list *list = turned.rings; list < turned.rings + 2; list++)
            for (rlink_point *at = list->vertices; at < list->vertices + list->vertex_count; at++)
                *at = (rlink_point){rint(at->x * 1000) / 1000, rint(at->y * 1000) / 1000};
        cr_assert_eq(parts_when_snapped(seed, &turned), rlink_describe(straight)->part_count,
                     "seed %lu", seed);
        rlink_region_free(straight);
    }
}

Test(build_axes, walls_that_cannot_all_become_one_are_refused) {
    scene plan = {0};
    for (int i = 0; i < 5; i++)
        draw_box(&plan.rings[RLINK_FREE_SPACE], false, 0.04 * i, i, 9, i + 2);
    rlink_builder *builder = builder_of(context_for(0), &plan);
    OK(context_for(0), rlink_set_build_snap(context_for(0), builder, 0.05));
    expect_refusal(context_for(0), builder, RLINK_INVALID_INPUT, "stray too far to become one");
}
