// Folds over paths to the root, by contracting blocks of nodes that are neighbors in memory.
//
// In its block, each node is linked straight to its first ancestor outside. Only the targets of
// those links matter to other blocks, and they form a smaller forest, which is folded next.
#include "prim/tree/parts.h"

// The largest block stays in a core's own cache.
enum { SMALLEST_BLOCK = 256, LARGEST_BLOCK = 1 << 14 };

typedef struct contraction {
    folding fold;
    bool counts_edges;
    block_plan plan;
    uint32_t *links;     // `count` stands for the end of a path, and has a link of its own.
    uint32_t *workspace; // Twice a block for each worker.
    uint8_t *is_target;  // NULL if there is only one block.
    uint8_t has_cycle;

    uint32_t *targets;
    uint32_t *smaller_parent;
    void *smaller_keys;
} contraction;

typedef struct local_forest {
    uint32_t *links;
    void *keys;
    uint32_t begin, size;
} local_forest;

static inline bool is_inside(local_forest local, uint32_t node) {
    return node - local.begin < local.size;
}

// Takes over the link of the node's parent, if that is in the block. There is no branch, since
// none could be predicted. Returns whether the node's link is still inside.
FOR_EACH_KIND bool jump(fold_kind kind, local_forest local, uint32_t node) {
    uint32_t link = local.links[node];
    uint64_t inside = 0 - (uint64_t)is_inside(local, link);
    uint32_t source = node ^ ((node ^ link) & (uint32_t)inside);
    uint64_t above = key_at(kind, local.keys, source) & (is_sum(kind) ? inside : UINT64_MAX);
    set_key(kind, local.keys, node, combine_keys(kind, key_at(kind, local.keys, node), above));
    return is_inside(local, local.links[node] = local.links[source]);
}

// Jumps the pending nodes from last to first, and lists those still pending in that order.
FOR_EACH_KIND size_t sweep(fold_kind kind, local_forest local, const uint32_t *pending,
                           size_t count, uint32_t *still_pending) {
    size_t left = 0;
    while (count > 0) {
        still_pending[left] = pending[--count];
        left += jump(kind, local, still_pending[left]);
    }
    return left;
}

// Climbs to a finished node, and finishes those on the way. Returns 0 on a cycle.
FOR_EACH_KIND size_t climb(fold_kind kind, local_forest local, uint32_t node, uint32_t *stack) {
    size_t height = 0;
    for (; is_inside(local, local.links[node]); node = local.links[node]) {
        if (height == local.size)
            return 0;
        stack[height++] = node;
    }
    for (size_t i = height; i-- > 0;)
        jump(kind, local, stack[i]);
    return 1 + height;
}

// A sweep finishes every run of a path that goes against it, so two or three usually do. Climbing
// has to guess at branches, but keeps the work linear where sweeps stop paying.
FOR_EACH_KIND size_t contract_block_of(fold_kind kind, contraction *job, block part) {
    const uint32_t *parent = job->fold.parent;
    uint32_t count = (uint32_t)job->fold.count;
    local_forest local = {job->links, job->fold.keys, (uint32_t)part.begin,
                          (uint32_t)block_size(part)};
    uint32_t *pending = job->workspace + 2 * job->plan.size * part.worker;
    uint32_t *spare = pending + job->plan.size;
    for (size_t node = part.begin; node < part.end; node++)
        local.links[node] = parent[node] == RLINK_NONE ? count : parent[node];
    if (job->counts_edges)
        for (size_t node = part.begin; node < part.end; node++)
            set_key(kind, local.keys, node, parent[node] != RLINK_NONE);

    size_t left = 0, exits = 0, steps = block_size(part);
    for (uint32_t node = local.begin; node < part.end; node++) {
        spare[exits] = local.links[node];
        exits += !is_inside(local, spare[exits]);
        pending[left] = node;
        left += jump(kind, local, node);
    }
    for (size_t i = 0; job->is_target && i < exits; i++, steps++)
        raise_flag(&job->is_target[spare[i]]);

    for (size_t before = SIZE_MAX; left < before - before / 4;) {
        uint32_t *swept = pending;
        steps += before = left;
        left = sweep(kind, local, swept, left, spare);
        pending = spare;
        spare = swept;
    }
    for (size_t i = 0; i < left; i++) {
        size_t climbed = climb(kind, local, pending[i], spare);
        if (climbed == 0) {
            raise_flag(&job->has_cycle);
            break;
        }
        steps += climbed;
    }
    return steps;
}
LOOP_FOR_EACH_KIND(contract_block, contraction)

// From here on, a target's link is its number in the smaller forest.
static size_t extract_targets(void *env, block part) {
    const contraction job = *(contraction *)env;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t node = job.targets[i];
        set_key(job.fold.kind, job.smaller_keys, i, key_at(job.fold.kind, job.fold.keys, node));
        set_key(job.fold.kind, job.fold.keys, node, neutral_key(job.fold.kind));
        job.smaller_parent[i] = job.links[node];
        job.links[node] = (uint32_t)i;
    }
    return block_size(part);
}

static size_t link_targets(void *env, block part) {
    const contraction job = *(contraction *)env;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t above = job.smaller_parent[i];
        job.smaller_parent[i] = above == job.fold.count ? RLINK_NONE : job.links[above];
    }
    return block_size(part);
}

FOR_EACH_KIND size_t expand_block_of(fold_kind kind, const contraction *job, block part) {
    const uint32_t *links = job->links;
    const uint8_t *is_target = job->is_target;
    const void *folded = job->smaller_keys;
    void *keys = job->fold.keys;
    for (uint32_t node = (uint32_t)part.begin; node < part.end; node++) {
        uint32_t target = node ^ ((node ^ links[node]) & (is_target[node] - UINT32_C(1)));
        set_key(kind, keys, node,
                combine_keys(kind, key_at(kind, keys, node), key_at(kind, folded, links[target])));
    }
    return block_size(part);
}
LOOP_FOR_EACH_KIND(expand_block, contraction)

// What stays the same from one forest to the next smaller.
typedef struct descent {
    rlink_context *context;
    size_t first_count;
    unsigned workers;
    bool has_many_workers;
} descent;

static block_plan plan_contraction(const descent *way, folding fold, unsigned workers) {
    if (has_smallest_blocks(way->context))
        return blocks_of(fold.count, 3);
    // Scattered links hardly contract, and while they stay in cache one climb is quicker.
    bool is_cached = fold.count < 2 * CACHED_ITEMS && !way->has_many_workers;
    if (is_cached &&
        (fold.count <= 2 * LARGEST_BLOCK || is_scattered(way->context, fold.parent, fold.count, 1)))
        return blocks_of(fold.count, fold.count);
    return blocks_of(fold.count,
                     clamp_size(fold.count / (4 * workers), SMALLEST_BLOCK, LARGEST_BLOCK));
}

static bool contract(const descent *way, folding fold, bool counts_edges);

static bool fold_smaller_forest(const descent *way, folding fold, size_t larger_count) {
    // Pointer jumping takes more work, but the fewest rounds, and this forest is a small share.
    if (way->has_many_workers && fold.count <= way->first_count / 16)
        return fold_paths_by_jumping(way->context, fold, way->workers);
    if (fold.count <= larger_count - larger_count / 4 - 1)
        return contract(way, fold, false);
    uint32_t *preorder = SCRATCH(way->context, uint32_t, fold.count);
    if (!try_euler_tour(way->context, fold.parent, fold.count, ANY_ORDER,
                        (tour_numbers){.preorder = preorder}))
        return false;
    fold_paths_in_preorder(way->context, fold, preorder);
    return true;
}

static bool fold_through_targets(const descent *way, contraction *job) {
    rlink_context *context = way->context;
    fold_kind kind = job->fold.kind;
    size_t count = job->fold.count;
    job->targets = SCRATCH(context, uint32_t, count);
    size_t target_count = pack_positions(context, job->is_target, count, job->targets);
    if (target_count == 0)
        return true;
    job->smaller_parent = SCRATCH(context, uint32_t, target_count);
    job->smaller_keys = scratch_array(context, target_count + 1, key_size(kind));
    job->links[count] = (uint32_t)target_count;
    set_key(kind, job->smaller_keys, target_count, neutral_key(kind));
    parallel_for_heavy(context, target_count, 8, extract_targets, job);
    parallel_for_heavy(context, target_count, 8, link_targets, job);
    folding smaller = {job->smaller_parent, target_count, kind, job->smaller_keys};
    if (!fold_smaller_forest(way, smaller, count))
        return false;
    parallel_for(context, count, expand_block, job);
    return true;
}

// Each forest is at most three quarters of the last, so the recursion is shallow.
static bool contract(const descent *way, folding fold, bool counts_edges) {
    rlink_context *context = way->context;
    scratch_mark mark = scratch_begin(context);
    unsigned workers = way->has_many_workers ? way->workers : workers_for(context, fold.count);
    contraction job = {.fold = fold, .counts_edges = counts_edges};
    job.plan = plan_contraction(way, fold, workers);
    workers = job.plan.count > 1 ? workers : 1;
    job.links = SCRATCH(context, uint32_t, fold.count + 1);
    job.workspace = SCRATCH(context, uint32_t, 2 * job.plan.size * workers);
    if (job.plan.count > 1) {
        job.is_target = SCRATCH(context, uint8_t, fold.count + 1);
        zero_items(context, job.is_target, fold.count + 1, 1);
    }
    parallel_blocks_on(context, workers, job.plan, contract_block, &job);
    bool is_forest = !job.has_cycle && (!job.is_target || fold_through_targets(way, &job));
    scratch_end(context, mark);
    return is_forest;
}

bool fold_paths_by_contraction(rlink_context *context, folding fold, bool counts_edges) {
    descent way = {context, fold.count, workers_for(context, fold.count),
                   has_workers(context, fold.count, WORKERS_FOR_TOURS)};
    return fold.count == 0 || contract(&way, fold, counts_edges);
}
