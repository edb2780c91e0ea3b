// How the public calls locate the points that they are given.
#ifndef RLINK_POINT_ARGUMENTS_H
#define RLINK_POINT_ARGUMENTS_H

#include "geom/locate.h"

// The most points or pairs in one call. No real array is longer.
#define MAX_BATCH (SIZE_MAX / 256)

// About how many plain steps it takes to locate a point.
enum { LOCATE_WEIGHT = 64 };

// The region's locator, built under the phase "index" if this is its first use.
const locator *indexed_locator(rlink_context *context, const rlink_region *region);

// Locates a point, by a scan if `search` is NULL, and fails as require_inside() does.
place locate_inside(rlink_context *context, const rlink_region *region, const locator *search,
                    rlink_point point, const char *role);

#endif
