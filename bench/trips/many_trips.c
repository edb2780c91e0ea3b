// Matrices, cost fields, the links to all cells, and depths, on a grid map.
#include "../obstacles/queries/grid_bfs.h"
#include "grid_dijkstra.h"
#include "grid_trips.h"

#include <rlink/extremes.h>

#include <math.h>
#include <string.h>

enum { MATRIX_SIDE = 300, SAMPLED_CELLS = 200 };

typedef struct trips_job {
    grid_trips trips;
    rlink_map *map;
    uint32_t *counts[2]; // The library's and the rival's.
    double *values[2];
} trips_job;

// With room for `count` results, or for one in each cell if that is 0.
static trips_job make_job(bench *run, size_t pairs, size_t count) {
    trips_job job = {.trips = make_grid_trips(run, pairs)};
    count = count ? count : job.trips.pairs.grid.width * job.trips.pairs.grid.height;
    for (int side = 0; side < 2; side++) {
        job.counts[side] = BENCH_ARRAY(run, uint32_t, count);
        job.values[side] = BENCH_ARRAY(run, double, count);
    }
    return job;
}

static size_t cells_of(const trips_job *job) {
    return job->trips.pairs.grid.width * job->trips.pairs.grid.height;
}

static size_t cell_at(const trips_job *job, rlink_point point) {
    return (size_t)point.y * job->trips.pairs.grid.width + (size_t)point.x;
}

static void finish_job(bench *run, trips_job *job, size_t count) {
    for (size_t i = 0; i < count && run->with_rivals; i++) {
        double own = job->values[0][i], other = job->values[1][i];
        bench_expect(run,
                     job->counts[0][i] == job->counts[1][i] &&
                         (own == other || (isnan(own) && isnan(other))),
                     "the answers differ from those of the search over cells");
    }
    free_grid_trips(&job->trips);
}

static void matrix_by_corners(bench *run, void *state) {
    const trips_job *job = state;
    const scenarios *pairs = &job->trips.pairs;
    rlink_region *region;
    rlink_index *index;
    rlink_matrix *matrix;
    bench_check(run, rlink_prepare_shape(run->context, &pairs->grid, &region));
    bench_check(run, rlink_index_create(run->context, region, &index));
    bench_check(run, rlink_index_route_matrix(run->context, index, pairs->from, MATRIX_SIDE,
                                              pairs->to, MATRIX_SIDE, job->trips.options, &matrix));
    memcpy(job->counts[0], matrix->turns, sizeof *matrix->turns * MATRIX_SIDE * MATRIX_SIDE);
    memcpy(job->values[0], matrix->lengths, sizeof *matrix->lengths * MATRIX_SIDE * MATRIX_SIDE);
    rlink_matrix_free(matrix);
    rlink_index_free(index);
    rlink_region_free(region);
}

static void matrix_by_cells(bench *run, void *state) {
    const trips_job *job = state;
    const scenarios *pairs = &job->trips.pairs;
    grid_dijkstra_matrix(run->context, &pairs->grid, TURN_COST, pairs->from, pairs->to, MATRIX_SIDE,
                         job->counts[1], job->values[1]);
}

BENCHMARK(cost_matrix, .name = "cost-matrix", .n = 1 << 16, .families = "rooms",
          .takes_region = true,
          .about = "Prepares a grid, and finds 300 by 300 routes with a turn cost") {
    trips_job job = make_job(run, MATRIX_SIDE, (size_t)MATRIX_SIDE * MATRIX_SIDE);
    bench_add_rival(run, (bench_rival_spec){"grid-dijkstra", matrix_by_cells, .is_parallel = true});
    bench_measure(run, matrix_by_corners, &job);
    finish_job(run, &job, (size_t)MATRIX_SIDE * MATRIX_SIDE);
}

static void field_by_corners(bench *run, void *state) {
    const trips_job *job = state;
    rlink_point source = job->trips.pairs.from[0];
    rlink_field *field;
    bench_check(run,
                rlink_field_create(run->context, job->trips.region, &(rlink_box){source, source}, 1,
                                   job->trips.options, &field));
    bench_check(run, rlink_field_cell_costs(run->context, field, job->values[0]));
    rlink_field_free(field);
}

static void field_by_cells(bench *run, void *state) {
    const trips_job *job = state;
    grid_dijkstra_field(run->context, &job->trips.pairs.grid, TURN_COST, job->trips.pairs.from[0],
                        job->values[1]);
}

BENCHMARK(cost_field, .name = "cost-field", .n = 1 << 18, .families = "rooms", .takes_region = true,
          .about = "The cost from one cell to every cell of a prepared grid") {
    trips_job job = make_job(run, 1, 0);
    bench_rival(run, "grid-dijkstra", field_by_cells);
    bench_measure(run, field_by_corners, &job);
    finish_job(run, &job, cells_of(&job));
}

static void read_cell_links(bench *run, void *state) {
    const trips_job *job = state;
    bench_check(run, rlink_map_cell_links(run->context, job->map, job->counts[0]));
}

static void fill_array(bench *run, void *state) {
    (void)run;
    const trips_job *job = state;
    memset(job->counts[1], 1, cells_of(job) * sizeof *job->counts[1]);
}

BENCHMARK(cell_links, .name = "cell-links", .n = 1 << 20, .families = "rooms", .takes_region = true,
          .about = "Reads the links to every cell of a grid from a map") {
    trips_job job = make_job(run, SAMPLED_CELLS, 0);
    const scenarios *pairs = &job.trips.pairs;
    bench_check(run, rlink_map_create(run->context, job.trips.region,
                                      (rlink_segment){pairs->from[0], pairs->from[0]}, &job.map));
    bench_add_rival(run, (bench_rival_spec){"memset", fill_array, .is_yardstick = true});
    bench_measure(run, read_cell_links, &job);
    uint32_t located[SAMPLED_CELLS];
    bench_check(run, rlink_map_links(run->context, job.map, pairs->to, SAMPLED_CELLS, located));
    for (size_t i = 0; i < SAMPLED_CELLS; i++)
        bench_expect(run, job.counts[0][cell_at(&job, pairs->to[i])] == located[i],
                     "a cell's links differ from those of its center");
    rlink_map_free(job.map);
    finish_job(run, &job, 0);
}

static void depths_by_slabs(bench *run, void *state) {
    const trips_job *job = state;
    rlink_depths *depths;
    bench_check(run,
                rlink_find_depths(run->context, job->trips.region, RLINK_LARGEST_PART, &depths));
    for (size_t i = 0; i < SAMPLED_CELLS; i++)
        job->values[0][i] = depths->cells[cell_at(job, job->trips.pairs.from[i])];
    rlink_depths_free(depths);
}

static void depths_by_cells(bench *run, void *state) {
    const trips_job *job = state;
    grid_bfs_depths(run->context, &job->trips.pairs.grid, job->trips.pairs.from, SAMPLED_CELLS,
                    job->values[1]);
}

BENCHMARK(depth, .name = "depth", .n = 1 << 14, .families = "rooms", .takes_region = true,
          .about = "The mean depth of every cell of a prepared grid") {
    trips_job job = make_job(run, SAMPLED_CELLS, SAMPLED_CELLS);
    bench_add_rival(run, (bench_rival_spec){"grid-bfs", depths_by_cells, .is_parallel = true,
                                            .is_yardstick = true,
                                            .note = "a search from 200 cells only: all cells would "
                                                    "take `cells_per_sampled` times as long"});
    bench_measure(run, depths_by_slabs, &job);
    bench_figure(run, "cells_per_sampled", rlink_describe(job.trips.region)->area / SAMPLED_CELLS);
    finish_job(run, &job, SAMPLED_CELLS);
}
