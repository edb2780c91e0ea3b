// The public calls that prepare rings, a polygon or a shape.
#include "geom/prepare.h"
#include "geom/shape.h"

static rlink_status prepare_rings(rlink_context *context, const ring_input *input,
                                  rlink_region **region) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, region);
        require_pointer(context, input->x || input->ring_count == 0, "x");
        require_pointer(context, input->y || input->ring_count == 0, "y");
        require_pointer(context, input->ring_sizes || input->ring_count == 0, "ring_sizes");
        if (input->stride == 0)
            fail(context, RLINK_INVALID_ARGUMENT, "the stride is 0; for plain arrays it is 1");
        begin_phase(context, "prepare");
        rlink_region *prepared = prepare_region(context, input);
        end_phase(context);
        *region = claim(context, prepared);
    }
    return finish(&call);
}

rlink_status rlink_prepare_rings(rlink_context *context, const double *x, const double *y,
                                 size_t stride, const size_t *ring_sizes, const bool *is_hole,
                                 size_t ring_count, rlink_region **region) {
    return prepare_rings(context,
                         &(ring_input){x, y, stride, ring_sizes, is_hole, .ring_count = ring_count},
                         region);
}

rlink_status rlink_prepare_polygon(rlink_context *context, const rlink_point *vertices,
                                   size_t count, rlink_region **region) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, region);
        REQUIRE_ARRAY(context, vertices, count);
        ring_input input =
            rings_of_shape(&(rlink_shape){count, vertices, count > 0, .ring_sizes = &count}, false);
        pass_on(context, prepare_rings(context, &input, region));
    }
    return finish(&call);
}

rlink_status prepare_shape(rlink_context *context, const rlink_shape *shape, bool may_be_lazy,
                           rlink_region **region) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, region);
        REQUIRE(context, shape);
        if (shape->cells) {
            pass_on(context, rlink_prepare_grid(context, shape->cells, shape->width, shape->height,
                                                shape->width, shape->origin, shape->step, region));
        } else {
            require_whole_rings(context, shape);
            ring_input input = rings_of_shape(shape, may_be_lazy);
            pass_on(context, prepare_rings(context, &input, region));
        }
    }
    return finish(&call);
}

rlink_status rlink_prepare_shape(rlink_context *context, const rlink_shape *shape,
                                 rlink_region **region) {
    return prepare_shape(context, shape, false, region);
}
