// Lower bounds on what is left of a route, which steer its search.
//
// The length is at least the distance to the end's bounding box. The turns are bounded by the
// labels of a search among slabs from the end, or without one by where the end lies.
#ifndef RLINK_OBSTACLES_ROUTES_ESTIMATES_H
#define RLINK_OBSTACLES_ROUTES_ESTIMATES_H

#include "rlink/obstacles/routes/chords.h"
#include "rlink/obstacles/routes/ends.h"

#include <stdlib.h>

typedef struct route_estimates {
    int64_t low[2], high[2]; // By axis: the levels of the end's bounding box, in units.
    route_cost too_much;     // The best route costs less.

    const uint32_t *links[2]; // By axis and slab, or NULL.
    uint32_t most_links;      // No label counts as more, since the search stopped before it.
} route_estimates;

static inline route_estimates no_estimates(void) {
    const int64_t far = INT64_C(1) << 61;
    return (route_estimates){{-far, -far}, {far, far}, .too_much = ENDLESS_COST};
}

static inline route_estimates estimates_toward(const tariff *prices, const route_end *end) {
    route_estimates made = no_estimates();
    for (int axis = 0; axis < 2; axis++) {
        made.low[axis] = units_of(&prices->scale, axis, level_of(end->bounds.low, axis));
        made.high[axis] = units_of(&prices->scale, axis, level_of(end->bounds.high, axis));
    }
    return made;
}

static inline uint32_t least_links(const route_estimates *known, int axis, uint32_t slab_index) {
    return lesser(known->links[axis][slab_index], known->most_links);
}

// False in a part that the end is not in.
static inline bool may_depart(const route_estimates *known, place at) {
    return !known->links[0] || least_links(known, 0, at.slab[0]) != RLINK_NO_PATH;
}

static inline int64_t units_outside(const route_estimates *known, int axis, int64_t level) {
    int64_t below = known->low[axis] - level, above = level - known->high[axis];
    int64_t outside = below > above ? below : above;
    return outside > 0 ? outside : 0;
}

// Whether a ray that has come to `along` has the end behind it, and so two more turns to make.
static inline bool has_passed(const route_estimates *known, int heading, int64_t along) {
    int across = !axis_of_heading(heading);
    return is_descending(heading) ? along < known->low[across] : along > known->high[across];
}

static inline route_cost least_from_node(const route_estimates *known, const tariff *prices,
                                         const chord *own, uint32_t node) {
    int axis = axis_of_chord(node / 2);
    route_cost length =
        cost_of_length(prices, units_outside(known, axis, own->level) +
                                   units_outside(known, !axis, own->corner[node % 2]));
    if (!known->links[0])
        return length + prices->per_turn *
                            (has_passed(known, heading_along(axis, node % 2), own->corner[node % 2])
                                 ? 2
                                 : units_outside(known, axis, own->level) > 0);
    return length + prices->per_turn * (least_links(known, axis, own->inner_slab) - 1);
}

#endif
