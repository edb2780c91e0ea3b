// Curves for unions and differences that need no drawing.
#ifndef RLINK_GEOM_BUILDING_MERGE_H
#define RLINK_GEOM_BUILDING_MERGE_H

#include "geom/building/overlay.h"

// Curves that wind once round each box. `are_proper`, unless NULL, hears whether all have a finite
// width and height above 0.
boundary boundary_of_boxes(rlink_context *context, const rlink_box *boxes, size_t count,
                           bool *are_proper);

// Both sets of curves, the second wound the other way, so that FILL_ONE fills their difference if
// the first never overlap. It discards neither.
boundary curves_less_curves(rlink_context *context, boundary first, boundary second);

#endif
