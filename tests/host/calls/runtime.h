// The calls for the context, its loops and its meter, and their results. calls.c explains the rows.
#ifndef RLINK_TESTS_HOST_CALLS_RUNTIME_H
#define RLINK_TESTS_HOST_CALLS_RUNTIME_H

#include <rlink/context.h>

static inline size_t count_iterations(void *user, size_t begin, size_t end) {
    (void)user;
    return end - begin;
}

static inline rlink_status accept_block(void *user, rlink_block *part) {
    (void)user;
    return part->begin < part->end ? RLINK_OK : RLINK_INVALID_INPUT;
}

static inline rlink_status take_scratch_in_branch(rlink_context *context, void *user) {
    return rlink_take_scratch(context, 100, 1, &user);
}

static inline void run_first_worker(void *user, unsigned workers, rlink_worker_fn *work,
                                    void *job) {
    (void)user, (void)workers;
    work(job, 0);
}

static inline rlink_context *in_phase(rlink_context *context) {
    rlink_set_meter(context, true);
    rlink_begin_phase(context, "phase");
    return context;
}

// clang-format off
#define RUNTIME_RESULTS(X)
#define RUNTIME_CALLS(X)                                                                           \
    X(set_engine, SIMPLE, JOB, CONTEXT, OPTION(RLINK_ENGINE_PRAM))                                 \
    X(set_threads, SIMPLE, JOB, CONTEXT, spoils(t, "threads") ? UINT32_MAX : 1)                    \
    X(get_threads, SIMPLE, JOB, CONTEXT, OUT(0))                                                   \
    X(set_executor, SIMPLE, JOB, CONTEXT, OPTION(RLINK_EXECUTOR_POOL))                             \
    X(get_executor, SIMPLE, JOB, CONTEXT, OUT(0))                                                  \
    X(set_custom_executor, SIMPLE, JOB, CONTEXT, IN(run_first_worker), NULL, NULL)                 \
    X(take_scratch, SIMPLE, JOB, CONTEXT, SIZE(ITEMS), 8, IN(&t->scratch))                         \
    X(fork, SIMPLE, QUERY, CONTEXT, IN(take_scratch_in_branch), NULL, IN(take_scratch_in_branch),  \
      NULL)                                                                                        \
    X(set_topology, SIMPLE, JOB, CONTEXT, NULL)                                                    \
    X(set_memory_limit, SIMPLE, JOB, CONTEXT, SIZE_MAX)                                            \
    X(release_scratch, SIMPLE, JOB, CONTEXT)                                                       \
    X(set_progress, SIMPLE, JOB, CONTEXT, NULL, NULL)                                              \
    X(set_warning_handler, SIMPLE, JOB, CONTEXT, NULL, NULL)                                       \
    X(parallel_for, SIMPLE, QUERY, CONTEXT, SIZE(ITEMS), IN(count_iterations), NULL)               \
    X(parallel_blocks, SIMPLE, QUERY, CONTEXT, SIZE(ITEMS), 5, IN(accept_block), NULL)             \
    X(set_meter, SIMPLE, JOB, CONTEXT, true)                                                       \
    X(begin_phase, SIMPLE, JOB, CONTEXT, IN("phase"))                                              \
    X(end_phase, SIMPLE, JOB, in_phase(CONTEXT))                                                   \
    X(count_steps, SIMPLE, JOB, CONTEXT, 1)                                                        \
    X(get_cost, SIMPLE, JOB, CONTEXT, IN(""), OUT(0))
// clang-format on

#endif
