// Paths with the fewest links among obstacles (Das and Narasimhan, results 3 and 4).
// A search labels the slabs, and descending labels lead back to the source.
#include "rlink/obstacles/paths.h"

#include <math.h>

// The level nearest to `level` at which a line of `axis` meets the source.
static double clamp_to_source(const source_place *source, int axis, double level) {
    return clamp(level, level_of(source->low.point, axis), level_of(source->high.point, axis));
}

static bool in_line_with_source(const obstacle_map *map, place at, int axis) {
    double level = level_of(at.point, axis);
    return clamp_to_source(&map->source, axis, level) == level;
}

// The fewest links from `at` to the source if the first runs along `axis`. In a slab that the
// source meets, a point that is out of line takes a step aside first, along the other axis.
static uint32_t links_along(const obstacle_map *map, place at, int axis) {
    uint32_t links = map->links[axis][at.slab[axis]];
    return links == 1 && !in_line_with_source(map, at, axis) ? 2 : links;
}

uint32_t obstacle_map_links(const obstacle_map *map, place at) {
    if (!is_inside(at))
        return RLINK_NOT_INSIDE;
    uint32_t across = links_along(map, at, HORIZONTAL), upright = links_along(map, at, VERTICAL);
    if (across == 1 && upright == 1)
        return 0;
    return across < upright ? across : upright;
}

static double clamp_to_slab(const slab_map *map, uint32_t slab_index, double level) {
    slab shape = map->slabs[slab_index];
    return clamp(level, map->coordinate[shape.begin], map->coordinate[shape.end]);
}

// The slab for link `i`. Of those that lead on with the fewest links, it is the one that takes the
// path least out of its way. No slab crosses more than three of a chain, so a path takes O(n).
static uint32_t most_direct_slab(rlink_context *context, const obstacle_map *map,
                                 const slab_graph *graph, const link_chain *chain, uint32_t i) {
    int axis = axis_of_link(chain, i);
    double here = chain->level[i - 2], goal = level_of(map->source.low.point, axis), least = 0;
    uint32_t best = RLINK_NONE;
    size_t steps = 0;
    for (crossing_walk walk = walk_along(graph, !axis, chain->slab[i - 1]); walk.at;
         walk_on(&walk), steps++) {
        if (map->links[axis][walk.at->slab] != chain->links - i + 1)
            continue;
        double level = clamp_to_slab(&map->region->maps[axis], walk.at->slab, here);
        double detour = fabs(level - clamp(level, fmin(here, goal), fmax(here, goal)));
        if (best == RLINK_NONE || detour < least) {
            best = walk.at->slab;
            least = detour;
        }
    }
    count_steps(context, steps);
    return best;
}

// Goes from `from` to the source: by the most direct slabs if there is a `graph`, and otherwise by
// the parents. Each link stays as near to the last parallel one as its slab allows, which gives the
// shortest path through those slabs.
static link_chain trace_chain(rlink_context *context, const obstacle_map *map,
                              const slab_graph *graph, place from, uint32_t links) {
    int axis = links_along(map, from, HORIZONTAL) == links ? HORIZONTAL : VERTICAL;
    bool steps_aside = map->links[axis][from.slab[axis]] != links;
    axis = steps_aside ? !axis : axis;
    link_chain chain = {links, axis, SCRATCH(context, double, (size_t)links + 2),
                        SCRATCH(context, uint32_t, (size_t)links + 1)};
    chain.level[0] = level_of(from.point, !axis);
    chain.level[1] = level_of(from.point, axis);
    chain.slab[1] = from.slab[axis];
    for (uint32_t i = 2; i <= links; i++) {
        chain.slab[i] = steps_aside ? from.slab[!axis]
                        : graph     ? most_direct_slab(context, map, graph, &chain, i)
                                    : map->parent[axis][chain.slab[i - 1]];
        axis = !axis;
        chain.level[i] = clamp_to_slab(&map->region->maps[axis], chain.slab[i], chain.level[i - 2]);
    }
    chain.level[links] = clamp_to_source(&map->source, axis, chain.level[links]);
    chain.level[links + 1] = clamp_to_source(&map->source, !axis, chain.level[links - 1]);
    count_steps(context, links);
    return chain;
}

static rlink_path path_of_chain(rlink_context *context, const link_chain *chain) {
    rlink_point *points = KEPT(context, rlink_point, (size_t)chain->links + 1);
    points[0] = point_on(chain->first_axis, chain->level[1], chain->level[0]);
    double length = 0;
    for (uint32_t i = 1; i <= chain->links; i++) {
        points[i] = point_on(axis_of_link(chain, i), chain->level[i], chain->level[i + 1]);
        length += fabs(chain->level[i + 1] - chain->level[i - 1]);
    }
    count_steps(context, chain->links);
    return (rlink_path){chain->links, length, (size_t)chain->links + 1, points};
}

static const rlink_path no_path = {.links = RLINK_NO_PATH, .length = INFINITY};

// Without a `graph` this takes O(links). With one it takes longer, and the path is taut.
static rlink_path trace_path(rlink_context *context, const obstacle_map *map,
                             const slab_graph *graph, place from) {
    uint32_t links = obstacle_map_links(map, from);
    if (links == RLINK_NO_PATH)
        return no_path;
    if (links == 0) {
        rlink_point *point = KEPT(context, rlink_point, 1);
        *point = from.point;
        return (rlink_path){.point_count = 1, .points = point};
    }
    scratch_mark mark = scratch_begin(context);
    link_chain chain = trace_chain(context, map, graph, from, links);
    if (graph)
        slide_until_taut(context, map->region, &chain);
    rlink_path path = path_of_chain(context, &chain);
    scratch_end(context, mark);
    return path;
}

rlink_path obstacle_map_path(rlink_context *context, const obstacle_map *map, place from) {
    return trace_path(context, map, NULL, from);
}

rlink_path path_in_graph(rlink_context *context, const slab_graph *graph, place from, place to) {
    const slab_map *slabs = &graph->region->maps[HORIZONTAL];
    if (part_of(slabs, from.slab[HORIZONTAL]) != part_of(slabs, to.slab[HORIZONTAL]))
        return no_path;
    scratch_mark mark = scratch_begin(context);
    const slab_search *search = search_from(context, graph, point_source(to), &from, false);
    obstacle_map map = map_of_search(search, point_source(to));
    rlink_path path = trace_path(context, &map, graph, from);
    scratch_end(context, mark);
    return path;
}

rlink_path obstacle_path(rlink_context *context, const rlink_region *region, place from, place to) {
    scratch_mark mark = scratch_begin(context);
    slab_graph graph = build_slab_graph(context, region, scratch_array);
    rlink_path path = path_in_graph(context, &graph, from, to);
    scratch_end(context, mark);
    return path;
}
