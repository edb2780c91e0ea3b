#include "rlink/trips/tasks.h"

#include "prim/array.h"
#include "prim/minmax.h"

enum {
    STEPS_PER_ROUND = 1 << 24,
    STEPS_PER_BLOCK = 1 << 12,
    BLOCKS_PER_WORKER = 8,
    SHARES_PER_WORKER = 4,
    SMALLEST_SHARE = 64
};

typedef struct task_round {
    const rlink_context *context;
    list_store *store;
    task_body *body;
    void *env;
    size_t first;
    size_t *steps; // By worker.
} task_round;

static bool is_full(const list_store *store) {
    return store && atomic_load_explicit(&store->used, memory_order_relaxed) > store->room;
}

static void open_store(rlink_context *context, task_plan plan, size_t room) {
    list_store *store = plan.store;
    store->items = scratch_array(context, room, store->item_size);
    store->room = room;
    store->used = 0;
    store->share_size = greater(room / plan.workers / SHARES_PER_WORKER, SMALLEST_SHARE);
    store->shares = SCRATCH(context, store_share, plan.workers);
    zero_items(context, store->shares, plan.workers, sizeof *store->shares);
}

static size_t run_block(void *env, block part) {
    const task_round *round = env;
    list_store *store = round->store;
    size_t steps = block_size(part);
    for (size_t task = round->first + part.begin; task < round->first + part.end; task++) {
        if (cancel_requested(round->context) || is_full(store))
            break;
        if (store && !store->is_due[task])
            continue;
        if (store)
            store->is_due[task] = false;
        steps += round->body(round->env, part.worker, task);
    }
    round->steps[part.worker] += steps;
    return steps;
}

size_t run_tasks(rlink_context *context, task_plan plan, task_body *body, void *env) {
    task_round round = {context, plan.store, body, env, 0, SCRATCH(context, size_t, plan.workers)};
    zero_items(context, round.steps, plan.workers, sizeof *round.steps);
    if (plan.store)
        open_store(context, plan, plan.store->room);
    size_t most = plan.workers * (2 + STEPS_PER_ROUND / plan.steps_each);
    while (round.first < plan.count) {
        size_t count = lesser(plan.count - round.first, most);
        size_t share = count / plan.workers / BLOCKS_PER_WORKER;
        size_t size = tuned_size(context, STEPS_PER_BLOCK / plan.steps_each, 1);
        parallel_blocks_on(context, plan.workers, blocks_of(count, lesser(size, share)), run_block,
                           &round);
        if (is_full(plan.store)) {
            open_store(context, plan, plan.store->room + plan.store->used);
            continue;
        }
        round.first += count;
        if (plan.name)
            report_progress(context, plan.name, round.first, plan.count);
    }
    return reduce_items(context, RLINK_UINT64, round.steps, plan.workers, RLINK_SUM).u64;
}

task_plan plan_tasks(rlink_context *context, const char *name, size_t count, size_t steps_each,
                     size_t bytes_per_worker) {
    size_t workers = workers_for(context, count * steps_each);
    workers = lesser(workers, count);
    if (workers > 1 && bytes_per_worker > 0) {
        size_t affordable = memory_available(context) / 2 / bytes_per_worker;
        workers = lesser(workers, affordable);
    }
    return (task_plan){name, count, steps_each + !steps_each, (unsigned)(workers + !workers), NULL};
}

static size_t clear_lists(void *env, block tasks) {
    const list_store *store = env;
    for (size_t task = tasks.begin; task < tasks.end; task++) {
        store->lists[task] = (stored_list){0};
        store->is_due[task] = true;
    }
    return block_size(tasks);
}

list_store *new_list_store(rlink_context *context, size_t tasks, size_t item_size, size_t room) {
    list_store *store = SCRATCH(context, list_store, 1);
    *store = (list_store){SCRATCH(context, stored_list, tasks), item_size,
                          .is_due = SCRATCH(context, bool, tasks)};
    parallel_for(context, tasks, clear_lists, store);
    store->room = tuned_size(context, room, 1);
    return store;
}

void *store_list(list_store *store, unsigned worker, size_t task, size_t count) {
    store_share *own = &store->shares[worker];
    if (own->next + count > own->end) {
        size_t size = greater(count, store->share_size);
        size_t first = atomic_fetch_add_explicit(&store->used, size, memory_order_relaxed);
        if (first + size > store->room) {
            store->is_due[task] = true;
            return NULL;
        }
        *own = (store_share){first, first + size};
    }
    store->lists[task] = (stored_list){store->items + own->next * store->item_size, count};
    own->next += count;
    return store->lists[task].items;
}
