#include "rlink/trips/two_core.h"

#include "prim/array.h"

typedef struct peeling {
    const crossing_lists *lists;
    uint32_t *degree; // By node: its neighbors that are left.
    uint32_t *parent; // By node, and RLINK_NONE in the core. At first, the XOR of those neighbors.
    uint32_t *peeled, peeled_count; // Children come before their parents.
    hanging_node *hanging;
    uint32_t *first, *neighbors;
} peeling;

enum { STEPS_PER_NODE = 8 };

#define IS_PEELED RLINK_NONE

static size_t sum_up_neighbors(void *env, block part) {
    const peeling *job = env;
    const uint32_t *first = job->lists->first;
    for (size_t node = part.begin; node < part.end; node++) {
        uint32_t all = 0;
        for (uint32_t i = first[node]; i < first[node + 1]; i++)
            all ^= job->lists->neighbors[i];
        job->parent[node] = all;
        job->degree[node] = first[node + 1] - first[node];
    }
    return first[part.end] - first[part.begin];
}

// Removes nodes with one neighbor until there are none.
static void peel(rlink_context *context, peeling *job) {
    for (uint32_t start = 0; start < job->lists->nodes.count; start++)
        for (uint32_t node = start; job->degree[node] == 1; node = job->parent[node]) {
            job->degree[node] = IS_PEELED;
            job->degree[job->parent[node]]--;
            job->parent[job->parent[node]] ^= node;
            job->peeled[job->peeled_count++] = node;
        }
    count_steps(context, (size_t)job->lists->nodes.count + job->peeled_count);
}

// Numbers the core's nodes, sizes their lists, and hangs the others from them.
static void hang_trees(rlink_context *context, peeling *job) {
    job->first[0] = 0;
    for (uint32_t node = 0, count = 0; node < job->lists->nodes.count; node++)
        if (job->degree[node] != IS_PEELED) {
            job->parent[node] = RLINK_NONE;
            job->first[count + 1] = job->first[count] + job->degree[node];
            job->hanging[node] = (hanging_node){count++, 0};
        }
    for (uint32_t i = job->peeled_count; i-- > 0;) {
        hanging_node above = job->hanging[job->parent[job->peeled[i]]];
        job->hanging[job->peeled[i]] = (hanging_node){above.anchor, above.depth + 1};
    }
    count_steps(context, (size_t)job->lists->nodes.count + job->peeled_count);
}

static size_t list_core_neighbors(void *env, block part) {
    const peeling *job = env;
    size_t steps = block_size(part);
    for (size_t node = part.begin; node < part.end; node++) {
        if (job->degree[node] == IS_PEELED)
            continue;
        const uint32_t *neighbor = &job->lists->neighbors[job->lists->first[node]];
        const uint32_t *first = &job->first[job->hanging[node].anchor];
        for (uint32_t at = first[0]; at < first[1]; neighbor++, steps++) {
            job->neighbors[at] = job->hanging[*neighbor].anchor;
            at += job->hanging[*neighbor].depth == 0;
        }
    }
    return steps;
}

static uint32_t node_in_largest_part(rlink_context *context, const rlink_region *region,
                                     const crossing_lists *lists) {
    uint32_t node = 0;
    while (part_of(&region->maps[HORIZONTAL], lists->nodes.slab[node]) != region->info.largest_part)
        node++;
    count_steps(context, node);
    return node;
}

two_core peel_to_two_core(rlink_context *context, const rlink_region *region,
                          const crossing_lists *lists) {
    uint32_t nodes = lists->nodes.count;
    scratch_mark mark = scratch_begin(context);
    peeling job = {lists, SCRATCH(context, uint32_t, nodes), SCRATCH(context, uint32_t, nodes),
                   .peeled = SCRATCH(context, uint32_t, nodes)};
    parallel_for_heavy(context, nodes, STEPS_PER_NODE, sum_up_neighbors, &job);
    peel(context, &job);

    two_core core = {nodes - job.peeled_count,
                     .node = {lists->nodes.node[0], lists->nodes.node[1]}};
    core.hanging = job.hanging = KEPT(context, hanging_node, nodes);
    core.first = job.first = KEPT(context, uint32_t, (size_t)core.count + 1);
    hang_trees(context, &job);
    core.neighbors = job.neighbors = KEPT(context, uint32_t, job.first[core.count]);
    parallel_for_heavy(context, nodes, STEPS_PER_NODE, list_core_neighbors, &job);

    core.trees = kept_lca_index(context, job.parent, nodes);
    core.in_largest_part = job.hanging[node_in_largest_part(context, region, lists)].anchor;
    scratch_end(context, mark);
    return core;
}
