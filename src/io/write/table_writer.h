// Tables that view the caller's arrays in place, and their rows as text.
#ifndef RLINK_IO_WRITE_TABLE_WRITER_H
#define RLINK_IO_WRITE_TABLE_WRITER_H

#include "sink.h"

#include <rlink/region.h>

static inline bool same_point(rlink_point a, rlink_point b) { return a.x == b.x && a.y == b.y; }

// A line or a ring, which may be too long for one thread to spell. A line may be one point or none.
typedef struct chain {
    const rlink_point *points;
    size_t count;       // Without a closing repeat.
    bool is_closed;     // The first point is written again at the end.
    bool runs_backward; // From the first point to the last, and on down to the second.
} chain;

static inline size_t chain_length(const chain *line) { return line->count + line->is_closed; }

static inline rlink_point chain_point(const chain *line, size_t position) {
    if (position == 0 || position == line->count)
        return line->points[0];
    return line->points[line->runs_backward ? line->count - position : position];
}

typedef enum value_type {
    VALUE_FLAG,    // bool
    VALUE_COUNT,   // uint32_t, missing from RLINK_NOT_INSIDE up
    VALUE_SIZE,    // size_t
    VALUE_NUMBER,  // double, missing unless finite
    VALUE_TEXT,    // const char *, in UTF-8
    VALUE_POINT,   // rlink_point
    VALUE_RANGE,   // rlink_interval
    VALUE_BOX,     // rlink_box
    VALUE_SEGMENT, // rlink_segment
    VALUE_CHAIN,   // chain
} value_type;

// A column without a name is left out.
typedef struct column {
    const char *name;
    value_type type;
    const void *first;
    size_t stride; // In bytes.
} column;

#define COLUMN(name, type, array) ((column){name, VALUE_##type, array, sizeof *(array)})
#define MEMBERS(name, type, array, member)                                                         \
    ((column){name, VALUE_##type, &(array)->member, sizeof *(array)})

static inline const void *value_at(const column *values, size_t row) {
    return (const char *)values->first + row * values->stride;
}

enum { MOST_COLUMNS = 9, MOST_FLAT_COLUMNS = 4 * MOST_COLUMNS, MOST_HEADING_BYTES = 32 };

typedef struct table {
    size_t rows;
    column columns[MOST_COLUMNS];
    column geometry; // Always written last. The only column that may hold chains.
} table;

// A table's columns as plain numbers: the point "from" becomes "from_x" and "from_y".
typedef struct flat_table {
    size_t count;
    column columns[MOST_FLAT_COLUMNS];
    char headings[MOST_FLAT_COLUMNS][MOST_HEADING_BYTES];
} flat_table;

void flatten(const table *source, flat_table *flat);

// Spells a flag, a count, a size or a number, or else `missing`.
char *spell_scalar(char *out, value_type type, const void *value, const char *missing);

typedef enum notation { NOTATION_JSON, NOTATION_WKT, NOTATION_CSV, NOTATION_PLAIN } notation;

// Spells a text with the quotes and escapes of its notation.
char *spell_quoted(char *out, const char *text, notation syntax);

// The most bytes that a text of `values` takes in any notation. 0 for a column of another type.
size_t most_text_bytes(const column *values, size_t rows);

// Likewise, of all texts in a row.
size_t most_row_text_bytes(const table *source);

// Spells a text, or as spell_scalar() does.
char *spell_cell(char *out, const column *values, size_t row, notation syntax);

char *spell_position(char *out, rlink_point point, notation syntax);

// How a format writes each row: what `open` spells, then the points of its chain, then `close`.
typedef struct row_style {
    char *(*open)(char *out, const void *env, size_t row);
    const void *env;
    size_t most_open_bytes;
    notation syntax;
    const char *close, *between;
    // If set, what comes between a row's chain and `close`.
    const char *(*end_chain)(const chain *line, notation syntax);
} row_style;

// `chains` is NULL, or has one for each row.
void put_rows(const sink *out, size_t rows, const chain *chains, const row_style *style);

static inline const chain *chains_of(const table *source) {
    return source->geometry.type == VALUE_CHAIN ? source->geometry.first : NULL;
}

#endif
