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
    BYTES_PER_ENTRY = 8 * sizeof(hub_entry) // Labels move as they grow.
};

// A label that is being built. Its entries are in the order of their batches.
typedef struct growing_label {
    hub_entry *entries;
    _Atomic uint32_t count;
    uint32_t room;
} growing_label;

// One worker's. Between searches, `table` and `state` are clear.
typedef struct pruned_search {
    uint32_t *table; // The label of the hub, by its own hubs.
    uint32_t *state; // By node: 0, or 2 * (its distance + 1), and 1 more if it is covered.
    uint32_t *queue;
} pruned_search;

typedef struct labeling {
    ranked_graph graph;
    growing_label *labels;
    pruned_search *searches;
    unsigned workers;
    size_t steps, entry_count;

    size_t first_hub;  // Of the batch.
    list_store *found; // By hub of the batch: entries that name the nodes in place of the hub.
    _Atomic uint32_t *wanted; // By node: its entries after the batch.
    uint32_t *new_place;
    hub_entry *new_entries;
} labeling;

static void equip_workers(rlink_context *context, labeling *job);
static bool label_batch(rlink_context *context, labeling *job, size_t hubs, size_t most_entries);
static hub_labels *pack_labels(rlink_context *context, const labeling *job, slab_nodes nodes,
                               const rlink_region *region);

static size_t least_of(size_t a, size_t b) { return a < b ? a : b; }

static hub_labels *label_graph(rlink_context *context, const slab_graph *graph, size_t most_steps) {
    size_t slabs = slab_total(graph->region);
    crossing_lists lists;
    if (memory_available(context) / 2 < slabs * BYTES_PER_SLAB ||
        !list_crossings(context, graph, number_slabs(context, graph->region, RLINK_NONE),
                        least_of(FEW_ENTRIES + 2 * MOST_CROSSINGS_PER_SLAB * slabs,
                                 least_of(most_steps / 16, memory_available(context) / 32)),
                        &lists))
        return NULL;
    labeling job = {.graph = rank_hubs(context, &lists)};
    equip_workers(context, &job);
    size_t most_entries = least_of(least_of(FEW_ENTRIES + MOST_ENTRIES_PER_SLAB * slabs, INT32_MAX),
                                   memory_available(context) / BYTES_PER_ENTRY);
    while (job.first_hub < job.graph.count) {
        size_t hubs = least_of(job.workers + job.first_hub, job.graph.count - job.first_hub);
        if (job.steps > most_steps || !label_batch(context, &job, hubs, most_entries))
            return NULL;
        job.first_hub += hubs;
        report_progress(context, "labeling hubs", job.first_hub, job.graph.count);
    }
    return pack_labels(context, &job, lists.nodes, graph->region);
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
    job->labels = SCRATCH(context, growing_label, count);
    job->wanted = SCRATCH(context, _Atomic uint32_t, count);
    job->new_place = SCRATCH(context, uint32_t, count);
    zero_items(context, job->labels, count, sizeof *job->labels);
    zero_items(context, (void *)job->wanted, count, sizeof *job->wanted);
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
    growing_label *own = &job->labels[node];
    uint32_t count = atomic_load_explicit(&own->count, memory_order_relaxed);
    return count ? (hub_label){own->entries, own->entries + count} : (hub_label){0};
}

static inline bool is_known(hub_label own, const uint32_t *table, uint32_t distance,
                            size_t *steps) {
    const hub_entry *entry = own.begin;
    while (entry != own.end && table[entry->hub] + entry->distance > distance)
        entry++;
    *steps += 1 + (entry == own.begin ? 0 : (size_t)(entry - own.begin));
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
    hub_entry *next = store_list(job->found, task, count);
    for (uint32_t i = 0; i < reached; i++) {
        uint32_t node = own.queue[i];
        if (next && own.state[node] % 2 == 0) {
            *next++ = (hub_entry){node, own.state[node] / 2 - 1};
            atomic_fetch_add_explicit(&job->wanted[node], 1, memory_order_relaxed);
        }
        own.state[node] = 0;
    }
    return steps + reached;
}

// One batch

static uint32_t room_wanted(const labeling *job, size_t node) {
    uint32_t wanted = atomic_load_explicit(&job->wanted[node], memory_order_relaxed);
    return wanted > job->labels[node].room ? greater(2 * wanted, 16) : 0;
}

static size_t measure_labels(void *env, block nodes) {
    const labeling *job = env;
    for (size_t node = nodes.begin; node < nodes.end; node++)
        job->new_place[node] = room_wanted(job, node);
    return block_size(nodes);
}

static size_t move_labels(void *env, block nodes) {
    const labeling *job = env;
    size_t steps = block_size(nodes);
    for (size_t node = nodes.begin; node < nodes.end; node++) {
        uint32_t room = room_wanted(job, node);
        if (room == 0)
            continue;
        hub_label old = label_so_far(job, (uint32_t)node);
        hub_entry *next = job->labels[node].entries = job->new_entries + job->new_place[node];
        job->labels[node].room = room;
        for (; old.begin != old.end; steps++)
            *next++ = *old.begin++;
    }
    return steps;
}

static size_t append_entries(void *env, unsigned worker, size_t task) {
    (void)worker;
    const labeling *job = env;
    stored_list list = job->found->lists[task];
    const hub_entry *found = list.items;
    for (size_t i = 0; i < list.count; i++) {
        growing_label *own = &job->labels[found[i].hub];
        own->entries[atomic_fetch_add_explicit(&own->count, 1, memory_order_relaxed)] =
            (hub_entry){(uint32_t)(job->first_hub + task), found[i].distance};
    }
    return list.count;
}

// Returns false if the labels have become too long.
static bool label_batch(rlink_context *context, labeling *job, size_t hubs, size_t most_entries) {
    size_t count = job->graph.count, each = 1 + count / (job->first_hub + 1);
    task_plan plan = {NULL, hubs, 64 * each, job->workers, NULL};
    plan.store = job->found = new_list_store(context, hubs, sizeof(hub_entry), 2 * count);
    job->steps += run_tasks(context, plan, find_entries, job);
    job->entry_count = sum_of(context, (const uint32_t *)job->wanted, count);
    if (job->entry_count > most_entries)
        return false;
    parallel_for(context, count, measure_labels, job);
    job->new_entries = SCRATCH(context, hub_entry, exclusive_sums(context, job->new_place, count));
    parallel_for(context, count, move_labels, job);
    run_tasks(context, plan_tasks(context, NULL, hubs, 8 * each, 0), append_entries, job);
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
        uint32_t count = rank == RLINK_NONE ? 0 : pack->job->labels[rank].count;
        if (!pack->entries)
            pack->first[i] = count;
        else if (count > 0)
            memcpy(pack->entries + pack->first[i], pack->job->labels[rank].entries,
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
