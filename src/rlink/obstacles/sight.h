// What each horizontal segment sees straight above it, which guides a sweep of light through
// segments as the slabs guide one through a region. For vertical segments, x and y change places.
#ifndef RLINK_OBSTACLES_SIGHT_H
#define RLINK_OBSTACLES_SIGHT_H

#include "rlink/obstacles/segments.h"

// Beams with `begin` <= x < `end` that go on far enough meet the segment `next` first.
typedef struct window {
    uint32_t begin, end, next;
} window;

typedef struct sight_map {
    window *windows; // At most three for each segment, on average.
    // By rank, with one more: segment r has those from first_window[r + 1] to first_window[r].
    uint32_t *first_window;
    uint32_t *first_crossed; // By rank of the other axis: the first segment crossed, or RLINK_NONE.
} sight_map;

// Builds the maps of both axes, in scratch. Work O(n log n).
void build_sight_maps(rlink_context *context, const ranked_segments ranked[2], sight_map maps[2]);

#endif
