// The life of a pool's threads. A call takes an idle pool, whose threads start on first need and
// last until the library is unloaded.
#include "prim/runtime/pool.h"

#include <dlfcn.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

// The library's own loops need far less.
enum { LEAN_STACK_BYTES = 1 << 20 };

// Threads and fork() belong to the process, so this state is no context's.
static pthread_mutex_t pools_lock = PTHREAD_MUTEX_INITIALIZER;
static pool *idle_pools;
static _Atomic size_t bytes_in_stacks;
static unsigned generation; // It grows in each forked child.

// Pools

static void lock_pools(void) { pthread_mutex_lock(&pools_lock); }
static void unlock_pools(void) { pthread_mutex_unlock(&pools_lock); }

static void free_pool(pool *crew) {
    for (unsigned i = 1; i < crew->size; i++)
        free(crew->members[i]);
    free(crew);
}

// No helper has survived, so the child's first large loop starts a new pool.
static void forget_pools_in_child(void) {
    for (pool *crew; (crew = idle_pools); free_pool(crew))
        idle_pools = crew->next_idle;
    bytes_in_stacks = 0;
    generation++;
    unlock_pools();
}

static void watch_for_forks(void) {
    pthread_atfork(lock_pools, unlock_pools, forget_pools_in_child);
}

static void enrol(pool *crew, member *recruit) {
    *recruit = (member){.crew = crew, .number = crew->size};
    sem_init(&recruit->alarm, 0, 0);
    pthread_mutex_init(&recruit->offers_lock, NULL);
    crew->members[crew->size] = recruit;
}

static pool *new_pool(void) {
    pool *crew = aligned_alloc(CACHE_LINE, sizeof *crew);
    if (!crew)
        return NULL;
    memset(crew, 0, offsetof(pool, members));
    pthread_mutex_init(&crew->growth_lock, NULL);
    crew->generation = generation;
    crew->policy = chosen_wait_policy();
    enrol(crew, &crew->caller);
    crew->size = 1;
    return crew;
}

pool *take_pool(rlink_context *context) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, watch_for_forks);
    lock_pools();
    pool *crew = idle_pools;
    idle_pools = crew ? crew->next_idle : NULL;
    unlock_pools();
    if (!crew && !(crew = new_pool()))
        return NULL;
    if (crew != context->last_pool || context != crew->last_user)
        crew->cpus_read_at = 0;
    context->last_pool = crew;
    crew->last_user = context;
    crew->is_full = false;
    return crew;
}

void return_pool(pool *idle) {
    // The process forked during the call.
    if (idle->generation != generation) {
        free_pool(idle);
        return;
    }
    lock_pools();
    idle->next_idle = idle_pools;
    idle_pools = idle;
    unlock_pools();
}

// No thread may outlive the code that it runs.
__attribute__((destructor)) static void disband_idle_pools(void) {
    if (pthread_mutex_trylock(&pools_lock) != 0)
        return;
    for (pool *crew; (crew = idle_pools); free_pool(crew)) {
        idle_pools = crew->next_idle;
        crew->announcement = DISBANDED;
        for (unsigned i = 1; i < crew->size; i++)
            wake(crew->members[i]);
        for (unsigned i = 1; i < crew->size; i++)
            pthread_join(crew->members[i]->thread, NULL);
    }
    unlock_pools();
}

// CPUs

static void bind_helper(const member *helper, const cpu_set_t *cpus) {
    if (CPU_COUNT(cpus) > 0)
        pthread_setaffinity_np(helper->thread, sizeof *cpus, cpus);
}

// Reading the mask takes as long as a whole short loop, so one context reads it once in each tick
// of the system's coarse clock, which is a few milliseconds.
unsigned follow_caller(pool *crew) {
    struct timespec tick;
    clock_gettime(CLOCK_MONOTONIC_COARSE, &tick);
    uint64_t now = (uint64_t)tick.tv_sec << 32 | (uint64_t)tick.tv_nsec;
    if (now == crew->cpus_read_at)
        return crew->cpu_count;
    crew->cpus_read_at = now;
    cpu_set_t cpus = own_cpus();
    if (!CPU_EQUAL(&cpus, &crew->cpus)) {
        crew->cpus = cpus;
        for (unsigned i = 1; i < crew->size; i++)
            bind_helper(crew->members[i], &cpus);
    }
    return crew->cpu_count = (unsigned)CPU_COUNT(&cpus);
}

// The system may queue a new thread behind its busy creator, and take milliseconds to move it.
static void move_off_this_cpu(const pool *crew, const member *helper) {
    cpu_set_t others = crew->cpus;
    int own = sched_getcpu();
    if (own >= 0)
        CPU_CLR((size_t)own, &others);
    bind_helper(helper, &others);
    bind_helper(helper, &crew->cpus);
}

// Starting threads

static bool start_helper(pool *crew, const pthread_attr_t *attributes) {
    member *helper = aligned_alloc(CACHE_LINE, sizeof *helper);
    if (!helper)
        return false;
    enrol(crew, helper);
    if (pthread_create(&helper->thread, attributes, serve, helper) != 0) {
        free(helper);
        return false;
    }
    move_off_this_cpu(crew, helper);
    crew->size++;
    return true;
}

// The stacks of all pools count together.
static bool start_helper_within(pool *crew, const pthread_attr_t *attributes, size_t stack_bytes,
                                size_t room) {
    if (atomic_fetch_add(&bytes_in_stacks, stack_bytes) + stack_bytes <= room &&
        start_helper(crew, attributes))
        return true;
    atomic_fetch_sub(&bytes_in_stacks, stack_bytes);
    return false;
}

// The host's signals are for its own threads, but for faults and a profiler's.
static void block_host_signals(sigset_t *before) {
    static const int kept[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS, SIGPROF};
    sigset_t blocked;
    sigfillset(&blocked);
    for (size_t i = 0; i < sizeof kept / sizeof *kept; i++)
        sigdelset(&blocked, kept[i]);
    pthread_sigmask(SIG_BLOCK, &blocked, before);
}

// glibc takes the host's thread-local data out of each stack, and only this function of its own
// tells how much that is.
static size_t stack_overhead(const pthread_attr_t *attributes) {
    typedef size_t least_stack_fn(const pthread_attr_t *attributes);
    least_stack_fn *least = (least_stack_fn *)dlsym(RTLD_DEFAULT, "__pthread_get_minstack");
    return least ? least(attributes) : 0;
}

static size_t stack_bytes_for(const pool *crew, const pthread_attr_t *attributes, size_t room) {
    size_t bytes = chosen_stack_bytes();
    if (bytes == 0 && pthread_attr_getstacksize(attributes, &bytes) == 0 && bytes > 0 &&
        (new_pages_are_locked() || crew->threads - 1 > room / bytes))
        bytes = LEAN_STACK_BYTES;
    return (bytes > LEAN_STACK_BYTES ? bytes : LEAN_STACK_BYTES) + stack_overhead(attributes);
}

// Stacks leave most of a limited address space for the job.
static void start_helpers(pool *crew, unsigned size) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return;
    size_t room = address_space_limit() / 4, stack_bytes = stack_bytes_for(crew, &attributes, room);
    pthread_attr_setstacksize(&attributes, stack_bytes);
    sigset_t before;
    block_host_signals(&before);
    while (crew->size < size && start_helper_within(crew, &attributes, stack_bytes, room)) {
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
}

unsigned grow_pool(pool *crew, unsigned size) {
    if (size > crew->size && !crew->is_full) {
        start_helpers(crew, size);
        crew->is_full = crew->size < size;
    }
    return size < crew->size ? size : crew->size;
}
