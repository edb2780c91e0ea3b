// Finds the segments that overlap a given one on its own line, each of them only once.
#ifndef RLINK_SEGMENTS_OVERLAPS_H
#define RLINK_SEGMENTS_OVERLAPS_H

#include "rlink/segments/ranked_segments.h"

typedef struct overlap_tree {
    const uint32_t *overlap_end;
    uint32_t *covered; // By rank: the greatest `overlap_end` up to it.
    bool *overlaps_another;
    // A binary tree of maxima whose leaves, from `leaves` on, are the `overlap_end` of the segments
    // that overlap another and have not been taken yet, and otherwise 0.
    uint32_t *maxima;
    size_t leaves;
} overlap_tree;

// In scratch. Work O(n), span O(log n).
overlap_tree plant_overlap_tree(rlink_context *context, const ranked_segments *ranked);

// Takes one segment that overlaps `rank` out of the tree, or returns RLINK_NONE. It may be `rank`
// itself. Adds its O(log n) steps to `*steps`.
uint32_t take_overlapping(const overlap_tree *tree, uint32_t rank, size_t *steps);

#endif
