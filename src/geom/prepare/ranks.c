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
        uint32_t edge = job.edge[rank] & ~OPENS_BIT;
        bool opens = job.edge[rank] & OPENS_BIT;
        memcpy(&job.keys[rank], &coordinate, sizeof coordinate);
        job.opens[rank] = opens;
        job.edge[rank] = edge;
        job.rank[edge] = (uint32_t)rank;
        if (rank + LOOKAHEAD < part.end)
            __builtin_prefetch(&job.rank[job.edge[rank + LOOKAHEAD] & ~OPENS_BIT], 1);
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
