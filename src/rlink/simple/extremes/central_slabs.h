// The slabs of least eccentricity. Balls are subtrees, so by Helly's theorem those of one axis and
// radius either share a slab or include two that are disjoint.
#ifndef RLINK_SIMPLE_EXTREMES_CENTRAL_SLABS_H
#define RLINK_SIMPLE_EXTREMES_CENTRAL_SLABS_H

#include "rlink/simple/extremes/far_vertices.h"

// A slab that lies in all the balls, given twice, or else the tops of two disjoint ones. If a slab
// of the other axis is within one more of every point, it crosses the whole path between those
// tops, and every ball meets that path.
typedef struct bridge {
    uint32_t ends[2];
    uint32_t vertices[2]; // Of the two balls.
} bridge;

static inline bool balls_meet(bridge found) { return found.ends[0] == found.ends[1]; }

typedef struct central_slabs {
    far_vertices sources;
    uint32_t radius;     // The slab radius: the least eccentricity of a slab. At least 1.
    bridge at_radius[2]; // By axis. The balls meet on one axis or both.
    bridge one_less[2];  // By axis. They meet on neither.
} central_slabs;

// The searches of the whole polygon that it takes to find the central slabs.
enum { CENTRAL_SEARCHES = 3 };

static inline bool is_rectangle(const rlink_region *region) { return region->edge_count == 2; }

// Not for a rectangle. In the caller's scratch.
central_slabs find_central_slabs(rlink_context *context, const crossing_graph *graph,
                                 double_search twice);

static inline bool meets_on_both_axes(const central_slabs *found) {
    return balls_meet(found->at_radius[HORIZONTAL]) && balls_meet(found->at_radius[VERTICAL]);
}

// A straight path of slabs: those that lie within `levels` and cross both `transversals`.
typedef struct stack {
    int axis;
    slab transversals[2];
    rank_range levels;
    near_goal ends[2]; // The lowest slab and the highest.
} stack;

// The slabs that cross both nodes. There must be some.
stack stack_across(const central_slabs *found, uint32_t a, uint32_t b);

// The slabs that are within the slab radius of every point, on an axis that has any.
static inline stack central_stack(const central_slabs *found, int axis) {
    return stack_across(found, found->one_less[!axis].ends[0], found->one_less[!axis].ends[1]);
}

// The path of a bridge, where the balls of the other axis meet at the slab radius.
stack stack_along(const central_slabs *found, bridge along);

static inline bool is_in_stack(const stack *path, slab candidate) {
    return path->levels.low <= candidate.begin && candidate.end <= path->levels.high &&
           slabs_cross(candidate, path->transversals[0]) &&
           slabs_cross(candidate, path->transversals[1]);
}

static inline uint32_t nearest_in_stack(const crossing_graph *graph, const stack *path,
                                        uint32_t node) {
    int axis = path->axis;
    if (is_in_stack(path, slab_of(graph, node)))
        return node;
    return node_of(axis, nearest_on_path(&graph->rooted.trees[axis],
                                         index_of(path->ends[0].to.at.node[axis]),
                                         index_of(path->ends[1].to.at.node[axis]), index_of(node)));
}

static inline bool is_empty_range(rank_range range) { return range.low >= range.high; }

// The levels of the slabs that a ball shares with a stack. There must be some.
static inline rank_range section_on(const crossing_graph *graph, const stack *path, ball around,
                                    size_t *steps) {
    slab lowest = slab_of(graph, top_of(graph, around, &path->ends[0], steps));
    slab highest = slab_of(graph, top_of(graph, around, &path->ends[1], steps));
    return (rank_range){lowest.begin, highest.end};
}

#endif
