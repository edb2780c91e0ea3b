// Rooms in which a diameter or a center once fell off a cliff, for tests and benchmarks. Each is
// prepared through the public API, and is NULL if that fails.
#ifndef RLINK_TESTS_OBSTACLES_EXTREMES_ROOMS_H
#define RLINK_TESTS_OBSTACLES_EXTREMES_ROOMS_H

#include <rlink/region.h>

// A square grid with the middle cell of each 3 x 3 blocked.
rlink_region *hall_of_pillars(rlink_context *context, size_t side);

// A square grid with a round room. A ring of wall parts it from the four corners, which are free.
rlink_region *round_room(rlink_context *context, size_t side);

// A plus whose arms taper by `steps` steps on each side, with 16 vertices for each step. A tiny
// hole lies at `hole`, in units in which the arms begin at 1 from the middle and end at 2.
rlink_region *plus_room(rlink_context *context, size_t steps, rlink_point hole);

#endif
