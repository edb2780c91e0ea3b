// Whole answers for a simple polygon, beside the brute force.
#ifndef RLINK_TESTS_SIMPLE_EXTREMES_CHECKS_H
#define RLINK_TESTS_SIMPLE_EXTREMES_CHECKS_H

#include "support/brute/brute.h"
#include "support/setups.h"

// Where the brute force searches from. Vertices suffice, as the smaller cases confirm.
typedef enum searched_from { EVERY_NODE, VERTICES_ONLY } searched_from;

brute_extremes *extremes_from_vertices(const brute_lattice *lattice, const rlink_shape *shape);

// Checks the diameter, the center, the central diagonal, an eccentricity and both pairs of bounds.
void check_extremes(size_t setup_index, const rlink_shape *shape, searched_from sources);

// Overlapping rectangles along random diagonals, within `size` x `size` cells. Paths that start
// horizontally and vertically stay level with each other in them, which blobs and mazes rarely
// show.
rlink_shape *random_diagonals(uint64_t seed, size_t size);

// NULL if `given` is a whole chord with these covering radii, and otherwise what is wrong.
const char *chord_fault(const brute_lattice *lattice, rlink_segment given,
                        const uint32_t given_radii[2]);

#endif
