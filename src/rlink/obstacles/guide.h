// Goal-directed search for batches, where the slabs cross seldom enough to list the crossings.
//
// Only the core of the graph is searched. The distances from a few landmarks in it bound the
// distance that is left to go, so that an A* search stays near the best path (Goldberg and
// Harrelson's ALT). A search takes O(n), as there are O(n) crossings, and usually far less.
#ifndef RLINK_OBSTACLES_GUIDE_H
#define RLINK_OBSTACLES_GUIDE_H

#include "geom/locate.h"
#include "rlink/obstacles/graph.h"

enum { LANDMARKS = 16 };

typedef struct search_guide search_guide;

// Costs about LANDMARKS searches, and is in kept memory. NULL if there are too many crossings or
// too little memory.
const search_guide *build_guide(rlink_context *context, const slab_graph *graph);

// One worker's room for searching, in scratch. The functions below are fit for loop bodies, add
// what they do to `steps`, and need the two places to be in one part. They return the least label,
// as label_at() does, or anything after cancel_requested().
typedef struct guided_search guided_search;
size_t guided_search_bytes(const search_guide *guide);
guided_search *new_guided_search(rlink_context *context, const search_guide *guide);

// Heads for one target.
uint32_t search_toward(guided_search *search, place source, place target, size_t *steps);

// Starts a breadth-first search, which each call of spread_until() takes as far as it must.
void spread_from(guided_search *search, place source, size_t *steps);
uint32_t spread_until(guided_search *search, place target, size_t *steps);

#endif
