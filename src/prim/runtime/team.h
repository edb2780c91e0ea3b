// The threads that run a loop. An executor supplies them, and the caller states which:
//
// - OpenMP, compiled into the caller by <rlink/executor_openmp.h>, or else found by openmp.c.
// - A pool of the library's own, in pool.c. An OpenMP runtime exits if it cannot start a thread,
//   hangs after fork(), and holds up each loop for a thread that has lost its core. The pool does
//   none of these.
// - The caller's own function.
#ifndef RLINK_PRIM_RUNTIME_TEAM_H
#define RLINK_PRIM_RUNTIME_TEAM_H

#include "prim/runtime/context.h"

// team.c

// Runs `work` for those below `workers` that come in time. A host's executor may run none.
void run_on_team(rlink_context *context, unsigned workers, rlink_worker_fn *work, void *job);

// Set while a thread takes blocks beside others. A call on an unrelated context then finds the
// cores taken, and runs alone.
extern _Thread_local bool is_in_team;

// openmp.c

// Returns false if the system has no OpenMP runtime.
bool load_openmp(host_executor *openmp);

// The calls of fork() between the start of the program and this process, or 1 for any number of
// them before this was first asked.
unsigned forks_so_far(void);

// environment.c. The pool honors those of OpenMP's variables that need no runtime to read them.

typedef enum wait_policy { WAITS_BRIEFLY, WAITS_ASLEEP, WAITS_AWAKE } wait_policy;

// The first number in the variable, up to RLINK_MAX_THREADS, or 0.
unsigned threads_in_variable(const char *name);
wait_policy chosen_wait_policy(void);
// From OMP_STACKSIZE, or 0.
size_t chosen_stack_bytes(void);

// pool.c and pool_threads.c

typedef struct pool pool;

// An idle pool for one call, or NULL if there is no memory.
pool *take_pool(rlink_context *context);
void return_pool(pool *idle);

// Runs an outermost loop, whose inner loops may have up to `threads`. It starts threads as needed,
// and returns the workers that it had: fewer if some could not start.
unsigned run_in_pool(pool *crew, unsigned threads, unsigned workers, rlink_worker_fn *work,
                     void *job);

// Runs a loop from inside the body of another.
void run_nested_in_pool(pool *crew, unsigned workers, rlink_worker_fn *work, void *job);

#endif
