// How a table is laid out, and what its headings say about that.
#ifndef RLINK_IO_READ_COLUMNS_H
#define RLINK_IO_READ_COLUMNS_H

#include "io/read/fields.h"

enum { MOST_VALUES = 4, SMALLEST_RING = 4 };
enum { RING_LABEL, POLYGON_LABEL, LABEL_COUNT };
#define NO_COLUMN SIZE_MAX

typedef enum table_kind {
    TABLE_OF_WEIGHTS,
    TABLE_OF_VERTICES,
    TABLE_OF_BOXES,
    TABLE_OF_PAIRS
} table_kind;

// The numbers that are read from each row.
static inline size_t values_in(table_kind kind) {
    return kind == TABLE_OF_WEIGHTS ? 1 : kind == TABLE_OF_VERTICES ? 2 : MOST_VALUES;
}

typedef enum box_form { BY_CORNERS, BY_CORNER_AND_SIZE, BY_CENTER_AND_SIZE } box_form;

// Columns count from 0.
typedef struct column_choice {
    size_t values[MOST_VALUES];
    size_t labels[LABEL_COUNT]; // Or NO_COLUMN.
    size_t name; // Or NO_COLUMN. Among vertices, one that repeats itself labels the rings.
} column_choice;

static inline column_choice no_columns(void) {
    return (column_choice){.labels = {NO_COLUMN, NO_COLUMN}, .name = NO_COLUMN};
}

typedef struct table_layout {
    table_kind kind;
    char separator, decimal;
    column_choice columns;
    size_t width; // A row with more numbers than this has split one in two.
    box_form form;
    field name_heading;
    field stray_heading;   // Of a column that is not read, but could change the shapes.
    const char *header;    // Or NULL.
    const char *first_row; // The start of its line.
} table_layout;

// headings.c

// Takes `line` for the header, if it has the columns that the options name or the kind needs.
// Headings of boxes turn a table of vertices into one of boxes.
bool match_headings(const reader *source, const char *line, table_layout *layout);

// Learns what it can from the line above the rows, where the columns were not found by it.
void note_headings(const reader *source, const char *line, table_layout *layout);

// Takes the columns from the options, if they give all by number.
bool take_numbered_columns(const reader *source, table_layout *layout);

// table_layout.c

// Finds all but the decimal mark from the first lines.
table_layout find_layout(const reader *source, table_kind kind);

#endif
