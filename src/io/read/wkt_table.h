// WKT among other text, as GIS tools export it in one column of a table.
#ifndef RLINK_IO_READ_WKT_TABLE_H
#define RLINK_IO_READ_WKT_TABLE_H

#include "io/read/features.h"

// Stands for a row without a geometry, which still counts as a feature.
#define NO_GEOMETRY '\1'

enum { SHORTEST_GEOMETRY = 8 }; // Bytes, at least.

// Blanks all but the geometry column. Returns the `marking` that its row gives each geometry, by
// its offset in the text over SHORTEST_GEOMETRY, or NULL if all are unmarked.
const uint8_t *isolate_geometries(reader *source, feature_list *features);

// What the caller names as the geometry column, which may be nothing.
field chosen_geometry(const reader *source);

// Whether the first point of a text, at `at`, is a geometry and not a copy of x and y in its row.
bool is_point_geometry(const reader *source, const char *at);

// wkt.c

// What follows the "SRID=...;" at `at`, or else `at`.
const char *after_srid(const char *at);

// The end of the geometry that starts at `at`, found by its parentheses alone.
const char *end_of_wkt(const char *at) __attribute__((nonnull));

#endif
