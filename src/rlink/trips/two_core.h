// The listed graph of slabs, split into its 2-core, which is left when leaves are peeled off, and
// the trees that hang from that. Dead ends are such trees, and so is nearly all of a maze.
// Distances in them need no search.
#ifndef RLINK_TRIPS_TWO_CORE_H
#define RLINK_TRIPS_TWO_CORE_H

#include "geom/locate.h"
#include "prim/tree.h"
#include "rlink/obstacles/search/crossing_lists.h"

typedef struct hanging_node {
    uint32_t anchor; // The core node that it is, or hangs from, in the core's own numbers.
    uint32_t depth;  // Below that.
} hanging_node;

typedef struct two_core {
    uint32_t count;                    // Of core nodes. Each part keeps at least one.
    const uint32_t *first, *neighbors; // As in crossing_lists.
    uint32_t in_largest_part;          // One of them.

    const uint32_t *node[2];     // As in crossing_lists.
    const hanging_node *hanging; // By those nodes.
    lca_index trees;
} two_core;

// The result is in kept memory, and borrows only the numbers of the nodes. Work O(nodes +
// crossings).
two_core peel_to_two_core(rlink_context *context, const rlink_region *region,
                          const crossing_lists *lists);

// How a point gets to the core.
typedef struct core_entry {
    uint32_t nodes[2]; // The core nodes that it enters by, which may be one and the same.
    uint32_t links;    // That it takes before those.
    uint32_t deeper;   // Of its two slabs, as a node of the lists.
} core_entry;

static inline core_entry enter_core(const two_core *core, place at) {
    uint32_t a = core->node[0][at.slab[0]], b = core->node[1][at.slab[1]];
    hanging_node first = core->hanging[a], second = core->hanging[b];
    bool first_is_deeper = first.depth > second.depth;
    return (core_entry){{first.anchor, second.anchor},
                        first_is_deeper ? second.depth : first.depth,
                        first_is_deeper ? a : b};
}

static inline bool in_one_tree(core_entry a, core_entry b) {
    return a.nodes[0] == a.nodes[1] && b.nodes[0] == b.nodes[1] && a.nodes[0] == b.nodes[0];
}

// The slabs in a shortest chain between two points of one tree. A point's other slab is the parent
// of its deeper one, so the chain begins there unless it leads down.
static inline uint32_t links_in_tree(const two_core *core, core_entry a, core_entry b) {
    uint32_t top = lowest_common_ancestor(&core->trees, a.deeper, b.deeper);
    return a.links + b.links + 1 + (top == a.deeper) + (top == b.deeper) -
           2 * core->hanging[top].depth;
}

#endif
