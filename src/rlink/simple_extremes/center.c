// The radius and the center (Lingas, Maheshwari and Sack, Theorem 8.2 and Corollary 8.3).
//
// If the core's radius is r, the least eccentricity of a cell is r - 1 or r. As in the paper, the
// lower value is tried first, and is right if it gives any center.
#include "rlink/simple_extremes/rows.h"
#include "rlink/simple_extremes/simple_extremes.h"

// Fills in the boxes and the point, and returns their greatest distance to any cell.
static uint32_t find_boxes(rlink_context *context, const core *found, rlink_center *center) {
    if (!meets_on_both_axes(found)) {
        box_rows(context, rows_beside_core(context, found), center);
        return found->radius;
    }
    pair_set crosses = trace_central_crosses(context, found);
    // No point has all others within one link, so a distance of 0 is no better than 1.
    if (found->radius > 1) {
        scratch_mark mark = scratch_begin(context);
        bool exists = box_rows(context, rows_inside_core(context, found, &crosses), center);
        scratch_end(context, mark);
        if (exists)
            return found->radius - 1;
    }
    box_rows(context, rows_around_core(context, found, &crosses), center);
    return found->radius;
}

typedef struct outlook {
    const far_sources *sources;
    near_goal from;
    uint32_t distance;
} outlook;

static uint32_t is_that_far(const void *env, uint32_t source, size_t *steps) {
    const outlook *o = env;
    for (int axis = 0; axis < 2; axis++) {
        ball around = ball_of(&o->sources->items[source], axis, o->distance - 1);
        if (top_of(o->sources->graph, around, &o->from, steps) == o->from.to.at.node[axis])
            return false;
    }
    return true;
}
CONTEST(find_farthest_source, is_that_far)

static rlink_point farthest_from(rlink_context *context, const far_sources *sources,
                                 rlink_point point, uint32_t distance) {
    const rlink_region *region = sources->graph->region;
    place at = locate_by_scan(context, region, point);
    if (distance == 1) // Then only coordinates tell one link from two.
        return simple_eccentricity(context, region, at).point;
    outlook o = {sources, near_goal_at(sources, cell_at(at)), distance};
    uint32_t source = find_best(context, sources->count, find_farthest_source, &o).item;
    return region->info.vertices[sources->items[source].vertex];
}

static rlink_center center_of_rectangle(rlink_context *context, const rlink_region *region) {
    rlink_box *box = KEPT(context, rlink_box, 1);
    *box = region->info.bounds;
    rlink_point middle = {levels_between(region, VERTICAL, 0, 1).sample,
                          levels_between(region, HORIZONTAL, 0, 1).sample};
    return (rlink_center){.radius = 2,
                          .point = middle,
                          .farthest = {middle.x > box->low.x ? box->low.x : box->high.x,
                                       middle.y > box->low.y ? box->low.y : box->high.y},
                          .box_count = 1,
                          .boxes = box,
                          .has_central_diagonal = true,
                          .central_diagonal = {{box->low.x, middle.y}, {box->high.x, middle.y}},
                          .covering_radii = {1, 1}};
}

rlink_center simple_center(rlink_context *context, const rlink_region *region) {
    if (is_rectangle(region))
        return center_of_rectangle(context, region);
    crossing_graph graph = build_crossing_graph(context, region);
    core found = find_core(context, &graph, sweep_twice(context, &graph));

    rlink_center center = {.searches = CORE_SWEEPS};
    uint32_t distance = find_boxes(context, &found, &center);
    center.radius = distance + 1;
    center.farthest = farthest_from(context, &found.sources, center.point, distance);
    find_central_diagonal(context, &found, &center);
    return center;
}

link_bounds simple_radius_bounds(rlink_context *context, const rlink_region *region) {
    crossing_graph graph = build_crossing_graph(context, region);
    double_sweep swept = sweep_twice(context, &graph);
    return (link_bounds){greater(swept.length / 2 + 1, 2), radius_bound(swept) + 1};
}
