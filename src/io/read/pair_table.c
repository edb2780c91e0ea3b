// Tables with a point, a pair of points or a weight to a row.
#include "io/read/table.h"

static void read_places(table *rows, const column_store *stores);
static const char *const *names_of(const table *rows, const char **title);
static const rlink_heading *headings_of(const table *rows, size_t column);

static table find_pair_table(reader *source) {
    decode_text(source);
    table_layout layout;
    return find_scenario(source, &layout) ? table_of_layout(source, layout)
                                          : find_table(source, TABLE_OF_PAIRS);
}

void *parse_pairs(reader *source) {
    table rows = find_pair_table(source);
    rlink_point *from = KEPT(source->context, rlink_point, rows.count);
    rlink_point *to = KEPT(source->context, rlink_point, rows.count);
    read_places(&rows, (column_store[]){{&from->x, 2}, {&from->y, 2}, {&to->x, 2}, {&to->y, 2}});
    rlink_pairs *pairs = KEPT(source->context, rlink_pairs, 1);
    *pairs = (rlink_pairs){.count = rows.count, .from = from, .to = to};
    pairs->names = names_of(&rows, &pairs->name_heading);
    pairs->headings = headings_of(&rows, rows.layout.columns.others[START_HEADING]);
    pairs->end_headings = headings_of(&rows, rows.layout.columns.others[END_HEADING]);
    if (rows.layout.is_scenario)
        take_map(&rows, pairs);
    return pairs;
}

void *parse_points(reader *source) {
    decode_text(source);
    table rows = find_table(source, TABLE_OF_POINTS);
    rlink_point *all = KEPT(source->context, rlink_point, rows.count);
    read_places(&rows, (column_store[]){{&all->x, 2}, {&all->y, 2}});
    rlink_points *points = KEPT(source->context, rlink_points, 1);
    *points = (rlink_points){.count = rows.count, .points = all};
    points->names = names_of(&rows, &points->name_heading);
    return points;
}

void *parse_segments(reader *source) {
    table rows = find_pair_table(source);
    rlink_segment *all = KEPT(source->context, rlink_segment, rows.count);
    read_rows(
        &rows,
        (column_store[]){{&all->from.x, 4}, {&all->from.y, 4}, {&all->to.x, 4}, {&all->to.y, 4}},
        NULL, false);
    rlink_segments *segments = KEPT(source->context, rlink_segments, 1);
    *segments = (rlink_segments){rows.count, all};
    return segments;
}

void *parse_weights(reader *source) {
    decode_text(source);
    table rows = find_table(source, TABLE_OF_WEIGHTS);
    double *all = KEPT(source->context, double, rows.count);
    read_rows(&rows, (column_store[]){{all, 1}}, NULL, false);
    rlink_weights *weights = KEPT(source->context, rlink_weights, 1);
    *weights = (rlink_weights){rows.count, all};
    return weights;
}

// Headings

static bool read_heading(field cell, rlink_heading *way) {
    static const char *const words[][6] = {[RLINK_HEADING_ANY] = {"", "any", "na", "nan", "none"},
                                           [RLINK_HEADING_PLUS_X] = {"+x", "x"},
                                           [RLINK_HEADING_PLUS_Y] = {"+y", "y"},
                                           [RLINK_HEADING_MINUS_X] = {"-x"},
                                           [RLINK_HEADING_MINUS_Y] = {"-y"}};
    // An apostrophe keeps a spreadsheet from taking the sign for the start of a formula.
    cell.begin += !is_empty_field(cell) && *cell.begin == '\'';
    for (size_t i = 0; i < LENGTH_OF(words); i++)
        if (is_among(cell.begin, cell.end, words[i])) {
            *way = (rlink_heading)i;
            return true;
        }
    return false;
}

typedef struct heading_column {
    size_t column;
    rlink_heading *headings;
} heading_column;

static bool take_heading(const table *rows, size_t row, void *env) {
    const heading_column *into = env;
    return read_heading(cell_at(rows, row, into->column), &into->headings[row]);
}

static const rlink_heading *headings_of(const table *rows, size_t column) {
    if (column == NO_COLUMN)
        return NULL;
    heading_column all = {column, KEPT(rows->source->context, rlink_heading, rows->count)};
    size_t bad = first_row_failing(rows, take_heading, &all);
    if (bad == NO_OFFENDER)
        return all.headings;
    field cell = cell_at(rows, bad, column);
    refuse(
        rows->source, cell.begin,
        "expected +x, -x, +y, -y or nothing for a heading, found '%s': set `columns=skip=%zu` to "
        "leave the column out",
        excerpt_of_field(cell).text, column + 1);
}

// A heading in a column that is not known to hold them would be lost, and the turns be wrong.
static void refuse_stray_heading(const table *rows, const char *line) {
    field_cursor cursor = fields_of(line, rows->layout.separator);
    rlink_heading way;
    field cell;
    for (size_t column = 0; next_field(&cursor, &cell); column++)
        if (field_size(cell) == 2 && is_one_of(*cell.begin, "+-") && read_heading(cell, &way) &&
            !is_read_column(&rows->layout, column) && !*rows->source->options->columns)
            refuse(rows->source, cell.begin,
                   "this looks like a heading, but %s, or pick the other "
                   "columns with `columns`",
                   rows->layout.kind == TABLE_OF_PAIRS
                       ? "its column is not headed 'heading' or 'end_heading': head it so"
                       : "a table of points has none: remove it");
}

static void read_places(table *rows, const column_store *stores) {
    table_layout *layout = &rows->layout;
    const char *line = row_at(rows, 0);
    field first = field_at(line, layout->separator, 0);
    refuse_stray_heading(rows, line);
    if (layout->columns.others[NAME] == NO_COLUMN && !is_read_column(layout, 0) &&
        !is_empty_field(first) && !is_number_field(first))
        layout->columns.others[NAME] = 0;
    bool has_more = layout->is_scenario;
    for (size_t i = NAME; i < OTHER_COUNT; i++)
        has_more |= layout->columns.others[i] != NO_COLUMN;
    read_rows(rows, stores, NULL, has_more);
}

// Names

// Returns the end of the copy, after its final 0. Only between quotes does a doubled quote stand
// for one.
static char *copy_name(const reader *source, field cell, char *into) {
    bool is_quoted = has_quotes(cell);
    char *end =
        copy_as_typed(source, is_quoted ? (field){cell.begin + 1, cell.end - 1} : cell, into);
    for (const char *at = into; is_quoted && at < end; at++) {
        *into++ = (char)(*at == QUOTED_LINE_END ? '\n' : *at == QUOTED_RETURN ? '\r' : *at);
        at += at[0] == '"' && at + 1 < end && at[1] == '"';
    }
    end = is_quoted ? into : end;
    *end = '\0';
    return end + 1;
}

static const char *const *names_of(const table *rows, const char **title) {
    const reader *source = rows->source;
    const table_layout *layout = &rows->layout;
    size_t column = layout->columns.others[NAME];
    if (column == NO_COLUMN)
        return NULL;
    field *cells = SCRATCH(source->context, field, rows->count);
    size_t bytes = field_size(layout->name_heading) + 1 + 2 * source->lookalike_count;
    for (size_t i = 0; i < rows->count; i++) {
        cells[i] = typed_field_at(rows->lines[i], layout->separator, column);
        bytes += field_size(cells[i]) + 1;
    }
    const char **names = KEPT(source->context, const char *, rows->count);
    char *text = KEPT(source->context, char, bytes);
    *title = is_empty_field(layout->name_heading) ? "name" : text;
    text = copy_name(source, layout->name_heading, text);
    for (size_t i = 0; i < rows->count; i++) {
        names[i] = text;
        text = copy_name(source, cells[i], text);
    }
    count_steps(source->context, bytes);
    return names;
}
