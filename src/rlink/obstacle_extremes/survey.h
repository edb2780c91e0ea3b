// Bounds on the reach of every slab from a few searches, each chosen by the bounds so far.
//
// Searches run in rounds. What a round searches from depends only on the rounds before it, and what
// it finds is merged in a fixed order, so nothing depends on the threads.
#ifndef RLINK_OBSTACLE_EXTREMES_SURVEY_H
#define RLINK_OBSTACLE_EXTREMES_SURVEY_H

#include "rlink/obstacle_extremes/part.h"

enum { UNMEASURED = 0, MOST_WITNESSES = 64, WITNESSES_AT_ONCE = 4 };

typedef enum survey_goal { FOR_DIAMETER, FOR_CENTER } survey_goal;

typedef struct survey {
    part_graph *graph;
    survey_goal goal;
    uint32_t *reach; // By node, or UNMEASURED.
    uint32_t *least; // By node: its reach is at least this.
    // By node, which of the first 64 crossings that were searched from are `least` away. Where two
    // slabs share one, it is a witness to the eccentricity of their crossing. For a center.
    uint64_t *witnesses;
    unsigned witness_count;
    // By node: a pair of points with an end on it is at most this far apart, or else no farther
    // than `widest`. For a diameter.
    uint32_t *most;
    // By node: it may hold an end of a wider pair, or its reach may be `radius` or less.
    uint8_t *is_open;

    uint32_t widest; // The diameter is at least this, as `ends` show.
    site ends[2];
    uint32_t radius; // The least reach of a slab so far, or 2 if that is more.
} survey;

// Keeps the two ends of a view from a crossing if no pair so far is as wide.
static inline void note_pair(survey *known, const view *seen) {
    if (seen->reach > known->widest) {
        known->widest = seen->reach;
        known->ends[0] = seen->source;
        known->ends[1] = seen->farthest;
    }
}

// Searches for as long as that closes nodes faster than measuring them would, but stops after the
// round that makes `most_searches`. The result is in scratch.
survey *take_survey(rlink_context *context, part_graph *graph, survey_goal goal,
                    size_t most_searches);

// Makes a witness of the farthest crossing from each of WITNESSES_AT_ONCE others. For a center.
void add_witnesses(rlink_context *context, survey *known, const site *crossings);

// Finds the reach of each open node from `begin` to `end` - 1 that has none yet.
void measure_open_nodes(rlink_context *context, survey *known, uint32_t begin, uint32_t end);

// Searches from a crossing, and keeps it as an end if that widens the widest pair.
void try_as_end(rlink_context *context, survey *known, site crossing);

#endif
