#include "rlink/simple/extremes/crossing_graph.h"

#include "rlink/lms/boundary.h"

static uint32_t width_of(slab own) { return own.high - own.low; }

// The positions of the tour that belong to a slab and its descendants. Where it is the inner and
// widest slab of the chord that it is entered at, a second outer slab of that chord is a child
// beside it.
static visit tour_under(const slab_tree *tree, uint32_t index) {
    if (index == tree->root)
        return (visit){0, tree->length - 1};
    visit own = visit_of(tree, index);
    uint32_t before = slab_at(tree, own.open - 1), after = slab_at(tree, own.close + 1);
    const slab *slabs = tree->map->slabs;
    if (before == after ||
        width_of(slabs[index]) < greater(width_of(slabs[before]), width_of(slabs[after])))
        return own;
    visit earlier = visit_of(tree, before);
    return encloses(earlier, own.open) ? (visit){own.open, visit_of(tree, after).close}
                                       : (visit){earlier.open, own.close};
}

static size_t write_subtrees(void *env, block part) {
    const crossing_graph *graph = env;
    for (int axis = 0; axis < 2; axis++) {
        const slab_tree tree = graph->rooted.trees[axis];
        for (uint32_t index = (uint32_t)part.begin; index < part.end; index++)
            graph->subtrees[axis][index] = tour_under(&tree, index);
    }
    return 2 * block_size(part);
}

crossing_graph build_crossing_graph(rlink_context *context, const rlink_region *region) {
    begin_phase(context, "graph");
    uint32_t slab_count = region->maps[HORIZONTAL].slab_count;
    crossing_graph graph = {.region = region, .node_count = 2 * slab_count};
    for (int axis = 0; axis < 2; axis++) {
        graph.ends[axis] = SCRATCH(context, crossing_path, slab_count);
        graph.subtrees[axis] = SCRATCH(context, visit, slab_count);
    }
    graph.rooted = root_maps(context, region, graph.ends, scratch_array);
    parallel_for_heavy(context, slab_count, 4, write_subtrees, &graph);
    graph.holders = find_vertex_slabs(context, region, scratch_array);
    end_phase(context);
    return graph;
}

uint32_t nearest_inner_crossing(const crossing_graph *graph, uint32_t node, uint32_t target) {
    int axis = axis_of(node), across = !axis;
    if (nodes_cross(graph, node, node_of(across, target)))
        return node_of(across, target);
    // As nearest_on_path(), which has the summit for one of its three ancestors.
    const slab_tree *tree = &graph->rooted.trees[across];
    crossing_path ends = graph->ends[axis][index_of(node)];
    return node_of(across, graph->rooted.summits[axis][index_of(node)] ^
                               common_ancestor(tree, ends.low, target) ^
                               common_ancestor(tree, ends.high, target));
}

uint32_t next_along(const crossing_graph *graph, uint32_t node, slab along, bool ascends) {
    int axis = axis_of(node);
    const slab_map *map = &graph->region->maps[axis];
    slab own = slab_of(graph, node);
    if (ascends ? own.end == along.high : own.begin == along.low)
        return RLINK_NONE;
    neighbors next = neighbors_of(map, axis, index_of(node), ascends);
    bool is_first = next.slabs[0] != RLINK_NONE && slabs_cross(map->slabs[next.slabs[0]], along);
    return node_of(axis, next.slabs[!is_first]);
}
