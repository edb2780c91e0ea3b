// The rival of `grid-paths`: a search over cell and direction that knows nothing of slabs.
#ifndef RLINK_BENCH_OBSTACLES_QUERIES_GRID_BFS_H
#define RLINK_BENCH_OBSTACLES_QUERIES_GRID_BFS_H

#include <rlink/distance.h>

// As rlink_index_links(), on the context's threads, where a point is a column and a row.
// It takes scratch, so it must run inside a public call.
void grid_bfs_links(rlink_context *context, const rlink_shape *grid, const rlink_point *from,
                    const rlink_point *to, size_t count, uint32_t *links);

// Likewise as rlink_point_depths(), for free cells.
void grid_bfs_depths(rlink_context *context, const rlink_shape *grid, const rlink_point *points,
                     size_t count, double *depths);

#endif
