#include "rlink/obstacles/extremes/ties.h"

#include "prim/array.h"
#include "rlink/obstacles/extremes/far_sets.h"

// Batches double in size, since a diameter may be settled by the first.
enum { FIRST_BATCH = 64, LARGEST_BATCH = 1 << 18 };

// With more crossings per slab than this, listing them costs more than Theorem 3's covers.
enum { DENSE_CROSSINGS = 512, DENSE_IN_TESTS = 4 };

// So few are measured at once, rather than pruned further.
enum { FEW_SLABS = 64 };

typedef struct tie {
    const rlink_context *context; // Polled for cancellation.
    const eccentricity_bounds *known;
    uint32_t eccentricity;
    uint8_t *is_tied;     // By node.
    uint8_t *is_involved; // By node: it has a crossing to judge.
    uint32_t *counts;     // By horizontal node: of those crossings.
    size_t crossing_count, involved_count;

    uint32_t begin, end; // The horizontal nodes that are left.
    uint32_t *offsets;   // By node of the batch, from `begin`.
    site *crossings;
    uint32_t *eccentricities;
    far_sets sets;
} tie;

static size_t flag_tied(void *env, block nodes) {
    const tie *job = env;
    const eccentricity_bounds *known = job->known;
    for (size_t node = nodes.begin; node < nodes.end; node++) {
        bool may_tie = known->eccentricity[node] == UNMEASURED
                           ? known->least[node] <= job->eccentricity
                           : known->eccentricity[node] == job->eccentricity;
        job->is_tied[node] = may_tie && (known->goal == FOR_CENTER || known->is_open[node]);
        job->is_involved[node] = false;
    }
    return block_size(nodes);
}

static bool has_witness(const tie *job, uint32_t across, uint32_t upright) {
    const eccentricity_bounds *known = job->known;
    return known->witnesses && known->witnesses[across] & known->witnesses[upright] &&
           lesser(known->least[across], known->least[upright]) >= job->eccentricity;
}

// Counts the crossings to judge along `node`, and lists them, or else flags their slabs.
static uint32_t walk_ties(const tie *job, uint32_t node, site *crossings, size_t *steps) {
    const part_graph *graph = job->known->graph;
    uint32_t count = 0;
    for (crossing_walk walk = walk_along(&graph->slabs, HORIZONTAL, graph->nodes.slab[node]);
         walk.at; walk_on(&walk), ++*steps) {
        uint32_t other = graph->nodes.node[VERTICAL][walk.at->slab];
        if (other == RLINK_NONE || !job->is_tied[other] || has_witness(job, node, other))
            continue;
        if (crossings)
            crossings[count] = (site){{node, other}};
        else if (!__atomic_load_n(&job->is_involved[other], __ATOMIC_RELAXED))
            __atomic_store_n(&job->is_involved[other], true, __ATOMIC_RELAXED);
        count++;
    }
    return count;
}

static size_t count_ties(void *env, block nodes) {
    const tie *job = env;
    size_t steps = block_size(nodes);
    for (size_t node = nodes.begin; node < nodes.end && !cancel_requested(job->context); node++) {
        job->counts[node] = job->is_tied[node] ? walk_ties(job, (uint32_t)node, NULL, &steps) : 0;
        job->is_involved[node] = job->counts[node] > 0;
    }
    return steps;
}

static size_t list_ties(void *env, block nodes) {
    const tie *job = env;
    size_t steps = block_size(nodes);
    for (size_t i = nodes.begin; i < nodes.end; i++)
        if (job->counts[job->begin + i] > 0)
            walk_ties(job, job->begin + (uint32_t)i, job->crossings + job->offsets[i], &steps);
    return steps;
}

static void find_ties(rlink_context *context, tie *job) {
    const part_graph *graph = job->known->graph;
    job->crossing_count = 0;
    parallel_for(context, graph->nodes.count, flag_tied, job);
    parallel_for_heavy(context, job->end, 16, count_ties, job);
    job->involved_count = count_flags(context, job->is_involved, graph->nodes.count);
    for (uint32_t node = 0; node < job->end; node++)
        job->crossing_count += job->counts[node];
    count_steps(context, job->end);
}

// Takes crossings at even steps through those to judge.
static void sample_ties(rlink_context *context, const tie *job, site samples[WITNESSES_AT_ONCE]) {
    scratch_mark mark = scratch_begin(context);
    site *along = SCRATCH(context, site, job->known->graph->nodes.count - job->end);
    size_t before = 0, steps = job->end;
    uint32_t node = 0;
    for (size_t i = 0; i < WITNESSES_AT_ONCE; i++) {
        size_t index = job->crossing_count * (2 * i + 1) / 2 / WITNESSES_AT_ONCE;
        for (; before + job->counts[node] <= index; node++)
            before += job->counts[node];
        walk_ties(job, node, along, &steps);
        samples[i] = along[index - before];
    }
    count_steps(context, steps);
    scratch_end(context, mark);
}

// A point that is too far from one tied crossing is often too far from many. So this finds more
// witnesses, for as long as they rule out an eighth of what is left.
static void prune_ties(rlink_context *context, eccentricity_bounds *known, tie *job) {
    for (size_t before = SIZE_MAX; job->involved_count > FEW_SLABS &&
                                   job->crossing_count < before - before / 8 &&
                                   known->witness_count < MOST_WITNESSES;) {
        before = job->crossing_count;
        site samples[WITNESSES_AT_ONCE];
        sample_ties(context, job, samples);
        add_witnesses(context, known, samples);
        find_ties(context, job);
    }
}

// A search from each crossing needs no table, and is also the quickest where they are few.
static tie_method choose_method(rlink_context *context, const tie *job) {
    const part_graph *graph = job->known->graph;
    tie_method method = graph->choices.ties;
    if (method == TIES_BY_COST) {
        size_t available = memory_available(context), leanest = leanest_bytes(graph);
        bool fits = available > leanest &&
                    far_sets_bytes(graph, job->involved_count) <= (available - leanest) / 4 * 3;
        if (!fits || job->crossing_count <= job->involved_count)
            return TIES_BY_SEARCHES;
        size_t dense = tuned_size(context, DENSE_CROSSINGS, DENSE_IN_TESTS);
        bool is_dense = job->crossing_count > dense * job->involved_count;
        method = is_dense ? TIES_BY_COVERS : TIES_BY_PRODUCTS;
    }
    return method == TIES_BY_COVERS && job->known->goal == FOR_CENTER ? TIES_BY_PRODUCTS : method;
}

// Lists the crossings of the next slabs, until there are `wanted`, and returns their number.
static size_t list_batch(rlink_context *context, tie *job, size_t wanted) {
    uint32_t nodes = 0, count = 0;
    for (; job->begin + nodes < job->end && count < wanted; nodes++) {
        job->offsets[nodes] = count;
        count += job->counts[job->begin + nodes];
    }
    count_steps(context, nodes);
    parallel_for_heavy(context, nodes, 4 * (count / (nodes + 1) + 1), list_ties, job);
    job->begin += nodes;
    return count;
}

static size_t multiply_rows(void *env, block crossings) {
    const tie *job = env;
    size_t steps = block_size(crossings);
    for (size_t i = crossings.begin; i < crossings.end; i++)
        job->eccentricities[i] = eccentricity_by_product(&job->sets, job->crossings[i], &steps);
    return steps;
}

static void judge_batches(rlink_context *context, tie *job, tie_method method,
                          crossing_listener *listener, void *env) {
    part_graph *graph = job->known->graph;
    size_t largest = lesser(LARGEST_BATCH, graph->nodes.count);
    size_t capacity = largest + graph->nodes.count - graph->nodes.first[VERTICAL], done = 0;
    job->offsets = SCRATCH(context, uint32_t, job->end);
    job->crossings = SCRATCH(context, site, capacity);
    job->eccentricities = SCRATCH(context, uint32_t, capacity);
    bulk_search *bulk =
        method == TIES_BY_SEARCHES ? new_bulk_search(context, graph, job->crossing_count) : NULL;

    for (size_t wanted = FIRST_BATCH; job->begin < job->end; wanted *= 2) {
        wanted = wanted < largest ? wanted : largest;
        size_t count = list_batch(context, job, wanted);
        if (bulk) {
            find_eccentricities(context, bulk, job->crossings, count, job->eccentricities,
                                (far_rows){0});
        } else {
            report_progress(context, "crossings", done, job->crossing_count);
            parallel_for_heavy(context, count, job->sets.rows.words / 4 + 1, multiply_rows, job);
        }
        done += count;
        count_steps(context, count);
        if (!listener(context, env, job->crossings, job->eccentricities, count))
            return;
    }
}

void settle_ties(rlink_context *context, eccentricity_bounds *known, uint32_t eccentricity,
                 crossing_listener *listener, void *env) {
    static const char *const phase_names[] = {[TIES_BY_SEARCHES] = "searches",
                                              [TIES_BY_PRODUCTS] = "products",
                                              [TIES_BY_COVERS] = "covers"};
    scratch_mark mark = scratch_begin(context);
    tie job = {.context = context, .known = known, .eccentricity = eccentricity};
    job.end = known->graph->nodes.first[VERTICAL];
    job.is_tied = SCRATCH(context, uint8_t, known->graph->nodes.count);
    job.is_involved = SCRATCH(context, uint8_t, known->graph->nodes.count);
    job.counts = SCRATCH(context, uint32_t, job.end);
    find_ties(context, &job);
    if (known->goal == FOR_CENTER && !known->graph->choices.skips_pruning)
        prune_ties(context, known, &job);
    if (job.crossing_count > 0) {
        tie_method method = choose_method(context, &job);
        begin_phase(context, phase_names[method]);
        if (method != TIES_BY_SEARCHES)
            job.sets = find_far_sets(context, known->graph, job.is_involved);
        if (method == TIES_BY_COVERS) {
            job.begin = lesser(first_eccentric_by_covers(context, &job.sets), job.end);
            job.end = lesser(job.begin + 1, job.end);
        }
        judge_batches(context, &job, method, listener, env);
        end_phase(context);
    }
    scratch_end(context, mark);
}
