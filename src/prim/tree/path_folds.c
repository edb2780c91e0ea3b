// Folds over paths to the root, in O(n) work from a nested order.
#include "prim/tree/parts.h"

// In a nested order, all ways from later blocks that pass through a block leave it by one link: the
// last that leaves it. So the blocks themselves form a forest, small enough for pointer jumping.

typedef struct spine_folding {
    folding fold;
    const uint32_t *preorder;
    block_plan plan;
    // By position in preorder: the first ancestor outside the block, and the fold up to it.
    uint32_t *exits;
    void *keys;
    // By block: where that link leads, and the fold from there to the root.
    uint32_t *ways_out;
    uint32_t *block_parent;
    void *above;
} spine_folding;

static size_t arrange_in_preorder(void *env, block part) {
    const spine_folding job = *(spine_folding *)env;
    for (size_t node = part.begin; node < part.end; node++) {
        uint32_t position = job.preorder[node], parent = job.fold.parent[node];
        job.exits[position] = parent == RLINK_NONE ? RLINK_NONE : job.preorder[parent];
        set_key(job.fold.kind, job.keys, position, key_at(job.fold.kind, job.fold.keys, node));
    }
    return block_size(part);
}

static size_t fold_inside_block(void *env, block part) {
    const spine_folding job = *(spine_folding *)env;
    fold_kind kind = job.fold.kind;
    uint32_t way_out = RLINK_NONE;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t parent = job.exits[i];
        way_out = parent < part.begin ? parent : way_out;
        if (parent == RLINK_NONE || parent < part.begin)
            continue;
        set_key(kind, job.keys, i,
                combine_keys(kind, key_at(kind, job.keys, i), key_at(kind, job.keys, parent)));
        job.exits[i] = job.exits[parent];
    }
    job.ways_out[part.index] = way_out;
    return block_size(part);
}

static size_t link_spines(void *env, block part) {
    const spine_folding job = *(spine_folding *)env;
    fold_kind kind = job.fold.kind;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t way_out = job.ways_out[i];
        bool ends = way_out == RLINK_NONE;
        job.block_parent[i] = ends || job.exits[way_out] == RLINK_NONE
                                  ? RLINK_NONE
                                  : way_out / (uint32_t)job.plan.size;
        set_key(kind, job.above, i, ends ? neutral_key(kind) : key_at(kind, job.keys, way_out));
    }
    return block_size(part);
}

static size_t join_with_spines(void *env, block part) {
    const spine_folding job = *(spine_folding *)env;
    fold_kind kind = job.fold.kind;
    for (size_t node = part.begin; node < part.end; node++) {
        uint32_t position = job.preorder[node], way_out = job.exits[position];
        uint64_t key = key_at(kind, job.keys, position);
        if (way_out != RLINK_NONE) {
            key = combine_keys(kind, key, key_at(kind, job.keys, way_out));
            if (job.exits[way_out] != RLINK_NONE)
                key = combine_keys(kind, key,
                                   key_at(kind, job.above, way_out / (uint32_t)job.plan.size));
        }
        set_key(kind, job.fold.keys, node, key);
    }
    return block_size(part);
}

void fold_paths_in_preorder(rlink_context *context, folding fold, const uint32_t *preorder) {
    scratch_mark mark = scratch_begin(context);
    spine_folding job = {.fold = fold, .preorder = preorder};
    job.plan = plan_blocks(context, fold.count);
    job.exits = SCRATCH(context, uint32_t, fold.count);
    job.keys = scratch_array(context, fold.count, key_size(fold.kind));
    job.ways_out = SCRATCH(context, uint32_t, job.plan.count);
    job.block_parent = SCRATCH(context, uint32_t, job.plan.count);
    job.above = scratch_array(context, job.plan.count, key_size(fold.kind));
    parallel_for(context, fold.count, arrange_in_preorder, &job);
    parallel_blocks(context, job.plan, fold_inside_block, &job);
    parallel_for(context, job.plan.count, link_spines, &job);
    try_jumping(context, operator_of(fold.kind), job.block_parent, job.above, job.plan.count, NULL,
                job.above);
    parallel_for(context, fold.count, join_with_spines, &job);
    scratch_end(context, mark);
}
