// Two-point queries in linear space, and in constant time once the points are located (de Berg,
// Theorem 4). On `pram` the index is that of Lingas, Maheshwari and Sack instead.
//
// One breadth-first forest, toward a fixed root, serves every pair. The ways from both ends to the
// root are also their ways to each other, up to the slab where they meet in the horizontal tree.
// A level ancestor takes each end to the last slab short of that one. Those two slabs see the
// meeting slab, so either one link joins them or three do.
#ifndef RLINK_SIMPLE_INDEX_H
#define RLINK_SIMPLE_INDEX_H

#include "prim/tree.h"
#include "rlink/simple/simple.h"

// As much of a slab as tells whether it crosses one of the other axis.
typedef struct slab_line {
    uint32_t low, high, begin;
} slab_line;

static inline slab_line line_of(slab whole) {
    return (slab_line){whole.low, whole.high, whole.begin};
}

// What a query needs of a horizontal slab, in half a cache line.
typedef struct slab_record {
    slab_line own;
    slab_line upward;  // Of the slabs that cross it, the nearest to the root.
    uint32_t farthest; // The highest ancestor that it sees, which `upward` crosses too.
    uint32_t depth;    // In the horizontal tree.
} slab_record;

typedef struct simple_index {
    const rlink_region *region;
    rooted_maps rooted;         // The summits of horizontal slabs are in `records` instead.
    const slab_record *records; // By horizontal slab.
    level_index levels;         // Of the forest of `farthest`.
    vertex_slabs holders;
    const struct lms_index *lms; // If this is set, it stands for `rooted`, `records` and `levels`.
} simple_index;

// In kept memory. Work O(n), span O(log n).
simple_index build_simple_index(rlink_context *context, const rlink_region *region);

// Answers up to LOCATE_BATCH pairs on the calling thread, and returns the steps taken beyond one
// for each. A pair with an end outside gets RLINK_NOT_INSIDE. Gaps are not read.
size_t simple_index_links(const simple_index *index, const place *from, const place *to,
                          size_t count, uint32_t *links);

// Fills in a chain that has its `links`, and room in its `slabs`, on the calling thread. Returns
// the steps taken.
size_t simple_index_chain(const simple_index *index, place from, place to, slab_chain *chain);

// Work O(1 + links), or on `pram` as lms_index_path(). Gaps are not read.
rlink_path simple_index_path(rlink_context *context, const simple_index *index, place from,
                             place to);

// The four calls above, without `lms`. Pairs take O(1) each, in stages so that their cache misses
// overlap.
simple_index build_faster_index(rlink_context *context, const rlink_region *region);
void faster_index_links(const simple_index *index, const place *from, const place *to, size_t count,
                        uint32_t *links);
size_t faster_index_chain(const simple_index *index, place from, place to, slab_chain *chain);
rlink_path faster_index_path(rlink_context *context, const simple_index *index, place from,
                             place to);

static inline place place_of_vertex(const simple_index *index, uint32_t vertex) {
    return (place){
        .point = index->region->info.vertices[vertex],
        .slab = {index->holders.by_axis[0][vertex], index->holders.by_axis[1][vertex]},
    };
}

#endif
