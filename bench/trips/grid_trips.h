// What the benchmarks of many trips on a grid share.
#ifndef RLINK_BENCH_TRIPS_GRID_TRIPS_H
#define RLINK_BENCH_TRIPS_GRID_TRIPS_H

#include "../obstacles/queries/scenarios.h"

#include <rlink/trips.h>

enum { TURN_COST = 8 }; // In cells.

typedef struct grid_trips {
    scenarios pairs;
    rlink_region *region;
    rlink_route_options *options;
} grid_trips;

// With `count` pairs that are spread evenly over those of make_scenarios().
static inline grid_trips make_grid_trips(bench *run, size_t count) {
    scenarios all = make_scenarios(run);
    grid_trips made = {.pairs = {all.grid, count, BENCH_ARRAY(run, rlink_point, count),
                                 BENCH_ARRAY(run, rlink_point, count)}};
    for (size_t i = 0; i < count; i++) {
        made.pairs.from[i] = all.from[(2 * i + 1) * all.count / (2 * count)];
        made.pairs.to[i] = all.to[(2 * i + 1) * all.count / (2 * count)];
    }
    bench_check(run, rlink_prepare_shape(run->context, &all.grid, &made.region));
    bench_check(run, rlink_route_options_create(run->context, &made.options));
    bench_check(run, rlink_set_route_turn_cost(run->context, made.options, TURN_COST));
    return made;
}

static inline void free_grid_trips(grid_trips *trips) {
    rlink_route_options_free(trips->options);
    rlink_region_free(trips->region);
}

#endif
