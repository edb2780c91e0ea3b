// The crossing that is farthest from the sources of a search (Arseneva et al., Lemma 2).
//
// A point is as far away as the nearer of its two slabs, and slabs that cross differ by at most one
// link. So if the farthest slabs that hold points have k links, the answer is k where two of them
// cross, and otherwise k - 1.
#ifndef RLINK_OBSTACLES_EXTREMES_FARTHEST_CROSSING_H
#define RLINK_OBSTACLES_EXTREMES_FARTHEST_CROSSING_H

#include "rlink/obstacles/extremes/searcher.h"

typedef struct far_crossing {
    uint32_t links;
    uint32_t slab[2]; // By axis. Both hold points.
} far_crossing;

// Reads a finished search, and may clear it. Among equals it takes the first from slab `favorite`
// on, counting the horizontal ones and then the vertical, and wrapping around.
far_crossing farthest_crossing(const searcher *worker, uint32_t favorite, size_t *steps);

#endif
