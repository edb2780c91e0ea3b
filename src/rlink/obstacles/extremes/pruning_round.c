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

// Every crossing has a slab of each axis, so neither axis's open slabs can all be nearer than it.
static uint32_t open_distance_of(const eccentricity_bounds *known, const uint32_t *labels) {
    uint32_t eccentricity = RLINK_NONE;
    for (int axis = 0; axis < 2; axis++) {
        uint32_t most = 0;
        for (size_t node = known->graph->nodes.first[axis];
             node < known->graph->nodes.first[axis + 1]; node++)
            most = greater(most, labels[node] * known->is_open[node]);
        eccentricity = lesser(eccentricity, most);
    }
    return eccentricity;
}

static size_t run_one_search(void *env, block results) {
    pruning *job = env;
    const eccentricity_bounds *known = job->known;
    size_t index = job->result_count - 1 - results.begin, steps = known->graph->nodes.count;
    round_result *taken = &job->results[index];
    if (index > 0)
        steps += search_from_site(known->graph, &job->team.members[results.worker], &taken->seen);
    if (known->goal == FOR_DIAMETER)
        taken->open_distance =
            lesser(taken->seen.eccentricity, open_distance_of(known, taken->seen.labels));
    return steps;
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

// Flags the nodes that an open node of the other axis crosses.
static size_t find_crossed(void *env, block axes) {
    const pruning *job = env;
    const part_graph *graph = job->known->graph;
    const searcher *worker = &job->team.members[axes.worker];
    int axis = (int)axes.begin;
    size_t count = 0;
    for (size_t node = graph->nodes.first[axis]; node < graph->nodes.first[axis + 1]; node++) {
        worker->list[count] = graph->nodes.slab[node];
        count += job->known->is_open[node];
    }
    size_t steps = find_crossing(worker->search, axis, worker->list, count);
    const search_side *crossed = &worker->search->sides[!axis];
    memset(job->flags + graph->nodes.first[!axis], 0,
           graph->nodes.first[!axis + 1] - graph->nodes.first[!axis]);
    for (uint32_t i = 0; i < crossed->reached_count; i++)
        if (graph->nodes.node[!axis][crossed->reached[i]] != RLINK_NONE)
            job->flags[graph->nodes.node[!axis][crossed->reached[i]]] = true;
    return steps + graph->nodes.count + crossed->reached_count;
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
    grow_team(context, graph, &job->team, job->result_count - 1);
    for (size_t i = 1; i < job->result_count; i++)
        if (!job->results[i].seen.labels)
            job->results[i].seen.labels = SCRATCH(context, uint32_t, graph->nodes.count);
    parallel_blocks_on(context, job->team.size, blocks_of(job->result_count - first_result(job), 1),
                       run_one_search, job);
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
        parallel_blocks_on(context, job->team.size, blocks_of(2, 1), find_crossed, job);
    parallel_for(context, graph->nodes.count, close_lone_nodes, job);
    publish_bounds(context, known);
    return count_flags(context, job->flags, graph->nodes.count);
}
