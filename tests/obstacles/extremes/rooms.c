#include "rooms.h"

#include <stdlib.h>

static rlink_region *square_grid(rlink_context *context, size_t side,
                                 bool (*is_free)(size_t x, size_t y, size_t side)) {
    rlink_region *region = NULL;
    uint8_t *cells = malloc(side * side);
    for (size_t i = 0; cells && i < side * side; i++)
        cells[i] = is_free(i % side, i / side, side);
    rlink_prepare_grid(context, cells, side, side, side, (rlink_point){0, 0}, (rlink_point){1, 1},
                       &region);
    free(cells);
    return region;
}

static bool is_off_pillars(size_t x, size_t y, size_t side) {
    (void)side;
    return x % 3 != 1 || y % 3 != 1;
}

rlink_region *hall_of_pillars(rlink_context *context, size_t side) {
    return square_grid(context, side, is_off_pillars);
}

static bool is_off_round_wall(size_t x, size_t y, size_t side) {
    double radius = (double)side / 2, dx = (double)x + 0.5 - radius, dy = (double)y + 0.5 - radius;
    return dx * dx + dy * dy < (radius - 3) * (radius - 3) || dx * dx + dy * dy > radius * radius;
}

rlink_region *round_room(rlink_context *context, size_t side) {
    return square_grid(context, side, is_off_round_wall);
}

rlink_region *plus_room(rlink_context *context, size_t steps, rlink_point hole) {
    size_t sizes[2] = {16 * steps, 4};
    rlink_point *points = calloc(sizes[0] + sizes[1], sizeof *points), *next = points;
    if (!points)
        return NULL;
    // Each arm goes out along one wall and back along the other. Opposite arms are out of step.
    double unit = 8 * (double)steps;
    for (int arm = 0; arm < 4; arm++) {
        for (size_t i = 0; i < 4 * steps; i++, next++) {
            size_t along = i < 2 * steps ? i : 4 * steps - 1 - i, step = along / 2;
            double side = unit - (double)(8 * step) + (arm >= 2 && step > 0 ? 4 : 0);
            *next =
                (rlink_point){unit + (double)(8 * (step + along % 2)), i == along ? -side : side};
            for (int turn = 0; turn < arm; turn++)
                *next = (rlink_point){-next->y, next->x};
        }
    }
    for (int corner = 0; corner < 4; corner++)
        next[corner] = (rlink_point){hole.x * unit + 1 + (corner == 1 || corner == 2),
                                     hole.y * unit + 1 + (corner >= 2)};
    rlink_region *region = NULL;
    rlink_prepare_rings(context, &points->x, &points->y, 2, sizes, (bool[]){false, true}, 2,
                        &region);
    free(points);
    return region;
}
