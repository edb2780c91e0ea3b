#include "rlink/simple/windows.h"

#include "prim/tree.h"

// Numbering

static uint32_t source_window(stretch part, bool faces_high) { return 2 * part + faces_high; }

static uint32_t window_into(const window_layout *layout, int axis, uint32_t entered) {
    return SOURCE_WINDOWS + (axis == HORIZONTAL ? 0 : layout->tours[HORIZONTAL].map->slab_count) +
           entered;
}

static uint32_t slab_entered(const window_layout *layout, uint32_t window) {
    return window - window_into(layout, !column_axis(layout, window), 0);
}

// Of two slabs that cross, the one with the lower claim owns what they share.
static uint32_t claim_of(const window_layout *layout, int axis, uint32_t index) {
    return 2 * layout->forest.links[axis][index] + (axis == layout->forest.source.axis);
}

static bool crosses_source_chord(const window_layout *layout, int axis, uint32_t index) {
    return axis != layout->forest.source.axis && layout->forest.links[axis][index] <= 2;
}

// The slabs that cross a stretch of the source's chord.
static crossing_path path_over(const window_layout *layout, stretch part) {
    const source_place *source = &layout->forest.source;
    crossing_path whole =
        crossings_of(layout->forest.region, source->axis, source->low.slab[source->axis]);
    uint32_t low = source->low.slab[!source->axis], high = source->high.slab[!source->axis];
    return part == BEFORE_SOURCE ? (crossing_path){whole.low, low}
           : part == ON_SOURCE   ? (crossing_path){low, high}
                                 : (crossing_path){high, whole.high};
}

static bool is_over(const window_layout *layout, stretch part, uint32_t index) {
    const source_place *source = &layout->forest.source;
    int across = !source->axis;
    const slab *own = &layout->tours[across].map->slabs[index];
    return part == BEFORE_SOURCE ? own->begin < source->low.gap[across]
           : part == ON_SOURCE   ? layout->forest.links[across][index] == 1
                                 : own->end >= source->high.gap[across];
}

// How far a slab of `axis` lies after `top` along a crossing path, modulo 2^32.
static uint32_t offset_from(const window_layout *layout, int axis, uint32_t top, uint32_t index) {
    const slab *slabs = layout->tours[axis].map->slabs;
    uint32_t descent = layout->depths[axis][index] - layout->depths[axis][top];
    return slabs[index].begin > slabs[top].begin ? descent : 0 - descent;
}

static uint32_t source_slot(const window_layout *layout, stretch part, bool faces_high,
                            uint32_t index) {
    int across = !layout->forest.source.axis;
    uint32_t top = layout->tours[across].root;
    return layout->first_slot[source_window(part, faces_high)] +
           offset_from(layout, across, top, index) -
           offset_from(layout, across, top, path_over(layout, part).low);
}

// The window of the column of a slab whose wall runs along `at_wall`, which loses to it.
static uint32_t window_under(const window_layout *layout, int axis, uint32_t index,
                             uint32_t at_wall) {
    // Links differ by at most 2 among the slabs that cross one, so it is one of the last two.
    uint32_t entered = layout->entries[!axis][at_wall];
    uint32_t behind = layout->parents[!axis][entered];
    if (claim_of(layout, !axis, behind) > claim_of(layout, axis, index))
        entered = layout->entries[!axis][behind];
    return window_into(layout, !axis, entered);
}

static uint32_t slot_in(const window_layout *layout, uint32_t window, uint32_t index) {
    int axis = column_axis(layout, window);
    uint32_t entered = slab_entered(layout, window);
    uint32_t top = layout->forest.nearest[!axis][entered];
    uint32_t first = crossings_of(layout->forest.region, !axis, entered).low;
    return layout->first_slot[window] + (layout->depths[axis][first] - layout->depths[axis][top]) +
           offset_from(layout, axis, top, index);
}

// Laying out

typedef struct axis_job {
    window_layout *layout;
    int axis;
    uint32_t *equal_parents;
} axis_job;

static bool is_entered_by_window(const window_layout *layout, int axis, uint32_t index) {
    uint32_t parent = layout->parents[axis][index];
    return parent != RLINK_NONE &&
           layout->forest.links[axis][parent] < layout->forest.links[axis][index];
}

static size_t cut_at_windows(void *env, block part) {
    const axis_job *job = env;
    for (uint32_t index = (uint32_t)part.begin; index < part.end; index++)
        job->equal_parents[index] = is_entered_by_window(job->layout, job->axis, index)
                                        ? RLINK_NONE
                                        : job->layout->parents[job->axis][index];
    return block_size(part);
}

static void study_tree(rlink_context *context, window_layout *layout, int axis) {
    const link_forest *forest = &layout->forest;
    size_t count = forest->region->maps[axis].slab_count;
    uint32_t *parents = SCRATCH(context, uint32_t, count);
    uint32_t *depths = SCRATCH(context, uint32_t, count);
    uint32_t *entries = SCRATCH(context, uint32_t, count);
    layout->tours[axis] = root_tour(forest->region, axis, forest->source.low.slab[axis]);
    layout->parents[axis] = parents;
    layout->depths[axis] = depths;
    layout->entries[axis] = entries;
    find_tree_parents(context, &layout->tours[axis], parents);
    forest_depths(context, parents, count, depths);

    scratch_mark mark = scratch_begin(context);
    axis_job job = {layout, axis, SCRATCH(context, uint32_t, count)};
    parallel_for(context, count, cut_at_windows, &job);
    forest_roots(context, job.equal_parents, count, entries);
    scratch_end(context, mark);
}

static size_t count_slots(void *env, block part) {
    const axis_job *job = env;
    const window_layout *layout = job->layout;
    const uint32_t *depths = layout->depths[!job->axis];
    uint32_t *counts = layout->first_slot + window_into(layout, job->axis, 0);
    for (uint32_t index = (uint32_t)part.begin; index < part.end; index++) {
        counts[index] = 0;
        if (is_entered_by_window(layout, job->axis, index)) {
            crossing_path path = crossings_of(layout->forest.region, job->axis, index);
            uint32_t top = layout->forest.nearest[job->axis][index];
            counts[index] = depths[path.low] + depths[path.high] - 2 * depths[top] + 1;
        }
    }
    return block_size(part);
}

// A slab crosses at most four windows, so the slots are O(n).
static void allot_slots(rlink_context *context, window_layout *layout) {
    layout->window_count = window_into(layout, VERTICAL, layout->tours[VERTICAL].map->slab_count);
    layout->first_slot = SCRATCH(context, uint32_t, layout->window_count + 1);
    int across = !layout->forest.source.axis;
    for (uint32_t window = 0; window < SOURCE_WINDOWS; window++) {
        crossing_path path = path_over(layout, (stretch)(window / 2));
        uint32_t top = layout->tours[across].root;
        layout->first_slot[window] = offset_from(layout, across, top, path.high) -
                                     offset_from(layout, across, top, path.low) + 1;
    }
    count_steps(context, SOURCE_WINDOWS);
    for (int axis = 0; axis < 2; axis++)
        parallel_for(context, layout->tours[axis].map->slab_count, count_slots,
                     &(axis_job){.layout = layout, .axis = axis});
    layout->slot_count = exclusive_sums(context, layout->first_slot, layout->window_count);
    layout->first_slot[layout->window_count] = layout->slot_count;
}

static void place_on_source_chord(const window_layout *layout, uint32_t index) {
    for (uint32_t window = 0; window < SOURCE_WINDOWS; window++) {
        stretch part = (stretch)(window / 2);
        if (is_over(layout, part, index))
            layout->slots[source_slot(layout, part, window % 2, index)] = (slot){window, index};
    }
}

static void place_at_wall(const window_layout *layout, int axis, uint32_t index, uint32_t at_wall) {
    if (claim_of(layout, axis, index) < claim_of(layout, !axis, at_wall)) {
        uint32_t window = window_under(layout, axis, index, at_wall);
        layout->slots[slot_in(layout, window, index)] = (slot){window, index};
    }
}

static size_t place_columns(void *env, block part) {
    const axis_job *job = env;
    const window_layout *layout = job->layout;
    for (uint32_t index = (uint32_t)part.begin; index < part.end; index++) {
        if (crosses_source_chord(layout, job->axis, index)) {
            place_on_source_chord(layout, index);
        } else if (index != layout->tours[job->axis].root) {
            crossing_path path = crossings_of(layout->forest.region, job->axis, index);
            place_at_wall(layout, job->axis, index, path.low);
            place_at_wall(layout, job->axis, index, path.high);
        }
    }
    return block_size(part);
}

static size_t clear_slots(void *env, block part) {
    slot *slots = env;
    for (size_t index = part.begin; index < part.end; index++)
        slots[index] = (slot){RLINK_NONE, RLINK_NONE};
    return block_size(part);
}

window_layout lay_out_windows(rlink_context *context, const rlink_region *region,
                              source_place source) {
    window_layout layout = {.forest = scratch_link_forest(context, region, source)};
    for (int axis = 0; axis < 2; axis++)
        study_tree(context, &layout, axis);
    allot_slots(context, &layout);
    layout.slots = SCRATCH(context, slot, layout.slot_count);
    parallel_for(context, layout.slot_count, clear_slots, layout.slots);
    for (int axis = 0; axis < 2; axis++)
        parallel_for_heavy(context, region->maps[axis].slab_count, 8, place_columns,
                           &(axis_job){.layout = &layout, .axis = axis});
    return layout;
}

// Reading

static column clip_to_stretch(const source_place *source, stretch part, column whole) {
    double low = level_of(source->low.point, !source->axis);
    double high = level_of(source->high.point, !source->axis);
    double from = part == ON_SOURCE ? low : part == AFTER_SOURCE ? high : whole.from;
    double to = part == ON_SOURCE ? high : part == BEFORE_SOURCE ? low : whole.to;
    whole.from = from > whole.from ? from : whole.from;
    whole.to = to < whole.to ? to : whole.to;
    return whole;
}

column column_in(const window_layout *layout, slot held) {
    int axis = column_axis(layout, held.window);
    const double *along = layout->tours[axis].map->coordinate;
    const double *levels = layout->tours[!axis].map->coordinate;
    slab own = layout->tours[axis].map->slabs[held.slab];
    column whole = {.from = along[own.begin], .to = along[own.end]};
    if (held.window < SOURCE_WINDOWS) {
        const source_place *source = &layout->forest.source;
        whole.base = level_of(source->low.point, source->axis);
        whole.top = levels[held.window % 2 ? own.high : own.low];
        return clip_to_stretch(source, (stretch)(held.window / 2), whole);
    }
    const slab_tree *tour = &layout->tours[!axis];
    uint32_t entered = slab_entered(layout, held.window);
    whole.base = levels[entry_rank(tour, entered)];
    whole.top = levels[is_entered_at_begin(tour, entered) ? own.high : own.low];
    return whole;
}

uint32_t links_of_column(const window_layout *layout, slot held) {
    if (held.window < SOURCE_WINDOWS)
        return held.window / 2 == ON_SOURCE ? 1 : 2;
    return layout->forest.links[column_axis(layout, held.window)][held.slab];
}

// An end of the source may split a slab that crosses its chord. This is the part at one side.
static stretch stretch_at_side(const window_layout *layout, uint32_t index, bool at_end) {
    const source_place *source = &layout->forest.source;
    int across = !source->axis;
    const slab_map *map = layout->tours[across].map;
    if (!is_over(layout, ON_SOURCE, index))
        return is_over(layout, BEFORE_SOURCE, index) ? BEFORE_SOURCE : AFTER_SOURCE;
    if (at_end && map->coordinate[map->slabs[index].end] > level_of(source->high.point, across))
        return AFTER_SOURCE;
    if (!at_end && map->coordinate[map->slabs[index].begin] < level_of(source->low.point, across))
        return BEFORE_SOURCE;
    return ON_SOURCE;
}

static uint32_t slot_behind_source_window(const window_layout *layout, uint32_t window) {
    bool faces_high = window % 2;
    stretch part = (stretch)(window / 2);
    uint32_t source = source_window(ON_SOURCE, part == ON_SOURCE ? !faces_high : faces_high);
    return part == AFTER_SOURCE ? layout->first_slot[source + 1] - 1 : layout->first_slot[source];
}

uint32_t slot_behind(const window_layout *layout, slot held) {
    if (held.window < SOURCE_WINDOWS)
        return slot_behind_source_window(layout, held.window);
    int axis = !column_axis(layout, held.window);
    uint32_t entered = slab_entered(layout, held.window), behind = layout->parents[axis][entered];

    // The two columns of the slab behind lie to either side of the slab that it is reached from.
    const slab *crossing = layout->tours[!axis].map->slabs;
    bool is_high = crossing[held.slab].begin > crossing[layout->forest.nearest[axis][behind]].begin;
    if (crosses_source_chord(layout, axis, behind)) {
        bool at_end = is_entered_at_begin(&layout->tours[axis], entered);
        return source_slot(layout, stretch_at_side(layout, behind, at_end), is_high, behind);
    }
    crossing_path path = crossings_of(layout->forest.region, axis, behind);
    uint32_t window = window_under(layout, axis, behind, is_high ? path.high : path.low);
    return slot_in(layout, window, behind);
}
