// The eccentricities of many sites, with no pruning (Arseneva et al., Lemma 3).
#ifndef RLINK_OBSTACLES_EXTREMES_ALL_ECCENTRICITIES_H
#define RLINK_OBSTACLES_EXTREMES_ALL_ECCENTRICITIES_H

#include "rlink/obstacles/extremes/part_graph.h"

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

typedef struct bulk_search bulk_search;

// In scratch, with the method and the workers that suit about `expected` sites in all.
bulk_search *new_bulk_search(rlink_context *context, part_graph *graph, size_t expected);

// `rows` start as zeros, and have no bits if they are not wanted. Work O(n log n) for each site,
// and the sites run in parallel.
void find_eccentricities(rlink_context *context, bulk_search *bulk, const site *sites, size_t count,
                         uint32_t *eccentricities, far_rows rows);

#endif
