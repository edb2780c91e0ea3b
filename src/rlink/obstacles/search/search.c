// Breadth-first search among slabs by sweeping light (Das and Narasimhan, section 2).
//
// The vertical slabs of one level are beams that shine up from their low walls, and the horizontal
// slabs that they light for the first time are the next level. One sweep moves all the beams, and
// visits only slabs that are lit. The slabs that cross one slab lie within three levels, so it is
// visited at most three times, however many beams pass through it.
#include "rlink/obstacles/search/sweep.h"

enum { VISITS_BETWEEN_POLLS = 1 << 14, LOOK_AHEAD = 16 };

size_t run_search(slab_search *search, uint32_t most_links) {
    size_t steps = 0;
    while (search->level < most_links && !search_finished(search))
        steps += advance_search(search);
    return steps;
}

size_t advance_search(slab_search *search) {
    level_step step = begin_level(search);
    size_t steps = cancel_requested(search->context) ? 0 : sweep_maps(&step, (block){.end = 2});
    search->level++;
    return steps;
}

size_t find_crossing(slab_search *search, int axis, const uint32_t *slabs, size_t count) {
    size_t steps = clear_search(search) + count;
    for (size_t i = 0; i < count; i++)
        add_source(search, axis, slabs[i]);
    return steps + advance_search(search);
}

level_step begin_level(slab_search *search) {
    level_step step = {.search = search, .most_visits = UINT32_MAX};
    for (int axis = 0; axis < 2; axis++) {
        search_side *side = &search->sides[axis];
        step.begin[axis] = side->newest;
        step.end[axis] = side->newest = side->reached_count;
    }
    return step;
}

// Sweeping

static inline void visit_later(const tile *in, const swept_slab *swept, uint32_t position) {
    __builtin_prefetch(&swept[position]);
    __builtin_prefetch(&swept[position].slab);
    queue_visit(in, position);
}

// Ends the beams that hit the roof of a slab, and sends the others on.
static inline size_t pass_roof(const tile *in, const swept_slab *swept, const swept_slab *at) {
    uint32_t x = member_from(&in->lit, at->low);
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
        if (!is_whole) {
            in.finds[in.find_count] = at;
            in.find_count += !has_bit(own.has_label, at);
        } else {
            mark_reached(side, &own, swept, at);
        }
        steps += pass_roof(&in, swept, &swept[at]);
    }
    *all_steps += steps + in.visits;
    *part = in;
    return at >= in.end;
}

// Apart from the sweep, these cache misses overlap.
static size_t label_newest(const slab_search *search, const search_side *side) {
    for (uint32_t i = side->newest; i < side->reached_count; i++)
        side->links[side->reached[i]] = search->level + 1;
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
    steps += label_newest(search, &side);
    search->sides[axis].reached_count = side.reached_count;
    return steps;
}

size_t sweep_maps(void *env, block axes) {
    size_t steps = 0;
    for (size_t axis = axes.begin; axis < axes.end; axis++)
        steps += sweep_level(env, (int)axis);
    return steps;
}

size_t sweep_slabs_of_tile(void *env, tile *own) {
    slab_search *search = env;
    size_t steps = 0;
    shine(search, own, false, UINT32_MAX, &search->sides[own->axis], &steps);
    return steps;
}

size_t label_found_slabs(void *env, const find_run *run) {
    const slab_search *search = env;
    const swept_slab *swept = search->graph->swept[run->axis];
    search_side side = search->sides[run->axis];
    const sweep own = *side.sweep;
    side.newest = side.reached_count += run->before;
    for (uint32_t i = 0; i < run->count; i++) {
        if (i + LOOK_AHEAD < run->count)
            __builtin_prefetch(&swept[run->finds[i + LOOK_AHEAD]].slab);
        mark_reached(&side, &own, swept, run->finds[i]);
    }
    return 1 + label_newest(search, &side);
}
