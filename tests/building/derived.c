// A region built from another, against the same scene built at once.
#include "geom/turn.h"
#include "scenes.h"

#include <string.h>

enum { SIDE = 10, SAMPLES = 4 * SIDE + 1 };

typedef enum kind { STRAIGHT, TURNED, GRID, KINDS } kind;

static turn axes_of(kind how) { return turn_by(how == TURNED ? 33 : 0, (rlink_point){0, 0}); }

static void turn_scene(scene *plan, turn axes) {
    for (ring_list *list = plan->rings; list < plan->rings + 2; list++)
        for (size_t v = 0; v < list->vertex_count; v++)
            list->vertices[v] = turn_forward(axes, list->vertices[v]);
    for (rlink_segment *wall = plan->walls; wall < plan->walls + plan->wall_count; wall++)
        *wall = (rlink_segment){turn_forward(axes, wall->from), turn_forward(axes, wall->to)};
}

// NULL if nothing is left.
static rlink_region *region_or_none(rlink_context *context, rlink_builder *builder) {
    rlink_region *region;
    if (rlink_build_region(context, builder, &region))
        cr_assert(strstr(rlink_error_message(context), "empty"), "%s",
                  rlink_error_message(context));
    rlink_builder_free(builder);
    return region;
}

static rlink_region *whole_region(rlink_context *context, const scene *plan, kind how) {
    rlink_builder *builder = builder_of(context, plan);
    OK(context, rlink_set_build_rotation(context, builder, how == TURNED ? 33 : 0));
    OK(context, rlink_set_build_raster(context, builder, how == GRID ? 0.5 : 0));
    return region_or_none(context, builder);
}

static void expect_same_points(rlink_context *context, rlink_region *const regions[2], kind how,
                               uint64_t seed) {
    static rlink_point points[SAMPLES * SAMPLES];
    static uint32_t parts[2][SAMPLES * SAMPLES];
    size_t count = 0;
    for (int y = 0; y < SAMPLES; y++)
        for (int x = 0; x < SAMPLES; x++)
            points[count++] = turn_forward(axes_of(how), (rlink_point){x / 4.0, y / 4.0});
    for (int i = 0; i < 2; i++)
        OK(context, rlink_locate(context, regions[i], points, count, parts[i]));
    cr_assert_arr_eq(parts[0], parts[1], sizeof parts[0], "seed %lu", seed);
}

Test(build_derived, obstacles_in_two_steps_leave_what_they_do_in_one) {
    for (uint64_t seed = 0; seed < (is_thorough() ? 20000 : 600); seed++) {
        rlink_context *context = context_for(seed % 7 ? seed % SERIAL_SETUP_COUNT : seed / 7);
        kind how = (kind)(seed / 2 % KINDS);
        scene plan = random_scene(seed, SIDE, 0.5 * (double)(seed % 2));
        turn_scene(&plan, axes_of(how));
        scene first = plan;
        first.rings[RLINK_OBSTACLE] = (ring_list){0};
        first.wall_count = plan.wall_count / 2;
        rlink_region *base = whole_region(context, &first, how);
        if (!base)
            continue;
        rlink_builder *builder;
        rlink_shape obstacles = shape_of(&plan.rings[RLINK_OBSTACLE]);
        OK(context, rlink_builder_create(context, &builder));
        OK(context, rlink_add_region(context, builder, base));
        OK(context, rlink_add_shape(context, builder, &obstacles, RLINK_OBSTACLE));
        OK(context, rlink_add_walls(context, builder, plan.walls + first.wall_count,
                                    plan.wall_count - first.wall_count));
        rlink_region *regions[] = {region_or_none(context, builder),
                                   whole_region(context, &plan, how)};
        rlink_region_free(base);
        cr_assert_eq(!regions[0], !regions[1], "seed %lu", seed);
        if (regions[0]) {
            expect_same_points(context, regions, how, seed);
            const rlink_build_info *info = rlink_describe_build(regions[0]);
            cr_assert(info->clearance == plan.clearance && info->wall_count == plan.wall_count);
        }
        rlink_region_free(regions[0]);
        rlink_region_free(regions[1]);
    }
}

Test(build_derived, a_greater_clearance_is_kept_from_the_new_obstacles_alone) {
    rlink_context *context = context_for(0);
    rlink_region *base;
    rlink_builder *builder;
    const rlink_point square[] = {{0, 0}, {10, 0}, {10, 10}, {0, 10}};
    const rlink_segment wire = {{3, 5}, {7, 5}};
    OK(context, rlink_prepare_polygon(context, square, 4, &base));
    for (int refusal = 0; refusal < 3; refusal++) {
        OK(context, rlink_builder_create(context, &builder));
        OK(context, rlink_add_region(context, builder, base));
        OK(context, rlink_add_walls(context, builder, &wire, 1));
        OK(context, rlink_set_build_clearance(context, builder, 1));
        if (refusal == 0) {
            rlink_region *region = built(context, builder);
            cr_assert_eq(rlink_describe(region)->area, 100 - 6 * 2);
            rlink_region_free(region);
            continue;
        }
        OK(context, refusal == 1 ? rlink_set_build_rotation(context, builder, 10)
                                 : rlink_add_boxes(context, builder, NULL, 0, RLINK_FREE_SPACE));
        expect_refusal(context, builder, RLINK_UNSUPPORTED, "a region");
    }
    rlink_region_free(base);
}
