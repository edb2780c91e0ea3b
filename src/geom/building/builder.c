// The public calls that fill a builder.
#include "geom/building/builder.h"

#include "geom/region.h"
#include "geom/shape.h"

rlink_status rlink_builder_create(rlink_context *context, rlink_builder **builder) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, builder);
        rlink_builder *made = KEPT(context, rlink_builder, 1);
        *made = (rlink_builder){0};
        *builder = claim(context, made);
    }
    return finish(&call);
}

void rlink_builder_free(rlink_builder *builder) {
    for (addition *next, *added = builder ? builder->first : NULL; added; added = next) {
        next = added->next;
        release_result(added);
    }
    release_result(builder);
}

static const addition *append(rlink_context *context, rlink_builder *builder, addition given) {
    REQUIRE(context, builder);
    addition *added = KEPT(context, addition, 1);
    *added = given;
    *(builder->last ? &builder->last->next : &builder->first) = claim(context, added);
    builder->last = added;
    builder->has_obstacles |= given.layer == OBSTACLES || given.layer == WALLS;
    return added;
}

static layer layer_of(rlink_context *context, rlink_role role) {
    if (role != RLINK_FREE_SPACE && role != RLINK_OBSTACLE)
        fail(context, RLINK_INVALID_ARGUMENT, "there is no role %d", (int)role);
    return (layer)role;
}

rlink_status rlink_add_shape(rlink_context *context, rlink_builder *builder,
                             const rlink_shape *shape, rlink_role role) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, shape);
        addition given = {.layer = layer_of(context, role),
                          .count = shape->cells ? 0 : shape->ring_count,
                          .shape = *shape};
        if (shape->cells && role == RLINK_OBSTACLE) {
            given = (addition){.layer = OBSTACLES, .mask = *shape};
            given.boxes = blocked_boxes(context, shape, &given.count);
        }
        const addition *added = append(context, builder, given);
        if (role == RLINK_FREE_SPACE) {
            builder->shape_count++;
            builder->shape = &added->shape;
            builder->grid = shape->cells ? &added->shape : builder->grid;
        }
    }
    return finish(&call);
}

rlink_status rlink_add_region(rlink_context *context, rlink_builder *builder,
                              const rlink_region *region) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, builder);
        REQUIRE(context, region);
        if (builder->region)
            fail(context, RLINK_UNSUPPORTED, "a region cannot be merged with other free space");
        builder->region = region;
    }
    return finish(&call);
}

rlink_status rlink_add_boxes(rlink_context *context, rlink_builder *builder, const rlink_box *boxes,
                             size_t count, rlink_role role) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_ARRAY(context, boxes, count);
        require_at_most(context, count, RLINK_MAX_VERTICES / 4, "boxes");
        append(context, builder,
               (addition){.layer = layer_of(context, role), .count = count, .boxes = boxes});
        builder->has_free_boxes |= role == RLINK_FREE_SPACE;
    }
    return finish(&call);
}

rlink_status rlink_add_walls(rlink_context *context, rlink_builder *builder,
                             const rlink_segment *walls, size_t count) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, builder);
        REQUIRE_ARRAY(context, walls, count);
        require_at_most(context, count, RLINK_MAX_VERTICES / 4, "walls");
        if (count > 0)
            append(context, builder, (addition){.layer = WALLS, .count = count, .walls = walls});
    }
    return finish(&call);
}

rlink_status rlink_add_ends(rlink_context *context, rlink_builder *builder, const rlink_point *ends,
                            size_t count) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_ARRAY(context, ends, count);
        require_at_most(context, count, SIZE_MAX / sizeof *ends, "ends");
        append(context, builder, (addition){.layer = ENDS, .count = count, .ends = ends});
    }
    return finish(&call);
}

static double finite_number(rlink_context *context, double value, const char *name) {
    if (!isfinite(value))
        fail(context, RLINK_INVALID_ARGUMENT, "%s is not a finite number", name);
    return value;
}

static double length(rlink_context *context, double value, const char *name) {
    if (finite_number(context, value, name) < 0)
        fail(context, RLINK_INVALID_ARGUMENT, "%s of %s is negative", name,
             spell_number(value).text);
    return fabs(value);
}

static rlink_point finite_point(rlink_context *context, rlink_point point, const char *name) {
    return (rlink_point){finite_number(context, point.x, name),
                         finite_number(context, point.y, name)};
}

rlink_status rlink_set_build_frame(rlink_context *context, rlink_builder *builder,
                                   const rlink_box *frame) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, builder);
        if (frame) {
            rlink_point low = finite_point(context, frame->low, "a coordinate of the frame");
            rlink_point high = finite_point(context, frame->high, "a coordinate of the frame");
            if (low.x == high.x || low.y == high.y)
                fail(context, RLINK_INVALID_ARGUMENT, "the frame from %s to %s has no area",
                     spell_point(low).text, spell_point(high).text);
            builder->frame = *frame;
        }
        builder->has_frame = frame != NULL;
    }
    return finish(&call);
}

rlink_status rlink_set_build_merge(rlink_context *context, rlink_builder *builder, bool merge) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, builder);
        builder->merges = merge;
    }
    return finish(&call);
}

rlink_status rlink_set_build_clearance(rlink_context *context, rlink_builder *builder,
                                       double clearance) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, builder);
        builder->clearance = length(context, clearance, "the clearance");
    }
    return finish(&call);
}

rlink_status rlink_set_build_margin(rlink_context *context, rlink_builder *builder, double margin) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, builder);
        builder->margin = length(context, margin, "the margin");
    }
    return finish(&call);
}

rlink_status rlink_set_build_snap(rlink_context *context, rlink_builder *builder,
                                  double tolerance) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, builder);
        builder->snap = length(context, tolerance, "the snapping tolerance");
    }
    return finish(&call);
}

rlink_status rlink_set_build_rotation(rlink_context *context, rlink_builder *builder,
                                      double degrees) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, builder);
        builder->degrees = finite_number(context, degrees, "the rotation");
    }
    return finish(&call);
}

rlink_status rlink_set_build_auto_rotation(rlink_context *context, rlink_builder *builder,
                                           bool find) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, builder);
        builder->finds_rotation = find;
    }
    return finish(&call);
}

rlink_status rlink_set_build_grid_turn(rlink_context *context, rlink_builder *builder,
                                       rlink_point pivot, double degrees) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, builder);
        finite_point(context, pivot, "a coordinate of the pivot");
        builder->grid_degrees = finite_number(context, degrees, "the grid's turn");
        builder->grid_pivot = pivot;
    }
    return finish(&call);
}

rlink_status rlink_set_build_raster(rlink_context *context, rlink_builder *builder, double size) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, builder);
        builder->raster = length(context, size, "the raster size");
    }
    return finish(&call);
}

rlink_status rlink_set_build_lazy(rlink_context *context, rlink_builder *builder, bool lazy) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, builder);
        builder->is_lazy = lazy;
    }
    return finish(&call);
}
