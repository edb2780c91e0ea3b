// WKT has commas of its own and often lacks quotes, so cells are found here and not by fields.h.
#include "io/read/wkt_table.h"

#include "io/read/columns.h"
#include "io/read/formats.h"

typedef struct wkt_table {
    reader *source;
    feature_list *features;
    char separators[5];
    size_t column;   // Of the geometries, or NO_COLUMN if neither the header nor the caller says.
    size_t twin;     // Another column that is headed as one of geometries, or NO_COLUMN.
    field *headings; // In a copy of the latest line before the geometries that may be a header.
    size_t width;    // Of that line.
    size_t last_column; // In which the latest geometry stood.
    const char *other;  // Where the text that is still to be blanked begins.
    uint8_t *markings;
} wkt_table;

static void take_header(wkt_table *table, const char *line);
static bool is_passed_over(const wkt_table *table, const char *row, size_t *passed);
static const char *isolate_in_row(wkt_table *table, const char *row);

static size_t number_of_column(field name) {
    uint64_t number = 0;
    return field_size(name) < 10 && scan_digits(name.begin, &number) == name.end && number > 0
               ? number - 1
               : NO_COLUMN;
}

field chosen_geometry(const reader *source) {
    const char *columns = source->options->columns, *role = after_prefix(columns, "geometry=");
    return whole_text(role ? role : strpbrk(columns, ",=") ? "" : columns);
}

static bool starts_geometry(const char *row, const char *at) {
    return is_letter(*at) && (at == row || !is_letter(at[-1])) && starts_wkt(after_srid(at));
}

// The first geometry from `at` on that starts before `end`, or NULL.
static const char *find_geometry(const char *at, const char *end) {
    for (const char *first = at; at < end; at++)
        if (starts_geometry(first, at))
            return at;
    return NULL;
}

const uint8_t *isolate_geometries(reader *source, feature_list *features) {
    join_quoted_lines(source);
    field chosen = chosen_geometry(source);
    wkt_table table = {source,
                       features,
                       ",;\t|",
                       number_of_column(chosen),
                       NO_COLUMN,
                       SCRATCH(source->context, field, MOST_COLUMNS),
                       .other = source->text};
    size_t passed = 0;
    const char *row = source->text;
    for (const char *end; *row; row = end + strspn(end, "\r\n")) {
        end = line_end(row);
        if (is_passed_over(&table, row, &passed))
            continue;
        bool is_above = table.other == source->text && (table.column == NO_COLUMN || !table.width);
        if (is_above && !find_geometry(row, end))
            take_header(&table, row);
        else if (field_size(chosen) > 0 && table.column == NO_COLUMN)
            refuse(source, NULL, "no header has the column '%s' that `columns` names",
                   chosen.begin);
        else
            end = isolate_in_row(&table, row);
    }
    blank_out(source, table.other, row);
    count_steps(source->context, text_size(source));
    return table.markings;
}

static void refuse_bare_rings(const reader *source, const char *at, const char *end) {
    for (; at < end; at++)
        if (*at == '(' && *skip_space(at + 1) == '(')
            refuse(source, at, "expected POLYGON or MULTIPOLYGON before these rings");
}

// Headers

static bool heads_geometries(const reader *source, field cell) {
    static const char *const names[] = {"wkt", "geometry", "geom", "the_geom", "wkt_geom", NULL};
    field chosen = chosen_geometry(source);
    return field_size(chosen) > 0 ? are_same_text(cell, chosen)
                                  : is_among(cell.begin, cell.end, names);
}

static char separator_of(const char *line) {
    const char *mark = line + strcspn(line, ",;\t|\r\n");
    return (char)(is_one_of(*mark, ";\t|") ? *mark : ',');
}

static void take_header(wkt_table *table, const char *line) {
    size_t size = (size_t)(line_end(line) - line);
    refuse_bare_rings(table->source, line, line + size);
    char *copy = SCRATCH(table->source->context, char, size + 1), separator = separator_of(line);
    *(char *)mempcpy(copy, line, size) = '\0';
    field_cursor cursor = fields_of(copy, separator);
    table->width = 0;
    for (field cell; table->width < MOST_COLUMNS && next_field(&cursor, &cell); table->width++) {
        table->headings[table->width] = cell;
        if (heads_geometries(table->source, cell))
            *(table->column == NO_COLUMN ? &table->column : &table->twin) = table->width;
    }
    if (table->column != NO_COLUMN && table->column >= table->width)
        table->width = 0; // A title.
    else if (table->column != NO_COLUMN)
        memcpy(table->separators, (char[]){separator, '\0'}, 2);
}

bool is_point_geometry(const reader *source, const char *at) {
    const char *row = at, *line = skip_space(source->text);
    while (row > source->text && !is_line_end(row[-1]))
        row--;
    size_t numbers = 0;
    for (const char *separator = ",;\t| "; *separator; separator++)
        numbers |= summarize_line(row, *separator).numbers;
    table_layout layout = {TABLE_OF_VERTICES, separator_of(line), .columns = no_columns()};
    field_cursor cursor = fields_of(line, layout.separator);
    for (field cell; numbers >= 2 && next_field(&cursor, &cell);)
        if (heads_geometries(source, cell))
            return !match_headings(source, line, &layout);
    return numbers < 2;
}

// Rows

// Takes the cell at `at` without its quotes, and returns the separator or line end after it.
static const char *scan_cell(const wkt_table *table, const char *at, field *cell) {
    const char *begin = at += strspn(at, " ");
    for (bool is_quoted = false;
         *at && !is_line_end(*at) && (is_quoted || !strchr(table->separators, *at));)
        if (starts_geometry(begin, at))
            at = end_of_wkt(after_srid(at));
        else if (*at++ == '"' && *begin == '"')
            is_quoted = !is_quoted;
    *cell = unquoted((field){begin, at});
    return at;
}

static bool is_passed_over(const wkt_table *table, const char *row, size_t *passed) {
    if (is_blank_line(row))
        return true;
    if (*row != '#' || !is_comment_line(row))
        return false;
    const char *geometry = find_geometry(row, line_end(row));
    const char *words = after_comment_mark(row), *mark = words + strcspn(words, ",;\t|\r\n");
    if (geometry && mark < geometry && table->column != 0)
        refuse_comment(table->source, row);
    if (geometry)
        pass_over_line(table->source, row, "a comment", passed);
    return true;
}

// Where no header says which column has the geometries, they must all stand in one.
static void check_only_column(wkt_table *table, const char *row, const char *at, size_t column) {
    const char *last = table->other;
    bool is_list =
        table->width <= 1 && last + strspn(last, " ,;") == at && starts_geometry(row, row);
    if (last > row ? !is_list
                   : last > table->source->text && table->width > 1 && column != table->last_column)
        refuse(table->source, at,
               "geometries stand in more than one place of a row, and no heading says which to "
               "read: pick a column with `columns`");
    table->last_column = column;
}

static void keep_geometries(wkt_table *table, const char *row, field cell, size_t column) {
    for (const char *at = cell.begin; (at = find_geometry(at, cell.end)); at = table->other) {
        if (table->column == NO_COLUMN)
            check_only_column(table, row, at, column);
        refuse_bare_rings(table->source, cell.begin, at);
        blank_out(table->source, table->other, at);
        cell.begin = table->other = end_of_wkt(after_srid(at));
    }
    refuse_bare_rings(table->source, cell.begin, cell.end);
}

static void mark_geometries(wkt_table *table, const char *row, marking mark) {
    const reader *source = table->source;
    size_t size = text_size(source) / SHORTEST_GEOMETRY + 1;
    if (!table->markings)
        table->markings = memset(SCRATCH(source->context, uint8_t, size), UNMARKED, size);
    for (const char *at = row; (at = find_geometry(at, table->other));
         at = end_of_wkt(after_srid(at)))
        table->markings[(size_t)(at - source->text) / SHORTEST_GEOMETRY] = (uint8_t)mark;
}

// A row without a geometry may repeat the header, or else has a null value in that column.
static void keep_null(wkt_table *table, const char *row, field cell) {
    static const char *const nulls[] = {"", "null", "none", "na", "n/a", "nan", "\\n", NULL};
    reader *source = table->source;
    if (table->column < table->width && are_same_text(cell, table->headings[table->column]))
        return;
    if (!is_among(cell.begin, cell.end, nulls))
        refuse(source, cell.begin, "expected a geometry or nothing in field %zu, found '%s'",
               table->column + 1, excerpt_of_field(cell).text);
    blank_out(source, table->other, row);
    source->text[row - source->text] = NO_GEOMETRY;
    table->other = row + 1;
}

// A geometry in another column is a note, if it is whole and its column is not headed as theirs.
static void check_other_geometry(const wkt_table *table, field cell, size_t column, field own) {
    if (table->width > 0 && column >= table->width)
        refuse(table->source, cell.begin, "this geometry stands beyond the header's last column");
    if (memchr(cell.begin, '\n', field_size(cell)) || memchr(cell.begin, '\r', field_size(cell)))
        refuse(table->source, cell.begin, "this geometry in a note runs on past its row");
    if (column == table->twin && !are_same_text(cell, own))
        refuse(table->source, cell.begin,
               "two columns are headed as geometries, and differ here: pick one with `columns`");
}

// Returns the end of the row.
static const char *isolate_in_row(wkt_table *table, const char *row) {
    const char *at = row;
    field cell, own = {row, row};
    marking mark = UNMARKED;
    for (size_t column = 0; column == 0 || (*at && !is_line_end(*at)); column++) {
        at = scan_cell(table, at + (column > 0), &cell);
        if (column < table->width) {
            marking said =
                note_property(table->source, table->features, table->headings[column], cell);
            mark = said > mark ? said : mark;
        }
        // R's row names, or a name with a separator in it, push a last column to the right.
        bool is_pushed = column >= table->width && table->column + 1 == table->width &&
                         (table->width == 1 || table->other <= row);
        if (table->column == NO_COLUMN || column == table->column ||
            (is_pushed && find_geometry(cell.begin, cell.end)))
            keep_geometries(table, row, own = cell, column);
        else if (find_geometry(cell.begin, cell.end))
            check_other_geometry(table, cell, column, own);
    }
    if (table->column != NO_COLUMN && table->other <= row)
        keep_null(table, row, own);
    else if (mark != UNMARKED)
        mark_geometries(table, row, mark);
    return at;
}
