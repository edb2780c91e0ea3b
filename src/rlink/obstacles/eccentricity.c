// The farthest point from a point among obstacles.
//
// A point is as far away as the nearer of its two slabs, and slabs that cross differ by at most one
// link. So if the farthest slabs that hold points have k links, the answer is k where two of them
// cross, and otherwise k - 1 (Arseneva et al., Lemma 2).
#include "rlink/obstacles/paths.h"

typedef struct slab_list {
    uint32_t *slabs;
    size_t count;
} slab_list;

// The greatest label of a slab that holds points. Those of the source do.
static uint32_t greatest_label(rlink_context *context, const slab_search *search) {
    uint32_t greatest = 0;
    for (int axis = 0; axis < 2; axis++) {
        const search_side *side = &search->sides[axis];
        uint32_t last = side->reached_count - 1;
        while (!holds_points(search->graph->region, axis, side->reached[last]))
            last--;
        if (side->links[side->reached[last]] > greatest)
            greatest = side->links[side->reached[last]];
        count_steps(context, side->reached_count - last);
    }
    return greatest;
}

// The slabs that hold points and have the greatest label.
static slab_list farthest_slabs(rlink_context *context, const slab_search *search, int axis,
                                uint32_t label) {
    const search_side *side = &search->sides[axis];
    uint32_t first = side->reached_count;
    while (first > 0 && side->links[side->reached[first - 1]] >= label)
        first--;
    slab_list list = {SCRATCH(context, uint32_t, side->reached_count - first), 0};
    for (uint32_t i = first; i < side->reached_count; i++)
        if (holds_points(search->graph->region, axis, side->reached[i]))
            list.slabs[list.count++] = side->reached[i];
    count_steps(context, side->reached_count - first);
    return list;
}

static double level_in(const rlink_region *region, int axis, uint32_t slab_index) {
    slab shape = region->maps[axis].slabs[slab_index];
    return levels_between(region, axis, shape.begin, shape.end).sample;
}

// A point of a slab that holds some. Where `among` is given, its other slab is labeled 1 there.
static rlink_point point_in(rlink_context *context, const slab_graph *graph, int axis,
                            uint32_t slab_index, const search_side *among) {
    uint32_t other = 0;
    size_t steps = 1;
    for (crossing_walk walk = walk_along(graph, axis, slab_index); walk.at;
         walk_on(&walk), steps++) {
        other = walk.at->slab;
        if (among ? among->links[other] == 1 : holds_points(graph->region, !axis, other))
            break;
    }
    count_steps(context, steps);
    return point_on(axis, level_in(graph->region, axis, slab_index),
                    level_in(graph->region, !axis, other));
}

// This uses up the search.
static farthest_point farthest_by_labels(rlink_context *context, slab_search *search) {
    uint32_t label = greatest_label(context, search);
    slab_list across = farthest_slabs(context, search, HORIZONTAL, label);
    slab_list upright = farthest_slabs(context, search, VERTICAL, label);
    count_steps(context, find_crossing(search, VERTICAL, upright.slabs, upright.count));
    count_steps(context, across.count);
    for (size_t i = 0; i < across.count; i++)
        if (search->sides[HORIZONTAL].links[across.slabs[i]] != RLINK_NO_PATH)
            return (farthest_point){label, point_in(context, search->graph, HORIZONTAL,
                                                    across.slabs[i], &search->sides[VERTICAL])};
    int axis = across.count ? HORIZONTAL : VERTICAL;
    uint32_t any = (across.count ? across : upright).slabs[0];
    return (farthest_point){label - 1, point_in(context, search->graph, axis, any, NULL)};
}

// Where the source's own two slabs hold every point, one of their corners is farthest.
static farthest_point farthest_corner(const rlink_region *region, place from) {
    farthest_point farthest = {0, from.point};
    for (int axis = 0; axis < 2; axis++) {
        slab shape = region->maps[axis].slabs[from.slab[axis]];
        for (int corner = 0; corner < 4; corner++) {
            rlink_point point =
                point_on(axis, region->maps[axis].coordinate[corner & 1 ? shape.end : shape.begin],
                         region->maps[!axis].coordinate[corner & 2 ? shape.high : shape.low]);
            uint32_t links = links_within_slab(from.point, point);
            if (links > farthest.links)
                farthest = (farthest_point){links, point};
        }
    }
    return farthest;
}

farthest_point obstacle_eccentricity(rlink_context *context, const rlink_region *region, place at) {
    scratch_mark mark = scratch_begin(context);
    slab_graph graph = build_slab_graph(context, region, scratch_array);
    farthest_point farthest =
        farthest_by_labels(context, search_from(context, &graph, point_source(at), NULL, false));
    scratch_end(context, mark);
    if (cancel_requested(context)) // The last sweep may have stopped short, so this fails.
        report_progress(context, "searching", 1, 1);
    return farthest.links > 1 ? farthest : farthest_corner(region, at);
}
