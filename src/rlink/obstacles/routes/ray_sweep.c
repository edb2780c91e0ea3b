// Moves all waiting rays to their walls, in a sweep for each heading.
//
// The rays that cross a chord are one bundle, and only the cheapest of them for each turn is asked.
// So a sweep takes O(log n) for each ray and for each chord that any ray crosses.
#include "rlink/obstacles/routes/route_search.h"

#include <math.h>

enum { CHORDS_BETWEEN_POLLS = 1 << 12 };

static uint32_t rank_in_travel(const route_search *search, int heading, uint32_t rank) {
    return is_descending(heading) ? search->plan.region->edge_count - 1 - rank : rank;
}

static void send_bundle(route_search *search, int heading, uint32_t bundle, uint32_t chord_index) {
    if (bundle == RLINK_NONE)
        return;
    waiting_rays *waiting = &search->waiting[heading];
    uint32_t rank = rank_in_travel(search, heading, search->plan.chords[chord_index].rank);
    if (has_bit(waiting->ranks.level[0], rank))
        bundle = unite_bundles(&search->pool, bundle, waiting->bundle[rank]);
    waiting->bundle[rank] = bundle;
    insert_member(&waiting->ranks, rank);
}

void put_off_ray(route_search *search, const ray *own, uint32_t chord_index) {
    double level = level_of(point_of_origin(search, own->origin), axis_of_heading(own->heading));
    send_bundle(search, own->heading, new_bundle(&search->pool, &search->plan.prices, own, level),
                chord_index);
}

// A ray that is level with a patch need not be asked: it is a last link, found from the one before.
static void pass_group(route_search *search, uint32_t bundle, uint32_t first) {
    for (uint32_t i = first; i < end_of_group(search->end, first); i++) {
        const patch *goal = &search->end->patches[i];
        slab own = search->plan.region->maps[goal->axis].slabs[goal->slab];
        ray_range sides[2] = {
            {{own.low, -INFINITY}, {own.high + 1, level_of(goal->box.low, !goal->axis)}},
            {{own.low, level_of(goal->box.high, !goal->axis)}, {own.high + 1, INFINITY}}};
        for (int side = 0; side < 2; side++) {
            const ray *best = cheapest_ray(&search->pool, bundle, sides[side], side);
            if (best)
                turn_into_patch(search, best, goal);
        }
    }
}

static void enter_chord(route_search *search, int heading, uint32_t bundle, uint32_t index) {
    const chord *own = &search->plan.chords[index];
    ray_range sides[2] = {{{0, -INFINITY}, {own->end[0] + 1, INFINITY}},
                          {{own->end[1], -INFINITY}, {RLINK_NONE, INFINITY}}};
    for (int side = 0; side < 2; side++) {
        if (own->outward[side] == RLINK_NONE)
            continue;
        const ray *best = cheapest_ray(&search->pool, bundle, sides[side], side);
        if (best)
            turn_onto_chord(search, best, index);
    }
    send_bundle(search, heading, bundle, own->inward);
}

// The rays that hit the edge end there.
static void pass_edge(route_search *search, int heading, uint32_t bundle, const chord *own) {
    uint32_t low[2], high[2];
    split_bundle(&search->pool, bundle, own->end[0], low);
    split_bundle(&search->pool, low[1], own->end[1], high);
    send_bundle(search, heading, low[0], own->outward[0]);
    send_bundle(search, heading, high[1], own->outward[1]);
}

static void sweep_heading(route_search *search, int heading) {
    const rlink_region *region = search->plan.region;
    waiting_rays *waiting = &search->waiting[heading];
    bool descends = is_descending(heading), is_cancelled = false;
    for (uint32_t rank = 0; (rank = member_from(&waiting->ranks, rank)) < region->edge_count;) {
        erase_member(&waiting->ranks, rank);
        if (++search->steps % CHORDS_BETWEEN_POLLS == 0)
            is_cancelled = cancel_requested(search->context);
        uint32_t index =
            chord_at_rank(region, !axis_of_heading(heading), rank_in_travel(search, heading, rank));
        uint32_t bundle = waiting->bundle[rank], stop = search->stops[2 * index + descends];
        if (is_cancelled)
            continue;
        for (; stop != RLINK_NONE; stop = search->next_stop[stop])
            pass_group(search, bundle, stop / 2);
        if (is_entered(&search->plan.chords[index], descends))
            enter_chord(search, heading, bundle, index);
        else
            pass_edge(search, heading, bundle, &search->plan.chords[index]);
    }
}

void sweep_waiting_rays(route_search *search) {
    size_t before = search->steps;
    for (int heading = 0; heading < HEADINGS; heading++)
        sweep_heading(search, heading);
    search->steps += search->pool.steps;
    search->pool.steps = search->pool.count = 0;
    search->last_sweep = search->steps;
    if (search->sweep_interval < search->steps - before)
        search->sweep_interval = search->steps - before;
}
