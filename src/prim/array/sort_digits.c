// A radix sort of the whole array: a stable counting pass for each digit in which the keys differ,
// lowest first. Each pass is a prefix sum over the digit counts of the blocks. `pram` has small
// digits and blocks, so that a pass takes O(n) work and O(log n) span.
#include "prim/array/sort.h"

enum { PRAM_BITS = 4, PRAM_BLOCK = 2 << PRAM_BITS, MOST_BITS = 11 };

typedef struct counting_pass {
    pair_layout layout;
    pairs from, to;
    block_plan plan;
    unsigned shift, bits;
    uint32_t *offsets; // By digit and then block.
} counting_pass;

typedef struct bit_union {
    pair_layout layout;
    pairs data;
    uint64_t base;
    uint64_t *unions; // By block.
} bit_union;

SPECIALIZED size_t unite_as(pair_layout layout, bit_union job, block part) {
    uint64_t bits = 0;
    for (size_t i = part.begin; i < part.end; i++)
        bits |= order_at(layout, job.data, i) ^ job.base;
    job.unions[part.index] = bits;
    return block_size(part);
}

static size_t unite_block(void *env, block part) {
    const bit_union *job = env;
    return WITH_LAYOUT(unite_as, job->layout, *job, part);
}

static uint64_t varying_bits(rlink_context *context, pair_layout layout, pairs data,
                             block_plan plan) {
    bit_union job = {layout, data, order_at(layout, data, 0), NULL};
    for (;; plan = blocks_of(plan.count, PRAM_BLOCK)) {
        job.unions = SCRATCH(context, uint64_t, plan.count);
        parallel_blocks_on(context, workers_for(context, plan.items), plan, unite_block, &job);
        if (plan.count == 1)
            return job.unions[0];
        job = (bit_union){{.key_size = 8}, {(char *)job.unions, NULL}, 0, job.unions};
    }
}

SPECIALIZED size_t count_as(pair_layout layout, counting_pass pass, block part) {
    uint32_t counts[1 << MOST_BITS];
    size_t digits = (size_t)1 << pass.bits;
    memset(counts, 0, digits * sizeof *counts);
#pragma GCC unroll 4
    for (size_t i = part.begin; i < part.end; i++)
        counts[order_at(layout, pass.from, i) >> pass.shift & (digits - 1)]++;
    for (size_t digit = 0; digit < digits; digit++)
        pass.offsets[digit * pass.plan.count + part.index] = counts[digit];
    return block_size(part) + digits;
}

static size_t count_digits(void *env, block part) {
    const counting_pass *pass = env;
    return WITH_LAYOUT(count_as, pass->layout, *pass, part);
}

SPECIALIZED size_t place_as(pair_layout layout, counting_pass pass, block part) {
    uint32_t next[1 << MOST_BITS];
    size_t digits = (size_t)1 << pass.bits;
    for (size_t digit = 0; digit < digits; digit++)
        next[digit] = pass.offsets[digit * pass.plan.count + part.index];
#pragma GCC unroll 4
    for (size_t i = part.begin; i < part.end; i++) {
        size_t target = next[order_at(layout, pass.from, i) >> pass.shift & (digits - 1)]++;
        move_pair(layout, pass.from, i, pass.to, target);
        // The digits are too many for the CPU to see that each is written in order.
        prefetch_pair(layout, pass.to, lesser(target + SPARE_PADDING, pass.plan.items));
    }
    return block_size(part) + digits;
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
        for (uint64_t left = varying; left;
             left &= ~(((UINT64_C(1) << pass->bits) - 1) << pass->shift)) {
            pass->shift = (unsigned)__builtin_ctzll(left);
            parallel_blocks(context, pass->plan, count_digits, pass);
            exclusive_sums(context, pass->offsets, pass->plan.count << pass->bits);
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

void sort_by_digits(rlink_context *context, pair_layout layout, pairs data, pairs spare,
                    size_t count) {
    counting_pass pass = {layout, data, spare, blocks_of(count, PRAM_BLOCK), .bits = PRAM_BITS};
    if (engine_of(context) != RLINK_ENGINE_PRAM) {
        pass.plan = long_blocks(count, workers_for(context, 2 * count));
        pass.bits = (unsigned)tuned_size(context, MOST_BITS, PRAM_BITS);
    }
    pass.offsets = SCRATCH(context, uint32_t, pass.plan.count << pass.bits);
    uint64_t varying = varying_bits(context, layout, data, pass.plan);
    rlink_status status = try_passes(context, varying, &pass);
    if (status != RLINK_OK && pass.from.keys != data.keys)
        copy_pairs(layout, spare, count, data);
    pass_on(context, status);
}
