// The boundary of a trapezoided polygon (Lingas, Maheshwari and Sack, section 2).
//
// The ends of the chords of both maps cut the boundary into pieces. Each piece is a wall of one
// slab, whose other wall is the opposite piece. The walls of one map nest like parentheses, so the
// boundary is an Euler tour of both trees of slabs. Two slabs cross just if their walls alternate.
#ifndef RLINK_LMS_BOUNDARY_H
#define RLINK_LMS_BOUNDARY_H

#include "rlink/lms/forest.h"

static inline uint32_t wall_of(uint32_t node, bool is_high) { return 2 * node + is_high; }
static inline uint32_t node_at(uint32_t wall) { return wall >> 1; }
static inline int axis_at(uint32_t wall) { return axis_of(node_at(wall)); }

// Whether the boundary runs along a wall from its slab's `begin` to its `end`.
static inline bool ascends(uint32_t wall) { return (wall & 1) == (axis_at(wall) == HORIZONTAL); }

// Turns counts into starts, with the total after the last, and returns the total.
static inline uint32_t starts_from_counts(rlink_context *context, uint32_t *counts, size_t count) {
    counts[count] = exclusive_sums(context, counts, count);
    return counts[count];
}

// Pieces are numbered counterclockwise.
typedef struct boundary {
    uint32_t piece_count, node_count;
    uint32_t *walls;  // By piece.
    uint32_t *edges;  // By piece: the edge that it lies on, named as in `vertex_edge`.
    uint32_t *pieces; // By wall, with room for one more.
} boundary;

// The boundary from `first_wall` on, in the caller's scratch.
boundary walk_boundary(rlink_context *context, const rlink_region *region, uint32_t first_wall);

// The earlier and the later piece of a slab.
static inline visit pieces_of(const boundary *around, uint32_t node) {
    uint32_t low = around->pieces[wall_of(node, false)], high = around->pieces[wall_of(node, true)];
    return (visit){lesser(low, high), greater(low, high)};
}

// Writes the level of each of `edges`. Equal ones must stand in a few runs.
void find_edge_levels(rlink_context *context, const rlink_region *region, const uint32_t *edges,
                      size_t count, double *levels);

// Where each piece starts, with the first point again at the end. In the caller's scratch.
rlink_point *points_of_boundary(rlink_context *context, const rlink_region *region,
                                const boundary *around);

// For each piece, the label of the slab that runs along it. In the caller's scratch.
uint32_t *labels_along(rlink_context *context, const rlink_region *region, const boundary *around,
                       uint32_t *const labels[2]);

// For each wall of a slab in the tree of `root`, a number that rises from parent to child. Other
// pieces get RLINK_NONE. In the caller's scratch.
uint32_t *depths_on_boundary(rlink_context *context, const rlink_region *region,
                             const boundary *around, uint32_t root);

// The slabs on the far side of one chord of a slab. Either may be RLINK_NONE.
typedef struct neighbors {
    uint32_t slabs[2];
} neighbors;

static inline neighbors neighbors_of(const slab_map *map, int axis, uint32_t index, bool at_end) {
    // The boundary leaves for one of them, and comes back from the other.
    slab_pieces own = map->pieces[index];
    bool leaves_high = at_end == (axis == HORIZONTAL);
    uint32_t out = leaves_high ? own.high : own.low, back = leaves_high ? own.low : own.high;
    uint32_t last = 2 * map->slab_count - 1;
    neighbors found = {
        {map->piece_slab[out == last ? 0 : out + 1], map->piece_slab[back == 0 ? last : back - 1]}};
    uint32_t chord = at_end ? map->slabs[index].end : map->slabs[index].begin;
    for (int i = 0; i < 2; i++) {
        const slab *other = &map->slabs[found.slabs[i]];
        if ((at_end ? other->begin : other->end) != chord)
            found.slabs[i] = RLINK_NONE;
    }
    if (found.slabs[0] == found.slabs[1])
        found.slabs[1] = RLINK_NONE;
    return found;
}

#endif
