// The link radius and the whole center among obstacles, and bounds on the radius.
#include "prim/array.h"
#include "rlink/obstacles/extremes/box_union.h"
#include "rlink/obstacles/extremes/ties.h"

enum { SEARCHES_FOR_BOUNDS = 10 };

typedef struct center_so_far {
    const part_graph *graph;
    uint32_t radius;
    box_list found;
    rlink_point point; // In the first box.
} center_so_far;

static void add_site(rlink_context *context, center_so_far *sought, site central) {
    const part_graph *graph = sought->graph;
    if (sought->found.count == 0) {
        sought->point = point_of(graph, central);
        narrow_bounds(graph, sought->radius, sought->radius);
    }
    add_box(context, graph->slabs.region, &sought->found, box_of(graph, central));
}

static bool add_central_crossings(rlink_context *context, void *env, const site *crossings,
                                  const uint32_t *eccentricities, size_t count) {
    center_so_far *sought = env;
    for (size_t i = 0; i < count; i++)
        if (eccentricities[i] <= sought->radius)
            add_site(context, sought, crossings[i]);
    return true;
}

// Arseneva et al., Theorems 2 and 4: the radius is the least eccentricity k of a slab, or k - 1.
// Work O(n^2 log n + n^3 / 64), of which pruning usually leaves a few hundred searches.
static void find_central_sites(rlink_context *context, part_graph *graph, center_so_far *sought) {
    // 1. Bound every slab's eccentricity by a few searches, and close those that cannot matter.
    eccentricity_bounds *known = bound_eccentricities(context, graph, FOR_CENTER, SIZE_MAX);

    // 2. Search from the slabs that are still open, which gives k.
    measure_open_nodes(context, known, 0, graph->nodes.count);
    narrow_bounds(graph, known->radius - 1, known->radius);

    // 3. Only a crossing of two slabs that tie at k can have eccentricity k - 1.
    sought->radius = known->radius - 1;
    if (sought->radius >= 2)
        settle_ties(context, known, known->radius, add_central_crossings, sought);
    if (sought->found.count > 0)
        return;

    // 4. If none has, the center is the slabs at k, and some crossings of slabs that tie at k + 1.
    sought->radius = known->radius;
    narrow_bounds(graph, sought->radius, sought->radius);
    for (uint32_t node = 0; node < graph->nodes.count; node++)
        if (known->eccentricity[node] != UNMEASURED && known->eccentricity[node] <= known->radius)
            add_site(context, sought, slab_site(graph, node));
    count_steps(context, graph->nodes.count);
    settle_ties(context, known, known->radius + 1, add_central_crossings, sought);
}

// The radius is under 2 only in a part without area that lies within one row and one column, of
// which the center is what the row and the column share. Returns false for any other part.
static bool is_thin_cross(rlink_context *context, const part_graph *graph, site *hub,
                          uint32_t *radius) {
    // Such a part has at most three slabs of each axis.
    if (graph->nodes.count > 6)
        return false;
    count_steps(context, graph->nodes.count);
    *hub = (site){{RLINK_NONE, RLINK_NONE}};
    *radius = 0;
    for (uint32_t node = 0; node < graph->nodes.count; node++) {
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
                                tactics choices, link_bounds *so_far) {
    scratch_mark mark = scratch_begin(context);
    part_graph *graph = graph_of_part(context, region, part, choices, "center", so_far);
    center_so_far sought = {.graph = graph};
    site hub;
    if (is_thin_cross(context, graph, &hub, &sought.radius))
        add_site(context, &sought, hub);
    else
        find_central_sites(context, graph, &sought);
    size_t searches = graph->searches;
    scratch_end(context, mark);

    join_boxes(context, region, &sought.found);
    place at = locate_by_scan(context, region, sought.point);
    return (rlink_center){.radius = sought.radius,
                          .point = sought.point,
                          .farthest = obstacle_eccentricity(context, region, at).point,
                          .box_count = sought.found.count,
                          .boxes = sought.found.boxes,
                          .searches = searches + 1};
}

rlink_center obstacle_center(rlink_context *context, const rlink_region *region, uint32_t part,
                             link_bounds *so_far) {
    return obstacle_center_by(context, region, part, (tactics){0}, so_far);
}

link_bounds obstacle_radius_bounds(rlink_context *context, const rlink_region *region,
                                   uint32_t part) {
    scratch_mark mark = scratch_begin(context);
    link_bounds bounds = NO_BOUNDS;
    part_graph *graph = graph_of_part(context, region, part, (tactics){0}, "radius", &bounds);
    site hub;
    if (is_thin_cross(context, graph, &hub, &bounds.low))
        bounds.high = bounds.low;
    else
        bound_eccentricities(context, graph, FOR_CENTER, SEARCHES_FOR_BOUNDS);
    scratch_end(context, mark);
    return bounds;
}
