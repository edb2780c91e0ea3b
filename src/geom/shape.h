// Rings and grids that are not prepared. All is inline, so that librlink-io can use it too.
#ifndef RLINK_GEOM_SHAPE_H
#define RLINK_GEOM_SHAPE_H

#include "prim/runtime.h"

#include <rlink/region.h>

#include <float.h>
#include <math.h>

// Fails unless every vertex is in one ring, and every ring has a vertex.
static inline void require_whole_rings(rlink_context *context, const rlink_shape *shape) {
    REQUIRE_ARRAY(context, shape->vertices, shape->vertex_count);
    REQUIRE_ARRAY(context, shape->ring_sizes, shape->ring_count);
    size_t left = shape->vertex_count;
    for (size_t ring = 0; ring < shape->ring_count; left -= shape->ring_sizes[ring++]) {
        if (shape->ring_sizes[ring] == 0)
            fail(context, RLINK_INVALID_INPUT, "ring %zu has no vertices, and so no area", ring);
        if (shape->ring_sizes[ring] > left)
            fail(context, RLINK_INVALID_INPUT, "ring %zu runs past the last vertex", ring);
    }
    count_steps(context, shape->ring_count);
    if (left > 0)
        fail(context, RLINK_INVALID_INPUT, "the last %zu vertices are in no ring", left);
}

// Of no points, the unit square.
static inline rlink_box bounds_of_points(const rlink_point *points, size_t count) {
    rlink_box box = count ? (rlink_box){*points, *points} : (rlink_box){{0, 0}, {1, 1}};
    for (size_t i = 1; i < count; i++) {
        rlink_point point = points[i];
        box.low = (rlink_point){point.x < box.low.x ? point.x : box.low.x,
                                point.y < box.low.y ? point.y : box.low.y};
        box.high = (rlink_point){point.x > box.high.x ? point.x : box.high.x,
                                 point.y > box.high.y ? point.y : box.high.y};
    }
    return box;
}

// The center of the cell that holds `value`, along one axis of a grid. A border belongs to the cell
// with greater coordinates, even where rounding, as of a step of 0.05, puts a value just below it.
static inline double nearest_center(double value, double origin, double step) {
    double size = fabs(step), rounding = 4 * DBL_EPSILON * (fabs(value) + fabs(origin)) / size;
    double slack = rounding < 0x1p-20 ? rounding : 0x1p-20;
    return origin + floor((value - origin) / size + 0.5 + slack) * size;
}

#endif
