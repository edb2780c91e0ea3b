// Batches of routes on a grid map, preparation included.
#include "grid_astar.h"

#include <rlink/route.h>

#include <string.h>

typedef struct route_scores {
    scenarios pairs;
    uint32_t turn_cost; // In cells, or 0 if turns come first.
    uint32_t *turns[2]; // The library's and the rival's.
    double *lengths[2];
} route_scores;

static void route_by_corners(bench *run, void *state) {
    const route_scores *job = state;
    rlink_context *context = run->context;
    size_t count = job->pairs.count;
    rlink_region *region;
    rlink_index *index;
    rlink_route_options *options;
    rlink_routes *routes;
    bench_check(run, rlink_prepare_shape(context, &job->pairs.grid, &region));
    bench_check(run, rlink_index_create(context, region, &index));
    bench_check(run, rlink_route_options_create(context, &options));
    if (job->turn_cost > 0)
        bench_check(run, rlink_set_route_turn_cost(context, options, job->turn_cost));
    bench_check(run, rlink_index_routes(context, index, job->pairs.from, job->pairs.to, count,
                                        options, &routes));
    memcpy(job->turns[0], routes->turns, count * sizeof *routes->turns);
    memcpy(job->lengths[0], routes->lengths, count * sizeof *routes->lengths);
    rlink_routes_free(routes);
    rlink_route_options_free(options);
    rlink_index_free(index);
    rlink_region_free(region);
}

static void route_by_cells(bench *run, void *state) {
    const route_scores *job = state;
    grid_astar_routes(run->context, &job->pairs, job->turn_cost, job->turns[1], job->lengths[1]);
}

static void measure_routes(bench *run, uint32_t turn_cost) {
    route_scores job = {make_scenarios(run), .turn_cost = turn_cost};
    size_t count = job.pairs.count;
    for (int side = 0; side < 2; side++) {
        job.turns[side] = BENCH_ARRAY(run, uint32_t, count);
        job.lengths[side] = BENCH_ARRAY(run, double, count);
    }
    bench_add_rival(run, (bench_rival_spec){"grid-astar", route_by_cells, .is_parallel = true});
    bench_measure(run, route_by_corners, &job);
    bench_figure(run, "pairs", (double)count);
    for (size_t i = 0; i < count && run->with_rivals; i++)
        bench_expect(run,
                     job.turns[0][i] == job.turns[1][i] && job.lengths[0][i] == job.lengths[1][i],
                     "the turns or the lengths differ from those of grid-astar");
}

BENCHMARK(grid_routes, .name = "grid-routes", .n = 1 << 16, .families = "rooms",
          .takes_region = true,
          .about = "Prepares a grid of n cells and routes FILE.scen, or else random pairs") {
    measure_routes(run, 0);
}

BENCHMARK(grid_cost_routes, .name = "grid-cost-routes", .n = 1 << 16, .families = "rooms",
          .takes_region = true, .about = "As grid-routes, with a turn cost of 8 cells") {
    measure_routes(run, 8);
}
