// The way from one slab to another of the same map, and what lies off it (Lemmas 3.1 to 3.4).
#ifndef RLINK_LMS_WAY_H
#define RLINK_LMS_WAY_H

#include "rlink/lms/lms.h"

typedef struct way {
    slab_map map;
    int axis;
    uint32_t ends[2];   // The slabs of s and t.
    uint32_t pieces[2]; // One of each.
} way;

static inline way way_between(const rlink_region *region, int axis, place from, place to) {
    const slab_map *map = &region->maps[axis];
    uint32_t first = from.slab[axis], last = to.slab[axis];
    return (way){*map, axis, {first, last}, {map->pieces[first].low, map->pieces[last].low}};
}

// A slab with both walls on bd(s, t), or both on bd(t, s), cuts off neither end.
static inline bool is_redundant(const way *along, uint32_t index) {
    slab_pieces own = along->map.pieces[index];
    return (follows_high(own, along->pieces[0]) == follows_high(own, along->pieces[1])) &
           (index != along->ends[0]) & (index != along->ends[1]);
}

// The walls of a slab that is not redundant.
typedef struct way_walls {
    uint32_t outward, homeward; // The pieces on bd(s, t) and on bd(t, s).
} way_walls;

static inline way_walls walls_on_way(const way *along, uint32_t index) {
    slab_pieces own = along->map.pieces[index];
    bool is_high = index == along->ends[1] ? !follows_high(own, along->pieces[0])
                                           : follows_high(own, along->pieces[1]);
    return is_high ? (way_walls){own.high, own.low} : (way_walls){own.low, own.high};
}

// Whether the way leaves such a slab at its `end`.
static inline bool leaves_at_end(const way *along, uint32_t index) {
    bool is_high = walls_on_way(along, index).outward == along->map.pieces[index].high;
    return is_high == (along->axis == HORIZONTAL);
}

// The rank of the chord at which it does.
static inline uint32_t exit_rank(const way *along, uint32_t index) {
    const slab *own = &along->map.slabs[index];
    return leaves_at_end(along, index) ? own->end : own->begin;
}

#endif
