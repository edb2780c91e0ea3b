#include "io/read/wkt_table.h"

#include "io/read/columns.h"
#include "io/read/formats.h"

typedef struct geometry_column {
    char separator;
    size_t index; // NO_COLUMN until a header is found.
} geometry_column;

static geometry_column column_in_header(const char *line) {
    static const char *const names[] = {"wkt", "geometry", "geom", "the_geom", "wkt_geom", NULL};
    const char *mark = line + strcspn(line, ",;\t|\r\n");
    geometry_column column = {',', 0};
    if (is_one_of(*mark, ";\t|"))
        column.separator = *mark;
    field_cursor cursor = fields_of(line, column.separator);
    for (field cell; next_field(&cursor, &cell); column.index++)
        if (is_among(cell.begin, cell.end, names))
            return column;
    return (geometry_column){.index = NO_COLUMN};
}

static void require_null(const reader *source, const char *row, geometry_column column) {
    static const char *const nulls[] = {"", "null", "none", "na", "n/a", "nan", "\\n", NULL};
    field cell = field_at(row, column.separator, column.index);
    if (!is_among(cell.begin, cell.end, nulls))
        refuse(source, cell.begin, "expected a geometry or nothing in field %zu, found '%s'",
               column.index + 1, excerpt_of(cell.begin, cell.end).text);
}

// Returns the end of the row. `*other` is where the text that is still to be blanked begins.
static const char *isolate_in_row(reader *source, const char *at, const char **other) {
    while (*at && !is_line_end(*at)) {
        if (is_letter(*at) && starts_wkt(at)) {
            blank_out(source, *other, at);
            *other = at = end_of_wkt(at);
        } else if (*at == '(' && *skip_space(at + 1) == '(') {
            refuse(source, at, "expected POLYGON or MULTIPOLYGON before these rings");
        } else {
            for (at++; is_letter(at[-1]) && is_letter(*at);)
                at++;
        }
    }
    return at;
}

static bool has_geometry(const char *line) {
    for (const char *at = line; *at && !is_line_end(*at); at++)
        if (is_letter(*at) && (at == line || !is_letter(at[-1])) && starts_wkt(at))
            return true;
    return false;
}

void isolate_geometries(reader *source) {
    join_quoted_lines(source);
    const char *other = source->text, *row = other;
    geometry_column column = {.index = NO_COLUMN};
    size_t passed = 0;
    for (const char *end; *row; row = end + strspn(end, "\r\n")) {
        bool is_skipped = is_blank_line(row) || (*row == '#' && is_comment_line(row));
        if (is_skipped && has_geometry(row))
            pass_over_line(source, row, "a comment", &passed);
        end = is_skipped ? line_end(row) : isolate_in_row(source, row, &other);
        if (is_skipped || other > row)
            continue;
        if (column.index == NO_COLUMN && other == source->text) {
            column = column_in_header(row);
        } else if (column.index != NO_COLUMN && column_in_header(row).index != column.index) {
            require_null(source, row, column);
            blank_out(source, other, row);
            source->text[row - source->text] = NO_GEOMETRY;
            other = row + 1;
        }
    }
    blank_out(source, other, row);
    count_steps(source->context, text_size(source));
}
