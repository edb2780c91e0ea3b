// Merge and merge sort by the caller's comparison. Each block of the array is sorted alone, and
// then runs are merged in pairs, each merge cut into blocks. Work O(n log n), span O(log² n).
// Runs that are in order already, or equal, are found by searching, and only copied.
#include "prim/array/merge_path.h"
#include "prim/generic/generic.h"

enum { CACHED_BYTES = 1 << 17 }; // Of a block that is sorted alone.
enum { GROUP = 16 };             // A power of four, so that its merges end where they began.

typedef struct merging {
    rlink_order order;
    const char *first, *second;
    char *merged;
    merge_stretch all; // For a single merge.
    merge_cuts cuts;   // The same, on `pram`.
    size_t count, run; // For a sort: of all items, and of those in a sorted run.
} merging;

static bool overtakes(const void *env, size_t second, size_t first) {
    const merging *job = env;
    size_t size = job->order.size;
    return job->order.compare(job->order.user, job->second + second * size,
                              job->first + first * size) < 0;
}

// A branch would be guessed wrong half the time, so masks pick the item. And each step waits for
// the one before, so both ends are merged at once while they cannot meet.
static void merge_piece(const merging *job, merge_stretch own, char *to) {
    const rlink_order order = job->order;
    const size_t size = order.size, firsts = own.first_end - own.first,
                 seconds = own.second_end - own.second;
    const char *a = firsts ? job->first + own.first * size : to, *a_end = a + firsts * size;
    const char *b = seconds ? job->second + own.second * size : to, *b_end = b + seconds * size;
    for (char *to_end = to + (firsts + seconds) * size; a < a_end && b < b_end; to += size) {
        if ((size_t)(a_end - a) > size && (size_t)(b_end - b) > size) {
            size_t is_late =
                0 - (size_t)(order.compare(order.user, b_end - size, a_end - size) < 0);
            const char *ends[2] = {b_end, a_end};
            copy_item(to_end -= size, ends[is_late & 1] - size, size);
            a_end -= size & is_late;
            b_end -= size & ~is_late;
        }
        size_t is_early = 0 - (size_t)(order.compare(order.user, b, a) < 0);
        const char *heads[2] = {a, b};
        copy_item(to, heads[is_early & 1], size);
        a += size & ~is_early;
        b += size & is_early;
    }
    size_t rest = (size_t)(a_end - a) + (size_t)(b_end - b);
    copy_item(to, a < a_end ? a : b, rest);
}

static void merge_into(const merging *job, merge_stretch own, char *to) {
    if (stretch_size(own) <= GROUP) {
        merge_piece(job, own, to);
        return;
    }
    for (merge_walk walk = {.left = own}; stretch_size(walk.left) > 0;) {
        merge_stretch piece = next_piece(overtakes, job, &walk);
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
    merging job = {*order, first, second, merged, .all = {0, first_count, 0, second_count}};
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

// Merges sorted runs of `run` items until the block is sorted, and leaves it where it was.
static size_t merge_up_from(merging job, block part, size_t run) {
    const char *home = job.first;
    size_t steps = 1;
    for (; run < block_size(part); run *= 2, steps += block_size(part)) {
        for (size_t begin = part.begin; begin < part.end; begin += 2 * run)
            merge_into(&job, runs_from(begin, run, part.end), job.merged + begin * job.order.size);
        turn_round(&job);
    }
    return job.first == home ? steps : steps + copy_block(&job, part);
}

// A group that is in order costs one comparison for each item, and any other hardly more for that.
static size_t sort_block(void *env, block part) {
    const merging *job = env;
    size_t steps = 0;
    for (size_t begin = part.begin; begin < part.end; begin += GROUP) {
        size_t end = lesser(begin + GROUP, part.end), sorted = begin + 1;
        while (sorted < end && !overtakes(job, sorted, sorted - 1))
            sorted++;
        steps += sorted - begin;
        if (sorted < end)
            steps += merge_up_from(*job, (block){.begin = begin, .end = end}, 1);
    }
    return steps + merge_up_from(*job, part, GROUP);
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

// `job->first` holds every item at all times.
static rlink_status try_sorting(rlink_context *context, merging *job) {
    public_call call;
    TRY(&call, context) {
        const char *home = job->first;
        unsigned workers = workers_for(context, call_weight(job->order.size) * job->count);
        size_t size = engine_of(context) == RLINK_ENGINE_PRAM
                          ? plan_blocks(context, job->count).size
                          : tuned_size(context, job->count / (4 * (size_t)workers) + 1, 2);
        size_t cached = CACHED_BYTES / job->order.size + 1;
        // A power of two, so that no pass is wasted on uneven runs.
        block_plan plan = blocks_of(
            job->count, (size_t)1 << (63 - __builtin_clzll(size < cached ? size : cached)));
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
    merging job = {*order, items, items, scratch_array(context, count, order->size),
                   .count = count};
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
