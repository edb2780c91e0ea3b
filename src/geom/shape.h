// Rings and grids that are not prepared. librlink-io uses these too.
#ifndef RLINK_GEOM_SHAPE_H
#define RLINK_GEOM_SHAPE_H

#include "prim/runtime.h"

#include <rlink/region.h>

#include <float.h>
#include <math.h>

// Fails unless every vertex is in one ring, and every ring has a vertex.
void require_whole_rings(rlink_context *context, const rlink_shape *shape)
    SHARED_WITH_IO(require_whole_rings);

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
