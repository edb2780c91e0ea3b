// Fast and slow intervals on a chord.
//
// The way back to the chord that reaches farthest with every link also ends with the widest view
// of it. So a slab's interval is that of its last ancestor before the chord's own histogram.
#ifndef RLINK_LMS_INTERVALS_H
#define RLINK_LMS_INTERVALS_H

#include "rlink/lms/lms.h"
#include "rlink/lms/vertices.h"

// The source, extended to the walls.
source_place chord_through(const rlink_region *region, const source_place *source);

typedef enum chord_side { BELOW_CHORD, ABOVE_CHORD, ON_BOTH_SIDES } chord_side;

// How a chord looks from a slab.
typedef struct slab_view {
    // Slabs across the chord have odd links, and parallel ones even, except that the chord's own
    // has 1 where two links are needed to arrive at a right angle.
    uint32_t links;
    chord_side side; // Of a parallel slab.
    // Where a path arrives at a right angle that starts along the slab and has the fewest links.
    rlink_interval seen;
} slab_view;

// By vertex.
typedef struct interval_table {
    source_place chord;
    size_t count;
    const rlink_point *vertices;
    uint32_t *links;
    rlink_interval *fast, *slow;
    int32_t *signed_links; // Negative below or left of the chord.
} interval_table;

// `signed_links` is in the caller's scratch.
interval_table blank_intervals(rlink_context *context, const rlink_region *region,
                               source_place chord, array_source *allocate);

// A vertex's two slabs are one link apart. The nearer gives the fast interval, the other the slow.
// A vertex on the chord has 0 links, and itself as both intervals.
static inline void write_intervals(const interval_table *table, size_t vertex, slab_view along,
                                   slab_view across) {
    int axis = table->chord.axis;
    rlink_point point = table->vertices[vertex];
    double rise = level_of(point, axis), level = level_of(table->chord.low.point, axis);
    if (across.links == 1) {
        across.seen = (rlink_interval){level_of(point, !axis), level_of(point, !axis)};
        across.links = rise != level;
        along.seen = rise != level ? along.seen : across.seen;
    }
    bool is_along = along.links < across.links;
    uint32_t links = is_along ? along.links : across.links;
    bool is_above = along.side == ON_BOTH_SIDES ? rise > level : along.side == ABOVE_CHORD;
    table->links[vertex] = links;
    table->fast[vertex] = is_along ? along.seen : across.seen;
    table->slow[vertex] = is_along ? across.seen : along.seen;
    table->signed_links[vertex] = is_above ? (int32_t)links : -(int32_t)links;
}

// Adds the covering radii.
rlink_intervals finish_intervals(rlink_context *context, const interval_table *table);

// Algorithm 4. It fills in a table from blank_intervals().
void lms_intervals(rlink_context *context, const rlink_region *region, const vertex_reader *reader,
                   const interval_table *table);

#endif
