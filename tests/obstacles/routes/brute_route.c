#include "obstacles/routes/brute_route.h"

#include <math.h>

static bool holds(rlink_box box, rlink_point point) {
    return box.low.x <= point.x && point.x <= box.high.x && box.low.y <= point.y &&
           point.y <= box.high.y;
}

static bool stands_for(const brute_lattice *lattice, rlink_box box, rlink_point point) {
    if (lattice->is_grid && box.low.x == box.high.x && box.low.y == box.high.y)
        return brute_node(lattice, box.low) == brute_node(lattice, point);
    return holds(box, point);
}

bool brute_box_has(const brute_lattice *lattice, rlink_box box, size_t node) {
    return lattice->inside[node] && stands_for(lattice, box, brute_point(lattice, node));
}

// The first box of an end that stands for the point, or SIZE_MAX.
static size_t box_at(const brute_lattice *lattice, const trip *asked, int end, rlink_point point) {
    for (size_t i = 0; i < asked->counts[end]; i++)
        if (stands_for(lattice, asked->boxes[end][i], point))
            return i;
    return SIZE_MAX;
}

static bool is_better(const trip *asked, brute_score a, brute_score b) {
    if (b.turns == RLINK_NO_PATH)
        return true;
    if (asked->turn_cost < 0)
        return a.turns != b.turns ? a.turns < b.turns : a.length < b.length;
    double first = a.length + asked->turn_cost * a.turns;
    double second = b.length + asked->turn_cost * b.turns;
    return first != second ? first < second : a.turns < b.turns;
}

// State 4 * node + heading, where 0 to 3 are +x, +y, -x and -y.
typedef struct frontier {
    const trip *asked;
    brute_score *scores;
    size_t *open, count;
} frontier;

static void reach(frontier *front, size_t state, brute_score score) {
    if (!is_better(front->asked, score, front->scores[state]))
        return;
    if (front->scores[state].turns == RLINK_NO_PATH)
        front->open[front->count++] = state;
    front->scores[state] = score;
}

static size_t take_best(frontier *front) {
    size_t best = 0;
    for (size_t i = 1; i < front->count; i++)
        if (is_better(front->asked, front->scores[front->open[i]],
                      front->scores[front->open[best]]))
            best = i;
    size_t state = front->open[best];
    front->open[best] = front->open[--front->count];
    return state;
}

static size_t node_ahead(const brute_lattice *lattice, size_t node, size_t heading) {
    size_t column = node % lattice->columns, row = node / lattice->columns;
    bool is_mirrored = lattice->is_grid && (heading % 2 ? lattice->step.y : lattice->step.x) < 0;
    *(heading % 2 ? &row : &column) += (heading < 2) != is_mirrored ? 1 : SIZE_MAX;
    if (column >= lattice->columns || row >= lattice->rows)
        return BRUTE_NO_NODE;
    size_t next = row * lattice->columns + column;
    return lattice->inside[next] ? next : BRUTE_NO_NODE;
}

static bool allows(rlink_heading asked, size_t heading) {
    return asked == RLINK_HEADING_ANY || (size_t)asked == heading + 1;
}

static double distance(rlink_point a, rlink_point b) { return fabs(a.x - b.x) + fabs(a.y - b.y); }

brute_score brute_route(const brute_lattice *lattice, const trip *asked) {
    size_t states = 4 * lattice->node_count;
    brute_score best = {RLINK_NO_PATH, INFINITY};
    frontier front = {asked, calloc(states, sizeof(brute_score)), calloc(states, sizeof(size_t)),
                      0};
    for (size_t state = 0; state < states; state++) {
        front.scores[state] = best;
        if (lattice->inside[state / 4] && allows(asked->headings[0], state % 4) &&
            box_at(lattice, asked, 0, brute_point(lattice, state / 4)) != SIZE_MAX)
            reach(&front, state, (brute_score){0, 0});
    }
    while (front.count > 0) {
        size_t state = take_best(&front), node = state / 4, heading = state % 4;
        brute_score score = front.scores[state];
        rlink_point here = brute_point(lattice, node);
        if (allows(asked->headings[1], heading) && box_at(lattice, asked, 1, here) != SIZE_MAX) {
            best = score;
            break;
        }
        for (size_t turn = 1; turn < 4; turn += 2)
            reach(&front, 4 * node + (heading + turn) % 4,
                  (brute_score){score.turns + 1, score.length});
        size_t next = node_ahead(lattice, node, heading);
        if (next != BRUTE_NO_NODE)
            reach(&front, 4 * next + heading,
                  (brute_score){score.turns,
                                score.length + distance(here, brute_point(lattice, next))});
    }
    free(front.scores);
    free(front.open);
    return best;
}

static uint32_t turns_to(rlink_heading from, rlink_heading to) {
    if (from == RLINK_HEADING_ANY || to == RLINK_HEADING_ANY)
        return 0;
    return from == to ? 0 : (from + to) % 2 ? 1 : 2;
}

// A coordinate that happens to be within rounding of a short decimal counts as that decimal.
static bool is_as_long(double a, double b) { return a == b || fabs(a - b) <= 1e-12; }

static const char *links_fault(const brute_lattice *lattice, const trip *asked,
                               const rlink_route *route) {
    const rlink_point *points = route->path.points;
    rlink_heading heading = asked->headings[0];
    brute_score score = {0, 0};
    for (uint32_t i = 0; i < route->path.links; i++) {
        rlink_point a = points[i], b = points[i + 1];
        if ((a.x == b.x) == (a.y == b.y) || !brute_contains(lattice, (rlink_segment){a, b}))
            return "a link is empty, is slanted or leaves the region";
        rlink_heading next = b.x > a.x   ? RLINK_HEADING_PLUS_X
                             : b.x < a.x ? RLINK_HEADING_MINUS_X
                             : b.y > a.y ? RLINK_HEADING_PLUS_Y
                                         : RLINK_HEADING_MINUS_Y;
        if (i > 0 && turns_to(heading, next) != 1)
            return "two links are in line";
        score = (brute_score){score.turns + turns_to(heading, next), score.length + distance(a, b)};
        heading = next;
    }
    score.turns += turns_to(heading, asked->headings[1]);
    return score.turns != route->turns                     ? "the route misstates its turns"
           : !is_as_long(score.length, route->path.length) ? "the route misstates its length"
                                                           : NULL;
}

const char *brute_route_fault(const brute_lattice *lattice, const trip *asked, brute_score expected,
                              const rlink_route *route) {
    const rlink_path *path = &route->path;
    if (route->turns != expected.turns || !is_as_long(path->length, expected.length))
        return "the route is not a best one";
    if (route->start_heading != asked->headings[0] || route->end_heading != asked->headings[1])
        return "the route misstates its headings";
    if (expected.turns == RLINK_NO_PATH)
        return path->links == RLINK_NO_PATH && path->point_count == 0 && route->start == SIZE_MAX &&
                       route->end == SIZE_MAX
                   ? NULL
                   : "no route has links, points or ends";
    if (path->point_count != (size_t)path->links + 1)
        return "the route does not have one more point than links";
    for (size_t i = 0; i < path->point_count; i++) {
        size_t node = brute_node(lattice, path->points[i]);
        if (node == BRUTE_NO_NODE || distance(brute_point(lattice, node), path->points[i]) > 0)
            return "a point is outside, or off the lattice";
    }
    if (route->start == SIZE_MAX || route->start != box_at(lattice, asked, 0, path->points[0]) ||
        route->end == SIZE_MAX ||
        route->end != box_at(lattice, asked, 1, path->points[path->links]))
        return "the route does not join the ends that it names";
    return links_fault(lattice, asked, route);
}

const char *trip_text(const trip *asked) {
    static char text[1024];
    int length = snprintf(text, sizeof text, "turn cost %g, headings %d and %d,", asked->turn_cost,
                          asked->headings[0], asked->headings[1]);
    for (int end = 0; end < 2; end++)
        for (size_t i = 0; i < asked->counts[end]; i++) {
            rlink_box box = asked->boxes[end][i];
            length += snprintf(text + length, sizeof text - (size_t)length, " %s %g,%g,%g,%g",
                               end ? "to" : "from", box.low.x, box.low.y, box.high.x, box.high.y);
        }
    return text;
}
