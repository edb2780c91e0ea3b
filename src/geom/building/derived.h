// A region as the free space of a new one.
#ifndef RLINK_GEOM_BUILDING_DERIVED_H
#define RLINK_GEOM_BUILDING_DERIVED_H

#include "geom/building/curves.h"
#include "geom/building/drawing.h"

// The builder with the axes, clearance and coordinate system of its region. Fails if it has a
// setting that would move that region's walls.
rlink_builder *inherit_settings(rlink_context *context, const rlink_builder *builder);

// Adds to the record, which is complete, a copy of what `base` was built from.
void inherit_record(rlink_context *context, const rlink_region *base, build_record *record);

// frame.c: fails if the default frame of an open plane leaves no way round `points`, which are in
// the region's axes, at this distance from them.
void require_room_in_frame(rlink_context *context, const rlink_region *region,
                           const rlink_point *points, size_t count, double distance,
                           const char *what);

// carve.c: the corners of a region less the obstacles with their clearance. Discards their curves.
// Work O((n + k) log n).
corner_set carve_obstacles(rlink_context *context, const rlink_region *region,
                           obstacle_set obstacles);

// carve.c: likewise less the insides of boxes. Their sides stay, even between two that touch. On a
// grid they must lie on lines of centers.
corner_set carve_open_boxes(rlink_context *context, const rlink_region *region,
                            const rlink_box *boxes, size_t count);

#endif
