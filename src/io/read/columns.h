// How a table is laid out, and what its headings say about that.
#ifndef RLINK_IO_READ_COLUMNS_H
#define RLINK_IO_READ_COLUMNS_H

#include "io/read/fields.h"

enum { MOST_VALUES = 4, SMALLEST_RING = 4 };

// What a column may hold besides the numbers. Among vertices, a name that repeats labels the rings.
enum { RING_LABEL, POLYGON_LABEL, NAME, START_HEADING, END_HEADING, ROTATION, OTHER_COUNT };
enum { LABEL_COUNT = NAME };

#define NO_COLUMN SIZE_MAX

typedef enum table_kind {
    TABLE_OF_WEIGHTS,
    TABLE_OF_POINTS,
    TABLE_OF_VERTICES,
    TABLE_OF_BOXES,
    TABLE_OF_PAIRS
} table_kind;

// The numbers that are read from each row.
static inline size_t values_in(table_kind kind) {
    return kind == TABLE_OF_WEIGHTS ? 1 : kind <= TABLE_OF_VERTICES ? 2 : MOST_VALUES;
}

typedef enum box_form { BY_CORNERS, BY_CORNER_AND_SIZE, BY_CENTER_AND_SIZE } box_form;

// Columns count from 0.
typedef struct column_choice {
    size_t values[MOST_VALUES];
    size_t others[OTHER_COUNT]; // Or NO_COLUMN.
} column_choice;

static inline column_choice no_columns(void) {
    return (column_choice){
        .others = {NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN}};
}

typedef struct table_layout {
    table_kind kind;
    char separator, decimal;
    column_choice columns;
    size_t width; // A row with more numbers than this has split one in two.
    box_form form;
    bool is_scenario;
    bool starts_with_number; // The first column holds numbers, so no name there starts with '#'.
    field name_heading;
    field stray_heading;   // Of a column that is not read, but could change the shapes.
    const char *header;    // Or NULL.
    const char *headings;  // The header, or another line that heads the columns, or NULL.
    const char *first_row; // The start of its line.
} table_layout;

static inline bool is_read_column(const table_layout *layout, size_t column) {
    bool is_read = false;
    for (size_t i = 0; i < values_in(layout->kind); i++)
        is_read |= layout->columns.values[i] == column;
    for (size_t i = 0; i < OTHER_COUNT; i++)
        is_read |= layout->columns.others[i] == column;
    return is_read;
}

// In lower case, without punctuation or a unit: "Start X (m)" is "startx".
typedef struct heading {
    char text[64];
} heading;

// It has room for MOST_COLUMNS.
typedef struct header {
    const reader *source;
    const char *line;
    heading *headings;
    field *cells;
    size_t count;
} header;

// headings.c

heading heading_of(field cell);

// In scratch.
header read_header(const reader *source, const char *line, char separator);

// The first column from `begin` on that is headed by `name` and `tag`, in either order.
size_t column_headed(const header *top, const char *name, const char *tag, size_t begin);

// Takes `line` for the header, if it has the columns that the options name or the kind needs.
// Headings of boxes turn a table of vertices into one of boxes.
bool match_headings(const reader *source, const char *line, table_layout *layout);

// Learns what it can from the line above the rows, where the columns were not found by it.
void note_headings(const reader *source, const char *line, table_layout *layout);

// Takes the columns from the options, if they give all by number.
bool take_numbered_columns(const reader *source, table_layout *layout);

// roles.c

static inline bool has_roles(const reader *source) { return strchr(source->options->columns, '='); }

// Takes the columns that the options list in order. Returns false if `top` lacks one.
bool find_listed_columns(const header *top, table_kind kind, column_choice *columns);

// Heads each column that the options give a role by that role, in a copy of `top` in scratch. The
// other columns keep their headings, or lose them. Returns false if `top` lacks a column.
bool apply_roles(const header *top, bool keeps_others, header *headed);

// Refuses a role that `layout` made no use of. `headed` is from apply_roles(), without others.
void require_used_roles(const header *headed, const table_layout *layout);

// table_layout.c

// Finds all but the decimal mark from the first lines.
table_layout find_layout(const reader *source, table_kind kind);

#endif
