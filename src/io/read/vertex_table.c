// A table with a vertex to a row. A ring ends where a label changes, or else at a blank line.
#include "geom/shape.h"
#include "io/read/formats.h"
#include "io/read/table.h"

static bool box_holds(rlink_box outer, rlink_box inner) {
    return outer.low.x <= inner.low.x && outer.low.y <= inner.low.y &&
           inner.high.x <= outer.high.x && inner.high.y <= outer.high.y;
}

// Whether `point` is outside a ring, and not on it to within rounding.
static bool is_outside(const rlink_point *ring, size_t size, rlink_point point) {
    bool is_inside = false;
    for (size_t i = 0; i < size; i++) {
        rlink_point from = ring[i], to = ring[(i + 1) % size];
        double rise = (to.x - from.x) * (point.y - from.y),
               run = (to.y - from.y) * (point.x - from.x);
        if (fabs(rise - run) <= 1e-9 * fabs(rise) &&
            box_holds(bounds_of_points((rlink_point[]){from, to}, 2), (rlink_box){point, point}))
            return false;
        if ((from.y > point.y) != (to.y > point.y))
            is_inside ^= (rise > run) == (to.y > from.y);
    }
    return !is_inside;
}

typedef struct outline {
    const rlink_point *vertices;
    size_t size;
    rlink_box bounds;
} outline;

// A ring in the notch of an L is within its bounds. To keep the work linear, only a small shell is
// searched for that, and only with a few vertices.
static bool lies_in(rlink_context *context, outline outer, outline inner) {
    enum { LARGEST_SEARCHED = 256 };
    bool is_searched = outer.size >= SMALLEST_RING && outer.size <= LARGEST_SEARCHED;
    if (!box_holds(outer.bounds, inner.bounds))
        return false;
    for (size_t i = 0; is_searched && i < inner.size && i < SMALLEST_RING; i++) {
        count_steps(context, outer.size);
        if (is_outside(outer.vertices, outer.size, inner.vertices[i]))
            return false;
    }
    return true;
}

// What a row starts.
enum { NOTHING_NEW, NEW_RING, NEW_POLYGON };

// An empty label goes on from the row above.
static bool changes(const table *rows, row_labels *labels, size_t row, size_t label) {
    if (rows->layout.columns.labels[label] == NO_COLUMN)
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
        if (is_row(line)) {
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

// A ring is a hole of the latest shell, unless it starts a polygon or reaches outside that shell.
static void split_into_rings(const table *rows, const uint8_t *starts, ring_list *rings) {
    outline latest = {0};
    for (size_t begin = 0, end = 1; end <= rows->count; end++) {
        if (end < rows->count && starts[end] == NOTHING_NEW)
            continue;
        const rlink_point *first = rings->vertices + begin;
        outline ring = {first, end - begin, bounds_of_points(first, end - begin)};
        bool is_hole = begin > 0 && starts[begin] != NEW_POLYGON &&
                       lies_in(rows->source->context, latest, ring);
        latest = is_hole ? latest : ring;
        add_ring(rows->source, rings, first, ring.size, is_hole);
        begin = end;
    }
    count_steps(rows->source->context, 2 * rows->count);
}

rlink_scene *scene_of_vertices(const table *rows) {
    const reader *source = rows->source;
    rlink_context *context = source->context;
    check_vertex_count(source, rows->count);
    field stray = rows->layout.stray_heading;
    if (!is_empty_field(stray))
        warn_at(source, stray.begin,
                "the rows are read as vertices, without '%s': if they are boxes, give --format "
                "boxes, or head them x,y,width,height",
                excerpt_of(stray.begin, stray.end).text);
    const size_t *label_columns = rows->layout.columns.labels;
    bool has_labels =
        label_columns[RING_LABEL] != NO_COLUMN || label_columns[POLYGON_LABEL] != NO_COLUMN;
    ring_list rings = {.vertices = KEPT(context, rlink_point, rows->count)};
    row_labels *labels = has_labels ? KEPT(context, row_labels, rows->count) : NULL;
    read_rows(rows, (column_store[]){{&rings.vertices->x, 2}, {&rings.vertices->y, 2}}, labels,
              NULL);

    uint8_t *starts = NULL;
    if (has_labels) {
        starts = SCRATCH(context, uint8_t, rows->count);
        mark_changes_of_labels(rows, labels, starts);
        discard(context, labels);
    } else if (rows->has_blank_lines) {
        starts = SCRATCH(context, uint8_t, rows->count);
        mark_gaps(rows, starts);
        starts = are_gaps_stray(rings.vertices, rows->count, starts) ? NULL : starts;
    }
    if (starts)
        split_into_rings(rows, starts, &rings);
    else
        add_ring(source, &rings, rings.vertices, rows->count, false);
    return scene_of_rings(source, &rings, 1);
}
