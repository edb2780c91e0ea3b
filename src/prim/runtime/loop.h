// The inside of the parallel loop, for the public loops that are built on it.
#ifndef RLINK_PRIM_RUNTIME_LOOP_H
#define RLINK_PRIM_RUNTIME_LOOP_H

#include "prim/runtime/context.h"

// Less work than this does not repay waking a thread.
enum { STEPS_PER_WORKER = 16384 };

// A body that may make calls on `inner`, whose cost then adds to its steps.
typedef size_t nesting_body(void *env, block part, rlink_context *inner);

typedef struct loop {
    rlink_context *context;
    block_plan plan;
    unsigned workers;
    bool item_by_item; // Each item is an iteration for the meter, and not each block.
    loop_body *body;
    nesting_body *nesting; // In place of `body`.
    void *env;
    any_function *host_code; // The caller's function that `body` stands for, or NULL.
    bool is_watched;         // By the tracer.
} loop;

typedef struct loop_cost {
    size_t work, span, inner_loops;
} loop_cost;

static inline size_t steps_of(size_t items, size_t weight) {
    size_t steps;
    return __builtin_mul_overflow(items, weight + !weight, &steps) ? SIZE_MAX : steps;
}

static inline bool is_one_block(const rlink_context *context, size_t steps) {
    return steps <= STEPS_PER_WORKER && !context->smallest_blocks;
}

// The blocks and workers for independent items, of about `weight` plain steps each.
loop plan_loop(rlink_context *context, size_t items, size_t weight);

// Whether heavier items than plain steps would give the loop more threads.
bool could_earn_more_threads(rlink_context *context, size_t items);

// A few blocks for each of `workers`.
block_plan share_out(size_t items, unsigned workers);

// Runs the loop, and leaves the meter alone.
loop_cost run_iterations(const loop *job);

// Counts a loop that has run, and fails if the call was cancelled.
void end_loop(rlink_context *context, loop_cost cost, size_t iterations);

#endif
