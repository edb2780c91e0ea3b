// The union and difference of boxes, for the library's own answers.
#ifndef RLINK_GEOM_BUILD_MERGE_H
#define RLINK_GEOM_BUILD_MERGE_H

#include "geom/region.h"

// The union of `boxes` less that of `obstacles`, as valid polygons in kept memory. There may be no
// ring. Flat boxes count for nothing.
rlink_shape boxes_less_boxes(rlink_context *context, const rlink_box *boxes, size_t box_count,
                             const rlink_box *obstacles, size_t obstacle_count);

#endif
