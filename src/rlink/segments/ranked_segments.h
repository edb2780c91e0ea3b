// Axis-parallel segments in rank space.
#ifndef RLINK_SEGMENTS_RANKED_SEGMENTS_H
#define RLINK_SEGMENTS_RANKED_SEGMENTS_H

#include "geom/region.h"
#include "rlink/obstacles/search/beams.h"

// The segments of one axis, ranked by their line and then by their low end. Points are horizontal.
typedef struct ranked_segments {
    uint32_t count;
    const uint32_t *segment; // By rank: its index in the input.
    // By rank: the segments of the other axis whose lines it meets. Two segments cross if each is
    // in the other's range.
    const rank_span *spans;
    // By rank: it shares a point with the later segments of its own axis up to, but not, this one.
    const uint32_t *overlap_end;
} ranked_segments;

// Fails, naming the segment, if one is slanted or not finite. The results are in scratch.
// Work O(n log n).
void rank_segments(rlink_context *context, const rlink_segment *segments, size_t count,
                   ranked_segments ranked[2]);

#endif
