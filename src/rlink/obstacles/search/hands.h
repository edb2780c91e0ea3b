// Deals the beams of one level out to the bands that they light.
//
// A hand is a run of the beams, which one worker sorts out by band. Beams that come into a band
// from below are dealt as words of a bit set, so a long beam among many costs far less than a step
// for each band that it passes.
#ifndef RLINK_OBSTACLES_SEARCH_HANDS_H
#define RLINK_OBSTACLES_SEARCH_HANDS_H

#include "rlink/obstacles/search/bands.h"

enum { MOST_HANDS = 64 }; // Of each axis, so that a set of hands is one word.

// The beams of one word of the bit set that come into one band from below.
typedef struct beam_word {
    uint64_t bits;
    uint32_t word;
} beam_word;

typedef struct hand {
    const banded_axis *axis;
    const beam *beams;
    size_t count;
    beam *starting;
    beam_word *entering;
    // By band, with one more for the end: its place in `starting` and in `entering`.
    uint32_t first_starting[MOST_BANDS + 1], first_entering[MOST_BANDS + 1];
    uint32_t load[MOST_BANDS]; // By band: the beams that begin or end there, and the words.
    size_t total_load;
    uint64_t lit_bands;
} hand;

typedef struct deal {
    hand *hands;
    size_t first[3]; // By axis, with one more for the end: its place in `hands`.
    size_t words;    // In all hands.
} deal;

// Cuts the level into hands, and counts what each has for each band. In scratch.
deal count_hands(rlink_context *context, unsigned workers, const banded_axis axes[2],
                 const band_level *level);

// Fills in `starting` and `entering`, in scratch.
void deal_hands(rlink_context *context, unsigned workers, const deal *counted);

#endif
