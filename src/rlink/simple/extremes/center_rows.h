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

// All these use the caller's scratch, and r is the slab radius.

// With central slabs on both axes: the balls of radius r - 1, on stacks that hold those slabs.
pair_set find_central_crosses(rlink_context *context, const central_slabs *found);

// The cells within r - 1 of every point, and those within r.
center_rows rows_within_one_less(rlink_context *context, const central_slabs *found,
                                 const pair_set *crosses);
center_rows rows_within_radius(rlink_context *context, const central_slabs *found,
                               const pair_set *crosses);

// With central slabs on one axis: the cells within r of every point.
center_rows rows_on_one_axis(rlink_context *context, const central_slabs *found);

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
