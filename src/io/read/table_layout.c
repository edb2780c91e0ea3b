// Works out from the first lines of a table its separator, its columns and where its rows begin.
#include "io/read/columns.h"

enum { SAMPLE_LINES = 100, SMALLEST_RING = 4 };

// The first lines that are not blank. Of a run of comments it has the last, which may be a header.
typedef struct sample {
    const reader *source;
    const char *lines[SAMPLE_LINES];
    size_t count;
} sample;

typedef struct row_summary {
    size_t width; // Up to the last field that is not empty.
    size_t numbers, texts;
} row_summary;

static sample take_sample(const reader *source) {
    sample head = {.source = source};
    for (const char *line = source->text; *line && head.count < SAMPLE_LINES;) {
        if (!is_blank_line(line)) {
            head.count -= head.count > 0 && is_comment_line(head.lines[head.count - 1]) &&
                          is_comment_line(line);
            head.lines[head.count++] = line;
        }
        line = line_end(line);
        line += strspn(line, "\r\n");
    }
    return head;
}

static row_summary summarize(const char *line, char separator) {
    row_summary row = {0};
    field_cursor cursor = fields_of(line, separator);
    field cell;
    for (size_t column = 0;
         !is_comment_line(line) && column < MOST_COLUMNS && next_field(&cursor, &cell); column++)
        if (!is_empty_field(cell)) {
            row.width = column + 1;
            ++*(is_number_field(cell) ? &row.numbers : &row.texts);
        }
    return row;
}

static field cell_of(const sample *head, const table_layout *layout, size_t line, size_t column) {
    return field_at(head->lines[line], layout->separator, column);
}

static size_t next_row(const sample *head, size_t line) {
    while (line < head->count && is_comment_line(head->lines[line]))
        line++;
    return line;
}

static size_t numbers_in_chosen(const sample *head, const table_layout *layout, size_t line) {
    size_t count = 0;
    for (size_t i = 0; i < layout->kind; i++)
        count += is_number_field(cell_of(head, layout, line, layout->columns.values[i]));
    return count;
}

static bool has_missing_value(const sample *head, const table_layout *layout, size_t line) {
    static const char *const words[] = {"nan",  "na",  "n/a",  "null",
                                        "none", "inf", "-inf", "infinity"};
    for (size_t i = 0; i < layout->kind; i++) {
        field cell = cell_of(head, layout, line, layout->columns.values[i]);
        for (size_t j = 0; j < LENGTH_OF(words); j++)
            if (after_prefix(cell.begin, words[j]) == cell.end || *cell.begin == '#')
                return true;
    }
    return false;
}

// A sentence such as "the x and y of a room" has the words of a header, but not over numbers.
static bool heads_next_row(const sample *head, const table_layout *layout, size_t line) {
    size_t next = next_row(head, line + 1);
    size_t width = next < head->count ? summarize(head->lines[next], layout->separator).width : 0;
    if (is_comment_line(head->lines[line]))
        return width == layout->width;
    bool fits = true;
    for (size_t i = 0; i < layout->kind && layout->separator == BLANKS; i++)
        fits &= layout->columns.values[i] < width;
    return fits;
}

// Takes the columns from the last header before the rows, and returns the line after it, or 0.
static size_t find_header(const sample *head, table_layout *layout) {
    enum { MOST_FACTS_ABOVE = 3 }; // Lines such as "Rows,8", which look like rows.
    size_t after_header = 0, facts = 0;
    for (size_t line = 0; line < head->count && facts <= (after_header ? 0 : MOST_FACTS_ABOVE);
         line++) {
        table_layout headed = *layout;
        if (summarize(head->lines[line], layout->separator).numbers >= layout->kind) {
            facts++;
        } else if ((headed.width = match_headings(head->source, head->lines[line], &headed)) &&
                   heads_next_row(head, &headed, line)) {
            *layout = headed;
            after_header = line + 1;
            facts = 0;
        }
    }
    return after_header;
}

static bool occurs(const sample *head, char mark) {
    for (size_t line = next_row(head, 0); line < head->count; line = next_row(head, line + 1))
        if (memchr(head->lines[line], mark,
                   (size_t)(line_end(head->lines[line]) - head->lines[line])))
            return true;
    return false;
}

// A separator earns most for rows with enough numbers, then for clean rows, then for even ones.
static size_t score_separator(const sample *head, table_kind kind, char separator) {
    table_layout layout = {.kind = kind, .separator = separator};
    size_t score = find_header(head, &layout) ? 8 : 0, last_width = 0;
    for (size_t line = 0; line < head->count; line++) {
        row_summary row = summarize(head->lines[line], separator);
        if (row.numbers >= kind)
            score += 4u + 2u * (row.texts == 0) + (row.width == last_width);
        last_width = row.width;
    }
    return score;
}

static char find_separator(const sample *head, table_kind kind) {
    const char *order = head->source->options->decimal == ',' ? "\t;| ," : "\t;|, ";
    char best = BLANKS_AND_COMMAS;
    size_t best_score = 0;
    for (; *order; order++) {
        size_t score =
            *order == BLANKS || occurs(head, *order) ? score_separator(head, kind, *order) : 0;
        if (score > best_score) {
            best = *order;
            best_score = score;
        }
    }
    return best;
}

// How many rows from `first` on have the label that it has in `column`.
static size_t run_length(const sample *head, const table_layout *layout, size_t first,
                         size_t column) {
    uint64_t label = field_label(cell_of(head, layout, first, column));
    size_t length = 0;
    for (size_t line = first;
         line < head->count && field_label(cell_of(head, layout, line, column)) == label;
         line = next_row(head, line + 1))
        length++;
    return length;
}

static bool numbers_rows(const sample *head, const table_layout *layout, size_t first,
                         size_t column) {
    double last = 0, value;
    for (size_t line = first; line < head->count; line = next_row(head, line + 1), last = value)
        if (!field_number(cell_of(head, layout, line, column), '.', &value) ||
            (line == first ? value != 0 && value != 1 : value != last + 1))
            return false;
    return next_row(head, first + 1) < head->count;
}

// Of three columns, the ring's stays the same while both others change.
static bool pick_ring_column(const sample *head, table_layout *layout, size_t first,
                             const size_t *numeric) {
    size_t runs[3];
    for (size_t i = 0; i < 3; i++)
        runs[i] = run_length(head, layout, first, numeric[i]);
    for (size_t ring = 0; ring < 3; ring += 2) {
        size_t x = ring == 0 ? 1 : 0;
        if (runs[ring] >= SMALLEST_RING && runs[ring] > runs[x] && runs[ring] > runs[x + 1]) {
            layout->columns.values[0] = numeric[x];
            layout->columns.values[1] = numeric[x + 1];
            layout->columns.labels[RING_LABEL] = numeric[ring];
            return true;
        }
    }
    return false;
}

// Lists the columns that have a number in most rows, and returns their count.
static size_t find_numeric_columns(const sample *head, const table_layout *layout, size_t first,
                                   size_t *numeric) {
    size_t votes[MOST_COLUMNS] = {0}, rows = 0, count = 0;
    for (size_t line = first; line < head->count; line = next_row(head, line + 1)) {
        field_cursor cursor = fields_of(head->lines[line], layout->separator);
        field cell;
        for (size_t column = 0; column < MOST_COLUMNS && next_field(&cursor, &cell); column++)
            votes[column] += is_number_field(cell);
        rows++;
    }
    for (size_t column = 0; column < MOST_COLUMNS; column++)
        if (votes[column] > 0 && (2 * votes[column] > rows || column < layout->kind))
            numeric[count++] = column;
    return count;
}

static void pick_columns_by_content(const sample *head, table_layout *layout, size_t first) {
    size_t all[MOST_COLUMNS], *numeric = all,
                              count = find_numeric_columns(head, layout, first, all);
    if (count > layout->kind && numbers_rows(head, layout, first, numeric[0])) {
        numeric++;
        count--;
    }
    if (count == layout->kind)
        memcpy(layout->columns.values, numeric, count * sizeof *numeric);
    else if (layout->kind != TABLE_OF_VERTICES || count != 3 ||
             !pick_ring_column(head, layout, first, numeric))
        refuse(head->source, head->lines[first],
               "the table has %zu columns of numbers where %d %s needed, and no headings that tell "
               "them apart: give --columns%s",
               count, (int)layout->kind, layout->kind == 1 ? "is" : "are",
               layout->separator == ',' ? ", or --decimal comma if that is what its commas are"
                                        : "");
}

static size_t first_line_with(const sample *head, char separator, size_t numbers) {
    size_t line = 0;
    while (line < head->count && summarize(head->lines[line], separator).numbers < numbers)
        line++;
    return line;
}

static noreturn void refuse_no_rows(const sample *head, const table_layout *layout) {
    if (head->count == 0)
        refuse(head->source, NULL, "the table is empty");
    size_t line = first_line_with(head, layout->separator, 1);
    const char *at = skip_blanks(head->lines[line < head->count ? line : 0]);
    bool is_guess =
        layout->kind == TABLE_OF_VERTICES && head->source->options->format == FORMAT_AUTO;
    refuse(head->source, at, "expected %sa row of %d number%s, found '%s'",
           is_guess ? "a known format or " : "", (int)layout->kind, layout->kind == 1 ? "" : "s",
           excerpt_of(at, line_end(at)).text);
}

// Returns the first row. One that lacks some of its numbers is no title, and will be refused.
static size_t lay_out_without_header(const sample *head, table_layout *layout, bool has_columns) {
    size_t line = first_line_with(head, layout->separator, layout->kind);
    if (line == head->count)
        refuse_no_rows(head, layout);
    if (!has_columns)
        pick_columns_by_content(head, layout, line);
    size_t whole = line;
    while (whole < head->count && numbers_in_chosen(head, layout, whole) < layout->kind)
        whole++;
    whole = whole < head->count ? whole : line;
    layout->width = summarize(head->lines[whole], layout->separator).width;
    for (line = next_row(head, 0); line < whole; line = next_row(head, line + 1)) {
        row_summary row = summarize(head->lines[line], layout->separator);
        bool has_number = numbers_in_chosen(head, layout, line) > 0;
        if (row.width == layout->width ? has_number || has_missing_value(head, layout, line)
                                       : has_number && row.texts == 0)
            break;
    }
    for (size_t above = 0; layout->kind == TABLE_OF_WEIGHTS && !has_columns && above < line;
         above++)
        check_title_of_weights(head->source, layout, head->lines[above],
                               next_row(head, above + 1) == line);
    return line;
}

static bool is_units_row(const sample *head, const table_layout *layout, size_t line) {
    const char *begin = head->lines[line];
    return strcspn(begin, "0123456789\r\n") == (size_t)(line_end(begin) - begin) &&
           !has_missing_value(head, layout, line);
}

// Moving AI's: a version, then bucket, map, width, height, start x and y, goal x and y, length.
static bool is_scenario(const sample *head, table_layout *layout) {
    const char *version =
        head->count > 0 ? after_word(skip_blanks(head->lines[0]), "version") : NULL;
    if (layout->kind != TABLE_OF_PAIRS || !version || !is_digit(*skip_blanks(version)))
        return false;
    layout->separator =
        head->count > 1 && summarize(head->lines[1], '\t').width > 1 ? '\t' : BLANKS;
    layout->width = 9;
    for (size_t i = 0; i < MOST_VALUES; i++)
        layout->columns.values[i] = 4 + i;
    return head->count == 1 || summarize(head->lines[1], layout->separator).width >= 8;
}

// pandas heads the columns of an array ",0,1", and numbers its rows.
static void drop_header_of_numbers(sample *head, const table_layout *layout) {
    if (head->count < 2 || !numbers_rows(head, layout, 1, 0))
        return;
    field_cursor cursor = fields_of(head->lines[0], layout->separator);
    field corner;
    if (next_field(&cursor, &corner) && is_empty_field(corner) &&
        is_number_field(cell_of(head, layout, 0, 1)) && count_numbered_fields(cursor) > 0)
        memmove(head->lines, head->lines + 1, --head->count * sizeof *head->lines);
}

// R starts each row with its name in quotes, and gives that column no heading.
static void pass_row_names(const sample *head, table_layout *layout, size_t first) {
    if (*head->lines[first] != '"' || !numbers_rows(head, layout, first, 0) ||
        summarize(head->lines[first], layout->separator).width != layout->width + 1)
        return;
    column_choice *columns = &layout->columns;
    layout->width++;
    for (size_t i = 0; i < layout->kind; i++)
        columns->values[i]++;
    for (size_t i = 0; i < LABEL_COUNT; i++)
        columns->labels[i] += columns->labels[i] != NO_COLUMN;
    columns->identifier += columns->identifier != NO_COLUMN;
}

// Returns the first row.
static size_t lay_out(sample *head, table_layout *layout) {
    layout->separator = find_separator(head, layout->kind);
    drop_header_of_numbers(head, layout);
    if (take_numbered_columns(head->source, layout))
        return lay_out_without_header(head, layout, true);
    size_t line = find_header(head, layout);
    if (line == 0 && *head->source->options->columns)
        refuse(head->source, NULL, "no header has all the columns '%s' that --columns names",
               head->source->options->columns);
    if (line == 0)
        return lay_out_without_header(head, layout, false);
    line = next_row(head, line);
    if (line < head->count && is_units_row(head, layout, line))
        line = next_row(head, line + 1);
    if (line < head->count)
        pass_row_names(head, layout, line);
    column_choice *columns = &layout->columns;
    if (line < head->count && columns->identifier != NO_COLUMN &&
        columns->labels[RING_LABEL] == NO_COLUMN &&
        run_length(head, layout, line, columns->identifier) >= SMALLEST_RING)
        columns->labels[RING_LABEL] = columns->identifier;
    return line;
}

table_layout find_layout(const reader *source, table_kind kind) {
    sample head = take_sample(source);
    table_layout layout = {.kind = kind, .columns = no_columns()};
    size_t first = is_scenario(&head, &layout) ? 1 : lay_out(&head, &layout);
    layout.first_row =
        first < head.count ? head.lines[first] : line_end(head.lines[head.count - 1]);
    return layout;
}
