// Sums and minima over paths and subtrees, on an Euler tour (Tarjan and Vishkin). A subtree is a
// stretch of the tour, and a path is what has been entered and not yet left.
// Work O(n), span O(log n), EREW.
#include "prim/array/keys.h"
#include "prim/tree/parts.h"

typedef struct tour_fold {
    folding fold;
    const uint32_t *steps;
    bool over_paths;
    void *by_step;
    uint32_t *partners;
} tour_fold;

static size_t arrange_keys(void *env, block part) {
    const tour_fold job = *(tour_fold *)env;
    fold_kind kind = job.fold.kind;
    for (size_t node = part.begin; node < part.end; node++) {
        uint32_t enter = job.steps[2 * node], leave = job.steps[2 * node + 1];
        uint64_t key = key_at(kind, job.fold.keys, node);
        set_key(kind, job.by_step, enter, key);
        set_key(kind, job.by_step, leave, job.over_paths ? 0 - key : neutral_key(kind));
        if (job.partners) {
            job.partners[enter] = leave;
            job.partners[leave] = enter;
        }
    }
    return block_size(part);
}

static size_t collect_keys(void *env, block part) {
    const tour_fold job = *(tour_fold *)env;
    fold_kind kind = job.fold.kind;
    for (size_t node = part.begin; node < part.end; node++) {
        uint64_t key = key_at(kind, job.by_step, job.steps[2 * node]);
        if (is_sum(kind) && !job.over_paths)
            key = key_at(kind, job.fold.keys, node) - key +
                  key_at(kind, job.by_step, job.steps[2 * node + 1]);
        set_key(kind, job.fold.keys, node, key);
    }
    return block_size(part);
}

void fold_keys_on_tour(rlink_context *context, folding fold, euler_tour tour, bool over_paths) {
    if (over_paths && !is_sum(fold.kind)) {
        find_path_minima(context, fold, tour);
        return;
    }
    scratch_mark mark = scratch_begin(context);
    size_t steps = 2 * tour.count, size = key_size(fold.kind);
    tour_fold job = {fold, tour.steps, over_paths, scratch_array(context, steps, size),
                     is_sum(fold.kind) ? NULL : SCRATCH(context, uint32_t, steps)};
    parallel_for_heavy(context, tour.count, 2, arrange_keys, &job);
    if (is_sum(fold.kind))
        scan_items(context, is_wide(fold.kind) ? RLINK_UINT64 : RLINK_UINT32, job.by_step, NULL,
                   steps, RLINK_SUM, RLINK_INCLUSIVE, job.by_step);
    else
        paired_minima_of_keys(context, (key_array){job.by_step, size, steps}, job.partners, NULL,
                              job.by_step);
    parallel_for_heavy(context, tour.count, 2, collect_keys, &job);
    scratch_end(context, mark);
}

// The lowest common ancestor is the least deep node that the walk passes between two others.

typedef struct walk_search {
    const uint32_t *walk, *depths;
    uint64_t *keys;
    uint32_t *results;
} walk_search;

static size_t rate_steps(void *env, block part) {
    const walk_search job = *(walk_search *)env;
    for (size_t step = part.begin; step < part.end; step++)
        job.keys[step] = (uint64_t)job.depths[step] << 32 | job.walk[step];
    return block_size(part);
}

static size_t name_ancestors(void *env, block part) {
    const walk_search job = *(walk_search *)env;
    for (size_t step = part.begin; step < part.end; step++)
        job.results[step] = (uint32_t)job.keys[step];
    return block_size(part);
}

void common_ancestors_on_walk(rlink_context *context, const uint32_t *walk, const uint32_t *depths,
                              const uint32_t *partners, size_t length, uint32_t *results) {
    scratch_mark mark = scratch_begin(context);
    walk_search job = {walk, depths, SCRATCH(context, uint64_t, length), results};
    parallel_for(context, length, rate_steps, &job);
    paired_minima_of_keys(context, (key_array){job.keys, 8, length}, partners, NULL, job.keys);
    parallel_for(context, length, name_ancestors, &job);
    scratch_end(context, mark);
}
