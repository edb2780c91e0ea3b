// Lower bounds on what is left of a route, which steer its search.
//
// The length is at least the distance to the end's bounding box. The turns are bounded by the
// labels of a search among slabs from the end, or else in a large batch the cost is bounded by
// landmarks.
#ifndef RLINK_OBSTACLES_ROUTES_ESTIMATES_H
#define RLINK_OBSTACLES_ROUTES_ESTIMATES_H

#include "rlink/obstacles/routes/chords.h"
#include "rlink/obstacles/routes/ends.h"

#include <stdlib.h>

enum { ROUTE_LANDMARKS = 16 };

// The costs from the landmarks to one place, shifted right and capped so as to fit. Short numbers
// let the compiler use vectors.
typedef struct landmark_costs {
    int16_t from[ROUTE_LANDMARKS];
} landmark_costs;

typedef struct route_estimates {
    int64_t low[2], high[2]; // By axis: the levels of the end's bounding box, in units.
    route_cost too_much;     // The best route costs less.

    const uint32_t *links[2]; // By axis and slab, or NULL.
    uint32_t most_links;      // No label counts as more, since the search stopped before it.

    const landmark_costs *of_node; // Or NULL.
    landmark_costs of_end[2];      // By the axis of the last link.
    int shift, rounding;           // What the shift may have added to a difference.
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

static inline int widest_difference(const landmark_costs *a, const landmark_costs *b) {
    int16_t widest = 0;
#pragma GCC unroll 1 // Once unrolled, GCC no longer turns this loop into vector instructions.
    for (int i = 0; i < ROUTE_LANDMARKS; i++) {
        int16_t up = (int16_t)(a->from[i] - b->from[i]), down = (int16_t)(b->from[i] - a->from[i]);
        int16_t size = (int16_t)(up > down ? up : down);
        widest = (int16_t)(size > widest ? size : widest);
    }
    return widest;
}

static inline route_cost least_from_node(const route_estimates *known, const tariff *prices,
                                         const chord *own, uint32_t node) {
    int axis = axis_of_chord(node / 2);
    route_cost length =
        cost_of_length(prices, units_outside(known, axis, own->level) +
                                   units_outside(known, !axis, own->corner[node % 2]));
    if (known->links[0])
        return length + prices->per_turn * (least_links(known, axis, own->inner_slab) - 1);
    if (!known->of_node)
        return length;
    int across = widest_difference(&known->of_node[node], &known->of_end[HORIZONTAL]);
    int upright = widest_difference(&known->of_node[node], &known->of_end[VERTICAL]);
    int least = (across < upright ? across : upright) - known->rounding;
    route_cost cost = (route_cost)(least > 0 ? least : 0) << known->shift;
    return prices->turns_come_first ? cost + length : cost > length ? cost : length;
}

#endif
