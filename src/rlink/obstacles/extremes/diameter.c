// The link diameter among obstacles, and bounds on it.
#include "prim/array.h"
#include "rlink/obstacles/extremes/ties.h"
#include "rlink/obstacles/obstacles.h"

enum { SEARCHES_FOR_BOUNDS = 10, ROUTE_BYTES_PER_SLAB = 400, ROUTE_FIXED_BYTES = 1 << 20 };

typedef struct sought_end {
    uint32_t eccentricity;
    site found;
} sought_end;

static bool look_for_end(rlink_context *context, void *env, const site *crossings,
                         const uint32_t *eccentricities, size_t count) {
    (void)context;
    sought_end *sought = env;
    for (size_t i = 0; i < count && !is_crossing(sought->found); i++)
        if (eccentricities[i] == sought->eccentricity)
            sought->found = crossings[i];
    return !is_crossing(sought->found);
}

// Returns the greatest eccentricity of an open slab, on the axis where that is less. An end of a
// wider pair lies on an open slab of each axis, so one axis may already rule it out.
static uint32_t measure_open_slabs(rlink_context *context, eccentricity_bounds *known) {
    const part_graph *graph = known->graph;
    size_t open = count_flags(context, known->is_open, graph->nodes.count);
    int fewer = 2 * count_flags(context, known->is_open, graph->nodes.first[VERTICAL]) > open;
    uint32_t bound = RLINK_NONE;
    for (int turn = 0; turn < 2 && known->widest < bound; turn++) {
        int axis = fewer ^ turn;
        measure_open_nodes(context, known, graph->nodes.first[axis], graph->nodes.first[axis + 1]);
        uint32_t node,
            eccentricity = greatest_open(context, known, known->eccentricity, axis, &node);
        if (eccentricity > known->widest) {
            size_t steps = 0;
            try_as_end(context, known, first_crossing_on(graph, node, &steps));
            count_steps(context, steps);
        }
        bound = lesser(bound, eccentricity);
        narrow_bounds(graph, known->widest, greater(known->widest, bound));
    }
    return bound;
}

// Arseneva et al., Theorems 1 and 3: the diameter is the greatest eccentricity of a slab, or 1
// less. Work O(n^2 log n), of which pruning usually leaves a few dozen searches.
static rlink_diameter find_widest_pair(rlink_context *context, part_graph *graph) {
    // 1. Bound every slab's eccentricity by a few searches, and close those that cannot matter.
    eccentricity_bounds *known = bound_eccentricities(context, graph, FOR_DIAMETER, SIZE_MAX);

    // 2. Search from the slabs that are still open. That leaves one link in doubt.
    uint32_t greatest = measure_open_slabs(context, known);

    // 3. Only a crossing of two slabs that tie at the greatest eccentricity can add that link.
    if (known->widest < greatest) {
        sought_end sought = {greatest, {{RLINK_NONE, RLINK_NONE}}};
        settle_ties(context, known, greatest, look_for_end, &sought);
        if (is_crossing(sought.found))
            try_as_end(context, known, sought.found);
    }
    return (rlink_diameter){.links = known->widest,
                            .from = point_of(graph, known->ends[0]),
                            .to = point_of(graph, known->ends[1]),
                            .searches = graph->searches};
}

// A part with a single slab of some axis is a box, in which a chain of one slab is 0 to 2 links.
static bool is_box(const part_graph *graph, rlink_box *box) {
    bool is_row = graph->nodes.first[VERTICAL] == 1;
    if (!is_row && graph->nodes.first[VERTICAL] + 1 != graph->nodes.count)
        return false;
    *box = box_of(graph, slab_site(graph, is_row ? 0 : graph->nodes.count - 1));
    return true;
}

// The shortest of the paths with the fewest links takes more memory than the search for the two
// points did. Rather than fail at the very end, this settles for any with the fewest links.
static rlink_path path_of_diameter(rlink_context *context, const rlink_region *region, place from,
                                   place to) {
    if (memory_available(context) > ROUTE_BYTES_PER_SLAB * slab_total(region) + ROUTE_FIXED_BYTES)
        return obstacle_path(context, region, from, to);
    return any_obstacle_path(context, region, from, to);
}

rlink_diameter obstacle_diameter_by(rlink_context *context, const rlink_region *region,
                                    uint32_t part, tactics choices, link_bounds *so_far) {
    scratch_mark mark = scratch_begin(context);
    part_graph *graph = graph_of_part(context, region, part, choices, "diameter", so_far);
    rlink_box box;
    rlink_diameter found =
        is_box(graph, &box)
            ? (rlink_diameter){links_within_slab(box.low, box.high), box.low, .to = box.high}
            : find_widest_pair(context, graph);
    narrow_bounds(graph, found.links, found.links);
    scratch_end(context, mark);

    place from = locate_by_scan(context, region, found.from);
    place to = locate_by_scan(context, region, found.to);
    found.path = kept_path(context, path_of_diameter(context, region, from, to));
    found.searches++;
    return found;
}

rlink_diameter obstacle_diameter(rlink_context *context, const rlink_region *region, uint32_t part,
                                 link_bounds *so_far) {
    return obstacle_diameter_by(context, region, part, (tactics){0}, so_far);
}

link_bounds obstacle_diameter_bounds(rlink_context *context, const rlink_region *region,
                                     uint32_t part) {
    scratch_mark mark = scratch_begin(context);
    link_bounds bounds = NO_BOUNDS;
    part_graph *graph = graph_of_part(context, region, part, (tactics){0}, "diameter", &bounds);
    rlink_box box;
    if (is_box(graph, &box))
        bounds.low = bounds.high = links_within_slab(box.low, box.high);
    else
        bound_eccentricities(context, graph, FOR_DIAMETER, SEARCHES_FOR_BOUNDS);
    scratch_end(context, mark);
    return bounds;
}
