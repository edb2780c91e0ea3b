#include "scenarios.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#ifdef RLINK_BENCH_READS_FILES
#include <rlink/read.h>
#endif

enum { ROOM = 8, RANDOM_PAIRS = 2000 };

// Square rooms, with a door in most walls.
static rlink_shape make_rooms(bench *run) {
    size_t rooms = (size_t)sqrt((double)run->n) / ROOM + (run->n < ROOM * ROOM),
           side = ROOM * rooms;
    uint8_t *cells = BENCH_ARRAY(run, uint8_t, side * side);
    for (size_t i = 0; i < side * side; i++)
        cells[i] = i % ROOM != 0 && i / side % ROOM != 0;
    for (size_t room = 0; room < rooms * rooms; room++) {
        uint8_t *corner = cells + ROOM * (room / rooms * side + room % rooms);
        corner[1 + bench_random_below(run, ROOM - 1)] = bench_random_below(run, 5) != 0;
        corner[side * (1 + bench_random_below(run, ROOM - 1))] = bench_random_below(run, 5) != 0;
    }
    run->n = side * side;
    return (rlink_shape){.cells = cells, .width = side, .height = side};
}

static void make_room_for_pairs(bench *run, scenarios *input, size_t count) {
    input->count = count;
    input->from = BENCH_ARRAY(run, rlink_point, count);
    input->to = BENCH_ARRAY(run, rlink_point, count);
}

// Reads FILE.scen, if there is one.
static void read_scenarios(bench *run, scenarios *input) {
#ifdef RLINK_BENCH_READS_FILES
    char path[4096];
    snprintf(path, sizeof path, "%s.scen", run->file);
    rlink_pairs *pairs;
    rlink_status status = rlink_read_pairs(run->context, rlink_from_path(path), NULL, &pairs);
    if (status == RLINK_IO_ERROR)
        return;
    bench_check(run, status);
    make_room_for_pairs(run, input, pairs->count);
    memcpy(input->from, pairs->from, pairs->count * sizeof *pairs->from);
    memcpy(input->to, pairs->to, pairs->count * sizeof *pairs->to);
    rlink_pairs_free(pairs);
#else
    (void)run;
    (void)input;
#endif
}

static rlink_point random_free_cell(bench *run, const rlink_shape *grid) {
    size_t column, row, tries = 0;
    do {
        column = bench_random_below(run, grid->width);
        row = bench_random_below(run, grid->height);
    } while (grid->cells && !grid->cells[row * grid->width + column] && ++tries < 1000);
    return (rlink_point){(double)column, (double)row};
}

static bool is_on_grid(const rlink_shape *grid, rlink_point point) {
    return point.x >= 0 && point.x < (double)grid->width && point.y >= 0 &&
           point.y < (double)grid->height;
}

scenarios make_scenarios(bench *run) {
    bool makes_rooms = !run->file && bench_family_is(run, "rooms");
    scenarios input = {.grid = makes_rooms ? make_rooms(run) : *bench_shape(run)};
    bench_expect(run, input.grid.cells != NULL, "this benchmark needs a grid");
    input.grid.origin = (rlink_point){0, 0};
    input.grid.step = (rlink_point){1, 1};
    if (run->file)
        read_scenarios(run, &input);
    if (input.count == 0) {
        make_room_for_pairs(run, &input, RANDOM_PAIRS);
        for (size_t i = 0; i < input.count; i++) {
            input.from[i] = random_free_cell(run, &input.grid);
            input.to[i] = random_free_cell(run, &input.grid);
        }
    }
    for (size_t i = 0; i < input.count; i++)
        bench_expect(run,
                     is_on_grid(&input.grid, input.from[i]) && is_on_grid(&input.grid, input.to[i]),
                     "a scenario lies off the map");
    return input;
}
