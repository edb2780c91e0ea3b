// The union and difference of boxes, which need no drawing.
#ifndef RLINK_GEOM_BUILDING_MERGE_H
#define RLINK_GEOM_BUILDING_MERGE_H

#include "geom/building/overlay.h"

// Curves that wind once round each box. `are_proper`, unless NULL, hears whether all have a finite
// width and height above 0.
boundary boundary_of_boxes(rlink_context *context, const rlink_box *boxes, size_t count,
                           bool *are_proper);

// The union of `boxes` less that of `obstacles`, as valid polygons in kept memory. There may be no
// ring. Flat boxes count for nothing.
rlink_shape boxes_less_boxes(rlink_context *context, const rlink_box *boxes, size_t box_count,
                             const rlink_box *obstacles, size_t obstacle_count);

#endif
