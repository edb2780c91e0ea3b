// Finding the item with the greatest score, without storing the scores.
#ifndef RLINK_SIMPLE_EXTREMES_ARGMAX_H
#define RLINK_SIMPLE_EXTREMES_ARGMAX_H

#include "geom/locate.h"
#include "prim/array.h"

// Adds the trips of any inner loop to `steps`.
typedef uint32_t score_fn(const void *env, uint32_t item, size_t *steps);

typedef struct best_item {
    uint32_t score, item;
} best_item;

typedef struct argmax_job {
    const void *env;
    uint64_t *winners; // By block.
} argmax_job;

static inline size_t score_block(const argmax_job *running, block part, score_fn *score) {
    size_t steps = block_size(part);
    uint64_t winner = 0;
    for (uint32_t item = (uint32_t)part.begin; item < part.end; item++) {
        uint64_t entry = (uint64_t)score(running->env, item, &steps) << 32 | ~item;
        winner = entry > winner ? entry : winner;
    }
    running->winners[part.index] = winner;
    return steps;
}

// Defines the loop body `name`, with the function `score` inlined in it.
#define ARGMAX(name, score)                                                                        \
    static size_t name(void *env, block part) { return score_block(env, part, score); }

// The first of `count` >= 1 items with the greatest score. `body` comes from ARGMAX.
static inline best_item find_best(rlink_context *context, size_t count, loop_body *body,
                                  const void *env) {
    scratch_mark mark = scratch_begin(context);
    block_plan plan = plan_blocks(context, count);
    argmax_job running = {env, SCRATCH(context, uint64_t, plan.count)};
    parallel_blocks(context, plan, body, &running);
    uint64_t best = reduce_items(context, RLINK_UINT64, running.winners, plan.count, RLINK_MAX).u64;
    scratch_end(context, mark);
    return (best_item){(uint32_t)(best >> 32), ~(uint32_t)best};
}

#endif
