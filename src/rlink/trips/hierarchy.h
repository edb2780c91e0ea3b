// A contraction hierarchy (Geisberger, Sanders, Schultes and Delling) on the graph of corners.
//
// Nodes are taken out one after another, and shortcuts keep the costs between those that are left.
// A node's rank is its place in that order. Some best route then climbs in rank from its start and
// from its end, so two small searches find it. Contraction may stop early, and the nodes that are
// left are the core, which a search crosses by Dijkstra's algorithm, or toward one end by A*.
#ifndef RLINK_TRIPS_HIERARCHY_H
#define RLINK_TRIPS_HIERARCHY_H

#include "rlink/trips/corner_graph.h"

typedef struct arc {
    route_cost cost;
    uint32_t node; // At its other end.
    uint32_t via;  // The node that a shortcut skips, or RLINK_NONE.
} arc;

// The two sides of a search, and the arcs that each follows.
enum { FROM_START = 0, FROM_END = 1 };

// What a shortcut stands for, laid out so that each turn of a route takes one read.
typedef struct shortcut {
    double level;       // Of the node that it skips.
    uint32_t halves[2]; // The arcs to that node and from it, or RLINK_NONE if they skip none.
} shortcut;

typedef struct core_bounds core_bounds;

// Never changes once built. Its arcs name nodes by their ranks.
typedef struct route_hierarchy {
    route_plan plan;
    uint32_t node_count, first_of_core;
    size_t core_steps;    // About what it takes to search the whole core.
    const uint32_t *rank; // By node of the graph of corners. Only reflex ones have one.
    const uint32_t *node; // By rank.
    // List 2 * rank + FROM_START has the arcs to higher ranks, and in the core all that leave.
    // List 2 * rank + FROM_END has those that come from higher ranks, and in the core none.
    const uint32_t *first;
    const arc *arcs;
    const core_bounds *bounds; // Or NULL.
    const shortcut *shortcuts; // By arc, for those of the lowest ranks. Only for pairs.
    uint32_t listed_arcs;
} route_hierarchy;

// Contracts for as long as that pays for so many `searches`, which may be SIZE_MAX. They are
// `for_pairs`, or else each labels the whole core. Returns NULL if the graph has too many arcs for
// that job or for the memory. The result is in kept memory.
route_hierarchy *build_hierarchy(rlink_context *context, const route_plan *plan, size_t searches,
                                 bool for_pairs);

// Fills `shortcuts`, in O(n) of kept memory.
void list_shortcuts(rlink_context *context, route_hierarchy *hierarchy);

// Frees an unclaimed hierarchy early. Accepts NULL.
void discard_hierarchy(rlink_context *context, route_hierarchy *hierarchy);

// The labels of one side. A label's parent is a rank, or past the ranks it is
// HEADINGS * (a departure or a patch) + the heading of the first or the last link.
typedef struct upward_search {
    node_queue queue;
    bit_tree reached;
} upward_search;

// One worker's. Only the function that takes a context may allocate or fail.
typedef struct hierarchy_search {
    const route_hierarchy *hierarchy;
    route_plan plan; // The hierarchy's, with the headings of the job.
    upward_search sides[2];
    uint32_t *ranks, *pending; // For unpacking shortcuts.
    double *levels;            // Of the nodes that the best route passes.
    size_t node_count;
    int first_axis; // Of the first of those.
    size_t steps;

    found_route best; // Its node is the rank at which the sides meet.
} hierarchy_search;

// In scratch. Work O(n / 64).
hierarchy_search *new_hierarchy_search(rlink_context *context, const route_hierarchy *hierarchy,
                                       const tariff *prices);
size_t hierarchy_search_bytes(const route_hierarchy *hierarchy);

// Finds the best route. Returns the room that its points need, or 0 if there is none.
size_t search_hierarchy(hierarchy_search *search, const route_end *start, const route_end *end);
size_t write_found_points(hierarchy_search *search, const route_end *start, const route_end *end,
                          rlink_point *points);

double found_length(const hierarchy_search *search, const rlink_point *points, size_t count);

// Labels all that one side can reach from `ends`. From the start, that includes the core.
void search_one_side(hierarchy_search *search, int side, const route_end *ends);

// Labels all of the core that one of its nodes can reach.
void search_core_from(hierarchy_search *search, uint32_t rank);

// The parent of the first label on the way to `rank`, less the number of ranks.
uint32_t origin_of_label(const hierarchy_search *search, int side, uint32_t rank);

#endif
