// Building an index on a grid map, and single calls on it.
#include "../obstacles/queries/grid_bfs.h"
#include "../obstacles/routes/grid_astar.h"
#include "grid_trips.h"

#include <string.h>

enum { ROUTES = 200, SEARCHES_TO_BUILD = 500, LINK_PAIRS = 2000 };

typedef struct index_job {
    grid_trips trips;
    rlink_index_use use;
    rlink_index *index;
    uint32_t *counts[2]; // The library's and the rival's.
    double *lengths[2];
} index_job;

static index_job make_job(bench *run, size_t count, rlink_index_use use) {
    index_job job = {make_grid_trips(run, count), .use = use};
    for (int side = 0; side < 2; side++) {
        job.counts[side] = BENCH_ARRAY(run, uint32_t, count);
        job.lengths[side] = BENCH_ARRAY(run, double, count);
    }
    return job;
}

static void build_index(bench *run, void *state) {
    index_job *job = state;
    rlink_index_free(job->index);
    bench_check(run, rlink_index_create_for(run->context, job->trips.region, job->use,
                                            job->trips.options, &job->index));
}

static void route_on_index(bench *run, void *state) {
    const index_job *job = state;
    const scenarios *pairs = &job->trips.pairs;
    for (size_t i = 0; i < pairs->count; i++) {
        rlink_route *route;
        bench_check(run, rlink_index_route(run->context, job->index,
                                           &(rlink_box){pairs->from[i], pairs->from[i]}, 1,
                                           &(rlink_box){pairs->to[i], pairs->to[i]}, 1,
                                           job->trips.options, &route));
        job->counts[0][i] = route->turns;
        job->lengths[0][i] = route->path.length;
        rlink_route_free(route);
    }
}

static void route_by_cells(bench *run, void *state) {
    const index_job *job = state;
    grid_astar_routes(run->context, &job->trips.pairs, TURN_COST, job->counts[1], job->lengths[1]);
}

static void count_on_index(bench *run, void *state) {
    const index_job *job = state;
    const scenarios *pairs = &job->trips.pairs;
    bench_check(run, rlink_index_links(run->context, job->index, pairs->from, pairs->to,
                                       pairs->count, job->counts[0]));
}

static void count_by_cells(bench *run, void *state) {
    const index_job *job = state;
    const scenarios *pairs = &job->trips.pairs;
    grid_bfs_links(run->context, &pairs->grid, pairs->from, pairs->to, pairs->count,
                   job->counts[1]);
}

static void finish_job(bench *run, index_job *job) {
    size_t count = job->trips.pairs.count;
    bench_figure(run, "pairs", (double)count);
    bench_figure(run, "index_bytes_per_vertex",
                 (double)rlink_index_bytes(job->index) /
                     (double)rlink_describe(job->trips.region)->vertex_count);
    for (size_t i = 0; i < count && run->with_rivals; i++)
        bench_expect(
            run, job->counts[0][i] == job->counts[1][i] && job->lengths[0][i] == job->lengths[1][i],
            "the answers differ from those of the search over cells");
    rlink_index_free(job->index);
    free_grid_trips(&job->trips);
}

BENCHMARK(indexed_route, .name = "indexed-route", .n = 1 << 16, .families = "rooms",
          .takes_region = true,
          .about = "One call for each of 200 routes with a turn cost, on an index that is built") {
    index_job job = make_job(run, ROUTES, RLINK_FOR_ROUTES);
    build_index(run, &job);
    bench_add_rival(run, (bench_rival_spec){"grid-astar", route_by_cells, .is_parallel = true});
    bench_measure(run, route_on_index, &job);
    finish_job(run, &job);
}

BENCHMARK(route_index, .name = "route-index", .n = 1 << 16, .families = "rooms",
          .takes_region = true, .about = "Builds the index of indexed-route") {
    index_job job = make_job(run, SEARCHES_TO_BUILD * (size_t)run->threads, RLINK_FOR_ROUTES);
    bench_add_rival(run, (bench_rival_spec){"grid-astar", route_by_cells, .is_parallel = true,
                                            .is_yardstick = true,
                                            .note = "500 searches on each thread"});
    bench_measure(run, build_index, &job);
    if (run->with_rivals)
        route_on_index(run, &job);
    finish_job(run, &job);
}

BENCHMARK(indexed_links, .name = "indexed-links", .n = 1 << 16, .families = "rooms",
          .takes_region = true, .about = "The links of 2,000 pairs, on an index that is built") {
    index_job job = make_job(run, LINK_PAIRS, RLINK_FOR_LINKS);
    build_index(run, &job);
    bench_add_rival(run, (bench_rival_spec){"grid-bfs", count_by_cells, .is_parallel = true});
    bench_measure(run, count_on_index, &job);
    finish_job(run, &job);
}

BENCHMARK(link_index, .name = "link-index", .n = 1 << 16, .families = "rooms", .takes_region = true,
          .about = "Builds the index of indexed-links") {
    index_job job = make_job(run, ROUTES, RLINK_FOR_LINKS);
    bench_add_rival(run, (bench_rival_spec){"grid-bfs", count_by_cells, .is_parallel = true,
                                            .is_yardstick = true, .note = "200 searches"});
    bench_measure(run, build_index, &job);
    count_on_index(run, &job);
    finish_job(run, &job);
}
