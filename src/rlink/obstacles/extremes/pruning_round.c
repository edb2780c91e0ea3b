#include "rlink/obstacles/extremes/pruning_round.h"

pruning new_pruning(rlink_context *context, eccentricity_bounds *known) {
    size_t nodes = known->graph->nodes.count, pick_bytes = 2 * sizeof(uint32_t) * nodes;
    pruning job = {.known = known, .most_picks = MOST_PICKS, .result_count = 1};
    while (job.most_picks > 2 && job.most_picks * pick_bytes > memory_available(context) / 4)
        job.most_picks /= 2;
    job.is_followed = zeroed_scratch(context, nodes, 1);
    job.flags = SCRATCH(context, uint8_t, nodes);
    return job;
}

static size_t first_result(const pruning *job) { return job->results[0].seen.eccentricity ? 0 : 1; }

typedef struct open_labels {
    const uint32_t *labels;
    const uint8_t *is_open;
    offender greatest; // Its complement, since an offender keeps the least.
} open_labels;

static size_t find_greatest_label(void *env, block nodes) {
    open_labels *job = env;
    uint32_t most = 0;
    for (size_t node = nodes.begin; node < nodes.end; node++)
        most = greater(most, job->labels[node] * job->is_open[node]);
    note_offender(&job->greatest, ~(size_t)most);
    return block_size(nodes);
}

// Every crossing has a slab of each axis, so neither axis's open slabs can all be nearer than it.
static size_t find_open_distance(const eccentricity_bounds *known, const searcher *worker,
                                 round_result *taken) {
    const uint32_t *first = known->graph->nodes.first;
    size_t steps = 0;
    taken->open_distance = taken->seen.eccentricity;
    for (int axis = 0; axis < 2; axis++) {
        open_labels job = {taken->seen.labels + first[axis], known->is_open + first[axis],
                           NO_OFFENDER};
        steps += searcher_loop(worker, first[axis + 1] - first[axis], find_greatest_label, &job);
        taken->open_distance = lesser(taken->open_distance, (uint32_t)~job.greatest);
    }
    return steps;
}

// The latest results come first, since the kept one needs no search.
static size_t find_result(void *env, const searcher *worker, size_t task) {
    pruning *job = env;
    const eccentricity_bounds *known = job->known;
    round_result *taken = &job->results[job->result_count - 1 - task];
    size_t steps = taken > job->results ? search_from_site(known->graph, worker, &taken->seen) : 1;
    return steps + (known->goal == FOR_DIAMETER ? find_open_distance(known, worker, taken) : 0);
}

static void note_result(pruning *job, round_result *taken) {
    eccentricity_bounds *known = job->known;
    taken->witness_bit = 0;
    taken->is_misjudged = false;
    if (is_crossing(taken->seen.source)) {
        note_pair(known, &taken->seen);
        if (known->witness_count < MOST_WITNESSES)
            taken->witness_bit = UINT64_C(1) << known->witness_count++;
    } else {
        uint32_t node = node_of_slab(taken->seen.source);
        taken->is_misjudged = taken->is_central && taken->seen.eccentricity > known->least[node];
        known->eccentricity[node] = taken->seen.eccentricity;
        known->radius = lesser(known->radius, greater(taken->seen.eccentricity, 2));
    }
}

// The triangle inequality. Two chains that meet at a source share it if it is a slab.
static size_t tighten_bounds(void *env, block nodes) {
    const pruning *job = env;
    const eccentricity_bounds *known = job->known;
    uint32_t *least = known->least, *most = known->most;
    for (size_t i = first_result(job); i < job->result_count; i++) {
        const round_result *taken = &job->results[i];
        const uint32_t *labels = taken->seen.labels;
        uint32_t shared = !is_crossing(taken->seen.source), beyond = taken->open_distance - shared;
        uint64_t bit = taken->witness_bit, *witnesses = known->witnesses;
        if (known->goal == FOR_DIAMETER) {
            for (size_t node = nodes.begin; node < nodes.end; node++) {
                least[node] = greater(least[node], labels[node] - shared);
                most[node] = lesser(most[node], labels[node] + beyond);
            }
        } else if (!shared) {
            for (size_t node = nodes.begin; node < nodes.end; node++) {
                uint64_t kept = labels[node] > least[node] ? 0 : witnesses[node];
                witnesses[node] = kept | (labels[node] >= least[node] ? bit : 0);
                least[node] = greater(least[node], labels[node]);
            }
        }
    }
    for (size_t node = nodes.begin; node < nodes.end; node++)
        known->is_open[node] &= most ? most[node] > known->widest : least[node] <= known->radius;
    return block_size(nodes) * job->result_count;
}

typedef struct crossed_nodes {
    const pruning *job;
    const slab_search *search;
    int axis;
} crossed_nodes;

static size_t flag_reached(void *env, block part) {
    const crossed_nodes *own = env;
    const slab_nodes *nodes = &own->job->known->graph->nodes;
    const uint32_t *links = own->search->sides[own->axis].links;
    for (size_t i = part.begin, first = nodes->first[own->axis]; i < part.end; i++)
        own->job->flags[first + i] = links[nodes->slab[first + i]] != RLINK_NO_PATH;
    return block_size(part);
}

// Flags the nodes of the other axis that an open node of `axis` crosses.
static size_t find_crossed(void *env, const searcher *worker, size_t task) {
    const pruning *job = env;
    int axis = (int)task;
    const slab_nodes *nodes = &job->known->graph->nodes;
    const uint32_t *first = nodes->first, *slabs = nodes->slab + first[axis];
    const uint8_t *is_open = job->known->is_open + first[axis];
    size_t count = 0, steps = 0;
    if (worker->all_threads)
        count = pack_items(worker->all_threads, slabs, is_open, first[axis + 1] - first[axis],
                           sizeof *slabs, worker->list);
    else
        for (; steps < first[axis + 1] - first[axis]; count += is_open[steps++])
            worker->list[count] = slabs[steps];
    steps += searcher_cross(worker, axis, count);
    return steps + searcher_loop(worker, first[!axis + 1] - first[!axis], flag_reached,
                                 &(crossed_nodes){job, worker->search, !axis});
}

// An end of a wider pair lies on two open slabs. Also flags what is still to be measured.
static size_t close_lone_nodes(void *env, block nodes) {
    const pruning *job = env;
    const eccentricity_bounds *known = job->known;
    for (size_t node = nodes.begin; node < nodes.end; node++) {
        if (known->goal == FOR_DIAMETER)
            known->is_open[node] &= job->flags[node];
        job->flags[node] = known->is_open[node] & (known->eccentricity[node] == UNMEASURED);
    }
    return block_size(nodes);
}

void run_searches(rlink_context *context, pruning *job) {
    part_graph *graph = job->known->graph;
    size_t tasks = job->result_count - first_result(job);
    grow_team(context, graph, &job->team, tasks < 2 ? 2 : tasks); // One for each axis, later.
    for (size_t i = 1; i < job->result_count; i++)
        if (!job->results[i].seen.labels)
            job->results[i].seen.labels = SCRATCH(context, uint32_t, graph->nodes.count);
    run_searchers(context, &job->team, tasks, search_cost(graph), find_result, job);
    graph->searches += job->result_count - 1;
}

size_t run_round(rlink_context *context, pruning *job) {
    const eccentricity_bounds *known = job->known;
    const part_graph *graph = known->graph;
    run_searches(context, job);
    for (size_t i = 1; i < job->result_count; i++)
        note_result(job, &job->results[i]);
    count_steps(context, job->result_count);
    parallel_for_heavy(context, graph->nodes.count, job->result_count, tighten_bounds, job);
    if (known->goal == FOR_DIAMETER)
        run_searchers(context, &job->team, 2, search_cost(graph), find_crossed, job);
    parallel_for(context, graph->nodes.count, close_lone_nodes, job);
    publish_bounds(context, known);
    return count_flags(context, job->flags, graph->nodes.count);
}
