// The one parallel loop: how workers take its blocks.
#include "prim/runtime/loop.h"
#include "prim/minmax.h"
#include "prim/runtime/float_state.h"
#include "prim/runtime/schedule.h"
#include "prim/runtime/team.h"

#include <limits.h>
#include <stdalign.h>

enum {
    MOST_LANES = 128,
    // Blocks are taken several at a time, once a worker has more than this many.
    BATCHES_PER_WORKER = 256,
};

static loop_cost run_observed(loop job, unsigned workers);
static loop_cost run_together(const loop *job, unsigned workers);
static loop_cost run_alone(const loop *job);

loop_cost run_iterations(const loop *job) {
    unsigned workers = (unsigned)lesser(job->workers, job->plan.count);
    if (IS_TRACED || job->context->meter.recorder)
        return run_observed(*job, workers + !workers);
    ASSERT(!job->context->is_in_loop);
    job->context->is_in_loop = true;
    loop_cost cost = workers > 1 ? run_together(job, workers) : run_alone(job);
    job->context->is_in_loop = false;
    return cost;
}

// What one worker gathers as it goes through its blocks.
typedef struct worker_state {
    loop_cost cost;
    struct scratch_chunk *side_stack;
} worker_state;

// Kept apart, so that plain loops do not pay for its large frame.
__attribute__((noinline)) static loop_cost run_nesting_body(const loop *job, block part,
                                                            worker_state *own) {
    rlink_context inner;
    enter_body(&inner, job->context, part.worker, own->side_stack);
    size_t steps = job->nesting(job->env, part, &inner);
    leave_body(&inner, job->context, part.worker, &own->side_stack);
    const rlink_cost *calls = &inner.meter.total;
    return (loop_cost){steps + calls->work, steps + calls->span, calls->loops};
}

static void run_iteration(const loop *job, block part, worker_state *own) {
    if (IS_TRACED && job->is_watched)
        begin_traced_iteration(job->context);
    loop_cost cost = {0};
    if (job->nesting)
        cost = run_nesting_body(job, part, own);
    else
        cost.work = cost.span = job->body(job->env, part);
    if (IS_TRACED && job->is_watched)
        end_traced_iteration(job->context);
    own->cost.work += cost.work;
    own->cost.span = cost.span > own->cost.span ? cost.span : own->cost.span;
    own->cost.inner_loops += cost.inner_loops;
}

static void run_block(const loop *job, size_t index, unsigned worker, worker_state *own) {
    size_t begin = index * job->plan.size;
    block part = {begin, begin + lesser(job->plan.size, job->plan.items - begin), index, worker};
    if (cancel_requested(job->context))
        return;
    if (!job->item_by_item) {
        run_iteration(job, part, own);
        return;
    }
    for (size_t item = part.begin; item < part.end; item++)
        run_iteration(job, (block){item, item + 1, index, worker}, own);
}

static loop_cost run_alone(const loop *job) {
    worker_state own = {0};
    size_t count = job->plan.count;
    for (size_t i = 0; i < count; i++)
        run_block(job, job->context->smallest_blocks ? count - 1 - i : i, 0, &own);
    return own.cost;
}

// Batches of blocks are dealt out in turn to lanes, one for each worker. A worker empties its own
// lane and then helps with the others, so no word is fought over until the end.
//
// A short loop costs mostly the cache lines that pass between its threads. So a worker that comes
// too late reads just the first line of this, which also has room for the two lanes of a fork.
// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): what is written has its own lines.
typedef struct shared_loop {
    const loop *job;
    const void *env;
    _Atomic size_t *taken; // From each lane, `spacing` apart.
    size_t batch;
    unsigned lane_count, spacing;
    atomic_bool is_drained;
    _Atomic size_t taken_in_fork[2];
    alignas(CACHE_LINE) _Atomic size_t work, span, inner_loops;
} shared_loop;

static void empty_lane(shared_loop *shared, size_t number, unsigned worker, worker_state *own) {
    _Atomic size_t *taken = &shared->taken[number * shared->spacing];
    const loop *job = shared->job;
    size_t count = job->plan.count, batch = shared->batch;
    size_t first = number * batch, stride = shared->lane_count * batch;
    while (first + atomic_load_explicit(taken, memory_order_relaxed) < count) {
        size_t begin = first + atomic_fetch_add_explicit(taken, stride, memory_order_relaxed);
        for (size_t i = begin; i < lesser(begin + batch, count); i++)
            run_block(job, i, worker, own);
    }
}

static bool is_drained(const shared_loop *shared) {
    return atomic_load_explicit(&shared->is_drained, memory_order_relaxed);
}

static void add_cost(shared_loop *shared, loop_cost cost) {
    shared->work += cost.work;
    shared->inner_loops += cost.inner_loops;
    for (size_t span = shared->span; cost.span > span;)
        if (atomic_compare_exchange_weak(&shared->span, &span, cost.span))
            break;
}

static void take_blocks(void *env, unsigned worker) {
    shared_loop *shared = env;
    if (is_drained(shared))
        return;
    __builtin_prefetch(shared->job);
    __builtin_prefetch(shared->env);
    uint64_t host_floats = use_default_floats();
    bool was_in_team = is_in_team;
    is_in_team = true;
    worker_state own = {0};
    for (unsigned i = 0; i < shared->lane_count && !is_drained(shared); i++)
        empty_lane(shared, (worker + i) % shared->lane_count, worker, &own);
    if (!is_drained(shared))
        atomic_store_explicit(&shared->is_drained, true, memory_order_relaxed);
    if (own.cost.work > 0 && shared->job->context->meter.is_on)
        add_cost(shared, own.cost);
    if (own.side_stack)
        return_side_stack(shared->job->context, own.side_stack);
    is_in_team = was_in_team;
    restore_floats(host_floats);
}

// Only the lanes that are needed take room on the stack, since forks may nest deeply.
__attribute__((noinline)) static loop_cost run_together(const loop *job, unsigned workers) {
    enum { LINE_WORDS = CACHE_LINE / sizeof(size_t) };
    shared_loop shared;
    bool is_fork = job->plan.count == 2;
    shared.job = job;
    shared.env = job->env;
    shared.batch = 1 + job->plan.count / (workers * (size_t)BATCHES_PER_WORKER);
    shared.lane_count = (unsigned)lesser(workers, MOST_LANES);
    shared.spacing = is_fork ? 1 : LINE_WORDS;
    shared.taken = is_fork ? shared.taken_in_fork
                           : __builtin_alloca_with_align(shared.lane_count * (size_t)CACHE_LINE,
                                                         CACHE_LINE * CHAR_BIT);
    for (size_t i = 0; i < shared.lane_count; i++)
        atomic_init(&shared.taken[i * shared.spacing], 0);
    atomic_init(&shared.is_drained, false);
    atomic_init(&shared.work, 0);
    atomic_init(&shared.span, 0);
    atomic_init(&shared.inner_loops, 0);
    run_on_team(job->context, workers, take_blocks, &shared);
    // A caller's executor may have given up, as TBB does in a group that is cancelled.
    take_blocks(&shared, 0);
    return (loop_cost){shared.work, shared.span, shared.inner_loops};
}

static size_t iterations_of(const loop *job) {
    return job->item_by_item ? job->plan.items : job->plan.count;
}

// The tracer and the recorder take the blocks in turn, and deal them out as threads might.
__attribute__((noinline)) static loop_cost run_observed(loop job, unsigned workers) {
    rlink_context *context = job.context;
    any_function *code = job.host_code ? job.host_code : (any_function *)job.body;
    job.is_watched =
        IS_TRACED && context->meter.is_on && context->engine != RLINK_ENGINE_SEQUENTIAL &&
        begin_traced_loop(context, code, iterations_of(&job), __builtin_frame_address(0));
    bool is_recorded = context->meter.recorder && job.plan.count > 0;
    if (is_recorded)
        record_loop(context, code, job.workers);
    worker_state own = {0};
    size_t count = job.plan.count;
    context->is_in_loop = true;
    for (size_t i = 0; i < count; i++) {
        run_block(&job, context->smallest_blocks ? count - 1 - i : i, (unsigned)(i % workers),
                  &own);
        if (is_recorded)
            record_block(context);
    }
    if (is_recorded)
        record_join(context);
    context->is_in_loop = false;
    if (own.side_stack)
        return_side_stack(context, own.side_stack);
    if (IS_TRACED && job.is_watched)
        end_traced_loop(context);
    return own.cost;
}

static void check_loop(rlink_context *context) {
    if (atomic_load_explicit(&context->was_used_in_loop, memory_order_relaxed)) {
        context->was_used_in_loop = false;
        fail(context, RLINK_INVALID_ARGUMENT,
             "a body used the context that runs its loop, where it must use its own");
    }
    if (cancel_requested(context))
        fail(context, RLINK_CANCELLED, "the call was cancelled");
}

void end_loop(rlink_context *context, loop_cost cost, size_t iterations) {
    if (context->meter.is_on) {
        rlink_cost *total = &context->meter.total;
        total->work += cost.work;
        total->span += context->engine == RLINK_ENGINE_SEQUENTIAL ? cost.work : cost.span;
        total->loops += context->engine != RLINK_ENGINE_SEQUENTIAL && iterations > 1;
        total->loops += cost.inner_loops;
    }
    check_loop(context);
}

static void run_loop(const loop *job) {
    end_loop(job->context, run_iterations(job), iterations_of(job));
}

// Most loops of a small job are one block that nothing watches, and would cost less than a `loop`.
static bool run_if_plain(rlink_context *context, size_t items, loop_body *body, void *env) {
    if (IS_TRACED || context->meter.is_on || context->meter.recorder)
        return false;
    ASSERT(!context->is_in_loop);
    context->is_in_loop = true;
    if (items > 0 && !cancel_requested(context))
        body(env, (block){0, items, 0, 0});
    context->is_in_loop = false;
    check_loop(context);
    return true;
}

void parallel_for_heavy(rlink_context *context, size_t items, size_t weight, loop_body *body,
                        void *env) {
    if (is_one_block(context, steps_of(items, weight)) && run_if_plain(context, items, body, env))
        return;
    loop job = plan_loop(context, items, weight);
    job.body = body;
    job.env = env;
    run_loop(&job);
}

void parallel_for(rlink_context *context, size_t items, loop_body *body, void *env) {
    parallel_for_heavy(context, items, 1, body, env);
}

void parallel_blocks_on(rlink_context *context, unsigned workers, block_plan plan, loop_body *body,
                        void *env) {
    if (plan.count == 1 && run_if_plain(context, plan.items, body, env))
        return;
    if (workers > 1 && plan.count > 1)
        workers = (unsigned)lesser(workers, worker_count(context));
    run_loop(
        &(loop){.context = context, .plan = plan, .workers = workers, .body = body, .env = env});
}

void parallel_blocks(rlink_context *context, block_plan plan, loop_body *body, void *env) {
    if (plan.count == 1 && run_if_plain(context, plan.items, body, env))
        return;
    // On `pram`, having several blocks is no sign of having much work.
    bool may_be_small = context->engine == RLINK_ENGINE_PRAM && plan.size > 1;
    parallel_blocks_on(context, may_be_small ? workers_for(context, plan.items) : RLINK_MAX_THREADS,
                       plan, body, env);
}
