// OpenMP for a caller that asks for it but was compiled without it, and OpenMP after fork().
//
// This is the executor of <rlink/executor_openmp.h>, in the calls that GCC makes for its pragmas.
// The runtimes of GCC, LLVM and Intel all export them.
#include "prim/runtime/team.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

typedef void outlined_fn(void *data);

static struct {
    void (*GOMP_parallel)(outlined_fn *body, void *data, unsigned threads, unsigned flags);
    void (*GOMP_task)(outlined_fn *body, void *data, void *copy, long size, long alignment,
                      bool may_defer, unsigned flags, void *depend, int priority, void *detach);
    void (*GOMP_taskgroup_start)(void), (*GOMP_taskgroup_end)(void);
    int (*omp_get_thread_num)(void), (*omp_get_num_threads)(void), (*omp_get_max_threads)(void);
    int (*omp_get_active_level)(void), (*omp_get_max_active_levels)(void);
    bool is_loaded;
} runtime;

typedef struct share {
    rlink_worker_fn *work;
    void *job;
    unsigned number; // Of the workers in a team, or of the worker in a task.
} share;

static void work_in_team(void *data) {
    const share *all = data;
    unsigned worker = (unsigned)runtime.omp_get_thread_num();
    if (worker < all->number)
        all->work(all->job, worker);
}

static void work_in_task(void *data) {
    const share *own = data;
    own->work(own->job, own->number);
}

static bool opens_team(void) {
    return runtime.omp_get_active_level() < runtime.omp_get_max_active_levels();
}

static unsigned count_threads(void *unused) {
    (void)unused;
    return (unsigned)(opens_team() ? runtime.omp_get_max_threads() : runtime.omp_get_num_threads());
}

static void run(void *is_nested, unsigned workers, rlink_worker_fn *work, void *job) {
    if (!is_nested && opens_team()) {
        runtime.GOMP_parallel(work_in_team, &(share){work, job, workers}, 0, 0);
        return;
    }
    runtime.GOMP_taskgroup_start();
    for (unsigned worker = 1; worker < workers; worker++)
        runtime.GOMP_task(work_in_task, &(share){work, job, worker}, NULL, sizeof(share),
                          alignof(share), true, 0, NULL, 0, NULL);
    work(job, 0);
    runtime.GOMP_taskgroup_end();
}

// The program's own runtime comes first. None is ever unloaded, since its threads go on running.
static void find_runtime(void) {
    static const char *const libraries[] = {"libgomp.so.1", "libomp.so.5", "libomp.so"};
    void *library = RTLD_DEFAULT;
    bool is_found = dlsym(RTLD_DEFAULT, "GOMP_parallel");
    for (size_t i = 0; !is_found && i < sizeof libraries / sizeof *libraries; i++)
        is_found = (library = dlopen(libraries[i], RTLD_NOW)) != NULL;
#define FIND(name) (runtime.name = (__typeof__(runtime.name))dlsym(library, #name))
    runtime.is_loaded =
        is_found && FIND(GOMP_parallel) && FIND(GOMP_task) && FIND(GOMP_taskgroup_start) &&
        FIND(GOMP_taskgroup_end) && FIND(omp_get_thread_num) && FIND(omp_get_num_threads) &&
        FIND(omp_get_max_threads) && FIND(omp_get_active_level) && FIND(omp_get_max_active_levels);
}

bool load_openmp(host_executor *openmp) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, find_runtime);
    if (runtime.is_loaded)
        *openmp = (host_executor){run, count_threads, NULL};
    return runtime.is_loaded;
}

// After fork()

static atomic_uint forks;

static void count_fork(void) { forks++; }

// The host may have run a team and forked before its first call. Linux keeps a flag for that.
static void start_counting_forks(void) {
    enum { FORKED_WITHOUT_EXEC = 0x40, FIELDS_BEFORE_FLAGS = 7 };
    char line[LINE_BYTES], *field = first_line("/proc/self", "stat", line);
    field = field ? strrchr(field, ')') : NULL;
    for (int i = 0; field && i < FIELDS_BEFORE_FLAGS; i++)
        field = strchr(field + 1, ' ');
    forks = field && strtoul(field, NULL, 10) & FORKED_WITHOUT_EXEC;
    pthread_atfork(NULL, NULL, count_fork);
}

unsigned forks_so_far(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, start_counting_forks);
    return atomic_load_explicit(&forks, memory_order_relaxed);
}
