// The library inside an OpenMP program, under the host's settings.
#include "host/jobs.h"

#include <dlfcn.h>
#include <fenv.h>
#include <locale.h>
#include <omp.h>
#include <pthread.h>
#include <sched.h>
#include <semaphore.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LARGE_LOOP = 1 << 22 };

// A job that is large enough to earn threads, and whose lengths and area are rounded.
typedef struct answer {
    double area, length;
    uint32_t links;
} answer;

static answer solve(unsigned threads) {
    rlink_context *context = context_with(threads);
    rlink_shape *shape;
    rlink_region *region;
    rlink_path *path;
    CHECK(rlink_generate(context, "maze", 40000, 1, &shape) == RLINK_OK);
    CHECK(rlink_prepare_shape(context, shape, &region) == RLINK_OK);
    CHECK(rlink_find_path(context, region, shape->vertices[0], shape->vertices[20000], &path) ==
          RLINK_OK);
    answer found = {rlink_describe(region)->area, path->length, path->links};
    rlink_path_free(path);
    rlink_region_free(region);
    rlink_shape_free(shape);
    rlink_context_free(context);
    return found;
}

static answer expected;

static void *check_answer(void *threads) {
    answer found = solve(threads ? *(unsigned *)threads : 0);
    CHECK(found.links == expected.links && found.length == expected.length &&
          found.area == expected.area);
    return NULL;
}

// What the iterations of a large loop see.
typedef struct sighting {
    atomic_size_t iterations;
    const cpu_set_t *allowed;
} sighting;

static size_t look_around(void *user, size_t begin, size_t end) {
    sighting *seen = user;
    cpu_set_t own, both;
    seen->iterations += end - begin;
    if (seen->allowed) {
        CHECK(sched_getaffinity(0, sizeof own, &own) == 0);
        CPU_AND(&both, &own, seen->allowed);
        CHECK(CPU_EQUAL(&both, &own));
    }
    return end - begin;
}

static rlink_status look_around_block(void *user, rlink_block *part) {
    look_around(user, part->begin, part->end);
    return RLINK_OK;
}

// The threads that a large loop gets. They must all be bound within `allowed`, if that is set.
static int team_size(unsigned threads, const cpu_set_t *allowed) {
    rlink_context *context = context_with(threads);
    sighting seen = {.allowed = allowed};
    CHECK(rlink_parallel_blocks(context, LARGE_LOOP, 0, look_around_block, &seen) == RLINK_OK);
    unsigned team = take_team_peak(context);
    CHECK(rlink_parallel_for(context, LARGE_LOOP, look_around, &seen) == RLINK_OK);
    CHECK(seen.iterations == 2 * (size_t)LARGE_LOOP);
    CHECK(take_team_peak(context) == team || team > LARGE_LOOP >> 14);
    rlink_context_free(context);
    return (int)team;
}

static size_t last_cpu(void) {
    cpu_set_t cpus = own_cpus();
    size_t cpu = CPU_SETSIZE - 1;
    while (!CPU_ISSET(cpu, &cpus))
        cpu--;
    return cpu;
}

static void keep_one_cpu(void) {
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET(last_cpu(), &one);
    CHECK(sched_setaffinity(0, sizeof one, &one) == 0);
}

static void name_one_place(void) {
    char place[16];
    snprintf(place, sizeof place, "{%zu}", last_cpu());
    setenv("OMP_PLACES", place, 1);
}

// Scenarios

static void inside_a_parallel_region(void) {
#pragma omp parallel num_threads(2)
    {
        CHECK(team_size(3, NULL) == 3);
        check_answer(NULL);
        check_answer(&(unsigned){3 * (unsigned)omp_get_thread_num()});
    }
}

static sem_t is_inside, may_leave;

static size_t wait_inside(void *user, size_t begin, size_t end) {
    (void)user;
    if (begin == 0)
        CHECK(sem_post(&is_inside) == 0 && sem_wait(&may_leave) == 0);
    return end - begin;
}

static void *hold_a_call_open(void *unused) {
    rlink_context *context = context_with(0);
    CHECK(rlink_parallel_for(context, LARGE_LOOP, wait_inside, NULL) == RLINK_OK);
    rlink_context_free(context);
    return check_answer(unused);
}

static void many_threads_share_the_cores(void) {
    enum { HOLDERS = 3, OFFERED = 4 };
    pthread_t holders[HOLDERS];
    CHECK(sem_init(&is_inside, 0, 0) == 0 && sem_init(&may_leave, 0, 0) == 0);
    for (int i = 0; i < HOLDERS; i++) {
        CHECK(pthread_create(&holders[i], NULL, hold_a_call_open, NULL) == 0);
        CHECK(sem_wait(&is_inside) == 0);
        CHECK(team_size(0, NULL) == OFFERED / (i + 2));
    }
    for (int i = 0; i < HOLDERS; i++)
        CHECK(sem_post(&may_leave) == 0);
    for (int i = 0; i < HOLDERS; i++)
        CHECK(pthread_join(holders[i], NULL) == 0);
    CHECK(team_size(0, NULL) == OFFERED);
}

static void stays_on_one_cpu(void) {
    cpu_set_t cpus = own_cpus();
    CHECK(team_size(0, &cpus) == 1);
    CHECK(team_size(3, &cpus) == 3);
    check_answer(NULL);
}

static void follows_a_mask_set_later(void) {
    keep_one_cpu();
    CHECK(default_executor() == RLINK_EXECUTOR_POOL && team_size(0, NULL) == 1);
}

static void takes_the_hosts_thread_count(void) {
    CHECK(team_size(0, NULL) == 3);
    omp_set_num_threads(5);
    CHECK(team_size(0, NULL) == 5);
    CHECK(team_size(2, NULL) == 2 && omp_get_max_threads() == 5);
    check_answer(NULL);
}

// Binding has narrowed this thread's mask to one place, which must not be taken for the machine.
static void uses_every_place(void) {
#pragma omp parallel
    CHECK(omp_get_place_num() >= 0);
    cpu_set_t before = own_cpus();
    rlink_context *context = context_with(0);
    CHECK(team_size(0, NULL) == omp_get_max_threads());
#ifdef HAS_HWLOC
    CHECK(machine_of(context)->cores == within_cpu_quota("", (unsigned)omp_get_num_places()));
#endif
    rlink_context_free(context);
    check_answer(NULL);
    cpu_set_t after = own_cpus();
    CHECK(CPU_EQUAL(&before, &after));
}

static void makes_do_with_fewer_threads(void) {
    CHECK(team_size(64, NULL) == 2);
    check_answer(&(unsigned){64});
}

static void ignore(int signal) { (void)signal; }

static void leaves_the_hosts_state(void) {
    struct sigaction handlers[32], after;
    sigset_t blocked, still_blocked;
    signal(SIGINT, ignore);
    signal(SIGPIPE, ignore);
    for (int i = 1; i < 32; i++)
        CHECK(sigaction(i, NULL, &handlers[i]) == 0);
    CHECK(pthread_sigmask(SIG_BLOCK, NULL, &blocked) == 0);
    cpu_set_t cpus = own_cpus();
    int threads = omp_get_max_threads(), levels = omp_get_max_active_levels();

    check_answer(NULL);
    check_answer(&(unsigned){5});

    CHECK(pthread_sigmask(SIG_BLOCK, NULL, &still_blocked) == 0);
    for (int i = 1; i < 32; i++) {
        CHECK(sigaction(i, NULL, &after) == 0 && after.sa_handler == handlers[i].sa_handler);
        CHECK(sigismember(&blocked, i) == sigismember(&still_blocked, i));
    }
    cpu_set_t cpus_after = own_cpus();
    CHECK(CPU_EQUAL(&cpus, &cpus_after));
    CHECK(omp_get_max_threads() == threads && omp_get_max_active_levels() == levels &&
          !omp_get_dynamic());
}

static void round_up_and_trap(void) {
    fesetround(FE_UPWARD);
    feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
}

static void ignores_and_keeps_the_floating_point_state(void) {
    const rlink_point box[] = {{0.1, 0.1}, {0.7, 0.1}, {0.7, 1.3}, {0.1, 1.3}};
    rlink_context *context = context_with(2);
    rlink_region *plain, *upward;
    CHECK(rlink_prepare_polygon(context, box, 4, &plain) == RLINK_OK);
#pragma omp parallel num_threads(2)
    round_up_and_trap();
    round_up_and_trap(); // LLVM's runtime has put back this thread's modes.
    int traps = fegetexcept();
    CHECK(rlink_prepare_polygon(context, box, 4, &upward) == RLINK_OK);
    check_answer(&(unsigned){2});
    CHECK(rlink_describe(plain)->area == rlink_describe(upward)->area);
    CHECK(!fetestexcept(FE_ALL_EXCEPT) && fegetexcept() == traps);
#pragma omp parallel num_threads(2)
    CHECK(fegetround() == FE_UPWARD);
    rlink_region_free(plain);
    rlink_region_free(upward);
    rlink_context_free(context);
}

#ifdef COMMA_LOCALE_PATH
static void writes_numbers_alike_in_any_locale(void) {
    const rlink_point slanted[] = {{0.5, 0}, {2, 0}, {2, 1.25}};
    rlink_context *context = context_with(0);
    rlink_region *region;
    CHECK(setlocale(LC_NUMERIC, "comma") && *localeconv()->decimal_point == ',');
    CHECK(rlink_prepare_polygon(context, slanted, 3, &region) == RLINK_INVALID_INPUT);
    CHECK(strstr(rlink_error_message(context), "(2, 1.25)") != NULL);
    check_answer(NULL);
    CHECK(*localeconv()->decimal_point == ',');
    rlink_context_free(context);
}
#endif

static const scenario scenarios[] = {
    {"region", inside_a_parallel_region, "OMP_MAX_ACTIVE_LEVELS=1", NULL},
    {"nested", inside_a_parallel_region, "OMP_MAX_ACTIVE_LEVELS=2", NULL},
    {"threads", many_threads_share_the_cores, "OMP_NUM_THREADS=4", NULL},
    {"pools", many_threads_share_the_cores, "OMP_NUM_THREADS=4 RLINK_EXECUTOR=pool", NULL},
    {"mask", stays_on_one_cpu, NULL, keep_one_cpu},
    {"late-mask", follows_a_mask_set_later, "RLINK_EXECUTOR=pool", NULL},
    {"count", takes_the_hosts_thread_count, "OMP_NUM_THREADS=3", NULL},
    {"one-place", stays_on_one_cpu, "OMP_PROC_BIND=true OMP_NUM_THREADS=1", name_one_place},
    {"places", uses_every_place, "OMP_PLACES=cores", NULL},
    {"limit", makes_do_with_fewer_threads, "OMP_THREAD_LIMIT=2", NULL},
    {"state", leaves_the_hosts_state, NULL, NULL},
    {"pool-state", leaves_the_hosts_state, "RLINK_EXECUTOR=pool", NULL},
    {"floats", ignores_and_keeps_the_floating_point_state, NULL, NULL},
#ifdef COMMA_LOCALE_PATH
    {"locale", writes_numbers_alike_in_any_locale, "LOCPATH=" COMMA_LOCALE_PATH, NULL},
#endif
};

int main(int argc, char **argv) {
#ifdef EXPECT_LLVM_RUNTIME
    Dl_info runtime;
    CHECK(dladdr(dlsym(RTLD_DEFAULT, "GOMP_parallel"), &runtime) &&
          strstr(runtime.dli_fname, "libomp"));
#endif
    if (argc > 1)
        expected = solve(1);
    return run_scenarios(scenarios, sizeof scenarios / sizeof *scenarios, argc, argv);
}
