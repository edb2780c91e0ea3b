// The graph whose nodes are the slabs of both maps, adjacent where they cross.
//
// Each link of a path lies in one slab, so a path of k links is a chain of k slabs. The graph can
// have a quadratic number of edges, and is stored without them, in O(n) space.
#ifndef RLINK_OBSTACLES_SEARCH_SLAB_GRAPH_H
#define RLINK_OBSTACLES_SEARCH_SLAB_GRAPH_H

#include "rlink/chain.h"

// A slab as a sweep from below meets it. As in region.h, the comments describe a horizontal slab.
// The vertical slabs that cross it are beams, and a beam's x is its own position.
typedef struct swept_slab {
    uint32_t low, high;           // Beams from `low`, the first, to before `high` may cross it.
    uint32_t roof_low, roof_high; // Those in this range end at its top.
    uint32_t above; // Those to their left go on to this position, and those to the right the next.
    uint32_t slab;  // Its number in the map.
} swept_slab;

// Never changes once built, so any number of searches can share it.
typedef struct slab_graph {
    const rlink_region *region;
    const swept_slab *swept[2];  // By axis and position, which ascends with the slabs' bottoms.
    const uint32_t *position[2]; // By axis and slab.
} slab_graph;

// Work O(n), span O(log n).
slab_graph build_slab_graph(rlink_context *context, const rlink_region *region,
                            array_source *allocate);

static inline size_t slab_total(const rlink_region *region) {
    return (size_t)region->maps[0].slab_count + region->maps[1].slab_count;
}

static inline bool holds_points(const rlink_region *region, int axis, uint32_t slab_index) {
    slab shape = region->maps[axis].slabs[slab_index];
    return !levels_between(region, axis, shape.begin, shape.end).is_empty;
}

// Visits the slabs that cross one slab, from its low wall to its high one, in O(1) each:
//
//     for (crossing_walk walk = walk_along(graph, axis, s); walk.at; walk_on(&walk))
//         use(walk.at->slab);
typedef struct crossing_walk {
    const swept_slab *swept, *at;
    uint32_t x;
} crossing_walk;

static inline crossing_walk walk_along(const slab_graph *graph, int axis, uint32_t slab_index) {
    uint32_t x = graph->position[axis][slab_index];
    return (crossing_walk){graph->swept[!axis], &graph->swept[!axis][graph->swept[axis][x].low], x};
}

static inline void walk_on(crossing_walk *walk) {
    const swept_slab *at = walk->at;
    bool passes_right = walk->x >= at->roof_high;
    bool passes = passes_right || walk->x < at->roof_low;
    walk->at = passes ? &walk->swept[at->above + passes_right] : NULL;
}

#endif
