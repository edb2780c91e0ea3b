// The graph whose nodes are the slabs of both maps, adjacent where they cross. A point is an edge
// of it, a cell. Distances here count its edges, between the nearer ends of cells, so two points
// that are not in line are one link farther apart than their cells, and at least 2.
#ifndef RLINK_SIMPLE_EXTREMES_CROSSING_GRAPH_H
#define RLINK_SIMPLE_EXTREMES_CROSSING_GRAPH_H

#include "rlink/simple/extremes/argmax.h"
#include "rlink/simple/simple.h"

typedef struct cell {
    uint32_t node[2]; // By axis.
} cell;

typedef struct crossing_graph {
    const rlink_region *region;
    uint32_t node_count;
    rooted_maps rooted;
    // By axis and slab:
    crossing_path *ends[2]; // The path of the slabs that cross it.
    visit *subtrees[2];     // The part of the tour that passes it and its descendants.
    vertex_slabs holders;
} crossing_graph;

// In the caller's scratch.
crossing_graph build_crossing_graph(rlink_context *context, const rlink_region *region);

static inline slab slab_of(const crossing_graph *graph, uint32_t node) {
    return graph->region->maps[axis_of(node)].slabs[index_of(node)];
}

static inline bool nodes_cross(const crossing_graph *graph, uint32_t a, uint32_t b) {
    return slabs_cross(slab_of(graph, a), slab_of(graph, b));
}

static inline cell cell_of_vertex(const crossing_graph *graph, size_t vertex) {
    return (cell){{node_of(HORIZONTAL, graph->holders.by_axis[HORIZONTAL][vertex]),
                   node_of(VERTICAL, graph->holders.by_axis[VERTICAL][vertex])}};
}

static inline cell cell_at(place at) {
    return (cell){{node_of(HORIZONTAL, at.slab[HORIZONTAL]), node_of(VERTICAL, at.slab[VERTICAL])}};
}

static inline cell cell_between(uint32_t a, uint32_t b) {
    return axis_of(a) == HORIZONTAL ? (cell){{a, b}} : (cell){{b, a}};
}

// A cell to walk toward.
typedef struct goal {
    cell at;
    uint32_t position[2]; // By axis, in the tour.
} goal;

static inline goal goal_at(const crossing_graph *graph, cell at) {
    goal to = {.at = at};
    for (int axis = 0; axis < 2; axis++)
        to.position[axis] = visit_of(&graph->rooted.trees[axis], index_of(at.node[axis])).open;
    return to;
}

static inline bool is_under(const crossing_graph *graph, int axis, uint32_t index,
                            uint32_t position) {
    visit subtree = graph->subtrees[axis][index];
    return position - subtree.open <= subtree.close - subtree.open;
}

// The general case of nearest_crossing().
uint32_t nearest_inner_crossing(const crossing_graph *graph, uint32_t node, uint32_t target);

// Of the slabs that cross `node`, the nearest to the slab `target`, which the tour opens at
// `position`. Constant time, for any target: the trees keep one root, and the answer differs from
// the summit only if the target lies under that.
static inline uint32_t nearest_crossing(const crossing_graph *graph, uint32_t node, uint32_t target,
                                        uint32_t position) {
    int axis = axis_of(node), across = !axis;
    uint32_t summit = graph->rooted.summits[axis][index_of(node)];
    if (!is_under(graph, across, summit, position))
        return node_of(across, summit);
    crossing_path ends = graph->ends[axis][index_of(node)];
    if (ends.low == ends.high)
        return node_of(across, summit);
    if (ends.low != summit && is_under(graph, across, ends.low, position))
        return node_of(across, ends.low);
    if (ends.high != summit && is_under(graph, across, ends.high, position))
        return node_of(across, ends.high);
    return nearest_inner_crossing(graph, node, target);
}

static inline uint32_t step_toward(const crossing_graph *graph, const goal *to, uint32_t node) {
    int across = !axis_of(node);
    return nearest_crossing(graph, node, index_of(to->at.node[across]), to->position[across]);
}

// Whether another slab of the same axis lies beyond the `end` of `node`, and not its `begin`.
static inline bool is_past_end(const crossing_graph *graph, uint32_t node, uint32_t other) {
    int axis = axis_of(node);
    return lies_past_end(&graph->region->maps[axis], axis, index_of(node), index_of(other));
}

// The lowest and the highest node that cross both `a` and `b`. If there are none, these miss `b`.
static inline crossing_path shared_crossings(const crossing_graph *graph, uint32_t a, uint32_t b) {
    const slab_tree *tree = &graph->rooted.trees[!axis_of(a)];
    crossing_path ends = graph->ends[axis_of(b)][index_of(b)];
    return (crossing_path){nearest_crossing(graph, a, ends.low, visit_of(tree, ends.low).open),
                           nearest_crossing(graph, a, ends.high, visit_of(tree, ends.high).open)};
}

// The next slab after `node` among those that cross `along`, or RLINK_NONE.
uint32_t next_along(const crossing_graph *graph, uint32_t node, slab along, bool ascends);

#endif
