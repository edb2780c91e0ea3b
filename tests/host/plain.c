// A host without OpenMP that loads the shared library late, as Python does.
#include "host/scenario.h"

#include <rlink/prim.h>

#include <dlfcn.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define FIND(library, name) ((__typeof__(name) *)dlsym(library, #name))

static char warning[256];

static void keep_warning(void *unused, const char *message) {
    (void)unused;
    strncpy(warning, message, sizeof warning - 1);
}

// Returns the executor that it ran on.
static rlink_executor scan_in(void *library) {
    enum { ITEMS = 1 << 20 };
    static uint32_t items[ITEMS];
    rlink_context *context;
    rlink_executor executor;
    for (size_t i = 0; i < ITEMS; i++)
        items[i] = 1;
    CHECK(library && FIND(library, rlink_context_create)(&context) == RLINK_OK);
    CHECK(FIND(library, rlink_set_warning_handler)(context, keep_warning, NULL) == RLINK_OK);
    CHECK(FIND(library, rlink_scan)(context, RLINK_UINT32, items, ITEMS, RLINK_SUM, RLINK_INCLUSIVE,
                                    items) == RLINK_OK);
    CHECK(items[ITEMS - 1] == ITEMS);
    CHECK(FIND(library, rlink_get_executor)(context, &executor) == RLINK_OK);
    FIND(library, rlink_context_free)(context);
    return executor;
}

static void unloads_beside_idle_threads(void) {
    for (size_t threads = 2; threads <= 4; threads++) {
        start_idle_threads(1);
        void *library = dlopen(SHARED_LIBRARY, RTLD_NOW);
        scan_in(library);
        CHECK(process_figure("Threads:") > threads && dlclose(library) == 0);
        usleep(20000);
    }
}

static void count_thread(void *threads) { ++*(atomic_int *)threads; }

// As under NumPy: the idle threads are those of a BLAS, and another library has loaded OpenMP.
static void a_forked_worker_can_use_openmp(void) {
    void *openmp = dlopen("libgomp.so.1", RTLD_NOW | RTLD_GLOBAL);
    if (!openmp)
        skip("GCC's OpenMP runtime is not installed");
    start_idle_threads(1);
    void *library = dlopen(SHARED_LIBRARY, RTLD_NOW);
    CHECK(scan_in(library) == RLINK_EXECUTOR_POOL);
    pid_t child = fork();
    if (child == 0) {
        alarm(SECONDS_BEFORE_A_HANG);
        atomic_int threads = 0;
        typedef void parallel_fn(void (*body)(void *), void *data, unsigned size, unsigned flags);
        ((parallel_fn *)dlsym(openmp, "GOMP_parallel"))(count_thread, &threads, 0, 0);
        CHECK(threads == 2 && scan_in(library) == RLINK_EXECUTOR_POOL);
        _exit(0);
    }
    CHECK(succeeds(child));
}

static void loading_changes_nothing(void) {
    cpu_set_t before, after;
    CHECK(sched_getaffinity(0, sizeof before, &before) == 0);
    void *library = dlopen(SHARED_LIBRARY, RTLD_NOW);
    CHECK(process_figure("Threads:") == 1);
    CHECK(scan_in(library) == RLINK_EXECUTOR_POOL && !*warning);
    CHECK(sched_getaffinity(0, sizeof after, &after) == 0 && CPU_EQUAL(&before, &after));
    CHECK(!dlsym(library, "omp_get_max_threads") && !dlsym(RTLD_DEFAULT, "omp_get_max_threads"));
}

static void the_variable_loads_openmp(void) {
    void *library = dlopen(SHARED_LIBRARY, RTLD_NOW);
    CHECK(scan_in(library) == RLINK_EXECUTOR_OPENMP && !*warning);
    CHECK(process_figure("Threads:") == 3);
}

static void a_misspelt_variable_is_reported(void) {
    CHECK(scan_in(dlopen(SHARED_LIBRARY, RTLD_NOW)) == RLINK_EXECUTOR_POOL);
    CHECK(strstr(warning, "RLINK_EXECUTOR is ignored"));
}

static const scenario scenarios[] = {
    {"unload", unloads_beside_idle_threads, "OMP_NUM_THREADS=2", NULL},
    {"worker", a_forked_worker_can_use_openmp, "OMP_NUM_THREADS=2", NULL},
    {"load", loading_changes_nothing, "OMP_PROC_BIND=true", NULL},
    {"variable", the_variable_loads_openmp, "RLINK_EXECUTOR=openmp OMP_NUM_THREADS=3", NULL},
    {"misspelt", a_misspelt_variable_is_reported, "RLINK_EXECUTOR=opnemp OMP_NUM_THREADS=2", NULL},
};

int main(int argc, char **argv) {
    return run_scenarios(scenarios, sizeof scenarios / sizeof *scenarios, argc, argv);
}
