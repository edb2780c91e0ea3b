// The part with the largest area. Slabs are numbered ring by ring, so those of one part come in
// runs. The runs are summed, sorted by part, and summed again, in an order that no thread count
// changes.
#include "geom/prepare/steps.h"
#include "prim/array.h"
#include "prim/array/sort.h"

typedef struct area_list {
    uint32_t *parts;
    double *areas;
    size_t count;
} area_list;

typedef struct area_job {
    const rlink_region *region;
    double scale[2];
    area_list list;
    uint8_t *starts_run; // With one more for the end, so that the next item's says that a run ends.
} area_job;

static loop_body measure_slabs;
static double scale_for(const rlink_region *region, int axis);
static void sum_runs(rlink_context *context, area_job *job);

uint32_t largest_part(rlink_context *context, const rlink_region *region) {
    scratch_mark mark = scratch_begin(context);
    const slab_map *map = &region->maps[HORIZONTAL];
    size_t count = map->slab_count;
    area_job job = {region,
                    {scale_for(region, HORIZONTAL), scale_for(region, VERTICAL)},
                    {(uint32_t *)map->part, SCRATCH(context, double, count), count},
                    SCRATCH(context, uint8_t, count + 1)};
    parallel_for(context, count, measure_slabs, &job);
    sum_runs(context, &job);
    sort_pairs(context, RLINK_UINT32, job.list.parts, sizeof(double), job.list.areas,
               job.list.count);
    sum_runs(context, &job);
    uint32_t largest =
        position_of_extreme(context, RLINK_DOUBLE, job.list.areas, job.list.count, RLINK_MAX);
    scratch_end(context, mark);
    return largest;
}

// A power of two that brings coordinates near 1, so that areas neither overflow nor vanish.
static double scale_for(const rlink_region *region, int axis) {
    const double *levels = region->maps[axis].coordinate;
    int exponent;
    frexp(fmax(fabs(levels[0]), fabs(levels[region->edge_count - 1])), &exponent);
    return region->info.is_grid ? 1 : ldexp(1, exponent < DBL_MIN_EXP ? -DBL_MIN_EXP : -exponent);
}

static size_t measure_slabs(void *env, block part) {
    const area_job job = *(const area_job *)env;
    const slab_map *map = &job.region->maps[HORIZONTAL];
    const double *x = job.region->maps[VERTICAL].coordinate, *y = map->coordinate;
    double across = job.scale[VERTICAL], up = job.scale[HORIZONTAL];
    for (size_t i = part.begin; i < part.end; i++) {
        slab box = map->slabs[i], later = map->slabs[i + LOOKAHEAD < part.end ? i + LOOKAHEAD : i];
        __builtin_prefetch(&x[later.low]);
        __builtin_prefetch(&x[later.high]);
        __builtin_prefetch(&y[later.begin]);
        __builtin_prefetch(&y[later.end]);
        job.list.areas[i] = slab_area(&job.region->info, across * x[box.high] - across * x[box.low],
                                      up * y[box.end] - up * y[box.begin],
                                      map->opens[box.begin] - map->opens[box.end]);
    }
    return block_size(part);
}

static size_t mark_runs(void *env, block part) {
    const area_job job = *(const area_job *)env;
    for (size_t i = part.begin; i < part.end; i++)
        job.starts_run[i] = i == 0 || job.list.parts[i] != job.list.parts[i - 1];
    return block_size(part);
}

// Replaces the list by one that has an item for each run.
static void sum_runs(rlink_context *context, area_job *job) {
    area_list list = job->list;
    parallel_for(context, list.count, mark_runs, job);
    job->starts_run[list.count] = true;
    scan_items(context, RLINK_DOUBLE, list.areas, job->starts_run, list.count, RLINK_SUM,
               RLINK_INCLUSIVE, list.areas);
    size_t runs = count_flags(context, job->starts_run, list.count);
    job->list = (area_list){SCRATCH(context, uint32_t, runs), SCRATCH(context, double, runs), runs};
    pack_items(context, list.parts, job->starts_run, list.count, sizeof(uint32_t), job->list.parts);
    pack_items(context, list.areas, job->starts_run + 1, list.count, sizeof(double),
               job->list.areas);
}
