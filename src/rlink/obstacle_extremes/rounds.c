#include "rlink/obstacle_extremes/rounds.h"

surveyor new_surveyor(rlink_context *context, survey *known) {
    size_t nodes = known->graph->node_count, pick_bytes = 2 * sizeof(uint32_t) * nodes;
    surveyor job = {.known = known, .most_picks = MOST_PICKS, .view_count = 1};
    while (job.most_picks > 2 && job.most_picks * pick_bytes > memory_available(context) / 4)
        job.most_picks /= 2;
    job.is_followed = zeroed_scratch(context, nodes, 1);
    job.flags = SCRATCH(context, uint8_t, nodes);
    return job;
}

static size_t first_view(const surveyor *job) { return job->views[0].seen.reach ? 0 : 1; }

// Every crossing has a slab of each axis, so neither axis's open slabs can all be nearer than it.
static uint32_t open_reach_of(const survey *known, const uint32_t *labels) {
    uint32_t reach = RLINK_NONE;
    for (int axis = 0; axis < 2; axis++) {
        uint32_t most = 0;
        for (size_t node = known->graph->first[axis]; node < known->graph->first[axis + 1]; node++)
            most = greater(most, labels[node] * known->is_open[node]);
        reach = lesser(reach, most);
    }
    return reach;
}

static size_t take_view(void *env, block views) {
    surveyor *job = env;
    const survey *known = job->known;
    size_t index = job->view_count - 1 - views.begin, steps = known->graph->node_count;
    round_view *taken = &job->views[index];
    if (index > 0)
        steps += look_from(known->graph, &job->team.members[views.worker], &taken->seen);
    if (known->goal == FOR_DIAMETER)
        taken->open_reach = lesser(taken->seen.reach, open_reach_of(known, taken->seen.labels));
    return steps;
}

static void note_view(surveyor *job, round_view *taken) {
    survey *known = job->known;
    taken->witness_bit = 0;
    taken->is_misjudged = false;
    if (is_crossing(taken->seen.source)) {
        note_pair(known, &taken->seen);
        if (known->witness_count < MOST_WITNESSES)
            taken->witness_bit = UINT64_C(1) << known->witness_count++;
    } else {
        uint32_t node = node_of_slab(taken->seen.source);
        taken->is_misjudged = taken->is_central && taken->seen.reach > known->least[node];
        known->reach[node] = taken->seen.reach;
        known->radius = lesser(known->radius, greater(taken->seen.reach, 2));
    }
}

// The triangle inequality. Two chains that meet at a source share it if it is a slab.
static size_t tighten_bounds(void *env, block nodes) {
    const surveyor *job = env;
    const survey *known = job->known;
    uint32_t *least = known->least, *most = known->most;
    for (size_t i = first_view(job); i < job->view_count; i++) {
        const round_view *taken = &job->views[i];
        const uint32_t *labels = taken->seen.labels;
        uint32_t shared = !is_crossing(taken->seen.source), beyond = taken->open_reach - shared;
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
    return block_size(nodes) * job->view_count;
}

// Flags the nodes that an open node of the other axis crosses.
static size_t find_crossed(void *env, block axes) {
    const surveyor *job = env;
    const part_graph *graph = job->known->graph;
    const searcher *worker = &job->team.members[axes.worker];
    int axis = (int)axes.begin;
    size_t count = 0;
    for (size_t node = graph->first[axis]; node < graph->first[axis + 1]; node++) {
        worker->list[count] = graph->slab[node];
        count += job->known->is_open[node];
    }
    size_t steps = find_crossing(worker->search, axis, worker->list, count);
    const search_side *crossed = &worker->search->sides[!axis];
    memset(job->flags + graph->first[!axis], 0, graph->first[!axis + 1] - graph->first[!axis]);
    for (uint32_t i = 0; i < crossed->reached_count; i++)
        if (graph->node[!axis][crossed->reached[i]] != RLINK_NONE)
            job->flags[graph->node[!axis][crossed->reached[i]]] = true;
    return steps + graph->node_count + crossed->reached_count;
}

// An end of a wider pair lies on two open slabs. Also flags what is still to be measured.
static size_t close_lone_nodes(void *env, block nodes) {
    const surveyor *job = env;
    const survey *known = job->known;
    for (size_t node = nodes.begin; node < nodes.end; node++) {
        if (known->goal == FOR_DIAMETER)
            known->is_open[node] &= job->flags[node];
        job->flags[node] = known->is_open[node] & (known->reach[node] == UNMEASURED);
    }
    return block_size(nodes);
}

void take_views(rlink_context *context, surveyor *job) {
    part_graph *graph = job->known->graph;
    grow_team(context, graph, &job->team, job->view_count - 1);
    for (size_t i = 1; i < job->view_count; i++)
        if (!job->views[i].seen.labels)
            job->views[i].seen.labels = SCRATCH(context, uint32_t, graph->node_count);
    parallel_blocks_on(context, job->team.size, blocks_of(job->view_count - first_view(job), 1),
                       take_view, job);
    graph->searches += job->view_count - 1;
}

size_t run_round(rlink_context *context, surveyor *job) {
    const survey *known = job->known;
    const part_graph *graph = known->graph;
    take_views(context, job);
    for (size_t i = 1; i < job->view_count; i++)
        note_view(job, &job->views[i]);
    count_steps(context, job->view_count);
    parallel_for_heavy(context, graph->node_count, job->view_count, tighten_bounds, job);
    if (known->goal == FOR_DIAMETER)
        parallel_blocks_on(context, job->team.size, blocks_of(2, 1), find_crossed, job);
    parallel_for(context, graph->node_count, close_lone_nodes, job);
    return count_flags(context, job->flags, graph->node_count);
}
