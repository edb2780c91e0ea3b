// Picks the columns of a table by their headings, or as the caller names them.
#include "io/read/columns.h"

// In lower case, without punctuation or a unit: "Start X (m)" is "startx".
typedef struct heading {
    char text[64];
} heading;

typedef struct header {
    const reader *source;
    const char *line;
    heading *headings;
    field *cells;
    size_t count;
} header;

static const char *const axis_names[][2] = {{"x", "y"},
                                            {"lon", "lat"},
                                            {"lng", "lat"},
                                            {"long", "lat"},
                                            {"longitude", "latitude"},
                                            {"easting", "northing"},
                                            {"east", "north"},
                                            {"col", "row"},
                                            {"column", "row"}};

// What may stand before or after the name of an axis.
static const char *const vertex_tags[] = {"",         "coord", "coordinate", "pos",
                                          "position", "point", "vertex"};
static const char *const end_tags[][2] = {
    {"0", "1"},       {"1", "2"},         {"min", "max"},       {"ll", "ur"},
    {"lo", "hi"},     {"low", "high"},    {"a", "b"},           {"from", "to"},
    {"start", "end"}, {"start", "goal"},  {"source", "target"}, {"src", "dst"},
    {"s", "t"},       {"s", "g"},         {"s", "e"},           {"origin", "destination"},
    {"p", "q"},       {"origin", "dest"}, {"pickup", "dropoff"}};
enum { CORNER_TAGS = 6 }; // The first so many mean the corners of a box.

// The sides and the size of a box. A rack with a depth has its height in the third dimension.
static const char *const side_names[][5] = {
    {"left", "xmin", "minx"}, {"bottom", "top", "ymin", "miny"}, {"right"}, {"top"}};
static const char *const size_names[2][7] = {{"width", "w", "sizex", "xsize"},
                                             {"depth", "height", "h", "sizey", "ysize"}};
static const char *const center_tags[] = {"c",   "center", "centre", "centroid",
                                          "ctr", "mid",    "middle"};

static const char *const weight_names[] = {"weight", "weights", "w", "mass", "cost", "value", NULL};
// The last two of each are what QGIS and R's sf write.
static const char *const label_names[LABEL_COUNT][8] = {
    [RING_LABEL] = {"ring", "loop", "contour", "hole", "vertexpartring", "l1"},
    [POLYGON_LABEL] = {"polygon", "part", "shape", "feature", "poly", "vertexpart", "l2"}};
static const char *const identifier_names[] = {"id", "fid", "group", NULL};
static const char *const pair_names[] = {"name", "id",  "label", "trip", "route",
                                         "pair", "job", "net",   NULL};
static const char *const label_tags[] = {"", "id", "index", "ind", "no", "number"};

static heading heading_of(field cell) {
    static const char *const units[] = {"m", "mm", "cm", "km", "ft", "px", "deg", "kg"};
    heading name = {{0}};
    size_t length = 0, last_word = 0;
    for (const char *at = cell.begin; at < cell.end && !is_one_of(*at, "(["); at++) {
        if (!is_letter(*at) && !is_digit(*at) && !(*at & 0x80))
            last_word = length;
        else if (length + 1 < sizeof name.text)
            name.text[length++] = to_lower(*at);
    }
    for (size_t i = 0; i < LENGTH_OF(units) && last_word > 0; i++)
        if (strcmp(name.text + last_word, units[i]) == 0)
            name.text[last_word] = '\0';
    return name;
}

static bool joins(const char *text, const char *first, const char *second) {
    const char *rest = after_prefix(text, first);
    return rest && strcmp(rest, second) == 0;
}

// The first column from `begin` on that is headed by `name` and `tag`, in either order.
static size_t column_headed(const header *top, const char *name, const char *tag, size_t begin) {
    for (size_t i = begin; i < top->count; i++)
        if (joins(top->headings[i].text, name, tag) || joins(top->headings[i].text, tag, name))
            return i;
    return NO_COLUMN;
}

static size_t column_among(const header *top, const char *const *names, size_t tag_count) {
    size_t column = NO_COLUMN;
    for (; *names && column == NO_COLUMN; names++)
        for (size_t i = 0; i < tag_count && column == NO_COLUMN; i++)
            column = column_headed(top, *names, label_tags[i], 0);
    return column;
}

static bool find_point(const header *top, const char *const *axes, const char *tag,
                       size_t *columns) {
    for (size_t axis = 0; axis < 2; axis++)
        if ((columns[axis] = column_headed(top, axes[axis], tag, 0)) == NO_COLUMN)
            return false;
    return true;
}

// What stands before or after `name` in a heading. Returns false if `name` is at neither end.
static bool tag_beside(heading whole, const char *name, bool name_is_first, heading *tag) {
    size_t length = strlen(whole.text), size = strlen(name);
    if (length < size || memcmp(whole.text + (name_is_first ? 0 : length - size), name, size) != 0)
        return false;
    *tag = (heading){{0}};
    memcpy(tag->text, whole.text + (name_is_first ? size : 0), length - size);
    return true;
}

// The y column that goes with the x column at `x`, other than `taken`.
static size_t partner_of(const header *top, const char *const *axes, size_t x, size_t taken) {
    for (int name_is_first = 0; name_is_first < 2; name_is_first++) {
        heading tag;
        if (!tag_beside(top->headings[x], axes[0], name_is_first, &tag))
            continue;
        size_t y = column_headed(top, axes[1], tag.text, 0);
        if (y != NO_COLUMN && y == taken)
            y = column_headed(top, axes[1], tag.text, y + 1);
        if (y != NO_COLUMN)
            return y;
    }
    return NO_COLUMN;
}

// Finds points by any tag that both their axes have, as in "pickup_lat" and "pickup_lon", if there
// are just `wanted` of them.
static bool find_tagged_points(const header *top, size_t wanted, size_t *columns) {
    for (size_t i = 0; i < LENGTH_OF(axis_names); i++) {
        size_t count = 0;
        for (size_t x = 0; x < top->count && count <= wanted; x++) {
            size_t y = partner_of(top, axis_names[i], x, count > 0 ? columns[1] : NO_COLUMN);
            if (y != NO_COLUMN && count++ < wanted) {
                columns[2 * count - 2] = x;
                columns[2 * count - 1] = y;
            }
        }
        if (count == wanted)
            return true;
    }
    return false;
}

static bool find_vertex(const header *top, column_choice *columns) {
    for (size_t label = 0; label < LABEL_COUNT; label++)
        columns->labels[label] = column_among(top, label_names[label], LENGTH_OF(label_tags));
    columns->name = column_among(top, identifier_names, 1);
    for (size_t i = 0; i < LENGTH_OF(axis_names); i++)
        for (size_t j = 0; j < LENGTH_OF(vertex_tags); j++) {
            if (!find_point(top, axis_names[i], vertex_tags[j], columns->values))
                continue;
            if (column_headed(top, axis_names[i][0], vertex_tags[j], columns->values[0] + 1) !=
                NO_COLUMN)
                refuse(top->source, top->line,
                       "two columns are headed '%s': pick by number with --columns",
                       top->headings[columns->values[0]].text);
            return true;
        }
    return find_tagged_points(top, 1, columns->values);
}

static bool find_ends(const header *top, size_t tag_count, size_t *columns) {
    for (size_t i = 0; i < LENGTH_OF(axis_names); i++)
        for (size_t j = 0; j < tag_count; j++)
            if (find_point(top, axis_names[i], end_tags[j][0], columns) &&
                find_point(top, axis_names[i], end_tags[j][1], columns + 2))
                return true;
    return false;
}

static bool find_all(const header *top, const char *const *first, const char *const *second,
                     size_t *columns) {
    columns[0] = column_among(top, first, 1);
    columns[1] = column_among(top, second, 1);
    return columns[0] != NO_COLUMN && columns[1] != NO_COLUMN;
}

static bool find_corners(const header *top, size_t *columns) {
    return find_ends(top, CORNER_TAGS, columns) ||
           (find_all(top, side_names[0], side_names[1], columns) &&
            find_all(top, side_names[2], side_names[3], columns + 2) && columns[1] != columns[3]);
}

static bool find_center(const header *top, size_t *columns) {
    for (size_t i = 0; i < LENGTH_OF(center_tags); i++)
        if (find_point(top, axis_names[0], center_tags[i], columns))
            return true;
    return false;
}

// Corners beside a plain x and y may be only the bounds of what those draw.
static bool find_box(const header *top, table_kind kind, size_t *columns) {
    column_choice vertex = no_columns();
    if (find_corners(top, columns) &&
        (kind == TABLE_OF_BOXES || !find_point(top, axis_names[0], "", vertex.values)))
        return true;
    if (!find_all(top, size_names[0], size_names[1], columns + 2))
        return false;
    if (find_all(top, side_names[0], side_names[1], columns) || find_center(top, columns))
        return true;
    bool has_corner = find_vertex(top, &vertex);
    memcpy(columns, vertex.values, 2 * sizeof *columns);
    return has_corner;
}

static bool is_headed(const header *top, size_t column, const char *const *names) {
    const char *text = column < top->count ? top->headings[column].text : "";
    return is_among(text, text + strlen(text), names);
}

static box_form form_of_boxes(const header *top, const size_t *columns) {
    static const char *const others[] = {"length", "l", "dx", "dy", NULL};
    size_t third = columns[2];
    if (!is_headed(top, third, size_names[0]) && !is_headed(top, third, size_names[1]) &&
        !is_headed(top, third, others))
        return BY_CORNERS;
    size_t center[2];
    return find_center(top, center) && center[0] == columns[0] ? BY_CENTER_AND_SIZE
                                                               : BY_CORNER_AND_SIZE;
}

static size_t chosen_column(const header *top, field name) {
    uint64_t number = 0;
    if (scan_digits(name.begin, &number) != name.end)
        return column_headed(top, heading_of(name).text, "", 0);
    if (number == 0 || number > MOST_COLUMNS || name.end - name.begin > 9)
        refuse_as(top->source, RLINK_INVALID_ARGUMENT, NULL,
                  "--columns takes headings, or numbers from 1 to %d", MOST_COLUMNS);
    return number - 1;
}

static bool find_chosen(const header *top, table_kind kind, column_choice *columns) {
    field_cursor names = fields_of(top->source->options->columns, ',');
    size_t count = 0, needed = values_in(kind);
    size_t most = kind == TABLE_OF_VERTICES ? needed + LABEL_COUNT : needed;
    bool has_all = true;
    for (field name; next_field(&names, &name) && count++ < most;) {
        size_t *column =
            count <= needed ? &columns->values[count - 1] : &columns->labels[count - 1 - needed];
        *column = chosen_column(top, name);
        has_all &= *column != NO_COLUMN;
    }
    if (count < needed || count > most)
        refuse_as(top->source, RLINK_INVALID_ARGUMENT, NULL, "--columns must name %s",
                  kind == TABLE_OF_VERTICES ? "x, y and perhaps the ring"
                  : needed == MOST_VALUES   ? "x1, y1, x2 and y2"
                                            : "one column of weights");
    return has_all;
}

bool take_numbered_columns(const reader *source, table_layout *layout) {
    header none = {.source = source};
    return *source->options->columns && find_chosen(&none, layout->kind, &layout->columns);
}

// In scratch.
static header read_header(const reader *source, const char *line, char separator) {
    header top = {source, line, SCRATCH(source->context, heading, MOST_COLUMNS),
                  SCRATCH(source->context, field, MOST_COLUMNS), 0};
    field_cursor cursor = fields_of(after_comment_mark(line), separator);
    for (field cell; top.count < MOST_COLUMNS && next_field(&cursor, &cell);)
        if (separator != BLANKS || !is_one_of(*cell.begin, "([")) {
            top.cells[top.count] = cell;
            top.headings[top.count++] = heading_of(cell);
        }
    return top;
}

static bool find_columns(const header *top, table_layout *layout) {
    column_choice *columns = &layout->columns;
    if (top->count < values_in(layout->kind))
        return false;
    if (*top->source->options->columns)
        return find_chosen(top, layout->kind, columns);
    if (layout->kind == TABLE_OF_WEIGHTS)
        return (columns->values[0] = column_among(top, weight_names, 1)) != NO_COLUMN;
    if (layout->kind != TABLE_OF_PAIRS && find_box(top, layout->kind, columns->values)) {
        layout->kind = TABLE_OF_BOXES;
        return true;
    }
    if (layout->kind == TABLE_OF_VERTICES)
        return find_vertex(top, columns);
    return find_ends(top, LENGTH_OF(end_tags), columns->values) ||
           find_tagged_points(top, 2, columns->values);
}

// A column that is not read, and whose heading says that it could change the shapes.
static size_t stray_column(const header *top, const table_layout *layout) {
    static const char *const beside_vertices[] = {"width", "xmax",  "maxx",  "x2", "right",
                                                  "dx",    "sizex", "xsize", NULL};
    static const char *const beside_boxes[] = {"rotation", "rot",         "angle",  "yaw",
                                               "theta",    "orientation", "length", NULL};
    if (layout->kind != TABLE_OF_BOXES)
        return column_among(top, beside_vertices, 1);
    size_t stray = column_among(top, beside_boxes, 1);
    bool is_length = is_headed(top, stray, (const char *[]){"length", NULL});
    bool is_read = stray == layout->columns.values[2] || stray == layout->columns.values[3];
    return is_read || (is_length && layout->form == BY_CORNERS) ? NO_COLUMN : stray;
}

static void note_meanings(const header *top, table_layout *layout) {
    layout->form = form_of_boxes(top, layout->columns.values);
    if (layout->kind == TABLE_OF_BOXES && layout->form != BY_CORNERS)
        layout->header = top->line;
    size_t stray = stray_column(top, layout);
    if (stray != NO_COLUMN && !*top->source->options->columns)
        layout->stray_heading = top->cells[stray];
    if (layout->kind != TABLE_OF_PAIRS)
        return;
    size_t name = layout->columns.name = column_among(top, pair_names, LENGTH_OF(label_tags));
    layout->name_heading = top->cells[name == NO_COLUMN ? 0 : name];
}

bool match_headings(const reader *source, const char *line, table_layout *layout) {
    scratch_mark mark = scratch_begin(source->context);
    header top = read_header(source, line, layout->separator);
    bool is_match = find_columns(&top, layout);
    if (is_match)
        note_meanings(&top, layout);
    layout->header = line;
    layout->width = top.count;
    scratch_end(source->context, mark);
    return is_match;
}

// Any one column of numbers would pass for weights, so only its heading can show a mistake.
static void check_heading_of_weights(const header *top, size_t column) {
    static const char *const others[] = {"x",     "y",    "id",      "fid",  "index",    "vertex",
                                         "point", "ring", "polygon", "node", "vertexid", NULL};
    if (!*top->source->options->columns && is_headed(top, column, others))
        refuse(top->source, top->cells[column].begin,
               "no column is headed 'weight', and the numbers stand under '%s': give --columns %zu "
               "if they are the weights",
               excerpt_of(top->cells[column].begin, top->cells[column].end).text, column + 1);
}

void note_headings(const reader *source, const char *line, table_layout *layout) {
    scratch_mark mark = scratch_begin(source->context);
    // A lone heading may have blanks, and a sentence has more words than the table has columns.
    char separator = (char)(layout->width == 1 ? '\t' : layout->separator);
    header top = read_header(source, line, separator);
    if (top.count > 0 &&
        (separator == BLANKS ? top.count == layout->width : top.count >= layout->width))
        note_meanings(&top, layout);
    if (layout->kind == TABLE_OF_WEIGHTS && top.count == layout->width)
        check_heading_of_weights(&top, layout->columns.values[0]);
    scratch_end(source->context, mark);
}
