// Points on their way into and out of the axes of a turned region.
#include "geom/build/axes.h"

#include "geom/build/decimals.h"
#include "geom/locate.h"

// Levels that were rounded to neighboring decimals may have been the same.
static double rounding_of(const build_record *built) { return 2.5 * power_of_ten(-built->places); }

// Snapping may have moved a wall off a point that was given on it. Where several walls that face
// the same way are that near, the innermost leaves the point inside them all.
static double snapped_level(const rlink_region *region, int axis, double level) {
    const slab_map *map = &region->maps[axis];
    double reach = rounding_of(region->built) + region->built->info.snap_distance;
    uint32_t first = gap_of(map, region->edge_count, level - reach);
    uint32_t end = gap_of(map, region->edge_count, level + reach);
    if (region->info.is_grid || first >= end)
        return round_to_places(level, region->built->places);
    double low = map->coordinate[first], high = map->coordinate[end - 1];
    if (map->opens[first] == map->opens[end - 1])
        return map->opens[first] ? high : low;
    return level - low < high - level ? low : high;
}

rlink_point into_turned_axes(const rlink_region *region, rlink_point point) {
    point = turn_back(region->built->axes, point);
    return (rlink_point){snapped_level(region, VERTICAL, point.x),
                         snapped_level(region, HORIZONTAL, point.y)};
}

rlink_segment segment_into_axes(const rlink_region *region, rlink_segment segment) {
    if (!is_turned(region))
        return segment;
    rlink_point from = into_axes(region, segment.from), to = into_axes(region, segment.to);
    return (rlink_segment){from,
                           {fabs(from.x - to.x) <= rounding_of(region->built) ? from.x : to.x,
                            fabs(from.y - to.y) <= rounding_of(region->built) ? from.y : to.y}};
}

// Rounding in the region's axes moves a coordinate by at most 0.71 in its last place.
static double shortened(double level, int places) {
    double shorter = round_to_places(level, places - 2);
    return fabs(shorter - level) <= 0.75 * power_of_ten(-places) ? shorter : level;
}

rlink_point out_of_turned_axes(const build_record *built, rlink_point point) {
    point = turn_forward(built->axes, point);
    return (rlink_point){shortened(point.x, built->places), shortened(point.y, built->places)};
}

typedef struct turning {
    turn axes;
    const rlink_point *from;
    rlink_point *to;
} turning;

static size_t turn_block(void *env, block part) {
    const turning job = *(const turning *)env;
    for (size_t i = part.begin; i < part.end; i++)
        job.to[i] = turn_forward(job.axes, job.from[i]);
    return block_size(part);
}

void turn_points(rlink_context *context, turn axes, const rlink_point *points, size_t count,
                 rlink_point *turned) {
    parallel_for(context, count, turn_block, &(turning){axes, points, turned});
}

typedef struct result_points {
    const build_record *built;
    rlink_point *points;
} result_points;

static size_t turn_result_block(void *env, block part) {
    const result_points *job = env;
    for (size_t i = part.begin; i < part.end; i++)
        job->points[i] = out_of_turned_axes(job->built, job->points[i]);
    return block_size(part);
}

void turn_results(rlink_context *context, const rlink_region *region, const rlink_point *points,
                  size_t count) {
    if (is_turned(region))
        parallel_for(context, count, turn_result_block,
                     &(result_points){region->built, (rlink_point *)points});
}

static size_t sort_corners(void *env, block part) {
    rlink_box *boxes = env;
    for (size_t i = part.begin; i < part.end; i++) {
        rlink_point a = boxes[i].low, b = boxes[i].high;
        boxes[i] = (rlink_box){{fmin(a.x, b.x), fmin(a.y, b.y)}, {fmax(a.x, b.x), fmax(a.y, b.y)}};
    }
    return block_size(part);
}

void turn_result_boxes(rlink_context *context, const rlink_region *region, const rlink_box *boxes,
                       size_t count) {
    turn_results(context, region, (const rlink_point *)boxes, 2 * count);
    if (is_turned(region) && (region->built->axes.cosine == 0 || region->built->axes.sine == 0))
        parallel_for(context, count, sort_corners, (rlink_box *)boxes);
}

const rlink_build_info *rlink_describe_build(const rlink_region *region) {
    return region && region->built ? &region->built->info : NULL;
}
