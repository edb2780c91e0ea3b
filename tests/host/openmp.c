// A host that is compiled with OpenMP, and what the library leaves of its team.
#include "host/jobs.h"

#include <omp.h>
#include <sys/resource.h>

static int own_number;
#pragma omp threadprivate(own_number)

static void number_the_team(void) {
#pragma omp parallel
    own_number = 1 + omp_get_thread_num();
}

static void check_the_team(void) {
#pragma omp parallel
    CHECK(own_number == 1 + omp_get_thread_num());
}

static size_t ask_for_number(void *user, size_t begin, size_t end) {
    CHECK(omp_in_parallel() && omp_get_thread_num() < *(int *)user);
    CHECK(own_number == 1 + omp_get_thread_num());
    return end - begin;
}

static void *keep_own_team(void *unused) {
    number_the_team();
    size_t running = process_figure("Threads:");
    CHECK(sort_keys(0) == (unsigned)omp_get_max_threads());
    CHECK(sort_keys(3) == 3 && sort_keys(13) > 1);
    rlink_context *context = context_with(3);
    CHECK(rlink_parallel_for(context, 1 << 22, ask_for_number, &(int){3}) == RLINK_OK);
    rlink_context_free(context);
    CHECK(process_figure("Threads:") == running);
    check_the_team();
    return unused;
}

// The two plain threads are as MPI's.
static void keeps_the_team_beside_other_threads(void) {
    start_idle_threads(2);
    keep_own_team(NULL);
}

static void keeps_the_team_of_another_thread(void) {
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, keep_own_team, NULL) == 0);
    CHECK(pthread_join(thread, NULL) == 0);
}

static void *do_nothing(void *unused) { return unused; }

static void sorts_at_a_limit_on_threads(void) {
    enum { NOBODY = 65534 }; // The limit does not bind root.
    pthread_t thread;
    start_idle_threads(2);
    number_the_team();
    CHECK(setrlimit(RLIMIT_NPROC, &(struct rlimit){1, 1}) == 0);
    if ((getuid() == 0 && setuid(NOBODY) != 0) || !pthread_create(&thread, NULL, do_nothing, NULL))
        skip("the system does not limit this process's threads");
    keep_own_team(NULL);
    _exit(0); // LLVM's runtime would fail to remove a file that it made as root.
}

static void a_small_job_starts_no_team(void) {
    uint32_t keys[] = {3, 1, 2};
    rlink_context *context = context_with(0);
    CHECK(rlink_sort(context, RLINK_UINT32, keys, RLINK_UINT32, NULL, 3) == RLINK_OK);
    CHECK(process_figure("Threads:") == 1);
    CHECK(sort_keys(0) == 4 && process_figure("Threads:") == 4);
    rlink_context_free(context);
}

static void works_inside_single(void) {
#pragma omp parallel
#pragma omp single
    {
        rlink_context *context = context_with(0);
        meet_on(context, 4);
        rlink_context_free(context);
        CHECK(sort_keys(0) == 4);
    }
    CHECK(process_figure("Threads:") == 4);
}

static void opens_a_team_where_the_host_nests_them(void) {
#pragma omp parallel num_threads(2)
#pragma omp single
    meet(3);
}

static size_t expect_one_thread(void *first, size_t begin, size_t end) {
    CHECK(pthread_equal(pthread_self(), *(pthread_t *)first));
    return end - begin;
}

static void fork_after_a_team(rlink_context *inherited) {
    number_the_team();
    pid_t child = fork();
    if (child == 0) {
        alarm(SECONDS_BEFORE_A_HANG);
        rlink_context *context = inherited ? inherited : context_with(0);
        CHECK(default_executor() == RLINK_EXECUTOR_POOL && sort_keys(0) == 4);
        meet_on(context, 4);
        // On the pool, omp_get_thread_num() would tell every thread that it is the first.
        pthread_t self = pthread_self();
        CHECK(rlink_parallel_for(context, 1 << 22, expect_one_thread, &self) == RLINK_OK);
        CHECK(take_team_peak(context) == 4);
        _exit(0);
    }
    CHECK(succeeds(child) && default_executor() == RLINK_EXECUTOR_OPENMP);
}

static void a_child_makes_the_first_call(void) { fork_after_a_team(NULL); }

static void a_child_inherits_a_context(void) {
    rlink_context *context = context_with(0);
    meet_on(context, 4);
    fork_after_a_team(context);
    rlink_context_free(context);
}

// As a daemon, which forks before it opens any team.
static void a_child_may_state_openmp(void) {
    pid_t child = fork();
    if (child == 0) {
        alarm(SECONDS_BEFORE_A_HANG);
        rlink_context *context = context_with(0);
        CHECK(rlink_set_executor(context, RLINK_EXECUTOR_OPENMP) == RLINK_OK);
        number_the_team();
        CHECK(rlink_parallel_for(context, 1 << 22, ask_for_number, &(int){4}) == RLINK_OK);
        exit(0);
    }
    CHECK(succeeds(child));
}

static void a_call_outranks_the_variable(void) {
    CHECK(default_executor() == RLINK_EXECUTOR_POOL && !meet(2)->hears_interrupts[1]);
    rlink_context *context = context_with(2);
    CHECK(rlink_set_executor(context, RLINK_EXECUTOR_OPENMP) == RLINK_OK);
    CHECK(meet_on(context, 2)->hears_interrupts[1]);
    CHECK(rlink_set_executor(context, RLINK_EXECUTOR_POOL) == RLINK_OK);
    CHECK(!meet_on(context, 2)->hears_interrupts[1]);
    rlink_context_free(context);
}

#define FOUR "OMP_NUM_THREADS=4"

static const scenario scenarios[] = {
    {"unbound", keeps_the_team_beside_other_threads, "OMP_NUM_THREADS=8", NULL},
    {"close", keeps_the_team_beside_other_threads, FOUR " OMP_PROC_BIND=close", NULL},
    {"spread", keeps_the_team_beside_other_threads, FOUR " OMP_PROC_BIND=spread", NULL},
    {"other-thread", keeps_the_team_of_another_thread, FOUR, NULL},
    {"thread-limit", sorts_at_a_limit_on_threads, FOUR " OMP_PROC_BIND=spread", NULL},
    {"small", a_small_job_starts_no_team, FOUR, NULL},
    {"single", works_inside_single, FOUR, NULL},
    {"nested", opens_a_team_where_the_host_nests_them, FOUR " OMP_MAX_ACTIVE_LEVELS=2", NULL},
    {"child", a_child_makes_the_first_call, FOUR, NULL},
    {"heir", a_child_inherits_a_context, FOUR, NULL},
    {"daemon", a_child_may_state_openmp, FOUR, NULL},
    {"variable", a_call_outranks_the_variable, FOUR " RLINK_EXECUTOR=pool", NULL},
};

int main(int argc, char **argv) {
    return run_scenarios(scenarios, sizeof scenarios / sizeof *scenarios, argc, argv);
}
