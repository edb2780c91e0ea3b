// The cycles of a permutation: the choice of method. On `pram` each cycle is
// cut before its least item, and ranked as a list.
#include "prim/tree/parts.h"

typedef struct cutting {
    const uint32_t *next, *leaders;
    uint32_t *cut_next;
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

static void cycle_minima_by_leaders(rlink_context *context, const uint32_t *next,
                                    const uint32_t *keys, size_t count, uint32_t *minima) {
    scratch_mark mark = scratch_begin(context);
    uint32_t *leaders = SCRATCH(context, uint32_t, count);
    uint32_t *by_leader = SCRATCH(context, uint32_t, count);
    rank_cycles(context, next, count, minima, leaders);
    reduce_by_key(context, leaders, RLINK_UINT32, keys, count, RLINK_MIN, count, by_leader);
    gather_items(context, by_leader, sizeof *by_leader, leaders, count, minima);
    scratch_end(context, mark);
}

void cycle_minima(rlink_context *context, const uint32_t *next, const uint32_t *keys, size_t count,
                  uint32_t *minima) {
    if (is_pram(context))
        cycle_minima_by_splicing(context, next, keys, count, minima, count);
    else if (has_workers(context, count, WORKERS_FOR_CYCLE_FOLDS) ||
             misses_cache(context, next, count, CACHED_ITEMS))
        cycle_minima_by_leaders(context, next, keys, count, minima);
    else
        cycle_minima_by_chasing(context, next, keys, count, minima);
}
