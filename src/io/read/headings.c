// Picks the columns of a table by their headings, or as the caller names them.
#include "io/read/columns.h"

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
static const char *const point_names[] = {"name",  "id",       "label",   "point",
                                          "place", "location", "station", NULL};
static const char *const label_tags[] = {"", "id", "index", "ind", "no", "number"};

heading heading_of(field cell) {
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

size_t column_headed(const header *top, const char *name, const char *tag, size_t begin) {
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
        columns->others[label] = column_among(top, label_names[label], LENGTH_OF(label_tags));
    columns->others[NAME] = column_among(top, identifier_names, 1);
    for (size_t i = 0; i < LENGTH_OF(axis_names); i++)
        for (size_t j = 0; j < LENGTH_OF(vertex_tags); j++) {
            if (!find_point(top, axis_names[i], vertex_tags[j], columns->values))
                continue;
            if (column_headed(top, axis_names[i][0], vertex_tags[j], columns->values[0] + 1) !=
                NO_COLUMN)
                refuse(top->source, top->line,
                       "two columns are headed '%s': pick by number with `columns`",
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

header read_header(const reader *source, const char *line, char separator) {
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

static bool find_by_headings(const header *top, table_layout *layout) {
    column_choice *columns = &layout->columns;
    if (layout->kind == TABLE_OF_WEIGHTS)
        return (columns->values[0] = column_among(top, weight_names, 1)) != NO_COLUMN;
    if (layout->kind == TABLE_OF_POINTS) {
        column_choice vertex = no_columns();
        bool is_found = find_vertex(top, &vertex);
        memcpy(columns->values, vertex.values, sizeof vertex.values);
        return is_found;
    }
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
    static const char *const sizes[] = {"width", "xmax",  "maxx", "x2",     "right",    "dx",
                                        "sizex", "xsize", "size", "radius", "diameter", NULL};
    size_t stray = layout->kind == TABLE_OF_VERTICES ? column_among(top, sizes, 1)
                   : layout->kind == TABLE_OF_BOXES && layout->form != BY_CORNERS
                       ? column_headed(top, "length", "", 0)
                       : NO_COLUMN;
    return stray == NO_COLUMN || is_read_column(layout, stray) ? NO_COLUMN : stray;
}

// The column of the heading at one `end` of a pair, such as "start_heading" or "to_heading".
static size_t heading_column(const header *top, size_t end) {
    size_t column = end == 0 ? column_headed(top, "heading", "", 0) : NO_COLUMN;
    for (size_t i = CORNER_TAGS; i < LENGTH_OF(end_tags) && column == NO_COLUMN; i++)
        column = column_headed(top, "heading", end_tags[i][end], 0);
    return column;
}

// Finds what the headings say beyond where the numbers are. Only columns that the caller picked are
// `settled`: no others were meant.
static void note_meanings(const header *top, table_layout *layout, bool is_settled) {
    static const char *const rotations[] = {"rotation", "rot",         "angle", "yaw",
                                            "theta",    "orientation", NULL};
    size_t *others = layout->columns.others;
    layout->headings = top->line;
    layout->form = form_of_boxes(top, layout->columns.values);
    if (layout->kind == TABLE_OF_BOXES) {
        others[ROTATION] = column_among(top, rotations, 1);
        layout->header = layout->form != BY_CORNERS ? top->line : layout->header;
    }
    size_t stray = is_settled ? NO_COLUMN : stray_column(top, layout);
    if (stray != NO_COLUMN)
        layout->stray_heading = top->cells[stray];
    if (layout->kind == TABLE_OF_PAIRS) {
        others[START_HEADING] = heading_column(top, 0);
        others[END_HEADING] = heading_column(top, 1);
    } else if (layout->kind != TABLE_OF_POINTS) {
        return;
    }
    others[NAME] = column_among(top, layout->kind == TABLE_OF_PAIRS ? pair_names : point_names,
                                LENGTH_OF(label_tags));
    layout->name_heading = top->cells[others[NAME] == NO_COLUMN ? 0 : others[NAME]];
}

// Roles that suffice settle the columns. Fewer only add to the headings.
static bool find_by_roles(const header *top, table_layout *layout) {
    header alone, all;
    if (!apply_roles(top, false, &alone) || !apply_roles(top, true, &all))
        return false;
    bool is_settled = find_by_headings(&alone, layout);
    if (!is_settled && !find_by_headings(&all, layout))
        return false;
    note_meanings(&all, layout, is_settled);
    require_used_roles(&alone, layout);
    return true;
}

static bool find_columns(const header *top, table_layout *layout) {
    if (has_roles(top->source))
        return find_by_roles(top, layout);
    bool is_listed = *top->source->options->columns;
    if (!(is_listed ? find_listed_columns(top, layout->kind, &layout->columns)
                    : find_by_headings(top, layout)))
        return false;
    if (top->count > 0)
        note_meanings(top, layout, is_listed);
    return true;
}

bool take_numbered_columns(const reader *source, table_layout *layout) {
    table_layout found = *layout;
    if (!*source->options->columns || !find_columns(&(header){.source = source}, &found))
        return false;
    *layout = found;
    return true;
}

bool match_headings(const reader *source, const char *line, table_layout *layout) {
    scratch_mark mark = scratch_begin(source->context);
    header top = read_header(source, line, layout->separator);
    bool is_match = top.count >= values_in(layout->kind) && find_columns(&top, layout);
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
               "no column is headed 'weight', and the numbers stand under '%s': set `columns=%zu` "
               "if they are the weights",
               excerpt_of_field(top->cells[column]).text, column + 1);
}

// Boxes without known headings are read in order, with the corner first.
static void check_headings_of_boxes(const header *top, const size_t *columns) {
    for (size_t i = 0; i < 2 && !*top->source->options->columns; i++)
        if (form_of_boxes(top, (size_t[]){NO_COLUMN, NO_COLUMN, columns[i]}) != BY_CORNERS)
            refuse(top->source, top->cells[columns[i]].begin,
                   "a size stands where the corner was expected: give each column its role, as in "
                   "`columns=x=COLUMN,y=COLUMN,width=COLUMN,height=COLUMN`");
}

void note_headings(const reader *source, const char *line, table_layout *layout) {
    scratch_mark mark = scratch_begin(source->context);
    // A lone heading may have blanks, and a sentence has more words than the table has columns.
    char separator = (char)(layout->width == 1 ? '\t' : layout->separator);
    header top = read_header(source, line, separator);
    bool fits = separator == BLANKS ? top.count == layout->width : top.count >= layout->width;
    if (top.count > 0 && fits && has_roles(source))
        find_by_roles(&top, layout);
    else if (top.count > 0 && fits)
        note_meanings(&top, layout, *source->options->columns);
    if (layout->kind == TABLE_OF_BOXES && fits)
        check_headings_of_boxes(&top, layout->columns.values);
    if (layout->kind == TABLE_OF_WEIGHTS && top.count == layout->width)
        check_heading_of_weights(&top, layout->columns.values[0]);
    scratch_end(source->context, mark);
}
