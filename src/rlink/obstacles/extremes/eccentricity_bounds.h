// Bounds on the eccentricity of every slab from a few searches, each chosen by the bounds so far.
//
// Searches run in rounds. What a round searches from depends only on the rounds before it, and what
// it finds is merged in a fixed order, so nothing depends on the threads.
#ifndef RLINK_OBSTACLES_EXTREMES_ECCENTRICITY_BOUNDS_H
#define RLINK_OBSTACLES_EXTREMES_ECCENTRICITY_BOUNDS_H

#include "rlink/obstacles/extremes/part_graph.h"

enum { UNMEASURED = 0, MOST_WITNESSES = 64, WITNESSES_AT_ONCE = 4 };

typedef enum bounds_goal { FOR_DIAMETER, FOR_CENTER } bounds_goal;

typedef struct eccentricity_bounds {
    part_graph *graph;
    bounds_goal goal;
    uint32_t *eccentricity; // By node, or UNMEASURED.
    uint32_t *least;        // By node: its eccentricity is at least this.
    // By node, which of the first 64 crossings that were searched from are `least` away. Where two
    // slabs share one, it is a witness to the eccentricity of their crossing. For a center.
    uint64_t *witnesses;
    unsigned witness_count;
    // By node: a pair of points with an end on it is at most this far apart, or else no farther
    // than `widest`. For a diameter.
    uint32_t *most;
    // By node: it may hold an end of a wider pair, or its eccentricity may be `radius` or less.
    uint8_t *is_open;

    uint32_t widest; // The diameter is at least this, as `ends` show.
    site ends[2];
    uint32_t radius; // The least eccentricity of a slab so far, or 2 if that is more.
} eccentricity_bounds;

// Keeps the two ends of a search from a crossing if no pair so far is as wide.
static inline void note_pair(eccentricity_bounds *known, const search_result *seen) {
    if (seen->eccentricity > known->widest) {
        known->widest = seen->eccentricity;
        known->ends[0] = seen->source;
        known->ends[1] = seen->farthest;
    }
}

// Searches for as long as that closes nodes faster than measuring them would, but stops after the
// round that makes `most_searches`. The result is in scratch.
eccentricity_bounds *bound_eccentricities(rlink_context *context, part_graph *graph,
                                          bounds_goal goal, size_t most_searches);

// Makes a witness of the farthest crossing from each of WITNESSES_AT_ONCE others. For a center.
void add_witnesses(rlink_context *context, eccentricity_bounds *known, const site *crossings);

// Finds the eccentricity of each open node from `begin` to `end` - 1 that has none yet.
void measure_open_nodes(rlink_context *context, eccentricity_bounds *known, uint32_t begin,
                        uint32_t end);

// Searches from a crossing, and keeps it as an end if that widens the widest pair.
void try_as_end(rlink_context *context, eccentricity_bounds *known, site crossing);

// The greatest value of an open node of `axis`, or 0, and the first node that has it.
uint32_t greatest_open(rlink_context *context, const eccentricity_bounds *known,
                       const uint32_t *values, int axis, uint32_t *node);

// Narrows the graph's bounds on the diameter or the radius to what is known. Work O(n).
void publish_bounds(rlink_context *context, const eccentricity_bounds *known);

#endif
