// A good hub is one at which many shortest chains merge. In a search tree, take the highest bit in
// which the size of a node's subtree differs from that of its largest child's. The nodes for which
// that is 2^k or more cut the tree into pieces of under 2^k, so on a tree this order gives labels
// of O(log n) hubs. A node's score is its degree times the sum, over a few trees, of that bit's
// square root.
#include "rlink/trips/hub_order.h"

#include "prim/array.h"
#include "rlink/trips/tasks.h"

#include <math.h>

enum { TREES = 6 };

typedef struct ranking {
    const crossing_lists *lists;
    uint32_t count;
    uint32_t *bits;      // By tree and node.
    uint32_t *workspace; // By worker: three arrays by node.
    uint8_t *is_hub;
    uint32_t *keys, *node; // By rank.
    uint32_t *rank, *first, *neighbors;
} ranking;

static size_t grow_tree(void *env, unsigned worker, size_t tree);
static size_t flag_hubs(void *env, block nodes);
static size_t score_hubs(void *env, block hubs);
static size_t count_neighbors(void *env, block ranks);
static size_t write_neighbors(void *env, block ranks);

ranked_graph rank_hubs(rlink_context *context, const crossing_lists *lists) {
    size_t nodes = lists->nodes.count, entries = lists->first[nodes], weight = 1 + entries / nodes;
    ranking job = {lists, (uint32_t)nodes, .rank = SCRATCH(context, uint32_t, nodes),
                   .first = SCRATCH(context, uint32_t, nodes + 1),
                   .neighbors = SCRATCH(context, uint32_t, entries)};
    scratch_mark mark = scratch_begin(context);
    task_plan trees = plan_tasks(context, NULL, TREES, nodes + entries, 12 * nodes);
    job.bits = SCRATCH(context, uint32_t, TREES * nodes);
    job.workspace = SCRATCH(context, uint32_t, 3 * nodes * trees.workers);
    run_tasks(context, trees, grow_tree, &job);

    job.is_hub = SCRATCH(context, uint8_t, nodes);
    job.node = SCRATCH(context, uint32_t, nodes);
    job.keys = SCRATCH(context, uint32_t, nodes);
    parallel_for(context, nodes, flag_hubs, &job);
    size_t count = pack_positions(context, job.is_hub, nodes, job.node);
    parallel_for_heavy(context, count, TREES, score_hubs, &job);
    sort_by_key32(context, job.keys, job.node, count);

    parallel_for_heavy(context, count, weight, count_neighbors, &job);
    job.first[count] = exclusive_sums(context, job.first, count);
    parallel_for_heavy(context, count, weight, write_neighbors, &job);
    scratch_end(context, mark);
    return (ranked_graph){(uint32_t)count, job.rank, job.first, job.neighbors};
}

static uint32_t shuffled(size_t number) {
    uint64_t bits = (number + 1) * UINT64_C(0x9e3779b97f4a7c15);
    return (uint32_t)((bits ^ bits >> 29) * UINT64_C(0xbf58476d1ce4e5b9) >> 32);
}

// Searches breadth first from a random node, and in each other part from the next after that.
static size_t grow_tree(void *env, unsigned worker, size_t tree) {
    const ranking *job = env;
    const uint32_t *first = job->lists->first, *neighbors = job->lists->neighbors;
    uint32_t count = job->count, *queue = job->workspace + 3 * (size_t)count * worker;
    uint32_t *parent = queue + count, *size = parent + count, *bits = job->bits + tree * count;
    memset(size, 0, count * sizeof *size);
    memset(bits, 0, count * sizeof *bits);
    for (uint32_t root = shuffled(tree) % count, head = 0, tail = 0; tail < count;
         root = root + 1 < count ? root + 1 : 0) {
        if (size[root])
            continue;
        size[root] = 1;
        parent[root] = RLINK_NONE;
        for (queue[tail++] = root; head < tail; head++)
            for (uint32_t i = first[queue[head]]; i < first[queue[head] + 1]; i++)
                if (!size[neighbors[i]]) {
                    size[neighbors[i]] = 1;
                    parent[neighbors[i]] = queue[head];
                    queue[tail++] = neighbors[i];
                }
    }
    // Until a node is done, `bits` has the size of its largest child.
    for (uint32_t i = count; i-- > 0;) {
        uint32_t node = queue[i];
        bits[node] = UINT32_C(1) << (31 - __builtin_clz(size[node] ^ bits[node]));
        if (parent[node] == RLINK_NONE)
            continue;
        size[parent[node]] += size[node];
        bits[parent[node]] = greater(bits[parent[node]], size[node]);
    }
    return 2 * (size_t)count + first[count];
}

static uint32_t degree_of(const ranking *job, size_t node) {
    return job->lists->first[node + 1] - job->lists->first[node];
}

static size_t flag_hubs(void *env, block nodes) {
    const ranking *job = env;
    for (size_t node = nodes.begin; node < nodes.end; node++) {
        job->is_hub[node] = degree_of(job, node) > 1;
        job->rank[node] = RLINK_NONE;
    }
    return block_size(nodes);
}

static size_t score_hubs(void *env, block hubs) {
    const ranking *job = env;
    for (size_t i = hubs.begin; i < hubs.end; i++) {
        uint32_t node = job->node[i];
        float score = (float)(shuffled(node) >> 8) * 0x1p-24f;
        for (size_t tree = 0; tree < TREES; tree++)
            score += sqrtf((float)job->bits[tree * job->count + node]);
        job->keys[i] = ~key_of_float(score * (float)degree_of(job, node));
    }
    return TREES * block_size(hubs);
}

static size_t count_neighbors(void *env, block ranks) {
    const ranking *job = env;
    const crossing_lists *lists = job->lists;
    size_t steps = 0;
    for (size_t rank = ranks.begin; rank < ranks.end; rank++) {
        uint32_t node = job->node[rank], count = 0;
        for (uint32_t i = lists->first[node]; i < lists->first[node + 1]; i++)
            count += job->is_hub[lists->neighbors[i]];
        job->rank[node] = (uint32_t)rank;
        job->first[rank] = count;
        steps += degree_of(job, node);
    }
    return steps;
}

static size_t write_neighbors(void *env, block ranks) {
    const ranking *job = env;
    const crossing_lists *lists = job->lists;
    size_t steps = 0;
    for (size_t rank = ranks.begin; rank < ranks.end; rank++) {
        uint32_t node = job->node[rank], *next = job->neighbors + job->first[rank];
        for (uint32_t i = lists->first[node]; i < lists->first[node + 1]; i++)
            if (job->is_hub[lists->neighbors[i]])
                *next++ = job->rank[lists->neighbors[i]];
        steps += degree_of(job, node);
    }
    return steps;
}
