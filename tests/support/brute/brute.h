// The brute force that every algorithm is tested against. It shares no code with the library.
//
// A region becomes a lattice: every coordinate in use, and at least one more in each gap between
// them. All points in one gap behave alike, so the nodes stand for every point of the region, and
// a link is a straight run of nodes. The lattice of a grid is its cells.
//
//     rlink_shape *shape = brute_random_simple(seed, 6, 6, BRUTE_UNTIDY);       // cases.h
//     brute_lattice *lattice = brute_lattice_of(shape);
//     brute_distances *from_a = brute_search(lattice, (rlink_segment){a, a});
//     for (size_t node = 0; node < lattice->node_count; node++)
//         if (lattice->inside[node])
//             compare(brute_point(lattice, node), from_a->links[node]);
//
// Every pointer that is returned here and in cases.h is one block, which free() takes back.
// Running out of memory or breaking a stated rule aborts the test.
#ifndef RLINK_TESTS_BRUTE_H
#define RLINK_TESTS_BRUTE_H

#include "support/brute/cases.h"

#include <rlink/extremes.h>

#define BRUTE_NO_NODE SIZE_MAX

// The lattice

// Node `row * columns + column` is at (`x[column]`, `y[row]`).
typedef struct brute_lattice {
    size_t columns, rows, node_count;
    double *x, *y;    // Ascending, but on a grid in the order of its cells.
    bool *is_between; // By column, then by row: the line passes through no vertex.
    bool *inside;     // By node.
    uint32_t *part;   // By node, numbered as the library does, or RLINK_NOT_INSIDE.
    uint32_t part_count, largest_part;
    double area; // Of all parts. On a grid, the number of free cells.
    bool is_grid;
    rlink_point origin, step; // Of a grid.
} brute_lattice;

// The lattice of valid rings, with one line in each gap, or of a grid. With k coordinates on each
// axis it has about 4k^2 nodes.
brute_lattice *brute_lattice_of(const rlink_shape *shape);

// As above, with `between` >= 1 lines in each gap, and with nodes at the `extra` points.
brute_lattice *brute_finer_lattice(const rlink_shape *shape, unsigned between,
                                   const rlink_point *extra, size_t extra_count);

rlink_point brute_point(const brute_lattice *lattice, size_t node);

// The node at `point`, or else one in the same gaps, or on a grid the cell that holds it.
// BRUTE_NO_NODE if the point is not in the region.
size_t brute_node(const brute_lattice *lattice, rlink_point point);

// A node that is inside, drawn evenly.
size_t brute_random_node(const brute_lattice *lattice, brute_random *random);

// Whether a point or an axis-parallel segment, with any coordinates, lies in the region.
bool brute_contains(const brute_lattice *lattice, rlink_segment segment);

// The longest segment in the region through `node` along `axis`: 0 horizontal, 1 vertical.
rlink_segment brute_chord(const brute_lattice *lattice, size_t node, int axis);

// Distances. By node they are RLINK_NO_PATH in other parts and RLINK_NOT_INSIDE outside.

typedef struct brute_distances {
    uint32_t *links; // 0 on the source.
    // By axis: the fewest links if the last runs along that axis. It may have no length, so on
    // the source both are 1.
    uint32_t *arriving[2];
    uint32_t eccentricity; // The most of `links` in the source's part.
} brute_distances;

// Link distances from a point or a segment in the region whose ends are nodes. Time O(nodes).
brute_distances *brute_search(const brute_lattice *lattice, rlink_segment source);

// The link distance between any two points, nodes or not. Time O(nodes).
uint32_t brute_links(const brute_lattice *lattice, rlink_point from, rlink_point to);

// The eccentricity of any point in the region. Time O(nodes).
uint32_t brute_eccentricity(const brute_lattice *lattice, rlink_point point);

// By node, the length of a shortest rectilinear path from a node, or infinity. The coordinates
// of cases.h are short binary fractions, so for them these sums are exact.
double *brute_lengths(const brute_lattice *lattice, rlink_point source);

typedef struct brute_extremes {
    uint32_t diameter, radius;
    // By node, and RLINK_NO_PATH off the part. The center is where it equals `radius`.
    uint32_t *eccentricity;
} brute_extremes;

// Of one part, or of RLINK_LARGEST_PART. Time O(nodes^2).
brute_extremes *brute_extremes_of(const brute_lattice *lattice, uint32_t part);

// Checks. Each returns NULL if all is well, and otherwise says what is wrong.

// `path` joins the two points inside the region, turns at every inner point, has the fewest links
// and states its own length. If the points are in different parts, it says that there is none.
const char *brute_path_fault(const brute_lattice *lattice, rlink_point from, rlink_point to,
                             const rlink_path *path);

// The value is right, and the two points are in the part, that far apart and joined by the path.
const char *brute_diameter_fault(const brute_lattice *lattice, const brute_extremes *expected,
                                 const rlink_diameter *diameter);

// The radius and its two witnesses are right, and the boxes cover the center and nothing else.
const char *brute_center_fault(const brute_lattice *lattice, const brute_extremes *expected,
                               const rlink_center *center);

#endif
