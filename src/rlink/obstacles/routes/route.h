// Best routes in any region, as the public calls dispatch them. Results are in kept memory.
#ifndef RLINK_OBSTACLES_ROUTES_ROUTE_H
#define RLINK_OBSTACLES_ROUTES_ROUTE_H

#include "rlink/obstacles/routes/estimates.h"
#include "rlink/obstacles/search/search.h"

#include <math.h>

#define NO_PATH_FOUND ((rlink_path){.links = RLINK_NO_PATH, .length = INFINITY})

// `graph` is built here if it is NULL.
rlink_path best_route(rlink_context *context, const rlink_region *region, const slab_graph *graph,
                      route_end start, route_end end, const rlink_route_options *options);

// Takes a path that is best in the units of `options`. Where those are too coarse for it, frees it
// and searches again with finer ones.
rlink_path refined_route(rlink_context *context, const rlink_region *region,
                         const slab_graph *graph, route_end start, route_end end,
                         const rlink_route_options *options, rlink_path path);

// The part of a route between two stops.
typedef struct route_leg {
    const rlink_point *points;
    size_t count;
    uint32_t boxes[2]; // In which it starts and ends.
} route_leg;

// Finds the best route through `leg_count` + 1 stops, of which all but the first and last are one
// point. Returns false if there is none. The points, and much else, stay in scratch.
bool best_legs(rlink_context *context, const rlink_region *region, const slab_graph *graph,
               const route_end *stops, size_t leg_count, const rlink_route_options *options,
               route_leg *legs);

// The share of the region's bounds that the surroundings of two ends take: a square of twice their
// distance.
double share_near(const rlink_region *region, rlink_box from, rlink_box to);

// What a route in those may cost: twice the length that open space would have, and some turns.
enum { NEAR_TURNS = 8 };
route_cost near_bound(const tariff *prices, rlink_box from, rlink_box to, uint32_t turns);

// Makes the slabs of `end` sources of `search`, and returns the steps taken. With a `heading` they
// are those of its axis, since arriving along the other takes one more turn.
size_t add_source_end(slab_search *search, const route_end *end, int heading);

// What a search from `end` tells, once it has reached `start` or is finished. The estimates borrow
// its labels. Returns false if there is no route.
bool estimate_by_links(const slab_search *search, const tariff *prices, const route_end *start,
                       const route_end *end, route_estimates *estimates);

#endif
