// Which executor a call runs on, and how many threads it gets.
#include "prim/runtime/team.h"
#include "prim/minmax.h"

#include <stdlib.h>
#include <string.h>

_Thread_local bool is_in_team;

static atomic_uint calls_sharing_cores;

// The executor

static void read_environment(rlink_context *root) {
    executor_choice *choice = &root->executor;
    choice->has_read_environment = true;
    unsigned limit = threads_in_variable("OMP_THREAD_LIMIT");
    choice->thread_limit = limit > 0 ? limit : RLINK_MAX_THREADS;
    choice->pool_threads = threads_in_variable("OMP_NUM_THREADS");
    const char *name = getenv("RLINK_EXECUTOR"), *complaint = NULL;
    if (choice->is_stated || !name || !*name)
        return;
    if (strcmp(name, "pool") == 0)
        choice->kind = RLINK_EXECUTOR_POOL;
    else if (strcmp(name, "openmp") != 0)
        complaint = "RLINK_EXECUTOR is ignored, since it is neither 'pool' nor 'openmp'";
    else if (choice->openmp.run || load_openmp(&choice->openmp))
        choice->kind = RLINK_EXECUTOR_OPENMP;
    else
        complaint = "RLINK_EXECUTOR is ignored, since the system has no OpenMP runtime";
    if (complaint && root->warning_handler)
        root->warning_handler(root->warning_user, complaint);
}

bool has_lost_openmp(rlink_context *context) {
    executor_choice *choice = &context->root->executor;
    if (!choice->has_read_environment)
        read_environment(context->root);
    return choice->kind == RLINK_EXECUTOR_OPENMP && forks_so_far() != choice->forks_when_stated;
}

rlink_executor executor_of(rlink_context *context) {
    return has_lost_openmp(context) ? RLINK_EXECUTOR_POOL : context->root->executor.kind;
}

// NULL for the pool.
static const host_executor *host_executor_of(rlink_context *root) {
    rlink_executor kind = executor_of(root);
    if (kind == RLINK_EXECUTOR_POOL)
        return NULL;
    return kind == RLINK_EXECUTOR_OPENMP ? &root->executor.openmp : &root->executor.custom;
}

// How many threads

static unsigned default_threads(rlink_context *root) {
    const host_executor *host = host_executor_of(root);
    if (host && host->threads) {
        unsigned threads = host->threads(host->user);
        return threads + !threads;
    }
    unsigned chosen = root->executor.pool_threads;
    return chosen > 0 ? chosen : machine_of(root)->cores;
}

static unsigned threads_of_root(rlink_context *root) {
    call_team *team = &root->team;
    if (is_in_team)
        return 1;
    if (!root->executor.has_read_environment)
        read_environment(root);
    if (root->threads > 0)
        return lesser(root->threads, root->executor.thread_limit);
    if (team->offered > 0)
        return team->planned;
    unsigned offered = lesser(default_threads(root), root->executor.thread_limit);
    if (!root->call)
        return offered;
    // When each thread of a host's team makes a call, methods for one thread are the fastest.
    unsigned calls = atomic_fetch_add(&calls_sharing_cores, 1) + 1;
    unsigned share = host_executor_of(root) ? offered / calls : offered;
    team->is_held = true;
    team->offered = offered;
    return team->planned = share + !share;
}

unsigned worker_count(rlink_context *context) {
    if (context->engine == RLINK_ENGINE_SEQUENTIAL || context->threads == 1)
        return 1;
    rlink_context *root = context->root;
    if (context == root)
        return threads_of_root(root);
    unsigned most = root->team.running > 0 ? root->team.running : worker_count(root);
    return context->threads > 0 ? lesser(context->threads, most) : most;
}

// A later call may get a greater share than this one, and its workers must still be below this.
static unsigned most_workers(rlink_context *context) {
    unsigned planned = worker_count(context), offered = context->root->team.offered;
    bool is_shared = context->threads == 0 && context->engine != RLINK_ENGINE_SEQUENTIAL;
    return is_shared && context == context->root && offered > 0 ? offered : planned;
}

static unsigned fair_share(rlink_context *root) {
    unsigned threads = worker_count(root);
    if (root->threads > 0 || root->team.offered == 0)
        return threads;
    unsigned calls = atomic_load_explicit(&calls_sharing_cores, memory_order_relaxed);
    return lesser(threads, root->team.offered / calls);
}

// Running a loop

typedef struct limited_job {
    call_team *team;
    rlink_worker_fn *work;
    void *job;
} limited_job;

// Any thread of the host's may take a nested loop's worker, so those past the limit leave it.
static void work_within_limit(void *env, unsigned worker) {
    const limited_job *own = env;
    unsigned joins = !is_in_team, busy = own->team->busy;
    do {
        if (busy + joins > own->team->running)
            return;
    } while (!atomic_compare_exchange_weak(&own->team->busy, &busy, busy + joins));
    own->work(own->job, worker);
    own->team->busy -= joins;
}

static void run_on_host(call_team *team, void *user, unsigned workers, rlink_worker_fn *work,
                        void *job) {
    if (team->has_spare_threads)
        team->host->run(user, workers, work_within_limit, &(limited_job){team, work, job});
    else
        team->host->run(user, workers, work, job);
}

static void run_nested(rlink_context *root, unsigned workers, rlink_worker_fn *work, void *job) {
    call_team *team = &root->team;
    if (!team->host)
        run_nested_in_pool(team->pool, workers, work, job);
    else
        run_on_host(team, team->host == &root->executor.openmp ? root : team->host->user, workers,
                    work, job);
}

// Returns the workers that it had.
static unsigned run_outermost(rlink_context *root, unsigned workers, rlink_worker_fn *work,
                              void *job) {
    call_team *team = &root->team;
    unsigned threads = fair_share(root);
    workers = lesser(workers, threads);
    team->is_held = true;
    team->host = host_executor_of(root);
    if (workers > 1 && !team->host && !team->pool)
        team->pool = take_pool(root);
    team->running = workers > 1 && (team->host || team->pool) ? threads : 1;
    if (team->running == 1) {
        workers = 1;
        work(job, 0);
    } else if (team->host) {
        const host_executor *host = team->host;
        team->has_spare_threads = !host->threads || host->threads(host->user) > threads;
        run_on_host(team, host->user, workers, work, job);
    } else {
        workers = run_in_pool(team->pool, threads, workers, work, job);
    }
    team->running = 0;
    return workers;
}

void run_on_team(rlink_context *context, unsigned workers, rlink_worker_fn *work, void *job) {
    rlink_context *root = context->root;
    if (root->team.running > 0) {
        run_nested(root, workers, work, job);
        return;
    }
    workers = run_outermost(root, workers, work, job);
    if (workers > root->team_peak)
        root->team_peak = workers;
    if (!root->call)
        release_team(root);
}

void release_team(rlink_context *context) {
    if (context->team.offered > 0)
        atomic_fetch_sub(&calls_sharing_cores, 1);
    if (context->team.pool)
        return_pool(context->team.pool);
    context->team = (call_team){0};
}

unsigned take_team_peak(rlink_context *context) {
    unsigned peak = context->team_peak;
    context->team_peak = 0;
    return peak + !peak;
}

// The public calls

rlink_status rlink_get_threads(rlink_context *context, unsigned *threads) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, threads);
        *threads = most_workers(context);
    }
    return finish(&call);
}

static void state_executor(rlink_context *context, rlink_executor kind) {
    release_team(context);
    context->executor.kind = kind;
    context->executor.is_stated = true;
}

rlink_status rlink_set_executor(rlink_context *context, rlink_executor executor) {
    public_call call;
    TRY(&call, context) {
        executor_choice *choice = &context->executor;
        require_root(context, "the executor");
        if (executor == RLINK_EXECUTOR_OPENMP) {
            if (!choice->openmp.run && !load_openmp(&choice->openmp))
                fail(context, RLINK_UNSUPPORTED, "the system has no OpenMP runtime");
            choice->forks_when_stated = forks_so_far();
        } else if (executor == RLINK_EXECUTOR_CUSTOM && !choice->custom.run) {
            fail(context, RLINK_INVALID_ARGUMENT, "no custom executor has been set");
        } else if ((unsigned)executor > RLINK_EXECUTOR_CUSTOM) {
            fail(context, RLINK_INVALID_ARGUMENT, "%d is not an executor", (int)executor);
        }
        state_executor(context, executor);
    }
    return finish(&call);
}

rlink_status rlink_set_custom_executor(rlink_context *context, rlink_run_fn *run,
                                       rlink_threads_fn *threads, void *user) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, run);
        require_root(context, "the executor");
        context->executor.custom = (host_executor){run, threads, user};
        state_executor(context, RLINK_EXECUTOR_CUSTOM);
    }
    return finish(&call);
}

void rlink_lend_openmp(rlink_context *context, rlink_run_fn *run, rlink_threads_fn *threads) {
    if (!context || !run || !threads || context != context->root)
        return;
    context->executor.openmp = (host_executor){run, threads, NULL};
    if (!context->executor.is_stated && !context->executor.has_read_environment)
        context->executor.kind = RLINK_EXECUTOR_OPENMP;
}

rlink_status rlink_get_executor(rlink_context *context, rlink_executor *executor) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, executor);
        *executor = executor_of(context);
    }
    return finish(&call);
}

const char *rlink_executor_name(rlink_executor executor) {
    static const char *const names[] = {"pool", "openmp", "custom"};
    return (unsigned)executor <= RLINK_EXECUTOR_CUSTOM ? names[executor] : "unknown executor";
}
