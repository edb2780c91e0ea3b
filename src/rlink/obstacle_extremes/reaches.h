// The reaches of many sites, with no pruning (Arseneva et al., Lemma 3).
#ifndef RLINK_OBSTACLE_EXTREMES_REACHES_H
#define RLINK_OBSTACLE_EXTREMES_REACHES_H

#include "rlink/obstacle_extremes/part.h"

// A row of bits for each site, which must be a slab, and a column for each slab of a map.
//
// The row of a horizontal site holds the slabs farthest from it, which are all of one axis. The row
// of a vertical site holds the slabs that cross those farthest from it: a row of the paper's
// product with the matrix I of crossings.
typedef struct far_rows {
    size_t words; // In a row.
    uint64_t *bits;
} far_rows;

static inline uint64_t *row_of(far_rows rows, size_t row) { return rows.bits + row * rows.words; }

typedef struct reach_finder reach_finder;

// In scratch, with the method and the workers that suit about `expected` sites in all.
reach_finder *new_reach_finder(rlink_context *context, part_graph *graph, size_t expected);

// `rows` start as zeros, and have no bits if they are not wanted. Work O(n log n) for each site,
// and the sites run in parallel.
void find_reaches(rlink_context *context, reach_finder *finder, const site *sites, size_t count,
                  uint32_t *reaches, far_rows rows);

#endif
