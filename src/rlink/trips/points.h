// Many points of the caller's at once.
#ifndef RLINK_TRIPS_POINTS_H
#define RLINK_TRIPS_POINTS_H

#include "rlink/point_arguments.h"

// The points themselves, or a copy in scratch. NULL stands for the cells of a grid.
const rlink_point *points_in_axes(rlink_context *context, const rlink_region *region,
                                  const rlink_point *points, size_t count);

// The points are in the region's axes. In scratch.
place *locate_all(rlink_context *context, const locator *search, const rlink_point *points,
                  size_t count);

#endif
