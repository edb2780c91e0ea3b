// A* over corners, whose arcs are found by following rays from chord to chord.
//
// Where chords cross too often, that would list quadratically many arcs. So a ray that has used up
// the search's budget of crossings waits, and all that wait are later moved on together by a sweep.
// The nodes that a sweep improves are expanded again.
#include "rlink/obstacles/routes/route_search.h"

enum {
    STEPS_BETWEEN_POLLS = 1 << 17,
    // To begin with, so that a search which goes straight there never sweeps.
    CROSSINGS_PER_EDGE = 4,
    EDGES_PER_LAZY_CROSSING = 8,
    EDGES_PER_WAITING_RAY = 2,
    STEPS_PER_NODE = 1024
};

static void go_by_levels(route_search *search);
static bool is_time_to_sweep(route_search *search);
static bool may_improve(const route_search *search);
static void expand_first_node(route_search *search);
static void depart(route_search *search, size_t index);

// Takes about `steps`, and returns false once `best` is final or the call is cancelled.
static bool advance_route_search(route_search *search, size_t steps) {
    if (cancel_requested(search->context))
        return false;
    for (size_t until = search->steps + steps; search->steps < until; search->steps++) {
        bool rays_wait = search->pool.count > 0;
        if (rays_wait && search->plan.prices.turns_come_first && !search->goes_by_levels)
            go_by_levels(search);
        if (rays_wait && is_time_to_sweep(search))
            sweep_waiting_rays(search);
        else if (may_improve(search) && !search->has_given_up)
            expand_first_node(search);
        else
            return false;
    }
    return true;
}

static void begin_route_search(route_search *search, const route_end *start, const route_end *end,
                               const route_estimates *estimates) {
    static const patch no_patches[1];
    static const route_end nowhere = {.patches = no_patches};
    const rlink_region *region = search->plan.region;
    search->start = start;
    search->end = end ? end : &nowhere;
    search->estimates = estimates ? *estimates : no_estimates();
    search->best = (route_finish){.cost = search->estimates.too_much};
    search->queue.count = 0;
    search->crossings_left = search->is_linked ? region->edge_count / EDGES_PER_LAZY_CROSSING
                                               : CROSSINGS_PER_EDGE * (size_t)region->edge_count;
    search->first_step = search->last_sweep = search->steps;
    search->sweep_interval = 0;
    search->goes_by_levels = search->has_given_up = false;
    for (int heading = 0; search->arrivals && heading < HEADINGS; heading++)
        search->arrivals[heading].exists = false;
    search->steps += search->used_count;
    while (search->used_count > 0)
        search->is_reached[search->used_words[--search->used_count]] = 0;

    list_stops(search);
    for (size_t i = 0; i < start->patch_count && !cancel_requested(search->context); i++)
        finish_within_slab(search, &start->patches[i]);
    for (size_t i = 0; i < start->departure_count && !cancel_requested(search->context); i++)
        depart(search, i);
}

bool try_route_search(route_search *search, const route_end *start, const route_end *end,
                      const route_estimates *estimates, size_t most_steps) {
    begin_route_search(search, start, end, estimates);
    bool goes_on = true;
    while (goes_on && search->steps < most_steps)
        goes_on =
            advance_route_search(search, lesser(most_steps - search->steps, STEPS_BETWEEN_POLLS));
    if (search->pool.count > 0)
        sweep_waiting_rays(search);
    clear_stops(search);
    return !goes_on && !search->has_given_up && !cancel_requested(search->context);
}

void search_with_reports(rlink_context *context, route_search *search, const route_end *start,
                         const route_end *end, const route_estimates *estimates) {
    begin_phase(context, "route");
    begin_route_search(search, start, end, estimates);
    // What is left is not known, so the share reported only ever comes nearer to the whole.
    size_t usual = CROSSINGS_PER_RAY * node_total(search->plan.region);
    while (advance_route_search(search, STEPS_BETWEEN_POLLS) || cancel_requested(context))
        report_progress(context, "routing", search->steps, search->steps + usual);
    clear_stops(search);
    count_steps(context, search->steps);
    end_phase(context);
}

// Turning onto chords

// By levels, all nodes that are as many turns from the start come together, whatever their lengths.
static route_cost key_of(const route_search *search, route_cost cost, route_cost total) {
    if (!search->goes_by_levels)
        return total;
    return (total >> TURNS_SHIFT << TURNS_SHIFT) + (cost >> TURNS_SHIFT);
}

// Returns false if the turn is too dear to be part of a better route than the best.
static inline bool turn_onto(route_search *search, const ray *from, uint32_t chord_index) {
    const chord *onto = &search->plan.chords[chord_index];
    const tariff *prices = &search->plan.prices;
    bool is_high = from->gap > onto->end[1];
    uint32_t node = 2 * chord_index + is_high;
    int64_t length = llabs(onto->level - from->along) + llabs(onto->corner[is_high] - from->level);
    route_cost cost = from->cost + prices->per_turn + cost_of_length(prices, length);
    node_label *label = &search->queue.labels[node];
    bool is_new = !has_bit(search->is_reached, node);
    if (!is_new && label->cost <= cost)
        return true;
    route_cost total = cost + least_from_node(&search->estimates, prices, onto, node);
    if (total >= search->best.cost)
        return false;
    if (search->is_reached[node / 64] == 0)
        search->used_words[search->used_count++] = node / 64;
    search->is_reached[node / 64] |= UINT64_C(1) << node % 64;
    *label = (node_label){cost, from->origin, is_new ? RLINK_NONE : label->slot};
    enqueue(&search->queue, node, key_of(search, cost, total));
    return true;
}

void turn_onto_chord(route_search *search, const ray *from, uint32_t chord_index) {
    turn_onto(search, from, chord_index);
}

// Following rays

static inline ray ray_from_node(const route_search *search, uint32_t node) {
    const chord *own = &search->plan.chords[node / 2];
    return (ray){search->queue.labels[node].cost,
                 own->corner[node % 2],
                 own->level,
                 own->rank + own->opens,
                 node,
                 heading_along(axis_of_chord(node / 2), node % 2)};
}

// Whether no route that follows the ray as far as this chord can beat the best.
static inline bool is_past_hope(const route_search *search, const ray *own, const chord *at) {
    int64_t length = llabs(at->level - own->along) +
                     units_outside(&search->estimates, !axis_of_heading(own->heading), at->level);
    const tariff *prices = &search->plan.prices;
    route_cost turns =
        has_passed(&search->estimates, own->heading, at->level) ? 2 * prices->per_turn : 0;
    return own->cost + turns + cost_of_length(prices, length) >= search->best.cost;
}

// Whether the ray along the chord, from the far corner, can turn into this one's way for less.
static inline bool is_overtaken(const route_search *search, const ray *own, uint32_t chord_index) {
    const chord *at = &search->plan.chords[chord_index];
    const tariff *prices = &search->plan.prices;
    bool is_low = own->gap <= at->end[1];
    uint32_t node = 2 * chord_index + is_low;
    int64_t lead = llabs(at->level - own->along) - llabs(at->corner[is_low] - own->level);
    return has_bit(search->is_reached, node) && search->queue.labels[node].cost + prices->per_turn <
                                                    own->cost + cost_of_length(prices, lead);
}

static inline void follow_ray(route_search *search, const ray *own, uint32_t at, route_cost key) {
    const chord *chords = search->plan.chords;
    bool descends = is_descending(own->heading);
    // A ray leaves the slab that it starts in before it may wait, as bundles cross whole slabs.
    size_t allowed = search->plan.sweeps_early ? 1 + own->origin % 3
                                               : search->crossings_left + CROSSINGS_PER_RAY;
    size_t crossed = 0;
    for (; at != RLINK_NONE && crossed < allowed; crossed++) {
        need_chord(search, at);
        uint32_t stop = search->stops[2 * at + descends], here = at;
        if (stop != RLINK_NONE)
            pass_stop(search, own, stop);
        at = chord_after(&chords[here], own->gap, descends);
        if (is_entered(&chords[here], descends)) {
            __builtin_prefetch(&chords[at]);
            if (is_overtaken(search, own, here) ||
                (!turn_onto(search, own, here) && is_past_hope(search, own, &chords[here])))
                at = RLINK_NONE;
        }
    }
    search->crossings_left = allowed - crossed;
    search->steps += 1 + crossed;
    search->has_given_up |= at != RLINK_NONE && search->is_linked;
    if (at == RLINK_NONE || search->has_given_up)
        return;
    if (search->pool.count == 0 || key < search->waiting_key)
        search->waiting_key = key;
    put_off_ray(search, own, at);
}

static void expand_first_node(route_search *search) {
    route_cost key = search->queue.heap[0].key;
    uint32_t node = dequeue(&search->queue);
    const chord *own = &search->plan.chords[node / 2];
    ray onward = ray_from_node(search, node);
    if (search->goes_by_levels &&
        onward.cost + least_from_node(&search->estimates, &search->plan.prices, own, node) >=
            search->best.cost)
        return;
    follow_ray(search, &onward, own->side[node % 2], key);
}

static void depart(route_search *search, size_t index) {
    const departure *first = &search->start->departures[index];
    for (int heading = 0; heading < HEADINGS; heading++) {
        if (!(first->headings >> heading & 1) || !may_depart(&search->estimates, first->at))
            continue;
        if (search->pool.count == search->pool.room)
            sweep_waiting_rays(search);
        uint32_t origin = origin_of_departure(search, index, heading);
        ray own = ray_from(search, origin);
        follow_ray(search, &own, first_chord_from(search, origin), -1);
    }
}

// When to sweep

static bool may_improve(const route_search *search) {
    if (search->queue.count == 0)
        return false;
    route_cost key = search->queue.heap[0].key;
    return (search->goes_by_levels ? key_of(search, 0, key) : key) < search->best.cost;
}

// Where turns come first, a node depends only on those with one turn less. So with one sweep for
// each such level, no node is expanded twice, and a chord is swept O(1) times.
static void go_by_levels(route_search *search) {
    node_queue *queue = &search->queue;
    uint32_t count = queue->count;
    search->goes_by_levels = true;
    search->waiting_key = -1;
    queue->count = 0;
    for (uint32_t slot = 0; slot < count; slot++) {
        queue_entry entry = queue->heap[slot];
        queue->labels[entry.node].slot = RLINK_NONE;
        enqueue(queue, entry.node, key_of(search, queue->labels[entry.node].cost, entry.key));
    }
    search->steps += count;
}

// With a turn cost, going on without the rays that wait may be in vain. The search does so for as
// long as the last sweep took. Once it has taken far more steps than is usual, it goes on twice as
// long each time, which leaves O(log n) such sweeps.
static bool is_time_to_sweep(route_search *search) {
    if (search->pool.count == search->pool.room || !may_improve(search))
        return true;
    if (search->queue.heap[0].key <= search->waiting_key)
        return false;
    if (search->goes_by_levels)
        return true;
    if (search->steps - search->last_sweep < search->sweep_interval)
        return false;
    size_t usual = STEPS_PER_NODE * node_total(search->plan.region);
    search->sweep_interval *= search->steps - search->first_step > usual ? 2 : 0;
    return true;
}

// Origins

static const departure *departure_of(const route_search *search, uint32_t origin) {
    size_t nodes = node_total(search->plan.region);
    return origin < nodes ? NULL : &search->start->departures[(origin - nodes) / HEADINGS];
}

ray ray_from(const route_search *search, uint32_t origin) {
    const departure *first = departure_of(search, origin);
    if (!first)
        return ray_from_node(search, origin);
    const tariff *prices = &search->plan.prices;
    int heading = (int)(origin % HEADINGS), axis = axis_of_heading(heading);
    return (ray){cost_of_leaving(search, first->of_box, heading),
                 units_of(&prices->scale, !axis, level_of(first->at.point, !axis)),
                 units_of(&prices->scale, axis, level_of(first->at.point, axis)),
                 first->at.gap[axis],
                 origin,
                 heading};
}

rlink_point point_of_origin(const route_search *search, uint32_t origin) {
    const departure *first = departure_of(search, origin);
    return first ? first->at.point : corner_of_node(&search->plan, origin);
}

uint32_t first_chord_from(const route_search *search, uint32_t origin) {
    const departure *first = departure_of(search, origin);
    if (!first)
        return search->plan.chords[origin / 2].side[origin % 2];
    int heading = (int)(origin % HEADINGS), across = !axis_of_heading(heading);
    return exit_of_slab(search->plan.region, across, first->at.slab[across],
                        is_descending(heading));
}

// Making a search

route_plan plan_routes(rlink_context *context, const rlink_region *region,
                       const rlink_route_options *options, array_source *allocate) {
    chord *chords = allocate(context, chord_total(region), sizeof *chords);
    route_plan plan = {region, tariff_of(region, options), chords, options->sweeps_early};
    link_chords(context, region, &plan.prices.scale, chords);
    return plan;
}

void link_all_chords(rlink_context *context, route_search *search) {
    const route_plan *plan = &search->plan;
    link_chords(context, plan->region, &plan->prices.scale, (chord *)plan->chords);
    fill_words(context, search->stops, node_total(plan->region), RLINK_NONE);
    search->is_linked = NULL;
}

static uint32_t pool_room(const rlink_region *region) {
    return region->edge_count / EDGES_PER_WAITING_RAY + 1;
}

size_t route_search_bytes(const rlink_region *region) {
    size_t per_node = sizeof(node_label) + sizeof(queue_entry) + 2 * sizeof(uint32_t) + 1;
    return node_total(region) * per_node + pool_room(region) * sizeof(bundled_ray) + 4096;
}

route_search *new_route_search(rlink_context *context, const route_plan *plan,
                               size_t most_patches) {
    const rlink_region *region = plan->region;
    size_t nodes = node_total(region);
    route_search *search = SCRATCH(context, route_search, 1);
    *search = (route_search){.plan = *plan, .context = context};
    search->queue.heap = SCRATCH(context, queue_entry, nodes);
    search->queue.labels = SCRATCH(context, node_label, nodes);
    search->is_reached = SCRATCH(context, uint64_t, words_for(nodes));
    search->used_words = SCRATCH(context, uint32_t, words_for(nodes));
    zero_items(context, search->is_reached, words_for(nodes), sizeof *search->is_reached);
    search->stops = SCRATCH(context, uint32_t, nodes);
    search->next_stop = SCRATCH(context, uint32_t, 2 * most_patches);
    if (plan->chords) {
        fill_words(context, search->stops, nodes, RLINK_NONE);
    } else {
        search->plan.chords = SCRATCH(context, chord, chord_total(region));
        search->is_linked = SCRATCH(context, uint64_t, words_for(chord_total(region)));
        zero_items(context, search->is_linked, words_for(chord_total(region)), sizeof(uint64_t));
    }
    search->pool.room = pool_room(region);
    search->pool.rays = SCRATCH(context, bundled_ray, search->pool.room);
    for (int heading = 0; heading < HEADINGS; heading++)
        search->waiting[heading] = (waiting_rays){SCRATCH(context, uint32_t, region->edge_count),
                                                  new_bit_tree(context, region->edge_count)};
    return search;
}
