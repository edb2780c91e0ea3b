// The threads that the library starts in a host without OpenMP.
#include "host/jobs.h"
#include "prim/runtime/sanitizer.h"

#include <errno.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <time.h>

// glibc takes this out of the stack of every thread.
static _Thread_local volatile char thread_data[1 << 20];

// The linker sends the library's calls through here.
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

// Scenarios

static void starts_each_thread_once(void) {
    size_t before = process_figure("Threads:");
    CHECK(whole_job(64, 100) == 1 && process_figure("Threads:") == before);
    CHECK(whole_job(64, 1200000) == 64 && threads_started == 63);
    CHECK(whole_job(64, 70000) > 1 && whole_job(3, 70000) == 3);
    CHECK(!meet(64)->hears_interrupts[63]);
    CHECK(threads_started == 63 && process_figure("Threads:") == before + 63);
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

static rlink_status fill_stack(void *user, rlink_block *part) {
    volatile char frame[512 << 10];
    for (size_t i = sizeof frame; i > 0; i -= 1024)
        frame[i - 1] = thread_data[i];
    return attend(user, part);
}

static void has_room_on_every_stack(void) {
    static meeting all = {.expected = 8};
    rlink_context *context = context_with(all.expected);
    CHECK(rlink_parallel_blocks(context, all.expected, 1, fill_stack, &all) == RLINK_OK);
    CHECK(sort_keys(8) == 8 && whole_job(8, 70000) > 1);
    rlink_context_free(context);
}

static void has_room_on_lean_stacks(void) {
    rlim_t bytes = (rlim_t)200 << 20;
    CHECK(ADDRESSES_ARE_CHECKED || setrlimit(RLIMIT_AS, &(struct rlimit){bytes, bytes}) == 0);
    has_room_on_every_stack();
}

static void leaves_room_in_a_limited_address_space(void) {
    if (ADDRESSES_ARE_CHECKED)
        return;
    rlim_t bytes = (rlim_t)4000000 << 10;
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
    CHECK(threads_started > 50 && threads_started <= 100 + 2);
}

static void keeps_the_usual_stacks_where_they_fit(void) {
    if (ADDRESSES_ARE_CHECKED)
        return;
    rlim_t bytes = (rlim_t)16 << 30;
    CHECK(setrlimit(RLIMIT_AS, &(struct rlimit){bytes, bytes}) == 0);
    CHECK(meet(4)->stack_bytes[1] > 3 << 20);
}

static void idle_threads_sleep(void) {
    meet(2);
    meet(9);
    usleep(20000);
    clock_t before = clock();
    usleep(100000);
    CHECK(clock() - before < CLOCKS_PER_SEC / 100);
}

static void starts_again_after_fork(void) {
    rlink_context *inherited = context_with(3);
    meet_on(inherited, 3);
    pid_t child = fork();
    if (child == 0) {
        alarm(SECONDS_BEFORE_A_HANG);
        meet_on(inherited, 3);
        CHECK(sort_keys(3) == 3 && process_figure("Threads:") == 3);
        exit(0); // The library must wait only for the child's own threads as it is unloaded.
    }
    CHECK(succeeds(child));
    meet_on(inherited, 3);
    rlink_context_free(inherited);
}

static void keeps_to_the_variables(void) {
    CHECK(default_executor() == RLINK_EXECUTOR_POOL);
    CHECK(sort_keys(0) == 3 && sort_keys(2) == 2 && sort_keys(64) == 5);
}

static void follows_the_callers_mask(void) {
    cpu_set_t all = meet(3)->cpus[0], one;
    CPU_ZERO(&one);
    CPU_SET((size_t)sched_getcpu(), &one);
    CHECK(sched_setaffinity(0, sizeof one, &one) == 0 && CPU_EQUAL(&meet(3)->cpus[2], &one));
    CHECK(sched_setaffinity(0, sizeof all, &all) == 0 && CPU_EQUAL(&meet(3)->cpus[2], &all));
    // A context that is in use notices within a tick of the clock.
    rlink_context *context = context_with(3);
    meet_on(context, 3);
    CHECK(sched_setaffinity(0, sizeof one, &one) == 0 && usleep(25000) == 0);
    CHECK(CPU_EQUAL(&meet_on(context, 3)->cpus[2], &one));
    rlink_context_free(context);
}

static void takes_the_stack_size(void) { CHECK(meet(2)->stack_bytes[1] >> 20 == 21 + 1); }

static rlink_status call_from_body(void *user, rlink_block *part) {
    (void)user;
    return whole_job(part->index % 2 ? 0 : 4, 70000) == 1 ? RLINK_OK : RLINK_INVALID_INPUT;
}

static void a_call_from_a_body_runs_alone(void) {
    rlink_context *context = context_with(2);
    CHECK(rlink_parallel_blocks(context, 2, 1, call_from_body, NULL) == RLINK_OK);
    rlink_context_free(context);
}

// Anyone may lock a few pages, and a whole job would take a privilege.
static void reserves_nothing_when_memory_is_locked(void) {
    if (ADDRESSES_ARE_CHECKED)
        return;
    rlink_context *context = context_with(1);
    if (mlockall(MCL_FUTURE) != 0)
        skip("the system refuses to lock memory");
    size_t before = process_figure("VmLck:");
    void *memory;
    CHECK(rlink_take_scratch(context, 128 << 10, 1, &memory) == RLINK_OK);
    CHECK(process_figure("VmLck:") - before < 1024);
    rlink_context_free(context);
}

static const scenario scenarios[] = {
    {"steady", starts_each_thread_once, NULL, NULL},
    {"fork", starts_again_after_fork, NULL, NULL},
    {"variables", keeps_to_the_variables, "OMP_NUM_THREADS=3,2 OMP_THREAD_LIMIT=5", NULL},
    {"tiny-stack", has_room_on_every_stack, "OMP_STACKSIZE=16k", NULL},
    {"lean-stack", has_room_on_lean_stacks, "MALLOC_ARENA_MAX=1", NULL},
    {"no-threads", runs_on_the_threads_that_start, NULL, NULL},
    {"address-space", leaves_room_in_a_limited_address_space, NULL, NULL},
    {"shared-space", pools_share_the_room_for_stacks, "MALLOC_ARENA_MAX=1", NULL},
    {"wide-space", keeps_the_usual_stacks_where_they_fit, NULL, NULL},
    {"idle", idle_threads_sleep, "OMP_WAIT_POLICY", NULL},
    {"mask", follows_the_callers_mask, NULL, NULL},
    {"stack", takes_the_stack_size, "OMP_STACKSIZE=21M", NULL},
    {"nested", a_call_from_a_body_runs_alone, NULL, NULL},
    {"locked", reserves_nothing_when_memory_is_locked, NULL, NULL},
};

int main(int argc, char **argv) {
    return run_scenarios(scenarios, sizeof scenarios / sizeof *scenarios, argc, argv);
}
