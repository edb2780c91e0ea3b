// The graph that route_search.h searches, for jobs that list its arcs or keep its labels.
//
// A route of three or more links is a first link to a node, arcs from node to node, and a last link
// from the ray of the last node. A route of fewer links is direct: it passes no node.
#ifndef RLINK_TRIPS_CORNER_GRAPH_H
#define RLINK_TRIPS_CORNER_GRAPH_H

#include "rlink/obstacles/routes/route_search.h"

// As nearer_horizon(), for a length that is known only from its units.
double horizon_for_units(const tariff *prices, const rlink_route_options *options, rlink_box from,
                         rlink_box to, uint32_t turns, double length);

// False if the units are fine enough for every route from `from`.
static inline bool may_need_horizon(const tariff *prices, const rlink_route_options *options,
                                    rlink_box from) {
    return horizon_for_units(prices, options, from, from, 0, 0) > 0;
}

// Receives a node, with the cost of the links between it and the origin of the walk. For a first or
// a last link, `heading` is that link's.
typedef void node_visitor(void *env, uint32_t node, route_cost cost, int heading);

// No ray starts at a convex corner.
static inline bool is_reflex_node(const chord *chords, uint32_t node) {
    return chords[node / 2].outward[node % 2] != RLINK_NONE;
}

static inline double level_of_node(const route_plan *plan, uint32_t node) {
    return plan->region->maps[axis_of_chord(node / 2)].coordinate[plan->chords[node / 2].rank];
}

// Whether the chord's level, which is `units`, is before `level`. Units that tie do not tell.
static inline bool is_chord_before(const route_plan *plan, uint32_t index, double level,
                                   int64_t units, bool descends) {
    const chord *own = &plan->chords[index];
    if (own->level != units)
        return (own->level < units) != descends;
    double exact = plan->region->maps[axis_of_chord(index)].coordinate[own->rank];
    return descends ? exact > level : exact < level;
}

// Visits the nodes that a ray can turn toward, from chord `at` on. Returns the steps taken.
static inline size_t visit_turns(const route_plan *plan, ray own, uint32_t at, node_visitor *take,
                                 void *env) {
    bool descends = is_descending(own.heading);
    size_t steps = 1;
    for (; at != RLINK_NONE; at = chord_after(&plan->chords[at], own.gap, descends), steps++) {
        const chord *onto = &plan->chords[at];
        if (!is_entered(onto, descends))
            continue;
        bool is_high = own.gap > onto->end[1];
        int64_t length = llabs(onto->level - own.along) + llabs(onto->corner[is_high] - own.level);
        take(env, 2 * at + is_high,
             own.cost + plan->prices.per_turn + cost_of_length(&plan->prices, length), own.heading);
    }
    return steps;
}

static inline size_t visit_arcs(const route_plan *plan, uint32_t node, node_visitor *take,
                                void *env) {
    const chord *own = &plan->chords[node / 2];
    ray onward = {0,          own->corner[node % 2],
                  own->level, own->rank + own->opens,
                  node,       heading_along(axis_of_chord(node / 2), node % 2)};
    return visit_turns(plan, onward, own->side[node % 2], take, env);
}

// Links without length are left out here and in visit_last_links(), so that the cost of a route
// tells its links.
static inline size_t visit_first_links(const route_plan *plan, place from, int heading,
                                       node_visitor *take, void *env) {
    const tariff *prices = &plan->prices;
    int axis = axis_of_heading(heading);
    bool descends = is_descending(heading);
    double along = level_of(from.point, !axis);
    ray first = {prices->per_turn * turns_between(prices->start_heading, heading),
                 units_of(&prices->scale, !axis, along),
                 units_of(&prices->scale, axis, level_of(from.point, axis)), from.gap[axis],
                 .heading = heading};
    uint32_t at = exit_of_slab(plan->region, !axis, from.slab[!axis], descends);
    size_t steps = 0;
    for (; at != RLINK_NONE && !is_chord_before(plan, at, along, first.along, !descends); steps++)
        at = chord_after(&plan->chords[at], first.gap, descends);
    return steps + visit_turns(plan, first, at, take, env);
}

// A patch with its sides in units, by axis.
typedef struct measured_patch {
    patch part;
    int64_t low[2], high[2];
} measured_patch;

measured_patch measure_patch(const ruler *scale, patch part);

// The two patches of a point, by axis.
void measure_place(const ruler *scale, place at, measured_patch patches[2]);

// The chords that cross a slab go from that of its low wall to that of its high wall:
//
//     for (uint32_t at = first_crossing(...); at != RLINK_NONE; at = next_crossing(...))
static inline uint32_t first_crossing(const rlink_region *region, int axis, slab own) {
    return chord_at_rank(region, !axis, own.low);
}

static inline uint32_t next_crossing(const chord *at, slab own) {
    return chord_after(at, own.begin + 1, false);
}

// Whether the ray from the low or the high corner of a chord crosses a slab that the chord does.
static inline bool ray_crosses(const chord *at, bool is_high, slab own) {
    return at->outward[is_high] != RLINK_NONE &&
           (is_high ? own.begin < at->end[1] : own.begin >= at->end[0]);
}

// Visits the nodes whose rays cross the slab of `goal`, from which a last link leads to it.
static inline size_t visit_last_links(const route_plan *plan, const measured_patch *goal,
                                      node_visitor *take, void *env) {
    const tariff *prices = &plan->prices;
    int axis = goal->part.axis;
    slab own = plan->region->maps[axis].slabs[goal->part.slab];
    double low = level_of(goal->part.box.low, !axis), high = level_of(goal->part.box.high, !axis);
    route_cost turns[2];
    for (int descends = 0; descends < 2; descends++)
        turns[descends] = prices->per_turn *
                          (1 + turns_between(heading_along(axis, descends), prices->end_heading));
    size_t steps = 1;
    for (uint32_t at = first_crossing(plan->region, axis, own); at != RLINK_NONE;
         at = next_crossing(&plan->chords[at], own), steps++) {
        const chord *from = &plan->chords[at];
        bool descends = !is_chord_before(plan, at, low, goal->low[!axis], false);
        if (descends && !is_chord_before(plan, at, high, goal->high[!axis], true))
            continue;
        int64_t last = descends ? from->level - goal->high[!axis] : goal->low[!axis] - from->level;
        int64_t before[2] = {goal->low[axis] - from->corner[0], from->corner[1] - goal->high[axis]};
        for (uint32_t is_high = 0; is_high < 2; is_high++)
            if (ray_crosses(from, is_high, own))
                take(env, 2 * at + is_high,
                     turns[descends] + cost_of_length(prices, before[is_high] + last),
                     heading_along(axis, descends));
    }
    return steps;
}

// The best route so far, by how it ends.
typedef struct found_route {
    route_cost cost;   // ENDLESS_COST if there is none.
    uint32_t node;     // Its last, or RLINK_NONE if it is direct.
    uint32_t links;    // Only if it is direct.
    const patch *from; // Likewise.
    const patch *to;
} found_route;

#define NO_ROUTE_YET ((found_route){.cost = ENDLESS_COST, .node = RLINK_NONE})

static inline bool patches_cross(const rlink_region *region, const patch *a, const patch *b) {
    return a->axis != b->axis &&
           slabs_cross(region->maps[a->axis].slabs[a->slab], region->maps[b->axis].slabs[b->slab]);
}

// Offers `best` the direct route between two patches whose slabs cross.
void offer_direct_route(const tariff *prices, const measured_patch *from, const measured_patch *to,
                        found_route *best);

// What a route of three or more links costs at least, if its ends are `distance` apart. In the
// open, and in a lattice, most best routes cost no more, and a search that finds one can stop.
static inline route_cost least_indirect_cost(const tariff *prices, int64_t distance) {
    return cost_of_length(prices, distance) + 2 * prices->per_turn;
}

// Each writes the points of a route and returns how many they are: at most 3 more than its nodes.
size_t direct_points(const found_route *found, rlink_point *points);
// The nodes are given by their levels, of which the first is of `axis`, and the others alternate.
size_t points_through(rlink_point first, int axis, const double *levels, size_t count,
                      const patch *goal, rlink_point *points);

// The labels of a whole search from one start, which give the best route to any place.
typedef struct route_tree {
    route_plan plan;
    const node_label *labels;
    const uint64_t *is_reached;
    const departure *departures;
} route_tree;

// It borrows the arrays of the search and of its start.
static inline route_tree tree_of(const route_search *search) {
    return (route_tree){search->plan, search->queue.labels, search->is_reached,
                        search->start->departures};
}

// Offers `best` the routes to `goal` that are not direct. Returns the steps taken.
size_t offer_routes_in_tree(const route_tree *tree, const measured_patch *goal, found_route *best);

size_t nodes_on_route(const route_tree *tree, const found_route *found);

// As direct_points(), for any route. `levels` is a workspace, with one for each node.
size_t points_in_tree(const route_tree *tree, const found_route *found, double *levels,
                      rlink_point *points);

#endif
