// The graph whose nodes are the slabs of both maps, adjacent where they cross. A point is an edge
// of it, a cell. Distances here count its edges, between the nearer ends of cells, so two points
// that are not in line are one link farther apart than their cells, and at least 2.
#ifndef RLINK_SIMPLE_EXTREMES_GRAPH_H
#define RLINK_SIMPLE_EXTREMES_GRAPH_H

#include "rlink/simple/simple.h"

// Slabs of both axes alternate, which keeps neighbors near each other in memory.
static inline uint32_t node_of(int axis, uint32_t index) { return 2 * index + (uint32_t)axis; }
static inline int axis_of(uint32_t node) { return (int)(node & 1); }
static inline uint32_t index_of(uint32_t node) { return node >> 1; }

typedef struct cell {
    uint32_t node[2]; // By axis.
} cell;

// Of the slabs that cross a given one, the highest in its tree, and where the tour is under that.
typedef struct summit {
    uint32_t node, first, length;
} summit;

typedef struct crossing_graph {
    const rlink_region *region;
    uint32_t node_count;
    slab_tree trees[2];
    summit *summits; // By node.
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
        to.position[axis] = visit_of(&graph->trees[axis], index_of(at.node[axis])).open;
    return to;
}

// Of the slabs that cross `node`, the nearest to the slab `target`, which the tour opens at
// `position`. Constant time, for any target: the trees keep one root, and the answer differs from
// the summit only if the target lies under that.
static inline uint32_t nearest_crossing(const crossing_graph *graph, uint32_t node, uint32_t target,
                                        uint32_t position) {
    summit top = graph->summits[node];
    if (position - top.first >= top.length)
        return top.node;
    int across = !axis_of(node);
    if (nodes_cross(graph, node, node_of(across, target)))
        return node_of(across, target);
    const slab_tree *tree = &graph->trees[across];
    crossing_path ends = crossings_of(graph->region, !across, index_of(node));
    return node_of(across, index_of(top.node) ^ common_ancestor(tree, ends.low, target) ^
                               common_ancestor(tree, ends.high, target));
}

static inline uint32_t step_toward(const crossing_graph *graph, const goal *to, uint32_t node) {
    int across = !axis_of(node);
    return nearest_crossing(graph, node, index_of(to->at.node[across]), to->position[across]);
}

// Whether another slab of the same axis lies beyond the `end` of `node`, and not its `begin`.
static inline bool is_past_end(const crossing_graph *graph, uint32_t node, uint32_t other) {
    const slab_pieces *pieces = graph->region->maps[axis_of(node)].pieces;
    slab_pieces own = pieces[index_of(node)];
    bool follows_high = pieces[index_of(other)].low - own.high < own.low - own.high;
    return follows_high == (axis_of(node) == HORIZONTAL);
}

// The lowest and the highest node that cross both `a` and `b`. If there are none, these miss `b`.
static inline crossing_path shared_crossings(const crossing_graph *graph, uint32_t a, uint32_t b) {
    const slab_tree *tree = &graph->trees[!axis_of(a)];
    crossing_path ends = crossings_of(graph->region, axis_of(b), index_of(b));
    return (crossing_path){nearest_crossing(graph, a, ends.low, visit_of(tree, ends.low).open),
                           nearest_crossing(graph, a, ends.high, visit_of(tree, ends.high).open)};
}

// The next slab after `node` among those that cross `along`, or RLINK_NONE.
uint32_t next_along(const crossing_graph *graph, uint32_t node, slab along, bool ascends);

// The breadth-first forest of a cell, by node.
typedef struct sweep {
    goal root;
    uint32_t *parents, *depths;
} sweep;

// Fills the arrays, which the caller provides.
void sweep_from(rlink_context *context, const crossing_graph *graph, cell root, sweep *result);

// What two sweeps find. The diameter is from `length` to 2 * radius_bound().
typedef struct double_sweep {
    uint32_t length;
    cell middle; // Within a constant distance of the center.
    cell far_end;
    const uint32_t *depths; // By node, from the far end. In the caller's scratch.
} double_sweep;

double_sweep sweep_twice(rlink_context *context, const crossing_graph *graph);

// Some slab is within this distance of every point.
static inline uint32_t radius_bound(double_sweep found) { return (found.length + 3) / 2; }

#endif
