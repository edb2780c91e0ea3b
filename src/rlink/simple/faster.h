// The methods that `auto` and `sequential` take in place of the paper's. They read concurrently,
// and so need far fewer passes. Each is as its namesake in simple.h.
#ifndef RLINK_SIMPLE_FASTER_H
#define RLINK_SIMPLE_FASTER_H

#include "rlink/lms/intervals.h"
#include "rlink/simple/simple.h"

// As find_corridor_path(), for a lazy region.
bool path_from_rows(rlink_context *context, const rlink_region *region, rlink_point from,
                    rlink_point to, rlink_path *path);

void faster_vertex_distances(rlink_context *context, const rlink_region *region,
                             source_place source, uint32_t *links, double *lengths);

// `chord` is from chord_through().
rlink_intervals faster_intervals(rlink_context *context, const rlink_region *region,
                                 source_place chord);

// From this many threads on, the forest's predicted time is less than that of the walk below.
enum { WORKERS_FOR_FOREST = 15 };

// The links from `source` to each vertex, by walking the tour. `holders` are of the source's axis.
void walk_to_vertices(rlink_context *context, const rlink_region *region, source_place source,
                      const uint32_t *holders, uint32_t *links);

#endif
