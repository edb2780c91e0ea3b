// The link radius and the whole center of a simple polygon, and bounds on the radius.
#include "rlink/simple/extremes/center_rows.h"
#include "rlink/simple/simple.h"

typedef struct distance_test {
    const far_vertices *sources;
    near_goal from;
    uint32_t distance;
} distance_test;

static uint32_t is_that_far(const void *env, uint32_t source, size_t *steps) {
    const distance_test *o = env;
    for (int axis = 0; axis < 2; axis++) {
        ball around = ball_of(&o->sources->items[source], axis, o->distance - 1);
        if (top_of(o->sources->graph, around, &o->from, steps) == o->from.to.at.node[axis])
            return false;
    }
    return true;
}
ARGMAX(find_farthest_source, is_that_far)

static rlink_point farthest_from(rlink_context *context, const far_vertices *sources,
                                 rlink_point point, uint32_t distance) {
    const rlink_region *region = sources->graph->region;
    place at = locate_by_scan(context, region, point);
    if (distance == 1) // Then only coordinates tell one link from two.
        return simple_eccentricity(context, region, at).point;
    distance_test o = {sources, near_goal_at(sources, cell_at(at)), distance};
    uint32_t source = find_best(context, sources->count, find_farthest_source, &o).item;
    return region->info.vertices[sources->items[source].vertex];
}

static rlink_center center_of_rectangle(rlink_context *context, const rlink_region *region) {
    rlink_box *box = KEPT(context, rlink_box, 1);
    *box = region->info.bounds;
    rlink_point middle = {levels_between(region, VERTICAL, 0, 1).sample,
                          levels_between(region, HORIZONTAL, 0, 1).sample};
    rlink_center center = {.radius = 2,
                           .point = middle,
                           .farthest = {middle.x > box->low.x ? box->low.x : box->high.x,
                                        middle.y > box->low.y ? box->low.y : box->high.y},
                           .box_count = 1,
                           .boxes = box};
    // Between adjacent doubles, the middle lies on a wall.
    if (region->info.is_simple)
        measure_diagonal(context, region, middle.y > box->low.y ? HORIZONTAL : VERTICAL, middle,
                         &center);
    return center;
}

// Lingas, Maheshwari and Sack, Theorem 8.2 and Corollary 8.3. Work O(n), span O(log n).
rlink_center simple_center(rlink_context *context, const rlink_region *region) {
    if (is_rectangle(region))
        return center_of_rectangle(context, region);
    // 1. Three searches find the slabs of least eccentricity.
    crossing_graph graph = build_crossing_graph(context, region);
    central_slabs found = find_central_slabs(context, &graph, search_twice(context, &graph));

    // 2. The center meets each slab near those in one range, and equal ranges join into boxes.
    rlink_center center = {.searches = CENTRAL_SEARCHES};
    uint32_t distance = find_center_boxes(context, &found, &center);
    center.radius = distance + 1;

    // 3. A farthest vertex bears out the radius, and a chord between far vertices is central.
    center.farthest = farthest_from(context, &found.sources, center.point, distance);
    if (region->info.is_simple)
        find_central_diagonal(context, &found, &center);
    return center;
}

link_bounds simple_radius_bounds(rlink_context *context, const rlink_region *region) {
    crossing_graph graph = build_crossing_graph(context, region);
    double_search twice = search_twice(context, &graph);
    return (link_bounds){greater(twice.length / 2 + 1, 2), radius_bound(twice) + 1};
}
