// The public calls for routes, and for distances from several sources.
#include "geom/building/crs.h"
#include "prim/array.h"
#include "rlink/obstacles/maps/distance_map.h"
#include "rlink/stops/stops.h"
#include "rlink/trips/points.h"

static const rlink_route_options default_options = {0};

// NULL for NULL.
static void *kept_copy(rlink_context *context, const void *items, size_t count, size_t size) {
    void *copy = items ? kept_array(context, count, size) : NULL;
    copy_items(context, items, items ? count : 0, size, copy);
    return copy;
}

// One route

// `index` may be NULL.
static rlink_route route_in_axes(rlink_context *context, const rlink_region *region,
                                 const rlink_index *index, const rlink_box *const given[2],
                                 const size_t counts[2], const rlink_route_options *options) {
    require_unit_for_turn_cost(context, region, options);
    if (options->headings[0] || options->headings[1])
        fail(context, RLINK_INVALID_ARGUMENT,
             "headings that go by pair are for a batch: one route has one at each end");
    rlink_box *boxes[2] = {boxes_into_axes(context, region, given[0], counts[0]),
                           boxes_into_axes(context, region, given[1], counts[1])};
    // Two points stay in line if they were.
    if (counts[0] == 1 && counts[1] == 1 && is_point(*boxes[0]) && is_point(*boxes[1]))
        boxes[1]->low = boxes[1]->high = in_line_with(region, boxes[1]->low, boxes[0]->low);
    rlink_route route = route_between(context, region, index, boxes, counts, options);
    turn_results(context, region, route.path.points, route.path.point_count);
    route.waypoint_count = options->waypoint_count;
    route.waypoints =
        kept_copy(context, options->waypoints, route.waypoint_count, sizeof(rlink_point));
    return route;
}

// `name` is that of the argument which gave the region.
static rlink_status find_route(rlink_context *context, const rlink_region *region,
                               const rlink_index *index, const char *name, const rlink_box *starts,
                               size_t start_count, const rlink_box *ends, size_t end_count,
                               const rlink_route_options *options, rlink_route **route) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, route);
        require_pointer(context, region != NULL, name);
        REQUIRE_ARRAY(context, starts, start_count);
        REQUIRE_ARRAY(context, ends, end_count);
        rlink_route *made = KEPT(context, rlink_route, 1);
        begin_phase(context, "solve");
        *made =
            route_in_axes(context, region, index, (const rlink_box *[]){starts, ends},
                          (size_t[]){start_count, end_count}, options ? options : &default_options);
        end_phase(context);
        *route = claim(context, made);
    }
    return finish(&call);
}

rlink_status rlink_find_route(rlink_context *context, const rlink_region *region,
                              const rlink_box *starts, size_t start_count, const rlink_box *ends,
                              size_t end_count, const rlink_route_options *options,
                              rlink_route **route) {
    return find_route(context, region, NULL, "region", starts, start_count, ends, end_count,
                      options, route);
}

rlink_status rlink_index_route(rlink_context *context, const rlink_index *index,
                               const rlink_box *starts, size_t start_count, const rlink_box *ends,
                               size_t end_count, const rlink_route_options *options,
                               rlink_route **route) {
    return find_route(context, index ? index->region : NULL, index, "index", starts, start_count,
                      ends, end_count, options, route);
}

void rlink_route_free(rlink_route *route) { release_result(route); }

// Batches

static void route_pairs(rlink_context *context, const rlink_index *index, route_batch *batch,
                        const rlink_point *from, const rlink_point *to, double *const moved[2]) {
    pairs_into_axes(context, batch->region, &from, &to, batch->count);
    batch->from = locate_all(context, index->search, from, batch->count);
    batch->to = locate_all(context, index->search, to, batch->count);
    if (batch->options->apart > 0)
        route_pairs_apart(context, index, batch, moved);
    else if (changes_ends(batch->options) || batch->options->is_centered)
        route_pairs_by_terminals(context, index, batch, moved);
    else
        route_located_pairs(context, index, batch);
}

static void take_options(rlink_context *context, route_batch *batch, double *moved[2]) {
    const rlink_route_options *options = batch->options;
    require_unit_for_turn_cost(context, batch->region, options);
    if (options->apart > 0 && batch->region->built)
        refuse_in_degrees(context, batch->region->built->info.crs, "apart");
    if (options->waypoint_count > 0)
        fail(context, RLINK_INVALID_ARGUMENT, "waypoints are for one route, and not for a batch");
    for (int side = 0; side < 2; side++) {
        require_heading_count(context, options, side, batch->count);
        batch->headings[side] =
            kept_copy(context, options->headings[side], batch->count, sizeof(rlink_heading));
        moved[side] = options->moves_ends ? KEPT(context, double, batch->count) : NULL;
    }
}

rlink_status rlink_index_routes(rlink_context *context, const rlink_index *index,
                                const rlink_point *from, const rlink_point *to, size_t count,
                                const rlink_route_options *options, rlink_routes **routes) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, routes);
        REQUIRE(context, index);
        REQUIRE_ARRAY(context, from, count);
        REQUIRE_ARRAY(context, to, count);
        require_at_most(context, count, RLINK_MAX_ITEMS - 1, "pairs");
        rlink_routes *made = KEPT(context, rlink_routes, 1);
        route_batch batch = {index->region, options ? options : &default_options, .count = count};
        double *moved[2];
        take_options(context, &batch, moved);
        batch.turns = KEPT(context, uint32_t, count);
        batch.links = KEPT(context, uint32_t, count);
        batch.lengths = KEPT(context, double, count);
        batch.offsets = KEPT(context, size_t, count + 1);
        begin_phase(context, "solve");
        route_pairs(context, index, &batch, from, to, moved);
        turn_results(context, index->region, batch.points, batch.offsets[count]);
        end_phase(context);
        *made = (rlink_routes){count,
                               batch.turns,
                               batch.links,
                               batch.lengths,
                               batch.offsets,
                               batch.points,
                               batch.options->start_heading,
                               batch.options->end_heading,
                               batch.headings[0],
                               batch.headings[1],
                               moved[0],
                               moved[1]};
        *routes = claim(context, made);
    }
    return finish(&call);
}

void rlink_routes_free(rlink_routes *routes) { release_result(routes); }

// Several sources

static obstacle_map map_of_boxes(rlink_context *context, const rlink_region *region,
                                 const rlink_box *sources, size_t count, array_source *allocate) {
    REQUIRE(context, region);
    REQUIRE_ARRAY(context, sources, count);
    route_end end = locate_end(context, region, boxes_into_axes(context, region, sources, count),
                               count, "the source");
    return (obstacle_map){region, .several = sort_sources(context, &end, allocate)};
}

rlink_status rlink_vertex_distances_from_boxes(rlink_context *context, const rlink_region *region,
                                               const rlink_box *sources, size_t count,
                                               uint32_t *links) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, links);
        begin_phase(context, "solve");
        obstacle_map blank = map_of_boxes(context, region, sources, count, scratch_array);
        if (region->info.is_grid)
            fail(context, RLINK_UNSUPPORTED,
                 "the answers on a grid are about cells, not vertices, so use a map");
        label_vertices(context, blank, links);
        end_phase(context);
    }
    return finish(&call);
}

rlink_status rlink_map_create_from_boxes(rlink_context *context, const rlink_region *region,
                                         const rlink_box *sources, size_t count, rlink_map **map) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, map);
        rlink_map *made = KEPT(context, rlink_map, 1);
        begin_phase(context, "solve");
        obstacle_map blank = map_of_boxes(context, region, sources, count, kept_array);
        *made = (rlink_map){.region = region, .obstacles = label_map(context, blank)};
        end_phase(context);
        made->search = indexed_locator(context, region);
        *map = claim(context, made);
    }
    return finish(&call);
}
