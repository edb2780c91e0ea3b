// The public calls that prepare rings, a polygon or a shape.
#include "geom/prepare.h"
#include "geom/shape.h"

rlink_status rlink_prepare_rings(rlink_context *context, const double *x, const double *y,
                                 size_t stride, const size_t *ring_sizes, const bool *is_hole,
                                 size_t ring_count, rlink_region **region) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, region);
        REQUIRE_ARRAY(context, x, ring_count);
        REQUIRE_ARRAY(context, y, ring_count);
        REQUIRE_ARRAY(context, ring_sizes, ring_count);
        if (stride == 0)
            fail(context, RLINK_INVALID_ARGUMENT, "the stride is 0; for plain arrays it is 1");
        begin_phase(context, "prepare");
        rlink_region *prepared = prepare_region(
            context, &(ring_input){x, y, stride, ring_sizes, is_hole, ring_count, NULL});
        end_phase(context);
        *region = claim(context, prepared);
    }
    return finish(&call);
}

static rlink_status prepare_points(rlink_context *context, const rlink_point *vertices,
                                   const size_t *ring_sizes, const bool *is_hole, size_t ring_count,
                                   rlink_region **region) {
    return rlink_prepare_rings(context, vertices ? &vertices->x : NULL,
                               vertices ? &vertices->y : NULL, 2, ring_sizes, is_hole, ring_count,
                               region);
}

rlink_status rlink_prepare_polygon(rlink_context *context, const rlink_point *vertices,
                                   size_t count, rlink_region **region) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, region);
        REQUIRE_ARRAY(context, vertices, count);
        pass_on(context, prepare_points(context, vertices, &count, NULL, count > 0, region));
    }
    return finish(&call);
}

rlink_status rlink_prepare_shape(rlink_context *context, const rlink_shape *shape,
                                 rlink_region **region) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, region);
        REQUIRE(context, shape);
        if (!shape->cells)
            require_whole_rings(context, shape);
        pass_on(context, shape->cells ? rlink_prepare_grid(context, shape->cells, shape->width,
                                                           shape->height, shape->width,
                                                           shape->origin, shape->step, region)
                                      : prepare_points(context, shape->vertices, shape->ring_sizes,
                                                       shape->is_hole, shape->ring_count, region));
    }
    return finish(&call);
}
