// Tables of vertices, pairs, segments or weights: where the numbers are, and reading them.
#ifndef RLINK_IO_READ_TABLE_H
#define RLINK_IO_READ_TABLE_H

#include "io/read/columns.h"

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
