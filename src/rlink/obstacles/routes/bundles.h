// Rays, and bundles of parallel rays that move as one.
//
// A bundle is a treap in the order of the rays' levels, which knows the cheapest ray of any range
// for a turn to either side. Each operation takes O(log n) expected steps, and a union O(log n) for
// each place where its two bundles interleave.
#ifndef RLINK_OBSTACLES_ROUTES_BUNDLES_H
#define RLINK_OBSTACLES_ROUTES_BUNDLES_H

#include "rlink/obstacles/routes/costs.h"

// A link whose end is still open. The comments describe a horizontal one.
typedef struct ray {
    route_cost cost;      // Of the route up to its origin.
    int64_t along, level; // In units: the x and y of that point.
    uint32_t gap;         // Of its y.
    uint32_t origin;      // A node, or past the nodes a departure.
    int heading;
} ray;

// Orders the rays, by gap and then by level. Both ascend together.
typedef struct ray_order {
    uint32_t gap;
    double level;
} ray_order;

typedef struct bundled_ray {
    ray own;
    double level;
    // For a turn up and for a turn down: the cost, less what all rays of a bundle have in common.
    route_cost price[2];
    uint32_t child[2];
    uint32_t cheapest[2]; // In its subtree, by those prices.
} bundled_ray;

// A bundle is the index of its root in `rays`, or RLINK_NONE.
typedef struct ray_pool {
    bundled_ray *rays;
    uint32_t count, room;
    size_t steps;
} ray_pool;

// A bundle of one ray, for which there must be room.
uint32_t new_bundle(ray_pool *pool, const tariff *prices, const ray *own, double level);

uint32_t unite_bundles(ray_pool *pool, uint32_t a, uint32_t b);

// `halves` receives the rays in the gaps up to `gap`, and those above.
void split_bundle(ray_pool *pool, uint32_t bundle, uint32_t gap, uint32_t halves[2]);

// The rays whose gap and level are both strictly between those of these two.
typedef struct ray_range {
    ray_order above, below;
} ray_range;

// The ray of `range` that is cheapest for a turn up or down, or NULL if it has none.
const ray *cheapest_ray(ray_pool *pool, uint32_t bundle, ray_range range, bool turns_down);

#endif
