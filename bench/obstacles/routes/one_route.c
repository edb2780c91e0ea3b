// One long route among obstacles, beside one whole search among slabs.
#include "bench.h"
#include "rlink/obstacles/search/search.h"

#include <rlink/extremes.h>
#include <rlink/route.h>

#include <math.h>

typedef struct long_trip {
    const rlink_region *region;
    rlink_box from, to; // A random vertex, and the farthest point from it.
    rlink_route_options *options;
    uint32_t turns;
} long_trip;

// What the benchmark `search` times.
static void label_slabs(bench *run, void *state) {
    const long_trip *trip = state;
    place start = locate_by_scan(run->context, trip->region, trip->from.low);
    slab_graph graph = build_slab_graph(run->context, trip->region, scratch_array);
    search_from(run->context, &graph, point_source(start), NULL);
}

static void find_route(bench *run, void *state) {
    long_trip *trip = state;
    rlink_route *route;
    bench_check(run, rlink_find_route(run->context, trip->region, &trip->from, 1, &trip->to, 1,
                                      trip->options, &route));
    trip->turns = route->turns;
    rlink_route_free(route);
}

// The turn cost is in blocks: the side of a square that holds four vertices on average.
static void measure_route(bench *run, bool has_turn_cost, double blocks) {
    long_trip trip = {.region = bench_region(run)};
    const rlink_region_info *info = rlink_describe(trip.region);
    uint32_t links;
    trip.from.low = trip.from.high = info->vertices[bench_random_below(run, info->vertex_count)];
    bench_check(run, rlink_find_eccentricity(run->context, trip.region, trip.from.low, &links,
                                             &trip.to.low));
    trip.to.high = trip.to.low;

    rlink_box box = info->bounds;
    double side = sqrt((box.high.x - box.low.x) * (box.high.y - box.low.y) * 4 / (double)run->n);
    bench_check(run, rlink_route_options_create(run->context, &trip.options));
    if (has_turn_cost)
        bench_check(run,
                    rlink_set_route_turn_cost(run->context, trip.options, round(blocks * side)));
    bench_add_rival(
        run, (bench_rival_spec){"search", label_slabs, .is_parallel = true, .is_yardstick = true});
    bench_measure(run, find_route, &trip);
    bench_figure(run, "turns", trip.turns);
    rlink_route_options_free(trip.options);
}

BENCHMARK(route, .name = "route", .n = 1 << 20, .families = HOLE_FAMILIES, .takes_region = true,
          .about = "Finds the shortest of the routes with the fewest turns", .work = "n log n",
          .model = "none") {
    measure_route(run, false, 0);
}

BENCHMARK(cost_route, .name = "cost-route", .n = 1 << 20, .families = HOLE_FAMILIES,
          .takes_region = true, .about = "Finds a route where a turn costs as much as a block") {
    measure_route(run, true, 1);
}

BENCHMARK(shortest_route, .name = "shortest-route", .n = 1 << 20, .families = HOLE_FAMILIES,
          .takes_region = true, .about = "Finds a route with a turn cost of 0") {
    measure_route(run, true, 0);
}
