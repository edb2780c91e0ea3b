// One round of a survey: its searches, and the bounds that follow from them.
#ifndef RLINK_OBSTACLE_EXTREMES_ROUNDS_H
#define RLINK_OBSTACLE_EXTREMES_ROUNDS_H

#include "prim/array.h"
#include "rlink/obstacle_extremes/survey.h"

// A round picks slabs, and follows some of the last round's searches to their farthest crossings.
enum { MOST_PICKS = 16, MOST_VIEWS = 2 * MOST_PICKS + 1 };

typedef struct round_view {
    view seen;
    bool is_central;     // It was picked for a low `least`.
    bool is_misjudged;   // And its reach turned out greater.
    uint32_t open_reach; // No open point is farther from the source.
    uint64_t witness_bit;
} round_view;

typedef struct surveyor {
    survey *known;
    search_team team;
    size_t most_picks, pick_count, view_count;
    // View 0 is kept from an earlier round, if it has a reach: that of the slab nearest to all open
    // points. As the farthest of those close, it closes more without another search.
    round_view views[MOST_VIEWS + 1];
    uint8_t *is_followed; // By node: a crossing on it was searched from as a farthest one.
    uint8_t *flags;       // By node, within a round.
} surveyor;

// In scratch, with view 0 alone.
surveyor new_surveyor(rlink_context *context, survey *known);

// Searches from the sources of views 1 and up.
void take_views(rlink_context *context, surveyor *job);

// Also tightens the survey's bounds, and returns how many open nodes are left to measure.
size_t run_round(rlink_context *context, surveyor *job);

static inline uint32_t node_of_slab(site at) {
    return lesser(at.node[HORIZONTAL], at.node[VERTICAL]);
}

static inline void *zeroed_scratch(rlink_context *context, size_t count, size_t size) {
    void *items = scratch_array(context, count, size);
    zero_items(context, items, count, size);
    return items;
}

#endif
