// Link counts for batches of pairs among obstacles, from hub labels if those pay. Otherwise pairs
// that share an end form a group, which one search serves, stopping at its last target. Landmarks
// steer the searches of a batch that is too large for plain ones and too small for labels.
#include "prim/array.h"
#include "rlink/trips/hub_labels.h"
#include "rlink/trips/index.h"
#include "rlink/trips/landmarks.h"
#include "rlink/trips/tasks.h"

enum {
    MOST_PAIRS_AT_ONCE = 1 << 24,
    FIRST_GROUPS = 2,           // For each worker. Their searches tell what the rest would cost.
    FIRST_STEERED_GROUPS = 16,  // For each of those.
    STEPS_WORTH_LANDMARKS = 64, // For each slab, as is the next.
    STEPS_WORTH_LABELS = 2048,
    PAIRS_WORTH_SPREADING = 8, // In a smaller group, it is quicker to head for each target.
    PAIRS_PER_LOOKUP = 16,     // Their cache misses overlap.
    STEPS_PER_LOOKUP = 128
};

// End 2i is `from[i]`, and end 2i + 1 is `to[i]`.
typedef struct batch {
    const slab_graph *graph;
    const place *from, *to;
    uint32_t *links;
    size_t count;
    uint8_t *needs_search; // By end.

    uint32_t *sources;     // One end of each pair that needs a search, group by group.
    uint32_t *group_first; // By group, with one more for the end: its place in `sources`.
    size_t group_count, first_group;

    slab_search **searches;    // By worker.
    landmark_search **steered; // Likewise, or NULL.
    size_t steps, most_steps;  // Of all searches so far, and before a plain one is cut short.

    const hub_labels *labels;
    uint32_t *tables; // By worker and hub.
} batch;

static place place_of_end(const batch *job, uint32_t end) {
    return (end % 2 ? job->to : job->from)[end / 2];
}

static size_t answer_easy_pairs(void *env, block part) {
    const batch *job = env;
    for (size_t i = part.begin; i < part.end; i++)
        job->needs_search[2 * i] = job->needs_search[2 * i + 1] =
            !answer_at_once(job->graph->region, job->from[i], job->to[i], &job->links[i]);
    return block_size(part);
}

// The ends that need a search, in the order of their slabs. Those in the same two are of one kind.
typedef struct grouping {
    const batch *job;
    uint32_t *ends;
    uint64_t *keys;
    uint32_t *kind;       // In step with `ends`.
    uint32_t *kind_of;    // By end.
    uint32_t *popularity; // By kind: how many ends it has.
    uint8_t *flags;
} grouping;

static size_t write_keys(void *env, block part) {
    const grouping *own = env;
    for (size_t i = part.begin; i < part.end; i++) {
        place at = place_of_end(own->job, own->ends[i]);
        own->keys[i] = (uint64_t)at.slab[0] << 32 | at.slab[1];
    }
    return block_size(part);
}

static size_t flag_kinds(void *env, block part) {
    const grouping *own = env;
    for (size_t i = part.begin; i < part.end; i++)
        own->kind[i] = i > 0 && own->keys[i] != own->keys[i - 1];
    return block_size(part);
}

static size_t flag_sources(void *env, block part) {
    const grouping *own = env;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t end = own->ends[i], other = own->popularity[own->kind_of[end ^ 1]];
        own->flags[i] = own->popularity[own->kind[i]] >= other + end % 2;
    }
    return block_size(part);
}

static size_t flag_groups(void *env, block part) {
    const grouping *own = env;
    const uint32_t *sources = own->job->sources;
    for (size_t i = part.begin; i < part.end; i++)
        own->flags[i] = i == 0 || own->kind_of[sources[i]] != own->kind_of[sources[i - 1]];
    return block_size(part);
}

// Each pair searches from its more popular end.
static void group_pairs(rlink_context *context, batch *job) {
    job->sources = SCRATCH(context, uint32_t, job->count);
    job->group_first = SCRATCH(context, uint32_t, job->count + 1);
    scratch_mark mark = scratch_begin(context);
    uint32_t *ends = SCRATCH(context, uint32_t, 2 * job->count);
    size_t count = pack_positions(context, job->needs_search, 2 * job->count, ends);
    grouping own = {job,
                    ends,
                    SCRATCH(context, uint64_t, count),
                    SCRATCH(context, uint32_t, count),
                    SCRATCH(context, uint32_t, 2 * job->count),
                    SCRATCH(context, uint32_t, count),
                    SCRATCH(context, uint8_t, count)};
    parallel_for(context, count, write_keys, &own);
    sort_by_key64(context, own.keys, ends, count);
    parallel_for(context, count, flag_kinds, &own);
    size_t kinds = inclusive_sums(context, own.kind, count) + (count > 0);
    reduce_by_key(context, own.kind, RLINK_UINT32, NULL, count, RLINK_SUM, kinds, own.popularity);
    scatter_items(context, own.kind, sizeof *own.kind, ends, count, own.kind_of);
    parallel_for(context, count, flag_sources, &own);
    size_t pairs = pack_items(context, ends, own.flags, count, sizeof *ends, job->sources);
    parallel_for(context, pairs, flag_groups, &own);
    job->group_count = pack_positions(context, own.flags, pairs, job->group_first);
    job->group_first[job->group_count] = (uint32_t)pairs;
    scratch_end(context, mark);
}

static size_t answer_group(void *env, unsigned worker, size_t group) {
    const batch *job = env;
    slab_search *search = job->searches[worker];
    const uint32_t *first = &job->group_first[job->first_group + group];
    const uint32_t *ends = &job->sources[first[0]], count = first[1] - first[0];
    size_t steps = clear_search(search) + count;
    steps += add_source_place(search, point_source(place_of_end(job, ends[0])));
    for (size_t i = 0; i < count; i++) {
        place target = place_of_end(job, ends[i] ^ 1);
        while (label_at(search, target) == RLINK_NO_PATH && !search_finished(search) &&
               steps < job->most_steps)
            steps += advance_search(search);
        job->links[ends[i] / 2] = label_at(search, target);
    }
    return steps;
}

static size_t steer_group(void *env, unsigned worker, size_t group) {
    const batch *job = env;
    landmark_search *search = job->steered[worker];
    const uint32_t *first = &job->group_first[job->first_group + group];
    const uint32_t *ends = &job->sources[first[0]], count = first[1] - first[0];
    size_t steps = count;
    place source = place_of_end(job, ends[0]);
    bool spreads = count >= PAIRS_WORTH_SPREADING;
    if (spreads)
        spread_from(search, source, &steps);
    for (size_t i = 0; i < count; i++) {
        place target = place_of_end(job, ends[i] ^ 1);
        job->links[ends[i] / 2] = spreads ? spread_until(search, target, &steps)
                                          : search_toward(search, source, target, &steps);
    }
    return steps;
}

// Answers up to `count` more groups. Returns the steps that the rest would take at that rate.
static size_t answer_groups(rlink_context *context, batch *job, task_plan plan, size_t count) {
    plan.count = lesser(count, job->group_count - job->first_group);
    if (plan.count == 0)
        return 0;
    begin_phase(context, "search");
    size_t steps = run_tasks(context, plan, job->steered ? steer_group : answer_group, job);
    end_phase(context);
    job->first_group += plan.count;
    job->steps += steps;
    return steps / plan.count * (job->group_count - job->first_group);
}

// Plans the searches that landmarks steer, unless there is no room for those.
static void take_landmarks(rlink_context *context, batch *job, task_plan *plan) {
    const landmark_index *landmarks = build_landmarks(context, job->graph);
    if (!landmarks)
        return;
    size_t slabs = slab_total(job->graph->region);
    *plan = plan_tasks(context, NULL, job->group_count, slabs, landmark_search_bytes(landmarks));
    job->steered = SCRATCH(context, landmark_search *, plan->workers);
    for (unsigned worker = 0; worker < plan->workers; worker++)
        job->steered[worker] = new_landmark_search(context, landmarks);
    job->steps += STEPS_WORTH_LANDMARKS * slabs;
}

// The first searches of each kind tell what the rest would cost. Returns labels in place of the
// answers if those pay.
static const hub_labels *answer_by_searches(rlink_context *context, const obstacle_index *index,
                                            batch *job) {
    job->needs_search = SCRATCH(context, uint8_t, 2 * job->count);
    parallel_for(context, job->count, answer_easy_pairs, job);
    group_pairs(context, job);
    if (job->group_count == 0)
        return NULL;
    size_t slabs = slab_total(job->graph->region);
    task_plan plan = plan_tasks(context, NULL, job->group_count, slabs, search_bytes(job->graph));
    job->searches = new_searches(context, job->graph, plan.workers);
    size_t first = lesser(FIRST_GROUPS * (size_t)greater(plan.workers, 1u), job->group_count);
    // Landmarks are placed one after another, so the more workers wait, the more they must save.
    size_t worth = tuned_size(context, STEPS_WORTH_LANDMARKS * slabs, 0) *
                   greater(plan.workers / 2, 1u) / job->group_count * first;
    bool may_steer = first < job->group_count;
    job->most_steps = may_steer ? worth : SIZE_MAX;
    size_t rest = answer_groups(context, job, plan, first);
    job->most_steps = SIZE_MAX;
    if (may_steer && job->steps >= worth) {
        job->first_group = 0; // Those searches may have been cut short.
        take_landmarks(context, job, &plan);
        rest = answer_groups(context, job, plan, (job->steered ? FIRST_STEERED_GROUPS : 1) * first);
    }
    const hub_labels *labels =
        rest > STEPS_WORTH_LABELS * slabs ? labels_for(context, index, rest) : NULL;
    if (labels)
        return labels;
    plan.name = "answering pairs";
    answer_groups(context, job, plan, job->group_count);
    atomic_fetch_add(&((obstacle_index *)index)->searched, job->steps);
    return NULL;
}

static size_t look_up_pairs(void *env, unsigned worker, size_t task) {
    const batch *job = env;
    const hub_labels *labels = job->labels;
    uint32_t *table = job->tables + worker * labels->hub_count;
    size_t first = task * PAIRS_PER_LOOKUP, steps = 0;
    size_t last = lesser(first + PAIRS_PER_LOOKUP, job->count);
    for (size_t end = 2 * first; end < 2 * last; end++) {
        const place *at = &(end % 2 ? job->to : job->from)[end / 2];
        for (int axis = 0; axis < 2 && is_inside(*at); axis++) {
            hub_label own = label_of(labels, *at, axis);
            for (const hub_entry *entry = own.begin; entry < own.end; entry += 8)
                __builtin_prefetch(entry);
        }
    }
    for (size_t i = first; i < last; i++, steps++) {
        if (answer_at_once(job->graph->region, job->from[i], job->to[i], &job->links[i]))
            continue;
        clear_hubs(labels, job->to[i], table, &steps);
        enter_hubs(labels, job->from[i], table, &steps);
        job->links[i] = links_by_hubs(labels, job->to[i], table, &steps);
    }
    return steps;
}

static void answer_by_labels(rlink_context *context, batch *job) {
    size_t hubs = job->labels->hub_count;
    task_plan plan =
        plan_tasks(context, "answering pairs", blocks_of(job->count, PAIRS_PER_LOOKUP).count,
                   PAIRS_PER_LOOKUP * STEPS_PER_LOOKUP, hubs * sizeof *job->tables);
    job->tables = SCRATCH(context, uint32_t, plan.workers * hubs);
    run_tasks(context, plan, look_up_pairs, job);
}

void obstacle_index_links(rlink_context *context, const obstacle_index *index, const place *from,
                          const place *to, size_t count, uint32_t *links) {
    for (size_t done = 0; done < count; done += MOST_PAIRS_AT_ONCE) {
        scratch_mark mark = scratch_begin(context);
        batch job = {&index->graph,
                     from + done,
                     to + done,
                     links + done,
                     count - done < MOST_PAIRS_AT_ONCE ? count - done : MOST_PAIRS_AT_ONCE,
                     .labels = labels_for(context, index, 0)};
        if (!job.labels)
            job.labels = answer_by_searches(context, index, &job);
        if (job.labels)
            answer_by_labels(context, &job);
        scratch_end(context, mark);
    }
}
