/// \file
/// The OpenMP executor, which <rlink/context.h> includes in code that is compiled with OpenMP.
///
/// It stands in a header so that the caller's compiler builds it, for the caller's own runtime.
/// The library links none.
#include <rlink/context.h>

#if defined(_OPENMP) && !defined(RLINK_EXECUTOR_OPENMP_H)
#define RLINK_EXECUTOR_OPENMP_H

#include <omp.h>

#ifdef __cplusplus
extern "C" {
#endif

static inline bool rlink_openmp_opens_team(void) {
    return omp_get_active_level() < omp_get_max_active_levels();
}

static inline unsigned rlink_openmp_threads(void *unused) {
    (void)unused;
    return (unsigned)(rlink_openmp_opens_team() ? omp_get_max_threads() : omp_get_num_threads());
}

// A team of any size but the usual one would end or move threads, and lose their `threadprivate`
// data. Where a team is running already, its idle threads take the workers as tasks.
static inline void rlink_openmp_run(void *is_nested, unsigned workers, rlink_worker_fn *work,
                                    void *job) {
    if (!is_nested && rlink_openmp_opens_team()) {
#pragma omp parallel firstprivate(workers, work, job)
        {
            unsigned worker = (unsigned)omp_get_thread_num();
            if (worker < workers)
                work(job, worker);
        }
    } else {
#pragma omp taskgroup
        {
            for (unsigned worker = 1; worker < workers; worker++) {
#pragma omp task firstprivate(worker, work, job)
                work(job, worker);
            }
            work(job, 0);
        }
    }
}

static inline rlink_status rlink_openmp_create(rlink_context **context) {
    rlink_status status = rlink_context_create(context);
    if (status == RLINK_OK)
        rlink_lend_openmp(*context, rlink_openmp_run, rlink_openmp_threads);
    return status;
}

static inline rlink_status rlink_openmp_create_with_allocator(rlink_allocate_fn *allocate,
                                                              rlink_release_fn *release, void *user,
                                                              rlink_context **context) {
    rlink_status status = rlink_context_create_with_allocator(allocate, release, user, context);
    if (status == RLINK_OK)
        rlink_lend_openmp(*context, rlink_openmp_run, rlink_openmp_threads);
    return status;
}

#define rlink_context_create(context) rlink_openmp_create(context)
#define rlink_context_create_with_allocator(...) rlink_openmp_create_with_allocator(__VA_ARGS__)

#ifdef __cplusplus
}
#endif

#endif
