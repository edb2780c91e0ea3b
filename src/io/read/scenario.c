// The scenarios of Moving AI, which are tables of pairs for one map.
#include "io/read/table.h"

enum { SHORT_SCENARIO = 7, LONG_SCENARIO = 9, MAP_COLUMN = 1, WIDTH_COLUMN, HEIGHT_COLUMN };

// A row has a bucket, a map, its width and height, the start, the goal and a length. The oldest
// scenarios lack the size, and may lack the line with the version.
bool find_scenario(const reader *source, table_layout *layout) {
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

static size_t stated_size(const table *rows, size_t column) {
    double size;
    return field_number(cell_at(rows, 0, column), '.', &size) && size >= 1 && size <= UINT32_MAX
               ? (size_t)size
               : 0;
}

static bool is_for_first_map(const table *rows, size_t row, void *env) {
    (void)env;
    bool is_same = true;
    for (size_t column = MAP_COLUMN; column < rows->layout.columns.values[0]; column++)
        is_same &= field_label(cell_at(rows, row, column)) == field_label(cell_at(rows, 0, column));
    return is_same;
}

void take_map(const table *rows, rlink_pairs *pairs) {
    size_t other = first_row_failing(rows, is_for_first_map, NULL);
    if (other != NO_OFFENDER)
        refuse(rows->source, rows->lines[other],
               "this pair is for another map than the first is, by its name or its size: give each "
               "map a scenario of its own");
    if (rows->layout.width == LONG_SCENARIO) {
        pairs->map_width = stated_size(rows, WIDTH_COLUMN);
        pairs->map_height = stated_size(rows, HEIGHT_COLUMN);
    }
}
