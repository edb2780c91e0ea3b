// A path with the fewest links (Das and Narasimhan, result 3). Descending labels lead back to the
// source of a search. No slab crosses more than two of a shortest chain, so the walks take O(n).
#include "rlink/obstacles/obstacles.h"
#include "rlink/obstacles/search/search.h"

static void descend_labels(rlink_context *context, const slab_search *search, place from,
                           slab_chain *chain) {
    chain->links = label_at(search, from);
    int axis = chain->first_axis =
        search->sides[HORIZONTAL].links[from.slab[HORIZONTAL]] != chain->links;
    chain->slabs = SCRATCH(context, uint32_t, chain->links);
    chain->slabs[0] = from.slab[axis];
    size_t steps = chain->links;
    for (uint32_t link = 1; link < chain->links; link++, axis = !axis) {
        const uint32_t *links = search->sides[!axis].links;
        crossing_walk walk = walk_along(search->graph, axis, chain->slabs[link - 1]);
        // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): some slab on the way is nearer.
        for (; links[walk.at->slab] != chain->links - link; steps++)
            walk_on(&walk);
        chain->slabs[link] = walk.at->slab;
    }
    count_steps(context, steps);
}

rlink_path any_obstacle_path(rlink_context *context, const rlink_region *region, place from,
                             place to) {
    scratch_mark mark = scratch_begin(context);
    slab_chain chain = {region, from.point, {to.point, to.point}, .slabs = (uint32_t[2]){0}};
    if (!chain_within_slab(&chain, &from, &to)) {
        slab_graph graph = build_slab_graph(context, region, scratch_array);
        descend_labels(context, search_from(context, &graph, point_source(to), &from), from,
                       &chain);
    }
    rlink_path path = path_along_chain(context, &chain);
    scratch_end(context, mark);
    return path;
}
