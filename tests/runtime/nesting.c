// Loops and forks inside the bodies of others, on every kind of executor.
#include "support/setups.h"

#include <criterion/criterion.h>
#include <pthread.h>
#include <rlink/prim.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#ifdef _OPENMP
#include <omp.h>
#endif

enum { THREADS = 4 };

static void run_backwards(void *unused, unsigned workers, rlink_worker_fn *work, void *job) {
    (void)unused;
    while (workers-- > 0)
        work(job, workers);
}

static void run_nothing(void *unused, unsigned workers, rlink_worker_fn *work, void *job) {
    (void)unused, (void)workers, (void)work, (void)job;
}

// Those up to LOADED_OPENMP have real threads. Without OpenMP, the two that need it are the pool.
typedef enum variant { POOL, COMPILED_OPENMP, LOADED_OPENMP, BACKWARDS, IDLE, VARIANTS } variant;

static rlink_context *context_on(variant executor) {
    rlink_context *context = NULL;
#ifdef _OPENMP
    omp_set_num_threads(THREADS);
    if (executor == COMPILED_OPENMP)
        cr_assert(!rlink_context_create(&context) && !rlink_set_threads(context, THREADS));
    else if (executor == LOADED_OPENMP)
        cr_assert(!rlink_set_executor(context = new_context(RLINK_ENGINE_AUTO, THREADS),
                                      RLINK_EXECUTOR_OPENMP));
#endif
    context = context ? context : new_context(RLINK_ENGINE_AUTO, THREADS);
    if (executor >= BACKWARDS)
        cr_assert(!rlink_set_custom_executor(
            context, executor == IDLE ? run_nothing : run_backwards, NULL, NULL));
    return context;
}

// Runs `check` on every setup, and then on every executor.
static void on_all(void (*check)(rlink_context *context)) {
    for (size_t i = 0; i < SETUP_COUNT + VARIANTS; i++) {
        rlink_context *context = i < SETUP_COUNT ? new_context(setups[i].engine, setups[i].threads)
                                                 : context_on((variant)(i - SETUP_COUNT));
        use_smallest_blocks(context, i < SETUP_COUNT && setups[i].smallest_blocks);
        check(context);
        rlink_context_free(context);
    }
}

// The sum of the numbers in a range, of which those from `first_bad` fail.
typedef struct range {
    size_t begin, end, first_bad, sum;
} range;

static rlink_status add_up(rlink_context *context, void *user) {
    range *whole = user;
    char name[] = "no/phase";
    if (whole->end - whole->begin == 1) {
        whole->sum = whole->begin;
        name[0] = whole->begin == whole->first_bad ? 'N' : 'n';
        return whole->begin < whole->first_bad ? RLINK_OK : rlink_begin_phase(context, name);
    }
    range left = *whole, right = *whole;
    left.end = right.begin = (whole->begin + whole->end) / 2;
    rlink_status status = rlink_fork(context, add_up, &left, add_up, &right);
    whole->sum = left.sum + right.sum;
    return status;
}

static void check_recursive_sum(rlink_context *context) {
    range all = {0, 1024, SIZE_MAX, 0};
    rlink_cost cost;
    rlink_set_meter(context, true);
    cr_assert_eq(add_up(context, &all), RLINK_OK);
    rlink_get_cost(context, "", &cost);
    bool is_sequential = engine_of(context) == RLINK_ENGINE_SEQUENTIAL;
    cr_assert(all.sum == 1023 * 512 && cost.work == 2046);
    cr_assert(is_sequential ? cost.span == 2046 : cost.span == 10 && cost.loops == 1023);

    all.first_bad = 700;
    cr_assert_eq(add_up(context, &all), RLINK_INVALID_ARGUMENT);
    cr_assert(strstr(rlink_error_message(context), "the phase name 'No/phase'"));
}

Test(nesting, a_recursive_sum_has_its_true_cost_and_its_first_failure) {
    on_all(check_recursive_sum);
}

enum { ROWS = 6, LONGEST_ROW = 40000 };

// Each row is sorted and indexed in the body's scratch, which must outlast an inner fork.
static rlink_status work_on_row(void *lengths, rlink_block *part) {
    rlink_context *context = part->context;
    uint32_t count = ((uint32_t *)lengths)[part->index], *row, least = 0;
    rlink_range_minima *minima = NULL;
    rlink_status status = rlink_take_scratch(context, count, sizeof *row, (void **)&row);
    for (uint32_t i = 0; !status && i < count; i++)
        row[i] = (count - 1 - i) * ROWS + (uint32_t)part->index;
    status =
        status ? status : rlink_range_minima_create(context, RLINK_UINT32, row, count, &minima);
    status = status ? status : rlink_range_minimum(context, minima, 0, count - 1, &least);
    rlink_range_minima_free(minima);
    status = status ? status : rlink_sort(context, RLINK_UINT32, row, RLINK_UINT32, NULL, count);
    status = status ? status : add_up(context, &(range){0, 16, SIZE_MAX, 0});
    for (uint32_t i = 0; !status && i < count; i++)
        status = row[i] == i * ROWS + part->index ? RLINK_OK : RLINK_OUTSIDE;
    return status || least == count - 1 ? status : RLINK_OUTSIDE;
}

static void check_primitives_in_bodies(rlink_context *context) {
    uint32_t lengths[ROWS] = {1, 700, (uint32_t)tuned_size(context, LONGEST_ROW, 900), 2, 65, 300};
    rlink_cost whole, row, sum = {0};
    rlink_set_meter(context, true);
    cr_assert_eq(rlink_parallel_blocks(context, ROWS, 1, work_on_row, lengths), RLINK_OK, "%s",
                 rlink_error_message(context));
    rlink_get_cost(context, "", &whole);
    // On `auto` a search stops once any thread has succeeded, so counts vary.
    if (engine_of(context) == RLINK_ENGINE_AUTO)
        return;
    for (size_t i = 0; i < ROWS; i++) {
        rlink_set_meter(context, true);
        cr_assert_eq(work_on_row(lengths, &(rlink_block){.index = i, .context = context}),
                     RLINK_OK);
        rlink_get_cost(context, "", &row);
        sum.work += 1 + row.work;
        sum.span = 1 + row.span > sum.span ? 1 + row.span : sum.span;
    }
    cr_assert_eq(whole.work, sum.work);
    cr_assert_eq(whole.span, engine_of(context) == RLINK_ENGINE_SEQUENTIAL ? sum.work : sum.span);
}

Test(nesting, bodies_call_primitives_and_cost_what_those_do) { on_all(check_primitives_in_bodies); }

static rlink_status wait_for_all(void *arrived, rlink_block *part) {
    (void)part;
    for (++*(atomic_uint *)arrived; *(atomic_uint *)arrived < THREADS;)
        usleep(500);
    return RLINK_OK;
}

// The other threads have gone idle, or to sleep, by the time that it starts its loop.
static rlink_status call_meeting(rlink_context *context, void *arrived) {
    usleep(5000);
    return arrived ? rlink_parallel_blocks(context, THREADS, 1, wait_for_all, arrived) : RLINK_OK;
}

Test(nesting, idle_threads_take_inner_work, .timeout = 120) {
    for (variant executor = POOL; executor <= LOADED_OPENMP; executor++)
        for (int side = 0; side < 2; side++) {
            rlink_context *context = context_on(executor);
            atomic_uint arrived = 0;
            cr_assert_eq(rlink_fork(context, call_meeting, side ? &arrived : NULL, call_meeting,
                                    side ? NULL : &arrived),
                         RLINK_OK);
            cr_assert_eq(arrived, THREADS);
            rlink_context_free(context);
        }
}

typedef struct crowd {
    int levels;
    atomic_uint *present, *most;
} crowd;

static rlink_status count_crowd(rlink_context *context, void *user) {
    crowd own = *(crowd *)user;
    if (own.levels-- > 0)
        return rlink_fork(context, count_crowd, &own, count_crowd, &own);
    raise_to(own.most, ++*own.present);
    usleep(500);
    --*own.present;
    return RLINK_OK;
}

Test(nesting, inner_work_keeps_to_the_count_of_threads) {
    for (variant executor = POOL; executor <= LOADED_OPENMP; executor++) {
        rlink_context *context = context_on(executor);
        atomic_uint present = 0, most = 0;
        cr_assert_eq(count_crowd(context, &(crowd){3, &present, &most}), RLINK_OK);
        most = 0;
        rlink_set_threads(context, 2);
        cr_assert_eq(count_crowd(context, &(crowd){6, &present, &most}), RLINK_OK);
        cr_assert_leq(most, 2);
        rlink_context_free(context);
    }
}

static size_t use_outer_context(void *outer, size_t begin, size_t end) {
    return rlink_count_steps(outer, 1) == RLINK_INVALID_ARGUMENT ? end - begin : 0;
}

static rlink_status change_settings(rlink_context *context, void *unused) {
    (void)unused;
    rlink_context_free(context);
    bool are_refused = rlink_set_meter(context, true) && rlink_set_topology(context, NULL) &&
                       rlink_set_executor(context, RLINK_EXECUTOR_POOL);
    return are_refused ? rlink_set_engine(context, RLINK_ENGINE_SEQUENTIAL) : RLINK_OUTSIDE;
}

static rlink_status cancel_all(rlink_context *context, void *unused) {
    (void)unused;
    rlink_cancel(context);
    return add_up(context, &(range){0, 4, SIZE_MAX, 0}) == RLINK_CANCELLED ? RLINK_OK
                                                                           : RLINK_OUTSIDE;
}

static void check_misuse(rlink_context *context) {
    rlink_engine engine = engine_of(context);
    cr_assert_eq(rlink_parallel_for(context, 100, use_outer_context, context),
                 RLINK_INVALID_ARGUMENT);
    cr_assert(strstr(rlink_error_message(context), "a body used the context that runs its loop"));
    cr_assert_eq(rlink_fork(context, cancel_all, NULL, cancel_all, NULL), RLINK_CANCELLED);
    cr_assert_eq(rlink_fork(context, change_settings, NULL, change_settings, NULL), RLINK_OK);
    cr_assert_eq(engine_of(context), engine);
}

Test(nesting, misuse_is_refused_and_a_cancel_ends_every_level) { on_all(check_misuse); }

enum { SHARE = 400000 };

static rlink_status hold_scratch(rlink_context *context, void *levels) {
    void *memory;
    int below = *(int *)levels - 1, none = 0;
    if (below < 0)
        return RLINK_OK;
    rlink_status status = rlink_take_scratch(context, SHARE, 1, &memory);
    return status ? status : rlink_fork(context, hold_scratch, &none, hold_scratch, &below);
}

static void check_memory_limit(rlink_context *context) {
    rlink_set_memory_limit(context, 3 * SHARE + SHARE / 2);
    for (int levels = 4; levels >= 2; levels--) {
        cr_assert_eq(hold_scratch(context, &levels), levels > 3 ? RLINK_OUT_OF_MEMORY : RLINK_OK);
        cr_assert_eq(rlink_release_scratch(context), RLINK_OK);
    }
}

Test(nesting, all_levels_share_the_memory_limit) { on_all(check_memory_limit); }
