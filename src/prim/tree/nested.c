// Forests whose shape the caller knows more of, so that `pram` needs no concurrent write.
#include "prim/tree/parts.h"

void preorder_in_turns(rlink_context *context, forest_in_turns forest, uint32_t *preorder) {
    sibling_order order = {.turns = forest.turns, .turn_count = forest.turn_count};
    if (!try_euler_tour(context, forest.parent, forest.count, order,
                        (tour_numbers){.preorder = preorder}))
        reject_forest(context, forest.parent, forest.count);
}

void roots_in_turns(rlink_context *context, forest_in_turns forest, size_t job_size,
                    uint32_t *roots) {
    // There are at most 32 rounds, so this takes at most 8 steps for each item of the job.
    if (is_pram(context) && forest.count <= job_size / 4) {
        jump_pointers(context, NULL, forest.parent, NULL, forest.count, roots, NULL);
        return;
    }
    scratch_mark mark = scratch_begin(context);
    uint32_t *order = NULL;
    if (is_pram(context) && forest.count > 0) {
        order = SCRATCH(context, uint32_t, forest.count);
        preorder_in_turns(context, forest, order);
    }
    nested_roots(context, forest.parent, order, forest.count, roots);
    scratch_end(context, mark);
}

void sum_nested_paths(rlink_context *context, const uint32_t *parent, const uint32_t *order,
                      size_t count, uint32_t *values) {
    if (order)
        fold_paths_in_preorder(context, (folding){parent, count, NARROW_SUM, values}, order);
    else
        fold_paths(context, parent, RLINK_UINT32, values, count, RLINK_SUM, values);
}

static size_t weigh_roots(void *env, block part) {
    const folding fold = *(folding *)env;
    for (size_t node = part.begin; node < part.end; node++)
        set_key(NARROW_SUM, fold.keys, node, fold.parent[node] == RLINK_NONE ? node : 0);
    return block_size(part);
}

void nested_roots(rlink_context *context, const uint32_t *parent, const uint32_t *order,
                  size_t count, uint32_t *roots) {
    parallel_for(context, count, weigh_roots, &(folding){parent, count, NARROW_SUM, roots});
    sum_nested_paths(context, parent, order, count, roots);
}

typedef struct measuring {
    const uint32_t *parent, *preorder;
    uint32_t *depths, *steps;
    uint32_t *depths_in_order, *ends;
    size_t count;
} measuring;

static size_t weigh_edges(void *env, block part) {
    const measuring job = *(measuring *)env;
    for (size_t node = part.begin; node < part.end; node++)
        job.depths[node] = job.parent[node] != RLINK_NONE;
    return block_size(part);
}

static size_t time_nodes(void *env, block part) {
    const measuring job = *(measuring *)env;
    for (size_t node = part.begin; node < part.end; node++) {
        uint32_t first = job.preorder[node], end = lesser(job.ends[first], (uint32_t)job.count);
        job.steps[2 * node] = 2 * first - job.depths[node];
        job.steps[2 * node + 1] = 2 * end - job.depths[node] - 1;
    }
    return block_size(part);
}

// A subtree ends at the next node in preorder that is no deeper than its root.
euler_tour tour_from_preorder(rlink_context *context, const uint32_t *parent, size_t count,
                              const uint32_t *preorder) {
    measuring job = {parent, preorder, .steps = SCRATCH(context, uint32_t, 2 * count),
                     .count = count};
    scratch_mark mark = scratch_begin(context);
    job.depths = SCRATCH(context, uint32_t, count);
    job.depths_in_order = SCRATCH(context, uint32_t, count);
    job.ends = SCRATCH(context, uint32_t, count);
    parallel_for(context, count, weigh_edges, &job);
    sum_nested_paths(context, parent, preorder, count, job.depths);
    scatter_items(context, job.depths, sizeof *job.depths, preorder, count, job.depths_in_order);
    nearest_smaller(context, job.depths_in_order, count, RLINK_RIGHT, RLINK_LESS_OR_EQUAL,
                    job.ends);
    parallel_for(context, count, time_nodes, &job);
    scratch_end(context, mark);
    return (euler_tour){count, job.steps};
}
