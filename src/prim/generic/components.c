// Connected components: union-find on one thread or many, and the choice of method.
#include "prim/components.h"

#include "prim/array.h"
#include "prim/generic/graph.h"

enum {
    EDGES_AHEAD = 16,      // How far ahead the ends' parents are fetched.
    WORKERS_FOR_HOOKS = 6, // Hooking takes about this many times as long as a serial union-find.
};

typedef struct union_find {
    edge_list graph;
    uint32_t *parents, *labels; // A root is its own parent.
    uint8_t *in_forest;
} union_find;

static inline void fetch_ends(const union_find *job, size_t edge, size_t end) {
    if (edge + EDGES_AHEAD < end) {
        __builtin_prefetch(&job->parents[job->graph.ends[2 * (edge + EDGES_AHEAD)]]);
        __builtin_prefetch(&job->parents[job->graph.ends[2 * (edge + EDGES_AHEAD) + 1]]);
    }
}

// On one thread: Rem's algorithm. No parent is greater than its child, so a root is the least node
// of its set. The two paths are climbed in turn, and spliced into one on the way.

static size_t unite_alone(void *env, block edges) {
    const union_find job = *(union_find *)env;
    uint32_t *parents = job.parents;
    size_t steps = block_size(edges);
    for (size_t edge = edges.begin; edge < edges.end; edge++) {
        fetch_ends(&job, edge, edges.end);
        uint32_t a = job.graph.ends[2 * edge], b = job.graph.ends[2 * edge + 1];
        uint32_t above_a = parents[a], above_b = parents[b];
        bool joins = false;
        for (; above_a != above_b && !joins; steps++) {
            if (above_a > above_b) {
                parents[a] = above_b;
                joins = a == above_a;
                above_a = parents[a = above_a];
            } else {
                parents[b] = above_a;
                joins = b == above_b;
                above_b = parents[b = above_b];
            }
        }
        if (job.in_forest)
            job.in_forest[edge] = joins;
    }
    return steps;
}

static size_t flatten_in_order(void *env, block nodes) {
    uint32_t *parents = env;
    for (size_t node = nodes.begin; node < nodes.end; node++)
        parents[node] = parents[parents[node]];
    return block_size(nodes);
}

// On many threads: Jayanti and Tarjan's algorithm. Of two roots, the one of lower priority gets the
// other as its parent. Priorities are as if random, so trees stay shallow, and no node's parent
// changes often. Which edges join sets depends on timing, so this gives no forest.

static inline uint32_t priority_of(uint32_t node) { return node * UINT32_C(0x9e3779b1); }

static inline uint32_t parent_of(const uint32_t *parents, uint32_t node) {
    return __atomic_load_n(&parents[node], __ATOMIC_RELAXED);
}

static inline uint32_t find_root(uint32_t *parents, uint32_t node, size_t *steps) {
    uint32_t parent = parent_of(parents, node);
    for (uint32_t above; (above = parent_of(parents, parent)) != parent; ++*steps) {
        __atomic_store_n(&parents[node], above, __ATOMIC_RELAXED);
        node = parent;
        parent = above;
    }
    return parent;
}

static size_t unite_together(void *env, block edges) {
    const union_find job = *(union_find *)env;
    size_t steps = block_size(edges);
    for (size_t edge = edges.begin; edge < edges.end; edge++) {
        fetch_ends(&job, edge, edges.end);
        uint32_t a = job.graph.ends[2 * edge], b = job.graph.ends[2 * edge + 1];
        if (parent_of(job.parents, a) == parent_of(job.parents, b))
            continue;
        while ((a = find_root(job.parents, a, &steps)) != (b = find_root(job.parents, b, &steps))) {
            uint32_t lower = priority_of(a) < priority_of(b) ? a : b, expected = lower;
            steps++;
            if (__atomic_compare_exchange_n(&job.parents[lower], &expected, a ^ b ^ lower, false,
                                            __ATOMIC_RELAXED, __ATOMIC_RELAXED))
                break;
        }
    }
    return steps;
}

// From roots to labels

static size_t offer_labels(void *env, block nodes) {
    const union_find job = *(union_find *)env;
    size_t steps = block_size(nodes);
    for (uint32_t node = (uint32_t)nodes.begin; node < nodes.end; node++)
        lower_to((_Atomic uint32_t *)&job.labels[find_root(job.parents, node, &steps)], node);
    return steps;
}

static size_t take_labels(void *env, block nodes) {
    const union_find job = *(union_find *)env;
    size_t steps = block_size(nodes);
    for (uint32_t node = (uint32_t)nodes.begin; node < nodes.end; node++) {
        uint32_t root = find_root(job.parents, node, &steps);
        if (root != node)
            job.labels[node] = job.labels[root];
    }
    return steps;
}

void connected_components(rlink_context *context, const uint32_t *ends, size_t edge_count,
                          size_t count, uint32_t *labels, uint8_t *in_forest) {
    union_find job = {{ends, edge_count, count}, labels, labels, in_forest};
    bool is_pram = engine_of(context) == RLINK_ENGINE_PRAM;
    unsigned workers = workers_for(context, edge_count + count);
    fill_with_positions(context, labels, count);
    if (!is_pram && workers < (in_forest ? WORKERS_FOR_HOOKS : 2)) {
        parallel_blocks(context, one_block(edge_count), unite_alone, &job);
        parallel_blocks(context, one_block(count), flatten_in_order, labels);
        return;
    }
    scratch_mark mark = scratch_begin(context);
    job.parents = SCRATCH(context, uint32_t, count);
    if (is_pram || in_forest) {
        roots_by_hooking(context, job.graph, job.parents, in_forest);
    } else {
        fill_with_positions(context, job.parents, count);
        parallel_for_heavy(context, edge_count, 4, unite_together, &job);
    }
    parallel_for(context, count, offer_labels, &job);
    parallel_for(context, count, take_labels, &job);
    scratch_end(context, mark);
}
