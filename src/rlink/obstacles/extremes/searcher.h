// The steps of one search and of reading it, which run either on one worker inside a loop, or on
// all threads outside one. Each returns the steps that it has not counted itself.
#ifndef RLINK_OBSTACLES_EXTREMES_SEARCHER_H
#define RLINK_OBSTACLES_EXTREMES_SEARCHER_H

#include "prim/array.h"
#include "rlink/obstacles/search/search.h"

typedef struct searcher {
    slab_search *search;
    uint32_t *list;             // Room for every slab that holds points.
    rlink_context *all_threads; // NULL inside a loop.
} searcher;

static inline size_t searcher_loop(const searcher *worker, size_t count, loop_body *body,
                                   void *env) {
    if (!worker->all_threads)
        return body(env, (block){.end = count});
    parallel_for(worker->all_threads, count, body, env);
    return 0;
}

static inline size_t searcher_clear(const searcher *worker) {
    if (!worker->all_threads)
        return clear_search(worker->search);
    clear_search_on_threads(worker->all_threads, worker->search);
    return 0;
}

static inline size_t searcher_run(const searcher *worker) {
    if (!worker->all_threads)
        return run_search(worker->search, RLINK_NO_PATH);
    run_search_on_threads(worker->all_threads, worker->search, NULL);
    return 0;
}

// As find_crossing(), of the first `count` slabs in the list.
static inline size_t searcher_cross(const searcher *worker, int axis, size_t count) {
    if (!worker->all_threads)
        return find_crossing(worker->search, axis, worker->list, count);
    find_crossing_on_threads(worker->all_threads, worker->search, axis, worker->list, count);
    return 0;
}

typedef struct search_team {
    unsigned size;
    searcher *members;
} search_team;

// Returns its steps, as the functions above do.
typedef size_t searcher_task(void *env, const searcher *worker, size_t index);

// Runs `count` tasks of about `steps` each, side by side. Where there are threads to spare, and a
// member for each task, they share all the threads.
void run_searchers(rlink_context *context, const search_team *team, size_t count, size_t steps,
                   searcher_task *task, void *env);

#endif
