// Which sites each round of a survey searches from, and when to stop.
#include "rlink/obstacle_extremes/survey.h"

#include "prim/array.h"
#include "rlink/obstacle_extremes/rounds.h"

// A search is worth about this many nodes measured in bulk. Nodes close in bursts, so pruning goes
// on for PATIENCE searches past its last good round, and until it has wasted half of what measuring
// the rest would take.
enum { GOOD_YIELD = 8, PATIENCE = 16 };

// Picks are shared out by runs of nodes, so that they differ and are seldom neighbors.
enum { PICK_RUN = 64 };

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

static void pick_slabs(rlink_context *context, surveyor *job) {
    const part_graph *graph = job->known->graph;
    size_t wanted = 2 * (graph->searches / 8 + 1);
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
static void follow_surprises(surveyor *job, uint32_t widest) {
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

static void prune(rlink_context *context, survey *known, size_t most_searches) {
    part_graph *graph = known->graph;
    surveyor job = new_surveyor(context, known);
    size_t steps = 0, left = graph->node_count, wasted = 0;
    job.views[job.view_count++].seen.source = first_crossing_on(graph, 0, &steps);
    count_steps(context, steps);

    while (job.view_count > 1 && wasted < PATIENCE + left / GOOD_YIELD / 2) {
        report_progress(context, graph->task, graph->searches, graph->searches + left);
        size_t left_before = left, searches = job.view_count - 1;
        uint32_t widest_before = known->widest;
        left = run_round(context, &job);
        if (left == 0 || graph->searches >= most_searches)
            break;
        wasted = left_before - left < GOOD_YIELD * searches ? wasted + searches : 0;
        if (known->goal == FOR_DIAMETER)
            keep_best_view(&job);
        follow_surprises(&job, widest_before);
        // The first two searches only find the rim, without which no slab looks central.
        if (graph->searches >= 2 || job.view_count == 1)
            pick_slabs(context, &job);
    }
}

survey *take_survey(rlink_context *context, part_graph *graph, survey_goal goal,
                    size_t most_searches) {
    survey *known = blank_survey(context, graph, goal);
    if (!graph->choices.skips_pruning) {
        begin_phase(context, "prune");
        scratch_mark mark = scratch_begin(context);
        prune(context, known, most_searches);
        scratch_end(context, mark);
        end_phase(context);
    }
    return known;
}

void add_witnesses(rlink_context *context, survey *known, const site *crossings) {
    begin_phase(context, "prune");
    scratch_mark mark = scratch_begin(context);
    surveyor job = new_surveyor(context, known);
    for (size_t i = 0; i < WITNESSES_AT_ONCE; i++)
        job.views[job.view_count++].seen.source = crossings[i];
    take_views(context, &job);
    for (size_t i = 1; i < job.view_count; i++)
        job.views[i].seen.source = job.views[i].seen.farthest;
    run_round(context, &job);
    scratch_end(context, mark);
    end_phase(context);
}
