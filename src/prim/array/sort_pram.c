// The sort on `pram`: a stable counting pass for every 4 bits in which the keys differ, lowest
// first. Each pass is a prefix sum over the digit counts of small blocks, so it takes O(n) work and
// O(log n) span.
#include "prim/array/sort.h"

enum { DIGIT_BITS = 4, DIGITS = 1 << DIGIT_BITS, BLOCK = 2 * DIGITS };

typedef struct counting_pass {
    pair_layout layout;
    pairs from, to;
    block_plan plan;
    unsigned shift;
    uint32_t *offsets; // By digit and then block.
} counting_pass;

typedef struct bit_union {
    pair_layout layout;
    pairs data;
    uint64_t base;
    uint64_t *unions; // By block.
} bit_union;

static size_t unite_block(void *env, block part) {
    const bit_union *job = env;
    uint64_t bits = 0;
    for (size_t i = part.begin; i < part.end; i++)
        bits |= order_at(job->layout, job->data, i) ^ job->base;
    job->unions[part.index] = bits;
    return block_size(part);
}

static uint64_t varying_bits(rlink_context *context, pair_layout layout, pairs data, size_t count) {
    bit_union job = {layout, data, order_at(layout, data, 0), NULL};
    do {
        block_plan plan = blocks_of(count, BLOCK);
        job.unions = SCRATCH(context, uint64_t, plan.count);
        parallel_blocks(context, plan, unite_block, &job);
        job = (bit_union){{.key_size = 8}, {(char *)job.unions, NULL}, 0, job.unions};
        count = plan.count;
    } while (count > 1);
    return job.unions[0];
}

static size_t count_digits(void *env, block part) {
    const counting_pass pass = *(counting_pass *)env;
    uint32_t counts[DIGITS] = {0};
    for (size_t i = part.begin; i < part.end; i++)
        counts[order_at(pass.layout, pass.from, i) >> pass.shift & (DIGITS - 1)]++;
    for (size_t digit = 0; digit < DIGITS; digit++)
        pass.offsets[digit * pass.plan.count + part.index] = counts[digit];
    return block_size(part) + DIGITS;
}

SPECIALIZED size_t place_as(pair_layout layout, counting_pass pass, block part) {
    uint32_t next[DIGITS];
    for (size_t digit = 0; digit < DIGITS; digit++)
        next[digit] = pass.offsets[digit * pass.plan.count + part.index];
    for (size_t i = part.begin; i < part.end; i++) {
        size_t digit = order_at(layout, pass.from, i) >> pass.shift & (DIGITS - 1);
        move_pair(layout, pass.from, i, pass.to, next[digit]++);
    }
    return block_size(part) + DIGITS;
}

static size_t place_pairs(void *env, block part) {
    const counting_pass *pass = env;
    return WITH_LAYOUT(place_as, pass->layout, *pass, part);
}

static size_t copy_block(void *env, block part) {
    const counting_pass *pass = env;
    copy_pairs(pass->layout, pairs_from(pass->layout, pass->from, part.begin), block_size(part),
               pairs_from(pass->layout, pass->to, part.begin));
    return block_size(part);
}

// `pass->from` holds every pair at all times.
static rlink_status try_passes(rlink_context *context, uint64_t varying, counting_pass *pass) {
    public_call call;
    TRY(&call, context) {
        char *home = pass->from.keys;
        for (uint64_t left = varying; left; left &= ~((uint64_t)(DIGITS - 1) << pass->shift)) {
            pass->shift = (unsigned)__builtin_ctzll(left);
            parallel_blocks(context, pass->plan, count_digits, pass);
            exclusive_sums(context, pass->offsets, DIGITS * pass->plan.count);
            parallel_blocks(context, pass->plan, place_pairs, pass);
            pairs placed = pass->to;
            pass->to = pass->from;
            pass->from = placed;
        }
        if (pass->from.keys != home)
            parallel_for(context, pass->plan.items, copy_block, pass);
    }
    return finish(&call);
}

void pram_sort(rlink_context *context, pair_layout layout, pairs data, pairs spare, size_t count) {
    counting_pass pass = {layout, data, spare, .plan = blocks_of(count, BLOCK)};
    pass.offsets = SCRATCH(context, uint32_t, DIGITS * pass.plan.count);
    rlink_status status = try_passes(context, varying_bits(context, layout, data, count), &pass);
    if (status != RLINK_OK && pass.from.keys != data.keys)
        copy_pairs(layout, spare, count, data);
    pass_on(context, status);
}
