// One round of pruning: its searches, and the bounds that follow from them.
#ifndef RLINK_OBSTACLES_EXTREMES_PRUNING_ROUND_H
#define RLINK_OBSTACLES_EXTREMES_PRUNING_ROUND_H

#include "prim/array.h"
#include "rlink/obstacles/extremes/eccentricity_bounds.h"

// A round picks slabs, and follows some of the last round's searches to their farthest crossings.
enum { MOST_PICKS = 16, MOST_RESULTS = 2 * MOST_PICKS + 1 };

typedef struct round_result {
    search_result seen;
    bool is_central;        // It was picked for a low `least`.
    bool is_misjudged;      // And its eccentricity turned out greater.
    uint32_t open_distance; // No open point is farther from the source.
    uint64_t witness_bit;
} round_result;

typedef struct pruning {
    eccentricity_bounds *known;
    search_team team;
    size_t most_picks, pick_count, result_count;
    // Result 0 is kept from an earlier round, if it has an eccentricity: that of the slab nearest
    // to all open points. As the farthest of those close, it closes more without another search.
    round_result results[MOST_RESULTS + 1];
    uint8_t *is_followed; // By node: a crossing on it was searched from as a farthest one.
    uint8_t *flags;       // By node, within a round.
} pruning;

// In scratch, with result 0 alone.
pruning new_pruning(rlink_context *context, eccentricity_bounds *known);

// Searches from the sources of results 1 and up.
void run_searches(rlink_context *context, pruning *job);

// Also tightens the bounds, and returns how many open nodes are left to measure.
size_t run_round(rlink_context *context, pruning *job);

static inline uint32_t node_of_slab(site at) {
    return lesser(at.node[HORIZONTAL], at.node[VERTICAL]);
}

static inline void *zeroed_scratch(rlink_context *context, size_t count, size_t size) {
    void *items = scratch_array(context, count, size);
    zero_items(context, items, count, size);
    return items;
}

#endif
