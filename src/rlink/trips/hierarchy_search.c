// Searches in a hierarchy. Arcs below the core lead to higher ranks, so taking the reached nodes in
// the order of their ranks needs no heap.
#include "rlink/trips/hierarchy.h"

#include "rlink/obstacles/search/bands.h"
#include "rlink/trips/core_bounds.h"

enum { LISTED_ARCS_PER_NODE = 4 };

static void start_side(hierarchy_search *search, int side, const route_end *ends);
static void climb_from(hierarchy_search *search, int side, uint32_t rank);
static void cross_core(hierarchy_search *search, const route_end *end);
static void offer_direct_routes(hierarchy_search *search, const route_end *start,
                                const route_end *end);
static void meet_at(hierarchy_search *search, uint32_t rank);
static void meet_at_seeds(hierarchy_search *search);
static void climb_both_sides(hierarchy_search *search);
static void unpack_route(hierarchy_search *search);

size_t search_hierarchy(hierarchy_search *search, const route_end *start, const route_end *end) {
    search->best = NO_ROUTE_YET;
    offer_direct_routes(search, start, end);
    const tariff *prices = &search->plan.prices;
    route_cost enough = 0;
    if (is_one_point(start) && is_one_point(end))
        enough = least_indirect_cost(
            prices, units_between(&prices->scale, start->bounds.low, end->bounds.low));
    if (search->best.cost > enough) {
        start_side(search, FROM_START, start);
        start_side(search, FROM_END, end);
        meet_at_seeds(search);
    }
    if (search->best.cost > enough) {
        climb_both_sides(search);
        cross_core(search, end);
    }
    if (search->best.cost == ENDLESS_COST)
        return 0;
    unpack_route(search);
    return search->node_count + 3;
}

static void climb_both_sides(hierarchy_search *search) {
    uint32_t next[2] = {member_from(&search->sides[0].reached, 0),
                        member_from(&search->sides[1].reached, 0)};
    for (;;) {
        int side = next[FROM_END] < next[FROM_START];
        uint32_t rank = next[side];
        if (rank >= search->hierarchy->first_of_core)
            break;
        if (rank == next[!side])
            meet_at(search, rank);
        climb_from(search, side, rank);
        next[side] = member_above(&search->sides[side].reached, rank);
    }
}

void search_one_side(hierarchy_search *search, int side, const route_end *ends) {
    const bit_tree *reached = &search->sides[side].reached;
    search->best = NO_ROUTE_YET;
    start_side(search, side, ends);
    for (uint32_t rank = member_from(reached, 0); rank < search->hierarchy->first_of_core;
         rank = member_above(reached, rank))
        climb_from(search, side, rank);
    if (side == FROM_START)
        cross_core(search, NULL);
}

hierarchy_search *new_hierarchy_search(rlink_context *context, const route_hierarchy *hierarchy,
                                       const tariff *prices) {
    uint32_t count = hierarchy->node_count;
    hierarchy_search *search = SCRATCH(context, hierarchy_search, 1);
    *search = (hierarchy_search){
        hierarchy, hierarchy->plan, .ranks = SCRATCH(context, uint32_t, count),
        .levels = SCRATCH(context, double, count), .pending = SCRATCH(context, uint32_t, count)};
    search->plan.prices = *prices;
    for (int side = 0; side < 2; side++) {
        size_t words = bit_tree_words(words_for((size_t)count + 1));
        search->sides[side].reached = empty_bit_tree(SCRATCH(context, uint64_t, words), count);
        search->sides[side].queue = (node_queue){.labels = SCRATCH(context, node_label, count)};
        search->steps += words;
    }
    search->sides[FROM_START].queue.heap =
        SCRATCH(context, queue_entry, count - hierarchy->first_of_core + 1);
    return search;
}

size_t hierarchy_search_bytes(const route_hierarchy *hierarchy) {
    return hierarchy->node_count * (2 * sizeof(node_label) + sizeof(queue_entry) + 17) + 4096;
}

// Labels

static inline bool is_reached(const upward_search *own, uint32_t rank) {
    return has_bit(own->reached.level[0], rank);
}

// Returns whether the label is better than the one before.
static inline bool offer_label(upward_search *own, uint32_t rank, route_cost cost,
                               uint32_t parent) {
    node_label *label = &own->queue.labels[rank];
    if (!is_reached(own, rank)) {
        insert_member(&own->reached, rank);
        label->slot = RLINK_NONE;
    } else if (label->cost <= cost) {
        return false;
    }
    label->cost = cost;
    label->parent = parent;
    return true;
}

typedef struct seeding {
    upward_search *side;
    const uint32_t *rank;
    uint32_t origin;
} seeding;

static inline void seed_node(void *env, uint32_t node, route_cost cost, int heading) {
    const seeding *job = env;
    offer_label(job->side, job->rank[node], cost, job->origin + (uint32_t)heading);
}

static void start_side(hierarchy_search *search, int side, const route_end *ends) {
    const route_plan *plan = &search->plan;
    uint32_t count = search->hierarchy->node_count;
    seeding job = {&search->sides[side], search->hierarchy->rank, count};
    search->steps += empty_out(&job.side->reached, count);
    for (size_t i = 0; side == FROM_END && i < ends->patch_count; i++, job.origin += HEADINGS) {
        measured_patch goal = measure_patch(&plan->prices.scale, ends->patches[i]);
        search->steps += visit_last_links(plan, &goal, seed_node, &job);
    }
    for (size_t i = 0; side == FROM_START && i < ends->departure_count; i++, job.origin += HEADINGS)
        for (int heading = 0; heading < HEADINGS; heading++)
            if (ends->departures[i].headings >> heading & 1)
                search->steps +=
                    visit_first_links(plan, ends->departures[i].at, heading, seed_node, &job);
}

static inline const arc *arcs_of(const route_hierarchy *hierarchy, uint32_t rank, int side) {
    return hierarchy->arcs + hierarchy->first[2 * (size_t)rank + (size_t)side];
}

// A node that is reached more cheaply from above lies on no best route, and is dropped. This is
// known as stalling.
static void climb_from(hierarchy_search *search, int side, uint32_t rank) {
    const route_hierarchy *hierarchy = search->hierarchy;
    upward_search *own = &search->sides[side];
    route_cost cost = own->queue.labels[rank].cost;
    bool stalls = cost >= search->best.cost;
    const arc *at = arcs_of(hierarchy, rank, !side), *end = arcs_of(hierarchy, rank, !side + 1);
    search->steps += 1 + (size_t)(end - at);
    for (; at < end && !stalls; at++)
        stalls = is_reached(own, at->node) && own->queue.labels[at->node].cost + at->cost < cost;
    if (stalls) {
        erase_member(&own->reached, rank);
        return;
    }
    at = arcs_of(hierarchy, rank, side), end = arcs_of(hierarchy, rank, side + 1);
    search->steps += (size_t)(end - at);
    for (; at < end; at++)
        offer_label(own, at->node, cost + at->cost, rank);
}

static void meet_at(hierarchy_search *search, uint32_t rank) {
    route_cost cost =
        search->sides[0].queue.labels[rank].cost + search->sides[1].queue.labels[rank].cost;
    if (cost < search->best.cost)
        search->best = (found_route){cost, .node = rank};
}

// Offers the routes of three links.
static void meet_at_seeds(hierarchy_search *search) {
    const bit_tree *seeds = &search->sides[FROM_END].reached;
    for (uint32_t rank = member_from(seeds, 0); rank < search->hierarchy->node_count;
         rank = member_above(seeds, rank))
        if (is_reached(&search->sides[FROM_START], rank))
            meet_at(search, rank);
}

// `goal` may be NULL.
static inline void queue_in_core(hierarchy_search *search, const core_goal *goal, uint32_t rank) {
    node_queue *queue = &search->sides[FROM_START].queue;
    route_cost key = queue->labels[rank].cost + (goal ? least_to_goal(search, goal, rank) : 0);
    if (key < search->best.cost)
        enqueue(queue, rank, key);
}

// Without an `end`, it labels all that it can reach.
static void cross_core(hierarchy_search *search, const route_end *end) {
    const route_hierarchy *hierarchy = search->hierarchy;
    upward_search *own = &search->sides[FROM_START];
    uint32_t first = hierarchy->first_of_core, count = hierarchy->node_count;
    if (end && member_from(&search->sides[FROM_END].reached, first) == count)
        return;
    core_goal known, *goal = end && hierarchy->bounds ? &known : NULL;
    if (goal)
        known = goal_in_core(search, end);
    node_queue *queue = &own->queue;
    queue->count = 0;
    for (uint32_t rank = member_from(&own->reached, first); rank < count;
         rank = member_above(&own->reached, rank))
        queue_in_core(search, goal, rank);
    while (queue->count > 0 && queue->heap[0].key < search->best.cost) {
        uint32_t rank = dequeue(queue);
        route_cost cost = queue->labels[rank].cost;
        if (end && is_reached(&search->sides[FROM_END], rank))
            meet_at(search, rank);
        const arc *at = arcs_of(hierarchy, rank, 0), *last = arcs_of(hierarchy, rank, 1);
        search->steps += 2 + (size_t)(last - at);
        for (; at < last; at++)
            if (offer_label(own, at->node, cost + at->cost, rank))
                queue_in_core(search, goal, at->node);
    }
}

void search_core_from(hierarchy_search *search, uint32_t rank) {
    upward_search *own = &search->sides[FROM_START];
    search->best = NO_ROUTE_YET;
    search->steps += empty_out(&own->reached, search->hierarchy->node_count);
    offer_label(own, rank, 0, RLINK_NONE);
    cross_core(search, NULL);
}

static void offer_direct_routes(hierarchy_search *search, const route_end *start,
                                const route_end *end) {
    const tariff *prices = &search->plan.prices;
    for (const patch *from = start->patches; from < start->patches + start->patch_count; from++)
        for (const patch *to = end->patches; to < end->patches + end->patch_count; to++) {
            if (!patches_cross(search->plan.region, from, to))
                continue;
            measured_patch ends[2] = {measure_patch(&prices->scale, *from),
                                      measure_patch(&prices->scale, *to)};
            found_route best = search->best;
            offer_direct_route(prices, &ends[0], &ends[1], &best);
            if (best.cost < search->best.cost)
                search->best = (found_route){best.cost, RLINK_NONE, best.links, from, to};
        }
    search->steps += start->patch_count * end->patch_count;
}

// From labels to points

uint32_t origin_of_label(const hierarchy_search *search, int side, uint32_t rank) {
    while (rank < search->hierarchy->node_count)
        rank = search->sides[side].queue.labels[rank].parent;
    return rank - search->hierarchy->node_count;
}

static double level_of_rank(const route_hierarchy *hierarchy, uint32_t rank) {
    return level_of_node(&hierarchy->plan, hierarchy->node[rank]);
}

static const arc *arc_between(const route_hierarchy *hierarchy, uint32_t tail, uint32_t head,
                              size_t *steps) {
    bool descends = head < tail && head < hierarchy->first_of_core;
    const arc *at = arcs_of(hierarchy, descends ? head : tail, descends);
    for (++*steps; at->node != (descends ? tail : head); ++*steps)
        at++;
    return at;
}

// Or RLINK_NONE if the arc between the two is no shortcut.
static uint32_t shortcut_between(const route_hierarchy *hierarchy, uint32_t tail, uint32_t head,
                                 size_t *steps) {
    const arc *at = arc_between(hierarchy, tail, head, steps);
    return at->via == RLINK_NONE ? RLINK_NONE : (uint32_t)(at - hierarchy->arcs);
}

typedef struct halving {
    const route_hierarchy *hierarchy;
    shortcut *shortcuts;
} halving;

static size_t halve_shortcuts(void *env, block ranks) {
    const halving *job = env;
    const route_hierarchy *hierarchy = job->hierarchy;
    size_t steps = block_size(ranks);
    for (uint32_t rank = (uint32_t)ranks.begin; rank < ranks.end; rank++)
        for (int side = 0; side < 2; side++)
            for (const arc *at = arcs_of(hierarchy, rank, side);
                 at < arcs_of(hierarchy, rank, side + 1); at++, steps++)
                if (at->via != RLINK_NONE)
                    job->shortcuts[at - hierarchy->arcs] = (shortcut){
                        level_of_rank(hierarchy, at->via),
                        {shortcut_between(hierarchy, side ? at->node : rank, at->via, &steps),
                         shortcut_between(hierarchy, at->via, side ? rank : at->node, &steps)}};
    return steps;
}

// The halves of a shortcut belong to a lower rank, so they are listed too.
void list_shortcuts(rlink_context *context, route_hierarchy *hierarchy) {
    size_t most = tuned_size(context, LISTED_ARCS_PER_NODE, 1) * hierarchy->node_count;
    size_t ranks = hierarchy->node_count;
    while (hierarchy->first[2 * ranks] > most)
        ranks -= 1 + ranks / 16;
    hierarchy->listed_arcs = hierarchy->first[2 * ranks];
    halving job = {hierarchy, KEPT(context, shortcut, hierarchy->listed_arcs)};
    parallel_for_heavy(context, ranks, 32, halve_shortcuts, &job);
    hierarchy->shortcuts = job.shortcuts;
}

// Writes the levels of the nodes that an arc skips, and returns their end. The shortcuts whose
// first halves are under way are a stack.
static double *unpack_arc(const shortcut *shortcuts, uint32_t at, uint32_t *pending,
                          double *levels) {
    for (size_t depth = 0;;) {
        for (; at != RLINK_NONE; at = shortcuts[at].halves[0]) {
            pending[depth++] = at;
            uint32_t second = shortcuts[at].halves[1];
            __builtin_prefetch(&shortcuts[second == RLINK_NONE ? at : second]);
        }
        if (depth == 0)
            return levels;
        const shortcut *own = &shortcuts[pending[--depth]];
        *levels++ = own->level;
        at = own->halves[1];
    }
}

// The ranks that the route has yet to pass are a stack, with the nearest on top.
static void unpack_route(hierarchy_search *search) {
    const route_hierarchy *hierarchy = search->hierarchy;
    uint32_t *pending = search->pending, count = hierarchy->node_count, rank = search->best.node;
    size_t depth = search->node_count = 0;
    if (rank == RLINK_NONE)
        return;
    for (uint32_t at = rank; (at = search->sides[FROM_END].queue.labels[at].parent) < count;)
        search->ranks[depth++] = at;
    for (size_t i = 0; i < depth; i++)
        pending[i] = search->ranks[depth - 1 - i];
    for (; rank < count; rank = search->sides[FROM_START].queue.labels[rank].parent)
        pending[depth++] = rank;
    search->first_axis = axis_of_chord(hierarchy->node[pending[depth - 1]] / 2);
    double *next = search->levels;
    while (depth > 0) {
        const arc *at =
            rank < count ? arc_between(hierarchy, rank, pending[depth - 1], &search->steps) : NULL;
        if (at && at->via != RLINK_NONE) {
            uint32_t index = (uint32_t)(at - hierarchy->arcs);
            if (index >= hierarchy->listed_arcs) {
                pending[depth++] = at->via;
                continue;
            }
            next = unpack_arc(hierarchy->shortcuts, index, search->ranks, next);
        }
        rank = pending[--depth];
        *next++ = level_of_rank(hierarchy, rank);
    }
    search->node_count = (size_t)(next - search->levels);
    search->steps += search->node_count;
}

size_t write_found_points(hierarchy_search *search, const route_end *start, const route_end *end,
                          rlink_point *points) {
    uint32_t rank = search->best.node;
    if (rank == RLINK_NONE)
        return direct_points(&search->best, points);
    const departure *first =
        &start->departures[origin_of_label(search, FROM_START, rank) / HEADINGS];
    const patch *goal = &end->patches[origin_of_label(search, FROM_END, rank) / HEADINGS];
    search->steps += search->node_count;
    return points_through(first->at.point, search->first_axis, search->levels, search->node_count,
                          goal, points);
}

double found_length(const hierarchy_search *search, const rlink_point *points, size_t count) {
    const tariff *prices = &search->plan.prices;
    return length_of_path(&prices->scale, units_in_cost(prices, search->best.cost), points, count);
}
