// A table with a vertex to a row. A ring ends where a label changes.
#include "geom/shape.h"
#include "io/read/formats.h"
#include "io/read/table.h"

static bool box_holds(rlink_box outer, rlink_box inner) {
    return outer.low.x <= inner.low.x && outer.low.y <= inner.low.y &&
           inner.high.x <= outer.high.x && inner.high.y <= outer.high.y;
}

// An empty label goes on from the row above.
static bool changes(const table *rows, row_labels *labels, size_t row, size_t label) {
    if (rows->layout.columns.labels[label] == NO_COLUMN)
        return false;
    if (labels[row][label] == 0)
        labels[row][label] = labels[row - 1][label];
    return labels[row][label] != labels[row - 1][label];
}

// A ring is a hole of the latest shell, unless it starts a polygon or reaches outside that shell.
static void split_into_rings(const table *rows, row_labels *labels, ring_list *rings) {
    rlink_box shell = {{0, 0}, {0, 0}};
    bool starts_polygon = true;
    for (size_t begin = 0, end = 1; end <= rows->count; end++) {
        bool ends_polygon = end == rows->count || changes(rows, labels, end, POLYGON_LABEL);
        if ((end == rows->count || !changes(rows, labels, end, RING_LABEL)) && !ends_polygon)
            continue;
        rlink_box bounds = bounds_of_points(rings->vertices + begin, end - begin);
        bool is_hole = !starts_polygon && box_holds(shell, bounds);
        shell = is_hole ? shell : bounds;
        add_ring(rows->source, rings, rings->vertices + begin, end - begin, is_hole);
        starts_polygon = ends_polygon;
        begin = end;
    }
    count_steps(rows->source->context, 2 * rows->count);
}

rlink_shape *parse_vertex_table(reader *source) {
    rlink_context *context = source->context;
    table rows = find_table(source, TABLE_OF_VERTICES);
    check_vertex_count(source, rows.count);
    ring_list rings = {.vertices = KEPT(context, rlink_point, rows.count)};
    column_store stores[] = {{&rings.vertices->x, 2}, {&rings.vertices->y, 2}};
    const size_t *label_columns = rows.layout.columns.labels;
    if (label_columns[RING_LABEL] == NO_COLUMN && label_columns[POLYGON_LABEL] == NO_COLUMN) {
        read_rows(&rows, stores, NULL);
        add_ring(source, &rings, rings.vertices, rows.count, false);
    } else {
        row_labels *labels = KEPT(context, row_labels, rows.count);
        read_rows(&rows, stores, labels);
        split_into_rings(&rows, labels, &rings);
        discard(context, labels);
    }
    return shape_of_rings(source, &rings, 1);
}
