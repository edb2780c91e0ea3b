#include "rlink/simple/extremes/central_slabs.h"

#include "rlink/simple/extremes/argmax.h"

// A number that grows along every path from the root.
static uint32_t descent_of(const slab_tree *tree, uint32_t index) {
    if (index == tree->root)
        return 0;
    // The inner slab of a chord may have a child that the tour visits before it.
    if (inner_slab(tree->map, entry_rank(tree, index)) == index)
        return 2 * visit_of(tree, tree_parent(tree, index)).open + 1;
    return 2 * visit_of(tree, index).open;
}

typedef struct probe {
    const far_vertices *sources;
    int axis;
    uint32_t radius;
    near_goal aim;
    slab_tree tree; // Rooted at the goal.
} probe;

static uint32_t top_of_source(const probe *p, uint32_t source, size_t *steps) {
    ball around = ball_of(&p->sources->items[source], p->axis, p->radius);
    return top_of(p->sources->graph, around, &p->aim, steps);
}

static uint32_t descent_of_top(const void *env, uint32_t source, size_t *steps) {
    const probe *p = env;
    if (!p->sources->items[source].at_leaf)
        return 0;
    return 1 + descent_of(&p->tree, index_of(top_of_source(p, source, steps)));
}
ARGMAX(find_deepest_top, descent_of_top)

// A ball whose top has no other top below it contains that top of every ball that it meets. So
// either the top is common to all, or from there the deepest top is that of a disjoint ball.
static bridge find_bridge(rlink_context *context, const far_vertices *sources, int axis,
                          uint32_t radius) {
    probe p = {.sources = sources, .axis = axis, .radius = radius, .aim = sources->middle};
    bridge found;
    size_t steps = 0;
    for (int end = 0; end < 2; end++) {
        p.tree = root_tour(sources->graph->region, axis, index_of(p.aim.to.at.node[axis]));
        uint32_t source = find_best(context, sources->count, find_deepest_top, &p).item;
        found.ends[end] = top_of_source(&p, source, &steps);
        found.vertices[end] = sources->items[source].vertex;
        p.aim = goal_in(sources, found.ends[end]);
    }
    count_steps(context, steps);
    return found;
}

static void find_bridges(rlink_context *context, const far_vertices *sources, uint32_t radius,
                         bridge bridges[2]) {
    for (int axis = 0; axis < 2; axis++)
        bridges[axis] = find_bridge(context, sources, axis, radius);
}

central_slabs find_central_slabs(rlink_context *context, const crossing_graph *graph,
                                 double_search twice) {
    // The radius is this or one more.
    uint32_t least = greater((twice.length + 1) / 2, 1);
    central_slabs found = {.sources = find_far_vertices(context, graph, twice, least)};
    bridge first[2];
    find_bridges(context, &found.sources, least, first);
    if (balls_meet(first[HORIZONTAL]) || balls_meet(first[VERTICAL])) {
        found.radius = least;
        memcpy(found.at_radius, first, sizeof first);
        find_bridges(context, &found.sources, least - 1, found.one_less);
    } else {
        found.radius = least + 1;
        memcpy(found.one_less, first, sizeof first);
        find_bridges(context, &found.sources, least + 1, found.at_radius);
    }
    return found;
}

static stack stack_between(const central_slabs *found, uint32_t low, uint32_t high,
                           const uint32_t transversals[2]) {
    const crossing_graph *graph = found->sources.graph;
    return (stack){
        .axis = axis_of(low),
        .transversals = {slab_of(graph, transversals[0]), slab_of(graph, transversals[1])},
        .levels = {slab_of(graph, low).begin, slab_of(graph, high).end},
        .ends = {goal_in(&found->sources, low), goal_in(&found->sources, high)}};
}

stack stack_across(const central_slabs *found, uint32_t a, uint32_t b) {
    crossing_path ends = shared_crossings(found->sources.graph, a, b);
    return stack_between(found, ends.low, ends.high, (uint32_t[]){a, b});
}

stack stack_along(const central_slabs *found, bridge along) {
    const crossing_graph *graph = found->sources.graph;
    bool descends = slab_of(graph, along.ends[0]).begin > slab_of(graph, along.ends[1]).begin;
    return stack_between(found, along.ends[descends], along.ends[!descends],
                         found->at_radius[!axis_of(along.ends[0])].ends);
}
