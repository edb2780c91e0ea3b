#include "obstacles/routes/trips.h"

#include <math.h>
#include <string.h>

trip trip_between(rlink_point from, rlink_point to, size_t mix) {
    static const double costs[TURN_COSTS] = {-1, 0, 0.5, 2, 7, 1e6};
    return (trip){
        {{{from, from}}, {{to, to}}},
        {1, 1},
        costs[mix % TURN_COSTS],
        {(rlink_heading)(mix / TURN_COSTS % 5), (rlink_heading)(mix / TURN_COSTS / 5 % 5)}};
}

// A line near `line`, of `count`.
static size_t line_near(test_case *test, size_t line, size_t count) {
    size_t near = line + brute_below(&test->random, 7);
    return near < 3 ? 0 : near - 3 < count ? near - 3 : count - 1;
}

rlink_box random_box(test_case *test) {
    const brute_lattice *lattice = test->lattice;
    size_t node = brute_random_node(lattice, &test->random), kind = brute_below(&test->random, 4);
    rlink_point point = brute_point(lattice, node);
    rlink_box box = {point, point};
    for (int side = 0; side < 2; side++) {
        double x = kind & 1 ? lattice->x[line_near(test, node % lattice->columns, lattice->columns)]
                            : point.x;
        double y = kind & 2 ? lattice->y[line_near(test, node / lattice->columns, lattice->rows)]
                            : point.y;
        box = (rlink_box){{fmin(box.low.x, x), fmin(box.low.y, y)},
                          {fmax(box.high.x, x), fmax(box.high.y, y)}};
    }
    // On a grid, a box need not end at centers.
    if (lattice->is_grid && brute_below(&test->random, 2)) {
        box.low.x -= 0.75 * fabs(lattice->step.x);
        box.high.y += 0.5 * fabs(lattice->step.y);
    }
    return box;
}

trip random_trip(test_case *test, size_t mix, bool with_boxes) {
    rlink_point from = random_point(test);
    trip asked = trip_between(from, random_point(test), mix);
    for (int end = 0; end < 2 && with_boxes; end++) {
        asked.counts[end] = 1 + brute_below(&test->random, MOST_BOXES);
        for (size_t i = 0; i < asked.counts[end]; i++)
            asked.boxes[end][i] = random_box(test);
    }
    return asked;
}

rlink_route_options options_of(const trip *asked) {
    return (rlink_route_options){.has_turn_cost = asked->turn_cost >= 0,
                                 .turn_cost = fmax(asked->turn_cost, 0),
                                 .start_heading = asked->headings[0],
                                 .end_heading = asked->headings[1]};
}

rlink_route *find_trip(rlink_context *context, const rlink_region *region, const trip *asked,
                       bool sweeps_early) {
    rlink_route_options options = options_of(asked);
    options.sweeps_early = sweeps_early;
    rlink_route *route;
    CHECK_OK(context, rlink_find_route(context, region, asked->boxes[0], asked->counts[0],
                                       asked->boxes[1], asked->counts[1], &options, &route));
    return route;
}

trip reversed(const trip *asked) {
    trip back = *asked;
    for (int end = 0; end < 2; end++) {
        rlink_heading heading = asked->headings[!end];
        memcpy(back.boxes[end], asked->boxes[!end], sizeof back.boxes[end]);
        back.counts[end] = asked->counts[!end];
        back.headings[end] = heading ? (rlink_heading)((heading + 1) % 4 + 1) : heading;
    }
    return back;
}
