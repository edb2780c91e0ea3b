// A table with a vertex to a row. A ring ends where a label changes, or else at a blank line.
#include "io/read/formats.h"
#include "io/read/ring_search.h"
#include "io/read/table.h"

// What a row starts.
enum { NOTHING_NEW, NEW_RING, NEW_POLYGON };

// The properties of a polygon are those in its first row.
typedef struct polygon_rows {
    header keys;
    size_t first_row;
    shape_counts first;
} polygon_rows;

static void mark_changes_of_labels(const table *rows, row_labels *labels, uint8_t *starts);
static void mark_gaps(const table *rows, uint8_t *starts);
static bool are_gaps_stray(const rlink_point *vertices, size_t count, const uint8_t *starts);
static void split_into_rings(const table *rows, const uint8_t *starts, polygon_rows own,
                             feature_list *found);

rlink_scene *scene_of_vertices(table *rows) {
    const reader *source = rows->source;
    rlink_context *context = source->context;
    check_vertex_count(source, rows->count);
    field stray = rows->layout.stray_heading;
    if (!is_empty_field(stray))
        refuse(source, stray.begin,
               "'%s' says that the rows are no vertices: for boxes, name the sizes along x and y, "
               "as in `columns=width=COLUMN,height=COLUMN`; for vertices, set `columns=skip=%s`",
               excerpt_of_field(stray).text, excerpt_of_field(stray).text);
    const size_t *label_columns = rows->layout.columns.others;
    bool has_labels =
        label_columns[RING_LABEL] != NO_COLUMN || label_columns[POLYGON_LABEL] != NO_COLUMN;
    feature_list found = {.shapes.vertices = KEPT(context, rlink_point, rows->count)};
    rlink_point *vertices = found.shapes.vertices;
    row_labels *labels = has_labels ? KEPT(context, row_labels, rows->count) : NULL;
    polygon_rows own = {.keys = keys_of_properties(rows)};
    bool has_properties = own.keys.count > 0 && (has_labels || rows->has_blank_lines);
    read_rows(rows, (column_store[]){{&vertices->x, 2}, {&vertices->y, 2}}, labels, has_properties);

    uint8_t *starts = NULL;
    if (has_labels) {
        starts = SCRATCH(context, uint8_t, rows->count);
        mark_changes_of_labels(rows, labels, starts);
        discard(context, labels);
    } else if (rows->has_blank_lines) {
        starts = SCRATCH(context, uint8_t, rows->count);
        mark_gaps(rows, starts);
        starts = are_gaps_stray(vertices, rows->count, starts) ? NULL : starts;
    }
    if (starts)
        split_into_rings(rows, starts, own, &found);
    else
        add_ring(source, &found.shapes, vertices, rows->count, false);
    return scene_of_features(source, &found, 1);
}

// An empty label goes on from the row above.
static bool changes(const table *rows, row_labels *labels, size_t row, size_t label) {
    if (rows->layout.columns.others[label] == NO_COLUMN)
        return false;
    if (labels[row][label] == 0)
        labels[row][label] = labels[row - 1][label];
    return labels[row][label] != labels[row - 1][label];
}

static void mark_changes_of_labels(const table *rows, row_labels *labels, uint8_t *starts) {
    for (size_t row = 1; row < rows->count; row++) {
        bool is_new_ring = changes(rows, labels, row, RING_LABEL);
        starts[row] = changes(rows, labels, row, POLYGON_LABEL) ? NEW_POLYGON
                      : is_new_ring                             ? NEW_RING
                                                                : NOTHING_NEW;
    }
    count_steps(rows->source->context, rows->count);
}

// Some programs put a blank line after every row, so only a gap wider than the least one counts.
static void mark_gaps(const table *rows, uint8_t *starts) {
    uint8_t gap = 0, least = UINT8_MAX;
    size_t row = 0;
    for (const char *line = rows->layout.first_row; row < rows->count; line = line_below(line)) {
        if (is_row(&rows->layout, line)) {
            least = row > 0 && gap < least ? gap : least;
            starts[row++] = gap;
            gap = 0;
        } else {
            gap = (uint8_t)(gap + (gap < UINT8_MAX && is_blank_line(line)));
        }
    }
    for (row = 1; row < rows->count; row++)
        starts[row] = starts[row] > least ? NEW_RING : NOTHING_NEW;
    count_steps(rows->source->context, (size_t)(rows->source->end - rows->layout.first_row));
}

static bool are_aligned(rlink_point a, rlink_point b) { return a.x == b.x || a.y == b.y; }

// Blank lines are stray if the outline runs on across each of them along an axis, unless the pieces
// also close along one.
static bool are_gaps_stray(const rlink_point *vertices, size_t count, const uint8_t *starts) {
    bool all_run_on = true, all_close = true;
    for (size_t begin = 0, end = 1; end <= count; end++)
        if (end == count || starts[end]) {
            all_run_on &= are_aligned(vertices[end - 1], vertices[end % count]);
            all_close &=
                end - begin >= SMALLEST_RING && are_aligned(vertices[end - 1], vertices[begin]);
            begin = end;
        }
    return all_run_on && !all_close;
}

static void end_polygon(const table *rows, polygon_rows *own, size_t next_row,
                        feature_list *found) {
    const char *line = rows->lines ? rows->lines[own->first_row] : NULL;
    if (line)
        end_feature(rows->source, found, own->first, mark_of_row(rows, &own->keys, line, found),
                    line);
    own->first_row = next_row;
    own->first = found->shapes.count;
}

// A ring is a hole of the latest shell, unless it starts a polygon or reaches outside that shell.
static void split_into_rings(const table *rows, const uint8_t *starts, polygon_rows own,
                             feature_list *found) {
    shape_list *rings = &found->shapes;
    enum { STEPS_PER_VERTEX = 512, FREE_STEPS = 1 << 24 };
    rlink_context *context = rows->source->context;
    searched_ring shell = {0}, hole = {0};
    size_t steps = 0, most_steps = FREE_STEPS + STEPS_PER_VERTEX * rows->count;
    bool has_polygons = rows->layout.columns.others[POLYGON_LABEL] != NO_COLUMN;
    for (size_t begin = 0, end = 1; end <= rows->count; end++) {
        if (end < rows->count && starts[end] == NOTHING_NEW)
            continue;
        searched_ring ring = ring_through(rings->vertices + begin, end - begin);
        bool is_hole = begin > 0 && starts[begin] != NEW_POLYGON &&
                       ring_lies_in(context, &shell, &ring, &steps, most_steps);
        bool is_in_hole =
            is_hole && hole.size > 0 && ring_lies_in(context, &hole, &ring, &steps, most_steps);
        if (!has_polygons && (is_in_hole || steps > most_steps))
            refuse(rows->source, row_at(rows, begin), "%s: add a column 'polygon'",
                   is_in_hole ? "this ring lies in a hole, so it could be an island or another hole"
                              : "it takes too long to tell whether this ring is a hole");
        if (!is_hole && begin > 0)
            end_polygon(rows, &own, begin, found);
        add_ring(rows->source, rings, ring.vertices, ring.size, is_hole);
        ring.vertices = rings->vertices + rings->count.vertices - ring.size;
        hole = is_hole ? ring : (searched_ring){0};
        shell = is_hole ? shell : ring;
        begin = end;
    }
    end_polygon(rows, &own, rows->count, found);
    count_steps(context, 2 * rows->count + steps);
}
