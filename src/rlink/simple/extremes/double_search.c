#include "rlink/simple/extremes/double_search.h"

place place_in(const crossing_graph *graph, cell at) {
    return (place){.gap = {slab_of(graph, at.node[0]).end, slab_of(graph, at.node[1]).end},
                   .slab = {index_of(at.node[0]), index_of(at.node[1])}};
}

place vertex_place(const crossing_graph *graph, uint32_t vertex) {
    place at = place_in(graph, cell_of_vertex(graph, vertex));
    at.point = graph->region->info.vertices[vertex];
    return at;
}

typedef struct search_job {
    const crossing_graph *graph;
    const link_forest *forest, *earlier;
    goal root;
    uint32_t halfway;
} search_job;

static size_t point_toward_root(void *env, block part) {
    const search_job *s = env;
    const crossing_graph graph = *s->graph;
    const goal root = s->root;
    for (int axis = 0; axis < 2; axis++) {
        uint32_t *nearest = s->forest->nearest[axis];
        for (uint32_t index = (uint32_t)part.begin; index < part.end; index++)
            nearest[index] = index_of(step_toward(&graph, &root, node_of(axis, index)));
    }
    return 2 * block_size(part);
}

static link_forest blank_forest(rlink_context *context, const crossing_graph *graph, place root) {
    link_forest forest = {.region = graph->region, .source = point_source(root)};
    for (int axis = 0; axis < 2; axis++)
        forest.links[axis] = SCRATCH(context, uint32_t, graph->node_count / 2);
    return forest;
}

link_forest forest_toward(rlink_context *context, const crossing_graph *graph, place root) {
    link_forest forest = {.region = graph->region, .source = point_source(root)};
    for (int axis = 0; axis < 2; axis++)
        forest.nearest[axis] = SCRATCH(context, uint32_t, graph->node_count / 2);
    search_job s = {graph, &forest, .root = goal_at(graph, cell_at(root))};
    parallel_for_heavy(context, graph->node_count / 2, 2, point_toward_root, &s);
    return forest;
}

static void grow_from_root(rlink_context *context, const crossing_graph *graph,
                           link_forest *forest) {
    begin_phase(context, "sweep");
    link_forest toward = forest_toward(context, graph, forest->source.low);
    memcpy(forest->nearest, toward.nearest, sizeof forest->nearest);
    count_links(context, forest);
    end_phase(context);
}

link_forest forest_from(rlink_context *context, const crossing_graph *graph, place root) {
    link_forest forest = blank_forest(context, graph, root);
    grow_from_root(context, graph, &forest);
    return forest;
}

typedef struct cutting {
    link_forest forest;
    uint32_t depth;
    child_lists lists;
} cutting;

static size_t cut_at_depth(void *env, block part) {
    const cutting job = *(const cutting *)env;
    for (uint32_t node = (uint32_t)part.begin; node < part.end; node++) {
        bool is_root = depth_of(&job.forest, node) <= job.depth;
        job.lists.parent[node] = is_root ? RLINK_NONE : parent_of(&job.forest, node);
        if (is_root && job.lists.next_sibling)
            job.lists.next_sibling[node] = RLINK_NONE;
    }
    return block_size(part);
}

void find_ancestors_at(rlink_context *context, const link_forest *forest, uint32_t depth,
                       uint32_t *ancestors) {
    size_t count = 2 * (size_t)forest->region->maps[HORIZONTAL].slab_count;
    scratch_mark mark = scratch_begin(context);
    child_lists lists = {SCRATCH(context, uint32_t, count), siblings_in(context, forest)};
    parallel_for(context, count, cut_at_depth, &(cutting){*forest, depth, lists});
    roots_by_lists(context, lists.parent, lists.next_sibling, count, ancestors);
    scratch_end(context, mark);
}

static uint32_t deeper_slab(const void *env, uint32_t vertex, size_t *steps) {
    (void)steps;
    const search_job *s = env;
    cell at = cell_of_vertex(s->graph, vertex);
    return greater(depth_of(s->forest, at.node[0]), depth_of(s->forest, at.node[1]));
}
ARGMAX(find_deeper_slab, deeper_slab)

best_item find_deepest_vertex(rlink_context *context, const crossing_graph *graph,
                              const link_forest *forest) {
    return find_best(context, graph->region->info.vertex_count, find_deeper_slab,
                     &(search_job){graph, .forest = forest});
}

static uint32_t vertex_distance(const void *env, uint32_t vertex, size_t *steps) {
    (void)steps;
    const search_job *s = env;
    cell at = cell_of_vertex(s->graph, vertex);
    return lesser(depth_of(s->forest, at.node[0]), depth_of(s->forest, at.node[1]));
}
ARGMAX(find_farthest_vertex, vertex_distance)

static uint32_t progress_if_halfway(const void *env, uint32_t node, size_t *steps) {
    (void)steps;
    const search_job *s = env;
    return depth_of(s->forest, node) == s->halfway ? ~depth_of(s->earlier, node) : 0;
}
ARGMAX(find_middle, progress_if_halfway)

double_search search_twice(rlink_context *context, const crossing_graph *graph) {
    cell start = {{node_of(HORIZONTAL, graph->rooted.trees[HORIZONTAL].root),
                   node_of(VERTICAL, graph->rooted.trees[VERTICAL].root)}};
    link_forest second = blank_forest(context, graph, (place){0});
    scratch_mark mark = scratch_begin(context);
    link_forest first = blank_forest(context, graph, place_in(graph, start));
    memcpy(first.nearest, graph->rooted.summits, sizeof first.nearest);
    count_links(context, &first);

    second.source =
        point_source(vertex_place(graph, find_deepest_vertex(context, graph, &first).item));
    grow_from_root(context, graph, &second);
    search_job s = {graph, &second, .earlier = &first};
    best_item farthest =
        find_best(context, graph->region->info.vertex_count, find_farthest_vertex, &s);

    // The middle is on the way back from the deepest vertex to the start.
    s.halfway = farthest.score / 2;
    uint32_t middle = find_best(context, graph->node_count, find_middle, &s).item;
    uint32_t across =
        node_of(!axis_of(middle), graph->rooted.summits[axis_of(middle)][index_of(middle)]);
    scratch_end(context, mark);
    second.numbers = (numbered_forest){0};
    second.nearest[HORIZONTAL] = second.nearest[VERTICAL] = NULL;
    return (double_search){second, farthest.score, cell_between(middle, across)};
}
