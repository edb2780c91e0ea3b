// Building the locator, in one pass over the slabs that reach each level of its trees.
// Work O(n log n), span O(log^2 n), EREW.
#include "geom/locate/locator.h"
#include "prim/array.h"

#include <math.h>

enum { LOOKAHEAD = 16, REACHES = 2 * (HEIGHTS + 1) };

// A slab on its way down the tree.
typedef struct sinker {
    uint32_t node; // Where it will rest.
    uint32_t slab; // Twice its index, plus its axis.
} sinker;

typedef struct tree_builder {
    slab_map maps[2];
    uint32_t edge_count;
    // The walls of the horizontal map, then those of the vertical one.
    uint32_t *slabs_left_of;
    // By piece, those of the horizontal map first: from its number to its slab's position.
    uint32_t *piece_shift;
    uint32_t *shift_before; // By wall: that of the wall before it.
    unsigned turn;
    sinker *here, *sorted;
    uint32_t count, sinking_count;
    unsigned floor; // The height of the nodes that this level's slabs sink through.
    tree_level *level;
    slab_group *groups;
    size_t group_count;
    uint32_t *tallies; // By fate, in the sorted order, and then by group.
    resting_slab *resting;
    block_plan rested;
    // The level's `reach` as each group of resting slabs finds it: by axis, height and then group.
    uint32_t *reaches;
    uint8_t *is_first_reach;
} tree_builder;

static size_t piece_offset(const tree_builder *job, int axis) {
    return axis == HORIZONTAL ? 0 : 2 * (size_t)job->maps[HORIZONTAL].slab_count;
}

// Walls with even and odd numbers take turns, so that no two read one entry of `first_piece`.
static size_t count_slabs_on_walls(void *env, block pairs) {
    const tree_builder *job = env;
    for (int axis = 0; axis < 2; axis++) {
        const uint32_t *first_piece = job->maps[axis].first_piece;
        uint32_t *counts = job->slabs_left_of + (size_t)axis * job->edge_count;
        for (size_t wall = 2 * pairs.begin + job->turn;
             wall < lesser(2 * pairs.end, job->edge_count); wall += 2) {
            uint32_t rank = job->maps[!axis].rank[wall];
            counts[rank] =
                job->maps[!axis].opens[rank] * (first_piece[wall + 1] - first_piece[wall]);
        }
    }
    return 2 * block_size(pairs);
}

static size_t shift_first_pieces(void *env, block walls) {
    const tree_builder job = *(const tree_builder *)env;
    for (int axis = 0; axis < 2; axis++)
        for (size_t wall = walls.begin; wall < walls.end; wall++) {
            uint32_t first = job.maps[axis].first_piece[wall], rank = job.maps[!axis].rank[wall];
            size_t offset = (size_t)axis * job.edge_count;
            job.piece_shift[piece_offset(&job, axis) + first] =
                job.shift_before[offset + wall + 1] = job.slabs_left_of[offset + rank] - first;
        }
    return 2 * block_size(walls);
}

// Leaves at each wall's first piece how the shift changes there, so that a sum tells the others.
static size_t subtract_shifts_before(void *env, block walls) {
    const tree_builder job = *(const tree_builder *)env;
    for (int axis = 0; axis < 2; axis++)
        for (size_t wall = walls.begin; wall < walls.end; wall++)
            job.piece_shift[piece_offset(&job, axis) + job.maps[axis].first_piece[wall]] -=
                job.shift_before[(size_t)axis * job.edge_count + wall];
    return 2 * block_size(walls);
}

static size_t order_slabs(void *env, block part) {
    const tree_builder job = *(const tree_builder *)env;
    uint32_t horizontal = job.maps[HORIZONTAL].slab_count;
    for (uint32_t i = (uint32_t)part.begin; i < part.end; i++) {
        int axis = i >= horizontal;
        uint32_t index = axis ? i - horizontal : i, piece = job.maps[axis].pieces[index].low;
        slab box = job.maps[axis].slabs[index];
        uint32_t position = piece + job.piece_shift[piece_offset(&job, axis) + piece];
        uint32_t first = leaf_of(box.begin + 1), last = leaf_of(box.end);
        uint32_t node = node_above(last, 31 - (unsigned)__builtin_clz((first ^ last) | 1));
        job.here[position] = (sinker){node, 2 * index + (uint32_t)axis};
    }
    return block_size(part);
}

static uint32_t fate_of(uint32_t node, unsigned floor) {
    return (node >> floor) % FATES | (node % (UINT32_C(1) << floor) != 0);
}

static uint32_t *tally_of(const tree_builder *job, uint32_t fate, size_t group) {
    return &job->tallies[((1 - fate % 2) * FATES / 2 + fate / 2) * job->group_count + group];
}

static size_t size_of_group(const tree_builder *job, size_t group) {
    return job->count - group * GROUP < GROUP ? job->count - group * GROUP : GROUP;
}

// Bit `bit` of each of 64 bytes.
static uint64_t bit_of_each(const uint8_t *bytes, unsigned bit) {
    uint64_t bits = 0;
    for (unsigned i = 0; i < GROUP; i += 8) {
        uint64_t eight = 0;
        for (unsigned k = 0; k < 8; k++)
            eight |= (uint64_t)bytes[i + k] << 8 * k;
        bits |= (eight >> bit & 0x0101010101010101) * 0x0102040810204080 >> 56 << i;
    }
    return bits;
}

static size_t decide_fates(void *env, block part) {
    const tree_builder job = *(const tree_builder *)env;
    size_t steps = 0;
    for (size_t g = part.begin; g < part.end; g++) {
        uint8_t fates[GROUP] = {0};
        size_t size = size_of_group(&job, g);
        for (size_t i = 0; i < size; i++)
            fates[i] = (uint8_t)fate_of(job.here[g * GROUP + i].node, job.floor);
        slab_group group = {{0}, {0}};
        for (unsigned bit = 0; bit < FATE_BITS; bit++)
            group.fate_bits[bit] = bit_of_each(fates, bit);
        job.groups[g] = group;
        for (size_t i = 0; i < size; i++)
            group.sorted_place[fates[i]]++;
        for (uint32_t fate = 0; fate < FATES; fate++)
            *tally_of(&job, fate, g) = group.sorted_place[fate];
        steps += size + 1;
    }
    return steps;
}

static size_t sort_by_fate(void *env, block part) {
    const tree_builder job = *(const tree_builder *)env;
    size_t steps = 0;
    for (size_t g = part.begin; g < part.end; g++) {
        uint32_t next[FATES];
        for (uint32_t fate = 0; fate < FATES; fate++)
            next[fate] = job.groups[g].sorted_place[fate] = *tally_of(&job, fate, g);
        size_t size = size_of_group(&job, g);
        for (size_t i = g * GROUP; i < g * GROUP + size; i++)
            job.sorted[next[fate_of(job.here[i].node, job.floor)]++] = job.here[i];
        steps += size + 1;
    }
    return steps;
}

static void settle_group(const tree_builder *job, size_t group, size_t limit) {
    const sinker *rested = job->sorted + job->sinking_count;
    size_t end = (group + 1) * GROUP < job->rested.items ? (group + 1) * GROUP : job->rested.items;
    uint32_t reach[REACHES] = {0};
    for (size_t i = group * GROUP; i < end; i++) {
        if (i + LOOKAHEAD < limit)
            __builtin_prefetch(
                &job->maps[rested[i + LOOKAHEAD].slab & 1].slabs[rested[i + LOOKAHEAD].slab / 2]);
        int axis = (int)(rested[i].slab & 1);
        uint32_t index = rested[i].slab / 2, node = rested[i].node;
        uint32_t shift = rank_shift(job->edge_count, axis);
        slab box = job->maps[axis].slabs[index];
        job->resting[i] = (resting_slab){box.high, shift + box.begin, shift + box.end, index};
        uint32_t up = leaf_of(box.end) - node, down = node - leaf_of(box.begin + 1);
        unsigned kind = (unsigned)(axis * (HEIGHTS + 1) + __builtin_ctz(node)) - job->floor;
        reach[kind] = greater(reach[kind], greater(up, down) + 1);
    }
    for (size_t kind = 0; kind < REACHES; kind++) {
        job->reaches[kind * job->rested.count + group] = reach[kind];
        job->is_first_reach[kind * job->rested.count + group] = group == 0;
    }
}

static size_t settle(void *env, block groups) {
    const tree_builder job = *(const tree_builder *)env;
    for (size_t group = groups.begin; group < groups.end; group++)
        settle_group(&job, group, lesser(groups.end * GROUP, job.rested.items));
    return GROUP * block_size(groups);
}

static void settle_slabs(rlink_context *context, tree_builder *job, size_t count) {
    job->level->resting = job->resting = KEPT(context, resting_slab, count);
    job->rested = blocks_of(count, GROUP);
    size_t groups = job->rested.count;
    parallel_for_heavy(context, groups, 4 * GROUP, settle, job);
    scan_items(context, RLINK_UINT32, job->reaches, job->is_first_reach, REACHES * groups,
               RLINK_MAX, RLINK_INCLUSIVE, job->reaches);
    for (size_t kind = 0; kind < REACHES && groups > 0; kind++)
        job->level->reach[kind / (HEIGHTS + 1)][kind % (HEIGHTS + 1)] =
            job->reaches[(kind + 1) * groups - 1];
}

static void build_level(rlink_context *context, tree_builder *job) {
    job->group_count = job->count / GROUP + 1;
    job->level->groups = job->groups = KEPT(context, slab_group, job->group_count);
    parallel_for_heavy(context, job->group_count, GROUP, decide_fates, job);
    exclusive_sums(context, job->tallies, FATES * job->group_count);
    parallel_for_heavy(context, job->group_count, GROUP, sort_by_fate, job);

    // On the lowest level the odd fates are leaves, and slabs rest there too.
    uint32_t sinking = job->floor > 0 ? *tally_of(job, 0, 0) : 0;
    job->sinking_count = job->level->sinking_count = sinking;
    settle_slabs(context, job, job->count - sinking);

    sinker *spent = job->here;
    job->here = job->sorted;
    job->sorted = spent;
    job->count = sinking;
}

// Puts the slabs of each map in order of their left walls.
static void line_up_slabs(rlink_context *context, tree_builder *job) {
    size_t walls = job->edge_count, pieces = 2 * (size_t)job->count;
    job->piece_shift = (uint32_t *)job->sorted;
    job->shift_before = (uint32_t *)job->here;
    job->shift_before[0] = 0;
    zero_items(context, job->piece_shift, pieces, sizeof *job->piece_shift);
    for (job->turn = 0; job->turn < 2; job->turn++)
        parallel_for(context, (walls + 1) / 2, count_slabs_on_walls, job);
    job->slabs_left_of[2 * walls] = exclusive_sums(context, job->slabs_left_of, 2 * walls);
    parallel_for(context, walls, shift_first_pieces, job);
    parallel_for(context, walls, subtract_shifts_before, job);
    inclusive_sums(context, job->piece_shift, pieces);
    parallel_for(context, job->count, order_slabs, job);
}

static void build_trees(rlink_context *context, locator *search) {
    scratch_mark mark = scratch_begin(context);
    size_t walls = search->region->edge_count;
    search->top = (30 - (unsigned)__builtin_clz(leaf_of((uint32_t)walls))) / HEIGHTS;
    tree_builder job = {.maps = {search->region->maps[0], search->region->maps[1]},
                        .edge_count = search->region->edge_count};
    job.count = job.maps[HORIZONTAL].slab_count + job.maps[VERTICAL].slab_count;
    job.here = SCRATCH(context, sinker, job.count + 1); // First it holds `shift_before`.
    job.sorted = SCRATCH(context, sinker, job.count);
    job.tallies = SCRATCH(context, uint32_t, FATES * (job.count / GROUP + 1));
    job.reaches = SCRATCH(context, uint32_t, REACHES * (job.count / GROUP + 1));
    job.is_first_reach = SCRATCH(context, uint8_t, REACHES * (job.count / GROUP + 1));
    job.slabs_left_of = KEPT(context, uint32_t, 2 * walls + 1);
    search->slabs_left_of[HORIZONTAL] = job.slabs_left_of;
    search->slabs_left_of[VERTICAL] = job.slabs_left_of + walls;
    line_up_slabs(context, &job);

    for (search->bottom = search->top + 1; job.count > 0;) {
        job.level = &search->levels[--search->bottom];
        job.floor = HEIGHTS * search->bottom;
        build_level(context, &job);
    }
    scratch_end(context, mark);
}

typedef struct tier_builder {
    slab_map map;
    size_t edge_count, stride;
    double *tier;
} tier_builder;

static size_t sample_ranks(void *env, block part) {
    const tier_builder *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        size_t rank = (i + 1) * job->stride - 1;
        if (rank >= job->edge_count)
            job->tier[i] = NAN;
        else if (job->map.opens[rank])
            job->tier[i] = job->map.coordinate[rank];
        else
            job->tier[i] = nextafter(job->map.coordinate[rank], INFINITY);
    }
    return block_size(part);
}

static void build_tiers(rlink_context *context, const rlink_region *region, int axis,
                        gap_tree *tree) {
    tier_builder job = {region->maps[axis], region->edge_count, FANOUT, NULL};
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
    for (int axis = 0; axis < 2; axis++)
        build_tiers(context, region, axis, &search->gaps[axis]);
    build_trees(context, search);
    end_phase(context);
    return search;
}

const locator *locator_of(rlink_context *context, const rlink_region *region) {
    _Atomic(locator *) *shared = &((rlink_region *)region)->locator;
    if (!atomic_load(shared)) {
        complete_maps(context, region);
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
