// The vertices that can be farthest from a point near the center, each moved up to it.
//
// A vertex far from the middle reaches everything near the middle through one cell, its ancestor in
// the middle's search. From there a constant number of steps answers any question about it.
#ifndef RLINK_SIMPLE_EXTREMES_FAR_VERTICES_H
#define RLINK_SIMPLE_EXTREMES_FAR_VERTICES_H

#include "rlink/simple/extremes/double_search.h"

typedef struct far_vertex {
    uint32_t vertex;
    uint32_t moved; // The distance from the vertex to `at`.
    cell at;
    uint8_t depths[2]; // Of `at`, by axis.
    bool at_leaf;      // Only these can be the farthest from a slab.
    bool may_tie;      // Paths that leave it horizontally and vertically may arrive level.
} far_vertex;

// A goal near the middle.
typedef struct near_goal {
    goal to;
    uint32_t depth; // Of its deeper slab.
} near_goal;

typedef struct far_vertices {
    const crossing_graph *graph;
    link_forest from_middle;
    near_goal middle;
    const far_vertex *items;
    uint32_t count;
} far_vertices;

// The moved vertices give the true answer for any ball of radius `least_radius` - 2 or more, as
// long as the goal is within 2 steps of the top of a ball of radius `least_radius` - 1. In the
// caller's scratch.
far_vertices find_far_vertices(rlink_context *context, const crossing_graph *graph,
                               double_search twice, uint32_t least_radius);

// Walks `distance` steps toward the goal, and stays there on arriving.
static inline uint32_t walk_toward(const crossing_graph *graph, const goal *to, uint32_t node,
                                   uint32_t distance, size_t *steps) {
    int last_axis = axis_of(node ^ distance);
    for (; distance > 0; distance--, ++*steps) {
        if (node == to->at.node[axis_of(node)])
            return to->at.node[last_axis];
        node = step_toward(graph, to, node);
    }
    return node;
}

// The slabs of one axis within some distance of a point form a subtree: its ball.
typedef struct ball {
    uint32_t node, radius;
    uint32_t depth; // Of `node`.
} ball;

static inline ball ball_of(const far_vertex *source, int axis, uint32_t radius) {
    uint32_t rest = radius - source->moved;
    int start = axis ^ (int)(rest & 1);
    return (ball){source->at.node[start], rest, source->depths[start]};
}

// The slab of a ball that is nearest to the goal.
static inline uint32_t top_of(const crossing_graph *graph, ball around, const near_goal *aim,
                              size_t *steps) {
    if (around.radius > around.depth + aim->depth)
        return aim->to.at.node[axis_of(around.node ^ around.radius)];
    return walk_toward(graph, &aim->to, around.node, around.radius, steps);
}

static inline near_goal near_goal_at(const far_vertices *sources, cell at) {
    const link_forest *forest = &sources->from_middle;
    return (near_goal){goal_at(sources->graph, at),
                       greater(depth_of(forest, at.node[0]), depth_of(forest, at.node[1]))};
}

// A goal in `node`. Its other slab is no farther from the middle.
static inline near_goal goal_in(const far_vertices *sources, uint32_t node) {
    return near_goal_at(sources, cell_between(node, parent_of(&sources->from_middle, node)));
}

#endif
