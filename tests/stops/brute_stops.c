#include "stops/brute_stops.h"

#include <math.h>
#include <string.h>

static const int ahead[4][2] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};

static int spot_of(double level) {
    return (int)(floor(2 * (level + MARGIN)) + ceil(2 * (level + MARGIN)));
}

static bool is_on_plan(int x, int y) { return x >= 0 && y >= 0 && x < SPOTS && y < SPOTS; }

static bool is_open(const floor_plan *plan, int x, int y) {
    return is_on_plan(x, y) && plan->is_inside[x][y] && !plan->is_taken[x][y];
}

bool brute_holds(const floor_plan *plan, rlink_point point) {
    return is_open(plan, spot_of(point.x), spot_of(point.y));
}

#define FOR_EACH_SPOT(x, y, box, step)                                                             \
    for (int(x) = spot_of((box).low.x); (x) <= spot_of((box).high.x); (x) += (step))               \
        for (int(y) = spot_of((box).low.y); (y) <= spot_of((box).high.y); (y) += (step))

static const rlink_box whole_plan = {{-MARGIN, -MARGIN}, {SIDE + MARGIN, SIDE + MARGIN}};

// Labels by stage, node and heading, lowered until none can be.
typedef struct labels {
    const trip *asked;
    brute_score at[MOST_WAYPOINTS + 1][SPOTS / 2 + 1][SPOTS / 2 + 1][4];
    bool has_changed;
} labels;

static const brute_score no_score = {RLINK_NO_PATH, INFINITY};

static bool lower(const trip *asked, brute_score *known, brute_score base, uint32_t turns,
                  double length) {
    brute_score next = {base.turns + turns, base.length + length};
    if (base.turns == RLINK_NO_PATH)
        return false;
    double first = next.length + asked->turn_cost * next.turns;
    double second = known->length + asked->turn_cost * known->turns;
    bool is_better = known->turns == RLINK_NO_PATH ||
                     (asked->turn_cost >= 0 && first != second ? first < second
                      : next.turns != known->turns             ? next.turns < known->turns
                                                               : next.length < known->length);
    *known = is_better ? next : *known;
    return is_better;
}

// The length with which the route that travels with `heading` joins an end at (x, y), which then
// becomes the point where it does. Negative if it cannot.
static double join(const floor_plan *plan, const journey *asked, int side, int heading, int *x,
                   int *y) {
    int wanted = (int)asked->ends.headings[side] - 1, outward = side ? (heading + 2) % 4 : heading;
    if (wanted >= 0 && wanted != heading)
        return -1;
    for (int step = 0; is_on_plan(*x, *y) && !plan->is_taken[*x][*y]; step++) {
        if (plan->is_inside[*x][*y])
            return step / 4.0;
        if (!asked->has_stubs || !plan->is_free[*x][*y] || step >= 4 * plan->clearance)
            break;
        *x += ahead[outward][0];
        *y += ahead[outward][1];
    }
    return -1;
}

static void spread(const floor_plan *plan, labels *all, size_t stage) {
    for (all->has_changed = true; all->has_changed;) {
        all->has_changed = false;
        FOR_EACH_SPOT(x, y, whole_plan, 2) {
            for (int heading = 0; heading < 4 && is_open(plan, x, y); heading++) {
                brute_score *here = all->at[stage][x / 2][y / 2];
                for (int turn = 1; turn < 4; turn += 2)
                    all->has_changed |=
                        lower(all->asked, &here[(heading + turn) % 4], here[heading], 1, 0);
                int dx = ahead[heading][0], dy = ahead[heading][1];
                for (int k = 2;
                     is_open(plan, x + (k - 1) * dx, y + (k - 1) * dy) &&
                     is_open(plan, x + k * dx, y + k * dy) &&
                     lower(all->asked, &all->at[stage][(x + k * dx) / 2][(y + k * dy) / 2][heading],
                           here[heading], 0, k / 4.0);
                     k += 2)
                    all->has_changed = true;
            }
        }
    }
}

// Lowers the labels from a start, or returns the best score at one box of an end.
static brute_score meet_box(const floor_plan *plan, const journey *asked, labels *all, int side,
                            size_t stage, rlink_box box) {
    brute_score best = no_score;
    FOR_EACH_SPOT(x, y, box, 2) {
        for (int heading = 0; heading < 4; heading++) {
            int tip_x = x, tip_y = y;
            double length = join(plan, asked, side, heading, &tip_x, &tip_y);
            if (length < 0)
                continue;
            brute_score *label = &all->at[stage][tip_x / 2][tip_y / 2][heading];
            if (side == 0)
                lower(all->asked, label, (brute_score){0, 0}, 0, length);
            else
                lower(all->asked, &best, *label, 0, length);
        }
    }
    return best;
}

static labels *labels_from_start(const floor_plan *plan, const journey *asked) {
    static labels all;
    all.asked = &asked->ends;
    for (size_t i = 0; i < sizeof all.at / sizeof no_score; i++)
        ((brute_score *)all.at)[i] = no_score;
    for (size_t i = 0; i < asked->ends.counts[0]; i++)
        meet_box(plan, asked, &all, 0, 0, asked->ends.boxes[0][i]);
    spread(plan, &all, 0);
    return &all;
}

static bool can_join(const floor_plan *plan, const journey *asked, int side, rlink_box box) {
    FOR_EACH_SPOT(x, y, box, 2) {
        for (int heading = 0; heading < 4; heading++)
            if (join(plan, asked, side, heading, &(int){x}, &(int){y}) >= 0)
                return true;
    }
    return false;
}

// Among the points that have labels, unless there are none.
static double move_box(const floor_plan *plan, const labels *reached, rlink_box *box) {
    rlink_point nearest = {0, 0};
    double least = INFINITY;
    FOR_EACH_SPOT(x, y, whole_plan, 2) {
        rlink_point point = {level_of_spot(x), level_of_spot(y)};
        double distance = fmax(fmax(box->low.x - point.x, point.x - box->high.x), 0) +
                          fmax(fmax(box->low.y - point.y, point.y - box->high.y), 0);
        if (is_open(plan, x, y) && distance < least &&
            (!reached || reached->at[0][x / 2][y / 2][0].turns != RLINK_NO_PATH)) {
            nearest = point;
            least = distance;
        }
    }
    *box = (rlink_box){nearest, nearest};
    return least;
}

bool brute_move_ends(const floor_plan *plan, journey *asked) {
    labels *reached = NULL;
    bool is_reached = false;
    for (int side = 0; side < 2; side++) {
        for (size_t i = 0; i < asked->ends.counts[side]; i++) {
            rlink_box *box = &asked->ends.boxes[side][i];
            if (!can_join(plan, asked, side, *box) && !asked->moves_ends)
                return false;
            if (!can_join(plan, asked, side, *box))
                asked->moved[side][i] = move_box(plan, reached, box);
            is_reached |=
                reached && meet_box(plan, asked, reached, 1, 0, *box).turns != RLINK_NO_PATH;
        }
        if (side == 0 && asked->moves_ends)
            reached = labels_from_start(plan, asked);
    }
    if (is_reached || !reached)
        return true;
    size_t nearest = 0;
    for (size_t i = 0; i < asked->ends.counts[1]; i++) {
        asked->moved[1][i] = move_box(plan, reached, &asked->ends.boxes[1][i]);
        nearest = asked->moved[1][i] < asked->moved[1][nearest] ? i : nearest;
    }
    for (size_t i = 0; i < asked->ends.counts[1]; i++)
        asked->ends.boxes[1][i] = asked->ends.boxes[1][nearest];
    return true;
}

static uint32_t turns_from(int heading, int next) {
    return heading < 0 || next < 0 || heading == next ? 0 : (heading + next) % 2 ? 1 : 2;
}

static bool are_one_point(const journey *asked) {
    rlink_point point = asked->ends.boxes[0][0].low;
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < asked->ends.counts[side]; i++)
            for (int corner = 0; corner < 2; corner++) {
                rlink_box box = asked->ends.boxes[side][i];
                if ((corner ? box.high : box.low).x != point.x ||
                    (corner ? box.high : box.low).y != point.y)
                    return false;
            }
    return asked->waypoint_count == 0;
}

brute_score brute_journey(const floor_plan *plan, const journey *asked) {
    const trip *ends = &asked->ends;
    if (are_one_point(asked) && can_join(plan, asked, 0, *ends->boxes[0]) &&
        can_join(plan, asked, 1, *ends->boxes[1]))
        return (brute_score){turns_from((int)ends->headings[0] - 1, (int)ends->headings[1] - 1), 0};
    labels *all = labels_from_start(plan, asked);
    for (size_t stage = 1; stage <= asked->waypoint_count; stage++) {
        int x = spot_of(asked->waypoints[stage - 1].x), y = spot_of(asked->waypoints[stage - 1].y);
        memcpy(all->at[stage][x / 2][y / 2], all->at[stage - 1][x / 2][y / 2], 4 * sizeof no_score);
        spread(plan, all, stage);
    }
    brute_score best = no_score;
    for (size_t i = 0; i < ends->counts[1]; i++)
        lower(ends, &best, meet_box(plan, asked, all, 1, asked->waypoint_count, ends->boxes[1][i]),
              0, 0);
    return best;
}

static rlink_box box_of(rlink_point a, rlink_point b) {
    return (rlink_box){{fmin(a.x, b.x), fmin(a.y, b.y)}, {fmax(a.x, b.x), fmax(a.y, b.y)}};
}

static double gap_between(rlink_box a, rlink_box b) {
    return fmax(fmax(a.low.x - b.high.x, b.low.x - a.high.x),
                fmax(a.low.y - b.high.y, b.low.y - a.high.y));
}

// A range between two multiples of 1/2 is taken only if all of it is.
void brute_take(floor_plan *plan, rlink_point from, rlink_point to, double distance) {
    rlink_box box = box_of(from, to);
    FOR_EACH_SPOT(x, y, whole_plan, 1) {
        plan->is_taken[x][y] |=
            spot_of(box.low.x - distance) < x && x < spot_of(box.high.x + distance) &&
            spot_of(box.low.y - distance) < y && y < spot_of(box.high.y + distance);
    }
}

// Checking a route

static int heading_from(rlink_point a, rlink_point b) {
    return b.x > a.x ? 0 : b.y > a.y ? 1 : b.x < a.x ? 2 : 3;
}

static bool holds_box(const floor_plan *plan, rlink_box box) {
    FOR_EACH_SPOT(x, y, box, 1) {
        if (!is_open(plan, x, y))
            return false;
    }
    return true;
}

static double *level_in(rlink_point *point, int heading) {
    return heading % 2 ? &point->y : &point->x;
}

// The middle of the range from `low` to `high` in which a link can slide along `heading`.
static double middle_of_slide(const floor_plan *plan, rlink_point a, rlink_point b, int heading,
                              double low, double high) {
    double own = *level_in(&a, heading), ends[2] = {own, own};
    for (int up = 0; up < 2; up++)
        while (ends[up] != (up ? high : low)) {
            rlink_point moved = b;
            double next = up ? fmin(floor(2 * ends[1]) / 2 + 0.5, high)
                             : fmax(ceil(2 * ends[0]) / 2 - 0.5, low);
            *level_in(&moved, heading) = next;
            if (!holds_box(plan, box_of(a, moved)))
                break;
            ends[up] = next;
        }
    double middle = (ends[0] + ends[1]) / 2;
    return plan->is_grid ? ceil(2 * middle) / 2 : middle;
}

// `points[-1]` and `points[count]` repeat the ends, and `headings[i]` leads from `points[i]`.
static const char *centering_fault(const floor_plan *plan, const journey *asked,
                                   rlink_point *points, const int *headings, size_t count) {
    for (rlink_point *at = points; at + 1 < points + count; at++, headings++) {
        bool is_pinned = headings[-1] != headings[1] || turns_from(headings[-1], headings[0]) != 1;
        for (size_t i = 0; i < asked->waypoint_count; i++)
            is_pinned |= gap_between(box_of(at[-1], at[2]),
                                     box_of(asked->waypoints[i], asked->waypoints[i])) <= 0;
        if (is_pinned)
            continue;
        double before = *level_in(at - 1, headings[1]), after = *level_in(at + 2, headings[1]);
        if (middle_of_slide(plan, at[0], at[1], headings[1], fmin(before, after),
                            fmax(before, after)) != *level_in(at, headings[1]))
            return "a link that can slide is not in the middle of its range";
    }
    return NULL;
}

// Cuts off the stub at one end, which leads to `next`. Returns false if it is none.
static bool cut_stub(const floor_plan *plan, const journey *asked, int side, rlink_point *end,
                     rlink_point next) {
    if (brute_holds(plan, *end))
        return true;
    int x = spot_of(end->x), y = spot_of(end->y), outward = heading_from(*end, next);
    double length = join(plan, asked, side, side ? (outward + 2) % 4 : outward, &x, &y);
    *level_in(end, outward) += outward < 2 ? length : -length;
    return length > 0;
}

const char *brute_journey_fault(const floor_plan *plan, const journey *asked,
                                const rlink_route *route) {
    enum { MOST_POINTS = 256 };
    rlink_point padded[MOST_POINTS], *points = padded + 1;
    int padded_headings[MOST_POINTS] = {0}, *headings = padded_headings + 1;
    size_t count = route->path.point_count, passed = 0;
    if (count != (size_t)route->path.links + 1 || count + 2 > MOST_POINTS)
        return "the route does not have one more point than links";
    memcpy(points, route->path.points, count * sizeof *points);
    const size_t boxes[2] = {route->start, route->end};
    for (int side = 0; side < 2; side++) {
        rlink_point end = points[side ? count - 1 : 0];
        if (boxes[side] >= asked->ends.counts[side] ||
            gap_between(asked->ends.boxes[side][boxes[side]], box_of(end, end)) > 0)
            return "the route does not join the ends that it names";
        if ((side ? route->end_moved : route->start_moved) != asked->moved[side][boxes[side]])
            return "the route misstates how far an end moved";
    }

    brute_score score = {0, 0};
    headings[-1] = (int)asked->ends.headings[0] - 1;
    headings[count - 1] = (int)asked->ends.headings[1] - 1;
    for (size_t i = 0; i < count; i++) {
        rlink_point a = points[i], b = points[i + (i + 1 < count)];
        if (i + 1 < count)
            headings[i] = heading_from(a, b);
        if (i + 1 < count &&
            ((a.x == b.x) == (a.y == b.y) || (i > 0 && headings[i] == headings[i - 1])))
            return "a link is empty, is slanted or goes on from the one before";
        score.turns += turns_from((headings - 1)[i], headings[i]);
        score.length += fabs(a.x - b.x) + fabs(a.y - b.y);
        while (passed < asked->waypoint_count &&
               gap_between(box_of(a, b),
                           box_of(asked->waypoints[passed], asked->waypoints[passed])) <= 0)
            a = asked->waypoints[passed++];
    }
    if (score.turns != route->turns || score.length != route->path.length)
        return "the route misstates its turns or its length";
    if (passed < asked->waypoint_count)
        return "the route does not pass its waypoints in order";
    if (count == 1)
        return NULL;

    if (!cut_stub(plan, asked, 0, points, route->path.points[1]) ||
        !cut_stub(plan, asked, 1, points + count - 1, route->path.points[count - 2]))
        return "an end is outside the region, and has no stub";
    for (size_t i = 0; i + 1 < count; i++)
        if (!holds_box(plan, box_of(points[i], points[i + 1])))
            return "a link leaves the region";
    if (!asked->is_centered)
        return NULL;
    if (count == 2 && asked->waypoint_count == 0 && !asked->has_stubs) {
        int across = headings[0] + 1;
        rlink_box from = asked->ends.boxes[0][boxes[0]], to = asked->ends.boxes[1][boxes[1]];
        if (middle_of_slide(plan, points[0], points[1], across,
                            fmax(*level_in(&from.low, across), *level_in(&to.low, across)),
                            fmin(*level_in(&from.high, across), *level_in(&to.high, across))) !=
            *level_in(points, across))
            return "the link between two boxes is not in the middle of its range";
    }
    points[-1] = points[0];
    points[count] = points[count - 1];
    return centering_fault(plan, asked, points, headings, count);
}
