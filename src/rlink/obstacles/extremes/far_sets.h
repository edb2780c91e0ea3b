// The eccentricity of a crossing from the slabs that are farthest from its own two.
//
// Where both slabs have eccentricity k, it is k if a slab farthest from one crosses a slab farthest
// from the other, and otherwise k - 1 (Arseneva et al., Theorems 1 and 2).
#ifndef RLINK_OBSTACLES_EXTREMES_FAR_SETS_H
#define RLINK_OBSTACLES_EXTREMES_FAR_SETS_H

#include "rlink/obstacles/extremes/all_eccentricities.h"
#include "rlink/obstacles/search/beams.h"

typedef struct far_sets {
    const part_graph *graph;
    size_t count, first_vertical;   // Of rows.
    const site *sites;              // By row.
    const uint32_t *eccentricities; // By row.
    const uint32_t *row;            // By node, or RLINK_NONE.
    far_rows rows;
    // By row: the words outside which it shares no bit with any row of the other axis.
    rank_span *useful_words;
} far_sets;

size_t far_sets_bytes(const part_graph *graph, size_t count);

// Searches from each node that `is_chosen`. The result is in scratch.
far_sets find_far_sets(rlink_context *context, part_graph *graph, const uint8_t *is_chosen);

// One entry of Theorem 4's last product, in at most n / 64 steps, which it adds to `*steps`.
uint32_t eccentricity_by_product(const far_sets *sets, site crossing, size_t *steps);

// Theorem 3. Given nodes that all have eccentricity k, finds the first horizontal one that crosses
// another at points of eccentricity k, or RLINK_NONE. Work O(n^2 log n), however many crossings
// there are.
uint32_t first_eccentric_by_covers(rlink_context *context, const far_sets *sets);

#endif
