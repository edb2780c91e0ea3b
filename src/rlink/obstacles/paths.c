// Paths with the fewest links among obstacles (Das and Narasimhan, results 3 and 4).
// A search labels the slabs, and descending labels lead back to the source.
#include "rlink/obstacles/paths.h"

#include <math.h>

// The slab for `link`. Of those that lead on with the fewest links, it is the one that takes the
// path least out of its way. No slab crosses more than three of a chain, so a path takes O(n).
static uint32_t most_direct_slab(rlink_context *context, const obstacle_map *map,
                                 const slab_graph *graph, const slab_chain *chain, uint32_t link) {
    int axis = axis_of_link(chain, link);
    const slab_map *slabs = &map->region->maps[axis];
    double here = start_of_link(chain, link - 1), goal = level_of(chain->to.low, axis), least = 0;
    uint32_t best = RLINK_NONE;
    size_t steps = 0;
    for (crossing_walk walk = walk_along(graph, !axis, chain->slabs[link - 1]); walk.at;
         walk_on(&walk), steps++) {
        if (map->links[axis][walk.at->slab] != chain->links - link)
            continue;
        slab shape = slabs->slabs[walk.at->slab];
        double level = clamp(here, slabs->coordinate[shape.begin], slabs->coordinate[shape.end]);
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
// the parents.
static slab_chain trace_chain(rlink_context *context, const obstacle_map *map,
                              const slab_graph *graph, place from, uint32_t links) {
    int axis = links_along(map, from, HORIZONTAL) == links ? HORIZONTAL : VERTICAL;
    bool steps_aside = map->links[axis][from.slab[axis]] != links;
    axis = steps_aside ? !axis : axis;
    slab_chain chain = {map->region, from.point, {map->source.low.point, map->source.high.point},
                        axis,        links,      SCRATCH(context, uint32_t, (size_t)links + 1)};
    chain.slabs[0] = from.slab[axis];
    for (uint32_t link = 1; link < links; link++, axis = !axis)
        chain.slabs[link] = steps_aside ? from.slab[!axis]
                            : graph     ? most_direct_slab(context, map, graph, &chain, link)
                                        : map->parent[axis][chain.slabs[link - 1]];
    count_steps(context, links);
    return chain;
}

static const rlink_path no_path = {.links = RLINK_NO_PATH, .length = INFINITY};

// Without a `graph` this takes O(links). With one it takes longer, and the path is taut.
static rlink_path trace_path(rlink_context *context, const obstacle_map *map,
                             const slab_graph *graph, place from) {
    uint32_t links = obstacle_map_links(map, from);
    if (links == RLINK_NO_PATH)
        return no_path;
    scratch_mark mark = scratch_begin(context);
    slab_chain chain = trace_chain(context, map, graph, from, links);
    if (graph)
        slide_until_taut(context, &chain);
    rlink_path path = path_along_chain(context, &chain);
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
