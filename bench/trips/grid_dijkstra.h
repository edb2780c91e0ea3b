// The rival of cost-matrix and cost-field.
#ifndef RLINK_BENCH_TRIPS_GRID_DIJKSTRA_H
#define RLINK_BENCH_TRIPS_GRID_DIJKSTRA_H

#include <rlink/region.h>

// A point is a column and a row of a free cell. Costs must be below 2^18, turns below 2^14 and the
// turn cost below 15. Both take scratch, so they must run inside a public call.

// The turns and the length of the best route from each start to each end, on the context's threads.
void grid_dijkstra_matrix(rlink_context *context, const rlink_shape *grid, uint32_t turn_cost,
                          const rlink_point *starts, const rlink_point *ends, size_t count,
                          uint32_t *turns, double *lengths);

// As rlink_field_cell_costs().
void grid_dijkstra_field(rlink_context *context, const rlink_shape *grid, uint32_t turn_cost,
                         rlink_point source, double *costs);

#endif
