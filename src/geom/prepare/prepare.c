// Preparing a region: validation, and the horizontal and vertical maps.
#include "geom/prepare/steps.h"
#include "prim/array.h"
#include "prim/runtime/trace.h"

#include <math.h>

static void validate_chords(rlink_context *context, draft *work, chords *found);
static rlink_box bounds_of(const rlink_region *region);
static rlink_region *new_region(rlink_context *context, size_t ring_count, const grid_frame *grid);
static void complete_draft(rlink_context *context, draft *work, bool may_be_lazy);
static bool can_be_lazy(rlink_context *context, draft *work);
static void *kept_copy(rlink_context *context, const void *items, size_t count, size_t size);

rlink_region *prepare_region(rlink_context *context, const ring_input *input) {
    scratch_mark mark = scratch_begin(context);
    draft work = {.region = new_region(context, input->ring_count, NULL)};
    begin_phase(context, "outline");
    take_outline(context, input, &work);
    end_phase(context);
    complete_draft(context, &work, input->may_be_lazy);
    scratch_end(context, mark);
    return work.region;
}

rlink_region *prepare_edges(rlink_context *context, const edge_input *input) {
    scratch_mark mark = scratch_begin(context);
    size_t rings = input->ring_count;
    rlink_region *region = new_region(context, rings, input->grid);
    require_at_most(context, 2 * (size_t)input->edge_count, RLINK_MAX_VERTICES, "vertices");
    require_room_to_trace(context, 2 * (size_t)input->edge_count);
    region->edge_count = input->edge_count;
    region->ring_first_edge =
        kept_copy(context, input->ring_first_edge, rings + 1, sizeof(uint32_t));
    region->info.is_hole = kept_copy(context, input->is_hole, rings, sizeof(bool));
    draft work = {region, .is_trusted = true};
    for (int axis = 0; axis < 2; axis++)
        work.edges[axis] = (edge_list){.level = input->level[axis], .opens = input->opens[axis]};
    complete_draft(context, &work, false);
    scratch_end(context, mark);
    return region;
}

// All the steps after the edges' `level` and `opens` are known.
static void complete_draft(rlink_context *context, draft *work, bool may_be_lazy) {
    rlink_region_info *info = &work->region->info;
    begin_phase(context, "outline");
    info->hole_count = count_flags(context, (const uint8_t *)info->is_hole, info->ring_count);
    join_edges(context, work);
    end_phase(context);

    begin_phase(context, "ranks");
    rank_edges(context, work, HORIZONTAL);
    rank_edges(context, work, VERTICAL);
    end_phase(context);

    build_map(context, work, HORIZONTAL);
    work->region->is_lazy = may_be_lazy && can_be_lazy(context, work);
    if (!work->region->is_lazy) {
        build_map(context, work, VERTICAL);
        info->is_simple = info->is_simple && !has_reflex_pinch(context, work);
    }

    find_parts(context, work);
    info->bounds = bounds_of(work->region);
}

void build_map(rlink_context *context, draft *work, int axis) {
    rlink_region_info *info = &work->region->info;
    size_t count = work->region->edge_count;
    // An edge begins two slabs at most.
    work->is_flat[axis] = SCRATCH(context, bool, 2 * count);
    scratch_mark mark = scratch_begin(context);
    begin_phase(context, "sweep");
    // By Euler's formula, a shell has one slab fewer than edges, and a hole adds one more.
    size_t slabs = count + 2 * info->hole_count - info->ring_count;
    chords found = {.room = KEPT(context, slab, slabs),
                    .room_size = slabs,
                    .hits = SCRATCH(context, wall_hit, 2 * count),
                    .piece_count = KEPT(context, uint32_t, count + 1)};
    find_chords(context, work, axis, &found);
    if (axis == HORIZONTAL)
        validate_chords(context, work, &found);
    end_phase(context);
    begin_phase(context, "slabs");
    double area = build_slabs(context, work, axis, found);
    if (axis == HORIZONTAL)
        info->area = info->is_grid ? area * fabs(info->step.x * info->step.y) : area;
    end_phase(context);
    scratch_end(context, mark);
}

// Any two edges that cross are one of each axis, so one sweep finds every fault. Convex corners
// that touch look like one too, and are rare enough to be sought only then.
static void validate_chords(rlink_context *context, draft *work, chords *found) {
    if (found->first_crossing != RLINK_NONE && open_pinches(context, work)) {
        work->region->info.is_simple = false;
        find_chords(context, work, HORIZONTAL, found);
    }
    if (found->first_crossing == RLINK_NONE && found->first_misplaced == RLINK_NONE)
        return;
    if (work->is_trusted)
        fail(context, RLINK_INVALID_INPUT,
             "the outline that was built is not valid; please report this input");
    if (found->first_crossing != RLINK_NONE)
        refuse_crossing(context, work, *found);
    uint32_t wall = wall_at(ranked_ends(work, HORIZONTAL, found->first_misplaced), LOW);
    refuse_nesting(context, work, wall, wall);
}

static rlink_box bounds_of(const rlink_region *region) {
    const double *x = region->maps[VERTICAL].coordinate, *y = region->maps[HORIZONTAL].coordinate;
    size_t last = region->edge_count - 1;
    // A grid's edges have moved in from its outline by half a step. Otherwise the step is 0.
    double dx = fabs(region->info.step.x) / 2, dy = fabs(region->info.step.y) / 2;
    return (rlink_box){{x[0] - dx, y[0] - dy}, {x[last] + dx, y[last] + dy}};
}

static rlink_region *new_region(rlink_context *context, size_t ring_count, const grid_frame *grid) {
    if (ring_count == 0)
        fail(context, RLINK_INVALID_INPUT, "the region is empty: it has no rings");
    require_at_most(context, ring_count, RLINK_MAX_VERTICES, "rings");
    rlink_region *region = KEPT(context, rlink_region, 1);
    *region = (rlink_region){.info.is_simple = ring_count == 1 && !grid};
    if (grid)
        region->info = (rlink_region_info){.is_grid = true,
                                           .width = grid->width,
                                           .height = grid->height,
                                           .origin = grid->origin,
                                           .step = grid->step};
    region->info.ring_count = ring_count;
    return region;
}

// Only horizontal edges that touch can keep the vertical map from being that of a simple polygon.
// A small map is not worth putting off.
static bool can_be_lazy(rlink_context *context, draft *work) {
    enum { FEWEST_EDGES = 1 << 14 };
    return work->region->info.is_simple &&
           work->region->edge_count >= tuned_size(context, FEWEST_EDGES, 0) &&
           !has_touching_edges(context, work);
}

static void *kept_copy(rlink_context *context, const void *items, size_t count, size_t size) {
    void *copy = kept_array(context, count, size);
    copy_items(context, items, count, size, copy);
    return copy;
}
