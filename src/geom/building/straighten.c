// Bringing a drawing into the region's axes, and its edges onto them.
#include "geom/building/decimals.h"
#include "geom/building/drawing.h"
#include "prim/array.h"

typedef struct moves {
    const drawing *plan;
    turn axes;
    double *distances;
} moves;

static size_t measure_moves(void *env, block part) {
    const moves job = *(const moves *)env;
    for (size_t i = part.begin; i < part.end; i++) {
        rlink_point unsnapped = turn_back(job.axes, job.plan->given[i]);
        job.distances[i] = hypot(decimal_sum(job.plan->points[i].x, -unsnapped.x),
                                 decimal_sum(job.plan->points[i].y, -unsnapped.y));
    }
    return block_size(part);
}

static double farthest_move(rlink_context *context, const drawing *plan, turn axes) {
    scratch_mark mark = scratch_begin(context);
    size_t count = plan->vertex_count;
    moves job = {plan, axes, SCRATCH(context, double, count)};
    parallel_for(context, count, measure_moves, &job);
    double farthest = reduce_items(context, RLINK_DOUBLE, job.distances, count, RLINK_MAX).real;
    scratch_end(context, mark);
    return fmax(farthest, 0);
}

// The greatest size of a coordinate that is given.
static double scale_of_input(rlink_context *context, const drawing *plan) {
    const rlink_builder *builder = plan->builder;
    double scale = scale_of(bounds_of(context, plan->given, plan->vertex_count));
    const rlink_shape *grid = builder->grid;
    for (int axis = 0; grid && axis < 2; axis++) {
        double cells = (double)(axis == HORIZONTAL ? grid->height : grid->width);
        scale = fmax(scale, fabs(level_of(grid->origin, axis)) +
                                fabs(level_of(builder->grid_pivot, axis)) +
                                fabs(level_of(grid->step, axis)) * cells);
    }
    if (scale + builder->clearance + builder->snap > DBL_MAX / 16)
        fail(context, RLINK_TOO_LARGE, "the coordinates or lengths are too large to work with");
    return scale;
}

void straighten(rlink_context *context, drawing *plan, build_record *record) {
    const rlink_builder *builder = plan->builder;
    double scale = scale_of_input(context, plan);
    record->info.degrees = builder->grid             ? builder->grid_degrees
                           : builder->finds_rotation ? find_rotation(context, plan, scale)
                                                     : builder->degrees;
    record->info.pivot = builder->grid_degrees != 0 ? builder->grid_pivot : (rlink_point){0, 0};
    turn axes = record->axes = turn_by(record->info.degrees, record->info.pivot);
    record->places = trusted_places(2 * scale + builder->clearance);

    plan->points = KEPT(context, rlink_point, plan->vertex_count);
    turn_points(context, (turn){axes.cosine, -axes.sine, axes.pivot}, plan->given,
                plan->vertex_count, plan->points);
    if (record->is_turned)
        round_levels(context, plan, record->places);
    if (builder->snap > 0)
        snap_edges(context, plan, builder->snap);
    record->info.snap_distance = farthest_move(context, plan, axes);
}
