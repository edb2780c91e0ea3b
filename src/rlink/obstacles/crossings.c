// Lists the edges of the graph of slabs, if they are few enough.
#include "prim/array.h"
#include "rlink/obstacles/graph.h"

typedef struct listing {
    const rlink_context *context;
    const slab_graph *graph;
    int axis;
    uint32_t *node[2];   // While counting, 1 for a slab that holds points and otherwise 0.
    uint32_t *degree[2]; // By slab.
    _Atomic size_t walked;
    size_t most_walked;
    uint32_t first_node[2];
    uint32_t *slab, *first, *neighbors;
} listing;

// Slabs without points are walked through but not listed, so the walks get a budget of their own.
enum {
    WALKED_PER_ENTRY = 4,
    STEPS_PER_WALK = 16,
    STEPS_BETWEEN_CHECKS = 1 << 14,
    NODES_BETWEEN_POLLS = 1 << 10
};

static size_t mark_nodes(void *env, block part) {
    listing *job = env;
    for (size_t i = part.begin; i < part.end; i++)
        job->node[job->axis][i] = holds_points(job->graph->region, job->axis, (uint32_t)i);
    return block_size(part);
}

// Charges `steps` to the budget, and says whether any is left.
static bool may_walk_on(listing *job, size_t steps) {
    size_t before = atomic_fetch_add_explicit(&job->walked, steps, memory_order_relaxed);
    return before + steps <= job->most_walked && !cancel_requested(job->context);
}

static size_t count_neighbors(void *env, block part) {
    listing *job = env;
    const uint32_t *is_node = job->node[job->axis], *crosser_is_node = job->node[!job->axis];
    size_t steps = 0, charged = 0;
    bool in_budget = may_walk_on(job, 0);
    for (uint32_t i = (uint32_t)part.begin; i < part.end && in_budget; i++) {
        uint32_t degree = 0;
        if (is_node[i])
            for (crossing_walk walk = walk_along(job->graph, job->axis, i); walk.at;
                 walk_on(&walk), steps++)
                degree += crosser_is_node[walk.at->slab];
        job->degree[job->axis][i] = degree;
        if (steps - charged > STEPS_BETWEEN_CHECKS || i + 1 == part.end) {
            in_budget = may_walk_on(job, steps - charged);
            charged = steps;
        }
    }
    return block_size(part) + steps;
}

// Fills `degree`, and returns its sum, or SIZE_MAX if the budget ran out.
static size_t count_entries(rlink_context *context, listing *job) {
    const slab_map *maps = job->graph->region->maps;
    for (job->axis = 0; job->axis < 2; job->axis++)
        parallel_for(context, maps[job->axis].slab_count, mark_nodes, job);
    for (job->axis = 0; job->axis < 2; job->axis++)
        parallel_for_heavy(context, maps[job->axis].slab_count, STEPS_PER_WALK, count_neighbors,
                           job);
    if (job->walked > job->most_walked)
        return SIZE_MAX;
    return 2 * (size_t)sum_of(context, job->degree[0], maps[0].slab_count);
}

// Until now `node` counts the nodes before each slab. One that holds points crosses another.
static size_t name_nodes(void *env, block part) {
    listing *job = env;
    uint32_t *node = job->node[job->axis];
    const uint32_t *degree = job->degree[job->axis];
    for (uint32_t i = (uint32_t)part.begin; i < part.end; i++) {
        node[i] = degree[i] ? node[i] + job->first_node[job->axis] : RLINK_NONE;
        if (degree[i]) {
            job->slab[node[i]] = i;
            job->first[node[i]] = degree[i];
        }
    }
    return block_size(part);
}

static size_t list_neighbors(void *env, block part) {
    listing *job = env;
    size_t steps = 0;
    for (size_t node = part.begin; node < part.end; node++) {
        if (node % NODES_BETWEEN_POLLS == 0 && cancel_requested(job->context))
            break;
        int axis = node >= job->first_node[VERTICAL];
        crossing_walk walk = walk_along(job->graph, axis, job->slab[node]);
        uint32_t at = job->first[node];
        do { // Every node has a neighbor.
            job->neighbors[at] = job->node[!axis][walk.at->slab];
            at += job->neighbors[at] != RLINK_NONE;
            walk_on(&walk);
            steps++;
        } while (walk.at && at < job->first[node + 1]);
    }
    return steps;
}

static size_t least_of(size_t a, size_t b) { return a < b ? a : b; }

bool list_crossings(rlink_context *context, const slab_graph *graph, size_t most_entries,
                    array_source *allocate, crossing_lists *lists) {
    const slab_map *maps = graph->region->maps;
    size_t slabs = (size_t)maps[0].slab_count + maps[1].slab_count;
    size_t words_to_spare = memory_available(context) / 2 / sizeof(uint32_t);
    if (words_to_spare < 4 * slabs)
        return false;
    most_entries = least_of(least_of(most_entries, words_to_spare - 4 * slabs), INT32_MAX / 2);

    // The counts are in kept memory, since the lists may be about to go on top of the scratch.
    listing job = {.context = context, .graph = graph};
    job.most_walked = WALKED_PER_ENTRY * most_entries;
    uint32_t *counts = KEPT(context, uint32_t, 2 * slabs);
    for (int axis = 0; axis < 2; axis++) {
        job.node[axis] = counts + (axis ? maps[0].slab_count : 0);
        job.degree[axis] = job.node[axis] + slabs;
    }
    size_t entries = count_entries(context, &job);
    if (entries > most_entries) {
        discard(context, counts);
        return false;
    }

    uint32_t node_count = 0;
    for (int axis = 0; axis < 2; axis++) {
        uint32_t *node = allocate(context, maps[axis].slab_count, sizeof *node);
        job.first_node[axis] = node_count;
        node_count += scan_items(context, RLINK_UINT32, job.node[axis], NULL, maps[axis].slab_count,
                                 RLINK_SUM, RLINK_EXCLUSIVE, node)
                          .u32;
        job.node[axis] = node;
    }
    job.slab = allocate(context, node_count, sizeof *job.slab);
    job.first = allocate(context, (size_t)node_count + 1, sizeof *job.first);
    job.neighbors = allocate(context, entries, sizeof *job.neighbors);
    for (job.axis = 0; job.axis < 2; job.axis++)
        parallel_for(context, maps[job.axis].slab_count, name_nodes, &job);
    job.first[node_count] = exclusive_sums(context, job.first, node_count);
    parallel_for_heavy(context, node_count, STEPS_PER_WALK, list_neighbors, &job);
    discard(context, counts);

    *lists = (crossing_lists){
        node_count,   job.first_node[VERTICAL], {job.node[0], job.node[1]}, job.slab, job.first,
        job.neighbors};
    return true;
}
