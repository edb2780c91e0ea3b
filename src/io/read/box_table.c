// A table with a box to a row: two corners, or a corner or the center and a size.
#include "io/read/formats.h"
#include "io/read/table.h"

#include <math.h>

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

typedef struct box_job {
    rlink_point *corners; // Four to a box, of which the first and the third have been read.
    box_form form;
    offender first_bad;
} box_job;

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
        if (!find_extent(job->form, &low->x, &high->x) ||
            !find_extent(job->form, &low->y, &high->y))
            note_offender(&job->first_bad, i);
        corners[1] = (rlink_point){high->x, low->y};
        corners[3] = (rlink_point){low->x, high->y};
    }
    return block_size(part);
}

rlink_scene *scene_of_boxes(const table *rows) {
    const reader *source = rows->source;
    check_vertex_count(source, 4 * rows->count);
    field stray = rows->layout.stray_heading;
    if (!is_empty_field(stray))
        warn_at(source, stray.begin, "the boxes are read without '%s', and lie along x and y",
                excerpt_of(stray.begin, stray.end).text);
    rlink_point *corners = KEPT(source->context, rlink_point, 4 * rows->count);
    column_store stores[] = {
        {&corners[0].x, 8}, {&corners[0].y, 8}, {&corners[2].x, 8}, {&corners[2].y, 8}};
    read_rows(rows, stores, NULL, NULL);
    box_job job = {corners, rows->layout.form, NO_OFFENDER};
    parallel_for(source->context, rows->count, complete_boxes, &job);
    if (job.first_bad != NO_OFFENDER)
        refuse(source, row_at(rows, job.first_bad),
               "this box has a negative size, or reaches past the largest number");

    ring_list rings = {.vertices = corners};
    for (const rlink_point *box = corners; box < corners + 4 * rows->count; box += 4) {
        if (box[0].x < box[2].x && box[0].y < box[2].y)
            add_ring(source, &rings, box, 4, false);
        else
            add_line(source, &rings, (rlink_point[]){box[0], box[2]}, 2);
    }
    count_steps(source->context, rows->count);
    rlink_scene *scene = scene_of_rings(source, &rings, 1);
    scene->has_boxes = true;
    return scene;
}
