// Points on their way into and out of the axes of a turned region.
#include "geom/build/axes.h"

#include "geom/build/decimals.h"
#include "geom/locate.h"

// Levels that were rounded to neighboring decimals may have been the same.
static bool are_same_level(const build_record *built, double a, double b) {
    return fabs(a - b) <= 2.5 * power_of_ten(-built->places);
}

static double snapped_level(const rlink_region *region, int axis, double level) {
    const slab_map *map = &region->maps[axis];
    if (!region->info.is_grid) {
        uint32_t gap = gap_of(map, region->edge_count, level);
        double below = map->coordinate[gap - (gap > 0)];
        double above = map->coordinate[gap - (gap == region->edge_count)];
        double nearest = level - below < above - level ? below : above;
        if (are_same_level(region->built, level, nearest))
            return nearest;
    }
    return round_to_places(level, region->built->places);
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
                           {are_same_level(region->built, from.x, to.x) ? from.x : to.x,
                            are_same_level(region->built, from.y, to.y) ? from.y : to.y}};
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

void turn_results(rlink_context *context, const rlink_region *region, const rlink_point *points,
                  size_t count) {
    if (is_turned(region))
        turn_points(context, region->built->axes, points, count, (rlink_point *)points);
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
