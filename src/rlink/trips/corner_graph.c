#include "rlink/trips/corner_graph.h"

double horizon_for_units(const tariff *prices, const rlink_route_options *options, rlink_box from,
                         rlink_box to, uint32_t turns, double length) {
    double rounding = 0x1p-48 * prices->scale.largest * (turns + 1.0);
    return nearer_horizon(prices, options, from, to, turns, length + rounding);
}

measured_patch measure_patch(const ruler *scale, patch part) {
    measured_patch made = {.part = part};
    for (int axis = 0; axis < 2; axis++) {
        double low = level_of(part.box.low, axis), high = level_of(part.box.high, axis);
        made.low[axis] = units_of(scale, axis, low);
        made.high[axis] = high == low ? made.low[axis] : units_of(scale, axis, high);
    }
    return made;
}

void measure_place(const ruler *scale, place at, measured_patch patches[2]) {
    patches[0] = patches[1] =
        measure_patch(scale, (patch){{at.point, at.point}, .slab = at.slab[0]});
    patches[1].part.slab = at.slab[1];
    patches[1].part.axis = 1;
}

void offer_direct_route(const tariff *prices, const measured_patch *from, const measured_patch *to,
                        found_route *best) {
    int heading = prices->start_heading;
    uint32_t turns = 0, links = 0;
    int64_t length = 0;
    for (int link = 0, axis = from->part.axis; link < 2; link++, axis = !axis) {
        rlink_box a = from->part.box, b = to->part.box;
        bool descends = level_of(b.high, !axis) < level_of(a.low, !axis);
        if (!descends && level_of(b.low, !axis) <= level_of(a.high, !axis))
            continue;
        length +=
            descends ? from->low[!axis] - to->high[!axis] : to->low[!axis] - from->high[!axis];
        turns += turns_between(heading, heading_along(axis, descends));
        heading = heading_along(axis, descends);
        links++;
    }
    turns += turns_between(heading, prices->end_heading);
    route_cost cost = prices->per_turn * turns + cost_of_length(prices, length);
    if (cost < best->cost)
        *best = (found_route){cost, RLINK_NONE, links, &from->part, &to->part};
}

// Adds a link of `axis` that ends level with `toward`, unless it would have no length.
static size_t add_link(rlink_point *points, size_t count, int axis, double toward) {
    rlink_point next = point_on(axis, level_of(points[count - 1], axis), toward);
    if (!same_point(next, points[count - 1]))
        points[count++] = next;
    return count;
}

static size_t add_last_links(rlink_point *points, size_t count, int axis, rlink_point end) {
    count = add_link(points, count, axis, level_of(end, !axis));
    return add_link(points, count, !axis, level_of(end, axis));
}

size_t direct_points(const found_route *found, rlink_point *points) {
    rlink_point end = nearest_in_box(found->to->box, found->from->box.high);
    points[0] = nearest_in_box(found->from->box, end);
    return add_last_links(points, 1, found->from->axis, end);
}

size_t points_through(rlink_point first, int axis, const double *levels, size_t count,
                      const patch *goal, rlink_point *points) {
    size_t written = 1;
    points[0] = first;
    for (size_t i = 0; i < count; i++, axis = !axis) {
        rlink_point next = point_on(!axis, level_of(first, !axis), levels[i]);
        if (!same_point(next, first))
            points[written++] = first = next;
    }
    return add_last_links(points, written, !goal->axis,
                          nearest_in_box(goal->box, points[written - 1]));
}

typedef struct offer {
    const route_tree *tree;
    const patch *goal;
    found_route *best;
} offer;

static inline void offer_node(void *env, uint32_t node, route_cost cost, int heading) {
    (void)heading;
    const offer *own = env;
    if (!has_bit(own->tree->is_reached, node))
        return;
    cost += own->tree->labels[node].cost;
    if (cost < own->best->cost)
        *own->best = (found_route){cost, node, .to = own->goal};
}

size_t offer_routes_in_tree(const route_tree *tree, const measured_patch *goal, found_route *best) {
    return visit_last_links(&tree->plan, goal, offer_node, &(offer){tree, &goal->part, best});
}

size_t nodes_on_route(const route_tree *tree, const found_route *found) {
    size_t count = 0, nodes = node_total(tree->plan.region);
    for (uint32_t at = found->node; at < nodes; at = tree->labels[at].parent)
        count++;
    return count;
}

size_t points_in_tree(const route_tree *tree, const found_route *found, double *levels,
                      rlink_point *points) {
    if (found->node == RLINK_NONE)
        return direct_points(found, points);
    size_t count = nodes_on_route(tree, found);
    uint32_t at = found->node;
    int axis = axis_of_chord(at / 2) ^ (count % 2 == 0);
    for (size_t i = count; i-- > 0; at = tree->labels[at].parent)
        levels[i] = level_of_node(&tree->plan, at);
    const departure *first = &tree->departures[(at - node_total(tree->plan.region)) / HEADINGS];
    return points_through(first->at.point, axis, levels, count, found->to, points);
}
