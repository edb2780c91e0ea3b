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
    double clearance;
    boundary moved; // The edges of the rings, and then those of the obstacles.
} offsetting;

static loop_body move_rings, drop_small_shells;

corner_set keep_clear(rlink_context *context, edge_input rings, obstacle_set obstacles) {
    offsetting job = {rings, obstacles.clearance,
                      obstacle_curves(context, rings.edge_count, obstacles)};
    parallel_for(context, rings.edge_count, move_rings, &job);
    parallel_for(context, rings.ring_count, drop_small_shells, &job);
    return overlay(context, job.moved, FILL_ONE);
}

static size_t move_rings(void *env, block part) {
    const offsetting job = *(const offsetting *)env;
    const uint32_t *first = job.rings.ring_first_edge;
    uint32_t ring = ring_holding(first, job.rings.ring_count, part.begin);
    for (uint32_t edge = (uint32_t)part.begin; edge < part.end; edge++) {
        ring += edge == first[ring + 1];
        for (int axis = 0; axis < 2; axis++) {
            bool opens = job.rings.opens[axis][edge];
            double level =
                decimal_sum(job.rings.level[axis][edge], opens ? job.clearance : -job.clearance);
            put_edge(&job.moved, axis, edge, level, opens);
        }
        job.moved.before[edge] = (edge == first[ring] ? first[ring + 1] : edge) - 1;
        job.moved.weight[edge] = 1;
    }
    return 2 * block_size(part);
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
