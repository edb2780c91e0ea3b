// Mean depth. The region's area falls into crossings, the rectangles that a horizontal and a
// vertical slab share, and all points of a crossing are equally far from any point outside its
// slabs.
#ifndef RLINK_TRIPS_DEPTH_H
#define RLINK_TRIPS_DEPTH_H

#include "rlink/obstacles/search/search.h"

#include <rlink/trips.h>

// The places may be outside.
void depths_of_places(rlink_context *context, const rlink_region *region, const place *places,
                      size_t count, double *depths);

// In kept memory, and in the region's axes.
rlink_depths depths_of_region(rlink_context *context, const rlink_region *region, uint32_t part);

// The cells across a slab of a grid. Otherwise the distance across it, scaled so that no area
// overflows.
double thickness_of(const rlink_region *region, int axis, uint32_t slab_index);

// The depth of a point, from the sum over its part of the least label of each point's slabs. Its
// own slabs have the label 1, but their points are 2 links away, but for a row and a column of
// cells.
static inline double depth_from_sum(const rlink_region *region, double sum, double area,
                                    const double thickness[2], const double length[2]) {
    sum += thickness[0] * length[0] + thickness[1] * length[1] - thickness[0] * thickness[1];
    if (region->info.is_grid)
        sum -= length[0] + length[1];
    return sum / area;
}

// In depth_sweep.c. As depths_of_places(), in O(n log n) for each, however often slabs cross.
void sweep_for_depths(rlink_context *context, const slab_graph *graph, const place *places,
                      size_t count, double *depths);

#endif
