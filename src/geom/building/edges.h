// Where the edges of a prepared region end, and which slabs follow each other along them.
#ifndef RLINK_GEOM_BUILDING_EDGES_H
#define RLINK_GEOM_BUILDING_EDGES_H

#include "geom/region.h"
#include "prim/minmax.h"

typedef struct edge_extent {
    uint32_t low, high; // The ranks of the two edges that it meets.
    uint32_t part;
} edge_extent;

// Where rings touch at a corner, an edge does not meet its neighbors in the ring. The slabs along
// it know which it does meet.
static inline edge_extent extent_of_edge(const rlink_region *region, int axis, uint32_t edge) {
    const slab_map *across = &region->maps[!axis];
    uint32_t index = across->piece_slab[across->first_piece[edge]];
    slab first = across->slabs[index];
    slab last = across->slabs[across->piece_slab[across->first_piece[edge + 1] - 1]];
    return (edge_extent){lesser(first.begin, last.begin), greater(first.end, last.end),
                         part_of(across, index)};
}

// The edge of this rank as a flat box.
static inline rlink_box box_of_edge(const rlink_region *region, int axis, uint32_t rank,
                                    uint32_t *part) {
    edge_extent extent = extent_of_edge(region, axis, region->maps[axis].edge[rank]);
    const double *along = region->maps[!axis].coordinate;
    double level = region->maps[axis].coordinate[rank];
    *part = extent.part;
    return (rlink_box){point_on(axis, level, along[extent.low]),
                       point_on(axis, level, along[extent.high])};
}

// The slab that goes on along the low or high wall of another, below or above it, or RLINK_NONE if
// that wall ends there. Their pieces of the wall have consecutive numbers.
static inline uint32_t slab_along_wall(const slab_map *map, uint32_t index, bool is_high,
                                       bool descends) {
    slab own = map->slabs[index];
    uint32_t piece = is_high ? map->pieces[index].high : map->pieces[index].low;
    for (uint32_t other = piece - 1; other != piece + 3; other += 2) {
        if (other >= 2 * map->slab_count)
            continue;
        slab next = map->slabs[map->piece_slab[other]];
        if ((is_high ? next.high == own.high : next.low == own.low) &&
            (descends ? next.end == own.begin : next.begin == own.end))
            return map->piece_slab[other];
    }
    return RLINK_NONE;
}

#endif
