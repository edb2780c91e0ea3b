// A union of boxes that grows, in kept memory.
#ifndef RLINK_OBSTACLES_EXTREMES_BOX_UNION_H
#define RLINK_OBSTACLES_EXTREMES_BOX_UNION_H

#include "geom/region.h"

// Starts as zeros.
typedef struct box_list {
    size_t count, capacity;
    rlink_box *boxes;
} box_list;

// Adds `box`, or lengthens the latest if it goes on from that to the right.
void add_box(rlink_context *context, const rlink_region *region, box_list *list, rlink_box box);

// Joins the boxes that together make a box, side by side and then one above another.
void join_boxes(rlink_context *context, const rlink_region *region, box_list *list);

#endif
