// The depth of one point at a time. After its search, a sweep passes the horizontal slabs from
// below, with a tree that sums the thickness of the vertical slabs that cross the sweep line. Those
// that cross a slab are within 1 of its label, so three sums, by label modulo 3, tell them apart.
#include "prim/array.h"
#include "rlink/trips/depth.h"
#include "rlink/trips/tasks.h"

#include <math.h>

typedef struct label_sums {
    double of[3];
} label_sums;

typedef struct depth_sweep {
    const slab_graph *graph;
    const place *places;
    double *depths;
    uint32_t count;         // Of the vertical slabs.
    uint32_t *time;         // Ascending: the position of the sweep at which one begins or ends.
    uint32_t *event;        // 2 * its own position, and 1 more at its end.
    slab_search **searches; // By worker.
    label_sums *trees;      // By worker: 2 * `count`, of which the second half are the leaves.
} depth_sweep;

static size_t list_events(void *env, block events) {
    const depth_sweep *job = env;
    for (size_t i = events.begin; i < events.end; i++) {
        const swept_slab *own = &job->graph->swept[VERTICAL][i / 2];
        job->time[i] = i % 2 ? own->high : own->low;
        job->event[i] = (uint32_t)i;
    }
    return block_size(events);
}

static inline label_sums add_sums(label_sums a, label_sums b) {
    return (label_sums){{a.of[0] + b.of[0], a.of[1] + b.of[1], a.of[2] + b.of[2]}};
}

// Sums are made anew and never subtracted from, so no rounding builds up.
static size_t set_leaf(label_sums *tree, size_t leaf, label_sums value) {
    size_t steps = 1;
    for (tree[leaf] = value; (leaf /= 2) > 0; steps++)
        tree[leaf] = add_sums(tree[2 * leaf], tree[2 * leaf + 1]);
    return steps;
}

static label_sums sum_of_leaves(const label_sums *tree, size_t begin, size_t end, size_t *steps) {
    label_sums sum = {{0}};
    for (; begin < end; begin /= 2, end /= 2, ++*steps) {
        if (begin % 2)
            sum = add_sums(sum, tree[begin++]);
        if (end % 2)
            sum = add_sums(sum, tree[--end]);
    }
    return sum;
}

static size_t pass_event(const depth_sweep *job, const slab_search *search, label_sums *tree,
                         uint32_t event) {
    uint32_t index = job->graph->swept[VERTICAL][event / 2].slab;
    uint32_t label = search->sides[VERTICAL].links[index];
    label_sums value = {{0}};
    if (label == RLINK_NO_PATH)
        return 1;
    if (event % 2 == 0)
        value.of[label % 3] = thickness_of(job->graph->region, VERTICAL, index);
    return set_leaf(tree, (size_t)job->count + event / 2, value);
}

static size_t sweep_for_place(void *env, unsigned worker, size_t task) {
    const depth_sweep *job = env;
    const rlink_region *region = job->graph->region;
    place at = job->places[task];
    job->depths[task] = NAN;
    if (!is_inside(at))
        return 1;
    slab_search *search = job->searches[worker];
    size_t steps = clear_search(search), next = 0;
    steps += add_source_place(search, point_source(at));
    steps += run_search(search, RLINK_NO_PATH);
    label_sums *tree = memset(job->trees + 2 * (size_t)job->count * worker, 0,
                              2 * (size_t)job->count * sizeof *tree);
    double sum = 0, area = 0, length[2] = {0, 0};
    for (uint32_t y = 0; y < region->maps[HORIZONTAL].slab_count; y++) {
        if (y % 4096 == 0 && cancel_requested(search->context))
            break;
        for (; next < 2 * (size_t)job->count && job->time[next] <= y; next++)
            steps += pass_event(job, search, tree, job->event[next]);
        const swept_slab *own = &job->graph->swept[HORIZONTAL][y];
        uint32_t label = search->sides[HORIZONTAL].links[own->slab];
        if (label == RLINK_NO_PATH)
            continue;
        label_sums across = sum_of_leaves(tree, (size_t)job->count + own->low,
                                          (size_t)job->count + own->high, &steps);
        double thickness = thickness_of(region, HORIZONTAL, own->slab);
        double whole = across.of[0] + across.of[1] + across.of[2];
        area += thickness * whole;
        sum += thickness * (label * whole - across.of[(label - 1) % 3]);
        if (own->slab == at.slab[HORIZONTAL])
            length[HORIZONTAL] = whole;
        if (slabs_cross(region->maps[HORIZONTAL].slabs[own->slab],
                        region->maps[VERTICAL].slabs[at.slab[VERTICAL]]))
            length[VERTICAL] += thickness;
    }
    double thickness[2] = {thickness_of(region, 0, at.slab[0]),
                           thickness_of(region, 1, at.slab[1])};
    job->depths[task] = depth_from_sum(region, sum, area, thickness, length);
    return steps;
}

void sweep_for_depths(rlink_context *context, const slab_graph *graph, const place *places,
                      size_t count, double *depths) {
    scratch_mark mark = scratch_begin(context);
    size_t events = 2 * (size_t)graph->region->maps[VERTICAL].slab_count;
    depth_sweep job = {graph,
                       places,
                       depths,
                       (uint32_t)(events / 2),
                       SCRATCH(context, uint32_t, events),
                       .event = SCRATCH(context, uint32_t, events)};
    parallel_for(context, events, list_events, &job);
    sort_by_key32(context, job.time, job.event, events);
    task_plan plan = plan_tasks(context, "finding depths", count, 32 * events,
                                search_bytes(graph) + events * sizeof(label_sums));
    job.trees = SCRATCH(context, label_sums, events * plan.workers);
    job.searches = new_searches(context, graph, plan.workers);
    run_tasks(context, plan, sweep_for_place, &job);
    scratch_end(context, mark);
}
