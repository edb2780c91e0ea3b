// From a chain of slabs to the path that runs along them.
#ifndef RLINK_CHAIN_H
#define RLINK_CHAIN_H

#include "geom/locate.h"

#include <rlink/distance.h>

// The distance between two points of one slab.
static inline uint32_t links_within_slab(rlink_point a, rlink_point b) {
    return (uint32_t)(a.x != b.x) + (a.y != b.y);
}

// Slabs of alternating axes, each crossing the next, and as few as any path has links.
// Links count from 0, and link i lies in `slabs[i]`.
typedef struct slab_chain {
    const rlink_region *region;
    rlink_point from; // In the first slab.
    rlink_box to;     // A point or a segment that touches the last.
    int first_axis;
    uint32_t links;
    uint32_t *slabs;
} slab_chain;

static inline bool share_slab(const place *a, const place *b) {
    return a->slab[HORIZONTAL] == b->slab[HORIZONTAL] || a->slab[VERTICAL] == b->slab[VERTICAL];
}

// If the ends share a slab, fills in the chain's `links`, `first_axis` and up to two `slabs`.
static inline bool chain_within_slab(slab_chain *chain, const place *from, const place *to) {
    if (!share_slab(from, to))
        return false;
    chain->links = links_within_slab(from->point, to->point);
    chain->first_axis = chain->links == 1 ? from->point.x == to->point.x
                                          : from->slab[HORIZONTAL] != to->slab[HORIZONTAL];
    if (chain->links > 0)
        chain->slabs[0] = from->slab[chain->first_axis];
    if (chain->links > 1)
        chain->slabs[1] = to->slab[!chain->first_axis];
    return true;
}

static inline int axis_of_link(const slab_chain *chain, size_t link) {
    return chain->first_axis ^ (int)(link & 1);
}

static inline double clamp_to_target(const slab_chain *chain, int axis, double level) {
    return clamp(level, level_of(chain->to.low, axis), level_of(chain->to.high, axis));
}

// The level of a link is the nearest in its slab to that of the parallel link before it. Their
// slabs cross a common one and so do not overlap: any level of the earlier tells the side.
static inline double level_of_link(const slab_chain *chain, size_t link) {
    int axis = axis_of_link(chain, link);
    const slab_map *map = &chain->region->maps[axis];
    const slab *own = &map->slabs[chain->slabs[link]];
    double level;
    if (link < 2) {
        level = clamp(level_of(chain->from, axis), map->coordinate[own->begin],
                      map->coordinate[own->end]);
    } else {
        bool from_below = map->slabs[chain->slabs[link - 2]].begin < own->begin;
        level = map->coordinate[from_below ? own->begin : own->end];
    }
    return link + 1 < chain->links ? level : clamp_to_target(chain, axis, level);
}

// Where along its axis a link starts and ends: at the levels of the links before and after it.
static inline double start_of_link(const slab_chain *chain, size_t link) {
    return link > 0 ? level_of_link(chain, link - 1) : level_of(chain->from, !chain->first_axis);
}

static inline double end_of_link(const slab_chain *chain, size_t link, double start) {
    return link + 1 < chain->links ? level_of_link(chain, link + 1)
                                   : clamp_to_target(chain, !axis_of_link(chain, link), start);
}

// The shortest path through the chain, in kept memory: every link turns as early as it can.
// Work O(links), span O(log links).
rlink_path path_along_chain(rlink_context *context, const slab_chain *chain);

// A copy of `found` in kept memory.
rlink_path *kept_path(rlink_context *context, rlink_path found);

#endif
