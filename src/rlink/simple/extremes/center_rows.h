// The center meets each slab in one range. These are the slabs of one axis that may meet it.
#ifndef RLINK_SIMPLE_EXTREMES_CENTER_ROWS_H
#define RLINK_SIMPLE_EXTREMES_CENTER_ROWS_H

#include "rlink/simple/extremes/range_pairs.h"

typedef struct center_rows {
    const rlink_region *region;
    int axis;
    uint32_t count;
    uint32_t *slabs;    // A subtree.
    uint32_t *parents;  // By row.
    rank_range *ranges; // By row, along the slab. Empty or inside out if it misses the center.
} center_rows;

// Fills in the center's boxes and its point, and returns their greatest distance to any cell.
uint32_t find_center_boxes(rlink_context *context, const central_slabs *found,
                           rlink_center *center);

// Joins neighbors with equal ranges, and fills in the center's boxes and its point.
// Returns false, and keeps no memory, if there are none.
bool box_rows(rlink_context *context, center_rows rows, rlink_center *center);

// Fills in the chord of `axis` through a point as the central diagonal, with its covering radii.
void measure_diagonal(rlink_context *context, const rlink_region *region, int axis,
                      rlink_point point, rlink_center *center);

// Of the chords whose covering radii differ least, fills in one whose larger radius is least.
void find_central_diagonal(rlink_context *context, const central_slabs *found,
                           rlink_center *center);

#endif
