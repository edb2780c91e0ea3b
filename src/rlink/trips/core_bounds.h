// Lower bounds that steer a search across the core of a hierarchy (Goldberg and Harrelson's ALT).
// The way from a node to the end costs at least what a landmark pays more for the end than for it.
#ifndef RLINK_TRIPS_CORE_BOUNDS_H
#define RLINK_TRIPS_CORE_BOUNDS_H

#include "rlink/trips/hierarchy.h"

enum { LANDMARKS = 32 };

// Shifted right, and capped so as to fit. Short numbers let the compiler use vectors.
typedef struct landmark_costs {
    int16_t from[LANDMARKS];
} landmark_costs;

struct core_bounds {
    int shift;
    int rounding; // What the shift may have added to a difference.
    // By rank, from the first of the core.
    const landmark_costs *costs;
    const int64_t (*levels)[2]; // Of its corner, in units and by axis.
};

// In kept memory, or NULL if that is short. Each landmark is one search of the core, in parallel.
core_bounds *bound_core(rlink_context *context, const route_hierarchy *hierarchy);
void discard_bounds(rlink_context *context, const core_bounds *bounds);

// What a search knows of its end.
typedef struct core_goal {
    route_estimates box;
    landmark_costs costs;
} core_goal;

// Once the end's side has labeled its nodes of the core.
core_goal goal_in_core(hierarchy_search *search, const route_end *end);

static inline route_cost least_to_goal(const hierarchy_search *search, const core_goal *goal,
                                       uint32_t rank) {
    const core_bounds *bounds = search->hierarchy->bounds;
    const tariff *prices = &search->plan.prices;
    uint32_t own = rank - search->hierarchy->first_of_core;
    int16_t widest = (int16_t)bounds->rounding;
#pragma GCC unroll 1 // Once unrolled, GCC no longer turns this loop into vector instructions.
    for (int i = 0; i < LANDMARKS; i++) {
        int16_t more = (int16_t)(goal->costs.from[i] - bounds->costs[own].from[i]);
        widest = (int16_t)(more > widest ? more : widest);
    }
    route_cost cost = (route_cost)(widest - bounds->rounding) << bounds->shift;
    route_cost length =
        cost_of_length(prices, units_outside(&goal->box, 0, bounds->levels[own][0]) +
                                   units_outside(&goal->box, 1, bounds->levels[own][1]));
    // Where turns come first, the shift has left only them.
    return prices->turns_come_first ? cost + length : cost > length ? cost : length;
}

#endif
