// Reads the rows of a table in parallel. A block has the rows that start in it.
#include "io/read/table.h"

static bool is_row(const char *line) {
    return is_digit(*line) || (!is_blank_line(line) && !is_comment_line(line));
}

// The first row that starts from `at` on and before `end`, or else a place from `end` on.
static const char *row_from(const table_layout *layout, const char *at, const char *end) {
    while (at < end && at > layout->first_row && !is_line_end(at[-1]))
        at++;
    while (at < end && !is_row(at))
        at = line_end(at) + 1;
    return at;
}

#define FOR_EACH_ROW(row, layout, begin, end)                                                      \
    for (const char *(row) = row_from(layout, begin, end); (row) < (end);                          \
         (row) = row_from(layout, line_end(row) + 1, end))

// The first number that reads with only one mark settles it. "1,250" and "1.250" read with both.
static char find_decimal_mark(const reader *source, const table_layout *layout) {
    size_t size = (size_t)(source->end - layout->first_row);
    bool commas_separate = layout->separator == ',' || layout->separator == BLANKS_AND_COMMAS;
    if (!memchr(layout->first_row, commas_separate ? '"' : ',', size) &&
        (layout->separator != ';' || !memchr(layout->first_row, '.', size)))
        return '.';
    char usual = layout->separator == ';' ? ',' : '.';
    field doubtful = {0};
    FOR_EACH_ROW(row, layout, layout->first_row, source->end) {
        for (size_t i = 0; i < layout->kind; i++) {
            field cell = field_at(row, layout->separator, layout->columns.values[i]);
            double by_point, by_comma;
            bool has_point = field_number(cell, '.', &by_point),
                 has_comma = field_number(cell, ',', &by_comma);
            if (has_point != has_comma)
                return has_point ? '.' : ',';
            if (has_point && by_point != by_comma && !doubtful.begin &&
                !memchr(cell.begin, usual, (size_t)(cell.end - cell.begin)))
                doubtful = cell;
        }
        count_steps(source->context, layout->kind);
    }
    if (doubtful.begin)
        refuse(source, doubtful.begin,
               "'%s' could have a decimal mark or a thousands mark: give --decimal point or "
               "--decimal comma",
               excerpt_of(doubtful.begin, doubtful.end).text);
    return usual;
}

static size_t count_rows(void *env, block part) {
    const table *rows = env;
    const char *first = rows->layout.first_row;
    size_t count = 0;
    FOR_EACH_ROW(row, &rows->layout, first + part.begin, first + part.end) { count++; }
    rows->rows_before[part.index] = count;
    return block_size(part);
}

table find_table(reader *source, table_kind kind) {
    join_quoted_lines(source);
    table rows = {.source = source, .layout = find_layout(source, kind)};
    rows.layout.decimal = source->options->decimal;
    if (!rows.layout.decimal)
        rows.layout.decimal = find_decimal_mark(source, &rows.layout);
    if (rows.layout.first_row < source->end) {
        rows.plan = plan_text(source->context, (size_t)(source->end - rows.layout.first_row));
        rows.rows_before = SCRATCH(source->context, size_t, rows.plan.count);
        parallel_blocks(source->context, rows.plan, count_rows, &rows);
        rows.count = counts_to_offsets(source->context, rows.rows_before, rows.plan.count);
    }
    if (rows.count == 0)
        refuse(source, source->end, "the table is empty: the file ends after its header");
    return rows;
}

typedef struct row_job {
    const table *rows;
    const column_store *stores;
    row_labels *labels;
    size_t last_column; // Of those that are read.
    offender first_bad; // The byte at which its row starts.
} row_job;

typedef enum row_fault { NO_FAULT, NOT_A_NUMBER, EXTRA_NUMBER } row_fault;

// On a fault, `*cell` and `*column` say where it is.
static row_fault read_row(const row_job *job, const char *row, size_t index, field *cell,
                          size_t *column) {
    const table_layout *layout = &job->rows->layout;
    field_cursor cursor = fields_of(row, layout->separator);
    field before = {row, row};
    for (*column = 0; next_field(&cursor, cell) || *column <= job->last_column;
         ++*column, before = *cell) {
        for (size_t i = 0; i < layout->kind; i++)
            if (layout->columns.values[i] == *column &&
                !field_number(*cell, layout->decimal,
                              job->stores[i].first + index * job->stores[i].stride))
                return NOT_A_NUMBER;
        for (size_t i = 0; i < LABEL_COUNT && job->labels; i++)
            if (layout->columns.labels[i] == *column)
                job->labels[index][i] = field_label(*cell);
        if (*column == layout->width && is_number_field(*cell) && is_number_field(before))
            return EXTRA_NUMBER;
    }
    return NO_FAULT;
}

static size_t read_block_of_rows(void *env, block part) {
    row_job *job = env;
    const table_layout *layout = &job->rows->layout;
    size_t index = job->rows->rows_before[part.index], column;
    field cell;
    FOR_EACH_ROW(row, layout, layout->first_row + part.begin, layout->first_row + part.end) {
        if (read_row(job, row, index++, &cell, &column) != NO_FAULT) {
            note_offender(&job->first_bad, (size_t)(row - layout->first_row));
            break;
        }
    }
    return block_size(part);
}

static noreturn void refuse_row(const row_job *job, const char *row) {
    const reader *source = job->rows->source;
    const table_layout *layout = &job->rows->layout;
    field cell;
    size_t column;
    if (read_row(job, row, 0, &cell, &column) == EXTRA_NUMBER)
        refuse(source, cell.begin, "this row has more than the table's %zu field%s%s",
               layout->width, layout->width == 1 ? "" : "s",
               layout->separator == ',' ? ": a number with a comma in it needs quotes" : "");
    if (is_empty_field(cell))
        refuse(source, cell.begin, "expected a number in field %zu, but %s", column + 1,
               *skip_space(cell.begin) ? "it is empty" : "the file ends");
    excerpt found = excerpt_of(cell.begin, cell.end);
    if (is_number_field(cell))
        refuse(source, cell.begin,
               "'%s' does not fit this table's decimal mark '%c', which --decimal sets", found.text,
               layout->decimal);
    refuse(source, cell.begin, "expected a finite number in field %zu, found '%s'", column + 1,
           found.text);
}

void read_rows(const table *rows, const column_store *stores, row_labels *labels) {
    const column_choice *columns = &rows->layout.columns;
    row_job job = {rows, stores, labels, .first_bad = NO_OFFENDER};
    for (size_t i = 0; i < rows->layout.kind + LABEL_COUNT; i++) {
        size_t column = i < LABEL_COUNT ? columns->labels[i] : columns->values[i - LABEL_COUNT];
        if (column != NO_COLUMN && column > job.last_column)
            job.last_column = column;
    }
    parallel_blocks(rows->source->context, rows->plan, read_block_of_rows, &job);
    if (job.first_bad != NO_OFFENDER)
        refuse_row(&job, rows->layout.first_row + job.first_bad);
}
