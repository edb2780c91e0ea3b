// The rival of grid-routes and grid-cost-routes.
#ifndef RLINK_BENCH_GRID_ASTAR_H
#define RLINK_BENCH_GRID_ASTAR_H

#include "../queries/scenarios.h"

// Finds the turns and the length of each best route, and traces its corners, on the context's
// threads. With a `turn_cost` of 0, turns come first. Costs must be below 2^18, and turns 2^14.
void grid_astar_routes(rlink_context *context, const scenarios *pairs, uint32_t turn_cost,
                       uint32_t *turns, double *lengths);

#endif
