// Builds a hierarchy: lists the arcs, contracts for as long as that pays, and sorts the arcs by
// rank.
#include "rlink/trips/contraction.h"
#include "rlink/trips/core_bounds.h"

enum {
    MOST_ARCS_PER_NODE = 64, // On average, in the graph of corners and again in the hierarchy.
    MOST_STEPS_PER_NODE = 1 << 13,
    STEPS_PER_CORE_NODE = 16,  // What the heap costs a search, in arcs.
    CORE_SHARE_OF_A_STAR = 16, // It searches about this small a part of the core.
    DENSE_DEGREE = 12,         // From here on, climbing more ranks is slower than A*.
    SHARE_FOR_ROUNDS = 6,      // Rounds save less and less, so they get only this share.
    PAIRS_PER_ARC = 8, // Building takes as long as so many single routes, for each arc of a node.
    BYTES_PER_NODE = 96
};

static bool is_worth_a_round(rlink_context *context, const contraction *job, size_t searches,
                             bool for_pairs);
static route_hierarchy *sort_arcs(rlink_context *context, contraction *job);

route_hierarchy *build_hierarchy(rlink_context *context, const route_plan *plan, size_t searches,
                                 bool for_pairs) {
    size_t nodes = node_total(plan->region);
    if (memory_available(context) / 2 < nodes * BYTES_PER_NODE)
        return NULL;
    begin_phase(context, "hierarchy");
    scratch_mark mark = scratch_begin(context);
    contraction job = {.plan = plan};
    route_hierarchy *made = NULL;
    size_t worth = for_pairs ? searches / PAIRS_PER_ARC : MOST_ARCS_PER_NODE;
    if (list_arcs(context, &job, lesser(worth, (size_t)MOST_ARCS_PER_NODE))) {
        while (is_worth_a_round(context, &job, searches, for_pairs) &&
               contract_round(context, &job))
            report_progress(context, "contracting", job.node_count - job.left_count,
                            job.node_count);
        made = sort_arcs(context, &job);
    }
    scratch_end(context, mark);
    if (made && for_pairs)
        list_shortcuts(context, made);
    if (made && for_pairs && made->first_of_core < made->node_count)
        made->bounds = bound_core(context, made);
    end_phase(context);
    return made;
}

void discard_hierarchy(rlink_context *context, route_hierarchy *hierarchy) {
    if (!hierarchy)
        return;
    discard_bounds(context, hierarchy->bounds);
    const void *arrays[] = {hierarchy->shortcuts, hierarchy->rank, hierarchy->node,
                            hierarchy->first,     hierarchy->arcs, hierarchy};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++)
        discard(context, (void *)arrays[i]);
}

static size_t core_steps(const contraction *job) {
    return job->arc_count + STEPS_PER_CORE_NODE * (size_t)job->left_count;
}

// Going on is worth as much as the searches of the core would take.
static bool is_worth_a_round(rlink_context *context, const contraction *job, size_t searches,
                             bool for_pairs) {
    if (job->left_count == 0 || job->steps / MOST_STEPS_PER_NODE > job->node_count)
        return false;
    if (!for_pairs)
        return job->steps / searches <= core_steps(job) / SHARE_FOR_ROUNDS;
    // The first rounds may thin out a graph that begins dense.
    bool is_dense = job->arc_count >= tuned_size(context, DENSE_DEGREE, 2) * job->left_count &&
                    job->left_count <= job->node_count / 4;
    return !is_dense && job->steps / searches <= core_steps(job) / CORE_SHARE_OF_A_STAR;
}

typedef struct sorting {
    const contraction *job;
    uint32_t *rank_of_number;
    uint32_t *order, *rank, *node;
    arc *arcs;
} sorting;

static size_t rank_nodes(void *env, block ranks) {
    const sorting *sort = env;
    for (uint32_t rank = (uint32_t)ranks.begin; rank < ranks.end; rank++) {
        uint32_t number = sort->job->by_rank[rank];
        sort->node[rank] = sort->job->node[number];
        sort->rank[sort->node[rank]] = sort->rank_of_number[number] = rank;
    }
    return block_size(ranks);
}

static size_t rank_owners(void *env, block arcs) {
    const sorting *sort = env;
    uint32_t *owner = sort->job->owner;
    for (size_t i = arcs.begin; i < arcs.end; i++) {
        owner[i] = 2 * sort->rank_of_number[owner[i] / 2] + owner[i] % 2;
        sort->order[i] = (uint32_t)i;
    }
    return block_size(arcs);
}

static size_t rank_arcs(void *env, block arcs) {
    const sorting *sort = env;
    const uint32_t *rank = sort->rank_of_number;
    for (size_t i = arcs.begin; i < arcs.end; i++) {
        arc own = sort->job->done.arcs[sort->order[i]];
        sort->arcs[i] =
            (arc){own.cost, rank[own.node], own.via == RLINK_NONE ? RLINK_NONE : rank[own.via]};
    }
    return block_size(arcs);
}

static route_hierarchy *sort_arcs(rlink_context *context, contraction *job) {
    uint32_t first_of_core = job->node_count - job->left_count;
    retire_core(context, job);
    size_t count = job->done_count, nodes = node_total(job->plan->region);
    size_t lists = 2 * (size_t)job->node_count + 1;
    sorting sort = {job,
                    SCRATCH(context, uint32_t, job->node_count),
                    SCRATCH(context, uint32_t, count),
                    KEPT(context, uint32_t, nodes),
                    KEPT(context, uint32_t, job->node_count),
                    KEPT(context, arc, count)};
    uint32_t *first = KEPT(context, uint32_t, lists);
    fill_words(context, sort.rank, nodes, RLINK_NONE);
    parallel_for(context, job->node_count, rank_nodes, &sort);
    parallel_for(context, count, rank_owners, &sort);
    sort_by_key32(context, job->owner, sort.order, count);
    reduce_by_key(context, job->owner, RLINK_UINT32, NULL, count, RLINK_SUM, lists, first);
    exclusive_sums(context, first, lists);
    parallel_for_heavy(context, count, 4, rank_arcs, &sort);
    discard(context, job->done.arcs);
    discard(context, job->owner);

    route_hierarchy *made = KEPT(context, route_hierarchy, 1);
    *made = (route_hierarchy){*job->plan, job->node_count, first_of_core, core_steps(job),
                              sort.rank,  sort.node,       first,         .arcs = sort.arcs};
    return made;
}
