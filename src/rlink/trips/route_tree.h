// The labels of a whole search from one start, and the best routes that they give to any place.
#ifndef RLINK_TRIPS_ROUTE_TREE_H
#define RLINK_TRIPS_ROUTE_TREE_H

#include "rlink/trips/corner_graph.h"

typedef struct route_tree {
    route_plan plan;
    const node_label *labels;
    const uint64_t *is_reached;
    const departure *departures;
} route_tree;

// It borrows the arrays of the search and of its start.
static inline route_tree tree_of(const route_search *search) {
    return (route_tree){search->plan, search->queue.labels, search->is_reached,
                        search->start->departures};
}

// Offers `best` the routes to `goal` that are not direct. Returns the steps taken.
size_t offer_routes_in_tree(const route_tree *tree, const measured_patch *goal, found_route *best);

size_t nodes_on_route(const route_tree *tree, const found_route *found);

// As direct_points(), for any route. `levels` is a workspace, with one for each node.
size_t points_in_tree(const route_tree *tree, const found_route *found, double *levels,
                      rlink_point *points);

#endif
