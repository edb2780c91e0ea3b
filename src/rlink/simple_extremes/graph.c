// Sweeps of the graph of slabs, which all share one pair of rooted trees.
#include "rlink/simple_extremes/graph.h"

#include "prim/tree.h"
#include "rlink/simple_extremes/best.h"

// The positions of the tour that belong to a slab and its descendants. Where it is the inner slab
// of the chord that it is entered at, a second outer slab of that chord is a child beside it.
static visit tour_under(const slab_tree *tree, uint32_t index) {
    if (index == tree->root)
        return (visit){0, tree->length - 1};
    visit own = visit_of(tree, index);
    uint32_t before = slab_at(tree, own.open - 1), after = slab_at(tree, own.close + 1);
    if (before == after || inner_slab(tree->map, entry_rank(tree, index)) != index)
        return own;
    visit earlier = visit_of(tree, before);
    return encloses(earlier, own.open) ? (visit){own.open, visit_of(tree, after).close}
                                       : (visit){earlier.open, own.close};
}

static size_t find_summits(void *env, block part) {
    const crossing_graph *graph = env;
    for (int axis = 0; axis < 2; axis++) {
        const slab_tree *tree = &graph->trees[!axis];
        for (uint32_t index = (uint32_t)part.begin; index < part.end; index++) {
            crossing_path ends = crossings_of(graph->region, axis, index);
            uint32_t highest = common_ancestor(tree, ends.low, ends.high);
            visit under = tour_under(tree, highest);
            graph->summits[node_of(axis, index)] =
                (summit){node_of(!axis, highest), under.open, under.close - under.open + 1};
        }
    }
    return 2 * block_size(part);
}

crossing_graph build_crossing_graph(rlink_context *context, const rlink_region *region) {
    begin_phase(context, "graph");
    uint32_t slab_count = region->maps[HORIZONTAL].slab_count;
    crossing_graph graph = {.region = region, .node_count = 2 * slab_count};
    graph.trees[HORIZONTAL] = scratch_slab_tree(context, region, HORIZONTAL, 0);
    graph.trees[VERTICAL] =
        scratch_slab_tree(context, region, VERTICAL, crossings_of(region, HORIZONTAL, 0).low);
    graph.summits = SCRATCH(context, summit, graph.node_count);
    parallel_for_heavy(context, slab_count, 8, find_summits, &graph);
    graph.holders = find_vertex_slabs(context, region, scratch_array);
    end_phase(context);
    return graph;
}

uint32_t next_along(const crossing_graph *graph, uint32_t node, slab along, bool ascends) {
    int axis = axis_of(node);
    const slab_map *map = &graph->region->maps[axis];
    slab own = slab_of(graph, node);
    if (ascends ? own.end == along.high : own.begin == along.low)
        return RLINK_NONE;
    // The boundary leaves for one neighbor at this end, and comes back from the other, if any.
    slab_pieces pieces = map->pieces[index_of(node)];
    bool leaves_high = ascends == (axis == HORIZONTAL);
    uint32_t out = leaves_high ? pieces.high : pieces.low;
    uint32_t back = leaves_high ? pieces.low : pieces.high, last = 2 * map->slab_count - 1;
    uint32_t next = map->piece_slab[out == last ? 0 : out + 1];
    if (!slabs_cross(map->slabs[next], along))
        next = map->piece_slab[back == 0 ? last : back - 1];
    return node_of(axis, next);
}

typedef struct sweeping {
    const crossing_graph *graph;
    sweep first, second;
    uint32_t halfway;
} sweeping;

static size_t find_parents(void *env, block part) {
    const sweeping *s = env;
    for (uint32_t node = (uint32_t)part.begin; node < part.end; node++)
        s->first.parents[node] = step_toward(s->graph, &s->first.root, node);
    return block_size(part);
}

void sweep_from(rlink_context *context, const crossing_graph *graph, cell root, sweep *result) {
    begin_phase(context, "sweep");
    result->root = goal_at(graph, root);
    parallel_for(context, graph->node_count, find_parents, &(sweeping){graph, .first = *result});
    result->parents[root.node[HORIZONTAL]] = result->parents[root.node[VERTICAL]] = RLINK_NONE;
    forest_depths(context, result->parents, graph->node_count, result->depths);
    end_phase(context);
}

static uint32_t farther_slab_depth(const void *env, uint32_t vertex, size_t *steps) {
    (void)steps;
    const sweeping *s = env;
    cell at = cell_of_vertex(s->graph, vertex);
    return greater(s->first.depths[at.node[0]], s->first.depths[at.node[1]]);
}
CONTEST(find_deepest_vertex, farther_slab_depth)

static uint32_t second_distance(const void *env, uint32_t vertex, size_t *steps) {
    (void)steps;
    const sweeping *s = env;
    cell at = cell_of_vertex(s->graph, vertex);
    return lesser(s->second.depths[at.node[0]], s->second.depths[at.node[1]]);
}
CONTEST(find_farthest_vertex, second_distance)

static uint32_t progress_if_halfway(const void *env, uint32_t node, size_t *steps) {
    (void)steps;
    const sweeping *s = env;
    return s->second.depths[node] == s->halfway ? ~s->first.depths[node] : 0;
}
CONTEST(find_middle, progress_if_halfway)

double_sweep sweep_twice(rlink_context *context, const crossing_graph *graph) {
    size_t vertex_count = graph->region->info.vertex_count;
    sweeping s = {.graph = graph};
    s.second.depths = SCRATCH(context, uint32_t, graph->node_count);
    scratch_mark mark = scratch_begin(context);
    s.first.parents = s.second.parents = SCRATCH(context, uint32_t, graph->node_count);
    s.first.depths = SCRATCH(context, uint32_t, graph->node_count);

    cell start = {{node_of(HORIZONTAL, graph->trees[HORIZONTAL].root),
                   node_of(VERTICAL, graph->trees[VERTICAL].root)}};
    sweep_from(context, graph, start, &s.first);
    uint32_t deepest = find_best(context, vertex_count, find_deepest_vertex, &s).item;
    sweep_from(context, graph, cell_of_vertex(graph, deepest), &s.second);
    uint32_t length = find_best(context, vertex_count, find_farthest_vertex, &s).score;

    // The middle is on the way back from the deepest vertex to the start.
    s.halfway = length / 2;
    uint32_t middle = find_best(context, graph->node_count, find_middle, &s).item;
    scratch_end(context, mark);
    return (double_sweep){length, cell_between(middle, graph->summits[middle].node),
                          s.second.root.at, s.second.depths};
}
