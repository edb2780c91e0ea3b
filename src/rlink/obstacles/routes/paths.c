// Distances and paths from the labels of a search (Das and Narasimhan, results 3 and 4).
// Descending labels lead back to the source.
#include "rlink/obstacles/routes/paths.h"

#include "rlink/obstacles/routes/route.h"

uint32_t links_along(const obstacle_map *map, place at, int axis) {
    uint32_t links = map->links[axis][at.slab[axis]];
    if (links != 1)
        return links;
    if (map->several)
        return links_to_sources(map->several, at, axis);
    return !is_in_line(&map->source, at.point, axis) ? 2
                                                     : !is_in_line(&map->source, at.point, !axis);
}

uint32_t obstacle_map_links(const obstacle_map *map, place at) {
    if (!is_inside(at))
        return RLINK_NOT_INSIDE;
    return lesser(links_along(map, at, HORIZONTAL), links_along(map, at, VERTICAL));
}

static slab_chain backtrack_chain(rlink_context *context, const obstacle_map *map, place from,
                                  uint32_t links) {
    int axis = links_along(map, from, HORIZONTAL) == links ? HORIZONTAL : VERTICAL;
    bool steps_aside = map->links[axis][from.slab[axis]] != links;
    axis = steps_aside ? !axis : axis;
    slab_chain chain = {map->region, from.point, {map->source.low.point, map->source.high.point},
                        axis,        links,      SCRATCH(context, uint32_t, (size_t)links + 1)};
    chain.slabs[0] = from.slab[axis];
    for (uint32_t link = 1; link < links; link++, axis = !axis)
        chain.slabs[link] =
            steps_aside ? from.slab[!axis] : map->parent[axis][chain.slabs[link - 1]];
    count_steps(context, links);
    return chain;
}

rlink_path obstacle_map_path(rlink_context *context, const obstacle_map *map, place from) {
    uint32_t links = obstacle_map_links(map, from);
    if (links == RLINK_NO_PATH)
        return NO_PATH_FOUND;
    scratch_mark mark = scratch_begin(context);
    slab_chain chain = backtrack_chain(context, map, from, links);
    rlink_path path = path_along_chain(context, &chain);
    scratch_end(context, mark);
    return path;
}
