// Reductions and prefix sums: total each block, scan the totals, then scan each block from the
// total before it. Work O(n), span O(log n).
#include "prim/array/kernels.h"
#include "prim/array/light.h"

#include <math.h>

enum { CACHED_BLOCK_BYTES = 1 << 17, LEAST_UNCACHED_BYTES = 1 << 24, MOST_POLLS = 1 << 16 };
enum { FAN_IN = 4 };

const scalar identities[TYPE_COUNT][OPERATION_COUNT] = {
    [RLINK_INT32] = {{.i32 = 0}, {.i32 = INT32_MAX}, {.i32 = INT32_MIN}},
    [RLINK_UINT32] = {{.u32 = 0}, {.u32 = UINT32_MAX}, {.u32 = 0}},
    [RLINK_INT64] = {{.i64 = 0}, {.i64 = INT64_MAX}, {.i64 = INT64_MIN}},
    [RLINK_UINT64] = {{.u64 = 0}, {.u64 = UINT64_MAX}, {.u64 = 0}},
    [RLINK_DOUBLE] = {{.real = 0}, {.real = INFINITY}, {.real = -INFINITY}},
    [RLINK_FLOAT] = {{.single = 0}, {.single = INFINITY}, {.single = -INFINITY}},
};

typedef struct scan_job {
    scan_run whole;
    rlink_type type;
    rlink_operation operation;
    bool is_of_totals; // Its items are the totals of another job's blocks.
    size_t size;
    fold_kernel *fold;
    scan_kernel *scan;
    block_plan plan;
    char *totals;          // By block: of its items from the last start on.
    uint8_t *total_starts; // By block: whether it holds a start.
    scalar last;
} scan_job;

static scalar load_scalar(const void *items, size_t size, size_t index) {
    scalar value = {.u64 = 0};
    if (size == 4)
        memcpy(&value, (const char *)items + 4 * index, 4);
    else
        memcpy(&value, (const char *)items + 8 * index, 8);
    return value;
}

static void store_scalar(void *items, size_t size, size_t index, scalar value) {
    if (size == 4)
        memcpy((char *)items + 4 * index, &value, 4);
    else
        memcpy((char *)items + 8 * index, &value, 8);
}

static void plan_job(rlink_context *context, scan_job *job) {
    const rlink_type type = job->type;
    const rlink_operation operation = job->operation;
    const array_kernels *kernels = kernels_of(context);
    job->size = size_of_type(type);
    job->whole.identity = job->last = identities[type][operation];
    job->fold = kernels->fold[type][operation];
    job->scan = operation == RLINK_SUM && !job->whole.starts ? kernels->integer_sums[job->size / 8]
                                                             : plain_scans[type][operation];
    // Blocks of log n at every level would add up to more than O(log n) span.
    job->plan = job->is_of_totals && engine_of(context) == RLINK_ENGINE_PRAM
                    ? blocks_of(job->whole.count, FAN_IN)
                    : plan_light_blocks(context, job->whole.count);
}

static size_t total_block(void *env, block part) {
    scan_job *job = env;
    size_t from = part.begin;
    if (job->whole.starts) {
        for (from = part.end - 1; from > part.begin && !job->whole.starts[from];)
            from--;
        job->total_starts[part.index] = job->whole.starts[from];
    }
    scalar total = job->fold((const char *)job->whole.items + from * job->size, part.end - from,
                             job->whole.identity);
    store_scalar(job->totals, job->size, part.index, total);
    return block_size(part);
}

// The thread is likely to read from item `next` afterwards.
static size_t scan_from(scan_job *job, block part, scalar carry, size_t next) {
    scan_run run = rest_of_run(&job->whole, part.begin, job->size);
    run.count = block_size(part);
    run.starts = run.starts ? run.starts + part.begin : NULL;
    run.ahead = next + run.count <= job->whole.count
                    ? (const char *)job->whole.items + next * job->size
                    : run.items;
    carry = job->scan(&run, carry);
    if (part.end == job->whole.count)
        job->last = carry;
    return run.count;
}

static size_t scan_block(void *env, block part) {
    scan_job *job = env;
    scalar carry =
        part.index ? load_scalar(job->totals, job->size, part.index - 1) : job->whole.identity;
    return scan_from(job, part, carry, part.begin);
}

static void run_blocks(rlink_context *context, scan_job *job, loop_body *body) {
    unsigned workers = job->plan.count > 1 ? workers_for(context, job->whole.count) : 1;
    parallel_blocks_on(context, workers, job->plan, body, job);
}

static void make_totals(rlink_context *context, scan_job *job) {
    job->totals = scratch_array(context, job->plan.count, job->size);
    job->total_starts = job->whole.starts ? SCRATCH(context, uint8_t, job->plan.count) : NULL;
    run_blocks(context, job, total_block);
}

// On `auto`, the array is read from memory only once. The blocks are dealt in turn to lanes, one
// for each thread. A thread totals a block that fits its cache, publishes the total, and scans the
// block as soon as all before it have published. If one is late, as when its thread has lost its
// core, the block is left for a second loop.

typedef enum block_state { UNTOUCHED, STARTED, TOTALED, SCANNED } block_state;

// On a cache line of its own.
typedef struct block_news {
    _Atomic uint8_t state;
    char padding[63];
} block_news;

typedef struct chained_scan {
    const rlink_context *context;
    scan_job *job;
    block_news *news;
    size_t lanes;
    uint8_t *has_leftovers; // By lane.
} chained_scan;

static block_state state_of(const chained_scan *chain, size_t index) {
    return atomic_load_explicit(&chain->news[index].state, memory_order_acquire);
}

static void publish(const chained_scan *chain, size_t index, block_state state) {
    atomic_store_explicit(&chain->news[index].state, (uint8_t)state, memory_order_release);
}

// A lane that has not started may never get a thread of its own, so nobody waits for it.
static bool await_total(const chained_scan *chain, size_t index, bool is_patient) {
    is_patient = is_patient && state_of(chain, index % chain->lanes) != UNTOUCHED;
    for (int polls = is_patient ? MOST_POLLS : 1; polls > 0; polls--)
        if (state_of(chain, index) >= TOTALED)
            return true;
    return false;
}

static size_t scan_lane(void *env, block lane) {
    const chained_scan *chain = env;
    scan_job *job = chain->job;
    const block_plan plan = job->plan;
    scalar carry = job->whole.identity;
    size_t covered = 0, steps = 0; // `carry` covers that many blocks.
    bool gave_up = false;          // On the next of them, which is then not waited for again.
    publish(chain, lane.index, STARTED);
    for (size_t index = lane.index; index < plan.count && !cancel_requested(chain->context);
         index += chain->lanes) {
        size_t end = (index + 1) * plan.size;
        block part = {index * plan.size, end < plan.items ? end : plan.items, index, lane.worker};
        steps += total_block(job, part);
        publish(chain, index, TOTALED);
        for (; covered < index && !(gave_up = !await_total(chain, covered, !gave_up));
             covered++, steps++)
            carry = job->fold(job->totals + covered * job->size, 1, carry);
        if (covered < index) {
            chain->has_leftovers[lane.index] = true;
            continue;
        }
        publish(chain, index, SCANNED);
        steps += scan_from(job, part, carry, part.begin + chain->lanes * plan.size);
    }
    return steps;
}

static size_t scan_leftover(void *env, block part) {
    const chained_scan *chain = env;
    return state_of(chain, part.index) == SCANNED ? 1 : scan_block(chain->job, part);
}

static void scan_in_one_pass(rlink_context *context, scan_job *job) {
    if (job->plan.size > CACHED_BLOCK_BYTES / job->size)
        job->plan = blocks_of(job->whole.count, CACHED_BLOCK_BYTES / job->size);
    size_t blocks = job->plan.count, workers = workers_for(context, job->whole.count);
    chained_scan chain = {context, job, SCRATCH(context, block_news, blocks),
                          .lanes = workers < blocks ? workers : blocks};
    chain.has_leftovers = SCRATCH(context, uint8_t, chain.lanes);
    job->totals = scratch_array(context, blocks, job->size);
    zero_items(context, chain.news, blocks, sizeof *chain.news);
    zero_items(context, chain.has_leftovers, chain.lanes, 1);
    parallel_blocks(context, blocks_of(chain.lanes, 1), scan_lane, &chain);
    if (count_flags(context, chain.has_leftovers, chain.lanes) > 0) {
        scan_items(context, job->type, job->totals, NULL, blocks, job->operation, RLINK_INCLUSIVE,
                   job->totals);
        parallel_blocks(context, job->plan, scan_leftover, &chain);
    }
}

static scan_job job_on_totals(const scan_job *job) {
    return (scan_job){.whole = {job->totals, job->total_starts, job->totals, job->plan.count,
                                .kind = RLINK_INCLUSIVE},
                      job->type,
                      job->operation,
                      .is_of_totals = true};
}

static scalar run_scan(rlink_context *context, scan_job job) {
    plan_job(context, &job);
    if (job.plan.count <= 1) {
        run_blocks(context, &job, scan_block);
        return job.last;
    }
    scratch_mark mark = scratch_begin(context);
    if (!job.whole.starts && engine_of(context) == RLINK_ENGINE_AUTO) {
        scan_in_one_pass(context, &job);
    } else {
        make_totals(context, &job);
        run_scan(context, job_on_totals(&job));
        run_blocks(context, &job, scan_block);
    }
    scratch_end(context, mark);
    return job.last;
}

scalar scan_items(rlink_context *context, rlink_type type, const void *items, const uint8_t *starts,
                  size_t count, rlink_operation operation, rlink_scan_kind kind, void *results) {
    scan_job job = {.whole = {items, starts, results, count, .kind = kind}, type, operation};
    bool is_uncached = count * size_of_type(type) >= tuned_size(context, LEAST_UNCACHED_BYTES, 0);
    job.whole.streams = is_uncached && results != items && engine_of(context) != RLINK_ENGINE_PRAM;
    return is_real(type) && operation == RLINK_SUM ? sum_reals(context, type, job.whole)
                                                   : run_scan(context, job);
}

uint64_t sum_over_blocks(rlink_context *context, const uint64_t *numbers, size_t blocks,
                         uint64_t *sums) {
    scan_run whole = {numbers, NULL, sums, blocks, .kind = RLINK_INCLUSIVE};
    return run_scan(context, (scan_job){whole, RLINK_UINT64, RLINK_SUM, .is_of_totals = true}).u64;
}

scalar reduce_items(rlink_context *context, rlink_type type, const void *items, size_t count,
                    rlink_operation operation) {
    scan_job job = {.whole = {.items = items, .count = count}, type, operation};
    if (is_real(type) && operation == RLINK_SUM)
        return sum_reals(context, type, job.whole);
    scratch_mark mark = scratch_begin(context);
    for (plan_job(context, &job); job.plan.count > 1; plan_job(context, &job)) {
        make_totals(context, &job);
        job = job_on_totals(&job);
    }
    job.totals = (char *)&job.last;
    run_blocks(context, &job, total_block);
    scratch_end(context, mark);
    return job.last;
}

static size_t find_extreme(rlink_context *context, scan_job job) {
    scratch_mark mark = scratch_begin(context);
    plan_job(context, &job);
    make_totals(context, &job);
    size_t best = job.plan.count > 1 ? find_extreme(context, job_on_totals(&job)) : 0;
    size_t first = best * job.plan.size, position = first;
    uint64_t extreme = load_scalar(job.totals, job.size, best).u64;
    while (position + 1 < job.whole.count &&
           load_scalar(job.whole.items, job.size, position).u64 != extreme)
        position++;
    count_steps(context, position - first + 1);
    scratch_end(context, mark);
    return position;
}

uint32_t position_of_extreme(rlink_context *context, rlink_type type, const void *items,
                             size_t count, rlink_operation operation) {
    scan_job job = {.whole = {.items = items, .count = count}, type, operation};
    return count > 0 ? (uint32_t)find_extreme(context, job) : RLINK_NONE;
}
