// Dead ends, which a batch closes so that each search stays out of them.
//
// The chords of one axis form a graph, joined by the slabs between them. What can be peeled off it
// leaf by leaf is a forest, and a best route crosses such a chord only if it lies between its ends:
// a way in and out again is no better than one along the chord. Nearly all of a maze is such
// forest.
#ifndef RLINK_OBSTACLES_ROUTES_DEAD_ENDS_H
#define RLINK_OBSTACLES_ROUTES_DEAD_ENDS_H

#include "rlink/obstacles/routes/route_search.h"

typedef struct peeled_chord {
    uint32_t order; // In which it was peeled, or RLINK_NONE if it is left.
    uint32_t parent;
} peeled_chord;

typedef struct dead_ends {
    const peeled_chord *chords;
    bool has_cycles;
} dead_ends;

// In scratch. Work O(n).
dead_ends find_dead_ends(rlink_context *context, const route_plan *plan);

// Closes them all. Not for loop bodies.
void close_dead_ends(rlink_context *context, const dead_ends *forest, route_search *search);

// Opens the chords between two places of one part, or closes them again. Work O(their number).
void set_way_open(const dead_ends *forest, route_search *search, place from, place to,
                  bool is_open);

#endif
