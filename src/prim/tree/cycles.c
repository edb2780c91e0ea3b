// The cycles of a permutation: the choice of method. On `pram` each cycle is
// cut before its least item, and ranked as a list.
#include "prim/tree/parts.h"

typedef struct cutting {
    const uint32_t *next, *leaders;
    uint32_t *cut_next;
    const uint32_t *least_so_far;
    uint32_t *minima;
} cutting;

static size_t cut_before_leaders(void *env, block part) {
    const cutting job = *(cutting *)env;
    for (size_t i = part.begin; i < part.end; i++)
        job.cut_next[i] = job.next[i] == job.leaders[i] ? RLINK_NONE : job.next[i];
    return block_size(part);
}

static bool cut_and_rank(rlink_context *context, const uint32_t *next, size_t count,
                         uint32_t *ranks, uint32_t *leaders) {
    if (!cycle_minima_by_splicing(context, next, NULL, count, leaders, count))
        return false;
    scratch_mark mark = scratch_begin(context);
    cutting job = {next, leaders, .cut_next = SCRATCH(context, uint32_t, count)};
    parallel_for(context, count, cut_before_leaders, &job);
    rank_lists(context, job.cut_next, count, ranks, NULL);
    scratch_end(context, mark);
    return true;
}

void rank_cycles(rlink_context *context, const uint32_t *next, size_t count, uint32_t *ranks,
                 uint32_t *leaders) {
    bool is_ranked;
    if (is_pram(context))
        is_ranked = cut_and_rank(context, next, count, ranks, leaders);
    else if (prefers_rulers(context, next, count))
        is_ranked = rank_cycles_by_rulers(context, next, count, ranks, leaders) ||
                    cut_and_rank(context, next, count, ranks, leaders);
    else
        is_ranked = rank_cycles_by_chasing(context, next, count, ranks, leaders);
    if (!is_ranked)
        reject_cycles(context, next, count);
}

static size_t tell_leaders(void *env, block part) {
    const cutting job = *(cutting *)env;
    for (size_t i = part.begin; i < part.end; i++)
        if (job.cut_next[i] == RLINK_NONE)
            job.minima[job.leaders[i]] = job.least_so_far[i];
    return block_size(part);
}

static size_t ask_leaders(void *env, block part) {
    const cutting job = *(cutting *)env;
    for (size_t i = part.begin; i < part.end; i++)
        if (job.leaders[i] != i)
            job.minima[i] = job.minima[job.leaders[i]];
    return block_size(part);
}

static void cycle_minima_by_folding(rlink_context *context, const uint32_t *next,
                                    const uint32_t *keys, size_t count, uint32_t *minima) {
    scratch_mark mark = scratch_begin(context);
    uint32_t *leaders = SCRATCH(context, uint32_t, count);
    uint32_t *least_so_far = SCRATCH(context, uint32_t, count);
    cutting job = {next, leaders, SCRATCH(context, uint32_t, count), least_so_far, minima};
    rank_cycles(context, next, count, minima, leaders);
    parallel_for(context, count, cut_before_leaders, &job);
    fold_lists(context, job.cut_next, RLINK_UINT32, keys, count, RLINK_MIN, least_so_far);
    parallel_for(context, count, tell_leaders, &job);
    parallel_for(context, count, ask_leaders, &job);
    scratch_end(context, mark);
}

void cycle_minima(rlink_context *context, const uint32_t *next, const uint32_t *keys, size_t count,
                  uint32_t *minima) {
    if (is_pram(context))
        cycle_minima_by_splicing(context, next, keys, count, minima, count);
    else if (has_workers(context, count, WORKERS_FOR_CYCLE_FOLDS) ||
             misses_cache(context, next, count, CACHED_ITEMS))
        cycle_minima_by_folding(context, next, keys, count, minima);
    else
        cycle_minima_by_chasing(context, next, keys, count, minima);
}
