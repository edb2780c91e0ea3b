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

// Edges that tie may take any order. In that of the boundary, a row of k holes has k nested chords,
// and a line across the row meets half of them. In the order of a balanced tree it meets log k.

enum { HOLES_WORTH_BALANCING = 32, SHORT_RUN = 8 };

typedef struct tie_runs {
    const ranking *job;
    size_t count;
    uint8_t *is_long;         // By rank: its run goes on for SHORT_RUN more.
    uint32_t *first, *length; // The first rank of each rank's run, and by that the run's length.
    uint32_t *given;
} tie_runs;

static bool do_tie(const tie_runs *runs, size_t rank, size_t later) {
    const ranking *job = runs->job;
    return later < runs->count && job->keys[rank] == job->keys[later] &&
           !((job->edge[rank] ^ job->edge[later]) & OPENS_BIT);
}

static size_t flag_long_runs(void *env, block part) {
    const tie_runs runs = *(const tie_runs *)env;
    for (size_t rank = part.begin; rank < part.end; rank++)
        runs.is_long[rank] = do_tie(&runs, rank, rank + SHORT_RUN);
    return block_size(part);
}

static size_t begin_runs(void *env, block part) {
    const tie_runs runs = *(const tie_runs *)env;
    for (size_t rank = part.begin; rank < part.end; rank++) {
        runs.first[rank] = rank > 0 && do_tie(&runs, rank - 1, rank) ? 0 : (uint32_t)rank;
        runs.given[rank] = runs.job->edge[rank];
    }
    return block_size(part);
}

static size_t end_runs(void *env, block part) {
    const tie_runs runs = *(const tie_runs *)env;
    for (size_t rank = part.begin; rank < part.end; rank++)
        if (!do_tie(&runs, rank, rank + 1))
            runs.length[runs.first[rank]] = (uint32_t)rank + 1 - runs.first[rank];
    return block_size(part);
}

// Counting from 1, the edges whose numbers have more trailing zeros stand farther into the region.
static size_t reorder_runs(void *env, block part) {
    const tie_runs runs = *(const tie_runs *)env;
    for (size_t rank = part.begin; rank < part.end; rank++) {
        uint32_t first = runs.first[rank], length = runs.length[first], edge = runs.given[rank];
        uint32_t number = (uint32_t)rank - first + 1, shift = (uint32_t)__builtin_ctz(number) + 1;
        uint32_t before = (length >> shift) + (number >> shift);
        if (length > SHORT_RUN)
            runs.job->edge[first + (edge & OPENS_BIT ? length - 1 - before : before)] = edge;
    }
    return block_size(part);
}

static void balance_ties(rlink_context *context, const ranking *job, size_t count) {
    tie_runs runs = {job, count, .is_long = SCRATCH(context, uint8_t, count)};
    parallel_for(context, count, flag_long_runs, &runs);
    if (count_flags(context, runs.is_long, count) == 0)
        return;
    runs.first = SCRATCH(context, uint32_t, count);
    runs.length = SCRATCH(context, uint32_t, count);
    runs.given = SCRATCH(context, uint32_t, count);
    parallel_for(context, count, begin_runs, &runs);
    prefix_maxima(context, runs.first, count);
    parallel_for(context, count, end_runs, &runs);
    parallel_for(context, count, reorder_runs, &runs);
}

void rank_edges(rlink_context *context, draft *work, int axis) {
    scratch_mark mark = scratch_begin(context);
    size_t count = work->region->edge_count;
    block_plan plan = plan_short_blocks(context, count);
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
    if (work->region->info.hole_count >= HOLES_WORTH_BALANCING)
        balance_ties(context, &job, count);
    parallel_for(context, count, unpack_ranks, &job);
    scratch_end(context, mark);
}
