#include "rlink/obstacles/crossing_lists.h"

#include "prim/array.h"

// Item `slab` is a horizontal slab, and item `vertical_offset + slab` a vertical one.
typedef struct numbering {
    const rlink_region *region;
    uint32_t part, vertical_offset;
    uint8_t *is_node;
    uint32_t *slab, *node;
} numbering;

static size_t flag_nodes(void *env, block items) {
    const numbering *job = env;
    for (size_t item = items.begin; item < items.end; item++) {
        int axis = item >= job->vertical_offset;
        uint32_t index = (uint32_t)item - (axis ? job->vertical_offset : 0);
        job->is_node[item] =
            (job->part == RLINK_NONE || part_of(&job->region->maps[axis], index) == job->part) &&
            holds_points(job->region, axis, index);
        job->node[item] = RLINK_NONE;
    }
    return block_size(items);
}

static size_t number_nodes(void *env, block nodes) {
    const numbering *job = env;
    for (size_t node = nodes.begin; node < nodes.end; node++) {
        uint32_t item = job->slab[node];
        job->node[item] = (uint32_t)node;
        job->slab[node] = item < job->vertical_offset ? item : item - job->vertical_offset;
    }
    return block_size(nodes);
}

slab_nodes number_slabs(rlink_context *context, const rlink_region *region, uint32_t part) {
    uint32_t offset = region->maps[HORIZONTAL].slab_count;
    size_t items = (size_t)offset + region->maps[VERTICAL].slab_count;
    numbering job = {.region = region, .part = part, .vertical_offset = offset};
    job.is_node = SCRATCH(context, uint8_t, items);
    job.slab = SCRATCH(context, uint32_t, items);
    job.node = SCRATCH(context, uint32_t, items);
    parallel_for_heavy(context, items, 8, flag_nodes, &job);
    uint32_t horizontal = (uint32_t)count_flags(context, job.is_node, offset);
    uint32_t node_count = (uint32_t)pack_positions(context, job.is_node, items, job.slab);
    parallel_for(context, node_count, number_nodes, &job);
    return (slab_nodes){
        node_count, {0, horizontal, node_count}, job.slab, {job.node, job.node + offset}};
}

typedef struct listing {
    const rlink_context *context;
    const slab_graph *graph;
    slab_nodes nodes;
    _Atomic size_t walked;
    size_t most_walked;
    uint32_t *first, *neighbors; // While counting, `first` holds the degrees.
} listing;

// Slabs without points are walked through but not listed, so the walks get a budget of their own.
enum {
    WALKED_PER_ENTRY = 4,
    STEPS_PER_WALK = 16,
    STEPS_BETWEEN_CHECKS = 1 << 14,
    NODES_BETWEEN_POLLS = 1 << 10
};

// Charges `steps` to the budget, and says whether any is left.
static bool may_walk_on(listing *job, size_t steps) {
    size_t before = atomic_fetch_add_explicit(&job->walked, steps, memory_order_relaxed);
    return before + steps <= job->most_walked && !cancel_requested(job->context);
}

static size_t count_neighbors(void *env, block part) {
    listing *job = env;
    size_t steps = 0, charged = 0;
    bool in_budget = may_walk_on(job, 0);
    for (uint32_t node = (uint32_t)part.begin; node < part.end && in_budget; node++) {
        int axis = node >= job->nodes.first[VERTICAL];
        uint32_t degree = 0;
        crossing_walk walk = walk_along(job->graph, axis, job->nodes.slab[node]);
        do { // Every node has a neighbor.
            degree += job->nodes.node[!axis][walk.at->slab] != RLINK_NONE;
            walk_on(&walk);
            steps++;
        } while (walk.at);
        job->first[node] = degree;
        if (steps - charged > STEPS_BETWEEN_CHECKS || node + 1 == part.end) {
            in_budget = may_walk_on(job, steps - charged);
            charged = steps;
        }
    }
    return block_size(part) + steps;
}

static size_t list_neighbors(void *env, block part) {
    listing *job = env;
    size_t steps = 0;
    for (size_t node = part.begin; node < part.end; node++) {
        if (node % NODES_BETWEEN_POLLS == 0 && cancel_requested(job->context))
            break;
        int axis = node >= job->nodes.first[VERTICAL];
        crossing_walk walk = walk_along(job->graph, axis, job->nodes.slab[node]);
        uint32_t at = job->first[node];
        do { // Every node has a neighbor.
            job->neighbors[at] = job->nodes.node[!axis][walk.at->slab];
            at += job->neighbors[at] != RLINK_NONE;
            walk_on(&walk);
            steps++;
        } while (walk.at && at < job->first[node + 1]);
    }
    return steps;
}

static size_t least_of(size_t a, size_t b) { return a < b ? a : b; }

bool list_crossings(rlink_context *context, const slab_graph *graph, slab_nodes nodes,
                    size_t most_entries, crossing_lists *lists) {
    size_t words_to_spare = memory_available(context) / 2 / sizeof(uint32_t);
    if (words_to_spare < nodes.count)
        return false;
    most_entries = least_of(least_of(most_entries, words_to_spare - nodes.count), INT32_MAX / 2);

    scratch_mark mark = scratch_begin(context);
    listing job = {context, graph, nodes, .most_walked = WALKED_PER_ENTRY * most_entries};
    job.first = SCRATCH(context, uint32_t, (size_t)nodes.count + 1);
    parallel_for_heavy(context, nodes.count, STEPS_PER_WALK, count_neighbors, &job);
    if (job.walked > job.most_walked ||
        (job.first[nodes.count] = exclusive_sums(context, job.first, nodes.count)) > most_entries) {
        scratch_end(context, mark);
        return false;
    }
    job.neighbors = SCRATCH(context, uint32_t, job.first[nodes.count]);
    parallel_for_heavy(context, nodes.count, STEPS_PER_WALK, list_neighbors, &job);
    *lists = (crossing_lists){nodes, job.first, job.neighbors};
    return true;
}
