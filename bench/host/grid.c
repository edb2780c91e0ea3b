// Preparing a grid that the host holds in memory.
#include "bench.h"

#include <math.h>

enum { ROOM = 128, WALL = 4, DOOR = 16 };

typedef struct floor_plan {
    uint8_t *cells;
    size_t side;
} floor_plan;

// Square rooms, with a door in each wall.
static bool is_floor(size_t column, size_t row) {
    size_t x = column % ROOM, y = row % ROOM;
    return (x >= WALL || y / DOOR == 1 + column / ROOM % 6) &&
           (y >= WALL || x / DOOR == 1 + row / ROOM % 6);
}

static void prepare(bench *run, void *state) {
    const floor_plan *plan = state;
    rlink_region *region;
    bench_check(run,
                rlink_prepare_grid(run->context, plan->cells, plan->side, plan->side, plan->side,
                                   (rlink_point){0, 0}, (rlink_point){1, 1}, &region));
    rlink_region_free(region);
}

BENCHMARK(prepare_grid, .name = "prepare-grid", .about = "Prepares a square grid of n cells",
          .n = 1 << 28, .families = "rooms noise", .is_auxiliary = true) {
    floor_plan plan = {.side = (size_t)sqrt((double)run->n)};
    run->n = plan.side * plan.side;
    plan.cells = BENCH_ARRAY(run, uint8_t, run->n);
    bool has_rooms = bench_family_is(run, "rooms");
    for (size_t row = 0; row < plan.side; row++)
        for (size_t column = 0; column < plan.side; column++)
            plan.cells[row * plan.side + column] =
                has_rooms ? is_floor(column, row) : bench_random_below(run, 100) > 0;
    bench_measure(run, prepare, &plan);
}
