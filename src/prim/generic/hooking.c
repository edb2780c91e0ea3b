// Connected components by hooking and contracting (Boruvka). Each node hooks on along its first
// edge, and each tree of hooks becomes a node of a graph with at most half as many. An edge's
// position is its weight, so the hooks are the spanning forest that a serial union-find picks.
// Work O((n + m) log n), span O(log² n).
#include "prim/array.h"
#include "prim/generic/graph.h"
#include "prim/tree.h"

enum { HOP_WEIGHT = 4 }; // A read at random, in plain steps.

typedef struct edge {
    uint32_t ends[2], position;
} edge;

// What all rounds share. The edges that are left keep their order.
typedef struct edge_pool {
    const uint32_t *ends;
    edge *edges, *renamed;
    uint8_t *is_between, *in_forest;
} edge_pool;

typedef struct hooking {
    edge_pool pool;
    _Atomic uint32_t *first_edges;
    uint32_t *hooks, *roots;
    uint8_t *goes_on;        // Whether a node is the root of more than itself.
    uint32_t *survivors;     // Those nodes.
    uint32_t *numbers;       // Of each among the survivors.
    uint32_t *smaller_roots; // By survivor.
} hooking;

static size_t copy_edges(void *env, block part) {
    const edge_pool pool = *(edge_pool *)env;
    for (size_t i = part.begin; i < part.end; i++) {
        pool.renamed[i] = (edge){{pool.ends[2 * i], pool.ends[2 * i + 1]}, (uint32_t)i};
        pool.is_between[i] = pool.ends[2 * i] != pool.ends[2 * i + 1];
    }
    return block_size(part);
}

static size_t offer_edges(void *env, block part) {
    const hooking job = *(hooking *)env;
    for (size_t i = part.begin; i < part.end; i++) {
        lower_to(&job.first_edges[job.pool.edges[i].ends[0]], (uint32_t)i);
        lower_to(&job.first_edges[job.pool.edges[i].ends[1]], (uint32_t)i);
    }
    return block_size(part);
}

// Where both ends pick one edge, the lesser stays a root.
static size_t hook_nodes(void *env, block part) {
    const hooking job = *(hooking *)env;
    for (uint32_t node = (uint32_t)part.begin; node < part.end; node++) {
        uint32_t first = atomic_load_explicit(&job.first_edges[node], memory_order_relaxed);
        job.hooks[node] = RLINK_NONE;
        job.goes_on[node] = false;
        if (first == RLINK_NONE)
            continue;
        edge picked = job.pool.edges[first];
        uint32_t other = picked.ends[0] ^ picked.ends[1] ^ node;
        if (node < other &&
            atomic_load_explicit(&job.first_edges[other], memory_order_relaxed) == first) {
            job.goes_on[node] = true;
            continue;
        }
        job.hooks[node] = other;
        if (job.pool.in_forest)
            job.pool.in_forest[picked.position] = 1;
    }
    return block_size(part);
}

static size_t number_survivors(void *env, block part) {
    const hooking job = *(hooking *)env;
    for (size_t i = part.begin; i < part.end; i++)
        job.numbers[job.survivors[i]] = (uint32_t)i;
    return block_size(part);
}

static size_t rename_ends(void *env, block part) {
    const hooking job = *(hooking *)env;
    for (size_t i = part.begin; i < part.end; i++) {
        edge old = job.pool.edges[i];
        uint32_t a = job.numbers[job.roots[old.ends[0]]], b = job.numbers[job.roots[old.ends[1]]];
        job.pool.renamed[i] = (edge){{a, b}, old.position};
        job.pool.is_between[i] = a != b;
    }
    return block_size(part);
}

static size_t adopt_roots(void *env, block part) {
    const hooking job = *(hooking *)env;
    for (size_t node = part.begin; node < part.end; node++)
        if (job.goes_on[job.roots[node]])
            job.roots[node] = job.survivors[job.smaller_roots[job.numbers[job.roots[node]]]];
    return block_size(part);
}

// Takes the edges from `pool.renamed`. The nodes halve, so the recursion is shallow.
static void contract(rlink_context *context, edge_pool pool, size_t edge_count, size_t count,
                     uint32_t *roots) {
    edge_count =
        pack_items(context, pool.renamed, pool.is_between, edge_count, sizeof(edge), pool.edges);
    if (edge_count == 0) {
        fill_with_positions(context, roots, count);
        return;
    }
    hooking job = {.pool = pool, .roots = roots};
    job.first_edges = SCRATCH(context, _Atomic uint32_t, count);
    job.hooks = job.numbers = SCRATCH(context, uint32_t, count);
    job.goes_on = SCRATCH(context, uint8_t, count);
    job.survivors = SCRATCH(context, uint32_t, count / 2);
    job.smaller_roots = SCRATCH(context, uint32_t, count / 2);

    fill_words(context, (uint32_t *)job.first_edges, count, RLINK_NONE);
    parallel_for_heavy(context, edge_count, HOP_WEIGHT, offer_edges, &job);
    parallel_for_heavy(context, count, HOP_WEIGHT, hook_nodes, &job);
    forest_roots(context, job.hooks, count, roots);

    size_t survivor_count = pack_positions(context, job.goes_on, count, job.survivors);
    parallel_for_heavy(context, survivor_count, HOP_WEIGHT, number_survivors, &job);
    parallel_for_heavy(context, edge_count, HOP_WEIGHT, rename_ends, &job);
    contract(context, pool, edge_count, survivor_count, job.smaller_roots);
    parallel_for_heavy(context, count, HOP_WEIGHT, adopt_roots, &job);
}

void roots_by_hooking(rlink_context *context, edge_list graph, uint32_t *roots,
                      uint8_t *in_forest) {
    scratch_mark mark = scratch_begin(context);
    edge_pool pool = {graph.ends, SCRATCH(context, edge, graph.edge_count),
                      SCRATCH(context, edge, graph.edge_count),
                      SCRATCH(context, uint8_t, graph.edge_count), in_forest};
    if (in_forest)
        zero_items(context, in_forest, graph.edge_count, 1);
    parallel_for(context, graph.edge_count, copy_edges, &pool);
    contract(context, pool, graph.edge_count, graph.count, roots);
    scratch_end(context, mark);
}
