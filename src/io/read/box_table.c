// A table with a box to a row: two corners, or a corner or the center and a size.
#include "io/read/formats.h"
#include "io/read/table.h"

#include <math.h>

static void complete_boxes(const table *rows, rlink_point *corners);

typedef struct row_marks {
    header keys;
    uint8_t *marks;
} row_marks;

static bool mark_row(const table *rows, size_t row, void *env) {
    row_marks *all = env;
    all->marks[row] = (uint8_t)mark_of_row(rows, &all->keys, rows->lines[row], NULL);
    return true;
}

rlink_scene *scene_of_boxes(table *rows) {
    const reader *source = rows->source;
    check_vertex_count(source, 4 * rows->count);
    // Four to a box, of which the first and the third are read.
    rlink_point *corners = KEPT(source->context, rlink_point, 4 * rows->count);
    column_store stores[] = {
        {&corners[0].x, 8}, {&corners[0].y, 8}, {&corners[2].x, 8}, {&corners[2].y, 8}};
    row_marks job = {keys_of_properties(rows), NULL};
    read_rows(rows, stores, NULL,
              job.keys.count > 0 || rows->layout.columns.others[ROTATION] != NO_COLUMN);
    complete_boxes(rows, corners);
    if (rows->lines) {
        job.marks = SCRATCH(source->context, uint8_t, rows->count);
        first_row_failing(rows, mark_row, &job);
    }

    feature_list found = {.shapes.vertices = corners};
    for (size_t i = 0; i < rows->count; i++) {
        const rlink_point *box = corners + 4 * i;
        shape_counts first = found.shapes.count;
        marking mark = job.marks ? job.marks[i] : UNMARKED;
        bool is_flat = box[0].x == box[2].x || box[0].y == box[2].y;
        if (is_flat)
            add_line(source, &found.shapes, (rlink_point[]){box[0], box[2]}, 2);
        else
            add_ring(source, &found.shapes, box, 4, false);
        if (mark == CALLED_WALL && !*found.wall_property)
            mark_of_row(rows, &job.keys, row_at(rows, i), &found);
        const char *at = rows->lines || (is_flat && !found.first_line) ? row_at(rows, i) : NULL;
        end_feature(source, &found, first, mark, at);
    }
    count_steps(source->context, rows->count);
    rlink_scene *scene = scene_of_features(source, &found, 1);
    scene->has_boxes = true;
    return scene;
}

// The sum of two numbers as they were typed. In doubles 0.1 + 0.7 falls short of 0.8, which would
// open a gap between two boxes that share a wall.
static double decimal_sum(double a, double b) {
    for (size_t i = 0; i < EXACT_POWERS; i++) {
        double scale = powers_of_ten[i], whole_a = rint(a * scale), whole_b = rint(b * scale);
        if (fabs(whole_a) + fabs(whole_b) > 0x1p52)
            break;
        if (whole_a / scale == a && whole_b / scale == b)
            return (whole_a + whole_b) / scale;
    }
    return a + b;
}

// Turns the two numbers of one axis into its low and its high end, if they make a box.
static bool find_extent(box_form form, double *low, double *high) {
    double first = *low, second = *high;
    if (form == BY_CORNERS) {
        *low = first < second ? first : second;
        *high = first < second ? second : first;
        return true;
    }
    *low = form == BY_CENTER_AND_SIZE ? decimal_sum(first, -second / 2) : first;
    *high = decimal_sum(first, form == BY_CENTER_AND_SIZE ? second / 2 : second);
    return second >= 0 && isfinite(*low) && isfinite(*high);
}

static bool complete_box(const table *rows, size_t row, void *all) {
    rlink_point *corners = (rlink_point *)all + 4 * row, *low = &corners[0], *high = &corners[2];
    bool is_box = find_extent(rows->layout.form, &low->x, &high->x) &&
                  find_extent(rows->layout.form, &low->y, &high->y);
    corners[1] = (rlink_point){high->x, low->y};
    corners[3] = (rlink_point){low->x, high->y};
    return is_box;
}

static bool is_upright(const table *rows, size_t row, void *env) {
    (void)env;
    field cell = cell_at(rows, row, rows->layout.columns.others[ROTATION]);
    double value;
    return is_empty_field(cell) ||
           ((field_number(cell, '.', &value) || field_number(cell, ',', &value)) && value == 0);
}

static void complete_boxes(const table *rows, rlink_point *corners) {
    const reader *source = rows->source;
    field stray = rows->layout.stray_heading;
    if (!is_empty_field(stray))
        refuse(source, stray.begin,
               "'%s' is a third size: say which lie along x and y, as in "
               "`columns=width=COLUMN,height=COLUMN`, or set `columns=skip=length`",
               excerpt_of_field(stray).text);
    size_t bad = first_row_failing(rows, complete_box, corners);
    if (bad != NO_OFFENDER)
        refuse(source, row_at(rows, bad),
               "this box has a negative size, or reaches past the largest number");
    size_t column = rows->layout.columns.others[ROTATION];
    if (column == NO_COLUMN || (bad = first_row_failing(rows, is_upright, NULL)) == NO_OFFENDER)
        return;
    field cell = cell_at(rows, bad, column);
    refuse(source, cell.begin,
           "this box has a rotation of '%s', but boxes lie along x and y: give turned ones as "
           "polygons, or set `columns=skip=%zu` if their sizes are along x and y already",
           excerpt_of_field(cell).text, column + 1);
}
