// Pointer jumping (Wyllie). In each round a node takes over the pointer of the node that it points
// to, and with it the stretch of path that this node has covered. Work O(n log n), span O(log n).
#include "prim/generic/generic.h"
#include "prim/tree/parts.h"

// A node covers the path from `top` down to itself, and `above` is the parent of `top`.
typedef struct pointer {
    uint32_t above, top;
} pointer;

typedef struct jumping {
    rlink_operator op; // Of size 0 if there is none.
    const uint32_t *parents;
    uint32_t *roots;
    pointer *pointers, *next_pointers;
    const char *totals;
    char *next_totals;
    bool stops_early; // On `pram` it does not, since that takes a concurrent write.
    uint8_t is_under_way;
} jumping;

static size_t start_pointers(void *env, block part) {
    const jumping *job = env;
    for (size_t node = part.begin; node < part.end; node++)
        job->pointers[node] = (pointer){job->parents[node], (uint32_t)node};
    return block_size(part);
}

static size_t jump_once(void *env, block part) {
    jumping *job = env;
    const rlink_operator op = job->op;
    bool is_under_way = false;
    for (size_t node = part.begin; node < part.end; node++) {
        uint32_t above = job->pointers[node].above;
        size_t upper = above == RLINK_NONE ? node : above;
        job->next_pointers[node] = job->pointers[upper];
        is_under_way |= job->pointers[upper].above != RLINK_NONE;
        if (op.size == 0)
            continue;
        copy_item(job->next_totals + node * op.size, job->totals + upper * op.size, op.size);
        if (above != RLINK_NONE)
            combine_into(&op, job->next_totals + node * op.size, job->totals + node * op.size);
    }
    if (is_under_way && job->stops_early)
        raise_flag(&job->is_under_way);
    return block_size(part);
}

static size_t find_stragglers(void *env, block part) {
    jumping *job = env;
    for (size_t node = part.begin; node < part.end; node++)
        if (job->pointers[node].above != RLINK_NONE)
            raise_flag(&job->is_under_way);
    return block_size(part);
}

static size_t write_roots(void *env, block part) {
    const jumping *job = env;
    for (size_t node = part.begin; node < part.end; node++)
        job->roots[node] = job->pointers[node].top;
    return block_size(part);
}

void jump_pointers(rlink_context *context, const rlink_operator *op, const uint32_t *parents,
                   const void *values, size_t count, uint32_t *roots, void *results) {
    scratch_mark mark = scratch_begin(context);
    jumping job = {op ? *op : (rlink_operator){0},
                   parents,
                   roots,
                   SCRATCH(context, pointer, count),
                   SCRATCH(context, pointer, count),
                   values,
                   .stops_early = !is_pram(context)};
    char *totals[2] = {NULL, NULL};
    for (int i = 0; op && i < 2; i++)
        totals[i] = scratch_array(context, count, op->size);
    parallel_for(context, count, start_pointers, &job);
    for (unsigned round = 0; (size_t)1 << round < count; round++) {
        job.next_totals = totals[round % 2];
        job.is_under_way = false;
        parallel_for_heavy(context, count, 4 * call_weight(op ? op->size : 0), jump_once, &job);
        pointer *jumped = job.next_pointers;
        job.next_pointers = job.pointers;
        job.pointers = jumped;
        job.totals = job.next_totals;
        if (job.stops_early && !job.is_under_way)
            break;
    }
    parallel_for(context, count, find_stragglers, &job);
    if (job.is_under_way)
        reject_forest(context, parents, count);
    if (roots)
        parallel_for(context, count, write_roots, &job);
    if (op && job.totals != results)
        copy_items(context, job.totals, count, op->size, results);
    scratch_end(context, mark);
}
