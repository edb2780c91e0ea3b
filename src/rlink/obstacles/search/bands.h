// Sweeps one level of a search on many threads.
//
// The positions that a sweep passes are cut into bands, and each band is swept apart. It gets
// the beams that begin in it, and those that come in from below. A band that gets many is cut into
// tiles from left to right, which may light the same positions, so their finds are merged. The
// level is then just what one whole sweep would find, in the same order.
#ifndef RLINK_OBSTACLES_SEARCH_BANDS_H
#define RLINK_OBSTACLES_SEARCH_BANDS_H

#include "prim/bit_tree.h"
#include "rlink/obstacles/search/beams.h"

enum {
    MOST_BANDS = 64,            // Of each axis, so that a set of bands is one word.
    MOST_TILES = 4 * MOST_BANDS // Of both axes.
};

// Cuts the positions of each axis into bands. Returns false, with one band for each axis, if the
// threads are too few, the job too small or the memory too short.
bool plan_bands(rlink_context *context, const uint32_t positions[2], block_plan bands[2]);

// Beams with `begin` <= x < `end` that go on far enough meet position `next` first.
typedef struct opening {
    uint32_t begin, end, next;
} opening;

// The openings through which beams from below enter a band, from left to right.
typedef struct opening_list {
    const opening *openings;
    size_t count;
} opening_list;

// What the sweeps of one axis pass through.
typedef struct banded_axis {
    block_plan bands;
    const rank_span *beam_spans; // By x: the positions from the beam's `first` to its last.
    opening_list entries[MOST_BANDS];
} banded_axis;

// A band and some of its beams, as its sweep gets them. A whole sweep is one tile.
typedef struct tile {
    int axis;
    uint32_t begin, end; // Positions.
    beam *beams, *spare; // Those that begin here, in any order, and room for as many.
    size_t beam_count;
    bit_tree lit;    // The beams that meet the sweep line: at first, those that come from below.
    bit_tree ahead;  // The positions into which they go on, less `begin`. The sweep empties it.
    uint32_t *finds; // The sweep appends the positions that it is the first to reach, from below,
    uint32_t find_count, visits; // and counts all that it visits.
} tile;

// Queues a visit to `position`, unless that is the job of a later band.
static inline void queue_visit(const tile *own, uint32_t position) {
    if (position < own->end)
        insert_member(&own->ahead, position - own->begin);
}

// The first queued position from `position` on, or one that is at least `end`.
static inline uint32_t next_visit(const tile *own, uint32_t position) {
    return own->begin + member_from(&own->ahead, position - own->begin);
}

// Sends the sweep on if a beam passes through an opening, and drops beams that fall short.
static inline size_t shine_through(const tile *own, const rank_span *beam_spans, opening gap) {
    size_t steps = 1;
    for (uint32_t x = gap.begin; (x = member_from(&own->lit, x)) < gap.end; steps++) {
        if (gap.next < beam_spans[x].end) {
            queue_visit(own, gap.next);
            break;
        }
        erase_member(&own->lit, x);
    }
    return steps;
}

// As new_bit_tree(), in bit_tree_words(words_for(end + 1)) given words. Fit for a loop body.
bit_tree empty_bit_tree(uint64_t *words, uint32_t end);

// Removes all members but `end`, a word at a time, and returns the steps taken.
size_t empty_out(const bit_tree *set, uint32_t end);

typedef struct band_sweeper band_sweeper;

// In scratch. `axes` must outlive it.
band_sweeper *new_band_sweeper(rlink_context *context, const banded_axis axes[2]);

// A run of the level's finds, from below. No two share a word in a bit set of positions.
typedef struct find_run {
    int axis;
    uint32_t index; // Below MOST_TILES, and ascending through the level.
    const uint32_t *finds;
    uint32_t count, before; // The latter are in the earlier runs of its axis.
} find_run;

typedef struct band_level {
    const beam *beams[2]; // By the axis that they cross. It is quickest if they ascend in x.
    uint32_t beam_count[2];
    // Loop bodies, which return their steps. All tiles are swept before any run is labeled.
    size_t (*sweep)(void *env, tile *own);
    size_t (*label)(void *env, const find_run *run);
    void *env;
    uint32_t found[2]; // The result: the finds of each axis,
    size_t run_count;  // and the runs that hold them.
} band_level;

// A sweeper may spend O(n) steps in all on what one whole sweep would not do. If this level would
// exceed that, or the memory, it returns false and has swept nothing.
bool sweep_in_bands(rlink_context *context, band_sweeper *sweeper, band_level *level);

#endif
