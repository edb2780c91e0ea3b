// How a search reaches its end. The last link lies in a slab that holds a patch of the end, so a
// ray that leaves such a slab offers the routes that turn into its patches.
//
// Where a slab has many, they form a tree in the order of their levels. A subtree is passed over if
// no route to the box round it can beat the best so far.
#include "prim/array.h"
#include "rlink/obstacles/routes/route_search.h"

enum { FEWEST_PATCHES_IN_TREES = 16 };

// A first link that may start anywhere in `from`, or a ray.
typedef struct offer {
    patch from;
    int heading;
    route_cost cost;
    uint32_t origin;
} offer;

static void offer_range(route_search *search, const offer *way, uint32_t first, uint32_t end);
static void offer_patch(route_search *search, const offer *way, const patch *goal);

static offer offer_of_ray(const route_search *search, const ray *from) {
    rlink_point point = point_of_origin(search, from->origin);
    return (offer){{.box = {point, point}}, from->heading, from->cost, from->origin};
}

void pass_stop(route_search *search, const ray *from, uint32_t entry) {
    offer way = offer_of_ray(search, from);
    for (; entry != RLINK_NONE; entry = search->next_stop[entry], search->steps++) {
        const patch *goal = &search->end->patches[entry / 2];
        const slab *own = &search->plan.region->maps[goal->axis].slabs[goal->slab];
        if (own->low < from->gap && from->gap <= own->high)
            offer_range(search, &way, entry / 2, end_of_group(search->end, entry / 2));
    }
}

void turn_into_patch(route_search *search, const ray *from, const patch *goal) {
    offer way = offer_of_ray(search, from);
    offer_patch(search, &way, goal);
}

static uint32_t *stop_of(route_search *search, const patch *part, bool descends) {
    uint32_t exit = exit_of_slab(search->plan.region, part->axis, part->slab, descends);
    need_chord(search, exit);
    return &search->stops[2 * exit + descends];
}

void finish_within_slab(route_search *search, const patch *from) {
    for (uint32_t entry = *stop_of(search, from, false); entry != RLINK_NONE;
         entry = search->next_stop[entry], search->steps++) {
        const patch *goal = &search->end->patches[entry / 2];
        for (int heading = from->axis; heading < HEADINGS && goal->slab == from->slab; heading += 2)
            offer_range(search,
                        &(offer){*from, heading, cost_of_leaving(search, from->of_box, heading),
                                 RLINK_NONE},
                        entry / 2, end_of_group(search->end, entry / 2));
    }
}

void list_stops(route_search *search) {
    const route_end *end = search->end;
    for (uint32_t first = 0; first < end->patch_count; first = end_of_group(end, first))
        for (uint32_t entry = 2 * first; entry < 2 * first + 2; entry++, search->steps++) {
            uint32_t *stop = stop_of(search, &end->patches[first], entry % 2);
            search->next_stop[entry] = *stop;
            *stop = entry;
        }
}

void clear_stops(route_search *search) {
    const route_end *end = search->end;
    for (uint32_t first = 0; first < end->patch_count; first = end_of_group(end, first))
        for (int descends = 0; descends < 2; descends++)
            *stop_of(search, &end->patches[first], descends) = RLINK_NONE;
}

// One patch

static void offer_arrivals(route_search *search, route_finish found, int heading) {
    search->best.cost = 0;
    for (int next = 0; next < HEADINGS; next++) {
        route_finish *known = &search->arrivals[next];
        route_cost cost = found.cost + search->plan.prices.per_turn * turns_between(heading, next);
        if (!known->exists || cost < known->cost) {
            *known = found;
            known->cost = cost;
        }
        search->best.cost = known->cost > search->best.cost ? known->cost : search->best.cost;
    }
}

// The nearest points of the way's box and another. Returns false if that is behind it.
static bool is_ahead(const offer *way, rlink_box goal, rlink_point *begin, rlink_point *end) {
    int axis = axis_of_heading(way->heading);
    *end = nearest_in_box(goal, way->from.box.high);
    *begin = nearest_in_box(way->from.box, *end);
    return is_descending(way->heading) ? level_of(*end, !axis) <= level_of(*begin, !axis)
                                       : level_of(*end, !axis) >= level_of(*begin, !axis);
}

// The route turns at most once, to the nearest point of the goal. The two boxes are in one slab, or
// in slabs that cross.
static void offer_patch(route_search *search, const offer *way, const patch *goal) {
    const tariff *prices = &search->plan.prices;
    rlink_point begin, end;
    if (!is_ahead(way, goal->box, &begin, &end))
        return;
    int axis = axis_of_heading(way->heading);
    double level = level_of(begin, axis);
    int last = level_of(end, axis) == level ? way->heading
                                            : heading_along(!axis, level_of(end, axis) < level);
    approach after = approach_to(search->end, goal->of_box, prices->end_heading);
    uint32_t turns = turns_between(way->heading, last) + turns_between(last, after.heading);
    route_cost cost = way->cost + after.cost + prices->per_turn * turns +
                      cost_of_length(prices, units_between(&prices->scale, begin, end));
    if (cost >= search->best.cost)
        return;
    route_finish found = {cost,
                          {begin, point_on(axis, level, level_of(end, !axis)), end},
                          way->origin,
                          {way->from.of_box, goal->of_box},
                          true};
    if (search->arrivals)
        offer_arrivals(search, found, last);
    else
        search->best = found;
}

// Trees of patches

static bool may_beat_best(const route_search *search, const offer *way, const patch_bounds *all) {
    const tariff *prices = &search->plan.prices;
    rlink_point begin, end;
    if (!is_ahead(way, all->box, &begin, &end))
        return false;
    int axis = axis_of_heading(way->heading);
    const rlink_box from = way->from.box;
    const int lasts[] = {way->heading, heading_along(!axis, false), heading_along(!axis, true)};
    const bool is_possible[] = {level_of(begin, axis) == level_of(end, axis),
                                level_of(all->box.high, axis) > level_of(from.high, axis),
                                level_of(all->box.low, axis) < level_of(from.low, axis)};
    uint32_t turns = UINT32_MAX;
    for (int i = 0; i < 3; i++)
        for (int after = 0; after < HEADINGS && is_possible[i]; after++)
            if (all->headings >> after & 1)
                turns = lesser(turns, (i > 0) + turns_between(lasts[i], after));
    return way->cost + prices->per_turn * turns +
               cost_of_length(prices, units_between(&prices->scale, begin, end)) <
           search->best.cost;
}

// The recursion is as deep as the logarithm of the range.
static void offer_range(route_search *search, const offer *way, uint32_t first, uint32_t end) {
    int axis = axis_of_heading(way->heading);
    const patch_trees *trees = search->end->trees;
    const patch *patches = trees ? trees->patches[axis] : search->end->patches;
    uint32_t middle = first + (end - first) / 2;
    search->steps++;
    if (!trees || end - first == 1) {
        offer_patch(search, way, &patches[first]);
    } else if (may_beat_best(search, way, &trees->bounds[axis][middle])) {
        const uint32_t limits[] = {first, middle, end};
        int near = level_of(patches[middle].box.low, axis) <= level_of(way->from.box.low, axis);
        offer_range(search, way, limits[near], limits[near + 1]);
        offer_range(search, way, limits[!near], limits[!near + 1]);
    }
}

typedef struct planting {
    const route_end *end;
    int heading;
    patch *sorted;
    patch_bounds *bounds;
} planting;

static patch_bounds bound_range(const planting *job, uint32_t first, uint32_t end) {
    if (end - first == 1) {
        int heading = approach_to(job->end, job->sorted[first].of_box, job->heading).heading;
        return (patch_bounds){job->sorted[first].box,
                              heading == ANY_HEADING ? ALL_HEADINGS : 1u << heading};
    }
    uint32_t middle = first + (end - first) / 2;
    patch_bounds low = bound_range(job, first, middle), high = bound_range(job, middle, end);
    return job->bounds[middle] =
               (patch_bounds){box_with(box_with(low.box, high.box.low), high.box.high),
                              low.headings | high.headings};
}

void plant_patch_trees(rlink_context *context, route_end *end, int heading) {
    uint32_t count = (uint32_t)end->patch_count;
    if (count < tuned_size(context, FEWEST_PATCHES_IN_TREES, 0))
        return;
    patch_trees *trees = SCRATCH(context, patch_trees, 1);
    uint32_t *group_end = SCRATCH(context, uint32_t, count);
    for (int axis = 0; axis < 2; axis++) {
        planting job = {end, heading, SCRATCH(context, patch, count),
                        SCRATCH(context, patch_bounds, count)};
        trees->patches[axis] = job.sorted;
        trees->bounds[axis] = job.bounds;
        sort_patches(context, end, axis, job.sorted);
        for (uint32_t first = 0, next = 1; next <= count; next++)
            if (next == count || slab_key(&job.sorted[next]) != slab_key(&job.sorted[first])) {
                bound_range(&job, first, next);
                group_end[first] = next;
                first = next;
            }
        count_steps(context, 3 * (size_t)count);
    }
    trees->group_end = group_end;
    end->patches = trees->patches[0];
    end->trees = trees;
}
