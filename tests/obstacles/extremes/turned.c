// Results in a turned region are those of the upright one, turned.
#include "geom/axes.h"
#include "obstacles/checks.h"

#include <math.h>

static void expect_turned(const rlink_region *region, rlink_point upright, rlink_point turned) {
    rlink_point expected = out_of_axes(region, upright);
    cr_expect(fabs(expected.x - turned.x) + fabs(expected.y - turned.y) < 1e-6);
}

static void check_turned(const char *family) {
    rlink_context *context = context_for(0);
    rlink_shape *shape;
    CHECK_OK(context, rlink_generate(context, family, 40, 1, &shape));
    rlink_region *regions[2] = {brute_prepare(context, shape)};
    rlink_point *vertices = (rlink_point *)shape->vertices;
    for (size_t i = 0; i < shape->vertex_count; i++) // A quarter turn, which is exact.
        vertices[i] = (rlink_point){-vertices[i].y, vertices[i].x};
    rlink_builder *builder;
    CHECK_OK(context, rlink_builder_create(context, &builder));
    CHECK_OK(context, rlink_add_shape(context, builder, shape, RLINK_FREE_SPACE));
    CHECK_OK(context, rlink_set_build_rotation(context, builder, 90));
    CHECK_OK(context, rlink_build_region(context, builder, &regions[1]));
    cr_assert(is_turned(regions[1]));

    rlink_diameter *diameters[2];
    rlink_center *centers[2];
    for (int i = 0; i < 2; i++) {
        CHECK_OK(context, rlink_find_diameter(context, regions[i], 0, &diameters[i]));
        CHECK_OK(context, rlink_find_center(context, regions[i], 0, &centers[i]));
    }
    expect_turned(regions[1], diameters[0]->from, diameters[1]->from);
    expect_turned(regions[1], diameters[0]->to, diameters[1]->to);
    expect_turned(regions[1], diameters[0]->path->points[1], diameters[1]->path->points[1]);
    expect_turned(regions[1], centers[0]->point, centers[1]->point);
    expect_turned(regions[1], centers[0]->farthest, centers[1]->farthest);
    expect_turned(regions[1], centers[0]->central_diagonal.to, centers[1]->central_diagonal.to);
    cr_expect_eq(centers[1]->boxes[0].low.x, -centers[0]->boxes[0].high.y);
    for (int i = 0; i < 2; i++) {
        rlink_diameter_free(diameters[i]);
        rlink_center_free(centers[i]);
        rlink_region_free(regions[i]);
    }
    rlink_builder_free(builder);
    rlink_shape_free(shape);
}

Test(obstacle_extremes, results_come_in_the_callers_coordinates) {
    check_turned("maze");
    check_turned("scatter");
}
