// Union-find, on one thread and on many. A root is its own parent.
#include "prim/array.h"
#include "prim/generic/graph.h"
#include "prim/minmax.h"

enum { EDGES_AHEAD = 16, SAMPLES = 64 };

__attribute__((always_inline)) static inline void
fetch_parents(const uint32_t *parents, const uint32_t *ends, size_t edge, size_t end) {
    if (edge + EDGES_AHEAD < end) {
        __builtin_prefetch(&parents[ends[2 * (edge + EDGES_AHEAD)]]);
        __builtin_prefetch(&parents[ends[2 * (edge + EDGES_AHEAD) + 1]]);
    }
}

// On one thread: Rem's algorithm. No parent is greater than its child, so a root is the least node
// of its set.

// Climbs the two paths in turn, and splices them into one. Returns whether they were apart.
static inline bool unite_alone(uint32_t *parents, uint32_t a, uint32_t b, size_t *steps) {
    for (; parents[a] != parents[b]; ++*steps) {
        uint32_t higher = parents[a] > parents[b] ? a : b, above = parents[higher];
        b = a ^ b ^ higher;
        parents[higher] = parents[b];
        if (above == higher)
            return true;
        a = above;
    }
    return false;
}

static void start_sets(uint32_t *parents, uint32_t begin, uint32_t end) {
    for (uint32_t node = begin; node < end; node++)
        parents[node] = node;
}

static void flatten_sets(uint32_t *parents, uint32_t begin, uint32_t end) {
    for (uint32_t node = begin; node < end; node++)
        parents[node] = parents[parents[node]];
}

typedef struct serial_sets {
    edge_list graph;
    uint32_t *parents;
    uint8_t *in_forest;
} serial_sets;

static size_t label_whole_graph(void *env, block only) {
    const serial_sets job = *(serial_sets *)env;
    const uint32_t *ends = job.graph.ends;
    size_t steps = block_size(only) + job.graph.edge_count;
    start_sets(job.parents, 0, (uint32_t)only.end);
    for (size_t edge = 0; edge < job.graph.edge_count; edge++) {
        fetch_parents(job.parents, ends, edge, job.graph.edge_count);
        bool joins = unite_alone(job.parents, ends[2 * edge], ends[2 * edge + 1], &steps);
        if (job.in_forest)
            job.in_forest[edge] = joins;
    }
    flatten_sets(job.parents, 0, (uint32_t)only.end);
    return steps;
}

void label_alone(rlink_context *context, edge_list graph, uint32_t *labels, uint8_t *in_forest) {
    parallel_blocks(context, one_block(graph.count), label_whole_graph,
                    &(serial_sets){graph, labels, in_forest});
}

// On many threads: after Jayanti and Tarjan. Of two nodes, the one of lower priority climbs, or if
// it is a root gets the other as its parent. Priorities are as if random, so trees stay shallow,
// and no node's parent changes often. Which edges join sets depends on timing, so this gives no
// forest.

static inline uint32_t priority_of(uint32_t node) {
    node *= UINT32_C(0x9e3779b1);
    return (node ^ node >> 16) * UINT32_C(0x85ebca6b);
}

static inline uint32_t parent_of(const uint32_t *parents, uint32_t node) {
    return __atomic_load_n(&parents[node], __ATOMIC_RELAXED);
}

// Returns the node's grandparent, which becomes its parent.
static inline uint32_t climb(uint32_t *parents, uint32_t node) {
    uint32_t parent = parent_of(parents, node), above = parent_of(parents, parent);
    if (above != parent)
        __atomic_store_n(&parents[node], above, __ATOMIC_RELAXED);
    return above;
}

static size_t unite_edges(uint32_t *parents, const uint32_t *ends, size_t count) {
    size_t steps = count;
    for (size_t edge = 0; edge < count; edge++) {
        fetch_parents(parents, ends, edge + EDGES_AHEAD, count);
        if (edge + EDGES_AHEAD < count) {
            __builtin_prefetch(&parents[parent_of(parents, ends[2 * (edge + EDGES_AHEAD)])]);
            __builtin_prefetch(&parents[parent_of(parents, ends[2 * (edge + EDGES_AHEAD) + 1])]);
        }
        uint32_t a = climb(parents, ends[2 * edge]), b = climb(parents, ends[2 * edge + 1]);
        for (; a != b; steps++) {
            // A branch would be guessed wrong half the time.
            uint32_t lower = a ^ ((a ^ b) & (0 - (uint32_t)(priority_of(b) < priority_of(a))));
            uint32_t root = lower;
            b = a ^ b ^ lower;
            if (parent_of(parents, lower) == lower &&
                __atomic_compare_exchange_n(&parents[lower], &root, b, false, __ATOMIC_RELAXED,
                                            __ATOMIC_RELAXED))
                break;
            a = climb(parents, lower);
        }
    }
    return steps;
}

// A mesh lists its edges in the order of its nodes. Each block of edges then gets a range of nodes
// to itself, and unites those alone. Only the edges that leave the range are shared.

typedef struct shared_sets {
    edge_list graph;
    uint32_t *delegates, *parents;
    block_plan plan;
    uint32_t *ranges;  // By block: its first node. One more ends the last range.
    uint32_t *leaving; // From each block's first edge: the ends of those that leave.
    uint32_t *leaving_counts;
} shared_sets;

static bool stays_within(const uint32_t *ends, uint32_t begin, uint32_t end) {
    return ends[0] - begin < end - begin && ends[1] - begin < end - begin;
}

// Returns whether they are of like size, and by a sample hold most of their blocks' edges.
static bool find_ranges(rlink_context *context, shared_sets *job) {
    const uint32_t *ends = job->graph.ends;
    size_t blocks = job->plan.count, staying = 0;
    job->ranges = SCRATCH(context, uint32_t, blocks + 1);
    uint32_t widest = job->ranges[0] = 0;
    for (size_t i = 1; i < blocks; i++)
        job->ranges[i] = greater(job->ranges[i - 1], lesser(ends[2 * i * job->plan.size],
                                                            ends[2 * i * job->plan.size + 1]));
    job->ranges[blocks] = (uint32_t)job->graph.count;
    for (size_t i = 0; i < blocks; i++)
        widest = greater(widest, job->ranges[i + 1] - job->ranges[i]);
    for (size_t sample = 0; sample < SAMPLES && blocks > 0; sample++) {
        size_t edge = (uint64_t)priority_of((uint32_t)sample + 1) * job->plan.items >> 32;
        const uint32_t *range = job->ranges + edge / job->plan.size;
        staying += stays_within(ends + 2 * edge, range[0], range[1]);
    }
    count_steps(context, blocks + SAMPLES);
    return staying > SAMPLES / 2 && widest <= 4 * job->graph.count / blocks + 4;
}

// Where edges often meet the one before, one thread finds their sets in its cache, and outruns a
// few that share all sets.
static bool is_quicker_alone(rlink_context *context, edge_list graph) {
    enum { ENOUGH_WORKERS = 4 };
    if (workers_for(context, graph.edge_count) >= tuned_size(context, ENOUGH_WORKERS, 0))
        return false;
    size_t meetings = 0;
    for (uint32_t sample = 1; sample <= SAMPLES && graph.edge_count > 1; sample++) {
        const uint32_t *ends =
            graph.ends + 2 * ((uint64_t)priority_of(sample) * (graph.edge_count - 1) >> 32);
        meetings +=
            ends[0] == ends[2] || ends[0] == ends[3] || ends[1] == ends[2] || ends[1] == ends[3];
    }
    count_steps(context, SAMPLES);
    return meetings > SAMPLES / 4;
}

static size_t unite_within_range(void *env, block edges) {
    const shared_sets job = *(shared_sets *)env;
    uint32_t begin = job.ranges[edges.index], end = job.ranges[edges.index + 1], count = 0;
    uint32_t *leaving = job.leaving + 2 * edges.begin;
    size_t steps = block_size(edges) + end - begin;
    start_sets(job.delegates, begin, end);
    for (const uint32_t *ends = job.graph.ends + 2 * edges.begin;
         ends < job.graph.ends + 2 * edges.end; ends += 2) {
        if (stays_within(ends, begin, end))
            unite_alone(job.delegates, ends[0], ends[1], &steps);
        else
            memcpy(leaving + 2 * (size_t)count++, ends, 2 * sizeof *ends);
    }
    flatten_sets(job.delegates, begin, end);
    job.leaving_counts[edges.index] = count;
    return steps;
}

static size_t unite_across_ranges(void *env, block edges) {
    const shared_sets job = *(shared_sets *)env;
    uint32_t *ends = job.leaving + 2 * edges.begin;
    size_t count = job.leaving_counts[edges.index];
    for (size_t i = 0; i < 2 * count; i++)
        ends[i] = job.delegates[ends[i]];
    return 1 + unite_edges(job.parents, ends, count);
}

static size_t unite_anywhere(void *env, block edges) {
    const shared_sets *job = env;
    return unite_edges(job->parents, job->graph.ends + 2 * edges.begin, block_size(edges));
}

bool unite_together(rlink_context *context, edge_list graph, uint32_t *delegates,
                    uint32_t *parents) {
    scratch_mark mark = scratch_begin(context);
    shared_sets job = {graph, delegates, parents, .plan = plan_blocks(context, graph.edge_count)};
    bool has_ranges = find_ranges(context, &job);
    if (!has_ranges && is_quicker_alone(context, graph)) {
        scratch_end(context, mark);
        return false;
    }
    fill_with_positions(context, parents, graph.count);
    if (has_ranges) {
        job.leaving = SCRATCH(context, uint32_t, 2 * graph.edge_count);
        job.leaving_counts = SCRATCH(context, uint32_t, job.plan.count);
        parallel_blocks(context, job.plan, unite_within_range, &job);
        parallel_blocks(context, job.plan, unite_across_ranges, &job);
    } else {
        fill_with_positions(context, delegates, graph.count);
        parallel_for_heavy(context, graph.edge_count, 4, unite_anywhere, &job);
    }
    scratch_end(context, mark);
    return true;
}
