// One part of a region as a graph: Arseneva et al.'s graph of oriented distances.
//
// Its nodes are the slabs that hold points, and every point lies in one crossing of two. The
// distance between two points is the fewest slabs in a chain from one crossing to the other
// (Lemma 2), except that a chain of one slab may stand for 0, 1 or 2 links.
#ifndef RLINK_OBSTACLES_EXTREMES_PART_GRAPH_H
#define RLINK_OBSTACLES_EXTREMES_PART_GRAPH_H

#include "rlink/obstacles/extremes/searcher.h"
#include "rlink/obstacles/extremes/tactics.h"
#include "rlink/obstacles/search/crossing_lists.h"

typedef struct part_graph {
    slab_graph slabs;
    slab_nodes nodes;
    tactics choices;
    const char *task;    // For progress.
    size_t searches;     // So far.
    link_bounds *so_far; // On the diameter or the radius. The caller may read them at any report.
} part_graph;

static inline void narrow_bounds(const part_graph *graph, uint32_t low, uint32_t high) {
    *graph->so_far =
        (link_bounds){greater(graph->so_far->low, low), lesser(graph->so_far->high, high)};
}

// A crossing, by axis. With one node RLINK_NONE, it is the whole of the other slab.
//
// Its eccentricity is the longest of the shortest chains from it to a crossing. For a crossing that
// is the eccentricity of its points. For a slab it is the paper's eccentricity less 1, and the
// eccentricity of its points is that or 1 less.
typedef struct site {
    uint32_t node[2];
} site;

// In scratch. Fails before any search if memory will not do for the leanest method.
part_graph *graph_of_part(rlink_context *context, const rlink_region *region, uint32_t part,
                          tactics choices, const char *task, link_bounds *so_far);

// What the leanest method needs beside the graph.
size_t leanest_bytes(const part_graph *graph);

static inline int axis_of(const part_graph *graph, uint32_t node) {
    return node >= graph->nodes.first[VERTICAL];
}

static inline slab shape_of(const part_graph *graph, uint32_t node) {
    return graph->slabs.region->maps[axis_of(graph, node)].slabs[graph->nodes.slab[node]];
}

static inline site slab_site(const part_graph *graph, uint32_t node) {
    return axis_of(graph, node) == HORIZONTAL ? (site){{node, RLINK_NONE}}
                                              : (site){{RLINK_NONE, node}};
}

static inline bool is_crossing(site at) {
    return at.node[HORIZONTAL] != RLINK_NONE && at.node[VERTICAL] != RLINK_NONE;
}

// The points of a site, closed, and one of them.
rlink_box box_of(const part_graph *graph, site at);
rlink_point point_of(const part_graph *graph, site at);

// The first crossing along `node`. Adds the steps taken to `*steps`.
site first_crossing_on(const part_graph *graph, uint32_t node, size_t *steps);

// What one search has found.
typedef struct search_result {
    site source;
    uint32_t eccentricity;
    site farthest;    // A crossing at that distance.
    uint32_t *labels; // By node: the slabs in a shortest chain from the source.
} search_result;

// Fills in `seen` from its source. Work O(n log n).
size_t search_from_site(const part_graph *graph, const searcher *worker, search_result *seen);

// The workers that `steps` in `tasks` earn, for whom there is room at `bytes_each`. At least 1.
unsigned affordable_workers(rlink_context *context, size_t tasks, size_t steps, size_t bytes_each);

// Adds the members that `searches` at once call for, in scratch. A team starts as zeros.
void grow_team(rlink_context *context, const part_graph *graph, search_team *team, size_t searches);

// About the time of one search, in plain steps.
static inline size_t search_cost(const part_graph *graph) {
    return (size_t)graph->nodes.count * 32;
}

#endif
