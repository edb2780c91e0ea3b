// A batch of range minima in which no two ranges share an end. Work O(n), span O(log n), EREW.
//
// A range that leaves its block has a middle: the line between the two sibling subtrees that hold
// its ends. The block at each end finds the minimum from there to the middle, from its own items
// and its own row of sibling minima, and the two halves are then compared.
#include "prim/array/hypercube.h"
#include "prim/array/kernels.h"
#include "prim/minmax.h"

typedef struct pairing {
    key_array keys;
    const uint32_t *partners;
    uint32_t *positions;
    void *minima;
    block_plan plan;
    distinct_key *halves; // By end of a range.
    distinct_key *block_minima;
    const distinct_key *siblings;
} pairing;

static distinct_key key_of(const pairing *job, size_t position) {
    return (distinct_key){key_at(job->keys.keys, job->keys.size, position), (uint32_t)position, 0};
}

// Bit i of `stack` says that item i of the block is no greater than any later one so far.
static distinct_key minimum_from(const pairing *job, block part, uint64_t stack, size_t first) {
    first = greater(first, part.begin);
    return key_of(job, first + (size_t)__builtin_ctzll(stack >> (first - part.begin)));
}

static size_t search_own_block(void *env, block part) {
    const pairing job = *(pairing *)env;
    uint64_t stack = 0;
    for (size_t i = part.begin; i < part.end; i++) {
        uint64_t key = key_of(&job, i).key;
        while (stack && key_of(&job, part.begin + bit_length(stack) - 1).key > key)
            stack ^= UINT64_C(1) << (bit_length(stack) - 1);
        stack |= UINT64_C(1) << (i - part.begin);
        job.halves[i] =
            job.partners[i] <= i ? minimum_from(&job, part, stack, job.partners[i]) : NO_KEY;
    }
    for (size_t i = part.begin; i < part.end; i++)
        if (job.partners[i] >= part.end)
            job.halves[i] = minimum_from(&job, part, stack, i);
    job.block_minima[part.index] = minimum_from(&job, part, stack, part.begin);
    return 3 * block_size(part);
}

static size_t extend_to_middles(void *env, block part) {
    const pairing job = *(pairing *)env;
    unsigned heights = heights_over(job.plan.count);
    distinct_key to_middle[MOST_HEIGHTS], leftward = NO_KEY, rightward = NO_KEY;
    for (unsigned height = 0; height < heights; height++) {
        distinct_key *side = is_in_right_half(part.index, height) ? &leftward : &rightward;
        to_middle[height] = *side;
        *side = lower_key(*side, job.siblings[part.index * heights + height]);
    }
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t partner = job.partners[i], other = partner / (uint32_t)job.plan.size;
        if (partner != RLINK_NONE && other != part.index)
            job.halves[i] = lower_key(job.halves[i], to_middle[parting_height(part.index, other)]);
    }
    return heights + block_size(part);
}

static void answer(const pairing *job, size_t end, distinct_key minimum) {
    if (job->positions)
        job->positions[end] = minimum.tie;
    if (job->minima && job->keys.size == 8)
        ((uint64_t *)job->minima)[end] = minimum.key;
    else if (job->minima)
        ((uint32_t *)job->minima)[end] = (uint32_t)minimum.key;
}

static size_t join_halves(void *env, block part) {
    const pairing job = *(pairing *)env;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t partner = job.partners[i];
        if (partner == RLINK_NONE) {
            answer(&job, i, NO_KEY);
        } else if (partner >= i) {
            distinct_key minimum = lower_key(job.halves[i], job.halves[partner]);
            answer(&job, i, minimum);
            answer(&job, partner, minimum);
        }
    }
    return block_size(part);
}

void paired_minima_of_keys(rlink_context *context, key_array keys, const uint32_t *partners,
                           uint32_t *positions, void *minima) {
    scratch_mark mark = scratch_begin(context);
    unsigned workers = workers_for(context, 4 * keys.count);
    pairing job = {keys, partners, positions, minima,
                   .plan = blocks_of(keys.count, 2 * (size_t)bit_length(keys.count))};
    job.halves = SCRATCH(context, distinct_key, keys.count);
    job.block_minima = SCRATCH(context, distinct_key, job.plan.count);
    parallel_blocks_on(context, workers, job.plan, search_own_block, &job);
    job.siblings = sibling_minima(context, job.block_minima, job.plan.count);
    parallel_blocks_on(context, workers, job.plan, extend_to_middles, &job);
    parallel_for_heavy(context, keys.count, 2, join_halves, &job);
    scratch_end(context, mark);
}

void minima_between_partners(rlink_context *context, const uint32_t *items,
                             const uint32_t *partners, size_t count, uint32_t *positions,
                             uint32_t *minima) {
    paired_minima_of_keys(context, (key_array){items, 4, count}, partners, positions, minima);
}
