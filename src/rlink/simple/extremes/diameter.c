// The link diameter of a simple polygon, and bounds on it.
#include "rlink/simple/extremes/range_pairs.h"
#include "rlink/simple/simple.h"

typedef struct far_pair {
    uint32_t distance;
    uint32_t vertices[2];
} far_pair;

typedef struct pairing {
    const far_vertices *sources;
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
    const far_vertex *item = &p->sources->items[source];
    if (!item->may_tie)
        return 1;
    return misses_some_cross(p, pair_of(p->sources->graph, &p->wider, item, steps)) ? 2 : 1;
}
ARGMAX(find_first_end, excess_of)

static uint32_t misses_first(const void *env, uint32_t source, size_t *steps) {
    (void)steps;
    const pairing *p = env;
    range_pair own = p->crosses.pairs[source];
    return are_disjoint(own.first, p->first.first) && are_disjoint(own.second, p->first.second);
}
ARGMAX(find_second_end, misses_first)

static far_pair pair_of_bridge(bridge apart, uint32_t radius) {
    return (far_pair){2 * radius, {apart.vertices[0], apart.vertices[1]}};
}

// If the slab radius is r, the farthest points are 2r, 2r - 1 or 2r - 2 apart. Two points are more
// than a + b apart just if their balls of radii a and b are disjoint on both axes, and the bridges
// at r - 1 turn that into a question about ranges.
static far_pair find_far_pair(rlink_context *context, const central_slabs *found) {
    for (int axis = 0; axis < 2; axis++)
        if (!balls_meet(found->at_radius[axis]))
            return pair_of_bridge(found->at_radius[axis], found->radius);

    const far_vertices *sources = &found->sources;
    uint32_t r = found->radius;
    stack rows = stack_along(found, found->one_less[HORIZONTAL]);
    stack columns = stack_along(found, found->one_less[VERTICAL]);
    pairing p = {
        .sources = sources,
        .crosses = find_range_pairs(context, sources, (pair_rule){{rows, columns}, {r - 1, r - 1}}),
        .wider = {{rows, columns}, {r, r}}};
    best_item first = find_best(context, sources->count, find_first_end, &p);
    if (first.score == 0)
        return pair_of_bridge(found->one_less[HORIZONTAL], r - 1);

    size_t steps = 0;
    const far_vertex *from = &sources->items[first.item];
    p.first = pair_of(sources->graph, first.score == 2 ? &p.wider : &p.crosses.rule, from, &steps);
    count_steps(context, steps);
    uint32_t second = find_best(context, sources->count, find_second_end, &p).item;
    return (far_pair){2 * r - 2 + first.score, {from->vertex, sources->items[second].vertex}};
}

static rlink_diameter diameter_along(rlink_context *context, rlink_path path, size_t searches) {
    return (rlink_diameter){path.links, path.points[0], path.points[path.links],
                            kept_path(context, path), searches};
}

// Lingas, Maheshwari and Sack, Theorem 7.2, without the recursion. Work O(n), span O(log n).
rlink_diameter simple_diameter(rlink_context *context, const rlink_region *region) {
    if (is_rectangle(region)) {
        place from = locate_by_scan(context, region, region->info.bounds.low);
        place to = locate_by_scan(context, region, region->info.bounds.high);
        return diameter_along(context, simple_path(context, region, from, to), 1);
    }
    // 1. Two searches find a pair that is nearly farthest, and a middle near the center.
    crossing_graph graph = build_crossing_graph(context, region);
    scratch_mark mark = scratch_begin(context);
    double_search twice = search_twice(context, &graph);

    // 2. A third finds the slabs of least eccentricity, and those tell the farthest pair.
    central_slabs found = find_central_slabs(context, &graph, twice);
    far_pair pair = find_far_pair(context, &found);
    scratch_end(context, mark);

    // 3. Section 3 gives the path between them.
    return diameter_along(context,
                          simple_path(context, region, vertex_place(&graph, pair.vertices[0]),
                                      vertex_place(&graph, pair.vertices[1])),
                          CENTRAL_SEARCHES);
}

link_bounds simple_diameter_bounds(rlink_context *context, const rlink_region *region) {
    if (is_rectangle(region))
        return (link_bounds){2, 2};
    crossing_graph graph = build_crossing_graph(context, region);
    double_search twice = search_twice(context, &graph);
    link_bounds bounds = {greater(twice.length + 1, 2), 2 * radius_bound(twice) + 1};
    if (bounds.high - bounds.low > 2) {
        central_slabs found = find_central_slabs(context, &graph, twice);
        bounds.low = bounds.high = find_far_pair(context, &found).distance + 1;
    }
    return bounds;
}
