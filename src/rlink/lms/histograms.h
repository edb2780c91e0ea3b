// The histogram partition in rank space, as Algorithm 3 leaves it.
//
// A point belongs to whichever of its two slabs has the lower claim: the fewer links, and at a tie
// the one across the source. A slab so owns a column from a window up to each wall at which it
// wins.
#ifndef RLINK_LMS_HISTOGRAMS_H
#define RLINK_LMS_HISTOGRAMS_H

#include "rlink/lms/lms.h"

// A claim is twice the links, and one more for a slab parallel to the source. The whole chord
// through the source is one window to each side, whose columns have this claim.
enum { CHORD_CLAIM = 4 };

typedef struct window {
    uint32_t claim;
    uint32_t behind;      // The slot of the column at whose side it stands, unless it is the chord.
    bool precedes_behind; // Along the boundary.
    double level;
} window;

// Windows are in preorder. The columns of each have consecutive slots, in boundary order.
typedef struct histogram_lists {
    source_place source;
    euler_tour tree; // Of the windows.
    window *windows;
    uint32_t slot_count;
    uint32_t *slot_windows, *slot_pieces;
    const rlink_point *points; // By piece.
} histogram_lists;

// The histograms in coordinates, in kept memory.
rlink_partition draw_histograms(rlink_context *context, const histogram_lists *lists);

#endif
