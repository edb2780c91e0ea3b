// What each horizontal segment sees straight above it within its band, which leads a sweep of light
// through segments as the slabs lead one through a region. For vertical segments, x and y change
// places.
#ifndef RLINK_SEGMENTS_VISIBILITY_H
#define RLINK_SEGMENTS_VISIBILITY_H

#include "rlink/obstacles/search/bands.h"
#include "rlink/segments/ranked_segments.h"

typedef struct visibility_map {
    opening *openings;      // At most three for each segment, on average.
    rank_span *openings_of; // By rank: its range of those.
    // By rank of the other axis: the first segment that it crosses in the band where it begins, or
    // RLINK_NONE.
    uint32_t *first_crossed;
} visibility_map;

// Builds the maps of both axes, and completes `banded`, of which only the bands are given. All is
// in scratch. Work O(n log n), and the bands run in parallel.
void build_visibility_maps(rlink_context *context, const ranked_segments ranked[2],
                           banded_axis banded[2], visibility_map maps[2]);

#endif
