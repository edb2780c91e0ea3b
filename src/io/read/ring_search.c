// Counts the crossings of a ray from each vertex. A run of edges whose bounds do not hold the
// vertex crosses the ray as often, to within an even number, as one edge between its ends would.
#include "io/read/ring_search.h"

#include "geom/shape.h"

enum { SHORTEST_RUN = 16 };

typedef struct ray {
    const searched_ring *ring;
    rlink_point from;
    bool is_inside, is_on_ring;
    size_t steps;
} ray;

static rlink_box bound_runs(searched_ring *ring, size_t node, size_t begin, size_t end);
static void cross_run(ray *cast, size_t node, size_t begin, size_t end);

static bool box_holds(rlink_box outer, rlink_box inner) {
    return outer.low.x <= inner.low.x && outer.low.y <= inner.low.y &&
           inner.high.x <= outer.high.x && inner.high.y <= outer.high.y;
}

bool ring_lies_in(rlink_context *context, searched_ring *outer, const searched_ring *inner,
                  size_t *steps, size_t most_steps) {
    if (!box_holds(outer->bounds, inner->bounds))
        return false;
    if (!outer->tree && outer->size > SHORTEST_RUN) {
        outer->tree = SCRATCH(context, rlink_box, 4 * (outer->size / SHORTEST_RUN + 1));
        bound_runs(outer, 1, 0, outer->size);
        *steps += outer->size;
    }
    for (size_t i = 0; outer->size >= 3 && i < inner->size && *steps <= most_steps; i++) {
        ray cast = {outer, .from = inner->vertices[i]};
        cross_run(&cast, 1, 0, outer->size);
        *steps += cast.steps;
        if (!cast.is_inside && !cast.is_on_ring)
            return false;
    }
    return true;
}

searched_ring ring_through(const rlink_point *vertices, size_t size) {
    return (searched_ring){vertices, size, bounds_of_points(vertices, size), NULL};
}

static rlink_point vertex_of(const searched_ring *ring, size_t i) {
    return ring->vertices[i < ring->size ? i : 0];
}

static rlink_box bound_runs(searched_ring *ring, size_t node, size_t begin, size_t end) {
    rlink_point last = vertex_of(ring, end);
    bool is_leaf = end - begin <= SHORTEST_RUN;
    rlink_box a = is_leaf ? bounds_of_points(ring->vertices + begin, end - begin)
                          : bound_runs(ring, 2 * node, begin, (begin + end) / 2);
    rlink_box b =
        is_leaf ? (rlink_box){last, last} : bound_runs(ring, 2 * node + 1, (begin + end) / 2, end);
    return ring->tree[node] = bounds_of_points((rlink_point[]){a.low, a.high, b.low, b.high}, 4);
}

// A point counts as on the edge to within rounding.
static void cross_edge(ray *cast, rlink_point from, rlink_point to) {
    rlink_point point = cast->from;
    double rise = (to.x - from.x) * (point.y - from.y), run = (to.y - from.y) * (point.x - from.x);
    cast->is_on_ring |=
        fabs(rise - run) <= 1e-9 * fabs(rise) &&
        box_holds(bounds_of_points((rlink_point[]){from, to}, 2), (rlink_box){point, point});
    if ((from.y > point.y) != (to.y > point.y))
        cast->is_inside ^= (rise > run) == (to.y > from.y);
    cast->steps++;
}

static void cross_run(ray *cast, size_t node, size_t begin, size_t end) {
    const searched_ring *ring = cast->ring;
    rlink_point point = cast->from;
    cast->steps++;
    if (ring->tree && !box_holds(ring->tree[node], (rlink_box){point, point})) {
        cast->is_inside ^=
            point.x < ring->tree[node].low.x &&
            (vertex_of(ring, begin).y > point.y) != (vertex_of(ring, end).y > point.y);
    } else if (end - begin > SHORTEST_RUN) {
        cross_run(cast, 2 * node, begin, (begin + end) / 2);
        cross_run(cast, 2 * node + 1, (begin + end) / 2, end);
    } else {
        for (size_t i = begin; i < end; i++)
            cross_edge(cast, ring->vertices[i], vertex_of(ring, i + 1));
    }
}
