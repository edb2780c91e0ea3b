// Landmarks for the routes of a large batch (Goldberg and Harrelson's ALT).
//
// The least cost from a landmark to a point, arriving along a given axis, changes by no more than
// the cost of a route between two such states. So differences of those costs bound what is left.
#ifndef RLINK_OBSTACLES_ROUTES_LANDMARKS_H
#define RLINK_OBSTACLES_ROUTES_LANDMARKS_H

#include "rlink/obstacles/routes/route_search.h"

typedef struct route_landmarks {
    place places[ROUTE_LANDMARKS];
    const landmark_costs *of_node;
    int shift;
} route_landmarks;

// Takes ROUTE_LANDMARKS whole searches, shared among the given ones, and is in scratch. NULL if
// chords cross too often to follow each ray.
const route_landmarks *place_route_landmarks(rlink_context *context, route_search *const *searches,
                                             unsigned workers);

// The bytes that it takes, and while it runs 16 more for each node and worker.
size_t route_landmark_bytes(const rlink_region *region);

// Adds the landmarks to the estimates toward `end`. Work O(the chords that its slabs cross).
void estimate_by_landmarks(const route_landmarks *landmarks, route_search *search, place end,
                           route_estimates *estimates);

#endif
