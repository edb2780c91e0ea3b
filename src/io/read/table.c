// Reads the rows of a table in parallel. A block has the rows that start in it.
#include "io/read/table.h"

// The first line that starts from `at` on and before `end`, or else a place from `end` on.
static const char *line_from(const table_layout *layout, const char *at, const char *end) {
    while (at < end && at > layout->first_row && !is_line_end(at[-1]))
        at++;
    return at + (at > layout->first_row && at[-1] == '\r' && at[0] == '\n');
}

#define FOR_EACH_LINE(line, layout, begin, end)                                                    \
    for (const char *(line) = line_from(layout, begin, end); (line) < (end);                       \
         (line) = line_below(line))

#define FOR_EACH_ROW(row, layout, begin, end)                                                      \
    FOR_EACH_LINE(row, layout, begin, end) if (is_row(layout, row))

const char *row_at(const table *rows, size_t index) {
    if (rows->lines)
        return rows->lines[index];
    const char *line = rows->layout.first_row;
    while (!is_row(&rows->layout, line) || index-- > 0)
        line = line_below(line);
    return line;
}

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
        for (size_t i = 0; i < values_in(layout->kind); i++) {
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
        count_steps(source->context, values_in(layout->kind));
    }
    if (doubtful.begin)
        refuse(source, doubtful.begin,
               "'%s' could have a decimal mark or a thousands mark: set `decimal=point` or "
               "`decimal=comma`",
               excerpt_of_field(doubtful).text);
    return usual;
}

typedef struct count_job {
    const table *rows;
    atomic_bool has_comments, has_blank_lines;
} count_job;

static size_t count_rows(void *env, block part) {
    count_job *job = env;
    const char *first = job->rows->layout.first_row;
    size_t count = 0;
    FOR_EACH_LINE(line, &job->rows->layout, first + part.begin, first + part.end) {
        if (is_row(&job->rows->layout, line))
            count++;
        else
            atomic_store_explicit(is_blank_line(line) ? &job->has_blank_lines : &job->has_comments,
                                  true, memory_order_relaxed);
    }
    job->rows->rows_before[part.index] = count;
    return block_size(part);
}

// As a word of its own, between separators of any kind.
static bool holds_number(const char *line) {
    for (const char *at = line; *(at += strspn(at, " \t,;|\"")) && !is_line_end(*at);) {
        field word = {at, at + strcspn(at, " \t,;|\"\r\n")};
        if (is_number_field(word))
            return true;
        at = word.end;
    }
    return false;
}

// What a line that is neither the header nor a row is taken for, or NULL if it cannot have been
// meant as a row: it has no number, and is a comment or stands above the header.
static const char *reason_to_pass(const reader *source, const table_layout *layout,
                                  const char *line) {
    bool has_number = holds_number(after_comment_mark(line));
    if (is_comment_line(line) || line >= layout->first_row)
        return has_number ? "a comment" : NULL;
    if (!layout->header)
        return has_number || !*source->options->columns ? "a title or unknown headings" : NULL;
    if (line < layout->header)
        return has_number ? "a title" : NULL;
    bool is_markdown_rule =
        layout->separator == '|' && line + strspn(line, "|-: ") == line_end(line);
    return is_markdown_rule ? NULL : "units";
}

// Whether a comment would be a whole row if its mark were the start of a name.
static bool could_start_with_name(const table_layout *layout, const char *line) {
    const char *rest = line + strspn(line, " \t");
    rest += strspn(rest, "#%/");
    bool is_bare =
        (layout->starts_with_number || (layout->separator == BLANKS && is_space(*rest))) &&
        is_number_field(field_at(rest, layout->separator, 0));
    bool is_whole = !is_bare && (!layout->header || line > layout->header);
    for (size_t i = 0; i < values_in(layout->kind) && is_whole; i++)
        is_whole = is_number_field(field_at(line, layout->separator, layout->columns.values[i]));
    return is_whole;
}

static void check_other_lines(const reader *source, const table_layout *layout, const char *end) {
    size_t passed = 0;
    for (const char *line = source->text; line < end; line = line_below(line)) {
        bool is_header =
            layout->header && line <= layout->header && layout->header < line_below(line);
        if (is_header || is_blank_line(line) ||
            (line_end(line) > layout->first_row && is_row(layout, line)))
            continue;
        if (is_comment_line(line) && could_start_with_name(layout, line))
            refuse_comment(source, line);
        const char *reason = reason_to_pass(source, layout, line);
        if (reason)
            pass_over_line(source, line, reason, &passed);
    }
    count_steps(source->context, (size_t)(end - source->text));
}

table table_of_layout(const reader *source, table_layout layout) {
    table rows = {.source = source, .layout = layout};
    rows.layout.decimal = source->options->decimal;
    if (!rows.layout.decimal)
        rows.layout.decimal = find_decimal_mark(source, &rows.layout);
    count_job job = {.rows = &rows};
    if (layout.first_row < source->end) {
        rows.plan = plan_text(source->context, (size_t)(source->end - layout.first_row));
        rows.rows_before = SCRATCH(source->context, size_t, rows.plan.count);
        parallel_blocks(source->context, rows.plan, count_rows, &job);
        rows.count = counts_to_offsets(source->context, rows.rows_before, rows.plan.count);
    }
    rows.has_blank_lines = job.has_blank_lines;
    check_other_lines(source, &layout, job.has_comments ? source->end : layout.first_row);
    if (rows.count == 0)
        refuse(source, source->end, "the table is empty: the file ends after its header");
    return rows;
}

table find_table(reader *source, table_kind kind) {
    join_quoted_lines(source);
    return table_of_layout(source, find_layout(source, kind));
}

typedef struct row_job {
    const table *rows;
    const column_store *stores;
    row_labels *labels;
    size_t last_column; // Of those that are read.
    offender first_bad; // The byte at which its row starts.
} row_job;

typedef enum row_fault { NO_FAULT, NOT_A_NUMBER, EXTRA_NUMBER, TOTALS } row_fault;

// A spreadsheet's row may add up others.
static bool labels_totals(field cell) {
    static const char *const words[] = {"total", "totals", "subtotal", "grand total",
                                        "sum",   "summe",  "gesamt",   NULL};
    if (is_empty_field(cell) || !is_one_of(to_lower(*cell.begin), "tsg"))
        return false;
    return is_among(cell.begin, cell.end - (cell.end[-1] == ':'), words);
}

// On a fault, `*cell` and `*column` say where it is.
static row_fault read_row(const row_job *job, const char *row, size_t index, field *cell,
                          size_t *column) {
    const table_layout *layout = &job->rows->layout;
    field_cursor cursor = fields_of(row, layout->separator);
    field before = {row, row};
    if (job->rows->lines)
        job->rows->lines[index] = row;
    for (*column = 0; next_field(&cursor, cell) || *column <= job->last_column;
         ++*column, before = *cell) {
        for (size_t i = 0; i < values_in(layout->kind); i++)
            if (layout->columns.values[i] == *column &&
                !field_number(*cell, layout->decimal,
                              job->stores[i].first + index * job->stores[i].stride))
                return NOT_A_NUMBER;
        for (size_t i = 0; i < LABEL_COUNT && job->labels; i++)
            if (layout->columns.others[i] == *column)
                job->labels[index][i] = field_label(*cell);
        if (!is_digit(*cell->begin) && labels_totals(*cell))
            return TOTALS;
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
    row_fault fault = read_row(job, row, 0, &cell, &column);
    if (fault == TOTALS)
        refuse(source, cell.begin,
               "'%s' could mark a row of totals: remove the row, or give it another name",
               excerpt_of_field(cell).text);
    if (fault == EXTRA_NUMBER)
        refuse(source, cell.begin, "this row has more than the table's %zu field%s%s",
               layout->width, layout->width == 1 ? "" : "s",
               layout->separator == ',' ? ": a number with a comma in it needs quotes" : "");
    if (is_empty_field(cell))
        refuse(source, cell.begin, "expected a number in field %zu, but %s", column + 1,
               *skip_space(cell.begin) ? "it is empty" : "the file ends");
    excerpt found = excerpt_of_field(cell);
    if (is_number_field(cell))
        refuse(source, cell.begin,
               "'%s' does not fit this table's decimal mark '%c', which `decimal` sets", found.text,
               layout->decimal);
    refuse(source, cell.begin, "expected a finite number in field %zu, found '%s'", column + 1,
           found.text);
}

void read_rows(table *rows, const column_store *stores, row_labels *labels, bool keeps_lines) {
    rows->lines = keeps_lines ? SCRATCH(rows->source->context, const char *, rows->count) : NULL;
    const column_choice *columns = &rows->layout.columns;
    row_job job = {rows, stores, labels, .first_bad = NO_OFFENDER};
    for (size_t i = 0; i < values_in(rows->layout.kind) + LABEL_COUNT; i++) {
        size_t column = i < LABEL_COUNT ? columns->others[i] : columns->values[i - LABEL_COUNT];
        if (column != NO_COLUMN && column > job.last_column)
            job.last_column = column;
    }
    parallel_blocks(rows->source->context, rows->plan, read_block_of_rows, &job);
    if (job.first_bad != NO_OFFENDER)
        refuse_row(&job, rows->layout.first_row + job.first_bad);
}

typedef struct test_job {
    const table *rows;
    row_test *test;
    void *env;
    offender first_bad;
} test_job;

static size_t test_rows(void *env, block part) {
    test_job *job = env;
    for (size_t i = part.begin; i < part.end; i++)
        if (!job->test(job->rows, i, job->env))
            note_offender(&job->first_bad, i);
    return block_size(part);
}

size_t first_row_failing(const table *rows, row_test *test, void *env) {
    test_job job = {rows, test, env, NO_OFFENDER};
    parallel_for(rows->source->context, rows->count, test_rows, &job);
    return job.first_bad;
}

header keys_of_properties(const table *rows) {
    const table_layout *layout = &rows->layout;
    header keys =
        read_header(rows->source, layout->headings ? layout->headings : "", layout->separator);
    while (keys.count > 0 && is_read_column(layout, keys.count - 1))
        keys.count--;
    return keys;
}

marking mark_of_row(const table *rows, const header *keys, const char *line,
                    feature_list *features) {
    field_cursor cursor = fields_of(line, rows->layout.separator);
    marking mark = UNMARKED;
    field cell;
    for (size_t column = 0; column < keys->count && next_field(&cursor, &cell); column++) {
        if (is_read_column(&rows->layout, column))
            continue;
        marking said = features ? note_property(rows->source, features, keys->cells[column], cell)
                                : judge_property(rows->source->options, keys->cells[column], cell);
        mark = said > mark ? said : mark;
    }
    return mark;
}
