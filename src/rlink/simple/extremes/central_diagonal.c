// A central diagonal (Lingas, Maheshwari and Sack, Theorem 8.1): of the chords whose covering radii
// differ least, one whose larger radius is least.
//
// A slab's radius on one side exceeds k just if some ball of radius k lies wholly on that side. In
// a stack, the slabs for which both radii do so form one range of levels.
#include "rlink/simple/extremes/center_rows.h"

typedef struct side_search {
    const far_vertices *sources;
    const stack *path;
    uint32_t radius;
    bool is_below;
} side_search;

// The level from which the stack's slabs have a ball wholly below them, complemented, or up to
// which they have it above.
static uint32_t level_past_ball(const void *env, uint32_t source, size_t *steps) {
    const side_search *s = env;
    const crossing_graph *graph = s->sources->graph;
    if (!s->sources->items[source].at_leaf)
        return 0;
    ball around = ball_of(&s->sources->items[source], s->path->axis, s->radius);
    uint32_t top = top_of(graph, around, &s->path->ends[s->is_below], steps);
    uint32_t nearest = nearest_in_stack(graph, s->path, top);
    bool is_at_end = top == nearest ? s->is_below : is_past_end(graph, nearest, top);
    uint32_t level = is_at_end ? slab_of(graph, nearest).end : slab_of(graph, nearest).begin;
    return s->is_below ? ~level : level;
}
ARGMAX(find_level_past_ball, level_past_ball)

// The levels of a stack's slabs whose radii both exceed `radius`. They may be inside out.
static rank_range levels_beyond(rlink_context *context, const central_slabs *found,
                                const stack *path, uint32_t radius) {
    if (radius == 0) // No radius is below 1.
        return path->levels;
    side_search s = {&found->sources, path, radius, true};
    uint32_t low = ~find_best(context, found->sources.count, find_level_past_ball, &s).score;
    s.is_below = false;
    return (rank_range){low,
                        find_best(context, found->sources.count, find_level_past_ball, &s).score};
}

static stack inside_of(const central_slabs *found, bridge along) {
    const crossing_graph *graph = found->sources.graph;
    stack path = stack_along(found, along);
    path.levels = (rank_range){slab_of(graph, path.ends[0].to.at.node[path.axis]).end,
                               slab_of(graph, path.ends[1].to.at.node[path.axis]).begin};
    return path;
}

// Where two walls are adjacent doubles, the only chord that can be named may run along one of them.
enum { NO_CHORD, CHORD_ON_WALL, CHORD_INSIDE };

static uint32_t kind_of_chord(level_range levels) {
    if (levels.is_empty)
        return NO_CHORD;
    bool is_on_wall = levels.sample == levels.low || levels.sample == levels.high;
    return is_on_wall && levels.low < levels.high ? CHORD_ON_WALL : CHORD_INSIDE;
}

typedef struct slab_search {
    const rlink_region *region;
    stack path;
} slab_search;

static uint32_t chord_in_stack(const void *env, uint32_t index, size_t *steps) {
    (void)steps;
    const slab_search *s = env;
    slab own = s->region->maps[s->path.axis].slabs[index];
    return is_in_stack(&s->path, own)
               ? kind_of_chord(levels_between(s->region, s->path.axis, own.begin, own.end))
               : NO_CHORD;
}
ARGMAX(find_chord, chord_in_stack)

// A slab of the stack within `levels` that holds points, or RLINK_NONE.
static uint32_t node_within(rlink_context *context, const central_slabs *found, stack path,
                            rank_range levels) {
    if (is_empty_range(levels))
        return RLINK_NONE;
    path.levels = levels;
    slab_search s = {found->sources.graph->region, path};
    best_item fit = find_best(context, s.region->maps[path.axis].slab_count, find_chord, &s);
    return fit.score != NO_CHORD ? node_of(path.axis, fit.item) : RLINK_NONE;
}

typedef struct diagonal {
    uint32_t node, radii[2];
} diagonal;

// Only a slab of least eccentricity on its axis can have equal radii, and that is r or r + 1. So
// the cases below, in this order, are all that there are.
static diagonal choose_diagonal(rlink_context *context, const central_slabs *found) {
    const crossing_graph *graph = found->sources.graph;
    uint32_t r = found->radius, node;
    stack central[2];
    rank_range balanced[2] = {{0, 0}, {0, 0}};
    for (int axis = 0; axis < 2; axis++) {
        if (!balls_meet(found->at_radius[axis]))
            continue;
        central[axis] = central_stack(found, axis);
        balanced[axis] = levels_beyond(context, found, &central[axis], r - 1);
        if ((node = node_within(context, found, central[axis], balanced[axis])) != RLINK_NONE)
            return (diagonal){node, {r, r}};
    }
    for (int axis = 0; axis < 2; axis++) {
        if (balls_meet(found->at_radius[axis]))
            continue;
        stack inside = inside_of(found, found->at_radius[axis]);
        if ((node = node_within(context, found, inside, inside.levels)) != RLINK_NONE)
            return (diagonal){node, {r + 1, r + 1}};
    }
    for (int axis = 0; axis < 2 && r > 1; axis++) {
        if (!balls_meet(found->at_radius[axis]))
            continue;
        rank_range levels = levels_beyond(context, found, &central[axis], r - 2);
        if ((node = node_within(context, found, central[axis], levels)) != RLINK_NONE) {
            bool is_far_below = slab_of(graph, node).begin >= balanced[axis].low;
            return (diagonal){node, {r - !is_far_below, r - is_far_below}};
        }
    }
    for (int axis = 0; axis < 2 && meets_on_both_axes(found); axis++) {
        stack inside = inside_of(found, found->one_less[axis]);
        if ((node = node_within(context, found, inside, inside.levels)) != RLINK_NONE) {
            // The greater radius is on the side of the central slabs.
            bool is_above = is_past_end(graph, node, found->at_radius[axis].ends[0]);
            return (diagonal){node, {r + !is_above, r + is_above}};
        }
    }
    return (diagonal){RLINK_NONE, {0, 0}};
}

void measure_diagonal(rlink_context *context, const rlink_region *region, int axis,
                      rlink_point point, rlink_center *center) {
    source_place source = point_source(locate_by_scan(context, region, point));
    source.axis = axis;
    rlink_intervals seen = simple_intervals(context, region, source);
    center->has_central_diagonal = true;
    center->central_diagonal = seen.chord;
    memcpy(center->covering_radii, seen.covering_radii, sizeof seen.covering_radii);
    discard(context, (void *)seen.links);
    discard(context, (void *)seen.fast);
    discard(context, (void *)seen.slow);
}

void find_central_diagonal(rlink_context *context, const central_slabs *found,
                           rlink_center *center) {
    const rlink_region *region = found->sources.graph->region;
    diagonal chosen = choose_diagonal(context, found);
    if (chosen.node == RLINK_NONE) { // Every such chord lies between adjacent doubles.
        measure_diagonal(context, region, HORIZONTAL, center->point, center);
        return;
    }
    int axis = axis_of(chosen.node);
    slab own = slab_of(found->sources.graph, chosen.node);
    level_range levels = levels_between(region, axis, own.begin, own.end);
    const double *along = region->maps[!axis].coordinate;
    center->has_central_diagonal = true;
    center->central_diagonal = (rlink_segment){point_on(axis, levels.sample, along[own.low]),
                                               point_on(axis, levels.sample, along[own.high])};
    memcpy(center->covering_radii, chosen.radii, sizeof chosen.radii);
    if (kind_of_chord(levels) == CHORD_ON_WALL) // One side may then be empty.
        measure_diagonal(context, region, axis, center->central_diagonal.from, center);
}
