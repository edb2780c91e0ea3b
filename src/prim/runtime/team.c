// How many threads a call gets, and where they come from.
#include "prim/runtime/team.h"

#ifdef _OPENMP

static atomic_uint calls_sharing_cores;

// A call from a loop body finds the cores taken.
static _Thread_local bool is_in_team;

static unsigned fewer(unsigned a, unsigned b) { return a < b ? a : b; }

static unsigned default_threads(rlink_context *context) {
    unsigned chosen = chosen_threads();
    return chosen ? chosen : fewer(offered_threads(), machine_of(context)->cores);
}

unsigned worker_count(rlink_context *context) {
    call_team *team = &context->team;
    if (context->engine == RLINK_ENGINE_SEQUENTIAL || context->threads == 1 || is_in_team ||
        has_lost_threads())
        return 1;
    unsigned allowed = allowed_threads(context->threads == 0);
    if (context->threads > 0 || allowed == 1)
        return fewer(allowed, context->threads + !context->threads);
    if (team->shared_threads > 0)
        return team->shared_threads;
    unsigned threads = fewer(allowed, default_threads(context));
    if (context->call) {
        team->is_held = true;
        team->shared_threads = threads;
        atomic_fetch_add(&calls_sharing_cores, 1);
    }
    return threads;
}

void release_team(rlink_context *context) {
    if (context->team.shared_threads > 0)
        atomic_fetch_sub(&calls_sharing_cores, 1);
    if (context->team.pool)
        return_pool(context->team.pool);
    context->team = (call_team){0};
}

static unsigned fair_share(const call_team *team, unsigned workers) {
    if (team->shared_threads == 0)
        return workers;
    unsigned calls = atomic_load_explicit(&calls_sharing_cores, memory_order_relaxed);
    return fewer(workers, team->shared_threads / calls);
}

// The size is the same for every loop, and never less than the host's, so that no thread is ended.
static unsigned openmp_team_for(rlink_context *context, unsigned threads, bool is_required) {
    call_team *team = &context->team;
    if (!team->has_looked_for_host) {
        team->has_looked_for_host = true;
        team->host_threads = host_team_size(is_required);
    }
    if (team->host_threads >= threads)
        return team->host_threads;
    if (!is_required)
        return 0;
    unsigned affordable = is_forked_child() ? 1 : affordable_threads(threads, usual_stack_bytes());
    return affordable > team->host_threads ? affordable : team->host_threads;
}

typedef struct team_job {
    team_task *task;
    void *env;
} team_job;

static void work_in_team(void *env, unsigned worker) {
    const team_job *job = env;
    is_in_team = true;
    job->task(job->env, worker);
    is_in_team = false;
}

// Returns the workers that it had.
static unsigned run_job(rlink_context *context, unsigned workers, team_job *job,
                        bool may_ask_openmp) {
    call_team *team = &context->team;
    unsigned threads = worker_count(context);
    unsigned in_openmp = openmp_team_for(context, threads, may_ask_openmp && host_uses_openmp());
    if (in_openmp > 1) {
        run_in_openmp_team(in_openmp, workers, work_in_team, job);
        return fewer(in_openmp, workers);
    }
    if (in_openmp == 0 && (team->pool || (team->pool = take_pool(threads))))
        return run_in_pool(team->pool, workers, work_in_team, job);
    job->task(job->env, 0);
    return 1;
}

void run_on_team(rlink_context *context, unsigned workers, team_task *task, void *env,
                 bool may_ask_openmp) {
    context->team.is_held = true;
    workers = fair_share(&context->team, workers);
    if (workers > 1)
        workers = run_job(context, workers, &(team_job){task, env}, may_ask_openmp);
    else
        task(env, 0);
    if (workers > context->team_peak)
        context->team_peak = workers;
    if (!context->call)
        release_team(context);
}

#else

unsigned worker_count(rlink_context *context) {
    (void)context;
    return 1;
}

void release_team(rlink_context *context) { (void)context; }

void run_on_team(rlink_context *context, unsigned workers, team_task *task, void *env,
                 bool may_ask_openmp) {
    (void)context, (void)workers, (void)may_ask_openmp;
    task(env, 0);
}

#endif

unsigned take_team_peak(rlink_context *context) {
    unsigned peak = context->team_peak;
    context->team_peak = 0;
    return peak + !peak;
}
