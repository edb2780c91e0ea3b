// The brute force for ends and stops, straight from their definitions. It shares no code with the
// library. All walls, ends and clearances are multiples of 1/2, and so are the points of its
// routes.
#ifndef RLINK_TESTS_STOPS_BRUTE_STOPS_H
#define RLINK_TESTS_STOPS_BRUTE_STOPS_H

#include "obstacles/routes/brute_route.h"

// A spot is a multiple of 1/2, or the open range between two. Spot 0 is at -MARGIN.
enum { SIDE = 7, MARGIN = 1, SPOTS = 4 * (SIDE + 2 * MARGIN) + 1, MOST_WAYPOINTS = 3 };

typedef struct floor_plan {
    bool is_free[SPOTS][SPOTS];   // Before the clearance is taken.
    bool is_inside[SPOTS][SPOTS]; // After.
    bool is_taken[SPOTS][SPOTS];  // By other routes or their ends.
    double clearance;
    bool is_grid;
} floor_plan;

static inline double level_of_spot(int spot) { return spot / 4.0 - MARGIN; }

typedef struct journey {
    trip ends;
    rlink_point waypoints[MOST_WAYPOINTS];
    size_t waypoint_count;
    bool has_stubs, moves_ends, is_centered;
    double moved[2][MOST_BOXES]; // As brute_move_ends() found.
} journey;

bool brute_holds(const floor_plan *plan, rlink_point point);

// Moves the ends if that is asked for. Returns false if one is left that cannot join the region.
bool brute_move_ends(const floor_plan *plan, journey *asked);

brute_score brute_journey(const floor_plan *plan, const journey *asked);

// Takes all that is nearer than `distance` to the segment.
void brute_take(floor_plan *plan, rlink_point from, rlink_point to, double distance);

// NULL if the route is one for the journey, has the score that it states, and is centered if that
// is asked for. Otherwise what is wrong. Its points may be anywhere.
const char *brute_journey_fault(const floor_plan *plan, const journey *asked,
                                const rlink_route *route);

#endif
