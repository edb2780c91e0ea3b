// Builds the index among obstacles, decides when its parts are worth building, and finds single
// routes on it.
#include "rlink/trips/index.h"

#include "rlink/trips/cell_table.h"
#include "rlink/trips/hierarchy.h"
#include "rlink/trips/hub_labels.h"

enum {
    SEARCHES_BEFORE_LABELS = 32, // Whole ones. No labels are cheaper than that.
    LABEL_STEPS_PER_SEARCH_STEP = 8,
    MOST_LABEL_STEPS_PER_SLAB = 1 << 15,
    MOST_DIRECT_PAIRS = 1 << 14 // Of patches, which a search in a hierarchy tries one by one.
};

obstacle_index *build_obstacle_index(rlink_context *context, const rlink_region *region,
                                     bool with_labels) {
    obstacle_index *index = KEPT(context, obstacle_index, 1);
    *index = (obstacle_index){.graph = build_slab_graph(context, region, kept_array),
                              .next_try = SEARCHES_BEFORE_LABELS * slab_total(region)};
    if (with_labels) {
        index->labels = build_hub_labels(context, &index->graph,
                                         MOST_LABEL_STEPS_PER_SLAB * slab_total(region));
        index->cell_slabs = index->labels ? tabulate_cells(context, region, kept_array) : NULL;
        index->next_try = SIZE_MAX;
    }
    return index;
}

// A call of its own keeps their memory apart from the caller's result. Of threads that get here at
// once, the first to finish wins.
static void build_late_labels(rlink_context *context, obstacle_index *index, size_t most_steps) {
    public_call call;
    TRY(&call, context) {
        hub_labels *built = build_hub_labels(context, &index->graph, most_steps), *none = NULL;
        if (built &&
            !atomic_compare_exchange_strong(&index->late_labels, &none, claim(context, built)))
            release_result(built);
    }
    pass_on(context, finish(&call));
}

// Each try may take as long as all searches so far, and the next waits until those have taken four
// times as long. So tries that fail cost no more than the searches do.
const hub_labels *labels_for(rlink_context *context, const obstacle_index *index, size_t steps) {
    obstacle_index *own = (obstacle_index *)index;
    if (index->labels)
        return index->labels;
    if (!atomic_load(&own->late_labels)) {
        size_t searched = atomic_fetch_add(&own->searched, steps) + steps;
        if (searched >= atomic_load(&own->next_try)) {
            build_late_labels(context, own, LABEL_STEPS_PER_SEARCH_STEP * searched);
            atomic_store(&own->next_try, 4 * searched);
        }
    }
    return atomic_load(&own->late_labels);
}

const route_hierarchy *build_lasting_hierarchy(rlink_context *context, const rlink_region *region,
                                               const rlink_route_options *options) {
    route_plan plan = plan_routes(context, region, options, kept_array);
    route_hierarchy *made = build_hierarchy(context, &plan, SIZE_MAX, true);
    if (!made)
        discard(context, (void *)plan.chords);
    return made;
}

const route_hierarchy *hierarchy_for(const rlink_index *index, const tariff *prices) {
    if (!index->hierarchy)
        return NULL;
    const tariff *own = &index->hierarchy->plan.prices;
    bool fits = own->per_turn == prices->per_turn && own->per_unit == prices->per_unit &&
                own->scale.largest == prices->scale.largest;
    return fits ? index->hierarchy : NULL;
}

rlink_path indexed_route(rlink_context *context, const rlink_index *index, route_end start,
                         route_end end, const rlink_route_options *options) {
    const rlink_region *region = index->region;
    tariff prices = tariff_of(region, options);
    const route_hierarchy *hierarchy = hierarchy_for(index, &prices);
    if (!hierarchy || start.patch_count * end.patch_count > MOST_DIRECT_PAIRS)
        return best_route(context, region, graph_of(index), start, end, options);

    scratch_mark mark = scratch_begin(context);
    route_end leaving = start;
    find_departures(context, region, &leaving);
    hierarchy_search *search = new_hierarchy_search(context, hierarchy, &prices);
    size_t room = search_hierarchy(search, &leaving, &end);
    rlink_path path = NO_PATH_FOUND;
    if (room > 0) {
        rlink_point *points = KEPT(context, rlink_point, room);
        size_t count = write_found_points(search, &leaving, &end, points);
        path =
            (rlink_path){(uint32_t)count - 1, found_length(search, points, count), count, points};
    }
    count_steps(context, search->steps);
    scratch_end(context, mark);
    if (!may_need_horizon(&prices, options, start.bounds))
        return path;
    return refined_route(context, region, graph_of(index), start, end, options, path);
}
