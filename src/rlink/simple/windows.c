#include "rlink/simple/windows.h"

enum { PLACING_BATCH = 256 };

// Numbering

static uint32_t source_window(stretch part, bool faces_high) { return 2 * part + faces_high; }

static uint32_t window_into(const window_layout *layout, int axis, uint32_t entered) {
    return SOURCE_WINDOWS +
           (axis == HORIZONTAL ? 0 : layout->maps[HORIZONTAL].tour.map->slab_count) + entered;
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
    crossing_path whole = layout->maps[source->axis].crossings[source->low.slab[source->axis]];
    uint32_t low = source->low.slab[!source->axis], high = source->high.slab[!source->axis];
    return part == BEFORE_SOURCE ? (crossing_path){whole.low, low}
           : part == ON_SOURCE   ? (crossing_path){low, high}
                                 : (crossing_path){high, whole.high};
}

static bool is_over(const window_layout *layout, stretch part, uint32_t index) {
    const source_place *source = &layout->forest.source;
    int across = !source->axis;
    const slab *own = &layout->maps[across].tour.map->slabs[index];
    return part == BEFORE_SOURCE ? own->begin < source->low.gap[across]
           : part == ON_SOURCE   ? layout->forest.links[across][index] == 1
                                 : own->end >= source->high.gap[across];
}

// How far a slab of `axis` lies after `top` along a crossing path, modulo 2^32.
static uint32_t offset_from(const window_layout *layout, int axis, uint32_t top, uint32_t index) {
    const slab *slabs = layout->maps[axis].tour.map->slabs;
    uint32_t descent = layout->maps[axis].depths[index] - layout->maps[axis].depths[top];
    return choose(slabs[index].begin > slabs[top].begin, descent, 0 - descent);
}

static uint32_t source_slot(const window_layout *layout, stretch part, bool faces_high,
                            uint32_t index) {
    int across = !layout->forest.source.axis;
    uint32_t top = layout->maps[across].tour.root;
    return layout->first_slot[source_window(part, faces_high)] +
           offset_from(layout, across, top, index) -
           offset_from(layout, across, top, path_over(layout, part).low);
}

// The slot for the column of a slab whose wall runs along `at_wall`, which loses to it.
static uint32_t place_column(const window_layout *layout, int axis, uint32_t index,
                             uint32_t at_wall) {
    // Links differ by at most 2 among the slabs that cross one, so the window is one of the last
    // two.
    const slab_facts *other = &layout->maps[!axis];
    uint32_t entered = other->entries[at_wall], behind = other->parents[entered];
    if (claim_of(layout, !axis, behind) > claim_of(layout, axis, index))
        entered = other->entries[behind];

    const uint32_t *depths = layout->maps[axis].depths;
    uint32_t window = window_into(layout, !axis, entered);
    uint32_t top = layout->forest.nearest[!axis][entered];
    uint32_t position = layout->first_slot[window] + depths[other->crossings[entered].low] -
                        depths[top] + offset_from(layout, axis, top, index);
    layout->slots[position] = (slot){window, index};
    return position;
}

// Laying out

typedef struct axis_job {
    window_layout *layout;
    int axis;
} axis_job;

static bool is_entered_by_window(const window_layout *layout, int axis, uint32_t index) {
    uint32_t parent = layout->maps[axis].parents[index];
    return parent != RLINK_NONE &&
           layout->forest.links[axis][parent] < layout->forest.links[axis][index];
}

static size_t look_up_ranks(void *env, block part) {
    const axis_job *job = env;
    const slab_facts facts = job->layout->maps[job->axis];
    const slab_map own = *facts.tour.map;
    for (size_t index = part.begin; index < part.end; index++)
        facts.extents[index] = (rlink_interval){own.coordinate[own.slabs[index].begin],
                                                own.coordinate[own.slabs[index].end]};
    gather_crossings(job->layout->forest.region, job->axis, part.begin, block_size(part),
                     facts.crossings + part.begin);
    return block_size(part);
}

static void study_map(rlink_context *context, window_layout *layout, int axis) {
    const link_forest *forest = &layout->forest;
    size_t count = forest->region->maps[axis].slab_count;
    slab_facts *facts = &layout->maps[axis];
    facts->tour = root_tour(forest->region, axis, forest->source.low.slab[axis]);
    facts->parents = SCRATCH(context, uint32_t, count);
    facts->depths = SCRATCH(context, uint32_t, count);
    facts->entries = SCRATCH(context, uint32_t, count);
    facts->crossings = SCRATCH(context, crossing_path, count);
    facts->extents = SCRATCH(context, rlink_interval, count);
    facts->wall_slots = SCRATCH(context, uint32_t, 2 * count);
    find_tree_parents(context, &facts->tour, facts->parents);
    find_tree_depths(context, &facts->tour, facts->parents, facts->depths);
    find_highest_equals(context, &facts->tour, facts->parents, forest->links[axis], facts->entries);
    parallel_for(context, count, look_up_ranks, &(axis_job){layout, axis});
}

static size_t count_slots(void *env, block part) {
    const axis_job *job = env;
    const window_layout *layout = job->layout;
    const uint32_t *depths = layout->maps[!job->axis].depths;
    uint32_t *counts = layout->first_slot + window_into(layout, job->axis, 0);
    for (uint32_t index = (uint32_t)part.begin; index < part.end; index++) {
        crossing_path path = layout->maps[job->axis].crossings[index];
        uint32_t top = layout->forest.nearest[job->axis][index];
        counts[index] = choose(is_entered_by_window(layout, job->axis, index),
                               depths[path.low] + depths[path.high] - 2 * depths[top] + 1, 0);
    }
    return block_size(part);
}

// A slab crosses at most four windows, so the slots are O(n).
static void allot_slots(rlink_context *context, window_layout *layout) {
    layout->window_count =
        window_into(layout, VERTICAL, layout->maps[VERTICAL].tour.map->slab_count);
    layout->first_slot = SCRATCH(context, uint32_t, layout->window_count + 1);
    int across = !layout->forest.source.axis;
    for (uint32_t window = 0; window < SOURCE_WINDOWS; window++) {
        crossing_path path = path_over(layout, (stretch)(window / 2));
        uint32_t top = layout->maps[across].tour.root;
        layout->first_slot[window] = offset_from(layout, across, top, path.high) -
                                     offset_from(layout, across, top, path.low) + 1;
    }
    count_steps(context, SOURCE_WINDOWS);
    for (int axis = 0; axis < 2; axis++)
        parallel_for(context, layout->maps[axis].tour.map->slab_count, count_slots,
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

// A wall of a slab, as 2 * slab + 1 if it is the high one.
static uint32_t slab_along(const slab_facts *facts, uint32_t wall) {
    crossing_path path = facts->crossings[wall / 2];
    return choose(wall % 2, path.high, path.low);
}

// Which walls have columns is as good as random, so they are listed first, without a branch.
static void place_batch(const window_layout *layout, int axis, uint32_t first, uint32_t end) {
    const slab_facts *facts = &layout->maps[axis];
    uint32_t walls[2 * PLACING_BATCH] = {0};
    size_t count = 0;
    for (uint32_t index = first; index < end; index++) {
        if (crosses_source_chord(layout, axis, index)) {
            place_on_source_chord(layout, index);
        } else if (index != facts->tour.root) {
            for (uint32_t wall = 2 * index; wall < 2 * index + 2; wall++) {
                walls[count] = wall;
                count += claim_of(layout, axis, index) <
                         claim_of(layout, !axis, slab_along(facts, wall));
            }
        }
    }
    for (size_t i = 0; i < count; i++)
        facts->wall_slots[walls[i]] =
            place_column(layout, axis, walls[i] / 2, slab_along(facts, walls[i]));
}

static size_t place_columns(void *env, block part) {
    const axis_job *job = env;
    const window_layout layout = *job->layout;
    for (size_t first = part.begin; first < part.end; first += PLACING_BATCH)
        place_batch(&layout, job->axis, (uint32_t)first,
                    (uint32_t)(first + batch_size(part, first, PLACING_BATCH)));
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
    window_layout layout = {.forest = grow_forest(context, region, source, scratch_array)};
    for (int axis = 0; axis < 2; axis++)
        study_map(context, &layout, axis);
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

static double chord_level(const slab_facts *facts, uint32_t index, bool at_end) {
    const rlink_interval *extent = &facts->extents[index];
    return *(at_end ? &extent->high : &extent->low);
}

column column_in(const window_layout *layout, slot held) {
    int axis = column_axis(layout, held.window);
    const slab_facts *own = &layout->maps[axis], *other = &layout->maps[!axis];
    column whole = {.from = own->extents[held.slab].low, .to = own->extents[held.slab].high};
    if (held.window < SOURCE_WINDOWS) {
        const source_place *source = &layout->forest.source;
        bool faces_high = held.window % 2;
        whole.base = level_of(source->low.point, source->axis);
        whole.top = chord_level(other, slab_along(own, 2 * held.slab + faces_high), faces_high);
        return clip_to_stretch(source, (stretch)(held.window / 2), whole);
    }
    uint32_t entered = slab_entered(layout, held.window);
    bool faces_high = is_entered_at_begin(&other->tour, entered);
    whole.base = chord_level(other, entered, !faces_high);
    whole.top = chord_level(other, slab_along(own, 2 * held.slab + faces_high), faces_high);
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
    rlink_interval extent = layout->maps[across].extents[index];
    if (!is_over(layout, ON_SOURCE, index))
        return is_over(layout, BEFORE_SOURCE, index) ? BEFORE_SOURCE : AFTER_SOURCE;
    if (at_end && extent.high > level_of(source->high.point, across))
        return AFTER_SOURCE;
    if (!at_end && extent.low < level_of(source->low.point, across))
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
    uint32_t entered = slab_entered(layout, held.window),
             behind = layout->maps[axis].parents[entered];

    // The two columns of the slab behind lie to either side of the slab that it is reached from.
    const slab *crossing = layout->maps[!axis].tour.map->slabs;
    bool is_high = crossing[held.slab].begin > crossing[layout->forest.nearest[axis][behind]].begin;
    if (crosses_source_chord(layout, axis, behind)) {
        bool at_end = is_entered_at_begin(&layout->maps[axis].tour, entered);
        return source_slot(layout, stretch_at_side(layout, behind, at_end), is_high, behind);
    }
    return layout->maps[axis].wall_slots[2 * behind + is_high];
}
