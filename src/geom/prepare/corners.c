// Which edges meet at each corner. Along a ring they simply follow one another.
#include "geom/prepare/steps.h"

// A corner is convex at the low end of an edge if the wall there opens, and at the high end if it
// closes.
static inline edge_ends ends_between(const bool *wall_opens, bool heads_up, uint32_t before,
                                     uint32_t after) {
    uint32_t low = choose(heads_up, before, after), high = before ^ after ^ low;
    return (edge_ends){{corner_with(low, !wall_opens[low]), corner_with(high, wall_opens[high])}};
}

static size_t follow_rings(void *env, block part) {
    const draft *work = env;
    const edge_list rows = work->edges[HORIZONTAL], columns = work->edges[VERTICAL];
    const uint32_t *first = work->region->ring_first_edge;
    uint32_t ring = ring_holding(first, work->region->info.ring_count, part.begin);
    for (uint32_t edge = (uint32_t)part.begin; edge < part.end; edge++) {
        ring += edge == first[ring + 1];
        uint32_t before = (edge == first[ring] ? first[ring + 1] : edge) - 1;
        uint32_t after = edge + 1 == first[ring + 1] ? first[ring] : edge + 1;
        rows.ends[edge] = ends_between(columns.opens, rows.opens[edge], before, edge);
        columns.ends[edge] = ends_between(rows.opens, !columns.opens[edge], edge, after);
    }
    return 2 * block_size(part);
}

void join_edges(rlink_context *context, draft *work) {
    for (int axis = 0; axis < 2; axis++)
        work->edges[axis].ends = SCRATCH(context, edge_ends, work->region->edge_count);
    parallel_for(context, work->region->edge_count, follow_rings, work);
}
