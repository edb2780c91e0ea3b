// An OpenMP host that loads the shared library late, as a plug-in would. Its calls do not pass
// through the header's macros, so it is also like a program that was compiled for release 1.1.
#include "host/scenario.h"

#include <rlink/context.h>

#include <dlfcn.h>
#include <omp.h>
#include <sched.h>
#include <stdatomic.h>
#include <unistd.h>

#define FIND(library, name) ((__typeof__(name) *)dlsym(library, #name))

static void *load(void) {
    void *library = dlopen(SHARED_LIBRARY, RTLD_NOW);
    CHECK(library);
    return library;
}

static rlink_status meet(void *user, rlink_block *part) {
    (void)part;
    atomic_int *arrived = user;
    for (++*arrived; *arrived < 2;)
        usleep(1000);
    return RLINK_OK;
}

static size_t ask_for_number(void *user, size_t begin, size_t end) {
    (void)user;
    CHECK(omp_get_thread_num() < 2);
    return end - begin;
}

static void run_loops(void *library) {
    rlink_context *context;
    atomic_int arrived = 0;
    CHECK(FIND(library, rlink_context_create)(&context) == RLINK_OK);
    CHECK(FIND(library, rlink_set_threads)(context, 2) == RLINK_OK);
    CHECK(FIND(library, rlink_parallel_blocks)(context, 2, 1, meet, &arrived) == RLINK_OK);
    CHECK(FIND(library, rlink_parallel_for)(context, 1 << 20, ask_for_number, NULL) == RLINK_OK);
    FIND(library, rlink_context_free)(context);
}

static int host_team(void) {
    atomic_int threads = 0;
#pragma omp parallel
    threads++;
    return threads;
}

static void loads_in_a_child_of_an_openmp_host(void) {
    CHECK(host_team() == 2);
    pid_t child = fork();
    if (child == 0) {
        alarm(SECONDS_BEFORE_A_HANG);
        run_loops(load());
        _exit(0);
    }
    CHECK(succeeds(child));
}

// The host runs on one runtime, and some other library has brought in GCC's.
static void keeps_the_hosts_binding(void) {
    CHECK(dlopen("libgomp.so.1", RTLD_NOW));
    int team = host_team();
    cpu_set_t before, after;
    CHECK(sched_getaffinity(0, sizeof before, &before) == 0 && CPU_COUNT(&before) == 1);
    run_loops(load());
    CHECK(sched_getaffinity(0, sizeof after, &after) == 0 && CPU_EQUAL(&before, &after));
    CHECK(host_team() == team);
}

static void leaves_the_host_its_cores(void) {
    cpu_set_t cpus;
    CHECK(sched_getaffinity(getppid(), sizeof cpus, &cpus) == 0);
    void *library = load();
    CHECK(host_team() == CPU_COUNT(&cpus) && omp_get_num_procs() == CPU_COUNT(&cpus));
    run_loops(library);
}

static size_t open_a_team(void *user, size_t begin, size_t end) {
    (void)user;
    CHECK(!omp_in_parallel() ? begin < 1 << 19 : host_team() == 1);
    return end - begin;
}

// As a BLAS would. The first iterations run alone, to be timed.
static void a_team_inside_a_body_is_nested(void) {
    void *library = load();
    rlink_context *context;
    CHECK(FIND(library, rlink_context_create)(&context) == RLINK_OK);
    CHECK(FIND(library, rlink_parallel_for)(context, 1 << 20, open_a_team, NULL) == RLINK_OK);
    FIND(library, rlink_context_free)(context);
}

static void can_be_unloaded(void) {
    for (int i = 0; i < 3; i++) {
        void *library = load();
        run_loops(library);
        CHECK(dlclose(library) == 0);
        usleep(5000);
    }
}

static const scenario scenarios[] = {
    {"child", loads_in_a_child_of_an_openmp_host, "OMP_NUM_THREADS=2 RLINK_EXECUTOR=openmp", NULL},
    {"two-runtimes", keeps_the_hosts_binding, "OMP_PROC_BIND=true OMP_PLACES=threads", NULL},
    {"cores", leaves_the_host_its_cores, "OMP_PROC_BIND=true", NULL},
    {"nested", a_team_inside_a_body_is_nested, "OMP_NUM_THREADS=4 RLINK_EXECUTOR=openmp", NULL},
    {"unload", can_be_unloaded, "OMP_WAIT_POLICY=active", NULL},
};

int main(int argc, char **argv) {
    return run_scenarios(scenarios, sizeof scenarios / sizeof *scenarios, argc, argv);
}
