// Putting edges into rank space.
#include "geom/prepare/steps.h"
#include "prim/array.h"

// Rides on an edge's number through the sort.
#define OPENS_BIT (UINT32_C(1) << 31)

typedef struct ranking {
    edge_list edges;
    uint32_t *block_opening; // Opening edges before each block.
    uint32_t opening_count;
    uint64_t *keys; // In the end, the coordinates.
    uint32_t *edge, *rank;
    bool *opens;
} ranking;

static size_t count_opening(void *env, block part) {
    const ranking *job = env;
    uint32_t count = 0;
    for (size_t edge = part.begin; edge < part.end; edge++)
        count += job->edges.opens[edge];
    job->block_opening[part.index] = count;
    return block_size(part);
}

// The sort is stable, so putting the opening edges first settles the ties.
static size_t list_opening_first(void *env, block part) {
    const ranking job = *(const ranking *)env;
    size_t opening = job.block_opening[part.index];
    size_t closing = job.opening_count + part.begin - opening;
    for (size_t edge = part.begin; edge < part.end; edge++) {
        size_t opens = job.edges.opens[edge], place = closing + ((opening - closing) & (0 - opens));
        job.keys[place] = key_of_double(job.edges.level[edge]);
        job.edge[place] = (uint32_t)(edge | opens * OPENS_BIT);
        opening += opens;
        closing += 1 - opens;
    }
    return block_size(part);
}

static size_t unpack_ranks(void *env, block part) {
    const ranking job = *(const ranking *)env;
    for (size_t rank = part.begin; rank < part.end; rank++) {
        double coordinate = double_of_key(job.keys[rank]);
        memcpy(&job.keys[rank], &coordinate, sizeof coordinate);
        job.opens[rank] = job.edge[rank] & OPENS_BIT;
        job.edge[rank] &= ~OPENS_BIT;
        job.rank[job.edge[rank]] = (uint32_t)rank;
    }
    return block_size(part);
}

void rank_edges(rlink_context *context, draft *work, int axis) {
    scratch_mark mark = scratch_begin(context);
    size_t count = work->region->edge_count;
    block_plan plan = plan_blocks(context, count);
    slab_map *map = &work->region->maps[axis];
    ranking job = {work->edges[axis], .block_opening = SCRATCH(context, uint32_t, plan.count)};
    void *keys = KEPT(context, uint64_t, count);
    map->coordinate = keys;
    job.keys = keys;
    map->edge = job.edge = KEPT(context, uint32_t, count);
    map->rank = job.rank = KEPT(context, uint32_t, count);
    map->opens = job.opens = KEPT(context, bool, count);

    parallel_blocks(context, plan, count_opening, &job);
    job.opening_count = exclusive_sums(context, job.block_opening, plan.count);
    parallel_blocks(context, plan, list_opening_first, &job);
    sort_by_key64(context, job.keys, job.edge, count);
    parallel_for(context, count, unpack_ranks, &job);
    scratch_end(context, mark);
}

// A corner is convex at the low end of an edge if the wall there opens, and at the high end if it
// closes.
static inline void join_edge(const draft *work, int axis, uint32_t edge, uint32_t before,
                             uint32_t after) {
    const slab_map *maps = work->region->maps;
    const edge_list *edges = &work->edges[axis];
    const bool *wall_opens = work->edges[!axis].opens;
    uint32_t heads_up = 0 - (uint32_t)(edges->opens[edge] == (axis == HORIZONTAL));
    uint32_t low = choose(heads_up, before, after), high = before ^ after ^ low;
    bool low_reflex = !wall_opens[low], high_reflex = wall_opens[high];
    edges->ends[edge] = (edge_ends){{corner_with(low, low_reflex), corner_with(high, high_reflex)}};
    edges->ranked_ends[maps[axis].rank[edge]] =
        (edge_ends){{corner_with(maps[!axis].rank[low], low_reflex),
                     corner_with(maps[!axis].rank[high], high_reflex)}};
}

static size_t join_edges(void *env, block part) {
    const draft copy = *(const draft *)env, *work = &copy;
    const uint32_t *first = work->region->ring_first_edge;
    uint32_t ring = ring_holding(first, work->region->info.ring_count, part.begin);
    for (uint32_t edge = (uint32_t)part.begin; edge < part.end; edge++) {
        ring += edge == first[ring + 1];
        join_edge(work, HORIZONTAL, edge, (edge == first[ring] ? first[ring + 1] : edge) - 1, edge);
        join_edge(work, VERTICAL, edge, edge, edge + 1 == first[ring + 1] ? first[ring] : edge + 1);
    }
    return 2 * block_size(part);
}

void find_edge_ends(rlink_context *context, draft *work) {
    size_t count = work->region->edge_count;
    for (int axis = 0; axis < 2; axis++) {
        work->edges[axis].ends = SCRATCH(context, edge_ends, count);
        work->edges[axis].ranked_ends = SCRATCH(context, edge_ends, count);
    }
    parallel_for(context, count, join_edges, work);
}
