// The order in which slabs become hubs, which decides how long the labels are.
#ifndef RLINK_TRIPS_HUB_ORDER_H
#define RLINK_TRIPS_HUB_ORDER_H

#include "rlink/obstacles/search/crossing_lists.h"

// The graph of slabs, with nodes numbered from the most important on. A slab that crosses only one
// other is left out, since all its points lie in that one too.
typedef struct ranked_graph {
    uint32_t count;
    const uint32_t *rank;  // By node of the lists, or RLINK_NONE.
    const uint32_t *first; // By rank, with one more for the end: its place in `neighbors`.
    const uint32_t *neighbors;
} ranked_graph;

// In scratch. Work O(crossings).
ranked_graph rank_hubs(rlink_context *context, const crossing_lists *lists);

#endif
