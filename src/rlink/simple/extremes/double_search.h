// Breadth-first searches of the graph of slabs, which all share its one pair of rooted trees.
#ifndef RLINK_SIMPLE_EXTREMES_DOUBLE_SEARCH_H
#define RLINK_SIMPLE_EXTREMES_DOUBLE_SEARCH_H

#include "rlink/simple/extremes/crossing_graph.h"

// A place in a cell, with any gaps that lie in it. That is enough for a search.
place place_in(const crossing_graph *graph, cell at);
place vertex_place(const crossing_graph *graph, uint32_t vertex);

// A breadth-first forest in the caller's scratch.
link_forest forest_from(rlink_context *context, const crossing_graph *graph, place root);

// The same without its `links`.
link_forest forest_toward(rlink_context *context, const crossing_graph *graph, place root);

static inline uint32_t depth_of(const link_forest *forest, uint32_t node) {
    return forest->links[axis_of(node)][index_of(node)] - 1;
}

static inline uint32_t parent_of(const link_forest *forest, uint32_t node) {
    return node_of(!axis_of(node), forest->nearest[axis_of(node)][index_of(node)]);
}

// Finds each node's ancestor at `depth`, or the node itself if it is not that deep.
void find_ancestors_at(rlink_context *context, const link_forest *forest, uint32_t depth,
                       uint32_t *ancestors);

// A vertex with the deepest slab, and that slab's depth.
best_item find_deepest_vertex(rlink_context *context, const crossing_graph *graph,
                              const link_forest *forest);

// What two searches find. The diameter is from `length` to 2 * radius_bound().
typedef struct double_search {
    link_forest from_end; // The links of the second, from the vertex that the first found deepest.
    uint32_t length;      // To the vertex farthest from that.
    cell middle;          // Within a constant distance of the center.
} double_search;

// In the caller's scratch.
double_search search_twice(rlink_context *context, const crossing_graph *graph);

// Some slab is within this distance of every point.
static inline uint32_t radius_bound(double_search found) { return (found.length + 3) / 2; }

#endif
