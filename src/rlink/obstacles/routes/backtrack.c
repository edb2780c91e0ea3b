// From the labels of a search to the points of its best route.
#include "rlink/obstacles/routes/route_search.h"

static bool is_node(const route_search *search, uint32_t origin) {
    return origin != RLINK_NONE && origin < node_total(search->plan.region);
}

size_t most_points(const route_search *search) {
    size_t count = 3;
    for (uint32_t at = search->best.origin; is_node(search, at); count++)
        at = search->queue.labels[at].parent;
    return count;
}

uint32_t box_of_departure(const route_search *search) {
    uint32_t at = search->best.origin;
    if (at == RLINK_NONE)
        return search->best.boxes[0];
    while (is_node(search, at))
        at = search->queue.labels[at].parent;
    return search->start->departures[(at - node_total(search->plan.region)) / HEADINGS].of_box;
}

// Adds a point, leaving out links without length and joining those in line. Returns the new count.
static size_t add_point(rlink_point *points, size_t count, rlink_point next) {
    if (count >= 2) {
        rlink_point a = points[count - 2], b = points[count - 1];
        count -= (a.x == b.x && b.x == next.x) || (a.y == b.y && b.y == next.y);
    }
    if (count == 0 || !same_point(points[count - 1], next))
        points[count++] = next;
    return count;
}

size_t backtrack_route(const route_search *search, rlink_point *points) {
    const route_finish *best = &search->best;
    size_t count = add_point(points, add_point(points, 0, best->points[2]), best->points[1]);
    rlink_point on_link = best->points[0];
    for (uint32_t at = best->origin; is_node(search, at); at = search->queue.labels[at].parent) {
        int axis = axis_of_chord(at / 2);
        rlink_point before = point_of_origin(search, search->queue.labels[at].parent);
        count = add_point(points, count,
                          point_on(axis, level_of(on_link, axis), level_of(before, !axis)));
        on_link = before;
    }
    count = add_point(points, count, on_link);
    for (size_t i = 0; i < count / 2; i++) {
        rlink_point first = points[i];
        points[i] = points[count - 1 - i];
        points[count - 1 - i] = first;
    }
    return count;
}
