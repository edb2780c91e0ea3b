// From a chain of slabs to the path that runs along them.
#ifndef RLINK_SIMPLE_CHAIN_H
#define RLINK_SIMPLE_CHAIN_H

#include "geom/region.h"

#include <rlink/distance.h>

// Slabs of alternating axes, each crossing the next, and as few as any path has links.
typedef struct slab_chain {
    rlink_point from; // In the first slab.
    rlink_box to;     // A point or a segment that touches the last.
    int first_axis;
    uint32_t links;
    uint32_t *slabs;
} slab_chain;

static inline int axis_of_link(const slab_chain *chain, size_t link) {
    return chain->first_axis ^ (int)(link & 1);
}

// The path in which every link turns as early as it can, in kept memory. If the slabs lie on the
// trees' paths between the ends, it is a shortest one: it turns back only where it must, and
// there it touches the edge that makes it. Work O(links), span O(log links).
rlink_path path_along_chain(rlink_context *context, const rlink_region *region,
                            const slab_chain *chain);

#endif
