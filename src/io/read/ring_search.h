// Whether one ring lies within another, which may be slanted.
#ifndef RLINK_IO_READ_RING_SEARCH_H
#define RLINK_IO_READ_RING_SEARCH_H

#include "prim/runtime.h"

#include <rlink/region.h>

typedef struct searched_ring {
    const rlink_point *vertices;
    size_t size;
    rlink_box bounds;
    rlink_box *tree; // The bounds of runs of edges, by halving. In scratch, and made on first need.
} searched_ring;

searched_ring ring_through(const rlink_point *vertices, size_t size);

// Whether no vertex of `inner` is outside `outer`. It adds the edges and runs that it looks at to
// `*steps`, and gives up past `most_steps`. A vertex takes O(log n) of them, but O(n) in a spiral.
bool ring_lies_in(rlink_context *context, searched_ring *outer, const searched_ring *inner,
                  size_t *steps, size_t most_steps);

#endif
