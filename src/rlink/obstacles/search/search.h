// Breadth-first search in the graph of slabs, without listing its edges (Das and Narasimhan,
// result 1). Work O(n log n), space O(n).
//
// Only the functions that take a context may allocate or fail. The others are fit for loop bodies,
// with one search per worker, and return the steps that they took.
#ifndef RLINK_OBSTACLES_SEARCH_SEARCH_H
#define RLINK_OBSTACLES_SEARCH_SEARCH_H

#include "geom/locate.h"
#include "rlink/obstacles/search/slab_graph.h"

#include <rlink/distance.h>

// What a search has found among the slabs of one axis. Callers only read it.
typedef struct search_side {
    uint32_t *links;   // By slab: the slabs in a shortest chain from a source, or RLINK_NO_PATH.
    uint32_t *reached; // The slabs that have `links`, in ascending order of them.
    uint32_t reached_count;
    uint32_t newest; // Those of the latest level begin here.
    struct sweep *sweep;
} search_side;

typedef struct slab_search {
    const rlink_context *context; // Polled for cancellation.
    const slab_graph *graph;
    uint32_t level; // All slabs with at most this many links are reached.
    search_side sides[2];
} slab_search;

// The scratch that new_search() takes.
size_t search_bytes(const slab_graph *graph);

// Returns a search without sources, in scratch. `graph` must outlive it. Work O(n).
slab_search *new_search(rlink_context *context, const slab_graph *graph);

// One for each worker. They are set up in parallel.
slab_search **new_searches(rlink_context *context, const slab_graph *graph, unsigned workers);

// Forgets the sources and all that they reached, in time proportional to that.
size_t clear_search(slab_search *search);

// Gives a slab 1 link, before the search advances. Repeats are harmless.
void add_source(slab_search *search, int axis, uint32_t slab_index);

// Adds the slabs in which a first link from `source` can lie.
size_t add_source_place(slab_search *search, source_place source);

// Reaches the next level. After cancel_requested() the search is finished, with wrong labels.
size_t advance_search(slab_search *search);

// True once a level has come up empty, so that the greatest label is `level` - 1.
static inline bool search_finished(const slab_search *search) {
    return search->sides[0].newest == search->sides[0].reached_count &&
           search->sides[1].newest == search->sides[1].reached_count;
}

// Advances until the search is finished or `level` is `most_links`, which may be RLINK_NO_PATH.
size_t run_search(slab_search *search, uint32_t most_links);

// Clears the search, and makes `sides[!axis].reached` the slabs that cross any of the given slabs
// of `axis`. Work O(log n) for each slab given or found.
size_t find_crossing(slab_search *search, int axis, const uint32_t *slabs, size_t count);

// Advances until the search is finished or has reached `target`, which may be NULL. Not for loop
// bodies: it sweeps wide levels on up to 128 threads, counts its steps and reports progress. What
// it finds, and in what order, is the same as with run_search().
void run_search_on_threads(rlink_context *context, slab_search *search, const place *target);

// A new search, in scratch, that has run from `source` in that way.
slab_search *search_from(rlink_context *context, const slab_graph *graph, source_place source,
                         const place *target);

// As clear_search() and find_crossing(), in O(n) work and not for loop bodies. The slabs must be
// distinct, and a search that has found their crossings must be cleared before it advances.
void clear_search_on_threads(rlink_context *context, slab_search *search);
void find_crossing_on_threads(rlink_context *context, slab_search *search, int axis,
                              const uint32_t *slabs, size_t count);

// The lesser label of the two slabs that hold `at`. This is its distance from the sources, except
// that a label of 1 may mean 0, 1 or 2 links.
static inline uint32_t label_at(const slab_search *search, place at) {
    uint32_t across = search->sides[HORIZONTAL].links[at.slab[HORIZONTAL]];
    uint32_t upright = search->sides[VERTICAL].links[at.slab[VERTICAL]];
    return across < upright ? across : upright;
}

#endif
