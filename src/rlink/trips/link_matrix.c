// Matrices of link counts. Each source is a task: it looks its targets up in the index of a simple
// polygon, in hub labels, or in the labels of a search of its own.
#include "prim/array.h"
#include "rlink/trips/hub_labels.h"
#include "rlink/trips/index.h"
#include "rlink/trips/tasks.h"

enum { STEPS_PER_LOOKUP = 32, SEARCH_STEPS_PER_SLAB = 4, SOURCES_WORTH_LABELS = 32 };

typedef struct link_rows {
    const rlink_index *index;
    matrix_view view;
    uint32_t *links;
    const hub_labels *labels;
    uint32_t *tables;       // By worker and hub.
    slab_search **searches; // By worker.
} link_rows;

static uint32_t *entry_of(const link_rows *job, size_t source, size_t target) {
    return &job->links[source * job->view.source_stride + target * job->view.target_stride];
}

static size_t row_in_simple_polygon(void *env, unsigned worker, size_t source) {
    (void)worker;
    const link_rows *job = env;
    block targets = {.end = job->view.target_count};
    size_t steps = targets.end;
    place from[LOCATE_BATCH];
    uint32_t links[LOCATE_BATCH];
    for (size_t i = 0; i < LOCATE_BATCH; i++)
        from[i] = job->view.sources[source];
    for (size_t first = 0; first < targets.end; first += LOCATE_BATCH) {
        size_t count = batch_size(targets, first, LOCATE_BATCH);
        steps +=
            simple_index_links(&job->index->simple, from, job->view.targets + first, count, links);
        for (size_t i = 0; i < count; i++)
            *entry_of(job, source, first + i) = links[i];
    }
    return steps;
}

static size_t row_by_labels(void *env, unsigned worker, size_t source) {
    const link_rows *job = env;
    uint32_t *table = job->tables + worker * job->labels->hub_count;
    place from = job->view.sources[source];
    size_t steps = job->view.target_count;
    if (is_inside(from))
        enter_hubs(job->labels, from, table, &steps);
    for (size_t target = 0; target < job->view.target_count; target++) {
        uint32_t *links = entry_of(job, source, target);
        if (!answer_at_once(job->index->region, from, job->view.targets[target], links))
            *links = links_by_hubs(job->labels, job->view.targets[target], table, &steps);
    }
    if (is_inside(from))
        clear_hubs(job->labels, from, table, &steps);
    return steps;
}

static size_t row_by_search(void *env, unsigned worker, size_t source) {
    const link_rows *job = env;
    slab_search *search = job->searches[worker];
    place from = job->view.sources[source];
    size_t steps = clear_search(search) + job->view.target_count;
    if (is_inside(from))
        steps += add_source_place(search, point_source(from));
    for (size_t target = 0; target < job->view.target_count; target++) {
        place to = job->view.targets[target];
        uint32_t *links = entry_of(job, source, target);
        if (answer_at_once(job->index->region, from, to, links))
            continue;
        while ((*links = label_at(search, to)) == RLINK_NO_PATH && !search_finished(search))
            steps += advance_search(search);
    }
    return steps;
}

void fill_link_matrix(rlink_context *context, const rlink_index *index, const matrix_job *matrix) {
    link_rows job = {index, view_of(matrix), .links = matrix->links};
    const char *name = "filling the matrix";
    size_t sources = job.view.source_count, lookups = STEPS_PER_LOOKUP * job.view.target_count;
    if (!index->obstacles) {
        run_tasks(context, plan_tasks(context, name, sources, lookups, 0), row_in_simple_polygon,
                  &job);
        return;
    }
    scratch_mark mark = scratch_begin(context);
    const slab_graph *graph = graph_of(index);
    size_t search_steps = SEARCH_STEPS_PER_SLAB * slab_total(index->region);
    task_plan plan = plan_tasks(context, name, sources, search_steps + job.view.target_count,
                                search_bytes(graph));
    if (tuned_size(context, lookups, 0) < 4 * search_steps)
        job.labels =
            labels_for(context, index->obstacles,
                       sources < SOURCES_WORTH_LABELS * (size_t)greater(plan.workers / 4, 1u)
                           ? 0
                           : sources * search_steps);
    if (job.labels) {
        size_t hubs = job.labels->hub_count;
        plan = plan_tasks(context, name, sources, lookups, hubs * sizeof *job.tables);
        job.tables = SCRATCH(context, uint32_t, plan.workers * hubs);
        fill_words(context, job.tables, plan.workers * hubs, NO_HUB_DISTANCE);
    } else {
        job.searches = new_searches(context, graph, plan.workers);
    }
    run_tasks(context, plan, job.labels ? row_by_labels : row_by_search, &job);
    scratch_end(context, mark);
}
