// Directing a forest's edges by an Euler tour (Tarjan and Vishkin): of an edge's two arcs, the one
// that the tour takes first leads down. Arc a runs from ends[a] to ends[a ^ 1].
#include "prim/tree/parts.h"

// Fewer nodes stay in cache while they are peeled, however scattered they are.
enum { FEWEST_FOR_TOURS = 1 << 19 };

typedef struct edge_tour {
    rooting edges;
    uint32_t *last_arcs; // Out of each node.
    uint32_t *next, *ranks;
    uint32_t *keys, *least_keys; // NULL for a single tree, whose root is known.
    uint8_t *is_root;
    uint8_t *wraps; // By arc, beside `keys`: the tour goes on by the node's last arc.
    uint32_t *sorted_arcs, *sorted_ends;
    uint8_t is_broken;
} edge_tour;

// After arriving by an edge, the tour leaves by the one that joined the node's list before it.
static size_t join_nodes(void *env, block part) {
    const edge_tour job = *(edge_tour *)env;
    for (size_t arc = part.begin; arc < part.end; arc++)
        job.next[arc ^ 1] = EXCHANGE_SHARED(&job.last_arcs[job.edges.ends[arc]], (uint32_t)arc);
    return block_size(part);
}

static size_t join_sorted(void *env, block part) {
    const edge_tour job = *(edge_tour *)env;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t node = job.sorted_ends[i], arc = job.sorted_arcs[i];
        job.next[arc ^ 1] =
            i > 0 && job.sorted_ends[i - 1] == node ? job.sorted_arcs[i - 1] : RLINK_NONE;
        if (i + 1 == 2 * job.edges.edge_count || job.sorted_ends[i + 1] != node)
            job.last_arcs[node] = arc;
    }
    return block_size(part);
}

// Given lists need no exchange. Only ones that are wrong make two iterations write one word.
// Meanwhile each arc's rank is the node of the arc that leads to it.
static size_t follow_lists(void *env, block part) {
    const edge_tour job = *(edge_tour *)env;
    for (size_t arc = part.begin; arc < part.end; arc++) {
        uint32_t next = job.next[arc ^ 1] = job.edges.next_ends[arc];
        if (next < 2 * job.edges.edge_count)
            STORE_SHARED(&job.ranks[next], job.edges.ends[arc]);
        else if (next != RLINK_NONE)
            raise_flag(&((edge_tour *)env)->is_broken);
    }
    return block_size(part);
}

static size_t find_list_heads(void *env, block part) {
    const edge_tour job = *(edge_tour *)env;
    for (size_t arc = part.begin; arc < part.end; arc++) {
        uint32_t node = job.edges.ends[arc];
        if (job.ranks[arc] == RLINK_NONE
                ? EXCHANGE_SHARED(&job.last_arcs[node], (uint32_t)arc) != RLINK_NONE
                : job.ranks[arc] != node)
            raise_flag(&((edge_tour *)env)->is_broken);
    }
    return block_size(part);
}

// Threads would queue at a node that many arcs leave. It shows twice in a sample, if it has enough
// of them to hold up a few threads.
static bool may_queue(rlink_context *context, const uint32_t *ends, size_t arcs) {
    enum { SAMPLES = 128, FEW_WORKERS = 15 };
    unsigned workers = workers_for(context, arcs);
    if (workers == 1 || workers > FEW_WORKERS)
        return workers > 1;
    uint32_t nodes[SAMPLES], repeats = 0;
    size_t count = lesser(tuned_size(context, SAMPLES, 4), arcs);
    for (uint32_t i = 0; i < count; i++) {
        nodes[i] = ends[sampled_index(i, arcs)];
        for (uint32_t j = 0; j < i; j++)
            repeats += nodes[j] == nodes[i];
    }
    count_steps(context, count * count / 2);
    return repeats > 0;
}

// Where threads may queue, `auto` sorts instead.
static void list_arcs(rlink_context *context, edge_tour *job, size_t arcs) {
    fill_words(context, job->last_arcs, job->edges.count, RLINK_NONE);
    if (job->edges.next_ends) {
        fill_words(context, job->ranks, arcs, RLINK_NONE);
        parallel_for(context, arcs, follow_lists, job);
        parallel_for(context, arcs, find_list_heads, job);
        return;
    }
    if (is_pram(context) || !may_queue(context, job->edges.ends, arcs)) {
        exchange_loop(context, arcs, join_nodes, job);
        return;
    }
    scratch_mark mark = scratch_begin(context);
    job->sorted_arcs = job->ranks;
    job->sorted_ends = SCRATCH(context, uint32_t, arcs);
    fill_with_positions(context, job->sorted_arcs, arcs);
    copy_items(context, job->edges.ends, arcs, sizeof(uint32_t), job->sorted_ends);
    sort_by_key32(context, job->sorted_ends, job->sorted_arcs, arcs);
    parallel_for(context, arcs, join_sorted, job);
    scratch_end(context, mark);
}

// The tour of each tree starts at the node with the least key.
static uint32_t key_of_node(const edge_tour *job, uint32_t node) {
    return node == job->edges.root ? 0 : node + 1;
}

static size_t close_cycles(void *env, block part) {
    const edge_tour job = *(edge_tour *)env;
    for (size_t arc = part.begin; arc < part.end; arc++) {
        uint32_t reached = job.edges.ends[arc ^ 1];
        if (job.keys)
            job.wraps[arc] = job.next[arc] == RLINK_NONE;
        if (job.next[arc] == RLINK_NONE && (job.keys || reached != job.edges.root))
            job.next[arc] = job.last_arcs[reached];
        if (job.keys)
            job.keys[arc] = key_of_node(&job, reached);
    }
    return block_size(part);
}

static size_t cut_at_roots(void *env, block part) {
    const edge_tour job = *(edge_tour *)env;
    for (size_t arc = part.begin; arc < part.end; arc++)
        if (job.wraps[arc] && job.keys[arc] == job.least_keys[arc])
            job.next[arc] = RLINK_NONE;
    return block_size(part);
}

static size_t find_roots(void *env, block part) {
    const edge_tour job = *(edge_tour *)env;
    for (uint32_t node = (uint32_t)part.begin; node < part.end; node++) {
        uint32_t arc = job.last_arcs[node];
        job.is_root[node] =
            arc == RLINK_NONE || key_of_node(&job, node) == (job.keys ? job.least_keys[arc] : 0);
        job.edges.parent[node] = RLINK_NONE;
    }
    return block_size(part);
}

static size_t direct_edges(void *env, block part) {
    const edge_tour job = *(edge_tour *)env;
    for (size_t edge = part.begin; edge < part.end; edge++) {
        size_t down = 2 * edge + (job.ranks[2 * edge] > job.ranks[2 * edge + 1]);
        job.edges.parent[job.edges.ends[down ^ 1]] = job.edges.ends[down];
    }
    return block_size(part);
}

static bool root_by_tour(rlink_context *context, const rooting *edges) {
    size_t count = edges->count, arcs = 2 * edges->edge_count;
    edge_tour job = {.edges = *edges};
    job.last_arcs = SCRATCH(context, uint32_t, count);
    job.next = SCRATCH(context, uint32_t, arcs);
    job.ranks = SCRATCH(context, uint32_t, arcs);
    job.is_root = SCRATCH(context, uint8_t, count);
    if (edges->edge_count + 1 < count) {
        job.keys = SCRATCH(context, uint32_t, arcs);
        job.least_keys = job.ranks;
        job.wraps = SCRATCH(context, uint8_t, arcs);
    }
    list_arcs(context, &job, arcs);
    if (job.is_broken)
        return false;
    parallel_for(context, arcs, close_cycles, &job);
    if (job.keys) {
        cycle_minima(context, job.next, job.keys, arcs, job.least_keys);
        parallel_for(context, arcs, cut_at_roots, &job);
    }
    parallel_for(context, count, find_roots, &job);
    // By Euler's formula, only a forest has as many tours as it has nodes less edges.
    if (count_flags(context, job.is_root, count) != count - edges->edge_count ||
        !try_ranking(context, &(ranking){job.next, NULL, arcs, job.ranks, NULL}))
        return false;
    parallel_for(context, edges->edge_count, direct_edges, &job);
    return true;
}

void root_forest(rlink_context *context, const uint32_t *ends, const uint32_t *next_ends,
                 size_t edge_count, size_t count, uint32_t root, uint32_t *parent) {
    rooting job = {ends, edge_count, count, root, parent, next_ends};
    if (count == 0)
        return;
    bool peels = edge_count + 1 == count && !is_pram(context) && !next_ends &&
                 !has_workers(context, count, WORKERS_FOR_ROOTING) &&
                 !(count >= tuned_size(context, FEWEST_FOR_TOURS, 8) &&
                   is_scattered(context, ends, edge_count, 2));
    scratch_mark mark = scratch_begin(context);
    if (peels ? !root_by_peeling(context, job)
              : edge_count >= count || !root_by_tour(context, &job))
        reject_edges(context, &job);
    scratch_end(context, mark);
}
