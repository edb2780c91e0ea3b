// Hands what was read to the core: a scene to a builder, and pairs to a region.
#include "geom/building/builder.h"
#include "io/read/formats.h"

#include <math.h>

static void add_shapes(rlink_context *context, rlink_builder *builder, const rlink_scene *scene,
                       rlink_role role);
static void take_yaw(const reader *source, rlink_builder *builder, const rlink_scene *scene,
                     rlink_role role);

rlink_status rlink_add_scene(rlink_context *context, rlink_builder *builder,
                             const rlink_scene *scene, rlink_role role) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, builder);
        REQUIRE(context, scene);
        const whole_scene *whole = (const whole_scene *)scene;
        reader source = {.context = context, .input.path = whole->name};
        if (role != RLINK_FREE_SPACE && role != RLINK_OBSTACLE)
            fail(context, RLINK_INVALID_ARGUMENT, "there is no role %d", (int)role);
        if (role == RLINK_FREE_SPACE)
            require_free_space(context, scene);
        rlink_status status = scene->crs ? rlink_add_crs(context, builder, scene->crs) : RLINK_OK;
        if (status)
            refuse_as(&source, status, NULL, "%s", rlink_error_message(context));
        if (scene->shape.cells)
            take_yaw(&source, builder, scene, role);
        add_shapes(context, builder, scene, role);
        if (scene->walls)
            add_shapes(context, builder, scene->walls, RLINK_OBSTACLE);
    }
    return finish(&call);
}

static void add_shapes(rlink_context *context, rlink_builder *builder, const rlink_scene *scene,
                       rlink_role role) {
    if (scene->shape.cells || scene->shape.ring_count > 0)
        pass_on(context, rlink_add_shape(context, builder, &scene->shape, role));
    if (scene->has_boxes)
        pass_on(context, rlink_set_build_merge(context, builder, true));
    if (role == RLINK_OBSTACLE)
        pass_on(context, rlink_add_walls(context, builder, scene->lines, scene->line_count));
    if (role == RLINK_OBSTACLE && scene->point_count > 0)
        pass_on(context,
                rlink_add_boxes(context, builder, scene->points, scene->point_count, role));
}

// The builder lays a mask in the axes of the grid that is its free space, so both must be turned
// alike.
static void take_yaw(const reader *source, rlink_builder *builder, const rlink_scene *scene,
                     rlink_role role) {
    double degrees = scene->yaw * 180 / M_PI;
    rlink_point pivot = builder->grid_pivot;
    bool is_alike = degrees == builder->grid_degrees &&
                    (degrees == 0 || (scene->pivot.x == pivot.x && scene->pivot.y == pivot.y));
    bool has_mask = role == RLINK_OBSTACLE;
    for (const addition *added = builder->first; added && !is_alike; added = added->next)
        has_mask |= added->layer == OBSTACLES && added->shape.cells;
    if (has_mask && !is_alike)
        refuse_as(
            source, RLINK_UNSUPPORTED, NULL,
            "where a map or a mask has a yaw, the mask must follow a map with the same origin "
            "and yaw");
    if (degrees != 0)
        pass_on(source->context,
                rlink_set_build_grid_turn(source->context, builder, scene->pivot, degrees));
}

rlink_status rlink_check_pairs(rlink_context *context, const rlink_pairs *pairs,
                               const rlink_region *region) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, pairs);
        REQUIRE(context, region);
        const rlink_region_info *info = rlink_describe(region);
        if (pairs->map_width > 0 && !info->is_grid)
            fail(context, RLINK_INVALID_INPUT,
                 "the scenario is for a map of size %zu x %zu, but the region is no grid",
                 pairs->map_width, pairs->map_height);
        if (pairs->map_width > 0 &&
            (pairs->map_width != info->width || pairs->map_height != info->height))
            fail(context, RLINK_INVALID_INPUT,
                 "the scenario is for a map of size %zu x %zu, but this one is %zu x %zu",
                 pairs->map_width, pairs->map_height, info->width, info->height);
    }
    return finish(&call);
}
