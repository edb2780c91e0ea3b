// The eccentricities of the crossings among chosen slabs, by the cheapest method that fits.
#ifndef RLINK_OBSTACLE_EXTREMES_CROSSINGS_H
#define RLINK_OBSTACLE_EXTREMES_CROSSINGS_H

#include "rlink/obstacle_extremes/survey.h"

// Hears the eccentricities of some crossings, and returns false to stop. It may keep no scratch.
typedef bool crossing_listener(rlink_context *context, void *env, const site *crossings,
                               const uint32_t *eccentricities, size_t count);

// Goes through the crossings of two slabs whose reach may be `reach`, slab by horizontal slab and
// from left to right. It may leave out those that cannot serve the survey's goal: for a diameter,
// all but the first of eccentricity `reach`; for a center, those that a witness puts at `reach`.
void judge_crossings(rlink_context *context, survey *known, uint32_t reach,
                     crossing_listener *listener, void *env);

#endif
