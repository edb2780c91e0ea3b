// One best route. A search among slabs from the end bounds the turns that are left, and so keeps
// the search from the start to the slabs of the best chains, or with a turn cost near them.
#include "rlink/obstacles/routes/route.h"

#include "rlink/obstacles/paths.h"
#include "rlink/obstacles/routes/route_search.h"

size_t add_source_end(slab_search *search, const route_end *end, int heading) {
    for (const patch *part = end->patches; part < end->patches + end->patch_count; part++)
        if (heading == ANY_HEADING || axis_of_heading(heading) == part->axis)
            add_source(search, part->axis, part->slab);
    return end->patch_count;
}

bool estimate_by_links(const slab_search *search, const tariff *prices, const route_end *start,
                       const route_end *end, route_estimates *estimates) {
    *estimates = estimates_toward(prices, end);
    estimates->most_links = search_finished(search) ? RLINK_NO_PATH : search->level + 1;
    for (int axis = 0; axis < 2; axis++)
        estimates->links[axis] = search->sides[axis].links;
    uint32_t links = RLINK_NO_PATH;
    for (const patch *part = start->patches; part < start->patches + start->patch_count; part++)
        links = lesser(links, estimates->links[part->axis][part->slab]);
    if (links == RLINK_NO_PATH)
        return false;
    // A chain of one slab may take two links, and a heading may add two turns.
    uint32_t turns = greater(links, 2) - 1 + (prices->start_heading != ANY_HEADING ? 2 : 0) +
                     (prices->end_heading != ANY_HEADING ? 2 : 0);
    if (prices->turns_come_first)
        estimates->too_much = prices->per_turn * (turns + 1);
    return true;
}

// Of the search among slabs, only the labels stay in scratch.
static bool search_from_end(rlink_context *context, const rlink_region *region,
                            const slab_graph *graph, const tariff *prices, const route_end *start,
                            const route_end *end, route_estimates *estimates) {
    uint32_t *links[2] = {SCRATCH(context, uint32_t, region->maps[0].slab_count),
                          SCRATCH(context, uint32_t, region->maps[1].slab_count)};
    scratch_mark mark = scratch_begin(context);
    slab_graph own = graph ? *graph : build_slab_graph(context, region, scratch_array);
    slab_search *search = new_search(context, &own, false);
    count_steps(context, add_source_end(search, end, prices->end_heading) + start->patch_count);
    run_search_on_threads(context, search, is_one_point(start) ? &start->departures->at : NULL);
    bool is_reached = estimate_by_links(search, prices, start, end, estimates);
    for (int axis = 0; axis < 2; axis++) {
        copy_items(context, estimates->links[axis], region->maps[axis].slab_count, sizeof **links,
                   links[axis]);
        estimates->links[axis] = links[axis];
    }
    scratch_end(context, mark);
    return is_reached;
}

static rlink_path kept_route(rlink_context *context, const route_search *search) {
    ASSERT(search->best.exists);
    rlink_point *points = KEPT(context, rlink_point, most_points(search));
    size_t count = backtrack_route(search, points);
    count_steps(context, 3 * count);
    return (rlink_path){(uint32_t)count - 1,
                        length_through(&search->plan.prices.scale, points, count), count, points};
}

static rlink_path search_for_route(rlink_context *context, const rlink_region *region,
                                   const slab_graph *graph, route_end start, route_end end,
                                   const rlink_route_options *options) {
    scratch_mark mark = scratch_begin(context);
    tariff prices = tariff_of(region, options);
    route_estimates estimates;
    rlink_path path = NO_PATH_FOUND;
    if (search_from_end(context, region, graph, &prices, &start, &end, &estimates)) {
        find_departures(context, region, &start);
        route_plan plan = plan_routes(context, region, options);
        route_search *search = new_route_search(context, &plan, end.patch_count);
        search_with_reports(context, search, &start, &end, &estimates);
        path = kept_route(context, search);
    }
    scratch_end(context, mark);
    return path;
}

rlink_path refined_route(rlink_context *context, const rlink_region *region,
                         const slab_graph *graph, route_end start, route_end end,
                         const rlink_route_options *options, rlink_path path) {
    for (rlink_route_options own = *options; path.links != RLINK_NO_PATH;) {
        tariff prices = tariff_of(region, &own);
        uint32_t turns = turns_through(&prices, path.points, path.point_count);
        own.horizon = nearer_horizon(&prices, &own, start.bounds, end.bounds, turns, path.length);
        if (own.horizon == 0)
            break;
        discard(context, (void *)path.points);
        path = search_for_route(context, region, graph, start, end, &own);
    }
    return path;
}

rlink_path best_route(rlink_context *context, const rlink_region *region, const slab_graph *graph,
                      route_end start, route_end end, const rlink_route_options *options) {
    return refined_route(context, region, graph, start, end, options,
                         search_for_route(context, region, graph, start, end, options));
}

rlink_path obstacle_path(rlink_context *context, const rlink_region *region, place from, place to) {
    const slab_map *slabs = &region->maps[HORIZONTAL];
    if (part_of(slabs, from.slab[HORIZONTAL]) != part_of(slabs, to.slab[HORIZONTAL]))
        return NO_PATH_FOUND;
    point_end_room rooms[2];
    return best_route(context, region, NULL, end_at_point(from, &rooms[0]),
                      end_at_point(to, &rooms[1]), &(rlink_route_options){0});
}
