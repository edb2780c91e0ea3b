// The link radius and the whole center among obstacles (Arseneva et al., Theorems 2 and 4). The
// radius is the least reach of a slab or 1 less.
#include "prim/array.h"
#include "rlink/obstacle_extremes/boxes.h"
#include "rlink/obstacle_extremes/crossings.h"

enum { SEARCHES_FOR_BOUNDS = 10 };

typedef struct center_hunt {
    const part_graph *graph;
    uint32_t radius;
    box_list found;
    rlink_point point; // In the first box.
} center_hunt;

static void add_site(rlink_context *context, center_hunt *hunt, site central) {
    const part_graph *graph = hunt->graph;
    if (hunt->found.count == 0)
        hunt->point = point_of(graph, central);
    add_box(context, graph->slabs.region, &hunt->found, box_of(graph, central));
}

static bool add_central_crossings(rlink_context *context, void *env, const site *crossings,
                                  const uint32_t *eccentricities, size_t count) {
    center_hunt *hunt = env;
    for (size_t i = 0; i < count; i++)
        if (eccentricities[i] <= hunt->radius)
            add_site(context, hunt, crossings[i]);
    return true;
}

// The slabs of a point of eccentricity k have reach k or k + 1. If either has k, so has the point.
static void settle_center(rlink_context *context, survey *known, center_hunt *hunt) {
    const part_graph *graph = known->graph;
    measure_open_nodes(context, known, 0, graph->node_count);

    hunt->radius = known->radius - 1;
    if (hunt->radius >= 2)
        judge_crossings(context, known, known->radius, add_central_crossings, hunt);
    if (hunt->found.count > 0)
        return;

    hunt->radius = known->radius;
    for (uint32_t node = 0; node < graph->node_count; node++)
        if (known->reach[node] != UNMEASURED && known->reach[node] <= known->radius)
            add_site(context, hunt, slab_site(graph, node));
    count_steps(context, graph->node_count);
    judge_crossings(context, known, known->radius + 1, add_central_crossings, hunt);
}

// Only on a grid can the radius be under 2: in a part that lies within one row and one column, of
// which the center is what the row and the column share. Returns false for any other part.
static bool is_thin_cross(rlink_context *context, const part_graph *graph, site *hub,
                          uint32_t *radius) {
    // Such a part has at most three slabs of each axis.
    if (!graph->slabs.region->info.is_grid || graph->node_count > 6)
        return false;
    count_steps(context, graph->node_count);
    *hub = (site){{RLINK_NONE, RLINK_NONE}};
    *radius = 0;
    for (uint32_t node = 0; node < graph->node_count; node++) {
        int axis = axis_of(graph, node);
        rlink_box box = box_of(graph, slab_site(graph, node));
        if (level_of(box.low, !axis) == level_of(box.high, !axis))
            continue;
        if (level_of(box.low, axis) != level_of(box.high, axis) || hub->node[axis] != RLINK_NONE)
            return false;
        hub->node[axis] = node;
        *radius = 1;
    }
    if (*radius == 0)
        *hub = slab_site(graph, 0);
    return true;
}

rlink_center obstacle_center_by(rlink_context *context, const rlink_region *region, uint32_t part,
                                tactics choices) {
    scratch_mark mark = scratch_begin(context);
    part_graph *graph = graph_of_part(context, region, part, choices, "center");
    center_hunt hunt = {.graph = graph};
    site hub;
    if (is_thin_cross(context, graph, &hub, &hunt.radius))
        add_site(context, &hunt, hub);
    else
        settle_center(context, take_survey(context, graph, FOR_CENTER, SIZE_MAX), &hunt);
    size_t searches = graph->searches;
    scratch_end(context, mark);

    join_boxes(context, region, &hunt.found);
    place at = locate_by_scan(context, region, hunt.point);
    return (rlink_center){.radius = hunt.radius,
                          .point = hunt.point,
                          .farthest = obstacle_eccentricity(context, region, at).point,
                          .box_count = hunt.found.count,
                          .boxes = hunt.found.boxes,
                          .searches = searches + 1};
}

rlink_center obstacle_center(rlink_context *context, const rlink_region *region, uint32_t part) {
    return obstacle_center_by(context, region, part, (tactics){0});
}

link_bounds obstacle_radius_bounds(rlink_context *context, const rlink_region *region,
                                   uint32_t part) {
    scratch_mark mark = scratch_begin(context);
    part_graph *graph = graph_of_part(context, region, part, (tactics){0}, "radius");
    link_bounds bounds;
    site hub;
    if (is_thin_cross(context, graph, &hub, &bounds.low)) {
        bounds.high = bounds.low;
    } else {
        const survey *known = take_survey(context, graph, FOR_CENTER, SEARCHES_FOR_BOUNDS);
        uint32_t least_reach = min_of(context, known->least, graph->node_count);
        bounds.low = greater(greater(least_reach - 1, (known->widest + 1) / 2), 2);
        bounds.high = known->radius;
    }
    scratch_end(context, mark);
    return bounds;
}
