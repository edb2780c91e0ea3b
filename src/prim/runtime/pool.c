// Loops on the library's own threads.
//
// The caller announces an outermost loop, and works on it. A helper that sees the announcement
// steps inside and helps. When no block is left, the caller withdraws the announcement, and waits
// only for those inside. So a helper that is asleep, or has lost its core, holds up no one.
//
// Nested loops are balanced by work stealing. A member puts its loop on its own stack of offers,
// and members that are idle, or waiting for a loop to end, steal a worker's part of the oldest.
#include "prim/runtime/pool.h"
#include "prim/runtime/clock.h"

enum {
    // Each worker wakes this many more, so that waking all takes logarithmic time.
    FAN_OUT = 4,
    // Long enough to span the gap between two loops of a job.
    BRIEF_WAIT_NANOSECONDS = 300000,
    AWAKE_WAIT_NANOSECONDS = 200000000,
    POLLS_BETWEEN_YIELDS = 64,
};

typedef struct offer {
    rlink_worker_fn *work;
    void *job;
    unsigned workers, taken, depth;
    atomic_uint thieves_inside;
    struct offer *older;
} offer;

// Something to wait for.
typedef bool condition(const pool *crew, const void *env);

static _Thread_local member *this_member;

static void wait_until(member *self, condition *is_met, const void *env);

// An outermost loop

static void wake_followers(pool *crew, unsigned worker, unsigned workers) {
    for (unsigned i = FAN_OUT * worker + 1; i <= FAN_OUT * (worker + 1) && i < workers; i++)
        wake(crew->members[i]);
}

static bool is_empty(const pool *crew, const void *unused) {
    (void)unused;
    return crew->inside == 0;
}

static uint64_t time_to_spin(const pool *crew, unsigned cpus) {
    if (crew->policy == WAITS_ASLEEP || (cpus > 0 && crew->threads > cpus))
        return 0;
    return crew->policy == WAITS_AWAKE ? AWAKE_WAIT_NANOSECONDS : BRIEF_WAIT_NANOSECONDS;
}

unsigned run_in_pool(pool *crew, unsigned threads, unsigned workers, rlink_worker_fn *work,
                     void *job) {
    crew->threads = threads;
    uint64_t spin = time_to_spin(crew, follow_caller(crew));
    workers = grow_pool(crew, workers);
    member *outer = this_member;
    this_member = &crew->caller;

    atomic_store_explicit(&crew->spin_nanoseconds, spin, memory_order_relaxed);
    crew->work = work;
    crew->job = job;
    uint64_t loop = crew->announcement + (1 << WORKER_BITS);
    crew->announcement = loop | workers;
    wake_followers(crew, 0, workers);
    work(job, 0);
    crew->announcement = loop;
    wait_until(&crew->caller, is_empty, NULL);

    if (crew->thieves > 0)
        crew->thieves = 0;
    this_member = outer;
    return workers;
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
        crew->work(crew->job, worker);
    }
    if (atomic_fetch_sub(&crew->inside, 1) == 1)
        wake(&crew->caller);
}

void *serve(void *helper) {
    member *self = this_member = helper;
    pool *crew = self->crew;
    for (summons own = {self->number, 0};;) {
        wait_until(self, is_summoned, &own);
        uint64_t announcement = crew->announcement;
        if (announcement == DISBANDED)
            return NULL;
        if (calls_for(announcement, &own))
            step_inside(crew, own.worker, own.answered = announcement);
    }
}

// A nested loop

// Called under the member's lock.
static void publish_offers(member *owner) {
    const offer *open = owner->newest_offer;
    while (open && open->taken == open->workers)
        open = open->older;
    owner->deepest_offer = open ? open->depth : 0;
}

static void set_newest_offer(member *self, offer *newest) {
    pthread_mutex_lock(&self->offers_lock);
    self->newest_offer = newest;
    publish_offers(self);
    pthread_mutex_unlock(&self->offers_lock);
}

// The outermost loop may have needed fewer threads than its inner loops can use.
static unsigned admit_thieves(pool *crew) {
    if (crew->thieves == 0) {
        pthread_mutex_lock(&crew->growth_lock);
        crew->thieves = grow_pool(crew, crew->threads);
        pthread_mutex_unlock(&crew->growth_lock);
    }
    return crew->thieves;
}

static void wake_thieves(const member *self, unsigned thieves, unsigned wanted) {
    const pool *crew = self->crew;
    for (unsigned i = 1; i < thieves && wanted > 0 && crew->sleepers > 0; i++) {
        member *thief = crew->members[(self->number + i) % thieves];
        wanted -= thief->is_asleep;
        wake(thief);
    }
}

static bool is_left_by_thieves(const pool *crew, const void *own) {
    (void)crew;
    return ((const offer *)own)->thieves_inside == 0;
}

void run_nested_in_pool(pool *crew, unsigned workers, rlink_worker_fn *work, void *job) {
    member *self = this_member;
    // The body has handed its context to a thread of its own.
    if (!self || self->crew != crew) {
        work(job, 0);
        return;
    }
    unsigned thieves = admit_thieves(crew);
    offer own = {work, job, workers, 1, ++self->depth, 0, self->newest_offer};
    set_newest_offer(self, &own);
    wake_thieves(self, thieves, workers - 1);
    work(job, 0);
    set_newest_offer(self, own.older);
    wait_until(self, is_left_by_thieves, &own);
    self->depth--;
}

// A member steals only from loops that are deeper than its own, so that its stack stays as shallow
// as the recursion.
static member *find_victim(const member *self) {
    unsigned thieves = self->crew->thieves;
    for (unsigned i = 1; i < thieves && self->number < thieves; i++) {
        member *victim = self->crew->members[(self->number + i) % thieves];
        if (victim->deepest_offer > self->depth)
            return victim;
    }
    return NULL;
}

static void steal(member *self, member *victim) {
    offer *oldest = NULL;
    unsigned worker = 0, depth = self->depth;
    pthread_mutex_lock(&victim->offers_lock);
    for (offer *next = victim->newest_offer; next && next->depth > depth; next = next->older)
        oldest = next->taken < next->workers ? next : oldest;
    if (oldest) {
        worker = oldest->taken++;
        oldest->thieves_inside++;
        publish_offers(victim);
    }
    pthread_mutex_unlock(&victim->offers_lock);
    if (!oldest)
        return;
    self->depth = oldest->depth;
    oldest->work(oldest->job, worker);
    self->depth = depth;
    if (atomic_fetch_sub(&oldest->thieves_inside, 1) == 1)
        wake(victim);
}

// Waiting

void wake(member *sleeper) {
    if (sleeper->is_asleep && atomic_exchange(&sleeper->is_asleep, false))
        sem_post(&sleeper->alarm);
}

static void rest_core(void) {
#if defined(__x86_64__)
    __builtin_ia32_pause();
#elif defined(__aarch64__)
    __asm__ volatile("yield");
#endif
}

// Returns false if it is time to sleep. An idle helper lets other processes have its core.
static bool spin(const member *self, condition *is_met, const void *env) {
    const pool *crew = self->crew;
    for (uint64_t start = 0;;) {
        for (int i = 0; i < POLLS_BETWEEN_YIELDS; i++, rest_core())
            if (is_met(crew, env) || find_victim(self))
                return true;
        uint64_t now = nanoseconds_now();
        start = start > 0 ? start : now;
        if (now - start >= atomic_load_explicit(&crew->spin_nanoseconds, memory_order_relaxed))
            return false;
        if (is_met == is_summoned)
            sched_yield();
    }
}

// Whoever meets the condition, or makes an offer, then calls wake(), and one of the two sees what
// the other wrote.
static void sleep_unless(member *self, condition *is_met, const void *env) {
    self->is_asleep = true;
    self->crew->sleepers++;
    bool has_work = is_met(self->crew, env) || find_victim(self);
    if (!has_work || !atomic_exchange(&self->is_asleep, false))
        while (sem_wait(&self->alarm) != 0) {
        }
    self->crew->sleepers--;
}

static void wait_until(member *self, condition *is_met, const void *env) {
    while (!is_met(self->crew, env)) {
        member *victim = find_victim(self);
        if (victim)
            steal(self, victim);
        else if (!spin(self, is_met, env))
            sleep_unless(self, is_met, env);
    }
}
