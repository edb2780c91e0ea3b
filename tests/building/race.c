// Builds regions on threads with the smallest blocks, for ThreadSanitizer.
#include "support/setups.h"

#include <rlink/build.h>

#include <stdio.h>

enum { BOXES = 40 };

// A room with a leaning wall and boxes in it, as polygons or as a raster. Negative on failure.
static double area_of_room(rlink_context *context, double raster) {
    rlink_point ring[] = {{0, 0}, {30, 0}, {raster > 0 ? 34 : 30.001, 30}, {0, 30}};
    size_t size = 4;
    rlink_box boxes[BOXES];
    uint64_t state = 1;
    for (size_t i = 0; i < BOXES; i++) {
        rlink_point low = {random_below(&state, 28), random_below(&state, 28)};
        boxes[i] = (rlink_box){low, {low.x + random_below(&state, 4), low.y + 2}};
    }
    rlink_builder *builder;
    rlink_region *region;
    rlink_builder_create(context, &builder);
    rlink_add_shape(context, builder, &(rlink_shape){4, ring, 1, .ring_sizes = &size},
                    RLINK_FREE_SPACE);
    rlink_add_boxes(context, builder, boxes, BOXES, RLINK_OBSTACLE);
    rlink_set_build_auto_rotation(context, builder, true);
    rlink_set_build_snap(context, builder, 0.0015);
    rlink_set_build_clearance(context, builder, 0.5);
    rlink_set_build_raster(context, builder, raster);
    rlink_build_region(context, builder, &region);
    double area = region ? rlink_describe(region)->area : -1;
    rlink_region_free(region);
    rlink_builder_free(builder);
    return area;
}

int main(void) {
    int differences = 0;
    for (int halves = 0; halves < 2; halves++) {
        double expected = area_of_room(context_for(0), halves / 2.0);
        FOR_EACH_SETUP(s) {
            if (expected < 0 || area_of_room(context_for(s), halves / 2.0) != expected)
                differences += fprintf(stderr, "the area differs on %s\n", setups[s].name) > 0;
        }
    }
    return differences;
}
