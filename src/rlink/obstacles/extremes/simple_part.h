// A part without holes, as a simple polygon of its own, so that the linear methods apply to it.
#ifndef RLINK_OBSTACLES_EXTREMES_SIMPLE_PART_H
#define RLINK_OBSTACLES_EXTREMES_SIMPLE_PART_H

#include "geom/region.h"

// Returns the region itself if it is simple, or else a copy of `part` in scratch. Its points are
// those of the part, so on a grid its vertices are centers of cells, and corridors may have no
// width. So it does not claim `is_simple`, and gets no central diagonal. NULL if the part has a
// hole, is several rings that touch, or is tiny, or if memory is short. Work O(n), span O(log n).
const rlink_region *as_simple_polygon(rlink_context *context, const rlink_region *region,
                                      uint32_t part);

#endif
