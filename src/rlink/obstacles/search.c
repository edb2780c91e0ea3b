// Breadth-first search among slabs by sweeping light (Das and Narasimhan, section 2).
//
// The vertical slabs of one level are beams that shine up from their low walls, and the horizontal
// slabs that they light for the first time are the next level. One sweep moves all the beams, and
// visits only slabs that are lit. The slabs that cross one slab lie within three levels, so it is
// visited at most three times, however many beams pass through it.
#include "rlink/obstacles/search.h"

#include "rlink/obstacles/bit_tree.h"

// A reached slab, as the other map's sweep sees it.
typedef struct beam {
    uint32_t level, first; // As in swept_slab.
    uint32_t next;         // In the list of the beams that start in one slab.
} beam;

// A slab's state is this flag, and the head of its list: 1 + the index of a beam, or 0.
#define IS_REACHED (UINT32_C(1) << 31)

typedef struct sweep {
    uint32_t *state;    // By position.
    beam *beams;        // Of this side's own slabs, in step with `reached`.
    bit_tree ahead;     // The positions of the lit slabs that the sweep has yet to visit.
    bit_tree lit;       // The x of each beam that meets the sweep line.
    uint32_t *lit_slab; // By x, if parents are wanted.
} sweep;

enum {
    VISITS_BETWEEN_POLLS = 1 << 14,
    BEAMS_WORTH_A_THREAD = 128,
    SLABS_BETWEEN_REPORTS = 1 << 16,
    LOOK_AHEAD = 16
};

static uint32_t slab_count_of(const slab_search *search, int axis) {
    return search->graph->region->maps[axis].slab_count;
}

size_t search_bytes(const slab_graph *graph, bool with_parents) {
    const rlink_region *region = graph->region;
    size_t slabs = (size_t)region->maps[0].slab_count + region->maps[1].slab_count;
    size_t per_slab = sizeof(beam) + (with_parents ? 5 : 3) * sizeof(uint32_t) + 1;
    return slabs * per_slab + 4096;
}

slab_search *new_search(rlink_context *context, const slab_graph *graph, bool with_parents) {
    slab_search *search = SCRATCH(context, slab_search, 1);
    *search = (slab_search){.context = context, .graph = graph, .level = 1};
    uint32_t ranks = graph->region->edge_count;
    for (int axis = 0; axis < 2; axis++) {
        uint32_t slabs = slab_count_of(search, axis);
        search_side *side = &search->sides[axis];
        side->links = SCRATCH(context, uint32_t, slabs);
        side->reached = SCRATCH(context, uint32_t, slabs);
        side->parent = with_parents ? SCRATCH(context, uint32_t, slabs) : NULL;
        side->sweep = SCRATCH(context, sweep, 1);
        side->sweep->state = SCRATCH(context, uint32_t, slabs);
        side->sweep->beams = SCRATCH(context, beam, slabs);
        side->sweep->ahead = new_bit_tree(context, slabs);
        side->sweep->lit = new_bit_tree(context, ranks);
        side->sweep->lit_slab = with_parents ? SCRATCH(context, uint32_t, ranks) : NULL;
        fill_words(context, side->links, slabs, RLINK_NO_PATH);
        fill_words(context, side->sweep->state, slabs, 0);
    }
    return search;
}

size_t clear_search(slab_search *search) {
    size_t steps = 1;
    for (int axis = 0; axis < 2; axis++) {
        search_side *side = &search->sides[axis];
        size_t slabs = slab_count_of(search, axis);
        if (side->reached_count > slabs / 16) {
            memset(side->links, 0xff, slabs * sizeof *side->links);
            memset(side->sweep->state, 0, slabs * sizeof *side->sweep->state);
            steps += slabs;
        } else {
            for (uint32_t i = 0; i < side->reached_count; i++) {
                side->links[side->reached[i]] = RLINK_NO_PATH;
                side->sweep->state[search->graph->position[axis][side->reached[i]]] = 0;
            }
            steps += side->reached_count;
        }
        side->reached_count = side->newest = 0;
    }
    search->level = 1;
    return steps;
}

static inline void label_slab(search_side *side, const swept_slab *found, uint32_t links) {
    side->links[found->slab] = links;
    side->sweep->beams[side->reached_count] = (beam){found->level, found->first, 0};
    side->reached[side->reached_count++] = found->slab;
}

void add_source(slab_search *search, int axis, uint32_t slab_index) {
    search_side *side = &search->sides[axis];
    uint32_t position = search->graph->position[axis][slab_index];
    if (side->sweep->state[position] != IS_REACHED)
        label_slab(side, &search->graph->swept[axis][position], 1);
    side->sweep->state[position] = IS_REACHED;
}

size_t add_source_place(slab_search *search, source_place source) {
    int along = source.axis, across = !source.axis;
    add_source(search, along, source.low.slab[along]);
    crossing_walk walk = walk_along(search->graph, along, source.low.slab[along]);
    walk.at = &walk.swept[search->graph->position[across][source.low.slab[across]]];
    for (size_t steps = 1;; walk_on(&walk), steps++) {
        add_source(search, across, walk.at->slab);
        if (walk.at->slab == source.high.slab[across])
            return steps;
    }
}

// One level of the search, as the sweeps of both maps share it.
typedef struct level_step {
    slab_search *search;
    uint32_t begin[2], end[2]; // By axis: the latest level, in `reached`.
} level_step;

// Files each beam under the first slab that it crosses, where the sweep will switch it on.
static void file_beams(const sweep *own, beam *beams, uint32_t begin, uint32_t end) {
    for (uint32_t i = begin; i < end; i++) {
        if (end - i > LOOK_AHEAD)
            __builtin_prefetch(&own->state[beams[i + LOOK_AHEAD].first]);
        uint32_t *state = &own->state[beams[i].first];
        beams[i].next = *state & ~IS_REACHED;
        *state = (*state & IS_REACHED) | (i + 1);
        bits_insert(&own->ahead, beams[i].first);
    }
}

static inline void visit_later(const sweep *own, const swept_slab *swept, uint32_t position) {
    __builtin_prefetch(&swept[position]);
    __builtin_prefetch(&own->state[position]);
    bits_insert(&own->ahead, position);
}

// Ends the beams that hit the roof of a slab, and sends the others on. `x` is the leftmost.
static inline size_t pass_roof(const sweep *own, const swept_slab *swept, const swept_slab *at,
                               uint32_t x) {
    size_t ended = 0;
    if (x < at->roof_low) {
        visit_later(own, swept, at->above);
        if (at->roof_low == at->high)
            return 0;
        x = bits_next(&own->lit, at->roof_low);
    }
    for (; x < at->roof_high; x = bits_next(&own->lit, x), ended++)
        bits_erase(&own->lit, x);
    if (x < at->high)
        visit_later(own, swept, at->above + 1);
    return ended;
}

// Labels the slabs of `axis` that the other side's latest level is the first to cross.
static size_t sweep_level(const level_step *step, int axis) {
    slab_search *search = step->search;
    const search_side *other = &search->sides[!axis];
    if (step->begin[!axis] == step->end[!axis])
        return 1;
    // Copies, since the two sweeps may run side by side and `sides` shares a cache line.
    search_side side = search->sides[axis];
    const sweep own = *side.sweep;
    const swept_slab *swept = search->graph->swept[axis];
    const uint32_t *beam_slabs = other->reached, links = search->level + 1;
    beam *beams = other->sweep->beams;

    file_beams(&own, beams, step->begin[!axis], step->end[!axis]);
    size_t steps = step->end[!axis] - step->begin[!axis], visits = 0;
    for (uint32_t at = bits_next(&own.ahead, 0); at != own.ahead.end;
         at = bits_next(&own.ahead, at)) {
        bits_erase(&own.ahead, at);
        uint32_t state = own.state[at];
        own.state[at] = IS_REACHED;
        for (uint32_t i = state & ~IS_REACHED; i != 0; i = beams[i - 1].next, steps++) {
            bits_insert(&own.lit, beams[i - 1].level);
            if (own.lit_slab)
                own.lit_slab[beams[i - 1].level] = beam_slabs[i - 1];
        }
        uint32_t leftmost = bits_next(&own.lit, swept[at].low);
        if (!(state & IS_REACHED)) {
            label_slab(&side, &swept[at], links);
            if (side.parent)
                side.parent[swept[at].slab] = own.lit_slab[leftmost];
        }
        steps += pass_roof(&own, swept, &swept[at], leftmost);
        if (++visits % VISITS_BETWEEN_POLLS == 0 && cancel_requested(search->context))
            break;
    }
    search->sides[axis].reached_count = side.reached_count;
    return steps + visits;
}

static size_t sweep_maps(void *env, block axes) {
    size_t steps = 0;
    for (size_t axis = axes.begin; axis < axes.end; axis++)
        steps += sweep_level(env, (int)axis);
    return steps;
}

static level_step begin_level(slab_search *search) {
    level_step step = {.search = search};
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

static bool both_sweeps_are_long(rlink_context *context, const slab_search *search) {
    uint32_t least = has_smallest_blocks(context) ? 1 : BEAMS_WORTH_A_THREAD;
    return search->sides[0].reached_count - search->sides[0].newest >= least &&
           search->sides[1].reached_count - search->sides[1].newest >= least;
}

void run_search_on_threads(rlink_context *context, slab_search *search, const place *target) {
    begin_phase(context, "search");
    size_t slabs = (size_t)slab_count_of(search, 0) + slab_count_of(search, 1), reported = 0;
    bool has_threads = has_smallest_blocks(context) || workers_for(context, 8 * slabs) > 1;
    while (!search_finished(search) && !(target && label_at(search, *target) != RLINK_NO_PATH)) {
        if (has_threads && both_sweeps_are_long(context, search)) {
            level_step step = begin_level(search);
            parallel_blocks_on(context, 2, blocks_of(2, 1), sweep_maps, &step);
            search->level++;
        } else {
            count_steps(context, advance_search(search));
        }
        size_t reached = (size_t)search->sides[0].reached_count + search->sides[1].reached_count;
        if (reached - reported >= SLABS_BETWEEN_REPORTS || cancel_requested(context)) {
            report_progress(context, "searching", reached, slabs);
            reported = reached;
        }
    }
    end_phase(context);
}
