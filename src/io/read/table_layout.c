// Finds from the first lines of a table its separator, its columns and where its rows begin.
//
// The rows begin below the header or, without one, at the first line that could be a row. A line
// that could be a row is never passed over, so one above the header is refused.
#include "io/read/columns.h"

enum { SAMPLE_LINES = 100 };

// The first lines that are not blank. Of a run of comments it has the last, which may be a header.
typedef struct sample {
    const reader *source;
    const char *lines[SAMPLE_LINES];
    size_t count;
} sample;

static sample take_sample(const reader *source);
static char find_separator(const sample *head, table_layout layout);
static size_t find_header(const sample *head, table_layout *layout);
static size_t lay_out_below_header(const sample *head, table_layout *layout, size_t below);
static size_t lay_out_without_header(const sample *head, table_layout *layout, bool has_columns);
static bool starts_with_number(const sample *head, const table_layout *layout, size_t first);

table_layout find_layout(const reader *source, table_kind kind) {
    sample head = take_sample(source);
    if (head.count == 0)
        refuse(source, NULL, "the table is empty");
    table_layout layout = {.kind = kind, .columns = no_columns()};
    layout.separator = find_separator(&head, layout);
    bool has_columns = take_numbered_columns(source, &layout);
    size_t below_header = has_columns ? 0 : find_header(&head, &layout);
    if (!below_header && !has_columns && *source->options->columns)
        refuse(source, NULL,
               "no header has all the columns that are needed, with '%s' as `columns`",
               source->options->columns);
    size_t first = below_header ? lay_out_below_header(&head, &layout, below_header)
                                : lay_out_without_header(&head, &layout, has_columns);
    layout.starts_with_number = starts_with_number(&head, &layout, first);
    layout.first_row =
        first < head.count ? head.lines[first] : line_end(head.lines[head.count - 1]);
    return layout;
}

// The sample

static sample take_sample(const reader *source) {
    sample head = {.source = source};
    for (const char *line = source->text; *line && head.count < SAMPLE_LINES;
         line = line_below(line))
        if (!is_blank_line(line)) {
            head.count -= head.count > 0 && is_comment_line(head.lines[head.count - 1]) &&
                          is_comment_line(line);
            head.lines[head.count++] = line;
        }
    return head;
}

// A comment has no fields here.
static line_summary summary_of(const sample *head, char separator, size_t line) {
    bool is_row = line < head->count && !is_comment_line(head->lines[line]);
    return is_row ? summarize_line(head->lines[line], separator) : (line_summary){0};
}

static field cell_of(const sample *head, const table_layout *layout, size_t line, size_t column) {
    return field_at(head->lines[line], layout->separator, column);
}

static size_t next_row(const sample *head, size_t line) {
    while (line < head->count && is_comment_line(head->lines[line]))
        line++;
    return line;
}

static size_t values_on(const sample *head, const table_layout *layout, size_t line,
                        bool is_value(field)) {
    size_t count = 0;
    for (size_t i = 0; i < values_in(layout->kind); i++)
        count += is_value(cell_of(head, layout, line, layout->columns.values[i]));
    return count;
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

// Above a header a line could be a row if it fills every column that is read, though "Rows,8" is no
// weight. Without one it could if it is mostly numbers, or is as wide as the rest and fills any.
static bool could_be_row(const sample *head, const table_layout *layout, size_t line) {
    line_summary row = summary_of(head, layout->separator, line);
    size_t filled = row.width ? values_on(head, layout, line, stands_for_number) : 0;
    if (layout->header)
        return filled == values_in(layout->kind) && row.numbers > (filled == 1 ? row.texts : 0);
    return row.numbers > row.texts || (row.width == layout->width && filled > 0);
}

static bool starts_with_number(const sample *head, const table_layout *layout, size_t first) {
    bool is_number = false;
    for (size_t line = first; line < head->count; line++)
        is_number |= is_number_field(cell_of(head, layout, line, 0));
    return is_number;
}

// The separator and the header

// A separator earns most for a header, then for rows with enough numbers, clean rows and even ones.
static size_t score_separator(const sample *head, table_layout layout) {
    size_t score = 0, last_width = 0;
    bool occurs = layout.separator == BLANKS;
    for (size_t line = 0; line < head->count; line++) {
        line_summary row = summary_of(head, layout.separator, line);
        if (row.numbers >= values_in(layout.kind))
            score += 4u + 2u * (row.texts == 0) + (row.width == last_width);
        last_width = row.width;
        occurs |= row.is_parted;
    }
    return !occurs ? 0 : find_header(head, &layout) ? score + 8 : score;
}

static char find_separator(const sample *head, table_layout layout) {
    const char *order = head->source->options->decimal == ',' ? "\t;| ," : "\t;|, ";
    char best = BLANKS_AND_COMMAS;
    for (size_t best_score = 0; (layout.separator = *order); order++) {
        size_t score = score_separator(head, layout);
        if (score > best_score) {
            best = *order;
            best_score = score;
        }
    }
    return best;
}

// A sentence such as "the x and y of a room" has the words of a header, but not over numbers.
static bool heads_next_row(const sample *head, const table_layout *layout, size_t line) {
    size_t width = summary_of(head, layout->separator, next_row(head, line + 1)).width;
    if (is_comment_line(head->lines[line]))
        return width == layout->width;
    bool fits = true;
    for (size_t i = 0; i < values_in(layout->kind) && layout->separator == BLANKS; i++)
        fits &= layout->columns.values[i] < width;
    return fits;
}

// Takes the columns from the last header before the rows, and returns the line after it, or 0.
static size_t find_header(const sample *head, table_layout *layout) {
    table_layout unheaded = *layout;
    size_t after_header = 0;
    bool has_rows = false;
    for (size_t line = 0; line < head->count && !(has_rows && after_header); line++) {
        table_layout headed = unheaded;
        if (summary_of(head, layout->separator, line).numbers >= values_in(unheaded.kind)) {
            has_rows = true;
        } else if (!(has_rows && is_comment_line(head->lines[line])) &&
                   match_headings(head->source, head->lines[line], &headed) &&
                   heads_next_row(head, &headed, line)) {
            *layout = headed;
            after_header = line + 1;
            has_rows = false;
        }
    }
    return after_header;
}

// Rows below a header

// R starts each row with its name in quotes, and gives that column no heading.
static void pass_row_names(const sample *head, table_layout *layout, size_t first) {
    if (*head->lines[first] != '"' || !numbers_rows(head, layout, first, 0) ||
        summary_of(head, layout->separator, first).width != layout->width + 1)
        return;
    layout->width++;
    for (size_t i = 0; i < MOST_VALUES; i++)
        layout->columns.values[i]++;
    for (size_t i = 0; i < OTHER_COUNT; i++)
        layout->columns.others[i] += layout->columns.others[i] != NO_COLUMN;
}

// The unit of length that a heading ends in, as "Width (mm)" does, or else nothing.
static field unit_of(field cell) {
    static const char *const units[] = {"m", "mm", "cm", "km", "um", "nm", "ft", "in", NULL};
    field word = {cell.end, cell.end};
    while (word.end > cell.begin && is_one_of(word.end[-1], ")]"))
        word.begin = --word.end;
    while (word.begin > cell.begin && is_letter(word.begin[-1]))
        word.begin--;
    return is_among(word.begin, word.end, units) ? word : (field){cell.end, cell.end};
}

static void require_one_unit(const sample *head, const table_layout *layout, size_t line) {
    field first = {0};
    for (size_t i = 0; i < values_in(layout->kind); i++) {
        field unit = unit_of(cell_of(head, layout, line, layout->columns.values[i]));
        if (is_empty_field(first))
            first = unit;
        else if (!is_empty_field(unit) && !are_same_text(unit, first))
            refuse(head->source, unit.begin,
                   "this column is in %s, but another is in %s: convert them to one unit",
                   excerpt_of_field(unit).text, excerpt_of_field(first).text);
    }
}

// Returns the first row, which follows the header and perhaps a line of units, without a digit.
static size_t lay_out_below_header(const sample *head, table_layout *layout, size_t below) {
    for (size_t line = 0; line + 1 < below; line++)
        if (could_be_row(head, layout, line))
            refuse(
                head->source, head->lines[line],
                "this could be a row, but it stands above the header: move it below, or remove it");
    size_t line = next_row(head, below);
    require_one_unit(head, layout, below - 1);
    if (line < head->count && !has_digit(head->lines[line]) &&
        values_on(head, layout, line, stands_for_number) == 0) {
        require_one_unit(head, layout, line);
        line = next_row(head, line + 1);
    }
    if (line == head->count)
        return line;
    pass_row_names(head, layout, line);
    column_choice *columns = &layout->columns;
    if (layout->kind == TABLE_OF_VERTICES && columns->others[NAME] != NO_COLUMN &&
        columns->others[RING_LABEL] == NO_COLUMN &&
        run_length(head, layout, line, columns->others[NAME]) >= SMALLEST_RING)
        columns->others[RING_LABEL] = columns->others[NAME];
    return line;
}

// Rows without a header

// Of three columns, the ring's stays the same while both others change.
static bool pick_ring_column(const sample *head, table_layout *layout, size_t first,
                             const size_t *numeric) {
    size_t runs[3];
    for (size_t i = 0; i < 3; i++)
        runs[i] = run_length(head, layout, first, numeric[i]);
    size_t ring = runs[0] > runs[2] ? 0 : 2, x = ring == 0;
    layout->columns.values[0] = numeric[x];
    layout->columns.values[1] = numeric[x + 1];
    layout->columns.others[RING_LABEL] = numeric[ring];
    return runs[ring] >= SMALLEST_RING && runs[ring] > runs[x] && runs[ring] > runs[x + 1];
}

// Takes the columns that have a number in most rows, less one that only numbers the rows.
static void pick_columns_by_content(const sample *head, table_layout *layout, size_t first) {
    size_t votes[MOST_COLUMNS] = {0}, all[MOST_COLUMNS], *numeric = all;
    size_t rows = 0, count = 0, needed = values_in(layout->kind);
    for (size_t line = first; line < head->count; line = next_row(head, line + 1), rows++) {
        field_cursor cursor = fields_of(head->lines[line], layout->separator);
        field cell;
        for (size_t column = 0; column < MOST_COLUMNS && next_field(&cursor, &cell); column++)
            votes[column] += is_number_field(cell);
    }
    for (size_t column = 0; column < MOST_COLUMNS; column++)
        if (votes[column] > 0 && (2 * votes[column] > rows || column < needed))
            all[count++] = column;
    if (count > needed && numbers_rows(head, layout, first, *numeric)) {
        numeric++;
        count--;
    }
    bool is_shape = layout->kind == TABLE_OF_VERTICES;
    if (count == needed)
        memcpy(layout->columns.values, numeric, count * sizeof *numeric);
    else if (!is_shape || count != 3 || !pick_ring_column(head, layout, first, numeric))
        refuse(head->source, head->lines[first],
               "the table has %zu columns of numbers where %zu %s needed, and no headings that "
               "tell them apart: set `columns`%s%s",
               count, needed, needed == 1 ? "is" : "are",
               is_shape && count == 4 ? ", or `format=boxes`, or head them x1,y1,x2,y2" : "",
               layout->separator == ',' ? ", or `decimal=comma` if that is what its commas are"
                                        : "");
}

// pandas heads the columns of an array ",0,1", and numbers its rows.
static bool has_header_of_numbers(const sample *head, const table_layout *layout) {
    field_cursor cursor = fields_of(head->lines[0], layout->separator);
    field corner;
    return numbers_rows(head, layout, 1, 0) && next_field(&cursor, &corner) &&
           is_empty_field(corner) && is_number_field(cell_of(head, layout, 0, 1)) &&
           count_numbered_fields(cursor) > 0;
}

static noreturn void refuse_no_rows(const sample *head, const table_layout *layout) {
    size_t line = 0, needed = values_in(layout->kind);
    while (line < head->count && summary_of(head, layout->separator, line).numbers == 0)
        line++;
    const char *at = skip_blanks(head->lines[line < head->count ? line : 0]);
    bool is_guess =
        layout->kind == TABLE_OF_VERTICES && head->source->options->format == FORMAT_AUTO;
    refuse(head->source, at, "expected %sa row of %zu number%s, found '%s'",
           is_guess ? "a known format or " : "", needed, needed == 1 ? "" : "s",
           excerpt_of_line(at).text);
}

// Returns the first row.
static size_t lay_out_without_header(const sample *head, table_layout *layout, bool has_columns) {
    size_t top = has_header_of_numbers(head, layout), line = top, needed = values_in(layout->kind);
    while (line < head->count && summary_of(head, layout->separator, line).numbers < needed)
        line++;
    if (line == head->count)
        refuse_no_rows(head, layout);
    if (!has_columns)
        pick_columns_by_content(head, layout, line);
    size_t whole = line;
    while (whole < head->count && (is_comment_line(head->lines[whole]) ||
                                   values_on(head, layout, whole, is_number_field) < needed))
        whole++;
    whole = whole < head->count ? whole : line;
    layout->width = summary_of(head, layout->separator, whole).width;
    for (line = top; line < whole && !could_be_row(head, layout, line);)
        line++;
    layout->header = top ? head->lines[0] : NULL;
    if (line > 0)
        note_headings(head->source, head->lines[line - 1], layout);
    return line;
}
