// The sweep of an overlay, on integer coordinates.
#ifndef RLINK_GEOM_BUILDING_STRIPS_H
#define RLINK_GEOM_BUILDING_STRIPS_H

#include "geom/building/overlay.h"

// A horizontal edge from column `low` to column `high`.
typedef struct ranked_edge {
    uint32_t low, high;
    uint32_t row : 31;
    uint32_t raises : 1; // The winding number is 1 more above it, and otherwise 1 less.
} ranked_edge;

// By column and then row, as in a corner_set. The arrays are in kept memory.
typedef struct ranked_corners {
    uint32_t count;    // Of the edges of each axis.
    uint32_t *columns; // By vertical edge.
    uint32_t *rows;    // By corner.
    uint8_t *kind;     // By corner.
    bool are_too_many; // And so left out.
} ranked_corners;

// Finds the corners of the area that `rule` fills, given edges in the order of their rows.
ranked_corners sweep_strips(rlink_context *context, const ranked_edge *edges, size_t count,
                            uint32_t column_count, fill_rule rule, size_t most_corners);

#endif
