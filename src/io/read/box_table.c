// A table with a box to a row: two corners, or a corner or the center and a size.
#include "io/read/formats.h"
#include "io/read/table.h"

#include <math.h>

typedef struct box_job {
    const table *rows;
    rlink_point *corners; // Four to a box, of which the first and the third have been read.
    const char **lines;   // Of the rows. NULL, like `marks`, if they hold only the boxes.
    header keys;
    uint8_t *marks;
    offender first_bad, first_turned;
} box_job;

static size_t complete_boxes(void *env, block part);
static size_t read_other_columns(void *env, block part);
static void refuse_faults(const box_job *job);

rlink_scene *scene_of_boxes(const table *rows) {
    const reader *source = rows->source;
    check_vertex_count(source, 4 * rows->count);
    rlink_point *corners = KEPT(source->context, rlink_point, 4 * rows->count);
    box_job job = {rows, corners, .keys = keys_of_properties(rows), .first_bad = NO_OFFENDER,
                   .first_turned = NO_OFFENDER};
    if (job.keys.count > 0 || rows->layout.columns.others[ROTATION] != NO_COLUMN) {
        job.lines = SCRATCH(source->context, const char *, rows->count);
        job.marks = SCRATCH(source->context, uint8_t, rows->count);
    }
    column_store stores[] = {
        {&corners[0].x, 8}, {&corners[0].y, 8}, {&corners[2].x, 8}, {&corners[2].y, 8}};
    read_rows(rows, stores, NULL, job.lines);
    parallel_for(source->context, rows->count, complete_boxes, &job);
    if (job.lines)
        parallel_for(source->context, rows->count, read_other_columns, &job);
    refuse_faults(&job);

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
        if (job.lines && mark == CALLED_WALL && !*found.wall_property)
            mark_of_row(rows, &job.keys, job.lines[i], &found);
        const char *at = job.lines                      ? job.lines[i]
                         : is_flat && !found.first_line ? row_at(rows, i)
                                                        : NULL;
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

static size_t complete_boxes(void *env, block part) {
    box_job *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        rlink_point *corners = job->corners + 4 * i, *low = &corners[0], *high = &corners[2];
        if (!find_extent(job->rows->layout.form, &low->x, &high->x) ||
            !find_extent(job->rows->layout.form, &low->y, &high->y))
            note_offender(&job->first_bad, i);
        corners[1] = (rlink_point){high->x, low->y};
        corners[3] = (rlink_point){low->x, high->y};
    }
    return block_size(part);
}

static field rotation_of_row(const box_job *job, size_t row) {
    const table_layout *layout = &job->rows->layout;
    return field_at(job->lines[row], layout->separator, layout->columns.others[ROTATION]);
}

static bool is_zero(field cell) {
    double value;
    return is_empty_field(cell) ||
           ((field_number(cell, '.', &value) || field_number(cell, ',', &value)) && value == 0);
}

static size_t read_other_columns(void *env, block part) {
    box_job *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        job->marks[i] = (uint8_t)mark_of_row(job->rows, &job->keys, job->lines[i], NULL);
        if (job->rows->layout.columns.others[ROTATION] != NO_COLUMN &&
            !is_zero(rotation_of_row(job, i)))
            note_offender(&job->first_turned, i);
    }
    return block_size(part);
}

static void refuse_faults(const box_job *job) {
    const reader *source = job->rows->source;
    field stray = job->rows->layout.stray_heading;
    if (!is_empty_field(stray))
        refuse(source, stray.begin,
               "'%s' is a third size: say which lie along x and y, as in "
               "`columns=width=COLUMN,height=COLUMN`, or set `columns=skip=length`",
               excerpt_of(stray.begin, stray.end).text);
    if (job->first_bad != NO_OFFENDER)
        refuse(source, row_at(job->rows, job->first_bad),
               "this box has a negative size, or reaches past the largest number");
    if (!job->lines || job->first_turned == NO_OFFENDER)
        return;
    field cell = rotation_of_row(job, job->first_turned);
    refuse(source, cell.begin,
           "this box has a rotation of '%s', but boxes lie along x and y: give turned ones as "
           "polygons, or set `columns=skip=%zu` if their sizes are along x and y already",
           excerpt_of(cell.begin, cell.end).text, job->rows->layout.columns.others[ROTATION] + 1);
}
