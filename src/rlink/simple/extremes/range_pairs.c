#include "rlink/simple/extremes/range_pairs.h"

typedef struct tracing {
    const far_vertices *sources;
    pair_set set;
} tracing;

static void narrow(shared_max *const ends[2], uint32_t level, rank_range to, rank_range whole) {
    if (to.low > whole.low)
        raise_to(&ends[0][level], to.low);
    if (to.high < whole.high)
        raise_to(&ends[1][level], ~to.high);
}

static size_t trace_sources(void *env, block part) {
    const tracing *t = env;
    const pair_set *set = &t->set;
    rank_range all = set->rule.stacks[0].levels, whole = set->rule.stacks[1].levels;
    size_t steps = block_size(part);
    for (size_t i = part.begin; i < part.end; i++) {
        range_pair pair = pair_of(t->sources->graph, &set->rule, &t->sources->items[i], &steps);
        set->pairs[i] = pair;
        if (pair.first.high < all.high)
            narrow(set->below, pair.first.high - all.low, pair.second, whole);
        if (pair.first.low > all.low)
            narrow(set->above, all.high - pair.first.low, pair.second, whole);
    }
    return steps;
}

pair_set trace_pairs(rlink_context *context, const far_vertices *sources, pair_rule rule) {
    tracing t = {sources, {.rule = rule, .pairs = SCRATCH(context, range_pair, sources->count)}};
    size_t levels = rule.stacks[0].levels.high - rule.stacks[0].levels.low + 1;
    for (int end = 0; end < 2; end++) {
        t.set.below[end] = scratch_maxima(context, levels);
        t.set.above[end] = scratch_maxima(context, levels);
    }
    parallel_for_heavy(context, sources->count, 16, trace_sources, &t);
    for (int end = 0; end < 2; end++) {
        prefix_maxima(context, (uint32_t *)t.set.below[end], levels);
        prefix_maxima(context, (uint32_t *)t.set.above[end], levels);
    }
    return t.set;
}
