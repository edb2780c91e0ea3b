// The overlay of rectilinear boundaries, which every union, difference and clearance comes down to.
#ifndef RLINK_GEOM_BUILDING_OVERLAY_H
#define RLINK_GEOM_BUILDING_OVERLAY_H

#include "geom/prepare.h"

// Closed curves, which may cross and overlap. Horizontal edge i runs from vertical edge `before[i]`
// to vertical edge i. Each edge adds its weight to the winding number on its left.
// The arrays are in kept memory.
typedef struct boundary {
    uint32_t count;   // Of the edges of each axis.
    double *level[2]; // By axis and edge.
    uint32_t *before;
    int8_t *weight; // 1 or -1.
    // NULL, or by edge: curves of different groups do not see each other.
    uint32_t *group;
    // NULL, or by axis and edge. At equal levels, edges that open then lie a little below those
    // that close, as in rank space, so that a passage without width survives between them.
    bool *opens[2];
} boundary;

// curves.c
boundary new_boundary(rlink_context *context, size_t count);
void discard_boundary(rlink_context *context, boundary curves);

// Which winding numbers are inside.
typedef enum fill_rule { FILL_NONZERO, FILL_ONE } fill_rule;

enum {
    // An edge that starts here, going right or up, opens the region.
    CORNER_OPENS = 1,
    // The next corner is at the same point, where two pieces of the region touch.
    CORNER_PINCHED = 2,
    // It and its twin at a pinch exchange their horizontal edges.
    CORNER_EXCHANGED = 4,
};

// The corners of a region, by x and then y, so that corners 2i and 2i + 1 end vertical edge i.
// Pieces that touch at a pinch are kept apart. The arrays are in kept memory.
typedef struct corner_set {
    uint32_t count;    // Of the edges of each axis.
    uint8_t *kind;     // By corner.
    uint32_t *by_row;  // The corners by y and then x. Each pair ends a horizontal edge.
    double *x;         // By vertical edge.
    double *y;         // By pair of `by_row`.
    uint32_t *group;   // By vertical edge, if the boundary had groups.
    bool are_too_many; // For overlay_up_to(), and so left out.
} corner_set;

void discard_corners(rlink_context *context, corner_set corners);

// overlay.c: the closure of the area that `rule` fills. Discards `curves`.
// Work O((n + k) log n) for k corners, if the winding numbers all lie on one side of the rule's.
corner_set overlay(rlink_context *context, boundary curves, fill_rule rule);

// Likewise, but gives up soon after `most_corners`.
corner_set overlay_up_to(rlink_context *context, boundary curves, fill_rule rule,
                         size_t most_corners);

// rings.c: the boundary with these corners, with the region on its left. Discards them.
boundary boundary_of(rlink_context *context, corner_set corners);

// rings.c: the rings with these corners, in scratch and by their leftmost edges. Discards them.
edge_input rings_of(rlink_context *context, corner_set corners);

// polygons.c: each takes the result of rings_of(), and returns kept memory. A region needs a ring.
rlink_shape polygons_of(rlink_context *context, edge_input rings);
rlink_region *region_of(rlink_context *context, edge_input rings);

#endif
