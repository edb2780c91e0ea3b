// Lists the arcs of the graph of corners, from which contraction starts.
#include "rlink/trips/contraction.h"
#include "rlink/trips/tasks.h"

enum {
    FEW_ARCS = 1 << 16, // So many are never too many.
    STEPS_PER_RAY = 32
};

static size_t flag_reflex_nodes(void *env, block nodes);
static void allocate_by_node(rlink_context *context, contraction *job);
static size_t count_arcs(void *env, block nodes);
static size_t write_arcs(void *env, block nodes);
static void equip_workers(rlink_context *context, contraction *job);

bool list_arcs(rlink_context *context, contraction *job, size_t arcs_per_node) {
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
    make_room_for_arcs(context, &job->buffer,
                       exclusive_sums(context, job->first_kept, job->node_count), 0);
    parallel_for_heavy(context, job->node_count, STEPS_PER_RAY, write_arcs, job);
    equip_workers(context, job);
    return true;
}

static size_t flag_reflex_nodes(void *env, block nodes) {
    const contraction *job = env;
    for (size_t node = nodes.begin; node < nodes.end; node++)
        job->keeps[node] = is_reflex_node(job->plan->chords, (uint32_t)node);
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
                          &job->by_rank};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        *words[i] = SCRATCH(context, uint32_t, count);
    job->lists = SCRATCH(context, arc_list, count);
    job->next_lists = SCRATCH(context, arc_list, count);
    job->in_degree = SCRATCH(context, _Atomic uint32_t, count);
    job->depth = SCRATCH(context, _Atomic uint32_t, count);
    job->priority = SCRATCH(context, uint64_t, count);
    job->goes = SCRATCH(context, uint8_t, count);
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
