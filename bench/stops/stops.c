// Routes with stubs, a nearest point, centered links or waypoints, each beside the plain route, and
// routes that keep apart beside building their region.
#include "bench.h"

#include <rlink/build.h>
#include <rlink/route.h>

#include <math.h>

// Each box has a square lot of its own. Its walls are at least GAP from the sides of that.
enum { LOT = 100, GAP = 5, CLEARANCE = 2, TRIPS = 8, WAYPOINTS = 4, NETS = 30 };

typedef struct board {
    rlink_box *boxes;
    size_t lots; // Along a side.
    rlink_builder *builder;
    rlink_region *region;
} board;

static board make_board(bench *run) {
    board made = {.lots = (size_t)fmax(sqrt((double)run->n), 8)};
    run->n = made.lots * made.lots;
    made.boxes = BENCH_ARRAY(run, rlink_box, run->n);
    for (size_t i = 0; i < run->n; i++) {
        size_t row = i / made.lots;
        double low[2], high[2], corner[2] = {(double)(i % made.lots * LOT), (double)row * LOT};
        for (int axis = 0; axis < 2; axis++) {
            low[axis] = corner[axis] + GAP + bench_random_below(run, LOT / 3);
            high[axis] = corner[axis] + LOT - GAP - bench_random_below(run, LOT / 3);
        }
        // Shifting every other row leaves no straight street across the rows.
        double x = (double)(row % 2) * LOT / 2;
        made.boxes[i] = (rlink_box){{low[0] + x, low[1]}, {high[0] + x, high[1]}};
    }
    bench_check(run, rlink_builder_create(run->context, &made.builder));
    bench_check(run,
                rlink_add_boxes(run->context, made.builder, made.boxes, run->n, RLINK_OBSTACLE));
    bench_check(run, rlink_set_build_clearance(run->context, made.builder, CLEARANCE));
    bench_check(run, rlink_build_region(run->context, made.builder, &made.region));
    return made;
}

static void free_board(const board *made) {
    rlink_region_free(made->region);
    rlink_builder_free(made->builder);
}

// A point at `distance` to the right of a box.
static rlink_point port_of(const board *made, size_t box, double distance) {
    rlink_box own = made->boxes[box];
    return (rlink_point){own.high.x + distance, own.low.y + GAP};
}

typedef struct trips {
    board site;
    size_t stops[TRIPS][WAYPOINTS + 2], waypoint_count;
    rlink_route_options *options, *plain;
    double distance;             // Of the subject's ends from their boxes.
    double lengths[2], turns[2]; // In all: of the subject's routes, and of the plain ones.
} trips;

static void add_route(bench *run, trips *job, bool is_plain, size_t from, size_t to) {
    double distance = is_plain ? CLEARANCE : job->distance;
    rlink_point a = port_of(&job->site, from, distance), b = port_of(&job->site, to, distance);
    rlink_route *route;
    bench_check(run, rlink_find_route(run->context, job->site.region, &(rlink_box){a, a}, 1,
                                      &(rlink_box){b, b}, 1, is_plain ? job->plain : job->options,
                                      &route));
    job->lengths[is_plain] += route->path.length;
    job->turns[is_plain] += route->turns;
    rlink_route_free(route);
}

static void find_routes(bench *run, void *state) {
    trips *job = state;
    job->lengths[0] = job->turns[0] = 0;
    for (size_t trip = 0; trip < TRIPS; trip++) {
        rlink_point waypoints[WAYPOINTS];
        for (size_t i = 0; i < job->waypoint_count; i++)
            waypoints[i] = port_of(&job->site, job->stops[trip][i + 1], CLEARANCE);
        bench_check(run, rlink_set_route_waypoints(run->context, job->options, waypoints,
                                                   job->waypoint_count));
        add_route(run, job, false, job->stops[trip][0], job->stops[trip][job->waypoint_count + 1]);
    }
}

static void find_plain_legs(bench *run, void *state) {
    trips *job = state;
    job->lengths[1] = job->turns[1] = 0;
    for (size_t trip = 0; trip < TRIPS; trip++)
        for (size_t leg = 0; leg <= job->waypoint_count; leg++)
            add_route(run, job, true, job->stops[trip][leg], job->stops[trip][leg + 1]);
}

static trips make_trips(bench *run) {
    trips job = {make_board(run), .distance = CLEARANCE};
    for (size_t trip = 0; trip < TRIPS; trip++)
        for (size_t i = 0; i < WAYPOINTS + 2; i++)
            job.stops[trip][i] = bench_random_below(run, run->n);
    bench_check(run, rlink_route_options_create(run->context, &job.options));
    bench_check(run, rlink_route_options_create(run->context, &job.plain));
    for (int i = 0; i < 2 && bench_family_is(run, "turn-cost"); i++)
        bench_check(run, rlink_set_route_turn_cost(run->context, i ? job.plain : job.options, LOT));
    return job;
}

static void measure_trips(bench *run, trips *job) {
    find_plain_legs(run, job);
    bench_add_rival(run,
                    (bench_rival_spec){"plain", find_plain_legs, true, true,
                                       "a plain route for each leg, between points in the region"});
    bench_measure(run, find_routes, job);
    rlink_route_options_free(job->options);
    rlink_route_options_free(job->plain);
    free_board(&job->site);
}

static void expect_plain_routes(bench *run, const trips *job, double stubs) {
    bench_expect(run, job->turns[0] == job->turns[1] && job->lengths[0] == job->lengths[1] + stubs,
                 "the turns or lengths differ from those of the plain routes");
}

#define CRITERIA "fewest-turns turn-cost"

BENCHMARK(stub_route, .name = "stub-route", .n = 40000, .families = CRITERIA,
          .about = "Finds 8 routes between ports on the walls of boxes") {
    trips job = make_trips(run);
    job.distance = 0;
    bench_check(run, rlink_set_route_stubs(run->context, job.options, true));
    bench_check(run, rlink_set_route_start_heading(run->context, job.plain, RLINK_HEADING_PLUS_X));
    bench_check(run, rlink_set_route_end_heading(run->context, job.plain, RLINK_HEADING_MINUS_X));
    measure_trips(run, &job);
    expect_plain_routes(run, &job, 2 * TRIPS * CLEARANCE);
}

BENCHMARK(nearest_route, .name = "nearest-route", .n = 40000, .families = CRITERIA,
          .about = "Finds 8 routes whose ends are inside boxes, and must be moved") {
    trips job = make_trips(run);
    job.distance = -1;
    bench_check(run, rlink_set_route_nearest(run->context, job.options, true));
    measure_trips(run, &job);
    expect_plain_routes(run, &job, 0);
}

BENCHMARK(centered_route, .name = "centered-route", .n = 40000, .families = CRITERIA,
          .about = "Finds 8 routes among boxes, and centers their links") {
    trips job = make_trips(run);
    bench_check(run, rlink_set_route_centered(run->context, job.options, true));
    measure_trips(run, &job);
    expect_plain_routes(run, &job, 0);
}

BENCHMARK(waypoint_route, .name = "waypoint-route", .n = 40000, .families = CRITERIA,
          .about = "Finds 8 routes among boxes, each through 4 waypoints") {
    trips job = make_trips(run);
    job.waypoint_count = WAYPOINTS;
    measure_trips(run, &job);
    double more = job.turns[0] - job.turns[1];
    if (bench_family_is(run, "turn-cost"))
        more += (job.lengths[0] - job.lengths[1]) / LOT;
    bench_expect(run, 0 <= more && more <= 2 * TRIPS * WAYPOINTS,
                 "a waypoint costs less than nothing, or more than an about-turn");
}

typedef struct wiring {
    board site;
    rlink_point ends[2][NETS];
    rlink_route_options *options;
    rlink_routes *routes;
} wiring;

static void route_nets(bench *run, void *state) {
    wiring *job = state;
    rlink_index *index;
    rlink_routes_free(job->routes);
    bench_check(run, rlink_index_create(run->context, job->site.region, &index));
    bench_check(run, rlink_index_routes(run->context, index, job->ends[0], job->ends[1], NETS,
                                        job->options, &job->routes));
    rlink_index_free(index);
}

static void build_for_each_net(bench *run, void *state) {
    const wiring *job = state;
    for (size_t net = 0; net < NETS; net++) {
        rlink_region *region;
        bench_check(run, rlink_build_region(run->context, job->site.builder, &region));
        rlink_region_free(region);
    }
}

// Along the axis on which they are farther apart.
static double gap_between(const rlink_point *a, const rlink_point *b) {
    return fmax(fmax(fmin(a[0].x, a[1].x) - fmax(b[0].x, b[1].x),
                     fmin(b[0].x, b[1].x) - fmax(a[0].x, a[1].x)),
                fmax(fmin(a[0].y, a[1].y) - fmax(b[0].y, b[1].y),
                     fmin(b[0].y, b[1].y) - fmax(a[0].y, a[1].y)));
}

static double least_gap(const rlink_routes *routes) {
    double least = INFINITY;
    const size_t *first = routes->offsets;
    for (size_t net = 0; net < routes->count; net++)
        for (size_t other = 0; other < net; other++)
            for (size_t i = first[net]; i + 1 < first[net + 1]; i++)
                for (size_t j = first[other]; j + 1 < first[other + 1]; j++)
                    least = fmin(least, gap_between(routes->points + i, routes->points + j));
    return least;
}

// Long nets join any two boxes, so nearly all must go round others. Short ones span a tenth.
BENCHMARK(apart_routes, .name = "apart-routes", .n = 40000, .families = "long short",
          .about = "Finds 30 routes between ports of boxes, which keep apart") {
    wiring job = {.site = make_board(run)};
    size_t lots = job.site.lots, span = bench_family_is(run, "short") ? lots / 10 + 2 : lots;
    for (size_t net = 0; net < NETS; net++) {
        size_t column = bench_random_below(run, lots - span + 1);
        size_t row = bench_random_below(run, lots - span + 1);
        for (int side = 0; side < 2; side++) {
            size_t box = (row + bench_random_below(run, span)) * lots + column;
            job.ends[side][net] = port_of(&job.site, box + bench_random_below(run, span), 0);
        }
    }
    bench_check(run, rlink_route_options_create(run->context, &job.options));
    bench_check(run, rlink_set_route_stubs(run->context, job.options, true));
    bench_check(run, rlink_set_route_apart(run->context, job.options, CLEARANCE));
    bench_add_rival(run, (bench_rival_spec){"build-region", build_for_each_net, true, true,
                                            "building the region of these boxes 30 times"});
    bench_measure(run, route_nets, &job);
    size_t routed = 0;
    for (size_t net = 0; net < NETS; net++)
        routed += job.routes->turns[net] != RLINK_NO_PATH;
    bench_figure(run, "routed", (double)routed);
    bench_expect(run, routed > 0 && least_gap(job.routes) >= CLEARANCE, "two routes come too near");
    rlink_routes_free(job.routes);
    rlink_route_options_free(job.options);
    free_board(&job.site);
}
