// Connected components: the choice of method, and the way from its trees to the labels.
#include "prim/components.h"

#include "prim/array.h"
#include "prim/generic/graph.h"

// Hooking takes about this many times as long as a serial union-find.
enum { WORKERS_FOR_HOOKS = 6 };

// A root's label collects the least node of its tree. Until then, labels are delegates.
typedef struct labeling {
    _Atomic uint32_t *parents, *labels;
} labeling;

static inline uint32_t read_word(const _Atomic uint32_t *word) {
    return atomic_load_explicit(word, memory_order_relaxed);
}

static size_t offer_labels(void *env, block nodes) {
    const labeling job = *(labeling *)env;
    size_t steps = block_size(nodes);
    for (uint32_t node = (uint32_t)nodes.begin; node < nodes.end; node++) {
        uint32_t parent = read_word(&job.parents[node]);
        if (parent == node)
            continue;
        uint32_t root = read_word(&job.parents[read_word(&job.parents[parent])]);
        for (; read_word(&job.parents[root]) != root; steps++)
            root = read_word(&job.parents[root]);
        atomic_store_explicit(&job.parents[node], root, memory_order_relaxed);
        lower_to(&job.labels[root], node);
    }
    return steps;
}

// A root's label does not change.
static size_t take_labels(void *env, block nodes) {
    const uint32_t *roots = (uint32_t *)((labeling *)env)->parents;
    uint32_t *labels = (uint32_t *)((labeling *)env)->labels;
    for (size_t node = nodes.begin; node < nodes.end; node++)
        if (roots[labels[node]] != node)
            labels[node] = labels[roots[labels[node]]];
    return block_size(nodes);
}

void connected_components(rlink_context *context, const uint32_t *ends, size_t edge_count,
                          size_t count, uint32_t *labels, uint8_t *in_forest) {
    edge_list graph = {ends, edge_count, count};
    bool is_pram = engine_of(context) == RLINK_ENGINE_PRAM;
    if (!is_pram &&
        workers_for(context, edge_count + count) < (in_forest ? WORKERS_FOR_HOOKS : 2)) {
        label_alone(context, graph, labels, in_forest);
        return;
    }
    scratch_mark mark = scratch_begin(context);
    uint32_t *parents = SCRATCH(context, uint32_t, count);
    if (is_pram || in_forest) {
        fill_with_positions(context, labels, count);
        roots_by_hooking(context, graph, parents, in_forest);
    } else if (!unite_together(context, graph, labels, parents)) {
        scratch_end(context, mark);
        label_alone(context, graph, labels, NULL);
        return;
    }
    labeling job = {(_Atomic uint32_t *)parents, (_Atomic uint32_t *)labels};
    parallel_for(context, count, offer_labels, &job);
    parallel_for(context, count, take_labels, &job);
    scratch_end(context, mark);
}
