// Reads all the vertices of WKT in parallel, before anything is known of its structure.
//
// Between any two vertices stands a separator: a comma, or else the next geometry's name, and
// every name has an N. So the separators before a vertex give it a slot, in which the vertices of
// one geometry follow one another without a gap.
#ifndef RLINK_IO_READ_WKT_VERTICES_H
#define RLINK_IO_READ_WKT_VERTICES_H

#include "io/read/reader.h"

enum { MOST_ORDINATES = 4 };

static inline bool separates_vertices(char c) { return c == ',' || (c | ' ') == 'n'; }

// A closing parenthesis, and the slot of the vertex before it.
typedef struct wkt_closing {
    const char *at;
    size_t slot;
} wkt_closing;

typedef struct wkt_vertices {
    rlink_point *points; // By slot.
    // By slot: how many numbers its vertex has, or 0 unless it has a good one that is followed by
    // a closing parenthesis or by the start of another vertex.
    uint8_t *ordinates;
    wkt_closing *closings; // In order, and then the end of the text.
} wkt_vertices;

// The arrays are kept memory.
wkt_vertices scan_wkt_vertices(const reader *source);

#endif
