#include "rlink/trips/points.h"

typedef struct point_job {
    const rlink_region *region;
    const locator *search;
    const rlink_point *points; // Or NULL, for the cells of a grid.
    rlink_point *own;
    place *places;
} point_job;

static size_t turn_points_in(void *env, block part) {
    const point_job *job = env;
    const rlink_region_info *grid = &job->region->info;
    for (size_t i = part.begin; i < part.end; i++) {
        size_t row = job->points ? 0 : i / grid->width, column = i - row * grid->width;
        job->own[i] = job->points ? into_axes(job->region, job->points[i])
                                  : (rlink_point){grid->origin.x + (double)column * grid->step.x,
                                                  grid->origin.y + (double)row * grid->step.y};
    }
    return block_size(part);
}

const rlink_point *points_in_axes(rlink_context *context, const rlink_region *region,
                                  const rlink_point *points, size_t count) {
    if (count == 0 || (points && !moves_points(region)))
        return points;
    point_job job = {region, .points = points, .own = SCRATCH(context, rlink_point, count)};
    parallel_for_heavy(context, count, LOCATE_WEIGHT, turn_points_in, &job);
    return job.own;
}

static size_t locate_block(void *env, block part) {
    const point_job *job = env;
    size_t steps = 0;
    for (size_t first = part.begin; first < part.end; first += LOCATE_BATCH)
        steps += locate_points(job->search, job->points + first,
                               lesser(part.end - first, LOCATE_BATCH), job->places + first);
    return steps;
}

place *locate_all(rlink_context *context, const locator *search, const rlink_point *points,
                  size_t count) {
    point_job job = {.search = search, .points = points, .places = SCRATCH(context, place, count)};
    parallel_for_heavy(context, count, LOCATE_WEIGHT, locate_block, &job);
    return job.places;
}
