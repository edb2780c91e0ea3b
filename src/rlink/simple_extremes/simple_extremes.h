// Farthest points in a simple polygon, each in O(n) work and O(log n) span. Results are in kept
// memory, not yet claimed. docs/algorithms/extremes.md gives the argument.
#ifndef RLINK_SIMPLE_EXTREMES_H
#define RLINK_SIMPLE_EXTREMES_H

#include "rlink/methods.h"

farthest_point simple_eccentricity(rlink_context *context, const rlink_region *region, place at);
rlink_diameter simple_diameter(rlink_context *context, const rlink_region *region);
rlink_center simple_center(rlink_context *context, const rlink_region *region);
link_bounds simple_diameter_bounds(rlink_context *context, const rlink_region *region);
link_bounds simple_radius_bounds(rlink_context *context, const rlink_region *region);

#endif
