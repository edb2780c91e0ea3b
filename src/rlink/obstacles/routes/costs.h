// What a route costs, as one integer, so that sums are exact in any order and ties are true ties.
#ifndef RLINK_OBSTACLES_ROUTES_COSTS_H
#define RLINK_OBSTACLES_ROUTES_COSTS_H

#include "geom/region.h"

#include <rlink/route.h>

struct rlink_route_options {
    bool has_turn_cost;
    double turn_cost;
    rlink_heading start_heading, end_heading;
    // These belong to the steps round the search, in rlink/stops.
    bool has_stubs, moves_ends, is_centered;
    double apart;
    const rlink_point *waypoints;
    size_t waypoint_count;
    const rlink_heading *headings[2]; // Of each start and each end, or NULL.
    size_t heading_counts[2];

    double horizon; // If not 0, no route of interest has a coordinate this large.
    // Tests set these, to take on small regions the ways that only large ones need.
    bool sweeps_early, prepares_every_batch;
};

// Headings inside the library: 0 to 3 for +x, +y, -x and -y.
enum { ANY_HEADING = -1, HEADINGS = 4, ALL_HEADINGS = (1 << HEADINGS) - 1 };

static inline int heading_along(int axis, bool descends) { return axis + 2 * descends; }
static inline int axis_of_heading(int heading) { return heading & 1; }
static inline bool is_descending(int heading) { return heading >= 2; }

static inline int opposite_heading(int heading) { return heading ^ 2; }

static inline int heading_of_link(rlink_point from, rlink_point to) {
    return from.y == to.y ? heading_along(HORIZONTAL, to.x < from.x)
                          : heading_along(VERTICAL, to.y < from.y);
}

static inline uint32_t turns_between(int heading, int next) {
    if (heading == ANY_HEADING || next == ANY_HEADING || heading == next)
        return 0;
    return axis_of_heading(heading) == axis_of_heading(next) ? 2 : 1;
}

// Turns coordinates into whole units, of which the largest coordinate has about 2^60. One that is
// within rounding of a short decimal counts as that decimal, so 0.1 + 0.2 is as long as 0.3.
typedef struct ruler {
    double decimal, binary; // A length of 1 has their product of units.
    double largest;         // Coordinates beyond this, from the origin, count as this.
    double rounding;        // After scaling by `decimal`.
    bool is_rounded;        // After that scaling, all levels are whole numbers.
    double origin[2];       // By axis, as a level.
    double cell[2];         // On a grid, where lengths are counted in cells, and otherwise 0.
    int64_t cell_units[2];
} ruler;

// The units of a level of `axis` that is within the region's bounds. They ascend with it.
int64_t units_of(const ruler *scale, int axis, double level);

int64_t units_between(const ruler *scale, rlink_point a, rlink_point b);

// The criterion that decides is in the high bits, and the one that breaks ties in the low.
__extension__ typedef __int128 route_cost __attribute__((aligned(8)));

#define ENDLESS_COST ((route_cost)1 << 126)
enum { TURNS_SHIFT = 96 }; // Where the turns are, if they come first.

typedef struct tariff {
    ruler scale;
    bool turns_come_first;
    route_cost per_turn;
    int64_t per_unit;
    int start_heading, end_heading;
} tariff;

tariff tariff_of(const rlink_region *region, const rlink_route_options *options);

static inline route_cost cost_of_length(const tariff *prices, int64_t units) {
    return (route_cost)units * prices->per_unit;
}

static inline uint32_t turns_in_cost(const tariff *prices, route_cost cost) {
    return (uint32_t)(prices->turns_come_first ? cost >> TURNS_SHIFT
                                               : cost & (prices->per_unit - 1));
}

// The length + turn cost * turns, unless turns come first.
static inline route_cost worth_in_units(const tariff *prices, route_cost cost) {
    return cost >> __builtin_ctzll((uint64_t)prices->per_unit);
}

// The length alone.
static inline route_cost units_in_cost(const tariff *prices, route_cost cost) {
    return worth_in_units(prices, cost - prices->per_turn * turns_in_cost(prices, cost));
}

double length_of_units(const ruler *scale, route_cost units);

// A horizon for the best routes between two boxes, given a path that is best by `prices`. It is 0
// unless they stay so near the origin that the units are too coarse, as within a frame at 1e30.
double nearer_horizon(const tariff *prices, const rlink_route_options *options, rlink_box from,
                      rlink_box to, uint32_t turns, double length);

// The length of a path, which is the same for all paths that tie. Fit for a loop body.
double length_through(const ruler *scale, const rlink_point *points, size_t count);

// The same, for a caller that knows its units.
double length_of_path(const ruler *scale, route_cost units, const rlink_point *points,
                      size_t count);

// The same, in O(log n) span.
double length_in_parallel(rlink_context *context, const ruler *scale, const rlink_path *path);

// The turns of a path that turns at every inner point, with those on the spot at its ends.
uint32_t turns_through(const tariff *prices, const rlink_point *points, size_t count);

#endif
