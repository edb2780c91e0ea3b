// One round of contraction. It takes out an independent set of nodes that need few shortcuts, and
// then every node that is left rewrites its own arcs. No choice depends on the threads.
#include "rlink/trips/contraction.h"

enum { STEPS_PER_BLOCK = 1 << 18 }; // So that a cancel is noticed soon.

#define SWAP(type, a, b)                                                                           \
    do {                                                                                           \
        type swapped = (a);                                                                        \
        (a) = (b);                                                                                 \
        (b) = swapped;                                                                             \
    } while (0)

static size_t set_priorities(void *env, block part);
static size_t compare_neighbors(void *env, block part);
static size_t count_room(void *env, block part);
static void make_room_for_done(rlink_context *context, contraction *job, size_t more);
static size_t contract_nodes(void *env, block part);

bool contract_round(rlink_context *context, contraction *job) {
    size_t count = job->left_count, degree = 1 + job->arc_count / count;
    parallel_for_heavy(context, count, 4, set_priorities, job);
    parallel_for_heavy(context, count, 2 * degree, compare_neighbors, job);
    parallel_for_heavy(context, count, degree, count_room, job);
    size_t room = atomic_exchange(&job->room, 0);
    if (job->done_count + room > 2 * job->most_arcs)
        return false;
    exclusive_sums(context, job->first_kept, count);
    size_t done = exclusive_sums(context, job->first_done, count);
    make_room_for_arcs(context, &job->next_buffer, room, 0);
    make_room_for_done(context, job, done);

    job->arc_count = 0;
    unsigned workers = lesser(job->workers, workers_for(context, count * degree * (8 + degree)));
    size_t size = tuned_size(
        context, lesser(count / workers / 16, STEPS_PER_BLOCK / (degree * (8 + degree))), 1);
    parallel_blocks_on(context, workers, blocks_of(count, size), contract_nodes, job);
    job->done_count += done;

    pack_items(context, job->left, job->goes, count, sizeof *job->left,
               job->by_rank + job->node_count - count);
    job->left_count = (uint32_t)pack_items(context, job->left, job->keeps, count, sizeof *job->left,
                                           job->next_left);
    SWAP(uint32_t *, job->left, job->next_left);
    SWAP(arc_list *, job->lists, job->next_lists);
    SWAP(arc_buffer, job->buffer, job->next_buffer);
    return true;
}

static inline uint32_t value_of(_Atomic uint32_t *shared) {
    return atomic_load_explicit(shared, memory_order_relaxed);
}

static inline bool stays(const contraction *job, uint32_t node) {
    return atomic_load_explicit(&job->stays[node], memory_order_relaxed);
}

static inline const arc *arcs_from(const contraction *job, uint32_t node) {
    return job->buffer.arcs + job->lists[node].first;
}

static inline const arc *end_of_arcs(const contraction *job, uint32_t node) {
    return arcs_from(job, node) + job->lists[node].count;
}

void make_room_for_arcs(rlink_context *context, arc_buffer *buffer, size_t count, size_t kept) {
    if (buffer->arcs && count <= buffer->room)
        return;
    arc_buffer larger = {KEPT(context, arc, count + count / 2), count + count / 2};
    copy_items(context, buffer->arcs, kept, sizeof(arc), larger.arcs);
    discard(context, buffer->arcs);
    *buffer = larger;
}

static void make_room_for_done(rlink_context *context, contraction *job, size_t more) {
    size_t room = job->done.room;
    make_room_for_arcs(context, &job->done, job->done_count + more, job->done_count);
    if (job->owner && job->done.room == room)
        return;
    uint32_t *owner = KEPT(context, uint32_t, job->done.room);
    copy_items(context, job->owner, job->done_count, sizeof *owner, owner);
    discard(context, job->owner);
    job->owner = owner;
}

// Choosing an independent set

// A node goes early if it needs few shortcuts for the arcs that it removes, and if few rounds lie
// below it. A bijection of the numbers breaks ties without favoring one end of a corridor.
static size_t set_priorities(void *env, block part) {
    const contraction *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t node = job->left[i], shuffled = node * UINT32_C(0x9e3779b1);
        uint64_t in = value_of(&job->in_degree[node]), out = job->lists[node].count;
        uint64_t score = 16 * in * out / (in + out + 1) + 8 * (uint64_t)value_of(&job->depth[node]);
        job->priority[node] = score << 32 | (shuffled ^ shuffled >> 15) * UINT32_C(0x85ebca6b);
        atomic_store_explicit(&job->stays[node], false, memory_order_relaxed);
    }
    return block_size(part);
}

// Of the two ends of each arc, the later stays.
static size_t compare_neighbors(void *env, block part) {
    const contraction *job = env;
    size_t steps = block_size(part);
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t node = job->left[i];
        uint64_t own = job->priority[node];
        for (const arc *at = arcs_from(job, node), *end = end_of_arcs(job, node); at < end; at++) {
            uint32_t later = choose(job->priority[at->node] > own, at->node, node);
            if (!stays(job, later))
                atomic_store_explicit(&job->stays[later], true, memory_order_relaxed);
        }
        steps += job->lists[node].count;
    }
    return steps;
}

// Contracting it

// The most arcs that each node can have afterwards, and those that it hands to the hierarchy.
static size_t count_room(void *env, block part) {
    contraction *job = env;
    size_t steps = block_size(part), all = 0;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t node = job->left[i], count = job->lists[node].count, done = 0;
        size_t room = count;
        job->keeps[i] = stays(job, node);
        job->goes[i] = !job->keeps[i];
        for (const arc *at = arcs_from(job, node), *end = end_of_arcs(job, node); at < end; at++)
            if (!stays(job, at->node)) {
                room += job->lists[at->node].count;
                done++;
            }
        job->first_kept[i] = !job->keeps[i]           ? 0
                             : room < job->left_count ? (uint32_t)room
                                                      : job->left_count;
        job->first_done[i] = job->keeps[i] ? done : count;
        all += job->first_kept[i];
        steps += count;
    }
    atomic_fetch_add_explicit(&job->room, all, memory_order_relaxed);
    return steps;
}

static inline void hand_over(const contraction *job, size_t slot, uint32_t owner, int side,
                             arc own) {
    job->done.arcs[slot] = own;
    job->owner[slot] = 2 * owner + (uint32_t)side;
}

// Adds an arc to the list that is being rewritten, or improves the one to the same node.
static inline uint32_t add_arc(arc_table table, arc *list, uint32_t count, arc own) {
    if (table.cost[own.node] == 0)
        table.slot[own.node] = count++;
    else if (table.cost[own.node] <= own.cost)
        return count;
    table.cost[own.node] = own.cost;
    list[table.slot[own.node]] = own;
    return count;
}

// Marks, by a cost of 0, the arcs that are no better than a way through another neighbor: their
// witness. All costs are positive, so arcs cannot vouch for one another in a circle.
static size_t find_witnesses(const contraction *job, arc_table table, arc *list, uint32_t count) {
    size_t steps = 0;
    for (const arc *first = list; first < list + count; first++) {
        route_cost cost = table.cost[first->node];
        const arc *end = end_of_arcs(job, first->node);
        for (const arc *at = arcs_from(job, first->node); at < end; at++)
            if (cost + at->cost <= table.cost[at->node]) {
                table.cost[at->node] = cost + at->cost;
                list[table.slot[at->node]].cost = 0;
            }
        steps += job->lists[first->node].count;
    }
    return steps;
}

// Replaces the arcs into contracted nodes by shortcuts. Returns how many arcs the node has then.
static uint32_t rewrite_arcs(const contraction *job, arc_table table, size_t slot, size_t *steps) {
    uint32_t node = job->left[slot], count = 0, kept = 0;
    arc *list = job->next_buffer.arcs + job->first_kept[slot];
    const arc *begin = arcs_from(job, node), *end = end_of_arcs(job, node);
    for (const arc *at = begin; at < end; at++)
        if (stays(job, at->node))
            count = add_arc(table, list, count, *at);
    uint32_t old_count = count;
    size_t done = job->done_count + job->first_done[slot];
    for (const arc *at = begin; at < end; at++) {
        if (stays(job, at->node))
            continue;
        hand_over(job, done++, at->node, FROM_END, (arc){at->cost, node, at->via});
        raise_to(&job->depth[node], value_of(&job->depth[at->node]) + 1);
        for (const arc *on = arcs_from(job, at->node); on < end_of_arcs(job, at->node); on++)
            if (on->node != node)
                count = add_arc(table, list, count, (arc){at->cost + on->cost, on->node, at->node});
        *steps += job->lists[at->node].count;
    }
    if (count > old_count)
        *steps += find_witnesses(job, table, list, count);
    for (uint32_t i = 0; i < count; i++) {
        table.cost[list[i].node] = 0;
        int change = (list[i].cost != 0) - (i < old_count);
        if (change != 0)
            add_to(&job->in_degree[list[i].node], change);
        if (list[i].cost != 0)
            list[kept++] = list[i];
    }
    return kept;
}

static void retire_node(const contraction *job, size_t slot) {
    uint32_t node = job->left[slot], depth = value_of(&job->depth[node]) + 1;
    size_t done = job->done_count + job->first_done[slot];
    for (const arc *at = arcs_from(job, node); at < end_of_arcs(job, node); at++) {
        hand_over(job, done++, node, FROM_START, *at);
        add_to(&job->in_degree[at->node], -1);
        raise_to(&job->depth[at->node], depth);
    }
}

static size_t contract_nodes(void *env, block part) {
    contraction *job = env;
    size_t steps = 0, arcs = 0;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t node = job->left[i], count = job->lists[node].count;
        size_t done_after = i + 1 < job->left_count ? job->first_done[i + 1] : SIZE_MAX;
        steps += 4 * (1 + (size_t)count);
        if (!job->keeps[i]) {
            retire_node(job, i);
            continue;
        }
        if (done_after == job->first_done[i])
            memcpy(job->next_buffer.arcs + job->first_kept[i], arcs_from(job, node),
                   count * sizeof(arc));
        else
            count = rewrite_arcs(job, job->tables[part.worker], i, &steps);
        job->next_lists[node] = (arc_list){job->first_kept[i], count};
        arcs += count;
    }
    atomic_fetch_add_explicit(&job->arc_count, arcs, memory_order_relaxed);
    atomic_fetch_add_explicit(&job->steps, steps, memory_order_relaxed);
    return steps;
}

// The core

static size_t count_core_arcs(void *env, block part) {
    const contraction *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        job->by_rank[job->node_count - job->left_count + i] = job->left[i];
        job->first_done[i] = job->lists[job->left[i]].count;
    }
    return block_size(part);
}

static size_t retire_nodes(void *env, block part) {
    const contraction *job = env;
    size_t steps = 0;
    for (size_t i = part.begin; i < part.end; i++) {
        retire_node(job, i);
        steps += 1 + job->lists[job->left[i]].count;
    }
    return steps;
}

void retire_core(rlink_context *context, contraction *job) {
    parallel_for(context, job->left_count, count_core_arcs, job);
    size_t arcs = exclusive_sums(context, job->first_done, job->left_count);
    make_room_for_done(context, job, arcs);
    parallel_for_heavy(context, job->left_count, 16, retire_nodes, job);
    job->done_count += arcs;
    discard(context, job->buffer.arcs);
    discard(context, job->next_buffer.arcs);
}
