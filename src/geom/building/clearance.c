// The clearance of polygons, as one overlay of their edges, each moved inward.
//
// The moved rings are the convolution of the boundary with the square (Guibas, Ramshaw and Stolfi,
// 1983). They wind round a point 1 - c + h times, where the square at that point meets the outside
// in c pieces with h holes. Such a hole is a whole shell within the square. Those shells can hold
// no square and are left out, and then the rings wind once exactly where the square fits.
#include "geom/building/clearance.h"

#include "geom/decimals.h"

typedef struct offsetting {
    edge_input rings;
    const rlink_segment *walls;
    size_t wall_count;
    boundary obstacles;
    double clearance;
    boundary
        moved; // The edges of the rings, two for each wall, and five for each of the obstacles'.
} offsetting;

static void move_edge(const offsetting *job, int axis, size_t edge, double level, bool opens) {
    job->moved.level[axis][edge] = decimal_sum(level, opens ? job->clearance : -job->clearance);
    job->moved.opens[axis][edge] = opens;
}

static size_t move_rings(void *env, block part) {
    const offsetting job = *(const offsetting *)env;
    const uint32_t *first = job.rings.ring_first_edge;
    uint32_t ring = ring_holding(first, job.rings.ring_count, part.begin);
    for (uint32_t edge = (uint32_t)part.begin; edge < part.end; edge++) {
        ring += edge == first[ring + 1];
        for (int axis = 0; axis < 2; axis++)
            move_edge(&job, axis, edge, job.rings.level[axis][edge], job.rings.opens[axis][edge]);
        job.moved.before[edge] = (edge == first[ring] ? first[ring + 1] : edge) - 1;
        job.moved.weight[edge] = 1;
    }
    return 2 * block_size(part);
}

// A wall is a hole without area: clockwise, along its bottom and then its top.
static void move_wall(const offsetting *job, uint32_t bottom, rlink_segment wall) {
    uint32_t top = bottom + 1;
    for (int axis = 0; axis < 2; axis++) {
        double from = level_of(wall.from, axis), to = level_of(wall.to, axis);
        move_edge(job, axis, bottom, fmin(from, to), false);
        move_edge(job, axis, top, fmax(from, to), true);
    }
    job->moved.before[bottom] = top;
    job->moved.before[top] = bottom;
    job->moved.weight[bottom] = job->moved.weight[top] = 1;
}

static size_t move_walls(void *env, block part) {
    const offsetting *job = env;
    for (size_t i = part.begin; i < part.end; i++)
        move_wall(job, job->rings.edge_count + 2 * (uint32_t)i, job->walls[i]);
    return block_size(part);
}

// An obstacle stays where it is, and each of its edges is a wall.
static size_t move_obstacles(void *env, block part) {
    const offsetting *job = env;
    const boundary own = job->obstacles;
    const double *x = own.level[VERTICAL], *y = own.level[HORIZONTAL];
    uint32_t first = job->rings.edge_count + 2 * (uint32_t)job->wall_count;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t edge = first + 5 * (uint32_t)i, before = own.before[i];
        for (int axis = 0; axis < 2; axis++) {
            job->moved.level[axis][edge] = own.level[axis][i];
            job->moved.opens[axis][edge] = false;
        }
        job->moved.before[edge] = first + 5 * before;
        job->moved.weight[edge] = (int8_t)-own.weight[i];
        rlink_point start = {x[before], y[i]};
        move_wall(job, edge + 1, (rlink_segment){start, {x[i], y[i]}});
        move_wall(job, edge + 3, (rlink_segment){start, {x[before], y[before]}});
    }
    return 5 * block_size(part);
}

// Whether every edge of the ring that opens has moved past every one that closes, on both axes.
static bool turns_inside_out(const offsetting *job, size_t ring, size_t *steps) {
    const uint32_t *first = job->rings.ring_first_edge + ring;
    double opening[2] = {INFINITY, INFINITY}, closing[2] = {-INFINITY, -INFINITY};
    for (uint32_t edge = first[0]; edge < first[1]; edge++, ++*steps) {
        for (int axis = 0; axis < 2; axis++) {
            if (job->moved.opens[axis][edge])
                opening[axis] = fmin(opening[axis], job->moved.level[axis][edge]);
            else
                closing[axis] = fmax(closing[axis], job->moved.level[axis][edge]);
            if (opening[axis] <= closing[axis])
                return false;
        }
    }
    return true;
}

// An edge that ends where it starts does nothing.
static size_t drop_small_shells(void *env, block part) {
    const offsetting *job = env;
    const uint32_t *first = job->rings.ring_first_edge;
    size_t steps = block_size(part);
    for (size_t ring = part.begin; ring < part.end; ring++)
        if (!job->rings.is_hole[ring] && turns_inside_out(job, ring, &steps))
            for (uint32_t edge = first[ring]; edge < first[ring + 1]; edge++, steps++)
                job->moved.before[edge] = edge;
    return steps;
}

corner_set keep_clear(rlink_context *context, edge_input rings, const rlink_segment *walls,
                      size_t wall_count, boundary obstacles, double clearance) {
    offsetting job = {
        rings,
        walls,
        wall_count,
        obstacles,
        clearance,
        new_boundary(context, rings.edge_count + 2 * wall_count + 5 * (size_t)obstacles.count)};
    for (int axis = 0; axis < 2; axis++)
        job.moved.opens[axis] = KEPT(context, bool, job.moved.count);
    parallel_for(context, rings.edge_count, move_rings, &job);
    parallel_for(context, wall_count, move_walls, &job);
    parallel_for(context, obstacles.count, move_obstacles, &job);
    parallel_for(context, rings.ring_count, drop_small_shells, &job);
    return overlay(context, job.moved, FILL_ONE);
}
