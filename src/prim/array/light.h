// Loops whose items cost far less than a plain step, so that it takes more of them to earn threads.
#ifndef RLINK_PRIM_ARRAY_LIGHT_H
#define RLINK_PRIM_ARRAY_LIGHT_H

#include "prim/runtime.h"

enum { ITEMS_PER_STEP = 8, ENOUGH_WORKERS = 4 };

static inline bool is_too_light(rlink_context *context, size_t items) {
    return engine_of(context) != RLINK_ENGINE_PRAM &&
           workers_for(context, items / tuned_size(context, ITEMS_PER_STEP, 1)) == 1 &&
           workers_for(context, items) < tuned_size(context, ENOUGH_WORKERS, 0);
}

// As plan_blocks(). No block is a single item, so that the blocks' totals are a smaller problem.
static inline block_plan plan_light_blocks(rlink_context *context, size_t items) {
    if (is_too_light(context, items))
        return one_block(items);
    block_plan plan = plan_blocks(context, items);
    // Starting a block costs more than log n of these items, and the meter does not count it.
    if (engine_of(context) == RLINK_ENGINE_PRAM)
        return blocks_of(items, plan.size + tuned_size(context, ITEMS_PER_STEP, 1));
    return plan.size < 2 ? blocks_of(items, 2) : plan;
}

// Inclusive prefix sums of a number for each of such blocks. Returns the total.
uint64_t sum_over_blocks(rlink_context *context, const uint64_t *numbers, size_t blocks,
                         uint64_t *sums);

static inline void parallel_for_light(rlink_context *context, size_t items, loop_body *body,
                                      void *env) {
    // One thread too takes many items in blocks, to notice a cancel.
    if (items <= 1 << 18 && is_too_light(context, items))
        parallel_blocks(context, one_block(items), body, env);
    else
        parallel_for(context, items, body, env);
}

// The tracer takes the size of the argument block from its type, which `void *` would lose.
#ifdef RLINK_TRACING
#define parallel_for_light(context, items, body, ...)                                              \
    parallel_for_light(context, items, body, RLINK_ARGUMENTS(__VA_ARGS__))
#endif

#endif
