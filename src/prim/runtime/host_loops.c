// The public loops and the fork, whose bodies are the caller's.
#include "prim/minmax.h"
#include "prim/runtime/clock.h"
#include "prim/runtime/float_state.h"
#include "prim/runtime/loop.h"

#include <stdio.h>

// rlink_parallel_for()

typedef struct host_loop {
    rlink_loop_fn *body;
    void *user;
    uint64_t float_state;
    size_t done; // The iterations that ran before this part of the loop.
} host_loop;

static size_t run_host_body(void *env, block part) {
    const host_loop *host = env;
    restore_floats(host->float_state);
    return host->body(host->user, host->done + part.begin, host->done + part.end);
}

// Runs the next part of the loop, and adds its cost. On `pram` all parts count as side by side.
static void run_part(host_loop *host, loop part, loop_cost *cost) {
    part.body = run_host_body;
    part.env = host;
    part.host_code = (any_function *)host->body;
    // The body is told no worker, so under OpenMP it may go by omp_get_thread_num().
    if (part.workers > 1 && has_lost_openmp(part.context))
        part.workers = 1;
    loop_cost added = run_iterations(&part);
    host->done += part.plan.items;
    cost->work += added.work;
    cost->span = part.item_by_item ? greater(cost->span, added.span) : cost->span + added.span;
}

// Runs ever longer samples on this thread, until one shows that the rest will repay more threads.
// Returns the plain steps that an iteration is worth, at about a nanosecond each.
static size_t weigh_iterations(rlink_context *context, host_loop *host, size_t count,
                               loop_cost *cost) {
    // A shorter time may be one cache miss. No sample is so long as to hide a heavy stretch.
    enum { TRUSTED_NANOSECONDS = 2000, GROWTH = 8, SAMPLES = 8, HEAVY = 16 };
    size_t longest = greater(count / SAMPLES, 4 * (size_t)GROWTH);
    uint64_t start = nanoseconds_now();
    for (size_t size = 1; host->done < count; size = lesser(size * GROWTH, longest)) {
        size = lesser(size, count - host->done);
        size_t work_before = cost->work;
        run_part(
            host,
            (loop){.context = context,
                   .plan = one_block(size),
                   .item_by_item = is_metered(context) && context->engine == RLINK_ENGINE_PRAM},
            cost);
        if (host->done == count)
            break;
        uint64_t now = nanoseconds_now(), took = now - start;
        start = now;
        size_t weight =
            greater(cost->work - work_before, took < TRUSTED_NANOSECONDS ? 0 : took) / size;
        size_t left = count - host->done;
        bool earns_threads = weight > 0 && left >= 2 * (size_t)STEPS_PER_WORKER / weight;
        if (earns_threads && (weight > HEAVY || took >= TRUSTED_NANOSECONDS))
            return weight;
    }
    return 1;
}

rlink_status rlink_parallel_for(rlink_context *context, size_t count, rlink_loop_fn *body,
                                void *user) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, body);
        require_at_most(context, count, SIZE_MAX / 2, "iterations");
        host_loop host = {body, user, call.host_float_state, 0};
        loop_cost cost = {0};
        size_t weight = could_earn_more_threads(context, count)
                            ? weigh_iterations(context, &host, count, &cost)
                            : 1;
        use_default_floats();
        loop rest = plan_loop(context, count - host.done, weight);
        run_part(&host, rest, &cost);
        end_loop(context, cost, rest.item_by_item ? count : rest.plan.count);
    }
    return finish(&call);
}

// rlink_parallel_blocks()

typedef struct host_blocks {
    rlink_context *context;
    rlink_block_fn *body;
    void *user;
    uint64_t float_state;
    offender first_stop; // The index of a block, above its status.
} host_blocks;

enum { STATUS_BITS = 8, STATUS_MASK = (1 << STATUS_BITS) - 1 };

// The first block to stop leaves its message in the loop's context, which is idle meanwhile.
static void note_stop(host_blocks *host, size_t index, size_t status, const char *message) {
    size_t stop = index << STATUS_BITS | (status <= STATUS_MASK ? status : RLINK_INVALID_INPUT);
    rlink_context *context = host->context;
    pthread_mutex_lock(&context->root->bodies_lock);
    if (stop < host->first_stop) {
        host->first_stop = stop;
        snprintf(context->message, sizeof context->message, "%s",
                 *message ? message : rlink_status_text((rlink_status)(stop & STATUS_MASK)));
    }
    pthread_mutex_unlock(&context->root->bodies_lock);
}

static size_t run_host_block(void *env, block part, rlink_context *inner) {
    host_blocks *host = env;
    if (part.index > atomic_load_explicit(&host->first_stop, memory_order_relaxed) >> STATUS_BITS)
        return 0;
    restore_floats(host->float_state);
    rlink_block given = {part.begin, part.end, part.index, block_size(part), part.worker, inner};
    rlink_status status = host->body(host->user, &given);
    if (status != RLINK_OK)
        note_stop(host, part.index, (size_t)status, inner->message);
    return given.steps;
}

// Returns RLINK_OK, or the status of the first block to stop, with its index in `*stopped`.
static rlink_status run_host_blocks(rlink_context *context, block_plan plan, rlink_block_fn *body,
                                    void *user, any_function *host_code, size_t *stopped) {
    host_blocks host = {context, body, user, context->call->host_float_state, NO_OFFENDER};
    loop job = {.context = context,
                .plan = plan,
                .workers = plan.count > 1 ? worker_count(context) : 1,
                .nesting = run_host_block,
                .env = &host,
                .host_code = host_code};
    end_loop(context, run_iterations(&job), plan.count);
    size_t stop = host.first_stop;
    *stopped = stop >> STATUS_BITS;
    return stop == NO_OFFENDER ? RLINK_OK : (rlink_status)(stop & STATUS_MASK);
}

static block_plan plan_host_blocks(rlink_context *context, size_t count, size_t grain) {
    if (grain > 0)
        return blocks_of(count, lesser(grain, count));
    return context->engine == RLINK_ENGINE_PRAM || count < 2
               ? plan_blocks(context, count)
               : share_out(count, worker_count(context));
}

rlink_status rlink_parallel_blocks(rlink_context *context, size_t count, size_t grain,
                                   rlink_block_fn *body, void *user) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, body);
        require_at_most(context, count, SIZE_MAX / 2, "iterations");
        block_plan plan = plan_host_blocks(context, count, grain);
        require_at_most(context, plan.count, SIZE_MAX >> STATUS_BITS, "blocks");
        size_t index;
        rlink_status status =
            run_host_blocks(context, plan, body, user, (any_function *)body, &index);
        if (status != RLINK_OK)
            fail(context, status,
                 "the body stopped the loop in block %zu, iterations %zu to %zu: %s", index,
                 index * plan.size, lesser((index + 1) * plan.size, count) - 1, context->message);
    }
    return finish(&call);
}

// rlink_fork()

typedef struct branch {
    rlink_branch_fn *run;
    void *user;
} branch;

static rlink_status run_branch(void *branches, rlink_block *part) {
    const branch *own = (const branch *)branches + part->index;
    return own->run(part->context, own->user);
}

rlink_status rlink_fork(rlink_context *context, rlink_branch_fn *first, void *first_user,
                        rlink_branch_fn *second, void *second_user) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, first);
        REQUIRE(context, second);
        branch branches[] = {{first, first_user}, {second, second_user}};
        size_t index;
        pass_on(context, run_host_blocks(context, blocks_of(2, 1), run_branch, branches,
                                         (any_function *)first, &index));
    }
    return finish(&call);
}
