// Folds over paths to the root, by contracting blocks of nodes that are neighbors in memory.
//
// In its block, each node is linked straight to its first ancestor outside. Only the targets of
// those links matter to other blocks, and they form a smaller forest, which is folded next.
#include "prim/tree/key_operators.h"

// The largest block stays in a core's own cache.
enum { SMALLEST_BLOCK = 256, LARGEST_BLOCK = 1 << 14 };
enum { LEAST_SWEPT = 128, MOST_SWEEPS = 6, SAMPLES = 32, NEARLY_ALL = SAMPLES - 2 };

typedef struct contraction {
    folding fold;
    bool counts_edges;
    block_plan plan;
    uint32_t *links;    // `count` stands for the end of a path.
    uint32_t *stacks;   // A block for each worker.
    uint8_t *is_target; // NULL if there is only one block.
    uint8_t has_cycle;

    uint32_t *targets;
    uint32_t *smaller_parent;
    void *smaller_keys;
    void *of_target; // By node: first its number in the smaller forest, and then its result.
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
// none could be predicted.
FOR_EACH_KIND void jump(fold_kind kind, local_forest local, uint32_t node) {
    uint32_t link = local.links[node];
    uint64_t inside = 0 - (uint64_t)is_inside(local, link);
    uint32_t source = node ^ ((node ^ link) & (uint32_t)inside);
    uint64_t above = key_at(kind, local.keys, source) & (is_sum(kind) ? inside : UINT64_MAX);
    set_key(kind, local.keys, node, combine_keys(kind, key_at(kind, local.keys, node), above));
    local.links[node] = local.links[source];
}

// Of SAMPLES links, those that are still inside the block, and those that lead to an earlier node.
typedef struct census {
    uint32_t inside, earlier;
} census;

static census take_census(local_forest local) {
    census found = {0, 0};
    for (uint32_t sample = 1; sample <= SAMPLES; sample++) {
        uint32_t i = (uint32_t)((uint64_t)(sample * UINT32_C(0x9e3779b9)) * local.size >> 32);
        found.inside += is_inside(local, local.links[local.begin + i]);
        found.earlier += local.links[local.begin + i] - local.begin < i;
    }
    return found;
}

static bool is_finished(local_forest local) {
    uint32_t inside = 0;
    for (size_t node = local.begin; node < (size_t)local.begin + local.size; node++)
        inside |= is_inside(local, local.links[node]);
    return !inside;
}

// Jumps every node, starting from the side that most links lead to. Where nearly all are inside, a
// branch is cheap after all, and finds the targets on the way.
FOR_EACH_KIND void sweep(fold_kind kind, local_forest local, census left, uint8_t *is_target) {
    size_t first = local.begin, last = first + local.size - 1, step = 1;
    if (left.earlier <= left.inside / 2) {
        first = last;
        last = local.begin;
        step = SIZE_MAX;
    }
    if (left.inside < NEARLY_ALL) {
        for (size_t node = first; node != last + step; node += step)
            jump(kind, local, (uint32_t)node);
        return;
    }
    for (size_t node = first; node != last + step; node += step) {
        uint32_t link = local.links[node];
        if (__builtin_expect(is_inside(local, link), true)) {
            uint64_t above = key_at(kind, local.keys, link);
            set_key(kind, local.keys, node,
                    combine_keys(kind, key_at(kind, local.keys, node), above));
            local.links[node] = local.links[link];
        } else if (is_target) {
            raise_flag(&is_target[link]);
        }
    }
}

// New targets are rare, so a group of links is first searched for one without branches.
static void mark_targets(local_forest local, uint32_t end_of_path, uint8_t *is_target) {
    enum { GROUP = 16 };
    const uint32_t *links = local.links + local.begin;
    uint32_t latest = end_of_path;
    for (size_t first = 0; first < local.size; first += GROUP) {
        size_t size = lesser(local.size - first, GROUP);
        uint32_t fresh = size < GROUP;
        if (size == GROUP)
#pragma GCC unroll 1
            for (size_t i = 0; i < GROUP; i++)
                fresh += (uint32_t)!is_inside(local, links[first + i]) &
                         (links[first + i] != latest) & (links[first + i] != end_of_path);
        for (size_t i = first; fresh && i < first + size; i++)
            if (!is_inside(local, links[i]))
                raise_flag(&is_target[latest = links[i]]);
    }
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

// A sweep finishes every run of a path that goes against it, so one or two usually do. Climbing
// has to guess at branches, but keeps the work linear where sweeps stop paying.
FOR_EACH_KIND size_t contract_block_of(fold_kind kind, contraction *job, block part) {
    const uint32_t *parent = job->fold.parent;
    uint32_t count = (uint32_t)job->fold.count;
    local_forest local = {job->links, job->fold.keys, (uint32_t)part.begin,
                          (uint32_t)block_size(part)};
    for (size_t node = part.begin; node < part.end; node++)
        local.links[node] = parent[node] == RLINK_NONE ? count : parent[node];
    if (job->counts_edges)
        for (size_t node = part.begin; node < part.end; node++)
            set_key(kind, local.keys, node, parent[node] != RLINK_NONE);
    census left = local.size < LEAST_SWEPT ? (census){0, 0} : take_census(local);
    if (job->is_target && left.inside < NEARLY_ALL)
        mark_targets(local, count, job->is_target);

    size_t steps = local.size;
    for (int turn = 0; turn < MOST_SWEEPS && left.inside > SAMPLES / 16; turn++) {
        sweep(kind, local, left, job->is_target);
        left = take_census(local);
        steps += local.size;
    }
    if (is_finished(local))
        return steps;
    uint32_t *stack = job->stacks + job->plan.size * part.worker;
    for (size_t node = part.begin; node < part.end; node++) {
        size_t climbed = climb(kind, local, (uint32_t)node, stack);
        if (climbed == 0) {
            raise_flag(&job->has_cycle);
            break;
        }
        steps += climbed;
    }
    return steps;
}
LOOP_FOR_EACH_KIND(contract_block, contraction)

static size_t number_targets(void *env, block part) {
    const contraction job = *(contraction *)env;
    fold_kind kind = job.fold.kind;
    for (size_t i = part.begin; i < part.end; i++) {
        set_key(kind, job.smaller_keys, i, key_at(kind, job.fold.keys, job.targets[i]));
        set_key(kind, job.of_target, job.targets[i], i);
    }
    return block_size(part);
}

static size_t link_targets(void *env, block part) {
    const contraction job = *(contraction *)env;
    for (size_t i = part.begin; i < part.end; i++)
        job.smaller_parent[i] =
            (uint32_t)key_at(job.fold.kind, job.of_target, job.links[job.targets[i]]);
    return block_size(part);
}

static size_t return_targets(void *env, block part) {
    const contraction job = *(contraction *)env;
    fold_kind kind = job.fold.kind;
    for (size_t i = part.begin; i < part.end; i++)
        set_key(kind, job.of_target, job.targets[i], key_at(kind, job.smaller_keys, i));
    return block_size(part);
}

FOR_EACH_KIND size_t expand_block_of(fold_kind kind, const contraction *job, block part) {
    const uint32_t *links = job->links;
    const void *above = job->of_target;
    void *keys = job->fold.keys;
    for (size_t node = part.begin; node < part.end; node++)
        set_key(kind, keys, node,
                combine_keys(kind, key_at(kind, keys, node), key_at(kind, above, links[node])));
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
    // Scattered links hardly contract, and while they stay in cache one climb is quicker.
    bool is_cached =
        fold.count < tuned_size(way->context, CACHED_ITEMS, 0) && workers < WORKERS_FOR_SCATTERED;
    if (is_cached &&
        (fold.count <= 2 * LARGEST_BLOCK || is_scattered(way->context, fold.parent, fold.count, 1)))
        return one_block(fold.count);
    size_t size = clamp_size(fold.count / (4 * workers), SMALLEST_BLOCK, LARGEST_BLOCK);
    return blocks_of(fold.count, tuned_size(way->context, size, 3));
}

static bool contract(const descent *way, folding fold, bool counts_edges);

static bool fold_smaller_forest(const descent *way, folding fold, size_t larger_count) {
    // Pointer jumping takes more work, but the fewest rounds, and this forest is a small share.
    if (way->has_many_workers && fold.count <= way->first_count / 16)
        return try_jumping(way->context, &key_operators[fold.kind], fold.parent, fold.keys,
                           fold.count, NULL, fold.keys);
    if (fold.count <= larger_count - larger_count / 4 - 1)
        return contract(way, fold, false);
    uint32_t *steps = SCRATCH(way->context, uint32_t, 2 * fold.count);
    if (!rank_tour(way->context, fold.parent, fold.count, ANY_ORDER, steps))
        return false;
    fold_keys_on_tour(way->context, fold, (euler_tour){fold.count, steps}, true);
    return true;
}

static bool fold_through_targets(const descent *way, contraction *job) {
    rlink_context *context = way->context;
    fold_kind kind = job->fold.kind;
    size_t count = job->fold.count;
    size_t target_count = count_flags(context, job->is_target, count);
    if (target_count == 0)
        return true;
    job->targets = SCRATCH(context, uint32_t, target_count);
    job->smaller_parent = SCRATCH(context, uint32_t, target_count);
    job->smaller_keys = scratch_array(context, target_count, key_size(kind));
    job->of_target = scratch_array(context, count + 1, key_size(kind));
    pack_positions(context, job->is_target, count, job->targets);
    parallel_for_heavy(context, target_count, 8, number_targets, job);
    set_key(kind, job->of_target, count, RLINK_NONE);
    parallel_for_heavy(context, target_count, 8, link_targets, job);
    folding smaller = {job->smaller_parent, target_count, kind, job->smaller_keys};
    if (!fold_smaller_forest(way, smaller, count))
        return false;
    parallel_for_heavy(context, target_count, 8, return_targets, job);
    set_key(kind, job->of_target, count, neutral_key(kind));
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
    job.links = SCRATCH(context, uint32_t, fold.count);
    job.stacks = SCRATCH(context, uint32_t, job.plan.size * workers);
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
                   has_workers(context, fold.count, WORKERS_FOR_JUMPING)};
    return fold.count == 0 || contract(&way, fold, counts_edges);
}
