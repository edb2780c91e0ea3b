// What is left of a polygon without its redundant polygons (Lemmas 3.1 to 3.4).
#ifndef RLINK_LMS_WAY_H
#define RLINK_LMS_WAY_H

#include "rlink/lms/lms.h"

// The way from a piece to another. The first is piece 0, so bd(s, t) is the pieces up to `last`.
typedef struct way {
    slab_map maps[2];
    boundary around;
    uint32_t ends[2]; // The nodes of those two pieces.
    uint32_t last;
} way;

// In the caller's scratch.
static inline way way_between(rlink_context *context, const rlink_region *region,
                              uint32_t first_wall, uint32_t last_wall) {
    boundary around = walk_boundary(context, region, first_wall);
    return (way){{region->maps[0], region->maps[1]},
                 around,
                 {node_at(first_wall), node_at(last_wall)},
                 around.pieces[last_wall]};
}

// A slab with both walls on bd(s, t), or both on bd(t, s), cuts off neither end.
static inline bool is_redundant(const way *along, uint32_t node) {
    visit own = pieces_of(&along->around, node);
    return node != along->ends[0] && node != along->ends[1] &&
           (own.open < along->last) == (own.close < along->last);
}

// An eave is an edge with two reflex ends that the way goes round. Gives the rank of the eave that
// has this slab on its inner side, or RLINK_NONE.
static inline uint32_t eave_beside(const way *along, uint32_t node) {
    int axis = axis_of(node);
    const slab_map *map = &along->maps[axis];
    for (int at_end = 0; at_end < 2 && is_redundant(along, node); at_end++) {
        neighbors outer = neighbors_of(map, axis, index_of(node), at_end);
        if (outer.slabs[0] != RLINK_NONE && outer.slabs[1] != RLINK_NONE &&
            !is_redundant(along, node_of(axis, outer.slabs[0])) &&
            !is_redundant(along, node_of(axis, outer.slabs[1])))
            return at_end ? map->slabs[index_of(node)].end : map->slabs[index_of(node)].begin;
    }
    return RLINK_NONE;
}

#endif
