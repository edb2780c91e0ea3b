// All nearest smaller values, after Berkman, Schieber and Vishkin. Work O(n), for a few
// blocks on each thread. The way of `pram` is in nearest_pram.c.
//
// Each block first answers what it can alone. Its other items are its running minima, and each has
// its answer in an earlier block that sees this one over all those between. Of two blocks that see
// each other, one is the other's nearest smaller by their minima, so each block does two merges.
//
// "Earlier" is toward the side that is searched. Blocks are ranked in that order.
#include "prim/array/kernels.h"
#include "prim/array/keys.h"
#include "prim/minmax.h"

enum { MOST_BLOCKS = 1024 }; // Few enough that each can look through the minima of all.

typedef struct nearest_job {
    key_array keys;
    rlink_side side;
    rlink_comparison comparison;
    near_kernel *near;
    uint32_t *positions;
    block_plan plan;
    uint32_t *open;        // From each block's first position: its items without an answer in it.
    uint32_t *open_counts; // By rank.
    uint64_t *minima;      // By rank.
} nearest_job;

SPECIALIZED bool is_smaller(rlink_comparison comparison, uint64_t key, uint64_t than) {
    return key < than || (comparison == RLINK_LESS_OR_EQUAL && key == than);
}

static uint64_t key_of(const nearest_job *job, size_t position) {
    return key_at(job->keys.keys, job->keys.size, position);
}

// Turns a block's index into its rank, and back.
static size_t mirrored(const nearest_job *job, size_t index) {
    return job->side == RLINK_LEFT ? index : job->plan.count - 1 - index;
}

typedef struct block_search {
    uint32_t *open; // Or NULL, if there is only one block.
    size_t open_count, steps;
    uint64_t least;
} block_search;

// Follows answers from `from` until one is smaller than the item. They are the serial stack.
SPECIALIZED void follow_answers(const nearest_job *job, size_t size, block_search *search,
                                uint32_t item, uint32_t from) {
    uint64_t key = key_at(job->keys.keys, size, item);
    if (from == RLINK_NONE || !is_smaller(job->comparison, search->least, key)) {
        from = RLINK_NONE;
        search->least = key;
        if (search->open)
            search->open[search->open_count++] = item;
    } else {
        for (; !is_smaller(job->comparison, key_at(job->keys.keys, size, from), key);
             search->steps++)
            from = job->positions[from];
    }
    job->positions[item] = from;
}

// Returns how many of the `most` items from `first` on are each a new minimum, and so have no
// answer.
SPECIALIZED uint32_t pass_falling_run(const nearest_job *job, size_t size, block_search *search,
                                      uint32_t first, uint32_t back, uint32_t most) {
    uint32_t length = 0;
    uint64_t least = search->least;
    for (uint32_t item = first; length < most; length++, item -= back) {
        uint64_t key = key_at(job->keys.keys, size, item);
        if (job->comparison == RLINK_LESS ? least < key : least <= key)
            break;
        least = key;
        job->positions[item] = RLINK_NONE;
    }
    for (uint32_t i = 0; search->open && i < length; i++)
        search->open[search->open_count++] = first - back * i;
    search->least = least;
    return length;
}

// Most answers are near, and a vector kernel finds those without a branch.
SPECIALIZED void search_block(const nearest_job *job, size_t size, bool leftward, block part,
                              block_search *search) {
    const uint32_t count = (uint32_t)block_size(part), back = leftward ? UINT32_MAX : 1;
    const uint32_t start = (uint32_t)(leftward ? part.begin : part.end - 1);
    for (uint32_t done = 0; done < count;) {
        uint32_t item = start - back * done;
        if (done < NEAR || done + TILE > count) {
            follow_answers(job, size, search, item, done++ ? item + back : RLINK_NONE);
            continue;
        }
        uint32_t first = leftward ? item : item - (TILE - 1);
        uint32_t missed =
            job->near(job->keys.keys, first, job->side, job->comparison, job->positions);
        bool is_falling = missed == UINT32_MAX;
        while (missed) {
            int bit = leftward ? __builtin_ctz(missed) : 31 - __builtin_clz(missed);
            missed ^= 1u << bit;
            item = first + (uint32_t)bit;
            follow_answers(job, size, search, item, item + back);
        }
        done += TILE;
        // The kernel finds nothing in a run that keeps falling.
        if (is_falling)
            done += pass_falling_run(job, size, search, start - back * done, back, count - done);
    }
}

static size_t answer_within_block(void *env, block part) {
    const nearest_job job = *(nearest_job *)env;
    block_search search = {job.open ? job.open + part.begin : NULL, 0, block_size(part), 0};
    if (job.keys.size == 4)
        job.side == RLINK_LEFT ? search_block(&job, 4, true, part, &search)
                               : search_block(&job, 4, false, part, &search);
    else
        search_block(&job, 8, job.side == RLINK_LEFT, part, &search);
    if (search.open) {
        size_t rank = mirrored(&job, part.index);
        job.open_counts[rank] = (uint32_t)search.open_count;
        job.minima[rank] = search.least;
    }
    return search.steps;
}

// Two blocks, by rank, and the least key in the blocks between them, if there are any.
typedef struct block_pair {
    size_t earlier, later;
    uint64_t between;
} block_pair;

// Answers those open items of the later block whose answers lie in the earlier one.
static size_t merge_blocks(const nearest_job *job, block_pair pair) {
    const uint32_t *open = job->open + mirrored(job, pair.later) * job->plan.size;
    size_t count = job->open_counts[pair.later], next = 0, steps = 0;
    for (size_t end = pair.later - pair.earlier > 1 ? count : 0; next < end; steps++) {
        size_t middle = (next + end) / 2;
        if (is_smaller(job->comparison, pair.between, key_of(job, open[middle])))
            next = middle + 1;
        else
            end = middle;
    }
    size_t answer = mirrored(job, pair.earlier) * job->plan.size;
    answer += job->side == RLINK_LEFT ? job->plan.size - 1 : 0;
    // The walk stops at the earlier block's minimum, so it reads no answer that a merge writes.
    for (uint64_t least = job->minima[pair.earlier]; next < count; next++, steps++) {
        uint64_t key = key_of(job, open[next]);
        if (!is_smaller(job->comparison, least, key))
            break;
        for (; !is_smaller(job->comparison, key_of(job, answer), key); steps++)
            answer = job->positions[answer];
        job->positions[open[next]] = (uint32_t)answer;
    }
    return steps;
}

// A block's partners are the nearest earlier block whose minimum is smaller than its own, and the
// nearest later one than whose minimum its own is not smaller.
static size_t answer_across_blocks(void *env, block part) {
    const nearest_job job = *(nearest_job *)env;
    const uint64_t *minima = job.minima, own = minima[part.index];
    block_pair back = {part.index - 1, part.index, UINT64_MAX},
               forth = {part.index, part.index + 1, UINT64_MAX};
    while (back.earlier < job.plan.count && !is_smaller(job.comparison, minima[back.earlier], own))
        back.between = lesser(back.between, minima[back.earlier--]);
    while (forth.later < job.plan.count && is_smaller(job.comparison, own, minima[forth.later]))
        forth.between = lesser(forth.between, minima[forth.later++]);
    return forth.later - back.earlier +
           (back.earlier < job.plan.count ? merge_blocks(&job, back) : 0) +
           (forth.later < job.plan.count ? merge_blocks(&job, forth) : 0);
}

void nearest_smaller_keys(rlink_context *context, key_array keys, rlink_side side,
                          rlink_comparison comparison, uint32_t *positions) {
    if (engine_of(context) == RLINK_ENGINE_PRAM) {
        pram_nearest_smaller(context, keys, side, comparison, positions);
        return;
    }
    nearest_job job = {keys,       side,
                       comparison, kernels_of(context)->near[keys.size / 8],
                       positions,  .plan = plan_blocks(context, keys.count)};
    if (job.plan.count > MOST_BLOCKS)
        job.plan = blocks_of(keys.count, keys.count / MOST_BLOCKS + 1);
    scratch_mark mark = scratch_begin(context);
    if (job.plan.count > 1) {
        job.open = SCRATCH(context, uint32_t, keys.count);
        job.open_counts = SCRATCH(context, uint32_t, job.plan.count);
        job.minima = SCRATCH(context, uint64_t, job.plan.count);
    }
    parallel_blocks(context, job.plan, answer_within_block, &job);
    if (job.plan.count > 1)
        parallel_blocks(context, job.plan, answer_across_blocks, &job);
    scratch_end(context, mark);
}

void nearest_smaller(rlink_context *context, const uint32_t *items, size_t count, rlink_side side,
                     rlink_comparison comparison, uint32_t *positions) {
    nearest_smaller_keys(context, (key_array){items, 4, count}, side, comparison, positions);
}
