// Linking a forest's arcs into an Euler tour from parents alone, which comes down to finding each
// node's siblings.
//
// A sort by parent does that, and is the quickest. But it takes O(n log n) work on `pram`, so there
// children join their parent's list by atomic exchange, and only long lists are ever sorted.
#include "prim/tree/parts.h"

enum { FEW_CHILDREN = 8 };

typedef struct linking {
    const uint32_t *parent;
    uint32_t *next;
    uint8_t *has_many, *needs_sort;
    size_t sorted_count;
    uint32_t *sorted, *keys; // A key is 0 for a root, and otherwise one more than the parent.
} linking;

static size_t link_as_leaves(void *env, block part) {
    const linking job = *(linking *)env;
    for (uint32_t node = (uint32_t)part.begin; node < part.end; node++) {
        job.next[entering(node)] = leaving(node);
        job.next[entering(node) + 1] = leaving(job.parent[node]);
    }
    return block_size(part);
}

static size_t join_parents(void *env, block part) {
    const linking job = *(linking *)env;
    for (uint32_t node = (uint32_t)part.begin; node < part.end; node++)
        if (job.parent[node] != RLINK_NONE)
            job.next[leaving(node)] =
                EXCHANGE_SHARED(&job.next[entering(job.parent[node])], entering(node));
    return block_size(part);
}

static size_t order_few_children(void *env, block part) {
    const linking job = *(linking *)env;
    size_t steps = block_size(part);
    for (uint32_t node = (uint32_t)part.begin; node < part.end; node++) {
        uint32_t arcs[FEW_CHILDREN], arc = job.next[entering(node)];
        size_t found = 0;
        for (; arc != leaving(node) && found < FEW_CHILDREN; arc = job.next[arc + 1]) {
            size_t place = found++;
            for (; place > 0 && arcs[place - 1] > arc; place--)
                arcs[place] = arcs[place - 1];
            arcs[place] = arc;
        }
        steps += found;
        job.has_many[node] = arc != leaving(node);
        if (job.has_many[node])
            continue;
        for (; found > 0; arc = arcs[--found])
            job.next[arcs[found - 1] + 1] = arc;
        job.next[entering(node)] = arc;
    }
    return steps;
}

static size_t flag_unordered(void *env, block part) {
    const linking job = *(linking *)env;
    for (size_t node = part.begin; node < part.end; node++)
        job.needs_sort[node] =
            job.parent[node] == RLINK_NONE || (job.has_many && job.has_many[job.parent[node]]);
    return block_size(part);
}

static size_t make_keys(void *env, block part) {
    const linking job = *(linking *)env;
    for (size_t i = part.begin; i < part.end; i++)
        job.keys[i] = job.parent[job.sorted[i]] + 1;
    return block_size(part);
}

static size_t link_sorted(void *env, block part) {
    const linking job = *(linking *)env;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t key = job.keys[i];
        if (key != 0 && (i == 0 || job.keys[i - 1] != key))
            job.next[entering(key - 1)] = entering(job.sorted[i]);
        if (i + 1 < job.sorted_count && job.keys[i + 1] == key)
            job.next[leaving(job.sorted[i])] = entering(job.sorted[i + 1]);
        else if (job.needs_sort)
            job.next[leaving(job.sorted[i])] = leaving(key - 1);
    }
    return block_size(part);
}

// Leaves in `sorted` the nodes that this does not put in order.
static void link_by_exchange(rlink_context *context, linking *job, size_t count,
                             sibling_order order) {
    exchange_loop(context, count, join_parents, job);
    if (order.by_index) {
        job->has_many = SCRATCH(context, uint8_t, count);
        parallel_for(context, count, order_few_children, job);
    }
    job->needs_sort = SCRATCH(context, uint8_t, count);
    parallel_for(context, count, flag_unordered, job);
    job->sorted_count = pack_positions(context, job->needs_sort, count, job->sorted);
}

void link_tour(rlink_context *context, const uint32_t *parent, size_t count, sibling_order order,
               uint32_t *next) {
    scratch_mark mark = scratch_begin(context);
    linking job = {.parent = parent, .next = next, .sorted_count = count};
    job.sorted = SCRATCH(context, uint32_t, count);
    parallel_for(context, count, link_as_leaves, &job);
    if (is_pram(context))
        link_by_exchange(context, &job, count, order);
    else
        fill_with_positions(context, job.sorted, count);
    job.keys = SCRATCH(context, uint32_t, job.sorted_count);
    parallel_for(context, job.sorted_count, make_keys, &job);
    sort_by_key32(context, job.keys, job.sorted, job.sorted_count);
    parallel_for(context, job.sorted_count, link_sorted, &job);
    scratch_end(context, mark);
}
