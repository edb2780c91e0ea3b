// Jobs that show which threads a host's calls get. Being compiled with the host, they have its
// default executor.
#ifndef RLINK_TESTS_HOST_JOBS_H
#define RLINK_TESTS_HOST_JOBS_H

#include "host/scenario.h"
#include "prim/runtime/context.h"

#include <rlink/prim.h>
#include <rlink/rlink.h>

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

static inline rlink_context *context_with(unsigned threads) {
    rlink_context *context;
    CHECK(rlink_context_create(&context) == RLINK_OK);
    CHECK(rlink_set_threads(context, threads) == RLINK_OK);
    return context;
}

static inline rlink_executor default_executor(void) {
    rlink_context *context = context_with(0);
    rlink_executor executor;
    CHECK(rlink_get_executor(context, &executor) == RLINK_OK);
    rlink_context_free(context);
    return executor;
}

// Returns the most threads that one of its loops had.
static inline unsigned sort_keys(unsigned threads) {
    enum { KEYS = 1 << 20 };
    uint64_t *keys = malloc(KEYS * sizeof *keys);
    for (size_t i = 0; i < KEYS; i++)
        keys[i] = i * 0x9e3779b97f4a7c15;
    rlink_context *context = context_with(threads);
    CHECK(rlink_sort(context, RLINK_UINT64, keys, RLINK_UINT32, NULL, KEYS) == RLINK_OK);
    for (size_t i = 1; i < KEYS; i++)
        CHECK(keys[i - 1] < keys[i]);
    unsigned team = take_team_peak(context);
    rlink_context_free(context);
    free(keys);
    return team;
}

// A loop in which each block waits for all the others, so that every worker has to come.

enum { MOST_MET = 64 };

typedef struct meeting {
    unsigned expected;
    atomic_uint arrived;
    cpu_set_t cpus[MOST_MET];
    bool hears_interrupts[MOST_MET];
    size_t stack_bytes[MOST_MET];
} meeting;

static inline rlink_status attend(void *user, rlink_block *part) {
    meeting *all = user;
    sigset_t blocked;
    pthread_attr_t attributes;
    all->cpus[part->worker] = own_cpus();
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

static inline const meeting *meet_on(rlink_context *context, unsigned threads) {
    static meeting all;
    all.expected = threads;
    all.arrived = 0;
    CHECK(rlink_parallel_blocks(context, threads, 1, attend, &all) == RLINK_OK);
    return &all;
}

static inline const meeting *meet(unsigned threads) {
    rlink_context *context = context_with(threads);
    const meeting *all = meet_on(context, threads);
    rlink_context_free(context);
    return all;
}

#endif
