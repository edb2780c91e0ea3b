// Tables with a point or a pair of points to a row, and the scenarios of Moving AI.
#include "io/read/table.h"

enum { SHORT_SCENARIO = 7, LONG_SCENARIO = 9, MAP_COLUMN = 1, WIDTH_COLUMN, HEIGHT_COLUMN };

static const char **read_places(table *rows, const column_store *stores);
static const char *const *names_of(const table *rows, const char **lines, const char **title);
static const rlink_heading *headings_of(const table *rows, const char **lines, size_t column);
static void take_map(const table *rows, const char **lines, rlink_pairs *pairs);

rlink_pairs *parse_pair_table(reader *source) {
    table rows = find_pair_table(source);
    rlink_point *from = KEPT(source->context, rlink_point, rows.count);
    rlink_point *to = KEPT(source->context, rlink_point, rows.count);
    const char **lines = read_places(
        &rows, (column_store[]){{&from->x, 2}, {&from->y, 2}, {&to->x, 2}, {&to->y, 2}});
    rlink_pairs *pairs = KEPT(source->context, rlink_pairs, 1);
    *pairs = (rlink_pairs){.count = rows.count, .from = from, .to = to};
    pairs->names = names_of(&rows, lines, &pairs->name_heading);
    pairs->headings = headings_of(&rows, lines, rows.layout.columns.others[START_HEADING]);
    pairs->end_headings = headings_of(&rows, lines, rows.layout.columns.others[END_HEADING]);
    if (rows.layout.is_scenario)
        take_map(&rows, lines, pairs);
    return pairs;
}

rlink_points *parse_point_table(reader *source) {
    table rows = find_table(source, TABLE_OF_POINTS);
    rlink_point *all = KEPT(source->context, rlink_point, rows.count);
    const char **lines = read_places(&rows, (column_store[]){{&all->x, 2}, {&all->y, 2}});
    rlink_points *points = KEPT(source->context, rlink_points, 1);
    *points = (rlink_points){.count = rows.count, .points = all};
    points->names = names_of(&rows, lines, &points->name_heading);
    return points;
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

typedef struct heading_job {
    const char **lines;
    char separator;
    size_t column;
    rlink_heading *headings;
    offender first_bad;
} heading_job;

static size_t read_headings(void *env, block part) {
    heading_job *job = env;
    for (size_t i = part.begin; i < part.end; i++)
        if (!read_heading(field_at(job->lines[i], job->separator, job->column), job->headings + i))
            note_offender(&job->first_bad, i);
    return block_size(part);
}

static const rlink_heading *headings_of(const table *rows, const char **lines, size_t column) {
    if (column == NO_COLUMN)
        return NULL;
    heading_job job = {lines, rows->layout.separator, column,
                       KEPT(rows->source->context, rlink_heading, rows->count), NO_OFFENDER};
    parallel_for(rows->source->context, rows->count, read_headings, &job);
    if (job.first_bad == NO_OFFENDER)
        return job.headings;
    field cell = field_at(lines[job.first_bad], job.separator, column);
    refuse(
        rows->source, cell.begin,
        "expected +x, -x, +y, -y or nothing for a heading, found '%s': set `columns=skip=%zu` to "
        "leave the column out",
        excerpt_of(cell.begin, cell.end).text, column + 1);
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

// Returns the start of each row, or NULL if the rows hold nothing else that is read.
static const char **read_places(table *rows, const column_store *stores) {
    table_layout *layout = &rows->layout;
    const char *line = row_at(rows, 0), **lines = NULL;
    field first = field_at(line, layout->separator, 0);
    refuse_stray_heading(rows, line);
    if (layout->columns.others[NAME] == NO_COLUMN && !is_read_column(layout, 0) &&
        !is_empty_field(first) && !is_number_field(first))
        layout->columns.others[NAME] = 0;
    for (size_t i = 0; i < OTHER_COUNT && !lines; i++)
        if (layout->is_scenario || layout->columns.others[i] != NO_COLUMN)
            lines = SCRATCH(rows->source->context, const char *, rows->count);
    read_rows(rows, stores, NULL, lines);
    return lines;
}

// Names

// Returns the size of the name with its final 0, and writes it unless `into` is NULL. Only between
// quotes does a doubled quote stand for one, and then the size is a bound.
static size_t copy_name(const reader *source, field cell, char *into) {
    bool is_quoted = has_quotes(cell);
    size_t size =
        copy_as_typed(source, is_quoted ? (field){cell.begin + 1, cell.end - 1} : cell, into);
    if (!into)
        return size + 1;
    char *end = into;
    for (const char *at = into; at < into + size; at++) {
        *end++ = (char)(!is_quoted               ? *at
                        : *at == QUOTED_LINE_END ? '\n'
                        : *at == QUOTED_RETURN   ? '\r'
                                                 : *at);
        at += is_quoted && at[0] == '"' && at + 1 < into + size && at[1] == '"';
    }
    *end = '\0';
    return size + 1;
}

static const char *const *names_of(const table *rows, const char **lines, const char **title) {
    const reader *source = rows->source;
    const table_layout *layout = &rows->layout;
    size_t column = layout->columns.others[NAME];
    if (column == NO_COLUMN)
        return NULL;
    field *cells = SCRATCH(source->context, field, rows->count);
    size_t bytes = copy_name(source, layout->name_heading, NULL);
    for (size_t i = 0; i < rows->count; i++) {
        cells[i] = typed_field_at(lines[i], layout->separator, column);
        bytes += copy_name(source, cells[i], NULL);
    }
    const char **names = KEPT(source->context, const char *, rows->count);
    char *text = KEPT(source->context, char, bytes);
    *title = is_empty_field(layout->name_heading) ? "name" : text;
    text += copy_name(source, layout->name_heading, text);
    for (size_t i = 0; i < rows->count; i++) {
        names[i] = text;
        text += copy_name(source, cells[i], text);
    }
    count_steps(source->context, bytes);
    return names;
}

// Scenarios

// A row has a bucket, a map, its width and height, the start, the goal and a length. The oldest
// scenarios lack the size, and may lack the line with the version.
static bool find_scenario(const reader *source, table_layout *layout) {
    const char *row = skip_space(source->text), *version = after_word(row, "version");
    bool has_version = version && is_digit(*skip_blanks(version));
    row = has_version ? next_line(row) : row;
    char separator = summarize_line(row, '\t').width > 1 ? '\t' : BLANKS;
    size_t width = summarize_line(row, separator).width;
    field map = field_at(row, separator, MAP_COLUMN);
    bool names_map = field_size(map) > 4 && after_prefix(map.end - 4, ".map") &&
                     is_number_field(field_at(row, separator, 0));
    bool is_short = names_map && width == SHORT_SCENARIO;
    if (!is_short && !(has_version ? width == 0 || width >= LONG_SCENARIO - 1
                                   : names_map && width == LONG_SCENARIO))
        return false;
    *layout = (table_layout){TABLE_OF_PAIRS,
                             separator,
                             .columns = no_columns(),
                             .width = is_short ? SHORT_SCENARIO : LONG_SCENARIO,
                             .is_scenario = true,
                             .starts_with_number = true,
                             .header = has_version ? skip_space(source->text) : NULL,
                             .first_row = row};
    for (size_t i = 0; i < MOST_VALUES; i++)
        layout->columns.values[i] = (is_short ? 2 : 4) + i;
    return true;
}

table find_pair_table(reader *source) {
    table_layout layout;
    if (find_scenario(source, &layout))
        return table_of_layout(source, layout);
    return find_table(source, TABLE_OF_PAIRS);
}

static size_t stated_size(const char *line, char separator, size_t column) {
    double size;
    return field_number(field_at(line, separator, column), '.', &size) && size >= 1 &&
                   size <= UINT32_MAX
               ? (size_t)size
               : 0;
}

typedef struct map_job {
    const table_layout *layout;
    const char **lines;
    offender first_other;
} map_job;

static size_t compare_maps(void *env, block part) {
    map_job *job = env;
    char separator = job->layout->separator;
    for (size_t column = MAP_COLUMN; column < job->layout->columns.values[0]; column++) {
        uint64_t first = field_label(field_at(job->lines[0], separator, column));
        for (size_t i = part.begin; i < part.end; i++)
            if (field_label(field_at(job->lines[i], separator, column)) != first)
                note_offender(&job->first_other, i);
    }
    return block_size(part);
}

static void take_map(const table *rows, const char **lines, rlink_pairs *pairs) {
    map_job job = {&rows->layout, lines, NO_OFFENDER};
    parallel_for(rows->source->context, rows->count, compare_maps, &job);
    if (job.first_other != NO_OFFENDER)
        refuse(rows->source, lines[job.first_other],
               "this pair is for another map than the first is, by its name or its size: give each "
               "map a scenario of its own");
    if (rows->layout.width == LONG_SCENARIO) {
        pairs->map_width = stated_size(lines[0], rows->layout.separator, WIDTH_COLUMN);
        pairs->map_height = stated_size(lines[0], rows->layout.separator, HEIGHT_COLUMN);
    }
}
