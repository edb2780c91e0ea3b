// Pruned landmark labeling (Akiba, Iwata and Yoshida), with many searches at once.
//
// A node gets a hub if no shortest chain between them has a more important node. A search from each
// hub finds those nodes, and stops wherever the labels of earlier batches already give the
// distance. It notices the hubs of its own batch by passing them. So the labels do not depend on
// the batches.
#include "rlink/trips/hub_labels.h"

#include "prim/array.h"
#include "rlink/trips/hub_order.h"
#include "rlink/trips/tasks.h"

enum {
    FEW_ENTRIES = 1 << 20,
    MOST_CROSSINGS_PER_SLAB = 32,
    MOST_ENTRIES_PER_SLAB = 96,
    BYTES_PER_SLAB = 160,                   // Of the lists, the order and one worker.
    BYTES_PER_ENTRY = 6 * sizeof(hub_entry) // A batch sorts its entries, and copies all.
};

// One worker's. Between searches, `table` and `state` are clear.
typedef struct pruned_search {
    uint32_t *table; // The label of the hub, by its own hubs.
    uint32_t *state; // By node: 0, or 2 * (its distance + 1), and 1 more if it is covered.
    uint32_t *queue;
} pruned_search;

typedef struct labeling {
    ranked_graph graph;
    uint32_t *first;    // By node, with one more for the end: its place in `entries`.
    hub_entry *entries; // Kept. Those of a label are in the order of their batches.
    pruned_search *searches;
    unsigned workers;
    size_t steps, entry_count;

    size_t first_hub;  // Of the batch.
    list_store *found; // By hub of the batch: entries that name the nodes in place of the hub.
} labeling;

static void equip_workers(rlink_context *context, labeling *job);
static bool label_batch(rlink_context *context, labeling *job, size_t hubs, size_t most_entries);
static hub_labels *pack_labels(rlink_context *context, const labeling *job, slab_nodes nodes,
                               const rlink_region *region);

static hub_labels *label_graph(rlink_context *context, const slab_graph *graph, size_t most_steps) {
    size_t slabs = slab_total(graph->region);
    crossing_lists lists;
    if (memory_available(context) / 2 < slabs * BYTES_PER_SLAB ||
        !list_crossings(context, graph, number_slabs(context, graph->region, RLINK_NONE),
                        lesser(FEW_ENTRIES + 2 * MOST_CROSSINGS_PER_SLAB * slabs,
                               lesser(most_steps / 16, memory_available(context) / 32)),
                        &lists))
        return NULL;
    labeling job = {.graph = rank_hubs(context, &lists)};
    equip_workers(context, &job);
    size_t most_entries = lesser(lesser(FEW_ENTRIES + MOST_ENTRIES_PER_SLAB * slabs, INT32_MAX / 2),
                                 memory_available(context) / BYTES_PER_ENTRY);
    while (job.first_hub < job.graph.count) {
        // Each batch has more hubs than all before it.
        size_t hubs = lesser(job.workers + job.first_hub, job.graph.count - job.first_hub);
        if (job.steps > most_steps || !label_batch(context, &job, hubs, most_entries))
            break;
        job.first_hub += hubs;
        report_progress(context, "labeling hubs", job.first_hub, job.graph.count);
    }
    hub_labels *made = job.first_hub == job.graph.count
                           ? pack_labels(context, &job, lists.nodes, graph->region)
                           : NULL;
    discard(context, job.entries);
    return made;
}

hub_labels *build_hub_labels(rlink_context *context, const slab_graph *graph, size_t most_steps) {
    begin_phase(context, "labels");
    scratch_mark mark = scratch_begin(context);
    hub_labels *made = label_graph(context, graph, most_steps);
    scratch_end(context, mark);
    end_phase(context);
    return made;
}

static void equip_workers(rlink_context *context, labeling *job) {
    size_t count = job->graph.count;
    job->first = SCRATCH(context, uint32_t, count + 1);
    job->entries = KEPT(context, hub_entry, 1);
    fill_words(context, job->first, count + 1, 0);
    job->workers = plan_tasks(context, NULL, count, 256, 4 * 3 * sizeof(uint32_t) * count).workers;
    size_t all = job->workers * count;
    uint32_t *words = SCRATCH(context, uint32_t, 3 * all);
    fill_words(context, words, all, NO_HUB_DISTANCE);
    fill_words(context, words + all, all, 0);
    job->searches = SCRATCH(context, pruned_search, job->workers);
    for (unsigned worker = 0; worker < job->workers; worker++, words += count)
        job->searches[worker] = (pruned_search){words, words + all, words + 2 * all};
}

// One search

static inline hub_label label_so_far(const labeling *job, uint32_t node) {
    return (hub_label){job->entries + job->first[node], job->entries + job->first[node + 1]};
}

static inline bool is_known(hub_label own, const uint32_t *table, uint32_t distance,
                            size_t *steps) {
    const hub_entry *entry = own.begin;
    while (entry != own.end && table[entry->hub] + entry->distance > distance)
        entry++;
    *steps += 1 + (size_t)(entry - own.begin);
    return entry != own.end;
}

// A node is covered if a shortest chain to it has a more important node than the hub. Returns how
// many nodes are in the queue.
static uint32_t search_from_hub(const labeling *job, pruned_search own, uint32_t hub,
                                size_t *steps) {
    const uint32_t *first = job->graph.first, *neighbors = job->graph.neighbors;
    uint32_t tail = 1, uncovered = 1; // Of those that wait in the queue.
    own.queue[0] = hub;
    own.state[hub] = 2;
    for (uint32_t head = 0; uncovered > 0; head++) {
        uint32_t node = own.queue[head], state = own.state[node];
        uncovered -= state % 2 == 0;
        if (node < job->first_hub ||
            is_known(label_so_far(job, node), own.table, state / 2 - 1, steps)) {
            own.state[node] |= 1;
            continue;
        }
        for (uint32_t i = first[node]; i < first[node + 1]; i++) {
            uint32_t next = neighbors[i], before = own.state[next];
            if (before == 0) {
                own.queue[tail++] = next;
                own.state[next] = (state + 2) | (next < hub);
                uncovered += own.state[next] % 2 == 0;
            } else if (state % 2 && before == state + 1) {
                own.state[next] |= 1;
                uncovered--;
            }
        }
        *steps += first[node + 1] - first[node];
    }
    return tail;
}

static size_t find_entries(void *env, unsigned worker, size_t task) {
    const labeling *job = env;
    pruned_search own = job->searches[worker];
    uint32_t hub = (uint32_t)(job->first_hub + task), count = 0;
    size_t steps = 0;
    hub_label label = label_so_far(job, hub);
    for (const hub_entry *entry = label.begin; entry != label.end; entry++, steps += 2)
        own.table[entry->hub] = entry->distance;
    uint32_t reached = search_from_hub(job, own, hub, &steps);
    for (const hub_entry *entry = label.begin; entry != label.end; entry++)
        own.table[entry->hub] = NO_HUB_DISTANCE;

    for (uint32_t i = 0; i < reached; i++)
        count += own.state[own.queue[i]] % 2 == 0;
    hub_entry *next = store_list(job->found, worker, task, count);
    for (uint32_t i = 0; i < reached; i++) {
        uint32_t node = own.queue[i];
        if (next && own.state[node] % 2 == 0)
            *next++ = (hub_entry){node, own.state[node] / 2 - 1};
        own.state[node] = 0;
    }
    return steps + reached;
}

// One batch

// The entries that a batch has found, sorted by node.
typedef struct new_entries {
    const labeling *job;
    uint32_t *first_of_hub;
    uint32_t *nodes; // In step with `entries`.
    hub_entry *entries;
    uint32_t *first;   // By node, with one more for the end: its place in those.
    hub_entry *merged; // The labels with them.
} new_entries;

static size_t count_entries(void *env, block hubs) {
    const new_entries *batch = env;
    for (size_t i = hubs.begin; i < hubs.end; i++)
        batch->first_of_hub[i] = (uint32_t)batch->job->found->lists[i].count;
    return block_size(hubs);
}

static size_t list_entries(void *env, unsigned worker, size_t task) {
    (void)worker;
    const new_entries *batch = env;
    stored_list list = batch->job->found->lists[task];
    const hub_entry *found = list.items;
    for (size_t i = 0, at = batch->first_of_hub[task]; i < list.count; i++, at++) {
        batch->nodes[at] = found[i].hub;
        batch->entries[at] =
            (hub_entry){(uint32_t)(batch->job->first_hub + task), found[i].distance};
    }
    return list.count;
}

static size_t append_entries(void *env, block nodes) {
    const new_entries *batch = env;
    const uint32_t *old = batch->job->first, *added = batch->first;
    hub_entry *first = batch->merged + old[nodes.begin] + added[nodes.begin], *next = first;
    for (size_t node = nodes.begin; node < nodes.end; node++) {
        for (uint32_t i = old[node]; i < old[node + 1]; i++)
            *next++ = batch->job->entries[i];
        for (uint32_t i = added[node]; i < added[node + 1]; i++)
            *next++ = batch->entries[i];
    }
    return block_size(nodes) + (size_t)(next - first);
}

static size_t move_labels(void *env, block nodes) {
    const new_entries *batch = env;
    for (size_t node = nodes.begin; node < nodes.end; node++)
        batch->job->first[node] += batch->first[node];
    return block_size(nodes);
}

// Returns false if the labels have become too long.
static bool label_batch(rlink_context *context, labeling *job, size_t hubs, size_t most_entries) {
    scratch_mark mark = scratch_begin(context);
    size_t each = 1 + job->graph.count / (job->first_hub + 1);
    job->found = new_list_store(context, hubs, sizeof(hub_entry), 4 * (size_t)job->graph.count);
    job->steps += run_tasks(context, (task_plan){NULL, hubs, 64 * each, job->workers, job->found},
                            find_entries, job);
    new_entries batch = {job, .first_of_hub = SCRATCH(context, uint32_t, hubs)};
    parallel_for(context, hubs, count_entries, &batch);
    size_t count = exclusive_sums(context, batch.first_of_hub, hubs);
    job->entry_count += count;
    if (job->entry_count > most_entries)
        return false;

    batch.nodes = SCRATCH(context, uint32_t, count);
    batch.entries = SCRATCH(context, hub_entry, count);
    run_tasks(context, plan_tasks(context, NULL, hubs, 4 * each, 0), list_entries, &batch);
    sort_pairs(context, RLINK_UINT32, batch.nodes, sizeof(hub_entry), batch.entries, count);
    size_t nodes = job->graph.count;
    batch.first = SCRATCH(context, uint32_t, nodes + 1);
    reduce_by_key(context, batch.nodes, RLINK_UINT32, NULL, count, RLINK_SUM, nodes + 1,
                  batch.first);
    exclusive_sums(context, batch.first, nodes + 1);
    batch.merged = KEPT(context, hub_entry, job->entry_count);
    parallel_for_heavy(context, nodes, 1 + job->entry_count / nodes, append_entries, &batch);
    parallel_for(context, nodes + 1, move_labels, &batch);
    discard(context, job->entries);
    job->entries = batch.merged;
    scratch_end(context, mark);
    return true;
}

// The result

typedef struct packing {
    const labeling *job;
    slab_nodes nodes;
    size_t first_vertical;
    uint32_t *first;
    hub_entry *entries; // NULL while they are counted.
} packing;

static size_t copy_labels(void *env, block slabs) {
    const packing *pack = env;
    size_t steps = block_size(slabs);
    for (size_t i = slabs.begin; i < slabs.end; i++) {
        int axis = i >= pack->first_vertical;
        uint32_t node = pack->nodes.node[axis][i - (axis ? pack->first_vertical : 0)];
        uint32_t rank = node == RLINK_NONE ? RLINK_NONE : pack->job->graph.rank[node];
        const uint32_t *first = &pack->job->first[rank == RLINK_NONE ? 0 : rank];
        uint32_t count = rank == RLINK_NONE ? 0 : first[1] - first[0];
        if (!pack->entries)
            pack->first[i] = count;
        else
            memcpy(pack->entries + pack->first[i], pack->job->entries + *first,
                   count * sizeof(hub_entry));
        steps += pack->entries ? count : 0;
    }
    return steps;
}

static hub_labels *pack_labels(rlink_context *context, const labeling *job, slab_nodes nodes,
                               const rlink_region *region) {
    size_t slabs = slab_total(region);
    packing pack = {job, nodes, region->maps[HORIZONTAL].slab_count,
                    .first = KEPT(context, uint32_t, slabs + 1)};
    parallel_for(context, slabs, copy_labels, &pack);
    pack.first[slabs] = exclusive_sums(context, pack.first, slabs);
    pack.entries = KEPT(context, hub_entry, pack.first[slabs]);
    parallel_for_heavy(context, slabs, 16, copy_labels, &pack);
    hub_labels *made = KEPT(context, hub_labels, 1);
    *made = (hub_labels){job->graph.count, pack.first_vertical, pack.first, pack.entries};
    return made;
}
