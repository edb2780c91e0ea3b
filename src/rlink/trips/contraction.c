// Builds a hierarchy in rounds. Each takes out an independent set of nodes that need few shortcuts,
// and then every node that is left rewrites its own arcs. No choice depends on the threads.
#include "rlink/trips/hierarchy.h"

#include "rlink/trips/core_bounds.h"
#include "rlink/trips/tasks.h"

enum { STEPS_PER_BLOCK = 1 << 18 }; // So that a cancel is noticed soon.

enum {
    MOST_ARCS_PER_NODE = 64, // On average, in the graph of corners and again in the hierarchy.
    MOST_STEPS_PER_NODE = 1 << 13,
    FEW_ARCS = 1 << 16,        // So many are never too many.
    STEPS_PER_CORE_NODE = 16,  // What the heap costs a search, in arcs.
    CORE_SHARE_OF_A_STAR = 16, // It searches about this small a part of the core.
    DENSE_DEGREE = 12,         // From here on, climbing more ranks is slower than A*.
    SHARE_FOR_ROUNDS = 6,      // Rounds save less and less, so they get only this share.
    PAIRS_PER_ARC = 8, // Building takes as long as so many single routes, for each arc of a node.
    BYTES_PER_NODE = 96,
    STEPS_PER_RAY = 32
};

typedef struct arc_list {
    uint32_t first, count;
} arc_list;

// A kept array that is replaced when it is too small.
typedef struct arc_buffer {
    arc *arcs;
    size_t room;
} arc_buffer;

// One worker's, by node. While it rewrites a list, this has the arcs of that list.
typedef struct arc_table {
    route_cost *cost; // 0 for any other node.
    uint32_t *slot;
} arc_table;

// Until the end, nodes go by their numbers among the reflex ones.
typedef struct contraction {
    const route_plan *plan;
    uint32_t node_count;
    uint32_t *node, *number; // Each is the other's inverse.
    size_t most_arcs;
    _Atomic size_t arc_count, room, steps;

    uint32_t *left, *next_left, left_count; // The nodes that are not contracted yet.
    arc_list *lists, *next_lists;           // By node: the arcs that leave it.
    arc_buffer buffer, next_buffer;
    _Atomic uint32_t *in_degree, *depth;
    uint64_t *priority;
    atomic_bool *stays;

    // By place in `left`.
    uint8_t *keeps;
    uint32_t *first_kept, *first_done;
    arc_table *tables;
    unsigned workers;

    uint32_t *rank;
    arc_buffer done; // The arcs of the hierarchy,
    uint32_t *owner; // and for each 2 * its node + its side.
    size_t done_count;
} contraction;

static bool list_arcs(rlink_context *context, contraction *job, size_t arcs_per_node);
static void choose_nodes(rlink_context *context, contraction *job);
static bool contract_chosen(rlink_context *context, contraction *job);
static route_hierarchy *sort_arcs(rlink_context *context, contraction *job);

static size_t core_steps(const contraction *job) {
    return job->arc_count + STEPS_PER_CORE_NODE * (size_t)job->left_count;
}

// Going on is worth as much as the searches of the core would take.
static bool is_worth_a_round(rlink_context *context, const contraction *job, size_t searches,
                             bool for_pairs) {
    if (job->left_count == 0 || job->steps / MOST_STEPS_PER_NODE > job->node_count)
        return false;
    if (!for_pairs)
        return job->steps / searches <= core_steps(job) / SHARE_FOR_ROUNDS;
    // The first rounds may thin out a graph that begins dense.
    bool is_dense = job->arc_count >= tuned_size(context, DENSE_DEGREE, 2) * job->left_count &&
                    job->left_count <= job->node_count / 4;
    return !is_dense && job->steps / searches <= core_steps(job) / CORE_SHARE_OF_A_STAR;
}

route_hierarchy *build_hierarchy(rlink_context *context, const route_plan *plan, size_t searches,
                                 bool for_pairs) {
    size_t nodes = node_total(plan->region);
    if (memory_available(context) / 2 < nodes * BYTES_PER_NODE)
        return NULL;
    begin_phase(context, "hierarchy");
    scratch_mark mark = scratch_begin(context);
    contraction job = {.plan = plan};
    route_hierarchy *made = NULL;
    size_t worth = for_pairs ? searches / PAIRS_PER_ARC : MOST_ARCS_PER_NODE;
    if (list_arcs(context, &job, lesser(worth, (size_t)MOST_ARCS_PER_NODE))) {
        while (is_worth_a_round(context, &job, searches, for_pairs)) {
            choose_nodes(context, &job);
            if (!contract_chosen(context, &job))
                break;
            report_progress(context, "contracting", job.node_count - job.left_count,
                            job.node_count);
        }
        made = sort_arcs(context, &job);
    }
    scratch_end(context, mark);
    if (made && for_pairs)
        list_shortcuts(context, made);
    if (made && for_pairs && made->first_of_core < made->node_count)
        made->bounds = bound_core(context, made);
    end_phase(context);
    return made;
}

void discard_hierarchy(rlink_context *context, route_hierarchy *hierarchy) {
    if (!hierarchy)
        return;
    discard_bounds(context, hierarchy->bounds);
    const void *arrays[] = {hierarchy->shortcuts, hierarchy->rank, hierarchy->node,
                            hierarchy->first,     hierarchy->arcs, hierarchy};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++)
        discard(context, (void *)arrays[i]);
}

static inline void add_to(_Atomic uint32_t *shared, int change) {
    atomic_fetch_add_explicit(shared, (uint32_t)change, memory_order_relaxed);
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

// Makes room for `count` arcs, and keeps the first `kept`.
static void make_room(rlink_context *context, arc_buffer *buffer, size_t count, size_t kept) {
    if (buffer->arcs && count <= buffer->room)
        return;
    arc_buffer larger = {KEPT(context, arc, count + count / 2), count + count / 2};
    copy_items(context, buffer->arcs, kept, sizeof(arc), larger.arcs);
    discard(context, buffer->arcs);
    *buffer = larger;
}

// The graph of corners

static size_t flag_reflex_nodes(void *env, block nodes) {
    const contraction *job = env;
    for (size_t node = nodes.begin; node < nodes.end; node++) {
        job->keeps[node] = is_reflex_node(job->plan->chords, (uint32_t)node);
        job->number[node] = RLINK_NONE;
    }
    return block_size(nodes);
}

static inline void count_arc(void *env, uint32_t node, route_cost cost, int heading) {
    (void)node, (void)cost, (void)heading;
    ++*(uint32_t *)env;
}

// Gives up once the rays have crossed too many chords.
static size_t count_arcs(void *env, block nodes) {
    contraction *job = env;
    size_t steps = 0, uncounted = 0, total = 0;
    for (size_t i = nodes.begin; i < nodes.end && total <= job->most_arcs; i++) {
        uint32_t count = 0;
        steps += visit_arcs(job->plan, job->node[i], count_arc, &count);
        job->number[job->node[i]] = job->left[i] = (uint32_t)i;
        job->first_kept[i] = job->lists[i].count = count;
        job->in_degree[i] = job->depth[i] = 0;
        uncounted += count;
        if (uncounted > FEW_ARCS / 16 || i + 1 == nodes.end) {
            total = atomic_fetch_add(&job->arc_count, uncounted) + uncounted;
            uncounted = 0;
        }
    }
    return steps;
}

typedef struct arc_writer {
    const contraction *job;
    arc *next;
} arc_writer;

static inline void write_arc(void *env, uint32_t node, route_cost cost, int heading) {
    (void)heading;
    arc_writer *writer = env;
    *writer->next++ = (arc){cost, writer->job->number[node], RLINK_NONE};
    add_to(&writer->job->in_degree[writer->job->number[node]], 1);
}

static size_t write_arcs(void *env, block nodes) {
    const contraction *job = env;
    size_t steps = 0;
    for (size_t i = nodes.begin; i < nodes.end; i++) {
        job->lists[i].first = job->first_kept[i];
        arc_writer writer = {job, job->buffer.arcs + job->first_kept[i]};
        steps += visit_arcs(job->plan, job->node[i], write_arc, &writer);
    }
    return steps;
}

static void allocate_by_node(rlink_context *context, contraction *job) {
    size_t count = job->left_count = job->node_count;
    uint32_t **words[] = {&job->left, &job->next_left, &job->first_kept, &job->first_done,
                          &job->rank};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        *words[i] = SCRATCH(context, uint32_t, count);
    job->lists = SCRATCH(context, arc_list, count);
    job->next_lists = SCRATCH(context, arc_list, count);
    job->in_degree = SCRATCH(context, _Atomic uint32_t, count);
    job->depth = SCRATCH(context, _Atomic uint32_t, count);
    job->priority = SCRATCH(context, uint64_t, count);
    job->stays = SCRATCH(context, atomic_bool, count);
}

static void equip_workers(rlink_context *context, contraction *job) {
    size_t count = job->node_count;
    job->workers =
        plan_tasks(context, NULL, count, 8 * STEPS_PER_RAY, 4 * count * sizeof(arc)).workers;
    job->tables = SCRATCH(context, arc_table, job->workers);
    route_cost *costs = SCRATCH(context, route_cost, job->workers * count);
    uint32_t *slots = SCRATCH(context, uint32_t, job->workers * count);
    zero_items(context, costs, job->workers * count, sizeof *costs);
    for (size_t worker = 0; worker < job->workers; worker++)
        job->tables[worker] = (arc_table){costs + worker * count, slots + worker * count};
}

static bool list_arcs(rlink_context *context, contraction *job, size_t arcs_per_node) {
    size_t nodes = node_total(job->plan->region);
    job->keeps = SCRATCH(context, uint8_t, nodes);
    job->node = SCRATCH(context, uint32_t, nodes);
    job->number = SCRATCH(context, uint32_t, nodes);
    parallel_for(context, nodes, flag_reflex_nodes, job);
    job->node_count = (uint32_t)pack_positions(context, job->keeps, nodes, job->node);
    allocate_by_node(context, job);

    // An arc may be in two buffers with room to spare, and twice among those that are done.
    size_t affordable = memory_available(context) / (12 * sizeof(arc));
    job->most_arcs = FEW_ARCS + arcs_per_node * (size_t)job->node_count;
    job->most_arcs = lesser(job->most_arcs, affordable);
    job->most_arcs = lesser(job->most_arcs, INT32_MAX / 4);
    parallel_for_heavy(context, job->node_count, STEPS_PER_RAY, count_arcs, job);
    if (job->arc_count > job->most_arcs)
        return false;
    make_room(context, &job->buffer, exclusive_sums(context, job->first_kept, job->node_count), 0);
    parallel_for_heavy(context, job->node_count, STEPS_PER_RAY, write_arcs, job);
    equip_workers(context, job);
    return true;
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

static size_t mean_degree(const contraction *job) { return 1 + job->arc_count / job->left_count; }

static void choose_nodes(rlink_context *context, contraction *job) {
    parallel_for_heavy(context, job->left_count, 4, set_priorities, job);
    parallel_for_heavy(context, job->left_count, 2 * mean_degree(job), compare_neighbors, job);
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

static size_t flag_kept(void *env, block part) {
    const contraction *job = env;
    for (size_t i = part.begin; i < part.end; i++)
        job->first_kept[i] = job->keeps[i];
    return block_size(part);
}

static size_t rank_nodes(void *env, block part) {
    const contraction *job = env;
    for (size_t i = part.begin; i < part.end; i++)
        if (job->keeps[i])
            job->next_left[job->first_kept[i]] = job->left[i];
        else
            job->rank[job->left[i]] =
                job->node_count - job->left_count + (uint32_t)i - job->first_kept[i];
    return block_size(part);
}

static void make_room_for_done(rlink_context *context, contraction *job, size_t more) {
    size_t room = job->done.room;
    make_room(context, &job->done, job->done_count + more, job->done_count);
    if (job->owner && job->done.room == room)
        return;
    uint32_t *owner = KEPT(context, uint32_t, job->done.room);
    copy_items(context, job->owner, job->done_count, sizeof *owner, owner);
    discard(context, job->owner);
    job->owner = owner;
}

#define SWAP(type, a, b)                                                                           \
    do {                                                                                           \
        type swapped = (a);                                                                        \
        (a) = (b);                                                                                 \
        (b) = swapped;                                                                             \
    } while (0)

// Returns false, and changes nothing, if the arcs could become too many.
static bool contract_chosen(rlink_context *context, contraction *job) {
    size_t count = job->left_count, degree = mean_degree(job);
    parallel_for_heavy(context, count, degree, count_room, job);
    size_t room = atomic_exchange(&job->room, 0);
    if (job->done_count + room > 2 * job->most_arcs)
        return false;
    exclusive_sums(context, job->first_kept, count);
    size_t done = exclusive_sums(context, job->first_done, count);
    make_room(context, &job->next_buffer, room, 0);
    make_room_for_done(context, job, done);

    job->arc_count = 0;
    unsigned workers = lesser(job->workers, workers_for(context, count * degree * (8 + degree)));
    size_t size = tuned_size(
        context, lesser(count / workers / 16, STEPS_PER_BLOCK / (degree * (8 + degree))), 1);
    parallel_blocks_on(context, workers, blocks_of(count, size), contract_nodes, job);
    job->done_count += done;

    parallel_for(context, count, flag_kept, job);
    uint32_t kept = exclusive_sums(context, job->first_kept, count);
    parallel_for(context, count, rank_nodes, job);
    job->left_count = kept;
    SWAP(uint32_t *, job->left, job->next_left);
    SWAP(arc_list *, job->lists, job->next_lists);
    SWAP(arc_buffer, job->buffer, job->next_buffer);
    return true;
}

// The hierarchy

static size_t keep_all(void *env, block part) {
    const contraction *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        job->rank[job->left[i]] = job->node_count - job->left_count + (uint32_t)i;
        job->first_done[i] = job->lists[job->left[i]].count;
    }
    return block_size(part);
}

static size_t retire_core(void *env, block part) {
    const contraction *job = env;
    size_t steps = 0;
    for (size_t i = part.begin; i < part.end; i++) {
        retire_node(job, i);
        steps += 1 + job->lists[job->left[i]].count;
    }
    return steps;
}

typedef struct sorting {
    const contraction *job;
    uint32_t *order, *rank, *node;
    arc *arcs;
} sorting;

static size_t rank_owners(void *env, block arcs) {
    const sorting *sort = env;
    uint32_t *owner = sort->job->owner;
    for (size_t i = arcs.begin; i < arcs.end; i++) {
        owner[i] = 2 * sort->job->rank[owner[i] / 2] + owner[i] % 2;
        sort->order[i] = (uint32_t)i;
    }
    return block_size(arcs);
}

static size_t rank_arcs(void *env, block arcs) {
    const sorting *sort = env;
    const uint32_t *rank = sort->job->rank;
    for (size_t i = arcs.begin; i < arcs.end; i++) {
        arc own = sort->job->done.arcs[sort->order[i]];
        sort->arcs[i] =
            (arc){own.cost, rank[own.node], own.via == RLINK_NONE ? RLINK_NONE : rank[own.via]};
    }
    return block_size(arcs);
}

static size_t rank_corners(void *env, block nodes) {
    const sorting *sort = env;
    for (size_t node = nodes.begin; node < nodes.end; node++) {
        uint32_t number = sort->job->number[node];
        sort->rank[node] = number == RLINK_NONE ? RLINK_NONE : sort->job->rank[number];
        if (number != RLINK_NONE)
            sort->node[sort->rank[node]] = (uint32_t)node;
    }
    return block_size(nodes);
}

static route_hierarchy *sort_arcs(rlink_context *context, contraction *job) {
    uint32_t first_of_core = job->node_count - job->left_count;
    parallel_for(context, job->left_count, keep_all, job);
    size_t core_arcs = exclusive_sums(context, job->first_done, job->left_count);
    make_room_for_done(context, job, core_arcs);
    parallel_for_heavy(context, job->left_count, 16, retire_core, job);
    discard(context, job->buffer.arcs);
    discard(context, job->next_buffer.arcs);

    size_t count = job->done_count + core_arcs, nodes = node_total(job->plan->region);
    size_t lists = 2 * (size_t)job->node_count + 1;
    sorting sort = {job, SCRATCH(context, uint32_t, count), KEPT(context, uint32_t, nodes),
                    KEPT(context, uint32_t, job->node_count), KEPT(context, arc, count)};
    uint32_t *first = KEPT(context, uint32_t, lists);
    parallel_for(context, count, rank_owners, &sort);
    sort_by_key32(context, job->owner, sort.order, count);
    reduce_by_key(context, job->owner, RLINK_UINT32, NULL, count, RLINK_SUM, lists, first);
    exclusive_sums(context, first, lists);
    parallel_for_heavy(context, count, 4, rank_arcs, &sort);
    parallel_for(context, nodes, rank_corners, &sort);
    discard(context, job->done.arcs);
    discard(context, job->owner);

    route_hierarchy *made = KEPT(context, route_hierarchy, 1);
    *made = (route_hierarchy){*job->plan, job->node_count, first_of_core, core_steps(job),
                              sort.rank,  sort.node,       first,         .arcs = sort.arcs};
    return made;
}
