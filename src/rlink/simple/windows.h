// The windows of the histogram partition, and the columns that stand on them.
//
// A point belongs to whichever of its two slabs has fewer links, and at a tie to the one across the
// source. What a slab so owns is at most two columns, each from a chord to one of its walls. That
// chord is a window: there the other map's tree steps from a slab that beats this one to a slab
// that loses to it. A window has a slot for every slab that crosses it, in order along it, so the
// columns of a histogram come to lie side by side with no sorting.
#ifndef RLINK_SIMPLE_WINDOWS_H
#define RLINK_SIMPLE_WINDOWS_H

#include "rlink/simple/forest.h"

#include <rlink/partition.h>

// The source's chord makes the first six windows: for each stretch, one facing each way.
// Then come those at which the horizontal slabs are entered, and the vertical ones.
typedef enum stretch { ON_SOURCE, BEFORE_SOURCE, AFTER_SOURCE } stretch;
enum { SOURCE_WINDOWS = 6 };

typedef struct slot {
    uint32_t window;
    uint32_t slab; // That has a column here, or RLINK_NONE.
} slot;

// What the layout knows of each slab of one map. Ranks are scattered in memory, where slabs that
// are near on the boundary are near in these arrays, so all that needs ranks is looked up once.
typedef struct slab_facts {
    slab_tree tour;
    uint32_t *parents, *depths; // In the tree.
    uint32_t *entries;          // The highest ancestor with as many links.
    crossing_path *crossings;
    rlink_interval *extents; // The levels of its two chords.
    uint32_t *wall_slots;    // Two each: where its column at the low and the high wall is, if any.
} slab_facts;

typedef struct window_layout {
    link_forest forest;
    slab_facts maps[2];
    uint32_t window_count, slot_count;
    uint32_t *first_slot; // By window, with one more for the end.
    slot *slots;
} window_layout;

// In the caller's scratch. Work O(n), span O(log n).
window_layout lay_out_windows(rlink_context *context, const rlink_region *region,
                              source_place source);

// In coordinates, where ties can leave it without area.
typedef struct column {
    double from, to;  // Along the window, ascending.
    double base, top; // The levels of the window and of the wall.
} column;

// The axis of the window's columns, which is not that of its chord.
static inline int column_axis(const window_layout *layout, uint32_t window) {
    if (window < SOURCE_WINDOWS)
        return !layout->forest.source.axis;
    return window - SOURCE_WINDOWS < layout->maps[HORIZONTAL].tour.map->slab_count ? VERTICAL
                                                                                   : HORIZONTAL;
}

// These three take a slot that has a column.

column column_in(const window_layout *layout, slot held);
uint32_t links_of_column(const window_layout *layout, slot held);

// The slot of the column behind the window. The source's extensions are entered from the source,
// and each side of the source names the other, for want of anything behind it.
uint32_t slot_behind(const window_layout *layout, slot held);

#endif
