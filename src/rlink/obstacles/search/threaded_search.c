// One search on many threads. A wide level is swept in bands, which finds the same slabs in the
// same order as whole sweeps do.
#include "rlink/obstacles/search/slab_bands.h"
#include "rlink/obstacles/search/sweep.h"

enum {
    BEAMS_WORTH_A_THREAD = 128,
    BEAMS_WORTH_BANDS = 1024,
    VISITS_WORTH_BANDS = 4096,
    SLABS_BETWEEN_REPORTS = 1 << 16
};

// The bands of a search, which are laid out when the first wide level comes.
typedef struct banded_search {
    slab_search *search;
    bool may_use_bands;
    block_plan plans[2];
    band_sweeper *sweeper;
} banded_search;

static banded_search plan_search(rlink_context *context, slab_search *search) {
    banded_search job = {.search = search};
    job.may_use_bands = plan_bands(
        context, (uint32_t[]){slab_count_of(search, 0), slab_count_of(search, 1)}, job.plans);
    return job;
}

static void advance_on_threads(rlink_context *context, banded_search *job, bool has_threads);

void run_search_on_threads(rlink_context *context, slab_search *search, const place *target) {
    begin_phase(context, "search");
    scratch_mark mark = scratch_begin(context);
    size_t slabs = slab_total(search->graph->region), reported = 0;
    bool has_threads = workers_for(context, 8 * slabs) > 1;
    banded_search job = plan_search(context, search);
    while (!search_finished(search) && !(target && label_at(search, *target) != RLINK_NO_PATH)) {
        advance_on_threads(context, &job, has_threads);
        size_t reached = (size_t)search->sides[0].reached_count + search->sides[1].reached_count;
        if (reached - reported >= SLABS_BETWEEN_REPORTS || cancel_requested(context)) {
            report_progress(context, "searching", reached, slabs);
            reported = reached;
        }
    }
    scratch_end(context, mark);
    end_phase(context);
}

slab_search *search_from(rlink_context *context, const slab_graph *graph, source_place source,
                         const place *target) {
    slab_search *search = new_search(context, graph);
    count_steps(context, add_source_place(search, source));
    run_search_on_threads(context, search, target);
    return search;
}

// Returns false, having found nothing, once bands no longer pay.
static bool sweep_level_in_bands(rlink_context *context, banded_search *job,
                                 const level_step *step) {
    slab_search *search = job->search;
    if (!job->sweeper)
        job->sweeper = new_band_sweeper(context, band_slabs(context, search->graph, job->plans));
    band_level level = {.sweep = sweep_slabs_of_tile, .label = label_found_slabs, .env = search};
    for (int axis = 0; axis < 2; axis++) {
        level.beams[!axis] = search->sides[axis].sweep->beams + step->begin[axis];
        level.beam_count[!axis] = step->end[axis] - step->begin[axis];
    }
    job->may_use_bands = sweep_in_bands(context, job->sweeper, &level);
    for (int axis = 0; axis < 2; axis++)
        search->sides[axis].reached_count += level.found[axis];
    return job->may_use_bands;
}

// Sweeps the two maps whole, side by side if both have enough beams. Returns false if one gave up.
static bool sweep_level_whole(rlink_context *context, level_step step, bool has_threads) {
    uint32_t fewer = lesser(step.end[0] - step.begin[0], step.end[1] - step.begin[1]);
    if (has_threads && fewer >= tuned_size(context, BEAMS_WORTH_A_THREAD, 1))
        parallel_blocks_on(context, 2, blocks_of(2, 1), sweep_maps, &step);
    else
        count_steps(context, sweep_maps(&step, (block){.end = 2}));
    return !step.gave_up[0] && !step.gave_up[1];
}

// A few beams may still light many slabs, which shows only in sweeping. So a narrow level gets a
// short try without bands. What that finds comes first in the level, and is not found again.
static void advance_on_threads(rlink_context *context, banded_search *job, bool has_threads) {
    level_step step = begin_level(job->search), attempt = step;
    bool is_done = false;
    if (job->may_use_bands) {
        size_t beams = (size_t)(step.end[0] - step.begin[0]) + (step.end[1] - step.begin[1]);
        attempt.most_visits = (uint32_t)tuned_size(context, VISITS_WORTH_BANDS, 2);
        is_done = (beams < tuned_size(context, BEAMS_WORTH_BANDS, 4) &&
                   sweep_level_whole(context, attempt, has_threads)) ||
                  sweep_level_in_bands(context, job, &step);
    }
    if (!is_done)
        sweep_level_whole(context, step, has_threads);
    job->search->level++;
}

typedef struct source_list {
    const slab_search *search;
    int axis;
    const uint32_t *slabs;
} source_list;

// As add_source(), but without the bits, which only a later level would read.
static size_t add_listed_sources(void *env, block part) {
    const source_list *job = env;
    const slab_graph *graph = job->search->graph;
    const search_side *side = &job->search->sides[job->axis];
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t position = graph->position[job->axis][job->slabs[i]];
        side->sweep->beams[i] = (beam){graph->swept[job->axis][position].low, position};
        side->reached[i] = job->slabs[i];
        side->links[job->slabs[i]] = 1;
    }
    return block_size(part);
}

void find_crossing_on_threads(rlink_context *context, slab_search *search, int axis,
                              const uint32_t *slabs, size_t count) {
    clear_search_on_threads(context, search);
    parallel_for(context, count, add_listed_sources, &(source_list){search, axis, slabs});
    search->sides[axis].reached_count = (uint32_t)count;
    scratch_mark mark = scratch_begin(context);
    banded_search job = plan_search(context, search);
    advance_on_threads(context, &job, false);
    scratch_end(context, mark);
}
