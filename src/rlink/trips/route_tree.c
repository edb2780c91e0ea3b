#include "rlink/trips/route_tree.h"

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
