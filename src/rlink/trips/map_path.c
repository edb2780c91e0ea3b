// The best route from a place back to the source of a map.
#include "rlink/obstacles/maps/distance_map.h"
#include "rlink/obstacles/routes/route.h"
#include "rlink/trips/field.h"
#include "rlink/trips/handles.h"

static const rlink_field *routes_of(rlink_context *context, rlink_map *map);
static rlink_path path_in_forest(rlink_context *context, const rlink_map *map, place from);

rlink_path path_on_map(rlink_context *context, const rlink_map *map, place from) {
    if (!map->obstacles)
        return path_in_forest(context, map, from);
    rlink_path path = route_in_field(context, routes_of(context, (rlink_map *)map), from);
    rlink_point *points = (rlink_point *)path.points;
    for (size_t i = 0; i < path.point_count / 2; i++) {
        rlink_point first = points[i];
        points[i] = points[path.links - i];
        points[path.links - i] = first;
    }
    return path;
}

// A call of its own keeps the field's memory apart from the caller's result. Of threads that get
// here at once, the first to finish wins.
static const rlink_field *routes_of(rlink_context *context, rlink_map *map) {
    if (atomic_load(&map->routes))
        return atomic_load(&map->routes);
    public_call call;
    TRY(&call, context) {
        const map_sources *several = map->obstacles->several;
        source_place one = map->obstacles->source;
        route_end sources =
            several ? several->end
                    : locate_end(context, map->region, &(rlink_box){one.low.point, one.high.point},
                                 1, "the source");
        rlink_field *none = NULL, *built = claim(context, build_field(context, map->region, sources,
                                                                      &(rlink_route_options){0}));
        if (!atomic_compare_exchange_strong(&map->routes, &none, built))
            release_result(built);
    }
    pass_on(context, finish(&call));
    return atomic_load(&map->routes);
}

// Whether a link at right angles to the source leads from it, at `along`, as far as `level`.
static bool reaches_level(const rlink_map *map, double along, double level, size_t *steps) {
    const source_place *source = &map->forest.source;
    int axis = source->axis;
    rlink_point point = point_on(axis, level_of(source->low.point, axis), along);
    place at;
    *steps += locate_points(map->search, &point, 1, &at);
    slab own = map->region->maps[!axis].slabs[at.slab[!axis]];
    const double *walls = map->region->maps[axis].coordinate;
    return walls[own.low] <= level && level <= walls[own.high];
}

// The forest meets a segment as near to its low end as it can. From the other side that is too far,
// so the last link slides back, to the segment's high end or until a corner stops it.
static void slide_last_link(rlink_context *context, const rlink_map *map, rlink_path *path) {
    int axis = map->forest.source.axis;
    if (path->links < 2)
        return;
    rlink_point *last = (rlink_point *)path->points + path->links - 2;
    double level = level_of(last[1], axis), from = level_of(last[2], !axis);
    double to = fmin(level_of(last[0], !axis), level_of(map->forest.source.high.point, !axis));
    if (level == level_of(last[2], axis) || to <= from)
        return;
    size_t steps = 0;
    if (!reaches_level(map, to, level, &steps)) {
        const slab_map *edges = &map->region->maps[!axis];
        uint32_t low = gap_of(edges, map->region->edge_count, from);
        uint32_t high = gap_of(edges, map->region->edge_count, to);
        for (to = from; low < high;) {
            uint32_t middle = low + (high - low) / 2;
            if (reaches_level(map, edges->coordinate[middle], level, &steps)) {
                to = edges->coordinate[middle];
                low = middle + 1;
            } else {
                high = middle;
            }
        }
    }
    count_steps(context, steps);
    last[1] = point_on(axis, level, to);
    last[2] = point_on(axis, level_of(last[2], axis), to);
    path->length -= to - from;
}

// Where both slabs of `from` are as near, one chain meets a segment from the side and the other
// runs into its end, and either may be the shorter.
static rlink_path path_in_forest(rlink_context *context, const rlink_map *map, place from) {
    const link_forest *forest = &map->forest;
    rlink_path path = path_to_source(context, forest, from);
    source_place source = forest->source;
    uint32_t along = forest->links[source.axis][from.slab[source.axis]];
    if (same_point(source.low.point, source.high.point))
        return path;
    slide_last_link(context, map, &path);
    if (along == 1 || along != forest->links[!source.axis][from.slab[!source.axis]])
        return path;
    scratch_mark mark = scratch_begin(context);
    slab_chain chain = {forest->region, from.point, {source.low.point, source.high.point},
                        source.axis,    along,      SCRATCH(context, uint32_t, along)};
    climb_forest(context, forest, node_of(source.axis, from.slab[source.axis]), along, chain.slabs,
                 1);
    rlink_path other = path_along_chain(context, &chain);
    scratch_end(context, mark);
    discard(context, (void *)(other.length < path.length ? path : other).points);
    return other.length < path.length ? other : path;
}
