// The brute force itself, on cases whose answers are known without it.
#include "support/brute/brute.h"

#include <criterion/criterion.h>

static size_t count_polyominoes(size_t width, size_t height) {
    size_t count = 0;
    for (uint64_t cells = 0; (cells = brute_next_polyomino(cells, width, height)) != 0;)
        count++;
    return count;
}

Test(oracle, lists_the_simple_polyominoes) {
    cr_assert_eq(count_polyominoes(5, 1), 5);
    // A cell, two dominoes, four corners and the square.
    cr_assert_eq(count_polyominoes(2, 2), 8);
    cr_assert_eq(count_polyominoes(3, 4), count_polyominoes(4, 3));
    for (uint64_t cells = 0; (cells = brute_next_polyomino(cells, 3, 4)) != 0;) {
        rlink_shape *shape = brute_pattern_region(cells, 3, 4, BRUTE_JOINED);
        cr_assert_eq(shape->ring_count, 1);
        free(shape);
    }
}

Test(oracle, grazes_walls_but_keeps_to_cells) {
    const uint8_t frame[9] = {1, 1, 1, 1, 0, 1, 1, 1, 1};
    rlink_shape *shape = brute_cells_region(frame, 3, 3, 0, 0);
    brute_lattice *lattice = brute_lattice_of(shape);
    cr_assert_eq(lattice->area, 8);
    cr_assert_eq(brute_links(lattice, (rlink_point){0, 1}, (rlink_point){3, 1}), 1);
    cr_assert_eq(brute_links(lattice, (rlink_point){0, 1.1}, (rlink_point){3, 1.1}), 3);
    cr_assert_eq(brute_links(lattice, (rlink_point){0.1, 0.1}, (rlink_point){0.2, 0.2}), 2);
    cr_assert_eq(brute_links(lattice, (rlink_point){0, 0}, (rlink_point){1.1, 1.9}),
                 RLINK_NOT_INSIDE);
    double *lengths = brute_lengths(lattice, (rlink_point){0, 1.5});
    cr_assert_eq(lengths[brute_node(lattice, (rlink_point){3, 1.5})], 4);
    brute_extremes *extremes = brute_extremes_of(lattice, 0);
    cr_assert(extremes->diameter == 3 && extremes->radius == 2);
    free(extremes);
    free(lengths);
    free(lattice);
    free(shape);

    const uint8_t corners[4] = {1, 0, 0, 1};
    for (int is_grid = 0; is_grid < 2; is_grid++) {
        shape = is_grid ? brute_cells_grid(corners, 2, 2) : brute_cells_region(corners, 2, 2, 0, 0);
        lattice = brute_lattice_of(shape);
        cr_assert_eq(brute_links(lattice, (rlink_point){0, 0}, (rlink_point){1.25, 1.25}),
                     is_grid ? RLINK_NO_PATH : 3);
        free(lattice);
        free(shape);
    }
}

Test(oracle, objects_to_wrong_answers) {
    const uint8_t bend[4] = {1, 1, 1, 0};
    rlink_shape *shape = brute_cells_region(bend, 2, 2, 0, 0);
    brute_lattice *lattice = brute_lattice_of(shape);
    rlink_point points[3] = {{2, 0}, {0, 0}, {0, 2}};
    rlink_path path = {2, 4, 3, points};
    cr_assert_null(brute_path_fault(lattice, points[0], points[2], &path));
    points[1] = (rlink_point){2, 2};
    cr_assert_not_null(brute_path_fault(lattice, points[0], points[2], &path));

    brute_extremes *extremes = brute_extremes_of(lattice, 0);
    rlink_box boxes[2] = {{{0, 0}, {2, 1}}, {{0, 0}, {1, 2}}};
    rlink_center center = {.radius = 2, .farthest = {2, 1}, .box_count = 2, .boxes = boxes};
    cr_assert_null(brute_center_fault(lattice, extremes, &center));
    center.box_count = 1;
    cr_assert_not_null(brute_center_fault(lattice, extremes, &center));
    free(extremes);
    free(lattice);
    free(shape);
}
