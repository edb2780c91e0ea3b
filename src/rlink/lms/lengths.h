// Shortest lengths from a point to all vertices, one axis at a time.
#ifndef RLINK_LMS_LENGTHS_H
#define RLINK_LMS_LENGTHS_H

#include "geom/locate.h"

// Where the way from the source enters a slab, and how far it has come along this axis.
typedef struct slab_entry {
    double level, travel;
} slab_entry;

// By slab of `axis`, in the caller's scratch.
slab_entry *find_entries(rlink_context *context, const rlink_region *region, place from, int axis);

// Sets `lengths` for the horizontal axis, and adds to them for the vertical one. Vertex v has entry
// holders[v], or with NULL `holders` entry v.
void add_travel(rlink_context *context, const rlink_region *region, int axis,
                const slab_entry *entries, const uint32_t *holders, double *lengths);

#endif
