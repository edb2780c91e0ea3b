// From the legs that a search finds to the points of a route. All is fit for loop bodies.
#ifndef RLINK_STOPS_PATHS_H
#define RLINK_STOPS_PATHS_H

#include "rlink/obstacles/routes/ends.h"

// Adds a point to a path, leaving out a link without length and joining two that run the same way.
// Returns the new count.
static inline size_t extend_path(rlink_point *points, size_t count, rlink_point next) {
    if (count > 0 && same_point(points[count - 1], next))
        return count;
    count -= count > 1 && heading_of_link(points[count - 2], points[count - 1]) ==
                              heading_of_link(points[count - 1], next);
    points[count] = next;
    return count + 1;
}

// The turns of a path that may turn about, with those from and to the headings at its ends.
static inline uint32_t turns_along(const rlink_point *points, size_t count, const int headings[2]) {
    uint32_t turns = 0;
    int heading = headings[0];
    for (size_t i = 1; i < count; i++) {
        int next = heading_of_link(points[i - 1], points[i]);
        turns += turns_between(heading, next);
        heading = next;
    }
    return turns + turns_between(heading, headings[1]);
}

// A part of a best route whose two ends stay where they are.
typedef struct free_leg {
    const rlink_region *region;
    place start;
    int headings[2];     // Before it and after it.
    rlink_point *points; // With room for two more.
    size_t count;
    uint32_t *slabs; // Room for as many.
    size_t steps;
    const approach *stubs[2]; // NULL, or those of a box, which may run some way within the region.
} free_leg;

// centering.c: puts each link that can slide at no cost in the middle of its range. It may repeat
// the first and the last point, or move them along `stubs`. Work O(1) for each link, and for each
// slab that one can sweep.
void center_leg(free_leg *leg);

// centering.c: the level in the middle of the range in which a leg of one link, or of none, can
// slide across `axis` without leaving `low` to `high`.
double middle_of_room(free_leg *leg, int axis, double low, double high);

#endif
