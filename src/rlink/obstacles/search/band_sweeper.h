// What the levels of one search in bands share.
#ifndef RLINK_OBSTACLES_SEARCH_BAND_SWEEPER_H
#define RLINK_OBSTACLES_SEARCH_BAND_SWEEPER_H

#include "rlink/obstacles/search/bands.h"

enum { FIXED_BYTES = 1 << 18 }; // What a level needs, however few its beams.

typedef struct workspace {
    bit_tree lit, ahead;
} workspace;

struct band_sweeper {
    const banded_axis *axes;
    uint32_t most_positions, widest_band; // Of the two axes.
    size_t extra_steps, most_extra_steps;
    unsigned workers;
    workspace *spaces;   // By worker.
    uint32_t *finds;     // By tile, with room for the widest band.
    uint32_t *merged[2]; // By axis and position.
};

// A band that gets many beams is cut into tiles. These are the most cuts of one level.
static inline size_t most_cuts(block_plan bands) { return (bands.count + 1) / 2; }

#endif
