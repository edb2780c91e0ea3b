// What both families of methods return for an eccentricity and for bounds.
#ifndef RLINK_EXTREME_RESULTS_H
#define RLINK_EXTREME_RESULTS_H

#include <rlink/extremes.h>

typedef struct farthest_point {
    uint32_t links;
    rlink_point point;
} farthest_point;

typedef struct link_bounds {
    uint32_t low, high;
} link_bounds;

#endif
