// Preparing a region: validation, and the horizontal and vertical maps.
#include "geom/prepare/steps.h"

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
