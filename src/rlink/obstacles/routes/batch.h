// Routes for many pairs of points at once.
#ifndef RLINK_OBSTACLES_ROUTES_BATCH_H
#define RLINK_OBSTACLES_ROUTES_BATCH_H

#include "rlink/obstacles/routes/route.h"

// The pairs, whose places may be outside, and the kept arrays of rlink_routes that a method fills.
typedef struct route_batch {
    const rlink_region *region;
    const rlink_route_options *options;
    const place *from, *to;
    size_t count;
    uint32_t *turns, *links;
    double *lengths;
    size_t *offsets;
    rlink_point *points;
} route_batch;

// Once `links` is filled, fills `offsets` and allocates `points`.
void make_room_for_routes(rlink_context *context, route_batch *batch);

// Finds each route by a search. `graph` is built here if it is NULL and needed.
void search_for_routes(rlink_context *context, const slab_graph *graph, route_batch *batch);

#endif
