// Which edges meet at each corner. Along a ring they simply follow one another.
#include "geom/prepare/steps.h"

static loop_body follow_rings, close_rings;

void join_edges(rlink_context *context, draft *work) {
    size_t count = work->region->edge_count;
    for (int axis = 0; axis < 2; axis++) {
        work->edges[axis].axis = axis;
        work->edges[axis].kind = SCRATCH(context, uint8_t, count);
    }
    for (int axis = 0; axis < 2; axis++)
        work->edges[axis].listed = SCRATCH(context, edge_ends, count);
    parallel_for(context, count, follow_rings, work);
    parallel_for(context, work->region->info.ring_count, close_rings, work);
}

// A corner is convex at the low end of an edge if the wall there opens, and at the high end if it
// closes.
static inline edge_ends ends_between(const draft *work, int axis, uint32_t edge, uint32_t before,
                                     uint32_t after) {
    const bool *wall_opens = work->edges[!axis].opens;
    uint32_t low = heads_up(axis, work->edges[axis].opens[edge]) ? before : after;
    uint32_t high = before ^ after ^ low;
    return (edge_ends){{corner_with(low, !wall_opens[low]), corner_with(high, wall_opens[high])}};
}

// As ends_between() for the walls `edge` - 1 + `axis` and the next, in a form that vectorizes.
static void classify_edges(const draft *work, int axis, size_t begin, size_t end) {
    const uint8_t *restrict opens = (const uint8_t *)work->edges[axis].opens;
    const uint8_t *restrict walls = (const uint8_t *)work->edges[!axis].opens;
    uint8_t *restrict kind = work->edges[axis].kind;
    for (size_t edge = begin; edge < end; edge++) {
        size_t after = edge + (size_t)axis;
        uint8_t differ = walls[after - 1] ^ walls[after];
        uint8_t low_opens = walls[after] ^ (differ & (opens[edge] ^ (uint8_t)axis));
        kind[edge] = (uint8_t)((low_opens ^ 1) * REFLEX_LOW + (low_opens ^ differ) * REFLEX_HIGH +
                               opens[edge] * OPENS);
    }
}

static size_t follow_rings(void *env, block part) {
    const draft *work = env;
    size_t last = work->region->edge_count - 1;
    classify_edges(work, HORIZONTAL, part.begin + (part.begin == 0), part.end);
    classify_edges(work, VERTICAL, part.begin, part.end < last ? part.end : last);
    return block_size(part);
}

static size_t close_rings(void *env, block part) {
    const draft *work = env;
    const uint32_t *ring_first = work->region->ring_first_edge;
    for (size_t ring = part.begin; ring < part.end; ring++) {
        uint32_t first = ring_first[ring], last = ring_first[ring + 1] - 1;
        list_ends(&work->edges[HORIZONTAL], first,
                  ends_between(work, HORIZONTAL, first, last, first));
        list_ends(&work->edges[VERTICAL], last, ends_between(work, VERTICAL, last, last, first));
    }
    return block_size(part);
}
