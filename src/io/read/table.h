// Tables of vertices, pairs, segments or weights: where the numbers are, and reading them.
#ifndef RLINK_IO_READ_TABLE_H
#define RLINK_IO_READ_TABLE_H

#include "io/read/fields.h"

enum { MOST_VALUES = 4, MOST_COLUMNS = 1024 };
enum { RING_LABEL, POLYGON_LABEL, LABEL_COUNT };
#define NO_COLUMN SIZE_MAX

// Each is its count of numbers to a row.
typedef enum table_kind {
    TABLE_OF_WEIGHTS = 1,
    TABLE_OF_VERTICES = 2,
    TABLE_OF_PAIRS = 4
} table_kind;

// Columns count from 0.
typedef struct column_choice {
    size_t values[MOST_VALUES];
    size_t labels[LABEL_COUNT]; // Or NO_COLUMN.
    size_t identifier;          // A column that labels rings if it does not label vertices.
} column_choice;

static inline column_choice no_columns(void) {
    return (column_choice){.labels = {NO_COLUMN, NO_COLUMN}, .identifier = NO_COLUMN};
}

typedef struct table_layout {
    table_kind kind;
    char separator, decimal;
    column_choice columns;
    size_t width;          // A row with more numbers than this has split one in two.
    const char *first_row; // The start of its line.
} table_layout;

// Takes the columns from the options or from the headings on `line`, and returns the count of
// those, or 0 if they are not all there. (headings.c)
size_t match_headings(const reader *source, const char *line, table_layout *layout);

// Takes the columns from the options, if they give all by number. (headings.c)
bool take_numbered_columns(const reader *source, table_layout *layout);

// Whether `cell` heads a column of coordinates or labels, and so not one of weights. (headings.c)
bool heads_other_than_weights(field cell);

// Refuses a line above weights without a header that is not surely a title. (titles.c)
void check_title_of_weights(const reader *source, const table_layout *layout, const char *line,
                            bool is_last);

// Finds all but the decimal mark from the first lines. (table_layout.c)
table_layout find_layout(const reader *source, table_kind kind);

typedef struct table {
    const reader *source;
    table_layout layout;
    size_t count; // Of rows, which is at least 1.
    block_plan plan;
    size_t *rows_before; // By block.
} table;

table find_table(reader *source, table_kind kind);

// Row i of a column goes to `first[i * stride]`.
typedef struct column_store {
    double *first;
    size_t stride;
} column_store;

typedef uint64_t row_labels[LABEL_COUNT]; // As field_label() gives them.

// `labels` may be NULL.
void read_rows(const table *rows, const column_store *stores, row_labels *labels);

#endif
