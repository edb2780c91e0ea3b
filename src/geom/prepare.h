// From rings to a region.
#ifndef RLINK_GEOM_PREPARE_H
#define RLINK_GEOM_PREPARE_H

#include "geom/region.h"

// As plan_blocks(), but none is so long that a cancel would wait for it.
static inline block_plan plan_short_blocks(rlink_context *context, size_t items) {
    enum { LONGEST = 1 << 19 };
    block_plan plan = plan_blocks(context, items);
    return plan.size <= LONGEST ? plan : blocks_of(items, LONGEST);
}

// For a long search outside any parallel loop: now and then, fails if it has been cancelled.
static inline void notice_cancel(rlink_context *context, size_t step) {
    if (step % (1 << 16) == 0 && cancel_requested(context))
        fail(context, RLINK_CANCELLED, "the call was cancelled");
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
    bool may_be_lazy; // As for prepare_shape().
} ring_input;

static inline ring_input rings_of_shape(const rlink_shape *shape, bool may_be_lazy) {
    const rlink_point *first = shape->vertices;
    return (ring_input){
        first ? &first->x : NULL, first ? &first->y : NULL, 2,          shape->ring_sizes,
        shape->is_hole,           shape->ring_count,        may_be_lazy};
}

// Rings that the library made, as edges that are numbered as in a slab_map. They must be valid in
// rank space, where edges need no length and slabs no width. Rings may come in any order, and parts
// are numbered by their first ring.
typedef struct edge_input {
    size_t ring_count;
    uint32_t edge_count;             // Of each axis.
    const uint32_t *ring_first_edge; // With one more for the end.
    const bool *is_hole;
    double *level[2]; // By axis and edge, as is the next.
    bool *opens[2];
    const grid_frame *grid; // Set if the edges run along lines of its centers.
} edge_input;

// As rlink_prepare_shape(). With `may_be_lazy`, a large simple polygon is validated in full, but
// gets the slabs of its vertical map only from complete_maps().
rlink_status prepare_shape(rlink_context *context, const rlink_shape *shape, bool may_be_lazy,
                           rlink_region **region);

// Each returns a region in kept memory, not yet claimed. The caller opens the phase "prepare".

rlink_region *prepare_region(rlink_context *context, const ring_input *input);

// Leaves the vertices, `ring_sizes` and `vertex_edge` to list_polygons().
rlink_region *prepare_edges(rlink_context *context, const edge_input *input);

// As rlink_prepare_grid().
rlink_region *prepare_grid(rlink_context *context, const uint8_t *cells, size_t row_stride,
                           grid_frame frame);

// Fails unless prepare_grid() can take these arguments. It does not read the cells.
void require_grid(rlink_context *context, const uint8_t *cells, size_t row_stride,
                  grid_frame frame);

// For those who make rings

// The edges of a region, into arrays that `rings` has already.
void copy_edges(rlink_context *context, const rlink_region *region, edge_input rings);

// Rides on an edge's number through sort_levels().
#define FIRST_BIT (UINT32_C(1) << 31)

// Lists the edges in the order of their levels, which it gives as keys. At a tie, those that are
// flagged in `comes_first` do so. It may be NULL.
void sort_levels(rlink_context *context, const double *level, const bool *comes_first, size_t count,
                 uint64_t *keys, uint32_t *edges);

typedef struct cycle_layout {
    uint32_t *next, *rank, *leader; // By edge, as for rank_cycles().
    uint32_t *first_edge;           // By ring, with one more for the end. The caller provides it.
    size_t ring_count;
    uint32_t *leaders; // By ring, ascending.
    uint32_t *start;   // By edge, with one more: the edges in rings whose leaders are less.
    uint8_t *is_leader;
} cycle_layout;

// Fills in the rest from the first three arrays, in scratch. No cycle has just one edge.
void lay_out_cycles(rlink_context *context, cycle_layout *job, size_t count);

// The rings as a shape in kept memory, which also become the vertices of `region` unless that is
// NULL. `polygons` is NULL if their order is right. Otherwise it has a number for each ring's
// polygon, and is overwritten. Each shell must come somewhere before its holes.
rlink_shape list_polygons(rlink_context *context, edge_input rings, uint32_t *polygons,
                          rlink_region *region);

#endif
