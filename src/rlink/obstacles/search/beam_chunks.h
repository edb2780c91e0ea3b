// Distributes the beams of one level among the bands that they light, as a counting sort does.
//
// A chunk is a run of the beams, which one worker counts and then scatters by band. Beams that come
// into a band from below go as words of a bit set, so a long beam among many costs far less than a
// step for each band that it passes.
#ifndef RLINK_OBSTACLES_SEARCH_BEAM_CHUNKS_H
#define RLINK_OBSTACLES_SEARCH_BEAM_CHUNKS_H

#include "rlink/obstacles/search/bands.h"

enum { MOST_CHUNKS = 64 }; // Of each axis, so that a set of chunks is one word.

// The beams of one word of the bit set that come into one band from below.
typedef struct beam_word {
    uint64_t bits;
    uint32_t word;
} beam_word;

typedef struct chunk {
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
} chunk;

typedef struct chunked_level {
    chunk *chunks;
    size_t first[3]; // By axis, with one more for the end: its place in `chunks`.
    size_t words;    // In all chunks.
} chunked_level;

// Cuts the level into chunks, and counts what each has for each band. In scratch.
chunked_level count_chunks(rlink_context *context, unsigned workers, const banded_axis axes[2],
                           const band_level *level);

// Fills in `starting` and `entering`, in scratch.
void scatter_chunks(rlink_context *context, unsigned workers, const chunked_level *counted);

#endif
