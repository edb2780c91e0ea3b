// The threads that the library starts, and what it leaves of the host's.
#include "host/scenario.h"
#include "prim/runtime/context.h"
#include "prim/runtime/sanitizer.h"

#include <rlink/prim.h>
#include <rlink/rlink.h>

#include <errno.h>
#include <omp.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

// The linker sends the library's calls through here, but not OpenMP's.
static atomic_uint threads_started, most_threads = RLINK_MAX_THREADS;

int __real_pthread_create(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
int __wrap_pthread_create(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                          void *env) {
    if (threads_started >= most_threads)
        return EAGAIN;
    threads_started++;
    return __real_pthread_create(thread, attributes, run, env);
}

static size_t process_figure(const char *key) {
    FILE *status = fopen("/proc/self/status", "r");
    size_t figure = 0;
    for (char line[256]; fgets(line, sizeof line, status);)
        if (strncmp(line, key, strlen(key)) == 0)
            figure = strtoul(line + strlen(key), NULL, 10);
    fclose(status);
    return figure;
}

static rlink_context *context_with(unsigned threads) {
    rlink_context *context;
    CHECK(rlink_context_create(&context) == RLINK_OK);
    CHECK(rlink_set_threads(context, threads) == RLINK_OK);
    return context;
}

// Returns the most threads that one of its loops had.
static unsigned whole_job(unsigned threads, size_t vertices) {
    rlink_context *context = context_with(threads);
    rlink_shape *shape;
    rlink_region *region;
    rlink_path *path;
    CHECK(rlink_generate(context, "maze", vertices, 1, &shape) == RLINK_OK);
    CHECK(rlink_prepare_shape(context, shape, &region) == RLINK_OK);
    CHECK(rlink_find_path(context, region, shape->vertices[0], shape->vertices[vertices / 2],
                          &path) == RLINK_OK);
    unsigned team = take_team_peak(context);
    rlink_path_free(path);
    rlink_region_free(region);
    rlink_shape_free(shape);
    rlink_context_free(context);
    return team;
}

// A loop in which each block waits for all the others, so that every worker has to come.

enum { MOST_MET = 256 };

typedef struct meeting {
    unsigned expected;
    atomic_uint arrived;
    cpu_set_t cpus[MOST_MET];
    bool hears_interrupts[MOST_MET];
    size_t stack_bytes[MOST_MET];
} meeting;

static rlink_status attend(void *user, rlink_block *part) {
    meeting *all = user;
    sigset_t blocked;
    pthread_attr_t attributes;
    CHECK(sched_getaffinity(0, sizeof(cpu_set_t), &all->cpus[part->worker]) == 0);
    CHECK(pthread_sigmask(SIG_BLOCK, NULL, &blocked) == 0);
    all->hears_interrupts[part->worker] = !sigismember(&blocked, SIGINT);
    if (part->worker == 1 && pthread_getattr_np(pthread_self(), &attributes) == 0) {
        pthread_attr_getstacksize(&attributes, &all->stack_bytes[1]);
        pthread_attr_destroy(&attributes);
    }
    for (all->arrived++; all->arrived < all->expected;)
        usleep(1000);
    return RLINK_OK;
}

static const meeting *meet(unsigned threads) {
    static meeting all;
    all.expected = threads;
    all.arrived = 0;
    rlink_context *context = context_with(threads);
    CHECK(rlink_parallel_blocks(context, threads, 1, attend, &all) == RLINK_OK);
    rlink_context_free(context);
    return &all;
}

// Scenarios

static void starts_each_thread_once(void) {
    size_t before = process_figure("Threads:");
    CHECK(whole_job(64, 100) == 1 && threads_started == 0);
    CHECK(whole_job(64, 1200000) == 64 && threads_started == 63);
    CHECK(whole_job(64, 70000) > 1 && whole_job(3, 70000) == 3);
    CHECK(!meet(64)->hears_interrupts[63]);
    CHECK(threads_started == 63 && process_figure("Threads:") == before + 63);
}

static int own_number;
#pragma omp threadprivate(own_number)

enum { HOST_THREADS = 8 };

static size_t ask_for_number(void *user, size_t begin, size_t end) {
    CHECK(omp_in_parallel() && omp_get_thread_num() < *(int *)user);
    CHECK(own_number == 1 + omp_get_thread_num());
    return end - begin;
}

static void *loop_on_three(void *unused) {
    rlink_context *context = context_with(3);
    CHECK(rlink_parallel_for(context, 1 << 22, ask_for_number, &(int){3}) == RLINK_OK);
    rlink_context_free(context);
    return unused;
}

static void keeps_the_hosts_team(bool has_chosen_count) {
#pragma omp parallel num_threads(HOST_THREADS)
    own_number = 1 + omp_get_thread_num();
    for (unsigned threads = 0; threads <= HOST_THREADS; threads += 4)
        CHECK(whole_job(threads, 70000) > 1 || threads == 0);
    CHECK((threads_started == 0) == (has_chosen_count || omp_get_max_threads() == HOST_THREADS));
    loop_on_three(NULL);
    if (has_chosen_count)
        meet(HOST_THREADS + 5);
#pragma omp parallel num_threads(HOST_THREADS)
    CHECK(own_number == 1 + omp_get_thread_num());
}

static void borrows_the_hosts_team(void) { keeps_the_hosts_team(true); }
static void stays_beside_a_team_of_unknown_size(void) { keeps_the_hosts_team(false); }

static void keeps_a_team_larger_than_the_setting(void) { keeps_the_hosts_team(true); }

static void *keep_own_team(void *unused) {
#pragma omp parallel
    own_number = 1 + omp_get_thread_num();
    loop_on_three(NULL);
#pragma omp parallel
    CHECK(own_number == 1 + omp_get_thread_num());
    return unused;
}

static void keeps_the_team_of_another_thread(void) {
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, keep_own_team, NULL) == 0);
    CHECK(pthread_join(thread, NULL) == 0);
}

static void runs_on_the_threads_that_start(void) {
    most_threads = 0;
    CHECK(whole_job(16, 100000) == 1);
    most_threads = 2;
    CHECK(whole_job(16, 100000) == 3);
    most_threads = RLINK_MAX_THREADS;
    meet(16);
}

static rlink_status do_nothing(void *user, rlink_block *part) {
    (void)user, (void)part;
    return RLINK_OK;
}

static size_t count_items(void *user, size_t begin, size_t end) {
    (void)user;
    return end - begin;
}

static void leaves_room_in_a_limited_address_space(void) {
    if (ADDRESSES_ARE_CHECKED)
        return;
    rlim_t bytes = (rlim_t)2000000 << 10;
    CHECK(setrlimit(RLIMIT_AS, &(struct rlimit){bytes, bytes}) == 0);
    rlink_context *context = context_with(256);
    CHECK(rlink_parallel_blocks(context, 256, 1, do_nothing, NULL) == RLINK_OK);
    CHECK(take_team_peak(context) == 256 && whole_job(256, 100000) > 1);
    CHECK(rlink_set_threads(context, RLINK_MAX_THREADS) == RLINK_OK);
    CHECK(rlink_parallel_blocks(context, 1 << 16, 1, do_nothing, NULL) == RLINK_OK);
    CHECK(take_team_peak(context) < 500 && whole_job(2, 100000) == 2);
    rlink_context_free(context);
}

static rlink_status start_another_pool(void *user, rlink_block *part);

static void *hold_a_pool(void *levels) {
    rlink_context *context = context_with(256);
    CHECK(rlink_parallel_blocks(context, 256, 1, start_another_pool, levels) == RLINK_OK);
    rlink_context_free(context);
    return NULL;
}

static rlink_status start_another_pool(void *user, rlink_block *part) {
    pthread_t thread;
    if (part->index == 0 && --*(int *)user > 0)
        CHECK(!pthread_create(&thread, NULL, hold_a_pool, user) && !pthread_join(thread, NULL));
    return RLINK_OK;
}

static void pools_share_the_room_for_stacks(void) {
    if (ADDRESSES_ARE_CHECKED)
        return;
    rlim_t bytes = (rlim_t)800 << 20;
    CHECK(setrlimit(RLIMIT_AS, &(struct rlimit){bytes, bytes}) == 0);
    hold_a_pool(&(int){3});
    CHECK(threads_started > 100 && threads_started <= 200 + 2);
}

static void keeps_the_usual_stacks_where_they_fit(void) {
    if (ADDRESSES_ARE_CHECKED)
        return;
    rlim_t bytes = (rlim_t)16 << 30;
    CHECK(setrlimit(RLIMIT_AS, &(struct rlimit){bytes, bytes}) == 0);
    CHECK(meet(4)->stack_bytes[1] > 1 << 20);
}

static void spares_openmp_threads_that_cannot_fit(void) {
    if (ADDRESSES_ARE_CHECKED)
        return;
    rlim_t bytes = (rlim_t)2000000 << 10;
    CHECK(setrlimit(RLIMIT_AS, &(struct rlimit){bytes, bytes}) == 0);
    rlink_context *context = context_with(256);
    CHECK(rlink_parallel_for(context, 1 << 24, count_items, NULL) == RLINK_OK);
    rlink_context_free(context);
}

static void idle_threads_sleep(void) {
    meet(2);
    meet(9);
    usleep(20000);
    clock_t before = clock();
    usleep(100000);
    CHECK(clock() - before < CLOCKS_PER_SEC / 100);
}

static void binds_as_openmp_would(void) {
    int places = omp_get_num_places();
    unsigned threads = places < MOST_MET ? (unsigned)places + 1 : MOST_MET;
    const meeting *all = meet(threads);
    for (unsigned worker = 1; worker < threads; worker++) {
        int cpu;
        omp_get_place_proc_ids((int)worker % places, &cpu);
        CHECK(CPU_COUNT(&all->cpus[worker]) == 1 && CPU_ISSET((size_t)cpu, &all->cpus[worker]));
    }
    CHECK(threads_started == threads - 1);
}

static void follows_the_callers_mask(void) {
    cpu_set_t all = meet(3)->cpus[0], one;
    CPU_ZERO(&one);
    CPU_SET((size_t)sched_getcpu(), &one);
    CHECK(sched_setaffinity(0, sizeof one, &one) == 0 && CPU_EQUAL(&meet(3)->cpus[2], &one));
    CHECK(sched_setaffinity(0, sizeof all, &all) == 0 && CPU_EQUAL(&meet(3)->cpus[2], &all));
}

static void takes_the_stack_size(void) { CHECK(meet(2)->stack_bytes[1] >> 20 == 21); }

static rlink_status call_from_body(void *user, rlink_block *part) {
    (void)user;
    return whole_job(part->index % 2 ? 0 : 4, 70000) == 1 ? RLINK_OK : RLINK_INVALID_INPUT;
}

static void a_call_from_a_body_runs_alone(void) {
    rlink_context *context = context_with(2);
    CHECK(rlink_parallel_blocks(context, 2, 1, call_from_body, NULL) == RLINK_OK);
    rlink_context_free(context);
}

// Locking needs a privilege, or a high limit.
static void reserves_nothing_when_memory_is_locked(void) {
    enum { KEYS = 1 << 20, SPARE_BYTES = 400 << 20 };
    uint64_t *keys = malloc(KEYS * sizeof *keys);
    for (size_t i = 0; i < KEYS; i++)
        keys[i] = i * 0x9e3779b97f4a7c15;
    void *spare = mmap(NULL, SPARE_BYTES, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (!ADDRESSES_ARE_CHECKED && mlockall(MCL_CURRENT | MCL_FUTURE) == 0) {
        munmap(spare, SPARE_BYTES);
        size_t before = process_figure("VmRSS:");
        rlink_context *context = context_with(2);
        CHECK(rlink_sort(context, RLINK_UINT64, keys, RLINK_UINT32, NULL, KEYS) == RLINK_OK);
        CHECK(process_figure("VmRSS:") - before < 25 << 10);
        rlink_context_free(context);
    }
    free(keys);
}

static const scenario scenarios[] = {
    {"steady", starts_each_thread_once, NULL, NULL},
    {"borrowed", borrows_the_hosts_team, "OMP_NUM_THREADS=8", NULL},
    {"larger", keeps_a_team_larger_than_the_setting, "OMP_NUM_THREADS=4", NULL},
    {"other-thread", keeps_the_team_of_another_thread, "OMP_NUM_THREADS=8", NULL},
    {"beside", stays_beside_a_team_of_unknown_size, NULL, NULL},
    {"no-threads", runs_on_the_threads_that_start, NULL, NULL},
    {"address-space", leaves_room_in_a_limited_address_space, NULL, NULL},
    {"shared-space", pools_share_the_room_for_stacks, "MALLOC_ARENA_MAX=1", NULL},
    {"wide-space", keeps_the_usual_stacks_where_they_fit, NULL, NULL},
    {"openmp-space", spares_openmp_threads_that_cannot_fit, "MALLOC_ARENA_MAX=2", NULL},
    {"idle", idle_threads_sleep, "OMP_WAIT_POLICY", NULL},
    {"binding", binds_as_openmp_would, "OMP_PLACES=threads", NULL},
    {"mask", follows_the_callers_mask, NULL, NULL},
    {"stack", takes_the_stack_size, "OMP_STACKSIZE=21M", NULL},
    {"nested", a_call_from_a_body_runs_alone, NULL, NULL},
    {"locked", reserves_nothing_when_memory_is_locked, NULL, NULL},
};

int main(int argc, char **argv) {
    return run_scenarios(scenarios, sizeof scenarios / sizeof *scenarios, argc, argv);
}
