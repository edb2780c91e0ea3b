// What the files of the search among slabs share.
#ifndef RLINK_OBSTACLES_SEARCH_SWEEP_H
#define RLINK_OBSTACLES_SEARCH_SWEEP_H

#include "rlink/obstacles/search/bands.h"
#include "rlink/obstacles/search/search.h"

typedef struct sweep {
    // The reached slabs, level by level, as beams for the other map's sweep.
    beam *beams;
    beam *spare;         // Room to sort a level of those.
    uint64_t *has_label; // A bit for each position.
    bit_tree ahead;      // The positions above the sweep line into which beams are going on.
    bit_tree lit;        // The beams that meet the sweep line.
} sweep;

static inline uint32_t slab_count_of(const slab_search *search, int axis) {
    return search->graph->region->maps[axis].slab_count;
}

// Appends the slab at `position` to the reached ones, unless it is among them.
static inline void mark_reached(search_side *side, const sweep *own, const swept_slab *swept,
                                uint32_t position) {
    if (has_bit(own->has_label, position))
        return;
    own->has_label[position / 64] |= UINT64_C(1) << position % 64;
    own->beams[side->reached_count] = (beam){swept[position].low, position};
    side->reached[side->reached_count++] = swept[position].slab;
}

// One level of the search, as the sweeps of both maps share it.
typedef struct level_step {
    slab_search *search;
    uint32_t begin[2], end[2]; // By axis: the latest level, in `reached`.
    uint32_t most_visits;      // After so many, a whole sweep gives up.
    bool gave_up[2];           // By axis.
} level_step;

level_step begin_level(slab_search *search);

// A loop body over the axes of a level_step, which sweeps each map whole.
size_t sweep_maps(void *env, block axes);

// The loop bodies of a band_level, whose `env` is the search.
size_t sweep_slabs_of_tile(void *env, tile *own);
size_t label_found_slabs(void *env, const find_run *run);

#endif
