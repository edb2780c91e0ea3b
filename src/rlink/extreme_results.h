// What both families of methods return for an eccentricity and for bounds.
#ifndef RLINK_EXTREME_RESULTS_H
#define RLINK_EXTREME_RESULTS_H

#include <rlink/extremes.h>

typedef struct farthest_point {
    uint32_t links;
    rlink_point point;
} farthest_point;

typedef rlink_bounds link_bounds;

#define NO_BOUNDS ((link_bounds){0, RLINK_NO_PATH})

#endif
