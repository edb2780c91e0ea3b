// What the tests of routes share: random trips, and asking the library for them.
#ifndef RLINK_TESTS_OBSTACLES_ROUTES_TRIPS_H
#define RLINK_TESTS_OBSTACLES_ROUTES_TRIPS_H

#include "obstacles/checks.h"
#include "obstacles/routes/brute_route.h"
#include "rlink/obstacles/routes/costs.h"

// Each kind of turn cost with each heading, or none, at each end.
enum { TURN_COSTS = 6, OPTION_MIXES = TURN_COSTS * 5 * 5 };

// A trip with the options of `mix` % OPTION_MIXES, between two points.
trip trip_between(rlink_point from, rlink_point to, size_t mix);

// A point of the lattice, or a flat or full box on its lines, with a point in the region.
rlink_box random_box(test_case *test);

// Between random points, or random boxes.
trip random_trip(test_case *test, size_t mix, bool with_boxes);

rlink_route_options options_of(const trip *asked);

// For the caller to free.
rlink_route *find_trip(rlink_context *context, const rlink_region *region, const trip *asked,
                       bool sweeps_early);

// The same trip from its end.
trip reversed(const trip *asked);

#endif
