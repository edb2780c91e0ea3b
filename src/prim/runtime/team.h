// The threads that run a loop. They come from one of two places, and team.c chooses:
//
// - A host that has an OpenMP team running lends it (host_team.c). Its threads spin for a while
//   after each of its regions, and would take the cores from any others.
// - Any other host gets a pool of the library's own (pool.c), sized and bound by OpenMP's settings.
//   An OpenMP runtime exits if it cannot start a thread, ends threads when a team shrinks, hangs
//   after a fork, and holds up each loop for a thread that has lost its core. The pool does not.
#ifndef RLINK_PRIM_RUNTIME_TEAM_H
#define RLINK_PRIM_RUNTIME_TEAM_H

#include "prim/runtime/context.h"

#include <sched.h>

// Takes blocks until none is left. Worker 0 always runs, and any other may come late or never.
typedef void team_task(void *env, unsigned worker);

// team.c

// Runs `task` on up to `workers` threads. If it `may_ask_openmp`, and the host uses OpenMP at all,
// they are an OpenMP team.
void run_on_team(rlink_context *context, unsigned workers, team_task *task, void *env,
                 bool may_ask_openmp);

// openmp.c

// Where the threads of a pool may run.
typedef struct placement {
    cpu_set_t cpus;               // Empty if unknown.
    int binding;                  // An omp_proc_bind_t.
    int first_place, place_count; // The places that the caller may use.
    int home;                     // Its own, counted from the first.
    unsigned threads;
} placement;

typedef enum wait_policy { WAITS_BRIEFLY, WAITS_ASLEEP, WAITS_AWAKE } wait_policy;

// The threads that OpenMP's settings allow a call from here, whatever the context asks for.
unsigned allowed_threads(bool is_by_default);
// The count that the host chose with OMP_NUM_THREADS or omp_set_num_threads(), or 0.
unsigned chosen_threads(void);
unsigned offered_threads(void);
placement find_placement(unsigned threads);
cpu_set_t cpus_of_worker(const placement *where, unsigned worker);
wait_policy chosen_wait_policy(void);
// From OMP_STACKSIZE, or 0.
size_t chosen_stack_bytes(void);

// host_team.c

// Whether any code in the process but the library's own does.
bool host_uses_openmp(void);
// A size of team that ends none of the host's threads, or 0 if this thread seems to have no team.
// It takes more trouble to find out if a team `is_required` anyway.
unsigned host_team_size(bool is_required);
// Whether the process has forked since its last exec, which an OpenMP team may not have survived.
bool is_forked_child(void);
void run_in_openmp_team(unsigned threads, unsigned workers, team_task *task, void *env);

// pool.c

typedef struct pool pool;

// An idle pool for one call on `threads`, or NULL if there is no memory.
pool *take_pool(unsigned threads);
void return_pool(pool *idle);
// Starts threads as needed. Returns the workers that it had: fewer if some could not start.
unsigned run_in_pool(pool *crew, unsigned workers, team_task *task, void *env);
unsigned threads_in_pools(void);
// As many of `threads` as leave most of a limited address space for the job.
unsigned affordable_threads(unsigned threads, size_t stack_bytes);
size_t usual_stack_bytes(void);
// Whether fork() has left the process without its threads since the library was loaded.
bool has_lost_threads(void);

#endif
