// The brute force for routes: Dijkstra's algorithm over lattice point and heading. It shares no
// code with the library, and its sums are exact for the short binary fractions of cases.h.
#ifndef RLINK_TESTS_OBSTACLES_ROUTES_BRUTE_ROUTE_H
#define RLINK_TESTS_OBSTACLES_ROUTES_BRUTE_ROUTE_H

#include "support/brute/brute.h"

#include <rlink/route.h>

enum { MOST_BOXES = 3 };

typedef struct trip {
    rlink_box boxes[2][MOST_BOXES]; // The starts and the ends, with sorted corners.
    size_t counts[2];
    double turn_cost; // Negative if turns come first.
    rlink_heading headings[2];
} trip;

typedef struct brute_score {
    uint32_t turns; // Or RLINK_NO_PATH.
    double length;
} brute_score;

// Whether a box stands for the node.
bool brute_box_has(const brute_lattice *lattice, rlink_box box, size_t node);

// The boxes' sides must be lines of the lattice, unless it is a grid's.
brute_score brute_route(const brute_lattice *lattice, const trip *asked);

// NULL if the route is valid, joins the ends that it names, and has the score that it states and
// that is expected. Otherwise what is wrong.
const char *brute_route_fault(const brute_lattice *lattice, const trip *asked, brute_score expected,
                              const rlink_route *route);

// For failure messages. It lasts until the next call.
const char *trip_text(const trip *asked);

#endif
