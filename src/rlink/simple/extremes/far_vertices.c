#include "rlink/simple/extremes/far_vertices.h"

#include "rlink/simple/extremes/argmax.h"

enum { AT_LEAF = 1, MAY_TIE = 2 };

typedef struct gathering {
    const crossing_graph *graph;
    double_search twice;
    link_forest forest;   // Of the middle.
    uint32_t least_depth; // The ball of a shallower vertex holds all that is asked about.
    uint32_t gate_depth;
    uint32_t *gates; // By node, or NULL if no node is below its gate.
    uint8_t *roles;  // By vertex.
    uint32_t *vertices;
    far_vertex *items;
} gathering;

// Edges are named as in `vertex_edge`, and so follow one another along the boundary.
static uint32_t edge_after(const rlink_region *region, uint32_t edge) {
    return edge + 1 < 2 * region->edge_count ? edge + 1 : 0;
}

static slab inner_slab_of(const rlink_region *region, uint32_t edge) {
    const slab_map *map = &region->maps[edge & 1];
    return map->slabs[map->inner[edge / 2]];
}

static uint32_t rank_of(const rlink_region *region, uint32_t edge) {
    return region->maps[edge & 1].rank[edge / 2];
}

static uint32_t edge_before(const rlink_region *region, uint32_t edge) {
    return (edge ? edge : 2 * region->edge_count) - 1;
}

// Whether a vertex is where its edge begins, and is not a repeat of the one before it.
static bool is_corner(const rlink_region *region, size_t vertex) {
    const rlink_point *vertices = region->info.vertices;
    size_t previous = (vertex ? vertex : region->info.vertex_count) - 1;
    size_t next = vertex + 1 < region->info.vertex_count ? vertex + 1 : 0;
    uint32_t edge = region->vertex_edge[vertex], before = edge_before(region, edge);
    if (region->vertex_edge[previous] == edge && same_point(vertices[previous], vertices[vertex]))
        return false;
    bool is_alone = region->vertex_edge[previous] != edge && region->vertex_edge[next] != edge;
    return is_alone || level_of(vertices[vertex], (int)(before & 1)) ==
                           region->maps[before & 1].coordinate[rank_of(region, before)];
}

static bool begins_convex(const rlink_region *region, uint32_t edge) {
    slab inner = inner_slab_of(region, edge);
    uint32_t wall = rank_of(region, edge_before(region, edge));
    return wall == inner.low || wall == inner.high;
}

// Whether an edge is the far side of a leaf of its tree, or of the root, which may be one.
static bool closes_leaf(const crossing_graph *graph, uint32_t edge) {
    const rlink_region *region = graph->region;
    uint32_t inner = region->maps[edge & 1].inner[edge / 2];
    visit subtree = graph->subtrees[edge & 1][inner];
    return (subtree.close == subtree.open + 1 || subtree.open == 0) &&
           begins_convex(region, edge) && begins_convex(region, edge_after(region, edge));
}

// The first corner of such an edge stands for its leaf, unless the second stands for two.
static bool stands_for_leaf(const crossing_graph *graph, uint32_t edge) {
    uint32_t next = edge_after(graph->region, edge);
    return closes_leaf(graph, edge) &&
           (!closes_leaf(graph, next) || closes_leaf(graph, edge_after(graph->region, next)));
}

// Whether a convex corner can be farthest from some point, with both its slabs equally far and none
// farther. The point then lies diagonally ahead, and each slab sees all that is behind it.
static bool may_tie(const gathering *g, cell at, uint32_t edge) {
    const rlink_region *region = g->graph->region;
    bool opens = inner_slab_of(region, edge).begin == rank_of(region, edge);
    cell far_end = cell_at(g->twice.from_end.source.low);
    // The region is on an edge's left.
    bool ascends[2] = {opens == (edge % 2 == HORIZONTAL), opens};
    for (int axis = 0; axis < 2; axis++)
        if (depth_of(&g->twice.from_end, at.node[axis]) > 2 &&
            is_past_end(g->graph, at.node[axis], far_end.node[axis]) != ascends[axis])
            return false;
    uint32_t next[2];
    for (int axis = 0; axis < 2; axis++)
        next[axis] =
            next_along(g->graph, at.node[axis], slab_of(g->graph, at.node[!axis]), ascends[axis]);
    return next[0] != RLINK_NONE && next[1] != RLINK_NONE &&
           nodes_cross(g->graph, next[0], next[1]);
}

// Of the points farthest from any other, one is in a leaf or is as far by both its slabs.
static size_t assign_roles(void *env, block part) {
    const gathering *g = env;
    const rlink_region *region = g->graph->region;
    for (size_t vertex = part.begin; vertex < part.end; vertex++) {
        cell at = cell_of_vertex(g->graph, vertex);
        g->roles[vertex] = 0;
        if (lesser(depth_of(&g->forest, at.node[0]), depth_of(&g->forest, at.node[1])) <
            g->least_depth)
            continue;
        uint32_t edge = region->vertex_edge[vertex];
        if (!begins_convex(region, edge) || !is_corner(region, vertex))
            continue;
        g->roles[vertex] = (uint8_t)((stands_for_leaf(g->graph, edge) ? AT_LEAF : 0) |
                                     (may_tie(g, at, edge) ? MAY_TIE : 0));
    }
    return block_size(part);
}

static size_t move_up(void *env, block part) {
    const gathering *g = env;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t vertex = g->vertices[i];
        far_vertex source = {.vertex = vertex,
                             .at = cell_of_vertex(g->graph, vertex),
                             .at_leaf = g->roles[vertex] & AT_LEAF,
                             .may_tie = g->roles[vertex] & MAY_TIE};
        uint32_t ends[2] = {source.at.node[0], source.at.node[1]};
        uint32_t deepest = greater(depth_of(&g->forest, ends[0]), depth_of(&g->forest, ends[1]));
        if (deepest > g->gate_depth) {
            source.moved = deepest - g->gate_depth;
            for (int end = 0; end < 2; end++) {
                uint32_t node = g->gates[ends[end]];
                if (depth_of(&g->forest, ends[end]) < deepest)
                    node = parent_of(&g->forest, node);
                source.at.node[axis_of(node)] = node;
            }
        }
        ASSERT(g->gate_depth <= UINT8_MAX);
        for (int axis = 0; axis < 2; axis++)
            source.depths[axis] = (uint8_t)depth_of(&g->forest, source.at.node[axis]);
        g->items[i] = source;
    }
    return block_size(part);
}

static uint32_t minus(uint32_t a, uint32_t b) { return a > b ? a - b : 0; }

far_vertices find_far_vertices(rlink_context *context, const crossing_graph *graph,
                               double_search twice, uint32_t least_radius) {
    size_t vertex_count = graph->region->info.vertex_count;
    gathering g = {.graph = graph,
                   .twice = twice,
                   .forest = forest_from(context, graph, place_in(graph, twice.middle)),
                   .roles = SCRATCH(context, uint8_t, vertex_count)};

    begin_phase(context, "sources");
    uint32_t height = find_deepest_vertex(context, graph, &g.forest).score;
    uint32_t asked_depth = minus(height, least_radius - 1) + 2;
    // A step toward the middle is one toward every slab that is at least two levels higher.
    g.gate_depth = asked_depth + 2;
    g.least_depth = minus(least_radius, asked_depth + 2);

    parallel_for(context, vertex_count, assign_roles, &g);
    size_t count = count_flags(context, g.roles, vertex_count);
    g.items = SCRATCH(context, far_vertex, count);

    scratch_mark mark = scratch_begin(context);
    g.vertices = SCRATCH(context, uint32_t, count);
    pack_positions(context, g.roles, vertex_count, g.vertices);
    if (height > g.gate_depth) {
        g.gates = SCRATCH(context, uint32_t, graph->node_count);
        find_ancestors_at(context, &g.forest, g.gate_depth, g.gates);
    }
    parallel_for(context, count, move_up, &g);
    scratch_end(context, mark);
    end_phase(context);
    return (far_vertices){
        graph, g.forest, {goal_at(graph, twice.middle), 0}, g.items, (uint32_t)count};
}
