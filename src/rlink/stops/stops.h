// Routes under all their options, as steps round the one search. Results are in kept memory, not
// yet claimed, and in the region's axes.
#ifndef RLINK_STOPS_STOPS_H
#define RLINK_STOPS_STOPS_H

#include "rlink/stops/terminals.h"
#include "rlink/trips/index.h"

// trip.c: the best route from any of `boxes[0]` to any of `boxes[1]`. `index` may be NULL.
rlink_route route_between(rlink_context *context, const rlink_region *region,
                          const rlink_index *index, rlink_box *const boxes[2],
                          const size_t counts[2], const rlink_route_options *options);

// trip.c: likewise between terminals, with no waypoints.
rlink_route route_between_terminals(rlink_context *context, const rlink_region *region,
                                    const rlink_index *index, const terminal_list lists[2],
                                    const rlink_route_options *options);

static inline bool changes_ends(const rlink_route_options *options) {
    return options->has_stubs || options->moves_ends;
}

// pairs.c: the terminals of one pair of a batch. Fit for a loop body.
void terminals_of_pair(const route_batch *batch, size_t pair, pair_terminals *found, size_t *steps);

// Each fills a batch as route_located_pairs() does, and `moved` by side and pair unless its arrays
// are NULL. They are in pairs.c and apart.c.
void route_pairs_by_terminals(rlink_context *context, const rlink_index *index, route_batch *batch,
                              double *const moved[2]);
void route_pairs_apart(rlink_context *context, const rlink_index *index, route_batch *batch,
                       double *const moved[2]);

#endif
