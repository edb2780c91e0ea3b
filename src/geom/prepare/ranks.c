// Putting edges into rank space.
#include "geom/prepare/steps.h"
#include "prim/array.h"

typedef struct ranking {
    uint64_t *keys; // In the end, the coordinates.
    uint32_t *edge, *rank;
    bool *opens;
} ranking;

enum { HOLES_WORTH_BALANCING = 32, SHORT_RUN = 8 };

static loop_body unpack_ranks;
static void balance_ties(rlink_context *context, const ranking *job, size_t count);

void rank_edges(rlink_context *context, draft *work, int axis) {
    scratch_mark mark = scratch_begin(context);
    size_t count = work->region->edge_count;
    void *keys = KEPT(context, uint64_t, count);
    ranking job = {keys, KEPT(context, uint32_t, count), KEPT(context, uint32_t, count),
                   KEPT(context, bool, count)};
    work->region->maps[axis] = (slab_map){keys, job.opens, job.edge, .rank = job.rank};
    sort_levels(context, work->edges[axis].level, work->edges[axis].opens, count, job.keys,
                job.edge);
    if (work->region->info.hole_count >= HOLES_WORTH_BALANCING)
        balance_ties(context, &job, count);
    parallel_for(context, count, unpack_ranks, &job);
    scratch_end(context, mark);
}

typedef struct level_list {
    const double *level;
    const bool *comes_first;
    uint64_t *keys;
    uint32_t *edges;
    uint32_t *block_firsts, first_count; // The flagged edges before each block, and in all.
} level_list;

static size_t count_firsts(void *env, block part) {
    const level_list job = *(const level_list *)env;
    uint32_t count = 0;
    for (size_t edge = part.begin; job.comes_first && edge < part.end; edge++)
        count += job.comes_first[edge];
    job.block_firsts[part.index] = count;
    return block_size(part);
}

// The sort is stable, so this settles the ties.
static size_t list_firsts_first(void *env, block part) {
    const level_list job = *(const level_list *)env;
    size_t first = job.block_firsts[part.index], other = job.first_count + part.begin - first;
    for (size_t edge = part.begin; edge < part.end; edge++) {
        size_t is_first = job.comes_first ? job.comes_first[edge] : 0;
        size_t place = other + ((first - other) & (0 - is_first));
        job.keys[place] = key_of_double(job.level[edge]);
        job.edges[place] = (uint32_t)(edge | is_first * FIRST_BIT);
        first += is_first;
        other += 1 - is_first;
    }
    return block_size(part);
}

void sort_levels(rlink_context *context, const double *level, const bool *comes_first, size_t count,
                 uint64_t *keys, uint32_t *edges) {
    block_plan plan = plan_short_blocks(context, count);
    level_list job = {level, comes_first, keys, edges,
                      .block_firsts = SCRATCH(context, uint32_t, plan.count)};
    parallel_blocks(context, plan, count_firsts, &job);
    job.first_count = exclusive_sums(context, job.block_firsts, plan.count);
    parallel_blocks(context, plan, list_firsts_first, &job);
    sort_by_key64(context, keys, edges, count);
}

static size_t unpack_ranks(void *env, block part) {
    const ranking job = *(const ranking *)env;
    for (size_t rank = part.begin; rank < part.end; rank++) {
        double coordinate = double_of_key(job.keys[rank]);
        uint32_t edge = job.edge[rank] & ~FIRST_BIT;
        bool opens = job.edge[rank] & FIRST_BIT;
        memcpy(&job.keys[rank], &coordinate, sizeof coordinate);
        job.opens[rank] = opens;
        job.edge[rank] = edge;
        job.rank[edge] = (uint32_t)rank;
        if (rank + LOOKAHEAD < part.end)
            __builtin_prefetch(&job.rank[job.edge[rank + LOOKAHEAD] & ~FIRST_BIT], 1);
    }
    return block_size(part);
}

// Edges that tie may take any order. In that of the boundary, a row of k holes has k nested chords,
// and a line across the row meets half of them. In the order of a balanced tree it meets log k.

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
           !((job->edge[rank] ^ job->edge[later]) & FIRST_BIT);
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
            runs.job->edge[first + (edge & FIRST_BIT ? length - 1 - before : before)] = edge;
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
