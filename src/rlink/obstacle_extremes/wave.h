// Up to 64 searches at once in the listed graph, one in each bit of a word. A level of all of them
// is one Boolean product of the matrix of crossings with 64 columns.
#ifndef RLINK_OBSTACLE_EXTREMES_WAVE_H
#define RLINK_OBSTACLE_EXTREMES_WAVE_H

#include "rlink/obstacle_extremes/reaches.h"

enum { WAVE_WIDTH = 64 };

// The space of one worker. Its nodes are those of `lists`.
typedef struct wave {
    const rlink_context *context; // Polled for cancellation.
    const part_graph *graph;
    const crossing_lists *lists;
    // By node, the searches that have reached it at all, in the newest level, in the next, and in
    // their last.
    uint64_t *seen, *newest, *next, *last;
    uint32_t *newest_nodes, *next_nodes;
} wave;

size_t wave_bytes(const crossing_lists *lists);

// In scratch.
wave new_wave(rlink_context *context, const part_graph *graph, const crossing_lists *lists);

// As find_reaches(), for at most WAVE_WIDTH sites, and fit for a loop body. A node passes its word
// on once for each level at which some search arrives, so sites that lie close share most work.
size_t run_wave(wave on, const site *sites, size_t count, uint32_t *reaches, far_rows rows);

#endif
