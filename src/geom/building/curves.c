// Putting together the curves that go into an overlay.
#include "geom/building/curves.h"

#include "geom/building/drawing.h"
#include "geom/decimals.h"

boundary new_boundary(rlink_context *context, size_t count) {
    require_at_most(context, 2 * count, RLINK_MAX_VERTICES, "vertices");
    return (boundary){.count = (uint32_t)count,
                      .level = {KEPT(context, double, count), KEPT(context, double, count)},
                      .before = KEPT(context, uint32_t, count),
                      .weight = KEPT(context, int8_t, count)};
}

void add_opens(rlink_context *context, boundary *curves) {
    for (int axis = 0; axis < 2; axis++)
        curves->opens[axis] = KEPT(context, bool, curves->count);
}

void discard_boundary(rlink_context *context, boundary curves) {
    void *arrays[] = {curves.level[0], curves.level[1], curves.before,  curves.weight,
                      curves.group,    curves.opens[0], curves.opens[1]};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++)
        discard(context, arrays[i]);
}

// What goes into `to`, from edge `first` on.
typedef struct appending {
    boundary to;
    size_t first;
    boundary from;
    int sign;
    const rlink_box *boxes;
    const rlink_segment *walls;
    double clearance;
    offender improper;
} appending;

static size_t append_edges(void *env, block part) {
    const appending *job = env;
    const boundary from = job->from, to = job->to;
    for (size_t i = part.begin, edge = job->first + i; i < part.end; i++, edge++) {
        // With a clearance these edges lie within boxes, so their order at a tie does not matter.
        for (int axis = 0; axis < 2; axis++)
            put_edge(&to, axis, edge, from.level[axis][i], false);
        to.before[edge] = (uint32_t)job->first + from.before[i];
        to.weight[edge] = (int8_t)(job->sign * from.weight[i]);
    }
    return block_size(part);
}

boundary curves_less_curves(rlink_context *context, boundary first, boundary second) {
    boundary both = new_boundary(context, (size_t)first.count + second.count);
    parallel_for(context, first.count, append_edges, &(appending){both, 0, first, .sign = 1});
    parallel_for(context, second.count, append_edges,
                 &(appending){both, first.count, second, .sign = -1});
    return both;
}

// Clockwise, along the bottom and then the top. With a weight of 1 it is a hole.
static inline void put_box(const boundary *to, size_t edge, rlink_box box, int weight) {
    for (int axis = 0; axis < 2; axis++) {
        put_edge(to, axis, edge, level_of(box.low, axis), false);
        put_edge(to, axis, edge + 1, level_of(box.high, axis), true);
    }
    to->before[edge] = (uint32_t)edge + 1;
    to->before[edge + 1] = (uint32_t)edge;
    to->weight[edge] = to->weight[edge + 1] = (int8_t)weight;
}

static size_t append_boxes(void *env, block part) {
    appending *job = env;
    const boundary to = job->to;
    for (size_t i = part.begin; i < part.end; i++) {
        rlink_point a = job->boxes[i].low, b = job->boxes[i].high;
        put_box(&to, job->first + 2 * i, job->boxes[i],
                (a.x <= b.x) == (a.y <= b.y) ? -job->sign : job->sign);
        if (job->sign > 0 &&
            (a.x == b.x || a.y == b.y || !isfinite(b.x - a.x) || !isfinite(b.y - a.y)))
            note_offender(&job->improper, i);
    }
    return block_size(part);
}

boundary boundary_of_boxes(rlink_context *context, const rlink_box *boxes, size_t count,
                           bool *are_proper) {
    require_at_most(context, count, RLINK_MAX_VERTICES / 4, "boxes");
    appending job = {new_boundary(context, 2 * count), .sign = 1, .boxes = boxes,
                     .improper = NO_OFFENDER};
    parallel_for(context, count, append_boxes, &job);
    if (are_proper)
        *are_proper = job.improper == NO_OFFENDER;
    return job.to;
}

void put_holes(rlink_context *context, boundary to, size_t first, const rlink_box *boxes,
               size_t count) {
    parallel_for(context, count, append_boxes, &(appending){to, first, .sign = -1, .boxes = boxes});
}

static size_t append_widened_edges(void *env, block part) {
    const appending *job = env;
    const double *x = job->from.level[VERTICAL], *y = job->from.level[HORIZONTAL];
    size_t edges = 2 * (size_t)job->from.count;
    for (size_t i = part.begin; i < part.end; i++) {
        rlink_segment edge;
        if (i < edges) {
            size_t own = i / 2, before = job->from.before[own];
            edge = (rlink_segment){{x[before], y[own]},
                                   {x[i % 2 ? own : before], y[i % 2 ? own : before]}};
        } else {
            edge = job->walls[i - edges];
        }
        put_box(&job->to, job->first + 2 * i,
                widened(box_between(edge.from, edge.to), job->clearance), 1);
    }
    return block_size(part);
}

// An obstacle with its clearance is itself and a box round each of its edges.
boundary obstacle_curves(rlink_context *context, size_t room, obstacle_set obstacles) {
    size_t edges = obstacles.solid.count;
    size_t boxes = obstacles.clearance > 0 ? 2 * edges + obstacles.wall_count : 0;
    appending job = {new_boundary(context, room + edges + 2 * boxes),
                     room,
                     obstacles.solid,
                     -1,
                     .walls = obstacles.walls,
                     .clearance = obstacles.clearance};
    if (obstacles.clearance > 0)
        add_opens(context, &job.to);
    parallel_for(context, edges, append_edges, &job);
    job.first += edges;
    parallel_for_heavy(context, boxes, 16, append_widened_edges, &job);
    return job.to;
}
