// The one parallel loop, and how many threads and what blocks it gets.
#include "prim/runtime/context.h"
#include "prim/runtime/float_state.h"

#ifdef _OPENMP
#include <omp.h>
#include <pthread.h>
#include <sched.h>
#include <stdlib.h>
#endif

enum {
    // Less work than this does not repay waking a thread.
    STEPS_PER_WORKER = 16384,
    // A few blocks each let the other workers make up for one that is held up.
    BLOCKS_PER_WORKER = 4,
    // Blocks that begin at multiples of this share no cache line and no word of a bit set.
    BLOCK_ALIGNMENT = 64,
};

static size_t least(size_t a, size_t b) { return a < b ? a : b; }

// Threads

#ifdef _OPENMP

// The library's only process-wide state: cores and fork() belong to the process.
static atomic_uint calls_sharing_cores;
static atomic_bool was_forked;
static int cpus_at_start;

// GCC's runtime would wait forever for threads that the child does not have.
static void note_fork(void) { atomic_store(&was_forked, true); }

__attribute__((constructor)) static void note_process(void) {
    pthread_atfork(NULL, NULL, note_fork);
#ifdef CPU_COUNT
    cpu_set_t mask;
    if (sched_getaffinity(0, sizeof mask, &mask) == 0)
        cpus_at_start = CPU_COUNT(&mask);
#endif
}

// The runtime's own default is the CPUs that the process had when it started. Anything else is the
// host's choice.
static unsigned default_threads(rlink_context *context) {
    int offered = omp_get_max_threads(), cpus = omp_get_num_procs();
    if (getenv("OMP_NUM_THREADS") || (offered != cpus && offered != cpus_at_start))
        return (unsigned)least((size_t)offered, RLINK_MAX_THREADS);
    return (unsigned)least((size_t)(offered < cpus ? offered : cpus), machine_of(context)->cores);
}

unsigned worker_count(rlink_context *context) {
    if (context->engine == RLINK_ENGINE_SEQUENTIAL || context->threads == 1 ||
        atomic_load_explicit(&was_forked, memory_order_relaxed))
        return 1;
    // Inside the host's parallel region the cores are taken, unless it asked for nested teams.
    if (omp_in_parallel() &&
        (context->threads == 0 || omp_get_active_level() >= omp_get_max_active_levels()))
        return 1;
    if (context->threads > 0)
        return context->threads;
    if (context->call && context->shares_cores)
        return context->default_threads;
    context->default_threads = default_threads(context);
    if (context->call) {
        context->shares_cores = true;
        atomic_fetch_add(&calls_sharing_cores, 1);
    }
    return context->default_threads;
}

void stop_sharing_cores(rlink_context *context) {
    context->shares_cores = false;
    atomic_fetch_sub(&calls_sharing_cores, 1);
}

static unsigned fair_share(const rlink_context *context, unsigned workers) {
    if (!context->shares_cores)
        return workers;
    unsigned calls = atomic_load_explicit(&calls_sharing_cores, memory_order_relaxed);
    return (unsigned)least(workers, context->default_threads / calls);
}

#else

unsigned worker_count(rlink_context *context) {
    (void)context;
    return 1;
}

void stop_sharing_cores(rlink_context *context) { (void)context; }

#endif

unsigned workers_for(rlink_context *context, size_t steps) {
    size_t earned = context->smallest_blocks ? steps : steps / STEPS_PER_WORKER;
    return earned < 2 ? 1 : (unsigned)least(earned, worker_count(context));
}

// The loop

typedef struct loop {
    rlink_context *context;
    block_plan plan;
    loop_body *body;
    void *env;
    bool item_by_item;
    bool is_watched; // By the tracer.
} loop;

typedef struct loop_cost {
    size_t work, span;
} loop_cost;

static void run_iteration(const loop *job, block part, loop_cost *cost) {
    if (IS_TRACED && job->is_watched)
        begin_traced_iteration(job->context);
    size_t steps = job->body(job->env, part);
    if (IS_TRACED && job->is_watched)
        end_traced_iteration(job->context);
    cost->work += steps;
    cost->span = steps > cost->span ? steps : cost->span;
}

static void run_block(const loop *job, size_t index, unsigned worker, loop_cost *cost) {
    size_t begin = index * job->plan.size;
    block part = {begin, begin + least(job->plan.size, job->plan.items - begin), index, worker};
    if (cancel_requested(job->context))
        return;
    if (!job->item_by_item) {
        run_iteration(job, part, cost);
        return;
    }
    for (size_t item = part.begin; item < part.end; item++)
        run_iteration(job, (block){item, item + 1, index, worker}, cost);
}

static loop_cost run_alone(const loop *job) {
    loop_cost cost = {0, 0};
    size_t count = job->plan.count;
    for (size_t i = 0; i < count; i++)
        run_block(job, job->context->smallest_blocks ? count - 1 - i : i, 0, &cost);
    return cost;
}

// Clang calls the runtime on entry to any function that holds a pragma, so this one stays apart.
__attribute__((noinline)) static loop_cost run_on_team(const loop *job, unsigned workers) {
#ifdef _OPENMP
    workers = fair_share(job->context, workers);
    if (workers < 2)
        return run_alone(job);
    size_t count = job->plan.count, batch = 1 + count / (workers * (size_t)256);
    size_t work = 0, span = 0;
    _Atomic size_t next = 0;
#pragma omp parallel num_threads(workers) reduction(+ : work) reduction(max : span)
    {
        uint64_t host_floats = use_default_floats();
        unsigned worker = (unsigned)omp_get_thread_num();
        loop_cost cost = {0, 0};
        for (size_t first;
             (first = atomic_fetch_add_explicit(&next, batch, memory_order_relaxed)) < count;)
            for (size_t i = first; i < least(first + batch, count); i++)
                run_block(job, i, worker, &cost);
        work = cost.work;
        span = cost.span;
        restore_floats(host_floats);
    }
    return (loop_cost){work, span};
#else
    (void)workers;
    return run_alone(job);
#endif
}

static any_function *name_giver(const loop *job);

// The tracer takes the blocks in turn, and deals them out to the workers as threads might.
__attribute__((noinline)) static loop_cost run_traced(loop job, unsigned workers) {
    rlink_context *context = job.context;
    size_t count = job.plan.count;
    job.is_watched =
        context->meter.is_on && context->engine != RLINK_ENGINE_SEQUENTIAL &&
        begin_traced_loop(context, name_giver(&job), job.item_by_item ? job.plan.items : count,
                          __builtin_frame_address(0));
    loop_cost cost = {0, 0};
    for (size_t i = 0; i < count; i++)
        run_block(&job, context->smallest_blocks ? count - 1 - i : i, (unsigned)(i % workers),
                  &cost);
    if (job.is_watched)
        end_traced_loop(context);
    return cost;
}

static void run_loop(rlink_context *context, const loop *job, unsigned workers) {
    workers = (unsigned)least(workers, job->plan.count);
    ASSERT(!context->is_in_loop);
    context->is_in_loop = !IS_TRACED;
    loop_cost cost = IS_TRACED     ? run_traced(*job, workers + !workers)
                     : workers > 1 ? run_on_team(job, workers)
                                   : run_alone(job);
    context->is_in_loop = false;
    if (context->meter.is_on) {
        rlink_cost *total = &context->meter.total;
        total->work += cost.work;
        total->span += context->engine == RLINK_ENGINE_SEQUENTIAL ? cost.work : cost.span;
        total->loops += context->engine != RLINK_ENGINE_SEQUENTIAL &&
                        (job->item_by_item ? job->plan.items : job->plan.count) > 1;
    }
    if (cancel_requested(context))
        fail(context, RLINK_CANCELLED, "the call was cancelled");
}

// Blocks

static size_t share_of_worker(size_t items, unsigned workers) {
    size_t size = items / (workers * (size_t)BLOCKS_PER_WORKER) + 1;
    return size < BLOCK_ALIGNMENT
               ? size
               : (size + BLOCK_ALIGNMENT - 1) / BLOCK_ALIGNMENT * BLOCK_ALIGNMENT;
}

block_plan plan_blocks(rlink_context *context, size_t items) {
    if (context->engine == RLINK_ENGINE_SEQUENTIAL || items < 2)
        return one_block(items);
    if (context->smallest_blocks)
        return blocks_of(items, 2);
    if (context->engine == RLINK_ENGINE_PRAM)
        return blocks_of(items, (size_t)(64 - __builtin_clzll(items)));
    unsigned workers = workers_for(context, items);
    return workers == 1 ? one_block(items) : blocks_of(items, share_of_worker(items, workers));
}

// Blocks of independent items need no joining, so they can be small enough to stay in cache, to
// even out the load, and to notice a cancel soon.
static size_t independent_block_size(rlink_context *context, size_t items, size_t weight,
                                     unsigned workers) {
    if (context->smallest_blocks)
        return 1;
    if (workers == 1)
        return ((size_t)1 << 22) / weight + 1;
    size_t cached = machine_of(context)->l2_bytes / sizeof(double) / weight;
    return least(share_of_worker(items, workers), share_of_worker(cached * BLOCKS_PER_WORKER, 1));
}

void parallel_for_heavy(rlink_context *context, size_t items, size_t weight, loop_body *body,
                        void *env) {
    size_t steps;
    weight += !weight;
    unsigned workers =
        workers_for(context, __builtin_mul_overflow(items, weight, &steps) ? SIZE_MAX : steps);
    block_plan plan =
        workers == 1 && !context->smallest_blocks && steps <= STEPS_PER_WORKER
            ? one_block(items)
            : blocks_of(items, independent_block_size(context, items, weight, workers));
    bool item_by_item = context->meter.is_on && context->engine == RLINK_ENGINE_PRAM;
    run_loop(context, &(loop){context, plan, body, env, item_by_item, false}, workers);
}

void parallel_for(rlink_context *context, size_t items, loop_body *body, void *env) {
    parallel_for_heavy(context, items, 1, body, env);
}

void parallel_blocks_on(rlink_context *context, unsigned workers, block_plan plan, loop_body *body,
                        void *env) {
    if (workers > 1 && plan.count > 1)
        workers = (unsigned)least(workers, worker_count(context));
    run_loop(context, &(loop){context, plan, body, env, false, false}, workers);
}

void parallel_blocks(rlink_context *context, block_plan plan, loop_body *body, void *env) {
    // On `pram`, having several blocks is no sign of having much work.
    bool may_be_small = context->engine == RLINK_ENGINE_PRAM && plan.size > 1;
    parallel_blocks_on(context, may_be_small ? workers_for(context, plan.items) : RLINK_MAX_THREADS,
                       plan, body, env);
}

typedef struct host_loop {
    rlink_loop_fn *body;
    void *user;
    uint64_t float_state;
} host_loop;

static size_t run_host_body(void *env, block part) {
    const host_loop *host = env;
    restore_floats(host->float_state);
    return host->body(host->user, part.begin, part.end);
}

static any_function *name_giver(const loop *job) {
    return job->body == run_host_body ? (any_function *)((const host_loop *)job->env)->body
                                      : (any_function *)job->body;
}

rlink_status rlink_parallel_for(rlink_context *context, size_t count, rlink_loop_fn *body,
                                void *user) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, body);
        require_at_most(context, count, SIZE_MAX / 2, "iterations");
        parallel_for(context, count, run_host_body,
                     &(host_loop){body, user, call.host_float_state});
    }
    return finish(&call);
}
