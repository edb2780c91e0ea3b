// The link diameter among obstacles (Arseneva et al., Theorems 1 and 3). It is the greatest reach
// of a slab or 1 less. Work O(n^2 log n), of which pruning usually leaves a few dozen searches.
#include "prim/array.h"
#include "rlink/obstacle_extremes/crossings.h"

enum { SEARCHES_FOR_BOUNDS = 10 };

typedef struct open_values {
    const survey *known;
    const uint32_t *values;
    uint32_t *kept;
} open_values;

static size_t keep_open_values(void *env, block nodes) {
    const open_values *job = env;
    for (size_t node = nodes.begin; node < nodes.end; node++)
        job->kept[node] = job->known->is_open[node] ? job->values[node] : 0;
    return block_size(nodes);
}

// The greatest value of an open node of `axis`, or 0, and the first node that has it.
static uint32_t greatest_open(rlink_context *context, const survey *known, const uint32_t *values,
                              int axis, uint32_t *node) {
    const part_graph *graph = known->graph;
    scratch_mark mark = scratch_begin(context);
    open_values job = {known, values, SCRATCH(context, uint32_t, graph->node_count)};
    parallel_for(context, graph->node_count, keep_open_values, &job);
    uint32_t begin = graph->first[axis];
    *node = begin + position_of_max(context, job.kept + begin, graph->first[axis + 1] - begin);
    uint32_t greatest = job.kept[*node];
    scratch_end(context, mark);
    return greatest;
}

typedef struct end_hunt {
    uint32_t eccentricity;
    site found;
} end_hunt;

static bool look_for_end(rlink_context *context, void *env, const site *crossings,
                         const uint32_t *eccentricities, size_t count) {
    (void)context;
    end_hunt *hunt = env;
    for (size_t i = 0; i < count && !is_crossing(hunt->found); i++)
        if (eccentricities[i] == hunt->eccentricity)
            hunt->found = crossings[i];
    return !is_crossing(hunt->found);
}

// Widens the survey's pair to the diameter. An end of a wider pair lies on an open slab of each
// axis, so the reaches of one axis may already rule it out.
static void settle_diameter(rlink_context *context, survey *known) {
    const part_graph *graph = known->graph;
    size_t open = count_flags(context, known->is_open, graph->node_count);
    int fewer = 2 * count_flags(context, known->is_open, graph->first[VERTICAL]) > open;
    uint32_t bound = RLINK_NONE;
    for (int turn = 0; turn < 2; turn++) {
        int axis = fewer ^ turn;
        measure_open_nodes(context, known, graph->first[axis], graph->first[axis + 1]);
        uint32_t node, reach = greatest_open(context, known, known->reach, axis, &node);
        if (reach > known->widest) {
            size_t steps = 0;
            try_as_end(context, known, first_crossing_on(graph, node, &steps));
            count_steps(context, steps);
        }
        bound = lesser(bound, reach);
        if (known->widest >= bound)
            return;
    }

    end_hunt hunt = {bound, {{RLINK_NONE, RLINK_NONE}}};
    judge_crossings(context, known, bound, look_for_end, &hunt);
    if (is_crossing(hunt.found))
        try_as_end(context, known, hunt.found);
}

// A part with a single slab of some axis is a box, in which a chain of one slab is 0 to 2 links.
static bool is_box(const part_graph *graph, rlink_box *box) {
    bool is_row = graph->first[VERTICAL] == 1;
    if (!is_row && graph->first[VERTICAL] + 1 != graph->node_count)
        return false;
    *box = box_of(graph, slab_site(graph, is_row ? 0 : graph->node_count - 1));
    return true;
}

rlink_diameter obstacle_diameter_by(rlink_context *context, const rlink_region *region,
                                    uint32_t part, tactics choices) {
    scratch_mark mark = scratch_begin(context);
    part_graph *graph = graph_of_part(context, region, part, choices, "diameter");
    rlink_diameter found;
    rlink_box box;
    if (is_box(graph, &box)) {
        found = (rlink_diameter){
            .links = links_within_slab(box.low, box.high), .from = box.low, .to = box.high};
    } else {
        survey *known = take_survey(context, graph, FOR_DIAMETER, SIZE_MAX);
        settle_diameter(context, known);
        found = (rlink_diameter){.links = known->widest,
                                 .from = point_of(graph, known->ends[0]),
                                 .to = point_of(graph, known->ends[1]),
                                 .searches = graph->searches};
    }
    scratch_end(context, mark);

    place from = locate_by_scan(context, region, found.from);
    rlink_path *path = KEPT(context, rlink_path, 1);
    *path = obstacle_path(context, region, from, locate_by_scan(context, region, found.to));
    found.path = path;
    found.searches++;
    return found;
}

rlink_diameter obstacle_diameter(rlink_context *context, const rlink_region *region,
                                 uint32_t part) {
    return obstacle_diameter_by(context, region, part, (tactics){0});
}

link_bounds obstacle_diameter_bounds(rlink_context *context, const rlink_region *region,
                                     uint32_t part) {
    scratch_mark mark = scratch_begin(context);
    part_graph *graph = graph_of_part(context, region, part, (tactics){0}, "diameter");
    link_bounds bounds;
    rlink_box box;
    if (is_box(graph, &box)) {
        bounds.low = bounds.high = links_within_slab(box.low, box.high);
    } else {
        const survey *known = take_survey(context, graph, FOR_DIAMETER, SEARCHES_FOR_BOUNDS);
        uint32_t node, high = RLINK_NONE;
        for (int axis = 0; axis < 2; axis++)
            high = lesser(high, greatest_open(context, known, known->most, axis, &node));
        bounds = (link_bounds){greater(known->widest, 2), greater(known->widest, high)};
    }
    scratch_end(context, mark);
    return bounds;
}
