// Reading a prepared region.
#include "geom/region.h"
#include "geom/axes.h"
#include "geom/shape.h"

#include <math.h>
#include <stdio.h>

double snap_level(const rlink_region_info *grid, int axis, double level) {
    return nearest_center(level, level_of(grid->origin, axis), level_of(grid->step, axis));
}

rlink_point snap_point(const rlink_region *region, rlink_point point) {
    const rlink_region_info *info = &region->info;
    if (!info->is_grid)
        return point;
    return (rlink_point){snap_level(info, VERTICAL, point.x),
                         snap_level(info, HORIZONTAL, point.y)};
}

// A line of centers ranks above the edges that open on it, and below those that close on it.
static level_range centers_between(const rlink_region *region, int axis, uint32_t begin,
                                   uint32_t end) {
    const slab_map *map = &region->maps[axis];
    double step = fabs(level_of(region->info.step, axis));
    double low = map->coordinate[begin], high = map->coordinate[end];
    if (!map->opens[begin])
        low = snap_level(&region->info, axis, low + step);
    if (map->opens[end])
        high = snap_level(&region->info, axis, high - step);
    return (level_range){low > high, low, high, low};
}

level_range levels_between(const rlink_region *region, int axis, uint32_t begin, uint32_t end) {
    if (region->info.is_grid)
        return centers_between(region, axis, begin, end);
    const slab_map *map = &region->maps[axis];
    double low = map->coordinate[begin], high = map->coordinate[end];
    if (low == high)
        return (level_range){!map->opens[begin] || map->opens[end], low, high, low};
    double middle = low / 2 + high / 2;
    if (low < middle && middle < high)
        return (level_range){false, low, high, middle};
    // Adjacent doubles have no middle, but one of them may belong to the range.
    return (level_range){!map->opens[begin] && map->opens[end], low, high,
                         map->opens[begin] ? low : high};
}

point_text spell_point(rlink_point point) {
    point_text spelled;
    snprintf(spelled.text, sizeof spelled.text, "(%s, %s)", spell_number(point.x).text,
             spell_number(point.y).text);
    return spelled;
}

const rlink_region_info *rlink_describe(const rlink_region *region) {
    return region ? shown_info(region) : NULL;
}

void rlink_region_free(rlink_region *region) {
    if (!region)
        return;
    release_result(atomic_load(&region->locator));
    release_result(atomic_load(&region->late_map_owner));
    release_result(region);
}

void rlink_shape_free(rlink_shape *shape) { release_result(shape); }
