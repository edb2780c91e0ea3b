// WKT among other text, as GIS tools export it in one column of a table.
#ifndef RLINK_IO_READ_WKT_TABLE_H
#define RLINK_IO_READ_WKT_TABLE_H

#include "io/read/reader.h"

// Stands for a row without a geometry, which still counts as a feature.
#define NO_GEOMETRY '\1'

// Blanks all but the geometries.
void isolate_geometries(reader *source);

// The end of the geometry that starts at `at`, found by its parentheses alone. (wkt.c)
const char *end_of_wkt(const char *at) __attribute__((nonnull));

#endif
