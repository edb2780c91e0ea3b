// Preparing a region: validation, and the horizontal and vertical maps.
#include "geom/prepare/steps.h"
#include "geom/shape.h"

#include <math.h>

// Any two edges that cross are one of each axis, so one sweep finds every fault. Convex corners
// that touch look like one too, and are rare enough to be sought only then.
static chords sweep_and_validate(rlink_context *context, draft *work) {
    scratch_mark mark = scratch_begin(context);
    chords found = sweep_chords(context, work, HORIZONTAL);
    if (found.first_crossing != RLINK_NONE) {
        scratch_end(context, mark);
        if (open_pinches(context, work))
            work->region->info.is_simple = false;
        found = sweep_chords(context, work, HORIZONTAL);
    }
    if (found.first_crossing != RLINK_NONE)
        refuse_crossing(context, work, found);
    if (found.first_misplaced != RLINK_NONE) {
        uint32_t wall = wall_at(ranked_ends(work, HORIZONTAL, found.first_misplaced), LOW);
        refuse_nesting(context, work, wall, wall);
    }
    return found;
}

static void build_map(rlink_context *context, draft *work, int axis) {
    scratch_mark mark = scratch_begin(context);
    begin_phase(context, "sweep");
    chords found =
        axis == HORIZONTAL ? sweep_and_validate(context, work) : sweep_chords(context, work, axis);
    end_phase(context);
    begin_phase(context, "slabs");
    double area = build_slabs(context, work, axis, found);
    rlink_region_info *info = &work->region->info;
    if (axis == HORIZONTAL)
        info->area = info->is_grid ? area * fabs(info->step.x * info->step.y) : area;
    end_phase(context);
    scratch_end(context, mark);
}

static rlink_box bounds_of(const rlink_region *region) {
    const double *x = region->maps[VERTICAL].coordinate, *y = region->maps[HORIZONTAL].coordinate;
    size_t last = region->edge_count - 1;
    // A grid's edges have moved in from its outline by half a step. Otherwise the step is 0.
    double dx = fabs(region->info.step.x) / 2, dy = fabs(region->info.step.y) / 2;
    return (rlink_box){{x[0] - dx, y[0] - dy}, {x[last] + dx, y[last] + dy}};
}

static rlink_region *new_region(rlink_context *context, const ring_input *input) {
    if (input->ring_count == 0)
        fail(context, RLINK_INVALID_INPUT, "the region is empty: it has no rings");
    require_at_most(context, input->ring_count, RLINK_MAX_VERTICES, "rings");
    const grid_frame *grid = input->grid;
    rlink_region *region = KEPT(context, rlink_region, 1);
    *region = (rlink_region){.info.is_simple = input->ring_count == 1 && !grid};
    if (grid)
        region->info = (rlink_region_info){.is_grid = true,
                                           .width = grid->width,
                                           .height = grid->height,
                                           .origin = grid->origin,
                                           .step = grid->step};
    return region;
}

rlink_region *prepare_region(rlink_context *context, const ring_input *input) {
    scratch_mark mark = scratch_begin(context);
    draft work = {.region = new_region(context, input)};

    begin_phase(context, "outline");
    trace_outline(context, input, &work);
    join_edges(context, &work);
    end_phase(context);

    begin_phase(context, "ranks");
    rank_edges(context, &work, HORIZONTAL);
    rank_edges(context, &work, VERTICAL);
    end_phase(context);

    rlink_region_info *info = &work.region->info;
    for (int axis = 0; axis < 2; axis++) {
        // The slabs of a simple polygon are one fewer than the edges of an axis.
        work.is_flat[axis] = SCRATCH(context, bool, info->is_simple ? work.region->edge_count : 0);
        build_map(context, &work, axis);
    }
    info->is_simple = info->is_simple && !has_reflex_pinch(context, &work);

    find_parts(context, &work);
    info->bounds = bounds_of(work.region);
    scratch_end(context, mark);
    return work.region;
}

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
