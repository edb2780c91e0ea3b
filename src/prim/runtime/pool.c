// The library's own threads. A call takes an idle pool, whose threads start on first need and last
// until the library is unloaded.
//
// The caller announces a loop, and works on it. A helper that sees the announcement steps inside
// and helps. When no block is left, the caller withdraws the announcement, and waits only for those
// inside. So a helper that is asleep, or has lost its core, holds up no one.
#include "prim/runtime/clock.h"
#include "prim/runtime/team.h"

#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

enum {
    // Each worker wakes this many more, so that waking all takes logarithmic time.
    FAN_OUT = 4,
    // Long enough to span the gap between two loops of a job.
    BRIEF_WAIT_NANOSECONDS = 300000,
    AWAKE_WAIT_NANOSECONDS = 200000000,
    POLLS_BETWEEN_YIELDS = 64,
    // The library's own loops need far less.
    LEAN_STACK_BYTES = 1 << 20,
};

typedef struct sleeper {
    atomic_bool is_asleep;
    sem_t alarm;
} sleeper;

typedef struct helper {
    alignas(CACHE_LINE) sleeper bed;
    pool *crew;
    unsigned worker;
    pthread_t thread;
} helper;

// An announcement is the number of the loop, above its workers. No workers means no loop.
enum { WORKER_BITS = 16, WORKER_MASK = (1 << WORKER_BITS) - 1 };
#define DISBANDED UINT64_MAX

struct pool {
    alignas(CACHE_LINE) _Atomic uint64_t announcement;
    _Atomic uint64_t patience; // The nanoseconds that a thread waits before it sleeps.
    team_task *task;
    void *env;

    alignas(CACHE_LINE) atomic_uint inside;
    sleeper caller;

    alignas(CACHE_LINE) pool *next_idle;
    bool is_first;
    wait_policy policy;
    placement where;
    unsigned threads;      // The most that this call may ask for.
    unsigned workers;      // The caller, and the helpers that have started.
    unsigned most_workers; // Lowered for the rest of the call if a thread cannot start.
    helper *helpers[RLINK_MAX_THREADS];
};

// Threads and fork() belong to the process, so this state is no context's.
static pthread_mutex_t pools_lock = PTHREAD_MUTEX_INITIALIZER;
static pool *idle_pools;
static unsigned pools_made;
static atomic_uint helpers_started;
static atomic_bool was_forked;

unsigned threads_in_pools(void) { return helpers_started; }

bool has_lost_threads(void) { return atomic_load_explicit(&was_forked, memory_order_relaxed); }

// Waiting

static void wake(sleeper *bed) {
    if (bed->is_asleep && atomic_exchange(&bed->is_asleep, false))
        sem_post(&bed->alarm);
}

typedef bool condition(const pool *crew, const void *env);

static void rest_core(void) {
#if defined(__x86_64__)
    __builtin_ia32_pause();
#elif defined(__aarch64__)
    __asm__ volatile("yield");
#endif
}

static bool poll_for(const pool *crew, condition *is_met, const void *env, bool gives_way) {
    uint64_t patience = atomic_load_explicit(&crew->patience, memory_order_relaxed);
    for (uint64_t start = nanoseconds_now();;) {
        for (int i = 0; i < POLLS_BETWEEN_YIELDS; i++, rest_core())
            if (is_met(crew, env))
                return true;
        if (nanoseconds_now() - start >= patience)
            return false;
        if (gives_way)
            sched_yield();
    }
}

// Whoever meets the condition then calls wake(), and one of the two sees what the other wrote.
static void sleep_unless(const pool *crew, condition *is_met, const void *env, sleeper *bed) {
    bed->is_asleep = true;
    if (is_met(crew, env) && atomic_exchange(&bed->is_asleep, false))
        return;
    while (sem_wait(&bed->alarm) != 0) {
    }
}

// A loop

static void wake_followers(pool *crew, unsigned worker, unsigned workers) {
    for (unsigned i = FAN_OUT * worker + 1; i <= FAN_OUT * (worker + 1) && i < workers; i++)
        wake(&crew->helpers[i]->bed);
}

typedef struct summons {
    unsigned worker;
    uint64_t answered;
} summons;

static bool calls_for(uint64_t announcement, const summons *own) {
    return announcement != own->answered && own->worker < (announcement & WORKER_MASK);
}

static bool is_summoned(const pool *crew, const void *own) {
    return calls_for(crew->announcement, own);
}

static void step_inside(pool *crew, unsigned worker, uint64_t announcement) {
    atomic_fetch_add(&crew->inside, 1);
    if (crew->announcement == announcement) {
        wake_followers(crew, worker, announcement & WORKER_MASK);
        crew->task(crew->env, worker);
    }
    if (atomic_fetch_sub(&crew->inside, 1) == 1)
        wake(&crew->caller);
}

static void *serve(void *env) {
    helper *self = env;
    pool *crew = self->crew;
    for (summons own = {self->worker, 0};;) {
        if (!poll_for(crew, is_summoned, &own, true))
            sleep_unless(crew, is_summoned, &own, &self->bed);
        uint64_t announcement = crew->announcement;
        if (announcement == DISBANDED)
            return NULL;
        if (calls_for(announcement, &own))
            step_inside(crew, own.worker, own.answered = announcement);
    }
}

static bool is_empty(const pool *crew, const void *unused) {
    (void)unused;
    return crew->inside == 0;
}

// Starting threads

size_t usual_stack_bytes(void) {
    size_t bytes = chosen_stack_bytes();
    pthread_attr_t attributes;
    if (bytes == 0 && pthread_attr_init(&attributes) == 0) {
        pthread_attr_getstacksize(&attributes, &bytes);
        pthread_attr_destroy(&attributes);
    }
    return bytes > 0 ? bytes : LEAN_STACK_BYTES;
}

static size_t room_for_stacks(void) { return address_space_limit() / 4; }

unsigned affordable_threads(unsigned threads, size_t stack_bytes) {
    size_t stacks = room_for_stacks() / stack_bytes;
    return stacks < threads ? (unsigned)stacks + 1 : threads;
}

static void bind_helper(const pool *crew, const helper *member) {
    // A second pool would crowd onto the same places as the first, so it may use them all.
    cpu_set_t cpus =
        crew->is_first ? cpus_of_worker(&crew->where, member->worker) : crew->where.cpus;
    if (CPU_COUNT(&cpus) > 0)
        pthread_setaffinity_np(member->thread, sizeof cpus, &cpus);
}

// The system may queue a new thread behind its busy creator, and take milliseconds to move it.
static void move_off_this_cpu(const pool *crew, const helper *member) {
    cpu_set_t others = crew->where.cpus;
    int own = sched_getcpu();
    if (own < 0 || CPU_COUNT(&others) < 2)
        return;
    CPU_CLR((size_t)own, &others);
    pthread_setaffinity_np(member->thread, sizeof others, &others);
}

static bool start_helper(pool *crew, const pthread_attr_t *attributes) {
    helper *member = aligned_alloc(CACHE_LINE, sizeof *member);
    if (!member)
        return false;
    *member = (helper){.crew = crew, .worker = crew->workers};
    sem_init(&member->bed.alarm, 0, 0);
    if (pthread_create(&member->thread, attributes, serve, member) != 0) {
        free(member);
        return false;
    }
    if (crew->where.place_count == 0)
        move_off_this_cpu(crew, member);
    bind_helper(crew, member);
    crew->helpers[crew->workers++] = member;
    helpers_started++;
    return true;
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

// The stacks of all pools count together.
static bool start_helper_within(pool *crew, const pthread_attr_t *attributes, size_t stack_bytes,
                                size_t room) {
    static _Atomic size_t taken;
    if (atomic_fetch_add(&taken, stack_bytes) + stack_bytes <= room &&
        start_helper(crew, attributes))
        return true;
    atomic_fetch_sub(&taken, stack_bytes);
    return false;
}

static void grow(pool *crew, unsigned workers) {
    size_t stack_bytes = usual_stack_bytes(), room = room_for_stacks();
    bool is_tight = new_pages_are_locked() || crew->threads - 1 > room / stack_bytes;
    if (is_tight && !chosen_stack_bytes())
        stack_bytes = LEAN_STACK_BYTES;
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) == 0) {
        pthread_attr_setstacksize(&attributes, stack_bytes);
        sigset_t before;
        block_host_signals(&before);
        while (crew->workers < workers &&
               start_helper_within(crew, &attributes, stack_bytes, room)) {
        }
        pthread_sigmask(SIG_SETMASK, &before, NULL);
        pthread_attr_destroy(&attributes);
    }
    if (crew->workers < workers)
        crew->most_workers = crew->workers;
}

unsigned run_in_pool(pool *crew, unsigned workers, team_task *task, void *env) {
    if (workers > crew->workers && crew->workers < crew->most_workers)
        grow(crew, workers);
    workers = workers < crew->workers ? workers : crew->workers;
    crew->task = task;
    crew->env = env;
    uint64_t loop = crew->announcement + (1 << WORKER_BITS);
    crew->announcement = loop | workers;
    wake_followers(crew, 0, workers);
    task(env, 0);
    crew->announcement = loop;
    while (!is_empty(crew, NULL) && !poll_for(crew, is_empty, NULL, false))
        sleep_unless(crew, is_empty, NULL, &crew->caller);
    return workers;
}

// Pools

// Called under the lock.
static pool *new_pool(void) {
    pool *crew = aligned_alloc(CACHE_LINE, sizeof *crew);
    if (!crew)
        return NULL;
    memset(crew, 0, offsetof(pool, helpers));
    sem_init(&crew->caller.alarm, 0, 0);
    crew->is_first = pools_made++ == 0;
    crew->policy = chosen_wait_policy();
    crew->workers = 1;
    return crew;
}

static uint64_t patience_of(const pool *crew, unsigned threads) {
    int cpus = CPU_COUNT(&crew->where.cpus);
    if (crew->policy == WAITS_ASLEEP || (cpus > 0 && threads > (unsigned)cpus))
        return 0;
    return crew->policy == WAITS_AWAKE ? AWAKE_WAIT_NANOSECONDS : BRIEF_WAIT_NANOSECONDS;
}

static bool is_same_placement(const placement *a, const placement *b) {
    return CPU_EQUAL(&a->cpus, &b->cpus) && a->binding == b->binding && a->home == b->home &&
           a->first_place == b->first_place && a->threads == b->threads;
}

pool *take_pool(unsigned threads) {
    pthread_mutex_lock(&pools_lock);
    pool *crew = idle_pools ? idle_pools : new_pool();
    idle_pools = crew ? crew->next_idle : NULL;
    pthread_mutex_unlock(&pools_lock);
    if (!crew)
        return NULL;
    // The last caller may have had other CPUs.
    placement where = find_placement(threads);
    if (!is_same_placement(&where, &crew->where)) {
        crew->where = where;
        for (unsigned i = 1; i < crew->workers; i++)
            bind_helper(crew, crew->helpers[i]);
    }
    crew->threads = threads;
    crew->most_workers = RLINK_MAX_THREADS;
    atomic_store_explicit(&crew->patience, patience_of(crew, threads), memory_order_relaxed);
    return crew;
}

// The first pool stays at the front, for a call that is alone.
void return_pool(pool *idle) {
    pthread_mutex_lock(&pools_lock);
    pool **link = idle_pools && idle_pools->is_first ? &idle_pools->next_idle : &idle_pools;
    idle->next_idle = *link;
    *link = idle;
    pthread_mutex_unlock(&pools_lock);
}

static void disband(pool *crew) {
    crew->announcement = DISBANDED;
    for (unsigned i = 1; i < crew->workers; i++)
        wake(&crew->helpers[i]->bed);
    for (unsigned i = 1; i < crew->workers; i++) {
        pthread_join(crew->helpers[i]->thread, NULL);
        free(crew->helpers[i]);
    }
    helpers_started -= crew->workers - 1;
    free(crew);
}

static void note_fork(void) { was_forked = true; }

__attribute__((constructor)) static void watch_for_forks(void) {
    pthread_atfork(NULL, NULL, note_fork);
}

// No thread may outlive the code that it runs.
__attribute__((destructor)) static void disband_idle_pools(void) {
    if (was_forked || pthread_mutex_trylock(&pools_lock) != 0)
        return;
    while (idle_pools) {
        pool *crew = idle_pools;
        idle_pools = crew->next_idle;
        disband(crew);
    }
    pthread_mutex_unlock(&pools_lock);
}
