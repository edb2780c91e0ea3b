// The inside of a pool. pool.c runs loops on it, and pool_threads.c starts and ends its threads.
#ifndef RLINK_PRIM_RUNTIME_POOL_H
#define RLINK_PRIM_RUNTIME_POOL_H

#include "prim/runtime/team.h"

#include <semaphore.h>
#include <stdalign.h>

// One thread of a pool. The first is whichever thread has taken the pool, and the rest are helpers.
// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): what is written has its own lines.
typedef struct member {
    alignas(CACHE_LINE) atomic_bool is_asleep;
    sem_t alarm;
    pool *crew;
    unsigned number;
    pthread_t thread;

    alignas(CACHE_LINE) pthread_mutex_t offers_lock;
    struct offer *newest_offer;
    atomic_uint deepest_offer; // The depth of the newest that still wants workers, or 0.
    unsigned depth;            // Of the nested loop in which it works, or 0.
} member;

// An announcement is the number of the loop, above its workers. No workers means no loop.
enum { WORKER_BITS = 16, WORKER_MASK = (1 << WORKER_BITS) - 1 };
#define DISBANDED UINT64_MAX

// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): what is written has its own lines.
struct pool {
    alignas(CACHE_LINE) _Atomic uint64_t announcement;
    _Atomic uint64_t spin_nanoseconds; // How long an idle thread waits before it sleeps.
    atomic_uint thieves;               // The members that may steal. 0 until a loop nests.
    rlink_worker_fn *work;
    void *job;

    alignas(CACHE_LINE) atomic_uint inside;
    alignas(CACHE_LINE) atomic_uint sleepers;

    alignas(CACHE_LINE) pool *next_idle;
    const rlink_context *last_user;
    uint64_t cpus_read_at;
    cpu_set_t cpus; // Empty if unknown.
    unsigned cpu_count, generation;
    wait_policy policy;
    pthread_mutex_t growth_lock;
    unsigned threads; // The most that this loop and its inner loops may have.
    unsigned size;    // The members that are running.
    bool is_full;     // A thread could not start, so this call tries no more.
    member caller;
    member *members[RLINK_MAX_THREADS];
};

// pool.c
void *serve(void *helper);
void wake(member *sleeper);

// pool_threads.c

// Starts helpers until the pool has `size` members, and returns as many of those as it has.
unsigned grow_pool(pool *crew, unsigned size);

// Keeps the helpers to the CPUs of the calling thread, and returns how many those are, or 0.
unsigned follow_caller(pool *crew);

#endif
