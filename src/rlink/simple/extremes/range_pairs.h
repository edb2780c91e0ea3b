// Each source gives a pair of ranges, which are the sections of two of its balls on two stacks.
// A slab that misses the first range has to make do with the second. With a horizontal and a
// vertical stack the pair is a cross; with one stack and two radii it is a fast and a slow
// interval.
#ifndef RLINK_SIMPLE_EXTREMES_RANGE_PAIRS_H
#define RLINK_SIMPLE_EXTREMES_RANGE_PAIRS_H

#include "rlink/simple/extremes/argmax.h"
#include "rlink/simple/extremes/central_slabs.h"

typedef struct range_pair {
    rank_range first, second;
} range_pair;

// How pairs are made. Every ball must meet its stack.
typedef struct pair_rule {
    stack stacks[2];
    uint32_t radii[2];
} pair_rule;

static inline range_pair pair_of(const crossing_graph *graph, const pair_rule *rule,
                                 const far_vertex *source, size_t *steps) {
    const stack *first = &rule->stacks[0], *second = &rule->stacks[1];
    range_pair pair = {
        section_on(graph, first, ball_of(source, first->axis, rule->radii[0]), steps),
        second->levels};
    // Nothing misses a range that is the whole stack, and then the second is never asked for.
    if (pair.first.low > first->levels.low || pair.first.high < first->levels.high)
        pair.second =
            section_on(graph, second, ball_of(source, second->axis, rule->radii[1]), steps);
    return pair;
}

typedef struct pair_set {
    pair_rule rule;
    range_pair *pairs; // By source.
    // Of the pairs whose first range lies below a level, and of those above: the greatest low end
    // of a second range, and the complement of the least high end. Levels count from the bottom of
    // the first stack, and from its top.
    uint32_t *below[2], *above[2];
} pair_set;

// In the caller's scratch.
pair_set find_range_pairs(rlink_context *context, const far_vertices *sources, pair_rule rule);

// What the second ranges have in common, of the pairs whose first range misses `range`. It may be
// inside out. An end that is that of the whole stack may be given as 0 or UINT32_MAX.
static inline rank_range left_by_misses(const pair_set *set, rank_range range) {
    rank_range all = set->rule.stacks[0].levels;
    uint32_t under = range.low - all.low, over = all.high - range.high;
    return (rank_range){greater(set->below[0][under], set->above[0][over]),
                        ~greater(set->below[1][under], set->above[1][over])};
}

#endif
