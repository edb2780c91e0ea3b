// What the two ways of finding chords share. Both find the nearest walls on either side of each
// edge's low corner, other than the edge's own.
#ifndef RLINK_GEOM_PREPARE_CHORDS_H
#define RLINK_GEOM_PREPARE_CHORDS_H

#include "geom/prepare/steps.h"

// Each is one more than the wall's rank. Where there is no wall, `left` is 0, and `right` is one
// more than the number of walls.
typedef struct neighbors {
    uint32_t left, right;
} neighbors;

typedef struct chord_search {
    edge_list edges;
    slab_map map, walls; // Only their ranks are known yet.
    uint32_t count;
    bool checks_nesting;
    chords found;
    offender *crossing, *misplaced;
} chord_search;

// Whether the wall at one end of an edge runs up from it.
static inline bool starts_wall(edge_ends ends, int side, bool opens) {
    return is_reflex(ends, side) != opens;
}

// Notes any fault at the edge of this rank, whose `ends` name walls by rank.
static inline void check_edge(const chord_search *job, uint32_t rank, edge_ends ends,
                              uint32_t right) {
    if (right <= wall_at(ends, HIGH))
        note_offender(job->crossing, rank);
    // Walls open and close by turns. Only an edge that starts two of them can spoil that.
    bool opens = job->map.opens[rank];
    if (job->checks_nesting && starts_wall(ends, LOW, opens) && starts_wall(ends, HIGH, opens) &&
        (right > job->count || job->walls.opens[right - 1]) != opens)
        note_offender(job->misplaced, rank);
}

static inline bool is_valid_so_far(const chord_search *job) {
    return *job->crossing == NO_OFFENDER && *job->misplaced == NO_OFFENDER;
}

// sweep.c, for a few hundred threads at most.
void sweep_chords(rlink_context *context, const chord_search *search);

// distribute.c, for `pram`.
void distribute_chords(rlink_context *context, const chord_search *search);

// chords.c: gives ordinals to the hits from `corners`, which are listed from below and know their
// walls. They come after those that the walls have counted already. The list is overwritten.
void number_hits(rlink_context *context, chords found, uint32_t *corners, size_t count);

#endif
