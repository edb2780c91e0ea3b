// How a table is laid out, and what its headings and titles say about that.
#ifndef RLINK_IO_READ_COLUMNS_H
#define RLINK_IO_READ_COLUMNS_H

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

// headings.c

// Takes the columns from the options or from the headings on `line`, and returns the count of
// those, or 0 if they are not all there.
size_t match_headings(const reader *source, const char *line, table_layout *layout);

// Takes the columns from the options, if they give all by number.
bool take_numbered_columns(const reader *source, table_layout *layout);

// Whether `cell` heads a column of coordinates or labels, and so not one of weights.
bool heads_other_than_weights(field cell);

// titles.c, which uses headings.c

// Refuses a line above weights without a header that is not surely a title.
void check_title_of_weights(const reader *source, const table_layout *layout, const char *line,
                            bool is_last);

// table_layout.c, which uses both

// Finds all but the decimal mark from the first lines.
table_layout find_layout(const reader *source, table_kind kind);

#endif
