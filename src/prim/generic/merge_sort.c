// Merge and merge sort by the caller's comparison. Each block of the array is sorted alone, and
// then runs are merged in pairs, each merge cut into blocks. Work O(n log n), span O(log² n).
// Stretches that are in order already, or equal, are found by searching, and only copied.
#include "prim/array/kernels.h"
#include "prim/array/keys.h"
#include "prim/array/merge_path.h"
#include "prim/generic/generic.h"

enum { LONGEST_BLOCK = 1 << 18, POLLED_RUNS = 64 }; // So that a cancel is noticed soon.
enum { GROUP = 16 }; // A power of four, so that its merges end where they began.
enum { LONG_RUN = 16, MOST_UNSEARCHED = 128 };

// Calls `function(size, ...)`, in a copy of it where a common size is a constant.
#define WITH_SIZE(function, size, ...)                                                             \
    ((size) == 8    ? function(8, __VA_ARGS__)                                                     \
     : (size) == 16 ? function(16, __VA_ARGS__)                                                    \
     : (size) == 24 ? function(24, __VA_ARGS__)                                                    \
     : (size) == 32 ? function(32, __VA_ARGS__)                                                    \
                    : function(size, __VA_ARGS__))

typedef struct merging {
    rlink_order order;
    const char *first, *second;
    char *merged;
    merge_stretch all; // For a single merge.
    merge_cuts cuts;   // The same, on `pram`.
    size_t count, run; // For a sort: of all items, and of those in a sorted run.
    size_t *bounds;    // By block: those of the runs that it starts from.
    const rlink_context *context;
} merging;

static bool overtakes(const void *env, size_t second, size_t first) {
    const merging *job = env;
    size_t size = job->order.size;
    return job->order.compare(job->order.user, job->second + second * size,
                              job->first + first * size) < 0;
}

// A branch would be guessed wrong half the time, so a mask picks the item.
SPECIALIZED const char *either(size_t mask, const char *usual, const char *other) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    return (const char *)((uintptr_t)usual ^ (((uintptr_t)usual ^ (uintptr_t)other) & mask));
}

// All bits if `b` goes strictly before `a`, and otherwise none.
SPECIALIZED size_t mask_if_before(const rlink_order *order, const char *b, const char *a) {
    size_t mask = 0 - (size_t)(order->compare(order->user, b, a) < 0);
    __asm__("" : "+r"(mask));
    return mask;
}

// Each step waits for the one before, so both ends are merged at once. Neither can use up a run in
// fewer steps than the shorter has items.
SPECIALIZED void merge_as(size_t size, const merging *job, merge_stretch own, char *merged) {
    const char *first = job->first + own.first * size, *second = job->second + own.second * size;
    const size_t first_bytes = (own.first_end - own.first) * size,
                 second_bytes = (own.second_end - own.second) * size;
    const char *a = first, *a_end = a + first_bytes, *b = second, *b_end = b + second_bytes;
    char *to = merged, *to_end = to + first_bytes + second_bytes;
    ptrdiff_t safe;
    while ((safe = lesser(a_end - a, b_end - b)) > 0) {
        for (const char *stop = to + safe;;) {
            size_t mask = mask_if_before(&job->order, b, a);
            copy_item(to, either(mask, a, b), size);
            a += size - (size & mask);
            b += size & mask;
            if ((to += size) == stop)
                break;
            mask = mask_if_before(&job->order, b_end - size, a_end - size);
            copy_item(to_end -= size, either(mask, b_end, a_end) - size, size);
            a_end -= size & mask;
            b_end -= size - (size & mask);
        }
    }
    if (safe == 0) {
        copy_item(to, either(0 - (size_t)(a == a_end), a, b), (size_t)(to_end - to));
        return;
    }
    // Only a comparison that is no order makes the ends cross. Even then no item is lost.
    memcpy(merged, first, first_bytes);
    memcpy(merged + first_bytes, second, second_bytes);
}

static void merge_piece(const merging *job, merge_stretch own, char *to) {
    WITH_SIZE(merge_as, job->order.size, job, own, to);
}

static void merge_into(const merging *job, merge_stretch own, char *to) {
    if (stretch_size(own) <= MOST_UNSEARCHED) {
        merge_piece(job, own, to);
        return;
    }
    for (merge_walk walk = {.left = own}; stretch_size(walk.left) > 0;) {
        merge_stretch piece = next_piece(overtakes, job, LONG_RUN, &walk);
        merge_piece(job, piece, to);
        to += stretch_size(piece) * job->order.size;
    }
}

static size_t merge_block(void *env, block part) {
    const merging *job = env;
    size_t steps = block_size(part);
    merge_into(job, stretch_of(overtakes, job, job->all, part.begin, part.end, &steps),
               job->merged + part.begin * job->order.size);
    return steps;
}

static size_t merge_stretches(void *env, block part) {
    const merging *job = env;
    size_t steps = 0;
    for (size_t i = part.begin; i < part.end; i++) {
        merge_stretch own = job->cuts.stretches[i];
        merge_piece(job, own, job->merged + (own.first + own.second) * job->order.size);
        steps += stretch_size(own);
    }
    return steps;
}

void merge_with(rlink_context *context, const rlink_order *order, const void *first,
                size_t first_count, const void *second, size_t second_count, void *merged) {
    // An empty array may be NULL.
    merging job = {*order, first_count ? first : second, second_count ? second : first, merged,
                   .all = {0, first_count, 0, second_count}};
    size_t count = first_count + second_count;
    if (engine_of(context) != RLINK_ENGINE_PRAM || count > RLINK_MAX_ITEMS) {
        parallel_blocks(context, plan_blocks(context, count), merge_block, &job);
        return;
    }
    scratch_mark mark = scratch_begin(context);
    job.cuts = cut_merge(context, order, first, first_count, second, second_count);
    // Only a comparison that is no order fails to cut the arrays.
    if (job.cuts.stretches)
        parallel_for_heavy(context, job.cuts.count, 32, merge_stretches, &job);
    else
        parallel_blocks(context, plan_blocks(context, count), merge_block, &job);
    scratch_end(context, mark);
}

// Sorting. Both runs of a merge lie in one array.

static merge_stretch runs_from(size_t begin, size_t run, size_t limit) {
    size_t middle = limit - begin > run ? begin + run : limit;
    return (merge_stretch){begin, middle, middle, limit - middle > run ? middle + run : limit};
}

static void turn_round(merging *job) {
    char *spare = (char *)job->first;
    job->first = job->second = job->merged;
    job->merged = spare;
}

static size_t copy_block(void *env, block part) {
    const merging *job = env;
    size_t size = job->order.size;
    memcpy(job->merged + part.begin * size, job->first + part.begin * size,
           block_size(part) * size);
    return block_size(part);
}

SPECIALIZED void sort_group_as(size_t size, merging job, size_t begin, size_t end) {
    for (size_t run = 1; run < GROUP; run *= 2) {
        for (size_t first = begin; first < end; first += 2 * run)
            merge_as(size, &job, runs_from(first, run, end), job.merged + first * size);
        turn_round(&job);
    }
}

// Returns the end of the run from `begin`: what is in order already, or else a group that it sorts.
static size_t make_run(const merging *job, size_t begin, size_t limit, size_t *steps) {
    size_t end = begin + 1, group_end = lesser(begin + GROUP, limit);
    while (end < limit && !overtakes(job, end, end - 1))
        end++;
    *steps += end - begin;
    if (end >= group_end)
        return end;
    WITH_SIZE(sort_group_as, job->order.size, *job, begin, group_end);
    *steps += bit_length(GROUP - 1) * (group_end - begin);
    return group_end;
}

// Merges the runs between `runs` + 1 bounds, which lie in `job->first`, into `job->merged`, or else
// back into their place. Going depth first keeps the short merges in cache.
static size_t merge_tree(const merging *job, const size_t *bounds, size_t runs, bool into_spare) {
    block all = {.begin = bounds[0], .end = bounds[runs]};
    if (runs == 1 || (runs >= POLLED_RUNS && cancel_requested(job->context)))
        return into_spare ? copy_block((void *)job, all) : 0;
    size_t half = runs / 2, steps = block_size(all);
    steps += merge_tree(job, bounds, half, !into_spare);
    steps += merge_tree(job, bounds + half, runs - half, !into_spare);
    merging own = *job;
    if (!into_spare)
        turn_round(&own);
    merge_into(&own, (merge_stretch){all.begin, bounds[half], bounds[half], all.end},
               own.merged + all.begin * own.order.size);
    return steps;
}

static size_t sort_block(void *env, block part) {
    const merging *job = env;
    size_t *bounds = job->bounds + part.begin / GROUP + 2 * part.index, runs = 0, steps = 0;
    for (bounds[0] = part.begin; bounds[runs] < part.end; runs++) {
        if (runs >= POLLED_RUNS && cancel_requested(job->context))
            return steps;
        bounds[runs + 1] = make_run(job, bounds[runs], part.end, &steps);
    }
    return steps + merge_tree(job, bounds, runs, false);
}

// A run is a whole number of blocks.
static size_t merge_runs(void *env, block part) {
    const merging *job = env;
    size_t steps = block_size(part), begin = part.begin - part.begin % (2 * job->run);
    merge_stretch own = stretch_of(overtakes, job, runs_from(begin, job->run, job->count),
                                   part.begin - begin, part.end - begin, &steps);
    merge_into(job, own, job->merged + part.begin * job->order.size);
    return steps;
}

// Each pass over several blocks moves items between the cores' caches, so the blocks are few. Their
// number is about a power of four, so that the runs are even and the passes end where they began.
static block_plan plan_sorting(rlink_context *context, size_t count, unsigned workers) {
    size_t most = engine_of(context) == RLINK_ENGINE_PRAM ? plan_blocks(context, count).size
                                                          : tuned_size(context, LONGEST_BLOCK, 2);
    unsigned passes =
        bit_length(greater(blocks_of(count, most).count, 2 * (size_t)workers - 1) - 1);
    return blocks_of(count, ((count - 1) >> (passes + passes % 2)) + 1);
}

// `job->first` holds every item at all times.
static rlink_status try_sorting(rlink_context *context, merging *job) {
    public_call call;
    TRY(&call, context) {
        const char *home = job->first;
        unsigned workers = workers_for(context, call_weight(job->order.size) * job->count);
        block_plan plan = plan_sorting(context, job->count, workers);
        job->bounds = SCRATCH(context, size_t, job->count / GROUP + 2 * plan.count + 1);
        parallel_blocks_on(context, workers, plan, sort_block, job);
        for (job->run = plan.size; job->run < job->count; job->run *= 2) {
            parallel_blocks_on(context, workers, plan, merge_runs, job);
            turn_round(job);
        }
        if (job->first != home)
            parallel_for(context, job->count, copy_block, job);
    }
    return finish(&call);
}

void sort_with(rlink_context *context, const rlink_order *order, void *items, size_t count) {
    if (first_descent_with(context, order, items, count) == NO_OFFENDER)
        return;
    scratch_mark mark = scratch_begin(context);
    merging job = {*order,         items,
                   items,          scratch_array(context, count, order->size),
                   .count = count, .context = context};
    rlink_status status = try_sorting(context, &job);
    if (status != RLINK_OK && job.first != items)
        copy_block(&job, (block){.end = count});
    pass_on(context, status);
    scratch_end(context, mark);
}

typedef struct order_check {
    merging neighbors;
    uint64_t *descents; // By block: its first.
    size_t turn, turns; // On `pram`, neighbors take turns, so that they never read one item.
} order_check;

static size_t find_descent(void *env, block part) {
    order_check *check = env;
    if (part.index % check->turns != check->turn)
        return 1;
    for (size_t i = part.begin; i < part.end; i++)
        if (overtakes(&check->neighbors, i + 1, i)) {
            check->descents[part.index] = i + 1;
            return i + 1 - part.begin;
        }
    check->descents[part.index] = NO_OFFENDER;
    return block_size(part);
}

size_t first_descent_with(rlink_context *context, const rlink_order *order, const void *items,
                          size_t count) {
    scratch_mark mark = scratch_begin(context);
    block_plan plan = plan_blocks(context, count ? count - 1 : 0);
    order_check check = {{*order, items, .second = items},
                         SCRATCH(context, uint64_t, plan.count),
                         0,
                         engine_of(context) == RLINK_ENGINE_PRAM ? 2 : 1};
    for (; check.turn < check.turns; check.turn++)
        parallel_blocks(context, plan, find_descent, &check);
    size_t first = reduce_items(context, RLINK_UINT64, check.descents, plan.count, RLINK_MIN).u64;
    scratch_end(context, mark);
    return first;
}
