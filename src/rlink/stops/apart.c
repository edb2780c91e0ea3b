// Routes that keep apart, found in order. Each keeps out of a box round the ends of every other
// pair, and round every link before it. A best route of the whole region that does so is the
// answer. Otherwise the boxes are carved out of the region, and the search runs again there.
#include "geom/building/derived.h"
#include "geom/decimals.h"
#include "prim/array.h"
#include "rlink/stops/paths.h"
#include "rlink/stops/stops.h"

enum {
    TESTS_PER_EDGE = 64, // Testing a link against a box is this many times quicker than carving.
    SPARE_POINTS = 64    // For a way round, so that few searches are run again for want of room.
};

typedef struct wiring {
    route_batch *batch;
    route_batch alone;         // The routes that the pairs would have by themselves.
    pair_terminals *terminals; // By pair.
    rlink_point *ends;         // Two for each pair, after any move.
    rlink_point *points;       // Of the routes so far, at the batch's offsets.
    size_t room;
} wiring;

// What one pair is routed with.
typedef struct net {
    rlink_route_options options;
    terminal_list lists[2];
    rlink_box *boxes; // It may touch them, but not enter.
    size_t box_count;
} net;

static void route_alone(rlink_context *context, const rlink_index *index, wiring *job,
                        double *const moved[2]);
static void find_all_terminals(rlink_context *context, wiring *job);
static void route_pair(rlink_context *context, wiring *job, size_t pair);

void route_pairs_apart(rlink_context *context, const rlink_index *index, route_batch *batch,
                       double *const moved[2]) {
    wiring job = {batch,
                  *batch,
                  SCRATCH(context, pair_terminals, batch->count),
                  SCRATCH(context, rlink_point, 2 * batch->count),
                  KEPT(context, rlink_point, 1),
                  1};
    route_alone(context, index, &job, moved);
    find_all_terminals(context, &job);
    batch->offsets[0] = 0;
    for (size_t pair = 0; pair < batch->count; pair++) {
        scratch_mark mark = scratch_begin(context);
        route_pair(context, &job, pair);
        scratch_end(context, mark);
        report_progress(context, "routing pairs", pair + 1, batch->count);
    }
    discard(context, job.alone.points);
    require_room_in_frame(context, batch->region, job.points, batch->offsets[batch->count],
                          batch->options->apart, "routes that keep apart");
    require_room_in_frame(context, batch->region, job.ends, 2 * batch->count, batch->options->apart,
                          "the ends of routes that keep apart");
    batch->points = job.points;
}

// It leaves its turns, links and lengths in the batch's own arrays.
static void route_alone(rlink_context *context, const rlink_index *index, wiring *job,
                        double *const moved[2]) {
    rlink_route_options *options = SCRATCH(context, rlink_route_options, 1);
    *options = *job->batch->options;
    options->is_centered = false;
    job->alone.options = options;
    job->alone.offsets = SCRATCH(context, size_t, job->batch->count + 1);
    route_pairs_by_terminals(context, index, &job->alone, moved);
}

static void find_all_terminals(rlink_context *context, wiring *job) {
    const route_batch *batch = job->batch;
    size_t steps = batch->count;
    for (size_t pair = 0; pair < batch->count; pair++) {
        pair_terminals *found = &job->terminals[pair];
        report_progress(context, "joining ends", pair, batch->count);
        terminals_of_pair(batch, pair, found, &steps);
        for (int side = 0; side < 2; side++) {
            double distance = found->counts[side] > 0 ? found->at[side]->moved : 0;
            job->ends[2 * pair + (size_t)side] = distance > 0
                                                     ? found->at[side]->box.low
                                                     : (side ? batch->to : batch->from)[pair].point;
        }
    }
    count_steps(context, steps);
}

// Keeping out

// The level at `distance` from another, which may be negative. On a grid it is the first line of
// centers that is so far. Elsewhere it gives way to an end of the pair that only rounding puts
// nearer, so that ports may stand at just that pitch.
static double level_beside(const wiring *job, size_t pair, int axis, double level,
                           double distance) {
    const rlink_region *region = job->batch->region;
    if (region->info.is_grid) {
        double step = fabs(level_of(region->info.step, axis));
        double cells = fmin(ceil(fabs(distance) / step * (1 - 4 * DBL_EPSILON)), 0x1p32);
        return snap_level(&region->info, axis, level + copysign(cells * step, distance));
    }
    double side = isfinite(level + distance) ? decimal_sum(level, distance) : distance;
    double rounding = is_turned(region) ? rounding_of(region->built)
                                        : 8 * DBL_EPSILON * (fabs(level) + fabs(distance));
    for (size_t end = 2 * pair; end < 2 * pair + 2; end++) {
        double own = level_of(job->ends[end], axis);
        if (fabs(own - side) <= rounding && own != level &&
            (distance < 0 ? own > side : own < side))
            side = own;
    }
    return side;
}

static void keep_out(rlink_context *context, const wiring *job, size_t pair, net *own,
                     rlink_point from, rlink_point to) {
    rlink_box box = box_between(from, to);
    double distance = job->batch->options->apart;
    const rlink_region *region = job->batch->region;
    rlink_point inner = nearest_in_box(region->info.bounds, from);
    double reach = distance + (region->built ? 2 * region->built->least_clearance : 0);
    // An end far outside is in the way of no route, nor of its stubs.
    if (!is_finite_box((rlink_box){from, to}) ||
        (same_point(from, to) && fmax(fabs(inner.x - from.x), fabs(inner.y - from.y)) > reach))
        return;
    for (int axis = 0; axis < 2; axis++) {
        double *low = level_in(&box.low, axis), *high = level_in(&box.high, axis);
        *low = level_beside(job, pair, axis, *low, -distance);
        *high = level_beside(job, pair, axis, *high, distance);
        if (*low >= level_of(from, axis) || *high <= level_of(from, axis))
            fail(context, RLINK_INVALID_INPUT,
                 "a distance of %s between routes is lost in rounding beside a coordinate of %s",
                 spell_number(distance).text, spell_number(level_of(from, axis)).text);
    }
    own->boxes[own->box_count++] = box;
}

static bool keeps_clear(const net *own, rlink_point from, rlink_point to) {
    rlink_box link = box_between(from, to);
    for (const rlink_box *box = own->boxes; box < own->boxes + own->box_count; box++)
        if (box->low.x < link.high.x && link.low.x < box->high.x && box->low.y < link.high.y &&
            link.low.y < box->high.y)
            return false;
    return true;
}

static net net_of_pair(rlink_context *context, const wiring *job, size_t pair) {
    const route_batch *batch = job->batch;
    net own = {*batch->options,
               .boxes = SCRATCH(context, rlink_box, 2 * batch->count + batch->offsets[pair])};
    own.options.start_heading = (rlink_heading)(heading_of_pair(batch, 0, pair) + 1);
    own.options.end_heading = (rlink_heading)(heading_of_pair(batch, 1, pair) + 1);
    for (size_t other = 0; other < batch->count; other++) {
        for (size_t end = 2 * other; other != pair && end < 2 * other + 2; end++)
            keep_out(context, job, pair, &own, job->ends[end], job->ends[end]);
        for (size_t i = batch->offsets[other < pair ? other : 0] + 1;
             other < pair && i < batch->offsets[other + 1]; i++)
            keep_out(context, job, pair, &own, job->points[i - 1], job->points[i]);
    }
    for (int side = 0; side < 2; side++) {
        terminal_list *list = &own.lists[side];
        list->items = job->terminals[pair].at[side];
        for (size_t i = 0; i < job->terminals[pair].counts[side]; i++) {
            terminal at = list->items[i];
            if (keeps_clear(&own, at.box.low, root_of(&at.way, at.box.low)))
                list->items[list->count++] = at;
        }
    }
    count_steps(context, 3 * own.box_count + batch->count);
    return own;
}

// Routing

static bool path_keeps_clear(rlink_context *context, const wiring *job, const net *own,
                             const rlink_point *points, size_t count) {
    size_t link = 1, edges = job->batch->region->edge_count + own->box_count;
    if (count * own->box_count > TESTS_PER_EDGE * edges)
        return false;
    while (link < count && keeps_clear(own, points[link - 1], points[link]))
        link++;
    count_steps(context, link * own->box_count);
    return link >= count;
}

// It has the maps, which are all that a search reads, and no vertices.
static const rlink_region *carved_region(rlink_context *context, const rlink_region *whole,
                                         const net *own) {
    begin_phase(context, "carve");
    scratch_mark mark = scratch_begin(context);
    edge_input rings =
        rings_of(context, carve_open_boxes(context, whole, own->boxes, own->box_count));
    rlink_region *region = prepare_edges(context, &rings);
    scratch_end(context, mark);
    end_phase(context);
    region->built = whole->built;
    region->info.is_simple = false;
    region->info.is_grid = whole->info.is_grid;
    region->info.width = whole->info.width;
    region->info.height = whole->info.height;
    region->info.origin = whole->info.origin;
    region->info.step = whole->info.step;
    return region;
}

// A call of its own, whose end frees the carved region. It copies the points if they have room.
static void route_in_carved(rlink_context *context, const wiring *job, const net *own, size_t first,
                            rlink_route *route) {
    public_call call;
    TRY(&call, context) {
        *route = route_between_terminals(context, carved_region(context, job->batch->region, own),
                                         NULL, own->lists, &own->options);
        if (first + route->path.point_count <= job->room)
            copy_items(context, route->path.points, route->path.point_count, sizeof(rlink_point),
                       job->points + first);
    }
    pass_on(context, finish(&call));
}

// Returns whether it had to grow, and then leaves room for a longer route too.
static bool make_room(rlink_context *context, wiring *job, size_t used, size_t more) {
    if (used + more <= job->room)
        return false;
    job->room = 2 * (used + more);
    rlink_point *points = KEPT(context, rlink_point, job->room);
    copy_items(context, job->points, used, sizeof *points, points);
    discard(context, job->points);
    job->points = points;
    return true;
}

static void route_pair(rlink_context *context, wiring *job, size_t pair) {
    const route_batch *batch = job->batch;
    size_t first = batch->offsets[pair + 1] = batch->offsets[pair];
    size_t count = job->alone.offsets[pair + 1] - job->alone.offsets[pair];
    if (count == 0)
        return;
    const rlink_point *points = job->alone.points + job->alone.offsets[pair];
    net own = net_of_pair(context, job, pair);
    make_room(context, job, first, 2 * count + SPARE_POINTS);
    bool has_ends = own.lists[0].count > 0 && own.lists[1].count > 0;
    // The range in which a link is centered ends at the boxes, so that needs them carved.
    if (has_ends && !own.options.is_centered &&
        path_keeps_clear(context, job, &own, points, count)) {
        copy_items(context, points, count, sizeof *points, job->points + first);
        batch->offsets[pair + 1] += count;
        return;
    }
    rlink_route route = {NO_PATH_FOUND, .turns = RLINK_NO_PATH};
    for (bool is_stored = !has_ends; !is_stored;) {
        route_in_carved(context, job, &own, first, &route);
        is_stored = !make_room(context, job, first, route.path.point_count);
    }
    batch->turns[pair] = route.turns;
    batch->links[pair] = route.path.links;
    batch->lengths[pair] = route.path.length;
    batch->offsets[pair + 1] += route.path.point_count;
}
