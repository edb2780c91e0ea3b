// Many first ranges can end at one level. So that they need not all write one word, the sources
// are first brought together by that level, and each group is reduced by a segmented scan.
#include "rlink/simple/extremes/range_pairs.h"

enum { CORNERS = 4 };

typedef struct sectioning {
    const far_vertices *sources;
    pair_set set;
} sectioning;

static size_t take_sections(void *env, block part) {
    const sectioning *t = env;
    size_t steps = block_size(part);
    for (size_t i = part.begin; i < part.end; i++)
        t->set.pairs[i] = pair_of(t->sources->graph, &t->set.rule, &t->sources->items[i], &steps);
    return steps;
}

// The sources whose first range stops short of one end of its stack.
typedef struct grouping {
    const far_vertices *sources;
    const pair_set *set;
    bool is_high_end;
    size_t count;
    uint32_t *members; // Those that stop at one level are side by side.
    uint8_t *flags;
    const uint32_t *order; // Of the slabs, on `pram`.
    uint32_t *seats;       // By position in that order, one for each corner.
    uint32_t *levels, *bounds[2];
    uint32_t *const *by_level;
} grouping;

static uint32_t level_reached(const grouping *g, size_t source) {
    rank_range all = g->set->rule.stacks[0].levels, first = g->set->pairs[source].first;
    return g->is_high_end ? first.high - all.low : all.high - first.low;
}

static bool stops_short(const grouping *g, size_t source) {
    rank_range all = g->set->rule.stacks[0].levels;
    return level_reached(g, source) < all.high - all.low;
}

static size_t flag_members(void *env, block part) {
    const grouping *g = env;
    for (size_t source = part.begin; source < part.end; source++)
        g->flags[source] = stops_short(g, source);
    return block_size(part);
}

static size_t look_up_levels(void *env, block part) {
    const grouping *g = env;
    for (size_t i = part.begin; i < part.end; i++)
        g->levels[i] = level_reached(g, g->members[i]);
    return block_size(part);
}

static void group_by_sorting(rlink_context *context, grouping *g) {
    parallel_for(context, g->sources->count, flag_members, g);
    g->count = pack_positions(context, g->flags, g->sources->count, g->members);
    parallel_for(context, g->count, look_up_levels, g);
    sort_by_key32(context, g->levels, g->members, g->count);
}

// A source is a convex corner, and so is also a corner of its slabs.
static size_t seat_members(void *env, block part) {
    const grouping *g = env;
    const crossing_graph *graph = g->sources->graph;
    int axis = g->set->rule.stacks[0].axis ^ (int)(g->set->rule.radii[0] & 1);
    for (uint32_t source = (uint32_t)part.begin; source < part.end; source++) {
        if (!stops_short(g, source))
            continue;
        uint32_t vertex = g->sources->items[source].vertex;
        uint32_t edge = graph->region->vertex_edge[vertex];
        const slab_map *map = &graph->region->maps[edge & 1];
        size_t corner = 2 * (edge & 1) + map->opens[map->rank[edge / 2]];
        size_t seat = CORNERS * (size_t)g->order[cell_of_vertex(graph, vertex).node[axis]] + corner;
        ASSERT(!g->flags[seat]);
        g->flags[seat] = true;
        g->seats[seat] = source;
    }
    return block_size(part);
}

// A range ends at its ball's top, which is the source's ancestor in the forest toward that end of
// the stack. No such top lies under another, so a preorder groups the sources in O(n) work.
static void group_in_preorder(rlink_context *context, grouping *g) {
    const crossing_graph *graph = g->sources->graph;
    scratch_mark mark = scratch_begin(context);
    cell end = g->set->rule.stacks[0].ends[g->is_high_end].to.at;
    link_forest toward = forest_toward(context, graph, place_in(graph, end));
    size_t seat_count = CORNERS * (size_t)graph->node_count;
    grouping seating = *g;
    numbered_forest order = {graph->node_count,
                             .preorder = SCRATCH(context, uint32_t, graph->node_count)};
    number_by_tour(context, list_children(context, &toward), &order);
    seating.order = order.preorder;
    seating.seats = SCRATCH(context, uint32_t, seat_count);
    seating.flags = SCRATCH(context, uint8_t, seat_count);
    zero_items(context, seating.flags, seat_count, 1);
    parallel_for(context, g->sources->count, seat_members, &seating);
    g->count =
        pack_items(context, seating.seats, seating.flags, seat_count, sizeof(uint32_t), g->members);
    parallel_for(context, g->count, look_up_levels, g);
    scratch_end(context, mark);
}

static size_t gather_bounds(void *env, block part) {
    const grouping *g = env;
    for (size_t i = part.begin; i < part.end; i++) {
        rank_range second = g->set->pairs[g->members[i]].second;
        g->bounds[0][i] = second.low;
        g->bounds[1][i] = ~second.high;
        g->flags[i] = i == 0 || g->levels[i - 1] != g->levels[i];
    }
    return block_size(part);
}

static size_t write_groups(void *env, block part) {
    const grouping *g = env;
    for (size_t i = part.begin; i < part.end; i++)
        if (i + 1 == g->count || g->flags[i + 1])
            for (int end = 0; end < 2; end++)
                g->by_level[end][g->levels[i]] = g->bounds[end][i];
    return block_size(part);
}

static void narrow_by_level(rlink_context *context, const sectioning *t, bool is_high_end,
                            uint32_t *by_level[2]) {
    size_t levels = t->set.rule.stacks[0].levels.high - t->set.rule.stacks[0].levels.low + 1;
    for (int end = 0; end < 2; end++) {
        by_level[end] = SCRATCH(context, uint32_t, levels);
        fill_words(context, by_level[end], levels, 0);
    }
    scratch_mark mark = scratch_begin(context);
    size_t most = t->sources->count;
    grouping g = {t->sources,
                  &t->set,
                  is_high_end,
                  .members = SCRATCH(context, uint32_t, most),
                  .flags = SCRATCH(context, uint8_t, most),
                  .levels = SCRATCH(context, uint32_t, most),
                  .by_level = by_level};
    (prefers_sorting(context) ? group_by_sorting : group_in_preorder)(context, &g);
    for (int end = 0; end < 2; end++)
        g.bounds[end] = SCRATCH(context, uint32_t, g.count);
    parallel_for(context, g.count, gather_bounds, &g);
    for (int end = 0; end < 2; end++)
        scan_items(context, RLINK_UINT32, g.bounds[end], g.flags, g.count, RLINK_MAX,
                   RLINK_INCLUSIVE, g.bounds[end]);
    parallel_for(context, g.count, write_groups, &g);
    scratch_end(context, mark);
    for (int end = 0; end < 2; end++)
        prefix_maxima(context, by_level[end], levels);
}

pair_set find_range_pairs(rlink_context *context, const far_vertices *sources, pair_rule rule) {
    sectioning t = {sources, {.rule = rule, .pairs = SCRATCH(context, range_pair, sources->count)}};
    parallel_for_heavy(context, sources->count, 16, take_sections, &t);
    narrow_by_level(context, &t, true, t.set.below);
    narrow_by_level(context, &t, false, t.set.above);
    return t.set;
}
