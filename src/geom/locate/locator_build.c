// Building the locator, in one pass over the slabs that reach each level of its trees.
// Work O(n log n), span O(log^2 n).
#include "geom/locate/locator.h"
#include "prim/array.h"

#include <math.h>

// Slabs on their way down the tree, in the order of the level that they have reached.
typedef struct descent {
    uint32_t *node, *slab;
} descent;

typedef struct tree_builder {
    const slab_map *map, *walls;
    uint32_t *slabs_left_of;
    uint32_t *piece_shift; // By wall: from the number of a piece to its slab's place in the order.
    descent here, next;
    uint32_t count;
    unsigned height;
    tree_level *level;
    slab_group *groups;
    uint64_t *totals; // By group: `rest` in the low half, `above` in the high.
    uint32_t *rested; // The slabs that rest at this level.
    resting_slab *resting;
} tree_builder;

static size_t count_slabs_on_walls(void *env, block part) {
    const tree_builder job = *(const tree_builder *)env;
    const uint32_t *first_piece = job.map->first_piece;
    for (size_t rank = part.begin; rank < part.end; rank++) {
        uint32_t wall = job.walls->edge[rank];
        job.piece_shift[rank] = 0 - first_piece[wall];
        job.slabs_left_of[rank] =
            job.walls->opens[rank] * (first_piece[wall + 1] - first_piece[wall]);
    }
    return block_size(part);
}

static size_t order_slabs(void *env, block part) {
    const tree_builder job = *(const tree_builder *)env;
    for (uint32_t i = (uint32_t)part.begin; i < part.end; i++) {
        slab box = job.map->slabs[i];
        uint32_t position =
            job.slabs_left_of[box.low] + job.piece_shift[box.low] + job.map->pieces[i].low;
        uint32_t first = leaf_of(box.begin + 1), last = leaf_of(box.end);
        job.here.node[position] =
            node_above(last, 31 - (unsigned)__builtin_clz((first ^ last) | 1));
        job.here.slab[position] = i;
    }
    return block_size(part);
}

static size_t decide_fates(void *env, block part) {
    const tree_builder job = *(const tree_builder *)env;
    static const uint32_t bit[GROUP] = {
        1U << 0,  1U << 1,  1U << 2,  1U << 3,  1U << 4,  1U << 5,  1U << 6,  1U << 7,
        1U << 8,  1U << 9,  1U << 10, 1U << 11, 1U << 12, 1U << 13, 1U << 14, 1U << 15,
        1U << 16, 1U << 17, 1U << 18, 1U << 19, 1U << 20, 1U << 21, 1U << 22, 1U << 23,
        1U << 24, 1U << 25, 1U << 26, 1U << 27, 1U << 28, 1U << 29, 1U << 30, 1U << 31};
    int32_t center = (int32_t)1 << job.height, low_bits = 2 * center - 1;
    for (size_t g = part.begin; g < part.end; g++) {
        const uint32_t *nodes = job.here.node + g * GROUP;
        fates bits = {0, 0}, counts = {0, 0};
        // The table, in place of a shift by i, lets this vectorize on every CPU.
        for (size_t i = 0; i < GROUP; i++) {
            int32_t offset = (int32_t)nodes[i] & low_bits;
            uint32_t rests = 0 - (uint32_t)(offset == center),
                     rises = 0 - (uint32_t)(offset > center);
            bits.rest |= bit[i] & rests;
            bits.above |= bit[i] & rises;
            counts.rest -= rests;
            counts.above -= rises;
        }
        job.groups[g].bits = bits;
        job.totals[g] = (uint64_t)counts.above << 32 | counts.rest;
    }
    return block_size(part) * GROUP;
}

static size_t store_totals(void *env, block part) {
    const tree_builder *job = env;
    for (size_t g = part.begin; g < part.end; g++)
        job->groups[g].before = (fates){(uint32_t)job->totals[g], (uint32_t)(job->totals[g] >> 32)};
    return block_size(part);
}

// The next level has those that go below, then those that go above, and after its end those that
// rest here.
static size_t send_down(void *env, block part) {
    const tree_builder job = *(const tree_builder *)env;
    fates before = fates_before(job.groups, (uint32_t)part.begin);
    uint32_t below = (uint32_t)part.begin - before.rest - before.above;
    uint32_t above = job.level->below_count + before.above;
    uint32_t rest = (uint32_t)(job.rested - job.next.slab) + before.rest;
    uint32_t center = UINT32_C(1) << job.height, low_bits = 2 * center - 1;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t node = job.here.node[i], offset = node & low_bits;
        uint32_t sinks = offset<center, rises = offset> center;
        uint32_t to = rest + ((below - rest) & (0 - sinks)) + ((above - rest) & (0 - rises));
        job.next.node[to] = node;
        job.next.slab[to] = job.here.slab[i];
        below += sinks;
        above += rises;
        rest += 1 - sinks - rises;
    }
    return block_size(part);
}

static size_t settle(void *env, block part) {
    const tree_builder job = *(const tree_builder *)env;
    uint32_t reach = 0;
    for (size_t i = part.begin; i < part.end; i++) {
        slab box = job.map->slabs[job.rested[i]];
        job.resting[i + 1] = (resting_slab){box.high, box.begin, box.end, job.rested[i]};
        uint32_t node = node_above(leaf_of(box.end), job.height);
        uint32_t up = leaf_of(box.end) - node, down = node - leaf_of(box.begin + 1);
        reach = up >= reach ? up + 1 : reach;
        reach = down >= reach ? down + 1 : reach;
    }
    uint32_t seen = atomic_load_explicit(&job.level->reach, memory_order_relaxed);
    while (reach > seen && !atomic_compare_exchange_weak(&job.level->reach, &seen, reach)) {
    }
    return block_size(part);
}

static void build_level(rlink_context *context, tree_builder *job) {
    size_t groups = job->count / GROUP + 1;
    memset(job->here.node + job->count, 0, (groups * GROUP - job->count) * sizeof(uint32_t));
    job->level->groups = job->groups = KEPT(context, slab_group, groups);
    parallel_for_heavy(context, groups, GROUP, decide_fates, job);
    uint64_t all = scan_items(context, RLINK_UINT64, job->totals, NULL, groups, RLINK_SUM,
                              RLINK_EXCLUSIVE, job->totals)
                       .u64;
    parallel_for(context, groups, store_totals, job);

    uint32_t resting = (uint32_t)all, descending = job->count - resting;
    job->level->below_count = descending - (uint32_t)(all >> 32);
    job->rested = job->next.slab + descending;
    parallel_for(context, job->count, send_down, job);

    // The first entry holds no point, and answers where no slab comes before one.
    job->level->resting = job->resting = KEPT(context, resting_slab, resting + 1);
    job->resting[0] = (resting_slab){0, 0, 0, RLINK_NONE};
    parallel_for_heavy(context, resting, 4, settle, job);

    descent spent = job->here;
    job->here = job->next;
    job->next = spent;
    job->count = descending;
}

static descent new_descent(rlink_context *context, size_t count) {
    return (descent){SCRATCH(context, uint32_t, count + GROUP), SCRATCH(context, uint32_t, count)};
}

static void build_tree(rlink_context *context, const rlink_region *region, int axis,
                       map_locator *tree) {
    scratch_mark mark = scratch_begin(context);
    uint32_t walls = region->edge_count;
    tree_builder job = {.map = &region->maps[axis], .walls = &region->maps[!axis]};
    job.count = job.map->slab_count;
    job.piece_shift = SCRATCH(context, uint32_t, walls);
    job.here = new_descent(context, job.count);
    job.next = new_descent(context, job.count);
    job.totals = SCRATCH(context, uint64_t, job.count / GROUP + 1);
    tree->slabs_left_of = job.slabs_left_of = KEPT(context, uint32_t, walls + 1);
    parallel_for(context, walls, count_slabs_on_walls, &job);
    job.slabs_left_of[walls] = exclusive_sums(context, job.slabs_left_of, walls);
    parallel_for(context, job.count, order_slabs, &job);

    tree->top = 31 - (unsigned)__builtin_clz(leaf_of(walls));
    for (job.height = tree->top; job.count > 0; job.height--) {
        job.level = &tree->levels[job.height];
        build_level(context, &job);
        tree->bottom = job.height;
    }
    scratch_end(context, mark);
}

typedef struct tier_builder {
    const slab_map *map;
    size_t edge_count, stride;
    double *tier;
} tier_builder;

static size_t sample_ranks(void *env, block part) {
    const tier_builder *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        size_t rank = (i + 1) * job->stride - 1;
        if (rank >= job->edge_count)
            job->tier[i] = NAN;
        else if (job->map->opens[rank])
            job->tier[i] = job->map->coordinate[rank];
        else
            job->tier[i] = nextafter(job->map->coordinate[rank], INFINITY);
    }
    return block_size(part);
}

static void build_tiers(rlink_context *context, const rlink_region *region, int axis,
                        map_locator *tree) {
    tier_builder job = {&region->maps[axis], region->edge_count, FANOUT, NULL};
    for (; job.stride <= job.edge_count; job.stride *= FANOUT) {
        size_t count = (job.edge_count / job.stride / FANOUT + 1) * FANOUT;
        tree->tiers[tree->tier_count++] = job.tier = KEPT(context, double, count);
        parallel_for_heavy(context, count, 4, sample_ranks, &job);
    }
}

static locator *build_locator(rlink_context *context, const rlink_region *region) {
    locator *search = KEPT(context, locator, 1);
    *search = (locator){.region = region};
    begin_phase(context, "locator");
    for (int axis = 0; axis < 2; axis++) {
        build_tiers(context, region, axis, &search->maps[axis]);
        build_tree(context, region, axis, &search->maps[axis]);
    }
    end_phase(context);
    return search;
}

const locator *locator_of(rlink_context *context, const rlink_region *region) {
    _Atomic(locator *) *shared = &((rlink_region *)region)->locator;
    if (!atomic_load(shared)) {
        // A call of its own keeps the locator's memory apart from the caller's result.
        public_call call;
        TRY(&call, context) {
            locator *built = claim(context, build_locator(context, region)), *none = NULL;
            if (!atomic_compare_exchange_strong(shared, &none, built))
                release_result(built);
        }
        pass_on(context, finish(&call));
    }
    return atomic_load(shared);
}
