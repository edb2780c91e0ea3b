// The frame of an open plane.
#include "geom/building/derived.h"
#include "geom/decimals.h"

static rlink_box hold_points(rlink_context *context, rlink_box box, const rlink_point *points,
                             size_t count, turn axes) {
    for (size_t i = 0; i < count; i++) {
        notice_cancel(context, i);
        rlink_point point = turn_back(axes, points[i]);
        // No frame could hold such an end, and the route will say so.
        if (isfinite(point.x) && isfinite(point.y))
            box = box_around(box, (rlink_box){point, point});
    }
    count_steps(context, count);
    return box;
}

// A route gains nothing by going further out than the box round its ends and the obstacles with
// their clearance. The frame has a clearance of its own, and a raster loses cells to both.
static rlink_box with_margin(const rlink_builder *builder, rlink_box box) {
    double needed = 2 * builder->clearance + 4 * builder->raster + builder->margin;
    double extent = fmax(box.high.x - box.low.x, box.high.y - box.low.y);
    double spare = fmax(fmax(extent, needed) / 16, scale_of(box) * 0x1p-40);
    spare = spare > 0 ? spare : 1;
    double near = needed + spare, far = near + spare;
    return (rlink_box){{shortest_between(box.low.x - far, box.low.x - near),
                        shortest_between(box.low.y - far, box.low.y - near)},
                       {shortest_between(box.high.x + near, box.high.x + far),
                        shortest_between(box.high.y + near, box.high.y + far)}};
}

static rlink_box frame_of(rlink_context *context, const drawing *plan, turn axes) {
    const rlink_builder *builder = plan->builder;
    size_t first = first_vertex_of(plan, OBSTACLES);
    rlink_box box = bounds_of(context, plan->points + first,
                              builder->has_frame ? 0 : plan->vertex_count - first);
    if (builder->has_frame) {
        rlink_point corners[4];
        write_corners(builder->frame, corners);
        return hold_points(context, box, corners, 4, axes);
    }
    for (const addition *added = builder->first; added; added = added->next)
        if (added->layer == ENDS)
            box = hold_points(context, box, added->ends, added->count, axes);
    if (box.low.x > box.high.x)
        fail(context, RLINK_INVALID_INPUT,
             "the region is empty: it has no free space, and nothing for a frame to hold");
    if (scale_of(box) + builder->clearance + builder->raster + builder->margin > DBL_MAX / 16)
        fail(context, RLINK_TOO_LARGE, "the coordinates are too large for a frame round them");
    return with_margin(builder, box);
}

void draw_frame(rlink_context *context, drawing *plan, build_record *record) {
    const rlink_builder *builder = plan->builder;
    rlink_box frame = frame_of(context, plan, record->axes);
    write_corners(frame, plan->points);
    record->has_default_frame = !builder->has_frame;
    record->inner_frame = widened(frame, -builder->clearance - 2 * builder->raster);
}

void require_room_in_frame(rlink_context *context, const rlink_region *region,
                           const rlink_point *points, size_t count, double distance,
                           const char *what) {
    if (!region->built || !region->built->has_default_frame || count == 0)
        return;
    rlink_box needed = widened(bounds_of(context, points, count), distance);
    rlink_box room = region->built->inner_frame;
    if (needed.low.x < room.low.x || needed.low.y < room.low.y || needed.high.x > room.high.x ||
        needed.high.y > room.high.y)
        fail(context, RLINK_UNSUPPORTED,
             "%s come near the frame of the open plane, which would then be a wall: build it with "
             "a greater `margin`, or with a `frame`",
             what);
}
