// A table with a pair of points to a row, and perhaps its name, or a scenario of Moving AI.
#include "io/read/table.h"

enum { SHORT_SCENARIO = 7, LONG_SCENARIO = 9 };

// A row has a bucket, a map, its width and height, the start, the goal and a length. The oldest
// scenarios lack the size, and may lack the line with the version.
static bool find_scenario(const reader *source, table_layout *layout) {
    const char *row = skip_space(source->text), *version = after_word(row, "version");
    bool has_version = version && is_digit(*skip_blanks(version));
    row = has_version ? next_line(row) : row;
    char separator = summarize_line(row, '\t').width > 1 ? '\t' : BLANKS;
    size_t width = summarize_line(row, separator).width;
    field map = field_at(row, separator, 1);
    bool names_map = map.end - map.begin > 4 && after_prefix(map.end - 4, ".map") &&
                     is_number_field(field_at(row, separator, 0));
    bool is_short = names_map && width == SHORT_SCENARIO;
    if (!is_short && !(has_version ? width == 0 || width >= LONG_SCENARIO - 1
                                   : names_map && width == LONG_SCENARIO))
        return false;
    *layout = (table_layout){TABLE_OF_PAIRS,
                             separator,
                             .columns = no_columns(),
                             .width = is_short ? SHORT_SCENARIO : LONG_SCENARIO,
                             .header = has_version ? skip_space(source->text) : NULL,
                             .first_row = row};
    for (size_t i = 0; i < MOST_VALUES; i++)
        layout->columns.values[i] = (is_short ? 2 : 4) + i;
    for (size_t i = 0; i < LABEL_COUNT && !is_short; i++)
        layout->columns.labels[i] = 2 + i;
    return true;
}

table find_pair_table(reader *source) {
    table_layout layout;
    if (find_scenario(source, &layout))
        return table_of_layout(source, layout);
    return find_table(source, TABLE_OF_PAIRS);
}

static size_t stated_size(const table *rows, size_t label) {
    const table_layout *layout = &rows->layout;
    field cell = field_at(row_at(rows, 0), layout->separator, layout->columns.labels[label]);
    double size;
    return field_number(cell, '.', &size) && size >= 1 && size <= UINT32_MAX ? (size_t)size : 0;
}

static void take_map_size(const table *rows, row_labels *sizes, rlink_pairs *pairs) {
    pairs->map_width = stated_size(rows, 0);
    pairs->map_height = stated_size(rows, 1);
    size_t row = 1;
    while (row < rows->count && memcmp(sizes[row], sizes[0], sizeof *sizes) == 0)
        row++;
    count_steps(rows->source->context, row);
    if (row < rows->count)
        warn_at(rows->source, row_at(rows, row),
                "this pair is for a map of another size than the first is");
}

// Returns the end of the copy, which has each doubled quote once.
static char *copy_name(field name, char *into) {
    for (const char *at = name.begin; at < name.end; at++) {
        *into++ = (char)(*at == QUOTED_LINE_END ? ' ' : *at);
        at += at[0] == '"' && at + 1 < name.end && at[1] == '"';
    }
    *into = '\0';
    return into + 1;
}

static void take_names(const table *rows, const field *cells, rlink_pairs *pairs) {
    rlink_context *context = rows->source->context;
    field heading = rows->layout.name_heading;
    size_t bytes = (size_t)(heading.end - heading.begin) + 1;
    for (size_t i = 0; i < rows->count; i++)
        bytes += (size_t)(cells[i].end - cells[i].begin) + 1;
    const char **names = KEPT(context, const char *, rows->count);
    char *text = KEPT(context, char, bytes);
    pairs->names = names;
    pairs->name_heading = is_empty_field(heading) ? "name" : text;
    text = copy_name(heading, text);
    for (size_t i = 0; i < rows->count; i++) {
        names[i] = text;
        text = copy_name(cells[i], text);
    }
    count_steps(context, bytes);
}

rlink_pairs *parse_pair_table(reader *source) {
    rlink_context *context = source->context;
    table rows = find_pair_table(source);
    column_choice *columns = &rows.layout.columns;
    field first = field_at(row_at(&rows, 0), rows.layout.separator, 0);
    if (columns->name == NO_COLUMN && !is_empty_field(first) && !is_number_field(first))
        columns->name = 0;
    rlink_point *from = KEPT(context, rlink_point, rows.count);
    rlink_point *to = KEPT(context, rlink_point, rows.count);
    row_labels *sizes =
        columns->labels[0] == NO_COLUMN ? NULL : SCRATCH(context, row_labels, rows.count);
    field *names = columns->name == NO_COLUMN ? NULL : SCRATCH(context, field, rows.count);
    read_rows(&rows, (column_store[]){{&from->x, 2}, {&from->y, 2}, {&to->x, 2}, {&to->y, 2}},
              sizes, names);
    rlink_pairs *pairs = KEPT(context, rlink_pairs, 1);
    *pairs = (rlink_pairs){.count = rows.count, .from = from, .to = to};
    if (sizes)
        take_map_size(&rows, sizes, pairs);
    if (names)
        take_names(&rows, names, pairs);
    return pairs;
}
