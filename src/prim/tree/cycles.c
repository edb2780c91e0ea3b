// The cycles of a permutation: each is cut before its least item, and ranked as a list.
#include "prim/tree/parts.h"

static bool prefers_splicing(rlink_context *context, const uint32_t *next, size_t count) {
    return is_pram(context) || has_workers(context, count, WORKERS_FOR_TOURS) ||
           misses_cache(context, next, count, CACHED_ITEMS);
}

static bool walk_cycles(rlink_context *context, const uint32_t *next, size_t count, uint32_t *ranks,
                        uint32_t *leaders) {
    size_t steps = 0;
    fill_words(context, leaders, count, RLINK_NONE);
    for (uint32_t leader = 0; leader < count; leader++) {
        uint32_t item = leader, rank = 0;
        for (; item < count && leaders[item] == RLINK_NONE; item = next[item]) {
            leaders[item] = leader;
            ranks[item] = rank++;
        }
        if (item != leader)
            return false;
        steps += 1 + rank;
    }
    count_steps(context, steps);
    return true;
}

void cycle_minima(rlink_context *context, const uint32_t *next, const uint32_t *keys, size_t count,
                  uint32_t *minima) {
    if (prefers_splicing(context, next, count)) {
        cycle_minima_by_splicing(context, next, keys, count, minima);
        return;
    }
    size_t steps = count;
    fill_words(context, minima, count, RLINK_NONE);
    for (uint32_t first = 0; first < count; first++) {
        if (minima[first] != RLINK_NONE)
            continue;
        uint32_t least = keys[first];
        for (uint32_t item = next[first]; item != first; item = next[item], steps++)
            least = keys[item] < least ? keys[item] : least;
        for (uint32_t item = first; minima[item] == RLINK_NONE; item = next[item], steps++)
            minima[item] = least;
    }
    count_steps(context, steps);
}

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
    if (!cycle_minima_by_splicing(context, next, NULL, count, leaders))
        return false;
    scratch_mark mark = scratch_begin(context);
    cutting job = {next, leaders, SCRATCH(context, uint32_t, count)};
    parallel_for(context, count, cut_before_leaders, &job);
    rank_lists(context, job.cut_next, count, ranks, NULL);
    scratch_end(context, mark);
    return true;
}

void rank_cycles(rlink_context *context, const uint32_t *next, size_t count, uint32_t *ranks,
                 uint32_t *leaders) {
    if (prefers_splicing(context, next, count) ? !cut_and_rank(context, next, count, ranks, leaders)
                                               : !walk_cycles(context, next, count, ranks, leaders))
        reject_cycles(context, next, count);
}
