// The slabs that hold points, numbered as nodes, and the lists of their crossings. Leaving out the
// other slabs changes no distance between these. Lists are quicker to search where they are short.
#ifndef RLINK_OBSTACLES_SEARCH_CROSSING_LISTS_H
#define RLINK_OBSTACLES_SEARCH_CROSSING_LISTS_H

#include "rlink/obstacles/search/slab_graph.h"

typedef struct slab_nodes {
    uint32_t count;
    uint32_t first[3];       // The nodes of `axis` are first[axis] to first[axis + 1] - 1.
    const uint32_t *slab;    // By node.
    const uint32_t *node[2]; // By axis and slab, or RLINK_NONE.
} slab_nodes;

// Numbers the slabs of one part, or with RLINK_NONE of all. In scratch. Work O(n).
slab_nodes number_slabs(rlink_context *context, const rlink_region *region, uint32_t part);

typedef struct crossing_lists {
    slab_nodes nodes;
    const uint32_t *first;     // By node, with one more for the end: its place in `neighbors`.
    const uint32_t *neighbors; // Nodes. Each crossing appears twice.
} crossing_lists;

// In scratch. Returns false, having allocated nothing, if the lists would need more than
// `most_entries` neighbors or too much of the available memory. Work O((n + most_entries) log n).
bool list_crossings(rlink_context *context, const slab_graph *graph, slab_nodes nodes,
                    size_t most_entries, crossing_lists *lists);

#endif
