// Pointer jumping (Wyllie). In each round a node takes over the pointer of the node that it points
// to, and with it the stretch of path that this node has covered. Work O(n log n), span O(log n).
//
// A node keeps its own state apart from the copy that it shows. So a word has only as many readers
// as there are pointers to it, and lists take the EREW PRAM.
#include "prim/tree/parts.h"

// A node covers the path from `top` down to itself, and `above` is the parent of `top`.
typedef struct pointer {
    uint32_t above, top;
} pointer;

typedef struct states {
    pointer *pointers;
    char *totals;
} states;

typedef struct jumping {
    rlink_operator op; // Of size 0 if there is none.
    const uint32_t *parents;
    const char *values;
    uint32_t *roots;
    states own, shown, next_shown; // Only `pram` has its own apart from those that are shown.
    uint8_t *is_under_way;         // By node at the end, and before that one flag or NULL.
} jumping;

static size_t start_pointers(void *env, block part);
static size_t jump_once(void *env, block part);
static size_t finish_jumping(void *env, block part);

static states new_states(rlink_context *context, size_t count, size_t size) {
    return (states){SCRATCH(context, pointer, count),
                    size ? scratch_array(context, count, size) : NULL};
}

bool try_jumping(rlink_context *context, const rlink_operator *op, const uint32_t *parents,
                 const void *values, size_t count, uint32_t *roots, void *results) {
    scratch_mark mark = scratch_begin(context);
    jumping job = {op ? *op : (rlink_operator){0}, parents, values, .roots = roots};
    size_t size = job.op.size, weight = 4 * call_weight(size);
    job.shown = new_states(context, count, size);
    job.next_shown = new_states(context, count, size);
    // Ending early takes a concurrent write.
    uint8_t is_under_way = true;
    job.is_under_way = is_pram(context) ? NULL : &is_under_way;
    job.own = is_pram(context) ? new_states(context, count, size) : job.shown;
    parallel_for_heavy(context, count, weight, start_pointers, &job);
    for (size_t covered = 1; covered < count && is_under_way; covered *= 2) {
        is_under_way = is_pram(context);
        parallel_for_heavy(context, count, weight, jump_once, &job);
        states jumped = job.next_shown;
        job.next_shown = job.shown;
        job.shown = jumped;
        job.own = is_pram(context) ? job.own : jumped;
    }
    job.is_under_way = SCRATCH(context, uint8_t, count);
    parallel_for(context, count, finish_jumping, &job);
    if (op)
        copy_items(context, job.shown.totals, count, size, results);
    bool is_forest = count_flags(context, job.is_under_way, count) == 0;
    scratch_end(context, mark);
    return is_forest;
}

void jump_pointers(rlink_context *context, const rlink_operator *op, const uint32_t *parents,
                   const void *values, size_t count, uint32_t *roots, void *results) {
    scratch_mark mark = scratch_begin(context);
    // The parents must last until a cycle has been ruled out.
    uint32_t *found = roots && roots == parents ? SCRATCH(context, uint32_t, count) : roots;
    if (!try_jumping(context, op, parents, values, count, found, results))
        reject_forest(context, parents, count);
    if (found != roots)
        copy_items(context, found, count, sizeof *roots, roots);
    scratch_end(context, mark);
}

static void copy_state(const jumping *job, states from, size_t source, states to, size_t node) {
    to.pointers[node] = from.pointers[source];
    if (job->op.size)
        copy_item(to.totals + node * job->op.size, from.totals + source * job->op.size,
                  job->op.size);
}

static size_t start_pointers(void *env, block part) {
    const jumping job = *(jumping *)env;
    for (size_t node = part.begin; node < part.end; node++) {
        size_t offset = node * job.op.size;
        job.shown.pointers[node] = (pointer){job.parents[node], (uint32_t)node};
        if (job.op.size)
            copy_item(job.shown.totals + offset, job.values + offset, job.op.size);
        if (job.own.pointers != job.shown.pointers)
            copy_state(&job, job.shown, node, job.own, node);
    }
    return block_size(part);
}

static size_t jump_once(void *env, block part) {
    const jumping job = *(jumping *)env;
    bool is_under_way = false;
    for (size_t node = part.begin; node < part.end; node++) {
        uint32_t above = job.own.pointers[node].above;
        if (above == RLINK_NONE) {
            copy_state(&job, job.own, node, job.next_shown, node);
            continue;
        }
        copy_state(&job, job.shown, above, job.next_shown, node);
        if (job.op.size)
            combine_into(&job.op, job.next_shown.totals + node * job.op.size,
                         job.own.totals + node * job.op.size);
        if (job.own.pointers != job.shown.pointers)
            copy_state(&job, job.next_shown, node, job.own, node);
        is_under_way |= job.next_shown.pointers[node].above != RLINK_NONE;
    }
    if (is_under_way && job.is_under_way)
        raise_flag(job.is_under_way);
    return block_size(part);
}

static size_t finish_jumping(void *env, block part) {
    const jumping job = *(jumping *)env;
    for (size_t node = part.begin; node < part.end; node++) {
        job.is_under_way[node] = job.shown.pointers[node].above != RLINK_NONE;
        if (job.roots)
            job.roots[node] = job.shown.pointers[node].top;
    }
    return block_size(part);
}
