// Reading the items of slabs at the vertices, without concurrent reads.
#ifndef RLINK_LMS_VERTICES_H
#define RLINK_LMS_VERTICES_H

#include "rlink/lms/boundary.h"

// By axis.
typedef struct vertex_reader {
    size_t vertex_count;
    uint32_t *slabs[2];    // By vertex: the slab that holds it, or a sliver that leads there.
    euler_tour slivers[2]; // Of the forest of slabs in which each sliver leads toward that slab.
} vertex_reader;

// In the caller's scratch.
vertex_reader reader_of_vertices(rlink_context *context, const rlink_region *region);

// Gives each vertex the item of the slab of `axis` that holds it.
void read_at_vertices(rlink_context *context, const vertex_reader *reader, int axis,
                      const void *by_slab, size_t size, void *by_vertex);

// For each of `vertices`, which lie inside edges, writes the slab across its edge to `slabs`, by
// axis and vertex. `progress` is by vertex: its level along the edge, negated if that runs down or
// left.
void place_inner_vertices(rlink_context *context, const rlink_region *region,
                          const uint32_t *vertices, size_t count, const double *progress,
                          uint32_t *const slabs[2]);

#endif
