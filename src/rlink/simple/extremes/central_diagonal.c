// A central diagonal (Lingas, Maheshwari and Sack, Theorem 8.1).
//
// Two disjoint balls have a slab that holds points strictly between them. So inside a straight
// bridge at radius k there is one whose covering radii both exceed k.
#include "rlink/simple/extremes/center_rows.h"

typedef struct search {
    const rlink_region *region;
    stack path, other; // The slab must be in both.
} search;

static uint32_t is_fit(const void *env, uint32_t index, size_t *steps) {
    (void)steps;
    const search *s = env;
    slab own = s->region->maps[s->path.axis].slabs[index];
    return is_in_stack(&s->path, own) && is_in_stack(&s->other, own) &&
           !levels_between(s->region, s->path.axis, own.begin, own.end).is_empty;
}
ARGMAX(find_fit, is_fit)

// A slab in both stacks that holds points, or RLINK_NONE.
static uint32_t shared_node(rlink_context *context, const central_slabs *found, stack path,
                            stack other) {
    search s = {found->sources.graph->region, path, other};
    best_item fit = find_best(context, s.region->maps[path.axis].slab_count, find_fit, &s);
    return fit.score ? node_of(path.axis, fit.item) : RLINK_NONE;
}

static stack inside_of(const central_slabs *found, bridge along) {
    const crossing_graph *graph = found->sources.graph;
    stack path = stack_along(found, along);
    path.levels = (rank_range){slab_of(graph, path.ends[0].to.at.node[path.axis]).end,
                               slab_of(graph, path.ends[1].to.at.node[path.axis]).begin};
    return path;
}

typedef struct diagonal {
    uint32_t node, radii[2];
} diagonal;

static diagonal choose_diagonal(rlink_context *context, const central_slabs *found) {
    uint32_t r = found->radius;
    for (int axis = 0; axis < 2; axis++) {
        if (!balls_meet(found->at_radius[axis])) {
            stack inside = inside_of(found, found->at_radius[axis]);
            return (diagonal){shared_node(context, found, inside, inside), {r + 1, r + 1}};
        }
    }
    // Only a slab of least eccentricity can have equal radii. No radius is below 1.
    for (int axis = 0; axis < 2; axis++) {
        stack central = central_stack(found, axis);
        stack inside = r > 1 ? inside_of(found, found->one_less[axis]) : central;
        uint32_t node = shared_node(context, found, central, inside);
        if (node != RLINK_NONE)
            return (diagonal){node, {r, r}};
    }
    // The greater radius is on the side of the central slabs.
    stack inside = inside_of(found, found->one_less[HORIZONTAL]);
    uint32_t node = shared_node(context, found, inside, inside);
    bool is_above = is_past_end(found->sources.graph, node, found->at_radius[HORIZONTAL].ends[0]);
    return (diagonal){node, {r + !is_above, r + is_above}};
}

void find_central_diagonal(rlink_context *context, const central_slabs *found,
                           rlink_center *center) {
    const rlink_region *region = found->sources.graph->region;
    diagonal chosen = choose_diagonal(context, found);
    int axis = axis_of(chosen.node);
    slab own = slab_of(found->sources.graph, chosen.node);
    double level = levels_between(region, axis, own.begin, own.end).sample;
    const double *along = region->maps[!axis].coordinate;
    center->has_central_diagonal = true;
    center->central_diagonal = (rlink_segment){point_on(axis, level, along[own.low]),
                                               point_on(axis, level, along[own.high])};
    memcpy(center->covering_radii, chosen.radii, sizeof chosen.radii);
}
