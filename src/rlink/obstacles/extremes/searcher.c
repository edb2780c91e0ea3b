#include "rlink/obstacles/extremes/searcher.h"

typedef struct task_range {
    const search_team *team;
    searcher_task *task;
    void *env;
    size_t begin, end;
} task_range;

static size_t run_on_worker(void *env, block tasks);
static rlink_status run_on_all_threads(rlink_context *context, void *env);

void run_searchers(rlink_context *context, const search_team *team, size_t count, size_t steps,
                   searcher_task *task, void *env) {
    enum { WORKERS_PER_TASK = 4 }; // Sharing out one search about doubles its work.
    task_range all = {team, task, env, .end = count};
    if (count == 1 ||
        (count <= team->size && workers_for(context, steps) >= WORKERS_PER_TASK * count))
        pass_on(context, run_on_all_threads(context, &all));
    else
        parallel_blocks_on(context, team->size, blocks_of(count, 1), run_on_worker, &all);
}

static size_t run_on_worker(void *env, block tasks) {
    const task_range *all = env;
    return all->task(all->env, &all->team->members[tasks.worker], tasks.begin);
}

static rlink_status run_on_all_threads(rlink_context *context, void *env) {
    const task_range *own = env;
    if (own->end - own->begin > 1) {
        task_range first = *own, second = *own;
        first.end = second.begin = (own->begin + own->end) / 2;
        return rlink_fork(context, run_on_all_threads, &first, run_on_all_threads, &second);
    }
    public_call call;
    TRY(&call, context) {
        searcher worker = own->team->members[own->begin];
        worker.all_threads = context;
        count_steps(context, own->task(own->env, &worker, own->begin));
    }
    return finish(&call);
}
