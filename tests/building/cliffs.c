// Counted work on inputs whose steps on the way could be far larger than they or their results.
#include "support/setups.h"

#include <rlink/build.h>

#include <criterion/criterion.h>
#include <stdlib.h>

typedef struct outcome {
    uint64_t work;
    size_t vertices, outline_rings;
    double area;
} outcome;

// `bars` of width 1 in each direction, 1 apart, in a hall that is 5 wider on every side.
static outcome build_mesh(size_t bars, double clearance) {
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, 1);
    rlink_box *boxes = malloc(2 * bars * sizeof *boxes);
    double side = 2 * (double)bars - 1;
    for (size_t i = 0; i < bars; i++) {
        double at = 2 * (double)i;
        boxes[2 * i] = (rlink_box){{at, 0}, {at + 1, side}};
        boxes[2 * i + 1] = (rlink_box){{0, at}, {side, at + 1}};
    }
    rlink_box hall = {{-5, -5}, {side + 5, side + 5}};
    rlink_builder *builder = NULL;
    rlink_region *region = NULL;
    rlink_cost cost;
    cr_assert(!rlink_set_meter(context, true) && !rlink_builder_create(context, &builder) &&
              !rlink_add_boxes(context, builder, &hall, 1, RLINK_FREE_SPACE) &&
              !rlink_add_boxes(context, builder, boxes, 2 * bars, RLINK_OBSTACLE) &&
              !rlink_set_build_clearance(context, builder, clearance) &&
              !rlink_build_region(context, builder, &region) &&
              !rlink_get_cost(context, "", &cost));
    outcome found = {cost.work, rlink_describe(region)->vertex_count,
                     rlink_describe_build(region)->outline->ring_count,
                     rlink_describe(region)->area};
    rlink_region_free(region);
    rlink_builder_free(builder);
    rlink_context_free(context);
    free(boxes);
    return found;
}

Test(cliffs, a_mesh_that_the_clearance_closes) {
    outcome small = build_mesh(1000, 1), large = build_mesh(10000, 1);
    cr_expect(small.vertices == 8 && large.vertices == 8);
    cr_expect_eq(large.area, 20007.0 * 20007 - 20001.0 * 20001);
    cr_expect_leq(large.work, 20 * small.work);
}

Test(cliffs, a_mesh_that_stays_open_keeps_its_outline) {
    outcome open = build_mesh(160, 0.25);
    cr_expect_eq(open.vertices, 8 + 4 * 159 * 159);
    cr_expect_eq(open.outline_rings, 2 + 159 * 159);
}
