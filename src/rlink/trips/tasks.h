// Long jobs that are many independent tasks, each of which runs on one worker's own workspace.
#ifndef RLINK_TRIPS_TASKS_H
#define RLINK_TRIPS_TASKS_H

#include "prim/runtime.h"

// Returns the steps that it took. It runs in a loop body, so it may neither allocate nor fail.
typedef size_t task_body(void *env, unsigned worker, size_t task);

typedef struct stored_list {
    void *items; // NULL if the task stored nothing.
    size_t count;
} stored_list;

// A worker takes room from a store for many lists at once, and this is what it has left.
typedef struct store_share {
    size_t next, end;
} store_share;

// Room for a list from each task, whose length is not known beforehand. A task that finds the store
// full must leave no trace, since it runs again once there is a larger one.
typedef struct list_store {
    stored_list *lists; // By task.
    size_t item_size;
    char *items;
    size_t room;
    _Atomic size_t used;
    size_t share_size;
    store_share *shares; // By worker.
    bool *is_due;        // By task.
} list_store;

typedef struct task_plan {
    const char *name; // For reports of progress. With NULL there are none.
    size_t count;
    size_t steps_each; // About.
    unsigned workers;
    list_store *store; // Or NULL.
} task_plan;

// Plans for the workers that the job is worth, and for fewer if their workspaces would not fit.
task_plan plan_tasks(rlink_context *context, const char *name, size_t count, size_t steps_each,
                     size_t bytes_per_worker);

// Runs the tasks in rounds, between which the calling thread reports progress. Returns their steps.
size_t run_tasks(rlink_context *context, task_plan plan, task_body *body, void *env);

// In scratch, as is the room that run_tasks() gives it: at first for `room` items.
list_store *new_list_store(rlink_context *context, size_t tasks, size_t item_size, size_t room);

// Room for the list of `task`, or NULL if the store is full.
void *store_list(list_store *store, unsigned worker, size_t task, size_t count);

#endif
