// The sort of `pram`: a stable counting pass for each digit in which the keys differ, lowest first.
// Digits and blocks are small, so that a pass takes O(n) work and O(log n) span.
#include "prim/array/deal.h"

enum { DIGITS = 16, BLOCK_SIZE = 2 * DIGITS };

static uint64_t varying_bits(rlink_context *context, pair_layout layout, pairs data,
                             block_plan plan);
static rlink_status try_passes(rlink_context *context, uint64_t varying, dealing *pass);

void sort_by_digits(rlink_context *context, pair_layout layout, pairs data, pairs spare,
                    size_t count) {
    dealing pass = {kernels_for(context, layout), layout, data, spare, blocks_of(count, BLOCK_SIZE),
                    .bucket_count = DIGITS};
    rlink_status status =
        try_passes(context, varying_bits(context, layout, data, pass.plan), &pass);
    if (pass.from.keys != data.keys)
        bring_pairs_back(context, layout, spare, count, data, status);
    pass_on(context, status);
}

typedef struct bit_union {
    pair_layout layout;
    pairs data;
    uint64_t base;
    uint64_t *unions; // By block.
} bit_union;

static size_t unite_block(void *env, block part) {
    const bit_union job = *(bit_union *)env;
    uint64_t bits = 0;
    for (size_t i = part.begin; i < part.end; i++)
        bits |= order_at(job.layout, job.data, i) ^ job.base;
    job.unions[part.index] = bits;
    return block_size(part);
}

static uint64_t varying_bits(rlink_context *context, pair_layout layout, pairs data,
                             block_plan plan) {
    bit_union job = {layout, data, order_at(layout, data, 0), NULL};
    for (;; plan = blocks_of(plan.count, BLOCK_SIZE)) {
        job.unions = SCRATCH(context, uint64_t, plan.count);
        parallel_blocks(context, plan, unite_block, &job);
        if (plan.count == 1)
            return job.unions[0];
        job = (bit_union){{.key_size = 8}, {(char *)job.unions, NULL}, 0, job.unions};
    }
}

// `pass->from` holds every pair at all times.
static rlink_status try_passes(rlink_context *context, uint64_t varying, dealing *pass) {
    public_call call;
    TRY(&call, context) {
        for (uint64_t left = varying; left;
             left &= ~((uint64_t)(DIGITS - 1) << pass->scale.shift)) {
            pass->scale = digit_scale((unsigned)__builtin_ctzll(left), DIGITS);
            deal_pairs(context, pass);
            pairs placed = pass->to;
            pass->to = pass->from;
            pass->from = placed;
        }
    }
    return finish(&call);
}
