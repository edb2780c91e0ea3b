// How the public calls locate the points that they are given.
#ifndef RLINK_POINT_ARGUMENTS_H
#define RLINK_POINT_ARGUMENTS_H

#include "geom/axes.h"
#include "geom/locate.h"

#include <rlink/distance.h>

// The most points or pairs in one call. No real array is longer.
#define MAX_BATCH (SIZE_MAX / 256)

// About how many plain steps it takes to locate a point.
enum { LOCATE_WEIGHT = 64 };

// The region's locator, built under the phase "index" if this is its first use.
const locator *indexed_locator(rlink_context *context, const rlink_region *region);

// Locates a point of the caller's, by a scan if `search` is NULL, and fails as require_inside()
// does.
place locate_inside(rlink_context *context, const rlink_region *region, const locator *search,
                    rlink_point point, const char *role);

// Likewise a point that is in the region's axes already.
place locate_in_axes(rlink_context *context, const rlink_region *region, const locator *search,
                     rlink_point point, const char *role);

// Likewise the start and the end of a path, which stay in line if they are so but for a turn.
void locate_ends_inside(rlink_context *context, const rlink_region *region, const locator *search,
                        rlink_segment given, place ends[2]);

// If the region is turned, replaces the arrays by copies in its axes, in scratch.
void pairs_into_axes(rlink_context *context, const rlink_region *region, const rlink_point **from,
                     const rlink_point **to, size_t count);

// A copy in scratch, in the region's axes. A flat box stays flat.
rlink_box *boxes_into_axes(rlink_context *context, const rlink_region *region,
                           const rlink_box *boxes, size_t count);

// Checks the region and the part, which may be RLINK_LARGEST_PART, and completes the maps.
uint32_t chosen_part(rlink_context *context, const rlink_region *region, uint32_t part);

// Makes `found`, whose points are in kept memory and in the region's axes, the result of the call.
rlink_path *claim_path(rlink_context *context, const rlink_region *region, rlink_path found);

#endif
