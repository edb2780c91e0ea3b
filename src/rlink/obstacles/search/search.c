// Breadth-first search among slabs by sweeping light (Das and Narasimhan, section 2).
//
// The vertical slabs of one level are beams that shine up from their low walls, and the horizontal
// slabs that they light for the first time are the next level. One sweep moves all the beams, and
// visits only slabs that are lit. The slabs that cross one slab lie within three levels, so it is
// visited at most three times, however many beams pass through it.
//
// On many threads a wide level is swept in bands, which finds the same slabs in the same order.
#include "rlink/obstacles/search/search.h"

#include "rlink/obstacles/search/slab_bands.h"

typedef struct sweep {
    // The reached slabs, level by level, as beams for the other map's sweep.
    beam *beams;
    beam *spare;         // Room to sort a level of those.
    uint32_t *lit_by;    // In step with `reached`, if parents are wanted: the leftmost beam.
    uint64_t *has_label; // A bit for each position.
    bit_tree ahead;      // The positions above the sweep line into which beams are going on.
    bit_tree lit;        // The beams that meet the sweep line.
} sweep;

enum {
    VISITS_BETWEEN_POLLS = 1 << 14,
    BEAMS_WORTH_A_THREAD = 128,
    BEAMS_WORTH_BANDS = 1024,
    VISITS_WORTH_BANDS = 4096,
    SLABS_BETWEEN_REPORTS = 1 << 16,
    LOOK_AHEAD = 16
};

static uint32_t slab_count_of(const slab_search *search, int axis) {
    return search->graph->region->maps[axis].slab_count;
}

size_t search_bytes(const slab_graph *graph, bool with_parents) {
    const rlink_region *region = graph->region;
    size_t slabs = slab_total(region);
    size_t per_slab = 2 * sizeof(beam) + (with_parents ? 4 : 2) * sizeof(uint32_t) + 1;
    return slabs * per_slab + 4096;
}

// Its arrays, with nothing in them yet.
static slab_search *blank_search(rlink_context *context, const slab_graph *graph,
                                 bool with_parents) {
    slab_search *search = SCRATCH(context, slab_search, 1);
    *search = (slab_search){.context = context, .graph = graph, .level = 1};
    for (int axis = 0; axis < 2; axis++) {
        uint32_t slabs = slab_count_of(search, axis);
        search_side *side = &search->sides[axis];
        side->links = SCRATCH(context, uint32_t, slabs);
        side->reached = SCRATCH(context, uint32_t, slabs);
        side->parent = with_parents ? SCRATCH(context, uint32_t, slabs) : NULL;
        sweep *own = side->sweep = SCRATCH(context, sweep, 1);
        own->beams = SCRATCH(context, beam, slabs);
        own->spare = SCRATCH(context, beam, slabs);
        own->lit_by = with_parents ? SCRATCH(context, uint32_t, slabs) : NULL;
        own->has_label = SCRATCH(context, uint64_t, words_for(slabs));
    }
    return search;
}

slab_search *new_search(rlink_context *context, const slab_graph *graph, bool with_parents) {
    slab_search *search = blank_search(context, graph, with_parents);
    for (int axis = 0; axis < 2; axis++) {
        uint32_t slabs = slab_count_of(search, axis);
        sweep *own = search->sides[axis].sweep;
        own->ahead = new_bit_tree(context, slabs);
        own->lit = new_bit_tree(context, slab_count_of(search, !axis));
        fill_words(context, search->sides[axis].links, slabs, RLINK_NO_PATH);
        zero_items(context, own->has_label, words_for(slabs), sizeof(uint64_t));
    }
    return search;
}

typedef struct search_setup {
    slab_search **searches;
    uint64_t *words; // By search: room for four sets.
    size_t words_each;
} search_setup;

static size_t set_up_search(void *env, block part) {
    const search_setup *job = env;
    slab_search *search = job->searches[part.begin];
    uint64_t *words = job->words + 4 * job->words_each * part.begin;
    for (int axis = 0; axis < 2; axis++, words += 2 * job->words_each) {
        search_side *side = &search->sides[axis];
        side->sweep->ahead = empty_bit_tree(words, slab_count_of(search, axis));
        side->sweep->lit = empty_bit_tree(words + job->words_each, slab_count_of(search, !axis));
        side->reached_count = slab_count_of(search, axis); // So that all of it is cleared.
    }
    return clear_search(search);
}

slab_search **new_searches(rlink_context *context, const slab_graph *graph, unsigned workers) {
    const slab_map *maps = graph->region->maps;
    search_setup job = {SCRATCH(context, slab_search *, workers),
                        .words_each = bit_tree_words(words_for(
                            (size_t)greater(maps[0].slab_count, maps[1].slab_count) + 1))};
    job.words = SCRATCH(context, uint64_t, 4 * job.words_each * workers);
    for (unsigned worker = 0; worker < workers; worker++)
        job.searches[worker] = blank_search(context, graph, false);
    count_steps(context, workers);
    parallel_blocks_on(context, workers, blocks_of(workers, 1), set_up_search, &job);
    return job.searches;
}

size_t clear_search(slab_search *search) {
    size_t steps = 1;
    for (int axis = 0; axis < 2; axis++) {
        search_side *side = &search->sides[axis];
        size_t slabs = slab_count_of(search, axis);
        if (side->reached_count > slabs / 16) {
            memset(side->links, 0xff, slabs * sizeof *side->links);
            memset(side->sweep->has_label, 0, words_for(slabs) * sizeof(uint64_t));
            steps += slabs;
        } else {
            for (uint32_t i = 0; i < side->reached_count; i++) {
                side->links[side->reached[i]] = RLINK_NO_PATH;
                side->sweep->has_label[side->sweep->beams[i].x / 64] = 0;
            }
            steps += side->reached_count;
        }
        side->reached_count = side->newest = 0;
    }
    search->level = 1;
    return steps;
}

// Appends the slab at `position` to the reached ones, unless it is among them.
static inline bool mark_reached(search_side *side, const sweep *own, const swept_slab *swept,
                                uint32_t position) {
    if (has_bit(own->has_label, position))
        return false;
    own->has_label[position / 64] |= UINT64_C(1) << position % 64;
    own->beams[side->reached_count] = (beam){swept[position].low, position};
    side->reached[side->reached_count++] = swept[position].slab;
    return true;
}

void add_source(slab_search *search, int axis, uint32_t slab_index) {
    search_side *side = &search->sides[axis];
    mark_reached(side, side->sweep, search->graph->swept[axis],
                 search->graph->position[axis][slab_index]);
    side->links[slab_index] = 1;
}

size_t add_source_place(slab_search *search, source_place source) {
    int along = source.axis, across = !source.axis;
    add_source(search, along, source.low.slab[along]);
    add_source(search, across, source.high.slab[across]);
    crossing_walk walk = walk_along(search->graph, along, source.low.slab[along]);
    walk.at = &walk.swept[search->graph->position[across][source.low.slab[across]]];
    size_t steps = 1;
    for (; walk.at && walk.at->slab != source.high.slab[across]; walk_on(&walk), steps++)
        add_source(search, across, walk.at->slab);
    return steps;
}

// Sweeping

// One level of the search, as the sweeps of both maps share it.
typedef struct level_step {
    slab_search *search;
    uint32_t begin[2], end[2]; // By axis: the latest level, in `reached`.
    uint32_t most_visits;      // After so many, a whole sweep gives up.
    bool gave_up[2];           // By axis.
} level_step;

static inline void visit_later(const tile *in, const swept_slab *swept, uint32_t position) {
    __builtin_prefetch(&swept[position]);
    __builtin_prefetch(&swept[position].slab);
    queue_visit(in, position);
}

// Ends the beams that hit the roof of a slab, and sends the others on. `x` is the leftmost.
static inline size_t pass_roof(const tile *in, const swept_slab *swept, const swept_slab *at,
                               uint32_t x) {
    size_t ended = 0;
    if (x < at->roof_low) {
        visit_later(in, swept, at->above);
        if (at->roof_low == at->high)
            return 0;
        x = member_from(&in->lit, at->roof_low);
    }
    for (; x < at->roof_high; x = member_from(&in->lit, x), ended++)
        erase_member(&in->lit, x);
    if (x < at->high)
        visit_later(in, swept, at->above + 1);
    return ended;
}

// Visits the slabs of a tile that its beams cross. A whole sweep appends the new ones to `side`,
// and any other to its finds. Returns false if it stopped short. It is inlined for each of the two.
__attribute__((always_inline)) static inline bool shine(const slab_search *search, tile *part,
                                                        bool is_whole, uint32_t most_visits,
                                                        search_side *side, size_t *all_steps) {
    tile in = *part;
    const sweep own = *side->sweep;
    const swept_slab *swept = search->graph->swept[in.axis];
    const beam *beams = sort_beams(in.beams, in.spare, in.beam_count, in.begin, in.end, all_steps);
    size_t steps = in.beam_count, next = 0;
    uint32_t at = in.begin;
    for (;; in.visits++) {
        at = next_visit(&in, at);
        if (next < in.beam_count && beams[next].first < at)
            at = beams[next].first;
        if (at >= in.end || in.visits == most_visits ||
            ((in.visits + 1) % VISITS_BETWEEN_POLLS == 0 && cancel_requested(search->context)))
            break;
        erase_member(&in.ahead, at - in.begin);
        for (; next < in.beam_count && beams[next].first == at; next++) {
            if (next + LOOK_AHEAD < in.beam_count)
                __builtin_prefetch(&swept[beams[next + LOOK_AHEAD].first]);
            insert_member(&in.lit, beams[next].x);
        }
        uint32_t leftmost = member_from(&in.lit, swept[at].low);
        if (!is_whole) {
            in.finds[in.find_count] = (find){at, leftmost};
            in.find_count += !has_bit(own.has_label, at);
        } else if (mark_reached(side, &own, swept, at) && own.lit_by) {
            own.lit_by[side->reached_count - 1] = leftmost;
        }
        steps += pass_roof(&in, swept, &swept[at], leftmost);
    }
    *all_steps += steps + in.visits;
    *part = in;
    return at >= in.end;
}

// Apart from the sweep, these cache misses overlap.
static size_t label_newest(const slab_search *search, int axis, const search_side *side) {
    for (uint32_t i = side->newest; i < side->reached_count; i++)
        side->links[side->reached[i]] = search->level + 1;
    const swept_slab *beam_slabs = search->graph->swept[!axis];
    for (uint32_t i = side->newest; side->parent && i < side->reached_count; i++)
        side->parent[side->reached[i]] = beam_slabs[side->sweep->lit_by[i]].slab;
    return side->reached_count - side->newest;
}

// Labels the slabs of `axis` that the other side's latest level is the first to cross.
static size_t sweep_level(level_step *step, int axis) {
    slab_search *search = step->search;
    size_t beam_count = step->end[!axis] - step->begin[!axis], steps = 1;
    if (beam_count == 0)
        return steps;
    const sweep *other = search->sides[!axis].sweep;
    // A copy, since the two sweeps may run side by side and `sides` shares a cache line.
    search_side side = search->sides[axis];
    side.newest = side.reached_count;
    tile whole = {axis,
                  .end = slab_count_of(search, axis),
                  .beams = other->beams + step->begin[!axis],
                  .spare = other->spare,
                  .beam_count = beam_count,
                  .lit = side.sweep->lit,
                  .ahead = side.sweep->ahead};
    step->gave_up[axis] = !shine(search, &whole, true, step->most_visits, &side, &steps);
    if (step->gave_up[axis])
        steps += empty_out(&whole.lit, slab_count_of(search, !axis)) +
                 empty_out(&whole.ahead, whole.end);
    steps += label_newest(search, axis, &side);
    search->sides[axis].reached_count = side.reached_count;
    return steps;
}

static size_t sweep_maps(void *env, block axes) {
    size_t steps = 0;
    for (size_t axis = axes.begin; axis < axes.end; axis++)
        steps += sweep_level(env, (int)axis);
    return steps;
}

static level_step begin_level(slab_search *search) {
    level_step step = {.search = search, .most_visits = UINT32_MAX};
    for (int axis = 0; axis < 2; axis++) {
        search_side *side = &search->sides[axis];
        step.begin[axis] = side->newest;
        step.end[axis] = side->newest = side->reached_count;
    }
    return step;
}

size_t advance_search(slab_search *search) {
    level_step step = begin_level(search);
    size_t steps = cancel_requested(search->context) ? 0 : sweep_maps(&step, (block){.end = 2});
    search->level++;
    return steps;
}

size_t run_search(slab_search *search, uint32_t most_links) {
    size_t steps = 0;
    while (search->level < most_links && !search_finished(search))
        steps += advance_search(search);
    return steps;
}

size_t find_crossing(slab_search *search, int axis, const uint32_t *slabs, size_t count) {
    size_t steps = clear_search(search) + count;
    for (size_t i = 0; i < count; i++)
        add_source(search, axis, slabs[i]);
    return steps + advance_search(search);
}

// On threads

// The bands of a search, which are laid out when the first wide level comes.
typedef struct banded_search {
    slab_search *search;
    bool may_use_bands;
    block_plan plans[2];
    band_sweeper *sweeper;
} banded_search;

static size_t sweep_tile(void *env, tile *own) {
    slab_search *search = env;
    size_t steps = 0;
    shine(search, own, false, UINT32_MAX, &search->sides[own->axis], &steps);
    return steps;
}

static size_t label_run(void *env, const find_run *run) {
    const slab_search *search = env;
    const swept_slab *swept = search->graph->swept[run->axis];
    search_side side = search->sides[run->axis];
    const sweep own = *side.sweep;
    side.newest = side.reached_count += run->before;
    for (uint32_t i = 0; i < run->count; i++) {
        if (i + LOOK_AHEAD < run->count)
            __builtin_prefetch(&swept[run->finds[i + LOOK_AHEAD].position].slab);
        if (own.lit_by)
            own.lit_by[side.reached_count] = run->finds[i].x;
        mark_reached(&side, &own, swept, run->finds[i].position);
    }
    return 1 + label_newest(search, run->axis, &side);
}

// Returns false, having found nothing, once bands no longer pay.
static bool sweep_level_in_bands(rlink_context *context, banded_search *job,
                                 const level_step *step) {
    slab_search *search = job->search;
    if (!job->sweeper)
        job->sweeper = new_band_sweeper(context, band_slabs(context, search->graph, job->plans));
    band_level level = {.sweep = sweep_tile, .label = label_run, .env = search};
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

void run_search_on_threads(rlink_context *context, slab_search *search, const place *target) {
    begin_phase(context, "search");
    scratch_mark mark = scratch_begin(context);
    const uint32_t positions[2] = {slab_count_of(search, 0), slab_count_of(search, 1)};
    size_t slabs = (size_t)positions[0] + positions[1], reported = 0;
    bool has_threads = workers_for(context, 8 * slabs) > 1;
    banded_search job = {.search = search};
    job.may_use_bands = plan_bands(context, positions, job.plans);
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

void clear_search_on_threads(rlink_context *context, slab_search *search) {
    for (int axis = 0; axis < 2; axis++) {
        search_side *side = &search->sides[axis];
        size_t slabs = side->reached_count > 0 ? slab_count_of(search, axis) : 0;
        fill_words(context, side->links, slabs, RLINK_NO_PATH);
        zero_items(context, side->sweep->has_label, words_for(slabs), sizeof(uint64_t));
        side->reached_count = side->newest = 0;
    }
    search->level = 1;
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
    const uint32_t positions[2] = {slab_count_of(search, 0), slab_count_of(search, 1)};
    banded_search job = {.search = search};
    job.may_use_bands = plan_bands(context, positions, job.plans);
    advance_on_threads(context, &job, false);
    scratch_end(context, mark);
}
