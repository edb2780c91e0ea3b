// From rings to a region.
#ifndef RLINK_GEOM_PREPARE_H
#define RLINK_GEOM_PREPARE_H

#include "geom/region.h"

// As plan_blocks(), but none is so long that a cancel would wait for it.
static inline block_plan plan_short_blocks(rlink_context *context, size_t items) {
    enum { LONGEST = 1 << 20 };
    block_plan plan = plan_blocks(context, items);
    return plan.size <= LONGEST ? plan : blocks_of(items, LONGEST);
}

typedef struct grid_frame {
    size_t width, height;
    rlink_point origin, step;
} grid_frame;

// As the arguments of rlink_prepare_rings().
typedef struct ring_input {
    const double *x, *y;
    size_t stride;
    const size_t *ring_sizes;
    const bool *is_hole;
    size_t ring_count;
    // Set if the rings outline free cells: along cell borders, with the cells on their left, and
    // keeping apart cells that share only a corner. They may then come in any order, `is_hole` is
    // ignored, and parts are numbered by their first ring. Each edge moves inward onto the nearest
    // line of cell centers, so that all answers run between centers.
    const grid_frame *grid;
    bool may_be_lazy; // As for prepare_shape().
} ring_input;

// Rings that a builder made, as edges that are numbered as in a slab_map. They must be valid in
// rank space, where edges need no length and slabs no width. Rings may come in any order, and parts
// are numbered by their first ring.
typedef struct edge_input {
    size_t ring_count;
    uint32_t edge_count;             // Of each axis.
    const uint32_t *ring_first_edge; // With one more for the end.
    const bool *is_hole;
    double *level[2]; // By axis and edge, as is the next.
    bool *opens[2];
} edge_input;

// As rlink_prepare_shape(). With `may_be_lazy`, a large simple polygon is validated in full, but
// gets the slabs of its vertical map only from complete_maps().
rlink_status prepare_shape(rlink_context *context, const rlink_shape *shape, bool may_be_lazy,
                           rlink_region **region);

// Each returns a region in kept memory, not yet claimed. The caller opens the phase "prepare".

rlink_region *prepare_region(rlink_context *context, const ring_input *input);

// Leaves the vertices, `ring_sizes` and `vertex_edge` for the caller to fill in.
rlink_region *prepare_edges(rlink_context *context, const edge_input *input);

// As rlink_prepare_grid().
rlink_region *prepare_grid(rlink_context *context, const uint8_t *cells, size_t row_stride,
                           grid_frame frame);

// Fails unless prepare_grid() can take these arguments. It does not read the cells.
void require_grid(rlink_context *context, const uint8_t *cells, size_t row_stride,
                  grid_frame frame);

#endif
