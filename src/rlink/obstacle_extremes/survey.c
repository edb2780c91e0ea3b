#include "rlink/obstacle_extremes/survey.h"

#include "prim/array.h"

// A round picks slabs, and follows some of the last round's searches to their farthest crossings.
enum { MOST_PICKS = 16, MOST_VIEWS = 2 * MOST_PICKS + 1 };

// Pruning stops after POOR_ROUNDS in a row that closed fewer than GOOD_YIELD nodes a search.
enum { FIRST_SEARCHES = 16, POOR_ROUNDS = 3, GOOD_YIELD = 8 };

// Picks are shared out by runs of nodes, so that they differ and are seldom neighbors.
enum { PICK_RUN = 64 };

typedef struct round_view {
    view seen;
    bool is_central;     // It was picked for a low `least`.
    bool is_misjudged;   // And its reach turned out greater.
    uint32_t open_reach; // No open point is farther from the source.
    uint64_t witness_bit;
} round_view;

typedef struct surveyor {
    survey *known;
    search_team team;
    size_t most_picks, pick_count, view_count, witness_count;
    // View 0 is kept from an earlier round: that of the slab nearest to all open points. As the
    // farthest of those close, it closes more without another search.
    round_view views[MOST_VIEWS + 1];
    uint8_t *is_followed; // By node.
    uint8_t *is_crossed;  // By node: an open node crosses it.
} surveyor;

static size_t first_view(const surveyor *job) { return job->views[0].seen.reach ? 0 : 1; }

// The worth of searching from `node`, or 0. Central slabs bound many others, the more the longer.
static uint64_t worth_of(const survey *known, uint32_t node, bool is_central) {
    bool must_be_open = !is_central || known->goal == FOR_CENTER;
    if (known->reach[node] != UNMEASURED || (must_be_open && !known->is_open[node]))
        return 0;
    if (!is_central)
        return (uint64_t)known->most[node] << 32 | known->least[node];
    slab shape = shape_of(known->graph, node);
    return (uint64_t)~known->least[node] << 32 | (shape.high - shape.low);
}

static size_t pick_slab(void *env, block picks) {
    surveyor *job = env;
    const survey *known = job->known;
    size_t kinds = known->goal == FOR_DIAMETER ? 2 : 1, node_count = known->graph->node_count;
    size_t stride = job->pick_count / kinds * PICK_RUN, steps = 1;
    round_view *pick = &job->views[job->view_count + picks.begin];
    pick->is_central = picks.begin % kinds == 0;
    uint64_t best_worth = 0;
    uint32_t best = RLINK_NONE;
    for (size_t run = picks.begin / kinds * PICK_RUN; run < node_count; run += stride) {
        for (size_t node = run; node < run + PICK_RUN && node < node_count; node++, steps++) {
            uint64_t worth = worth_of(known, (uint32_t)node, pick->is_central);
            if (worth > best_worth) {
                best_worth = worth;
                best = (uint32_t)node;
            }
        }
    }
    pick->seen.source = slab_site(known->graph, best);
    return steps;
}

static uint32_t node_of_slab(site at) { return lesser(at.node[HORIZONTAL], at.node[VERTICAL]); }

static void pick_slabs(rlink_context *context, surveyor *job) {
    const part_graph *graph = job->known->graph;
    size_t wanted = 2 * (graph->searches / 16 + 1);
    job->pick_count = wanted < job->most_picks ? wanted : job->most_picks;
    parallel_blocks_on(context, workers_for(context, 4 * (size_t)graph->node_count),
                       blocks_of(job->pick_count, 1), pick_slab, job);
    size_t end = job->view_count + job->pick_count;
    for (size_t i = job->view_count; i < end; i++) {
        round_view *kept = &job->views[job->view_count];
        kept->is_central = job->views[i].is_central;
        kept->seen.source = job->views[i].seen.source;
        job->view_count += node_of_slab(kept->seen.source) != RLINK_NONE;
    }
}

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
        if (job->witness_count < 64)
            taken->witness_bit = UINT64_C(1) << job->witness_count++;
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
    memset(job->is_crossed + graph->first[!axis], 0, graph->first[!axis + 1] - graph->first[!axis]);
    for (uint32_t i = 0; i < crossed->reached_count; i++)
        if (graph->node[!axis][crossed->reached[i]] != RLINK_NONE)
            job->is_crossed[graph->node[!axis][crossed->reached[i]]] = true;
    return steps + graph->node_count + crossed->reached_count;
}

// An end of a wider pair lies on two open slabs. Also flags what is still to be measured.
static size_t close_lone_nodes(void *env, block nodes) {
    const surveyor *job = env;
    const survey *known = job->known;
    for (size_t node = nodes.begin; node < nodes.end; node++) {
        if (known->goal == FOR_DIAMETER)
            known->is_open[node] &= job->is_crossed[node];
        job->is_crossed[node] = known->is_open[node] & (known->reach[node] == UNMEASURED);
    }
    return block_size(nodes);
}

// Searches from views 1 and up, and returns how many open nodes are left to measure.
static size_t run_round(rlink_context *context, surveyor *job) {
    survey *known = job->known;
    part_graph *graph = known->graph;
    grow_team(context, graph, &job->team, job->view_count - 1);
    for (size_t i = 1; i < job->view_count; i++)
        if (!job->views[i].seen.labels)
            job->views[i].seen.labels = SCRATCH(context, uint32_t, graph->node_count);
    parallel_blocks_on(context, job->team.size, blocks_of(job->view_count - first_view(job), 1),
                       take_view, job);
    graph->searches += job->view_count - 1;

    for (size_t i = 1; i < job->view_count; i++)
        note_view(job, &job->views[i]);
    count_steps(context, job->view_count);
    parallel_for_heavy(context, graph->node_count, job->view_count, tighten_bounds, job);
    if (known->goal == FOR_DIAMETER)
        parallel_blocks_on(context, job->team.size, blocks_of(2, 1), find_crossed, job);
    parallel_for(context, graph->node_count, close_lone_nodes, job);
    return count_flags(context, job->is_crossed, graph->node_count);
}

static void keep_best_view(surveyor *job) {
    size_t best = 0;
    for (size_t i = 1; i < job->view_count; i++)
        if (!is_crossing(job->views[i].seen.source) &&
            (!job->views[best].seen.reach ||
             job->views[i].open_reach < job->views[best].open_reach))
            best = i;
    round_view spare = job->views[0];
    job->views[0] = job->views[best];
    job->views[best].seen.labels = spare.seen.labels;
}

// Begins the next round with the farthest crossings of the searches that held a surprise: a central
// slab with more reach than expected, and the one search that reached farthest past `widest`.
static void follow_views(surveyor *job, uint32_t widest) {
    size_t farthest = 1, count = 1;
    for (size_t i = 2; i < job->view_count; i++)
        if (job->views[i].seen.reach > job->views[farthest].seen.reach)
            farthest = i;
    for (size_t i = 1; i < job->view_count; i++) {
        const round_view *taken = &job->views[i];
        site next = taken->seen.farthest;
        bool may_widen = i == farthest && taken->seen.reach > widest;
        if ((may_widen || taken->is_misjudged) &&
            !(job->is_followed[next.node[HORIZONTAL]] && job->is_followed[next.node[VERTICAL]])) {
            job->is_followed[next.node[HORIZONTAL]] = job->is_followed[next.node[VERTICAL]] = true;
            job->views[count++].seen.source = next;
        }
    }
    job->view_count = count;
}

static void *zeroed_scratch(rlink_context *context, size_t count, size_t size) {
    void *items = scratch_array(context, count, size);
    zero_items(context, items, count, size);
    return items;
}

static size_t open_nodes(void *env, block nodes) {
    memset((uint8_t *)env + nodes.begin, true, block_size(nodes));
    return block_size(nodes);
}

static survey *blank_survey(rlink_context *context, part_graph *graph, survey_goal goal) {
    size_t nodes = graph->node_count;
    survey *known = SCRATCH(context, survey, 1);
    *known = (survey){.graph = graph, .goal = goal, .radius = RLINK_NONE};
    known->reach = zeroed_scratch(context, nodes, sizeof(uint32_t));
    known->least = zeroed_scratch(context, nodes, sizeof(uint32_t));
    known->is_open = SCRATCH(context, uint8_t, nodes);
    parallel_for(context, nodes, open_nodes, known->is_open);
    if (goal == FOR_CENTER) {
        known->witnesses = zeroed_scratch(context, nodes, sizeof(uint64_t));
    } else {
        known->most = SCRATCH(context, uint32_t, nodes);
        fill_words(context, known->most, nodes, RLINK_NONE);
    }
    return known;
}

survey *take_survey(rlink_context *context, part_graph *graph, survey_goal goal,
                    size_t most_searches) {
    survey *known = blank_survey(context, graph, goal);
    if (graph->choices.skips_pruning)
        return known;
    begin_phase(context, "prune");
    scratch_mark mark = scratch_begin(context);
    surveyor job = {.known = known, .most_picks = MOST_PICKS, .view_count = 2};
    size_t pick_bytes = 2 * sizeof(uint32_t) * graph->node_count;
    while (job.most_picks > 2 && job.most_picks * pick_bytes > memory_available(context) / 4)
        job.most_picks /= 2;
    job.is_followed = zeroed_scratch(context, graph->node_count, 1);
    job.is_crossed = SCRATCH(context, uint8_t, graph->node_count);
    size_t steps = 0, left = graph->node_count;
    job.views[1].seen.source = first_crossing_on(graph, 0, &steps);
    count_steps(context, steps);

    for (unsigned poor_rounds = 0; job.view_count > 1 && poor_rounds < POOR_ROUNDS;) {
        report_progress(context, graph->task, graph->searches, graph->searches + left);
        size_t left_before = left;
        uint32_t widest_before = known->widest;
        left = run_round(context, &job);
        if (left == 0 || graph->searches >= most_searches)
            break;
        bool is_poor = left_before - left < GOOD_YIELD * (job.view_count - 1);
        poor_rounds = is_poor && graph->searches > FIRST_SEARCHES ? poor_rounds + 1 : 0;
        if (goal == FOR_DIAMETER)
            keep_best_view(&job);
        follow_views(&job, widest_before);
        // The first two searches only find the rim, without which no slab looks central.
        if (graph->searches >= 2 || job.view_count == 1)
            pick_slabs(context, &job);
    }
    scratch_end(context, mark);
    end_phase(context);
    return known;
}
