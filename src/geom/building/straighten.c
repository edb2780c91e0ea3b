// Bringing a drawing into the region's axes, and its edges onto them.
#include "geom/building/drawing.h"
#include "geom/decimals.h"
#include "prim/array.h"

typedef struct rounding {
    rlink_point *points;
    int axis, places;
    const rlink_region *region; // The free space, whose walls come first, or NULL.
    uint64_t *keys;
    uint32_t *vertices, *leader; // By place in the order of levels.
} rounding;

static void round_levels(rlink_context *context, drawing *plan, int places);
static double farthest_move(rlink_context *context, const drawing *plan, turn axes);
static double scale_of_input(rlink_context *context, const drawing *plan);

void straighten(rlink_context *context, drawing *plan, build_record *record) {
    const rlink_builder *builder = plan->builder;
    double scale = scale_of_input(context, plan);
    record->info.degrees = builder->grid             ? builder->grid_degrees
                           : builder->finds_rotation ? find_rotation(context, plan, scale)
                                                     : builder->degrees;
    record->info.pivot = builder->grid_degrees != 0 ? builder->grid_pivot : (rlink_point){0, 0};
    turn axes = record->axes = turn_by(record->info.degrees, record->info.pivot);
    record->places = builder->region && record->is_turned
                         ? builder->region->built->places
                         : trusted_places(2 * scale + builder->clearance);

    plan->points = KEPT(context, rlink_point, plan->vertex_count);
    turn_points(context, (turn){axes.cosine, -axes.sine, axes.pivot}, plan->given,
                plan->vertex_count, plan->points);
    if (record->is_turned)
        round_levels(context, plan, record->places);
    if (builder->snap > 0)
        snap_edges(context, plan, builder->snap);
    record->info.snap_distance = farthest_move(context, plan, axes);
}

static size_t list_levels(void *env, block part) {
    const rounding *job = env;
    for (size_t v = part.begin; v < part.end; v++) {
        job->keys[v] = key_of_double(level_of(job->points[v], job->axis));
        job->vertices[v] = (uint32_t)v;
    }
    return block_size(part);
}

static size_t mark_new_levels(void *env, block part) {
    const rounding *job = env;
    double unit = power_of_ten(-job->places);
    for (size_t i = part.begin; i < part.end; i++) {
        bool is_new = i > 0 && double_of_key(job->keys[i]) - double_of_key(job->keys[i - 1]) > unit;
        job->leader[i] = is_new ? (uint32_t)i : 0;
    }
    return block_size(part);
}

static size_t take_leaders_levels(void *env, block part) {
    const rounding *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        double level = double_of_key(job->keys[job->leader[i]]);
        *level_in(&job->points[job->vertices[i]], job->axis) =
            job->region ? rounded_level(job->region, job->axis, level)
                        : round_to_places(level, job->places);
    }
    return block_size(part);
}

// Makes levels equal that differ only by rounding, and rounds them to `places` decimals.
static void round_levels(rlink_context *context, drawing *plan, int places) {
    scratch_mark mark = scratch_begin(context);
    size_t count = plan->vertex_count;
    rounding job = {plan->points,
                    0,
                    places,
                    plan->builder->region,
                    SCRATCH(context, uint64_t, count),
                    SCRATCH(context, uint32_t, count),
                    SCRATCH(context, uint32_t, count)};
    for (job.axis = 0; job.axis < 2; job.axis++) {
        parallel_for(context, count, list_levels, &job);
        sort_by_key64(context, job.keys, job.vertices, count);
        parallel_for(context, count, mark_new_levels, &job);
        prefix_maxima(context, job.leader, count);
        parallel_for(context, count, take_leaders_levels, &job);
    }
    scratch_end(context, mark);
}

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
