// Which sites each round of pruning searches from, and when to stop.
#include "rlink/obstacles/extremes/eccentricity_bounds.h"

#include "prim/array.h"
#include "rlink/obstacles/extremes/pruning_round.h"

// A search is worth about this many nodes measured in bulk. Nodes close in bursts, so pruning goes
// on for SPARE_SEARCHES past its last good round, and until it has wasted half of what measuring
// the rest would take.
enum { GOOD_YIELD = 8, SPARE_SEARCHES = 16 };

// Picks are shared out by runs of nodes, so that they differ and are seldom neighbors.
enum { PICK_RUN = 64 };

// The worth of searching from `node`, or 0. Central slabs bound many others, the more the longer.
static uint64_t worth_of(const eccentricity_bounds *known, uint32_t node, bool is_central) {
    bool must_be_open = !is_central || known->goal == FOR_CENTER;
    if (known->eccentricity[node] != UNMEASURED || (must_be_open && !known->is_open[node]))
        return 0;
    if (!is_central)
        return (uint64_t)known->most[node] << 32 | known->least[node];
    slab shape = shape_of(known->graph, node);
    return (uint64_t)~known->least[node] << 32 | (shape.high - shape.low);
}

// Each pick looks through its runs in several shares.
typedef struct picking {
    const pruning *job;
    size_t shares;
    struct candidate {
        uint64_t worth;
        uint32_t node;
    } * best; // By pick and share.
} picking;

static size_t kinds_of_picks(const eccentricity_bounds *known) {
    return known->goal == FOR_DIAMETER ? 2 : 1;
}

static size_t search_share(void *env, block part) {
    const picking *own = env;
    const eccentricity_bounds *known = own->job->known;
    size_t kinds = kinds_of_picks(known), pick = part.begin / own->shares;
    size_t stride = own->job->pick_count / kinds * PICK_RUN, steps = 1;
    size_t length = (known->graph->nodes.count / stride / own->shares + 1) * stride;
    size_t begin = part.begin % own->shares * length, end = begin + length;
    end = end < known->graph->nodes.count ? end : known->graph->nodes.count;
    struct candidate best = {0, RLINK_NONE};
    for (size_t run = begin + pick / kinds * PICK_RUN; run < end; run += stride)
        for (size_t node = run; node < run + PICK_RUN && node < end; node++, steps++) {
            uint64_t worth = worth_of(known, (uint32_t)node, pick % kinds == 0);
            if (worth > best.worth)
                best = (struct candidate){worth, (uint32_t)node};
        }
    own->best[part.begin] = best;
    return steps;
}

static void pick_slabs(rlink_context *context, pruning *job) {
    const part_graph *graph = job->known->graph;
    size_t wanted = 2 * (graph->searches / 8 + 1);
    job->pick_count = wanted < job->most_picks ? wanted : job->most_picks;
    unsigned workers = workers_for(context, 4 * (size_t)graph->nodes.count);
    scratch_mark mark = scratch_begin(context);
    picking own = {job, workers, SCRATCH(context, struct candidate, job->pick_count * workers)};
    parallel_blocks_on(context, workers, blocks_of(job->pick_count * workers, 1), search_share,
                       &own);
    for (size_t pick = 0; pick < job->pick_count; pick++) {
        const struct candidate *shares = own.best + pick * workers, *best = shares;
        for (size_t i = 1; i < workers; i++)
            best = shares[i].worth > best->worth ? shares + i : best;
        round_result *kept = &job->results[job->result_count];
        kept->is_central = pick % kinds_of_picks(job->known) == 0;
        kept->seen.source = slab_site(graph, best->node);
        job->result_count += best->node != RLINK_NONE;
    }
    count_steps(context, job->pick_count * workers);
    scratch_end(context, mark);
}

static void keep_best_result(pruning *job) {
    size_t best = 0;
    for (size_t i = 1; i < job->result_count; i++)
        if (!is_crossing(job->results[i].seen.source) &&
            (!job->results[best].seen.eccentricity ||
             job->results[i].open_distance < job->results[best].open_distance))
            best = i;
    round_result spare = job->results[0];
    job->results[0] = job->results[best];
    job->results[best].seen.labels = spare.seen.labels;
}

// Begins the next round with the farthest crossings of the searches that held a surprise: a central
// slab with more eccentricity than expected, and the one search that reached farthest past
// `widest`.
static void follow_surprises(pruning *job, uint32_t widest) {
    size_t farthest = 1, count = 1;
    for (size_t i = 2; i < job->result_count; i++)
        if (job->results[i].seen.eccentricity > job->results[farthest].seen.eccentricity)
            farthest = i;
    for (size_t i = 1; i < job->result_count; i++) {
        const round_result *taken = &job->results[i];
        site next = taken->seen.farthest;
        bool may_widen = i == farthest && taken->seen.eccentricity > widest;
        if ((may_widen || taken->is_misjudged) &&
            !(job->is_followed[next.node[HORIZONTAL]] && job->is_followed[next.node[VERTICAL]])) {
            job->is_followed[next.node[HORIZONTAL]] = job->is_followed[next.node[VERTICAL]] = true;
            job->results[count++].seen.source = next;
        }
    }
    job->result_count = count;
}

static size_t open_nodes(void *env, block nodes) {
    memset((uint8_t *)env + nodes.begin, true, block_size(nodes));
    return block_size(nodes);
}

static eccentricity_bounds *blank_bounds(rlink_context *context, part_graph *graph,
                                         bounds_goal goal) {
    size_t nodes = graph->nodes.count;
    eccentricity_bounds *known = SCRATCH(context, eccentricity_bounds, 1);
    *known = (eccentricity_bounds){.graph = graph, .goal = goal, .radius = RLINK_NONE};
    known->eccentricity = zeroed_scratch(context, nodes, sizeof(uint32_t));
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

static void prune(rlink_context *context, eccentricity_bounds *known, size_t most_searches) {
    part_graph *graph = known->graph;
    pruning job = new_pruning(context, known);
    size_t steps = 0, left = graph->nodes.count, wasted = 0;
    job.results[job.result_count++].seen.source = first_crossing_on(graph, 0, &steps);
    count_steps(context, steps);

    while (job.result_count > 1 && wasted < SPARE_SEARCHES + left / GOOD_YIELD / 2) {
        report_progress(context, graph->task, graph->searches, graph->searches + left);
        size_t left_before = left, searches = job.result_count - 1;
        uint32_t widest_before = known->widest;
        left = run_round(context, &job);
        if (left == 0 || graph->searches >= most_searches)
            break;
        wasted = left_before - left < GOOD_YIELD * searches ? wasted + searches : 0;
        if (known->goal == FOR_DIAMETER)
            keep_best_result(&job);
        follow_surprises(&job, widest_before);
        // The first two searches only find the rim, without which no slab looks central.
        if (graph->searches >= 2 || job.result_count == 1)
            pick_slabs(context, &job);
    }
}

eccentricity_bounds *bound_eccentricities(rlink_context *context, part_graph *graph,
                                          bounds_goal goal, size_t most_searches) {
    eccentricity_bounds *known = blank_bounds(context, graph, goal);
    if (!graph->choices.skips_pruning) {
        begin_phase(context, "prune");
        scratch_mark mark = scratch_begin(context);
        prune(context, known, most_searches);
        scratch_end(context, mark);
        end_phase(context);
    }
    return known;
}

void add_witnesses(rlink_context *context, eccentricity_bounds *known, const site *crossings) {
    begin_phase(context, "prune");
    scratch_mark mark = scratch_begin(context);
    pruning job = new_pruning(context, known);
    for (size_t i = 0; i < WITNESSES_AT_ONCE; i++)
        job.results[job.result_count++].seen.source = crossings[i];
    run_searches(context, &job);
    for (size_t i = 1; i < job.result_count; i++)
        job.results[i].seen.source = job.results[i].seen.farthest;
    run_round(context, &job);
    scratch_end(context, mark);
    end_phase(context);
}
