// What it takes to sweep the graph of slabs in bands.
#ifndef RLINK_OBSTACLES_SEARCH_SLAB_BANDS_H
#define RLINK_OBSTACLES_SEARCH_SLAB_BANDS_H

#include "rlink/obstacles/search/bands.h"
#include "rlink/obstacles/search/slab_graph.h"

// Finds the span of each beam and the openings of each band, by axis and in scratch. Work O(n log
// n).
const banded_axis *band_slabs(rlink_context *context, const slab_graph *graph,
                              const block_plan bands[2]);

#endif
