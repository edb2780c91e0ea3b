// The chords of both axes, linked so that a ray can pass from each to the next in either direction.
#ifndef RLINK_OBSTACLES_ROUTES_CHORDS_H
#define RLINK_OBSTACLES_ROUTES_CHORDS_H

#include "rlink/obstacles/routes/costs.h"

// An edge and its chord, in one cache line. The comments describe a vertical one, which horizontal
// rays cross. Each pair is for the edge's low end and then its high one.
typedef struct chord {
    int64_t level, corner[2]; // In units: its x, and the y of its ends.
    uint32_t end[2];          // The ranks of the edges that it meets there.
    uint32_t side[2];         // Their chords.
    uint32_t inward;          // The next chord on its inner side.
    uint32_t outward[2];      // The next on its outer side, or RLINK_NONE where an end is convex.
    uint32_t rank, inner_slab;
    bool opens;
} chord;

// Chord 2 * edge + axis, so that edges which are close in the boundary are close in memory.
static inline uint32_t chord_at_rank(const rlink_region *region, int axis, uint32_t rank) {
    return 2 * region->maps[axis].edge[rank] + (uint32_t)axis;
}

static inline int axis_of_chord(uint32_t index) { return (int)(index & 1); }

static inline size_t chord_total(const rlink_region *region) {
    return 2 * (size_t)region->edge_count;
}

// The chord at which a ray leaves a slab of `axis` that it crosses.
static inline uint32_t exit_of_slab(const rlink_region *region, int axis, uint32_t slab_index,
                                    bool descends) {
    const slab *own = &region->maps[axis].slabs[slab_index];
    return chord_at_rank(region, axis, descends ? own->begin : own->end);
}

// Whether a ray comes to the chord from its outer side, and so passes a corner of its edge.
static inline bool is_entered(const chord *at, bool descends) { return at->opens != descends; }

// The chord after `at` for a ray in `gap`, or RLINK_NONE if it hits the edge.
static inline uint32_t chord_after(const chord *at, uint32_t gap, bool descends) {
    if (is_entered(at, descends))
        return at->inward;
    bool is_high = gap > at->end[1];
    return is_high || gap <= at->end[0] ? at->outward[is_high] : RLINK_NONE;
}

// Work O(1).
chord link_one_chord(const rlink_region *region, const ruler *scale, uint32_t index);

// Work O(n), span O(1).
void link_chords(rlink_context *context, const rlink_region *region, const ruler *scale,
                 chord *chords);

#endif
