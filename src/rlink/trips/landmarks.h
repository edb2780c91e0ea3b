// Goal-directed search for batches, where the slabs cross seldom enough to list the crossings.
//
// Only the 2-core of the graph is searched. The distances from a few landmarks in it bound the
// distance that is left to go, so that an A* search stays near the best path (Goldberg and
// Harrelson's ALT). A search takes O(n), as there are O(n) crossings, and usually far less.
#ifndef RLINK_TRIPS_LANDMARKS_H
#define RLINK_TRIPS_LANDMARKS_H

#include "geom/locate.h"
#include "rlink/obstacles/search/slab_graph.h"

typedef struct landmark_index landmark_index;

// Costs a search for each landmark, and is in kept memory and scratch. NULL if there are too many
// crossings for the region or for the memory.
landmark_index *build_landmarks(rlink_context *context, const slab_graph *graph);

// One worker's room for searching, in scratch. The functions below are fit for loop bodies, add
// what they do to `steps`, and need the two places to be in one part. They return the least label,
// as label_at() does, or anything after cancel_requested().
typedef struct landmark_search landmark_search;
size_t landmark_search_bytes(const landmark_index *landmarks);
landmark_search *new_landmark_search(rlink_context *context, const landmark_index *landmarks);

// Heads for one target.
uint32_t search_toward(landmark_search *search, place source, place target, size_t *steps);

// Starts a breadth-first search, which each call of spread_until() takes as far as it must.
void spread_from(landmark_search *search, place source, size_t *steps);
uint32_t spread_until(landmark_search *search, place target, size_t *steps);

#endif
