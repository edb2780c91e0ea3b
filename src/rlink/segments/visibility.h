// What each horizontal segment sees straight above it, which leads a sweep of light through
// segments as the slabs lead one through a region. For vertical segments, x and y change places.
#ifndef RLINK_SEGMENTS_VISIBILITY_H
#define RLINK_SEGMENTS_VISIBILITY_H

#include "rlink/segments/ranked_segments.h"

// Beams with `begin` <= x < `end` that go on far enough meet the segment `next` first.
typedef struct visible_range {
    uint32_t begin, end, next;
} visible_range;

typedef struct visibility_map {
    visible_range *ranges; // At most three for each segment, on average.
    // By rank, with one more: segment r has those from first_range[r + 1] to first_range[r].
    uint32_t *first_range;
    uint32_t *first_crossed; // By rank of the other axis: the first segment crossed, or RLINK_NONE.
} visibility_map;

// Builds the maps of both axes, in scratch. Work O(n log n).
void build_visibility_maps(rlink_context *context, const ranked_segments ranked[2],
                           visibility_map maps[2]);

#endif
