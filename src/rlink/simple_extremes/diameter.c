// The diameter (Lingas, Maheshwari and Sack, Theorem 7.2), without the recursion, and its bounds.
//
// If the core's radius is r, the diameter is 2r, 2r - 1 or 2r - 2. Two points are more than a + b
// apart just if their balls of radii a and b are disjoint on both axes, and the bridges at r - 1
// turn that into a question about crosses.
#include "rlink/simple_extremes/pairs.h"
#include "rlink/simple_extremes/simple_extremes.h"

typedef struct far_pair {
    uint32_t distance;
    uint32_t vertices[2];
} far_pair;

typedef struct pairing {
    const far_sources *sources;
    pair_set crosses; // At r - 1.
    pair_rule wider;  // At r.
    range_pair first; // Of one end of the pair.
} pairing;

static bool are_disjoint(rank_range a, rank_range b) { return a.high <= b.low || b.high <= a.low; }

static bool misses_some_cross(const pairing *p, range_pair own) {
    return are_disjoint(own.second, left_by_misses(&p->crosses, own.first));
}

// By how much the distance from a source to its farthest exceeds 2r - 2.
static uint32_t excess_of(const void *env, uint32_t source, size_t *steps) {
    const pairing *p = env;
    if (!misses_some_cross(p, p->crosses.pairs[source]))
        return 0;
    const far_source *item = &p->sources->items[source];
    if (!item->may_tie)
        return 1;
    return misses_some_cross(p, pair_of(p->sources->graph, &p->wider, item, steps)) ? 2 : 1;
}
CONTEST(find_first_end, excess_of)

static uint32_t misses_first(const void *env, uint32_t source, size_t *steps) {
    (void)steps;
    const pairing *p = env;
    range_pair own = p->crosses.pairs[source];
    return are_disjoint(own.first, p->first.first) && are_disjoint(own.second, p->first.second);
}
CONTEST(find_second_end, misses_first)

static far_pair pair_of_bridge(bridge apart, uint32_t radius) {
    return (far_pair){2 * radius, {apart.vertices[0], apart.vertices[1]}};
}

static far_pair find_far_pair(rlink_context *context, const core *found) {
    for (int axis = 0; axis < 2; axis++)
        if (!balls_meet(found->at_radius[axis]))
            return pair_of_bridge(found->at_radius[axis], found->radius);

    const far_sources *sources = &found->sources;
    uint32_t r = found->radius;
    stack rows = stack_along(found, found->one_less[HORIZONTAL]);
    stack columns = stack_along(found, found->one_less[VERTICAL]);
    pairing p = {.sources = sources,
                 .crosses =
                     trace_pairs(context, sources, (pair_rule){{rows, columns}, {r - 1, r - 1}}),
                 .wider = {{rows, columns}, {r, r}}};
    best_item first = find_best(context, sources->count, find_first_end, &p);
    if (first.score == 0)
        return pair_of_bridge(found->one_less[HORIZONTAL], r - 1);

    size_t steps = 0;
    const far_source *from = &sources->items[first.item];
    p.first = pair_of(sources->graph, first.score == 2 ? &p.wider : &p.crosses.rule, from, &steps);
    count_steps(context, steps);
    uint32_t second = find_best(context, sources->count, find_second_end, &p).item;
    return (far_pair){2 * r - 2 + first.score, {from->vertex, sources->items[second].vertex}};
}

static rlink_diameter diameter_along(rlink_context *context, rlink_path path, size_t searches) {
    rlink_path *kept = KEPT(context, rlink_path, 1);
    *kept = path;
    return (rlink_diameter){path.links, path.points[0], path.points[path.links], kept, searches};
}

rlink_diameter simple_diameter(rlink_context *context, const rlink_region *region) {
    if (is_rectangle(region)) {
        place from = locate_by_scan(context, region, region->info.bounds.low);
        place to = locate_by_scan(context, region, region->info.bounds.high);
        return diameter_along(context, simple_path(context, region, from, to), 1);
    }
    crossing_graph graph = build_crossing_graph(context, region);
    double_sweep swept = sweep_twice(context, &graph);
    scratch_mark mark = scratch_begin(context);
    core found = find_core(context, &graph, swept);
    far_pair pair = find_far_pair(context, &found);
    scratch_end(context, mark);

    if (pair.distance == swept.length)
        return diameter_along(
            context,
            path_from_source(context, &swept.from_end, vertex_place(&graph, swept.other_end)),
            CORE_SWEEPS);
    link_forest forest = sweep_from(context, &graph, vertex_place(&graph, pair.vertices[0]));
    return diameter_along(
        context, path_from_source(context, &forest, vertex_place(&graph, pair.vertices[1])),
        CORE_SWEEPS + 1);
}

link_bounds simple_diameter_bounds(rlink_context *context, const rlink_region *region) {
    if (is_rectangle(region))
        return (link_bounds){2, 2};
    crossing_graph graph = build_crossing_graph(context, region);
    double_sweep swept = sweep_twice(context, &graph);
    link_bounds bounds = {greater(swept.length + 1, 2), 2 * radius_bound(swept) + 1};
    if (bounds.high - bounds.low > 2) {
        core found = find_core(context, &graph, swept);
        bounds.low = bounds.high = find_far_pair(context, &found).distance + 1;
    }
    return bounds;
}
