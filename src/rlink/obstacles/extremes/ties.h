// Ties: the eccentricities of crossings whose two slabs have the same, by the cheapest method that
// fits.
#ifndef RLINK_OBSTACLES_EXTREMES_TIES_H
#define RLINK_OBSTACLES_EXTREMES_TIES_H

#include "rlink/obstacles/extremes/eccentricity_bounds.h"

// Hears the eccentricities of some crossings, and returns false to stop. It may keep no scratch.
typedef bool crossing_listener(rlink_context *context, void *env, const site *crossings,
                               const uint32_t *eccentricities, size_t count);

// Goes through the crossings of two slabs that may tie at `eccentricity`, slab by horizontal slab
// and from left to right. It may leave out crossings that cannot matter: for a diameter, all but
// the first that has that eccentricity; for a center, those that a witness shows to have it.
void settle_ties(rlink_context *context, eccentricity_bounds *known, uint32_t eccentricity,
                 crossing_listener *listener, void *env);

#endif
