// Points on their way into and out of the axes of a turned region.
#include "geom/axes.h"

#include "geom/decimals.h"
#include "geom/locate.h"

double rounding_of(const build_record *built) { return 2.5 * power_of_ten(-built->places); }

// Where several walls that face the same way are that near, the innermost leaves the point inside
// them all.
double rounded_level(const rlink_region *region, int axis, double level) {
    const slab_map *map = &region->maps[axis];
    uint32_t first = gap_of(map, region->edge_count, level - rounding_of(region->built));
    uint32_t end = gap_of(map, region->edge_count, level + rounding_of(region->built));
    if (region->info.is_grid || first >= end)
        return round_to_places(level, region->built->places);
    double low = map->coordinate[first], high = map->coordinate[end - 1];
    if (map->opens[first] == map->opens[end - 1])
        return map->opens[first] ? high : low;
    return level - low < high - level ? low : high;
}

// The clearance moves a wall to a short decimal. A level that only rounding puts behind such a
// wall, as 19 * 0.1 is behind 1.9, goes there too.
static double level_at_clearance(const rlink_region *region, int axis, double level) {
    double decimal = isfinite(level) ? nearby_decimal(level, region->built->info.clearance) : 0;
    if (!isfinite(level) || decimal == level)
        return level;
    const slab_map *map = &region->maps[axis];
    uint32_t gap = gap_of(map, region->edge_count, decimal),
             behind = level > decimal ? gap : gap - 1;
    return behind < region->edge_count && map->coordinate[behind] == decimal ? decimal : level;
}

static rlink_point nearest_in_slab(const rlink_region *region, int axis, uint32_t index,
                                   rlink_point point) {
    slab box = region->maps[axis].slabs[index];
    const double *along = region->maps[axis].coordinate, *across = region->maps[!axis].coordinate;
    return point_on(axis, fmin(fmax(level_of(point, axis), along[box.begin]), along[box.end]),
                    fmin(fmax(level_of(point, !axis), across[box.low]), across[box.high]));
}

// Snapping may have moved a wall past a point that was given on it or beside it. Probes round such
// a point find the slabs that are within reach. A point inside never moves.
static rlink_point back_inside(const rlink_region *region, rlink_point point) {
    enum { SIDE = 3, PROBES = SIDE * SIDE };
    const locator *search = atomic_load(&region->locator);
    place places[PROBES];
    locate_points(search, &point, 1, places);
    if (is_inside(places[0]))
        return point;
    double reach = region->built->info.snap_distance + rounding_of(region->built), least = INFINITY;
    rlink_point probes[PROBES], nearest = point;
    for (int row = 0; row < SIDE; row++)
        for (int column = 0; column < SIDE; column++)
            probes[row * SIDE + column] =
                (rlink_point){point.x + (column - 1) * reach, point.y + (row - 1) * reach};
    locate_points(search, probes, PROBES, places);
    for (const place *at = places; at < places + PROBES; at++)
        for (int axis = 0; axis < 2 && is_inside(*at); axis++) {
            rlink_point found = nearest_in_slab(region, axis, at->slab[axis], point);
            double distance = fabs(found.x - point.x) + fabs(found.y - point.y);
            nearest = distance < least ? found : nearest;
            least = fmin(least, distance);
        }
    return nearest;
}

rlink_point moved_into_axes(const rlink_region *region, rlink_point point) {
    if (is_turned(region)) {
        point = turn_back(region->built->axes, point);
        point = (rlink_point){rounded_level(region, VERTICAL, point.x),
                              rounded_level(region, HORIZONTAL, point.y)};
    } else if (region->built->info.clearance > 0) {
        point = (rlink_point){level_at_clearance(region, VERTICAL, point.x),
                              level_at_clearance(region, HORIZONTAL, point.y)};
    }
    return region->built->has_moved_walls ? back_inside(region, point) : point;
}

rlink_point in_line_with(const rlink_region *region, rlink_point point, rlink_point other) {
    if (!is_turned(region))
        return point;
    return (rlink_point){fabs(other.x - point.x) <= rounding_of(region->built) ? other.x : point.x,
                         fabs(other.y - point.y) <= rounding_of(region->built) ? other.y : point.y};
}

rlink_segment segment_into_axes(const rlink_region *region, rlink_segment segment) {
    rlink_point from = into_axes(region, segment.from);
    return (rlink_segment){from, in_line_with(region, into_axes(region, segment.to), from)};
}

rlink_segment source_into_axes(const rlink_region *region, rlink_segment source) {
    source = segment_into_axes(region, source);
    if (!region->built || region->built->tolerance == 0 || region->info.is_grid)
        return source;
    rlink_point from = source.from, to = source.to;
    int axis = fabs(from.x - to.x) < fabs(from.y - to.y) ? VERTICAL : HORIZONTAL;
    double own = level_of(from, axis), other = level_of(to, axis);
    if (own == other || fabs(own - other) > region->built->tolerance + rounding_of(region->built))
        return source;
    // Of the two ends' levels, one may lie behind the wall at the other end.
    rlink_point shifted = point_on(axis, own, level_of(to, !axis));
    place at;
    locate_points(atomic_load(&region->locator), &shifted, 1, &at);
    return is_inside(at) ? (rlink_segment){from, shifted}
                         : (rlink_segment){point_on(axis, other, level_of(from, !axis)), to};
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
