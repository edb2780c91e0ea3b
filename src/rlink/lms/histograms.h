// The histogram partition, as Algorithm 3 leaves it.
//
// A point belongs to whichever of its two slabs has the lower claim: the fewer links, and at a tie
// the one across the source. A slab so owns a column from a window up to each wall at which it
// wins. The ends of the windows cut the boundary into runs, and the columns of a run all stand on
// one window.
#ifndef RLINK_LMS_HISTOGRAMS_H
#define RLINK_LMS_HISTOGRAMS_H

#include "rlink/lms/lms.h"

// A claim is twice the links, and one more for a slab parallel to the source. The whole chord
// through the source is one window to each side, whose columns have this claim.
enum { CHORD_CLAIM = 4 };

typedef struct window {
    double level;
    uint32_t claim;
    uint32_t next_run; // The run that follows its far end, which is one of its parent's.
} window;

// Where a piece starts and ends, along its edge.
typedef struct piece_span {
    double from, to;
} piece_span;

// Windows are in preorder. Runs are listed by window, and then along the boundary, and so are the
// columns that have width.
typedef struct histogram_lists {
    source_place source;
    euler_tour tree; // Of the windows.
    window *windows;
    uint32_t *run_windows;
    uint32_t *first_columns; // By run, with one more for the end.

    uint32_t column_count;
    uint32_t *column_windows;
    piece_span *spans;
    double *tops; // The levels of their walls.
} histogram_lists;

// The runs in the order of the boundary, with what Algorithm 3 knows of the pieces.
typedef struct boundary_runs {
    boundary around;
    uint32_t *labels;                     // By piece: the claim that wins there.
    const uint8_t *is_column;             // By piece: that is the claim of its own slab.
    const uint32_t *first_pieces, *ranks; // By run. The first has one more for the end.
    const uint32_t
        *behind; // By window: twice the piece at whose end it stands, plus 1 at its start.
} boundary_runs;

// Fills in the levels of the windows, and the columns, for whose `column_count` so far `lists` has
// room. It overwrites the labels.
void list_columns(rlink_context *context, const rlink_region *region, const boundary_runs *runs,
                  histogram_lists *lists);

// The histograms as polygons, in kept memory.
rlink_partition draw_histograms(rlink_context *context, const histogram_lists *lists);

#endif
