// Tables of vertices, boxes, points, pairs, segments or weights: where the numbers are, and reading
// them.
#ifndef RLINK_IO_READ_TABLE_H
#define RLINK_IO_READ_TABLE_H

#include "io/read/columns.h"
#include "io/read/features.h"

typedef struct table {
    const reader *source;
    table_layout layout;
    size_t count;         // Of rows, which is at least 1.
    bool has_blank_lines; // Below the first row.
    block_plan plan;
    size_t *rows_before; // By block.
    const char **lines;  // The start of each row, if read_rows() has kept them.
} table;

// Refuses each line that could be a row but is none, and warns of others that are passed over.
table find_table(reader *source, table_kind kind);

// As find_table(), where the layout is known but for the decimal mark.
table table_of_layout(const reader *source, table_layout layout);

// "#4" starts a label, unless the first column holds numbers: then the row is commented out.
static inline bool is_row(const table_layout *layout, const char *line) {
    return is_digit(*line) ||
           (!is_blank_line(line) && !is_comment_line(line) &&
            !(layout->starts_with_number && line[0] == '#' && is_digit(line[1])));
}

// The start of a row's line. This reads all the lines above it, unless they were kept.
const char *row_at(const table *rows, size_t index);

// Row i of a column goes to `first[i * stride]`.
typedef struct column_store {
    double *first;
    size_t stride;
} column_store;

typedef uint64_t row_labels[LABEL_COUNT]; // As field_label() gives them.

// `labels` may be NULL. The two functions below need the lines kept.
void read_rows(table *rows, const column_store *stores, row_labels *labels, bool keeps_lines);

static inline field cell_at(const table *rows, size_t row, size_t column) {
    return field_at(rows->lines[row], rows->layout.separator, column);
}

// Tests all rows in parallel. Returns NO_OFFENDER if all pass.
typedef bool row_test(const table *rows, size_t row, void *env);
size_t first_row_failing(const table *rows, row_test *test, void *env);

// The headings of the columns that are not read, as the keys of properties. In scratch.
header keys_of_properties(const table *rows);

// What the properties in a row say. With `features`, a refusal can name one. Without, it is fit for
// a loop body.
marking mark_of_row(const table *rows, const header *keys, const char *line,
                    feature_list *features);

rlink_scene *scene_of_vertices(table *rows);
rlink_scene *scene_of_boxes(table *rows);

// pair_table.c. Each returns the struct of <rlink/read.h> that it is named for.
void *parse_pairs(reader *source), *parse_points(reader *source);
void *parse_segments(reader *source), *parse_weights(reader *source);

// scenario.c
bool find_scenario(const reader *source, table_layout *layout);
void take_map(const table *rows, rlink_pairs *pairs);

#endif
