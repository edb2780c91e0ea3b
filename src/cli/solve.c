// The commands about one region or one source: each loads, solves and writes.
#include "job.h"

rlink_route_options *route_options;

void set_up_routes(void) {
    check(rlink_route_options_create(context, &route_options));
    rlink_route_options *options = route_options;
    check_flag(rlink_set_route_start_heading(context, options,
                                             (rlink_heading)value_of(FLAG_HEADING)->whole));
    check_flag(rlink_set_route_end_heading(context, options,
                                           (rlink_heading)value_of(FLAG_END_HEADING)->whole));
    if (given(FLAG_TURN_COST))
        check_flag(rlink_set_route_turn_cost(context, options, value_of(FLAG_TURN_COST)->number));
    check_flag(rlink_set_route_stubs(context, options, given(FLAG_STUBS)));
    check_flag(rlink_set_route_nearest(context, options, given(FLAG_NEAREST)));
    check_flag(rlink_set_route_centered(context, options, given(FLAG_CENTERED)));
    check_flag(rlink_set_route_apart(context, options, value_of(FLAG_APART)->number));
}

// The first --from.
static rlink_segment source(void) {
    const rlink_box *first = value_of(FLAG_FROM)->places;
    return (rlink_segment){first->low, first->high};
}

void run_info(void) {
    const rlink_region *region = load_region();
    WRITE(rlink_write_region, region);
}

void run_path(void) {
    const setting *from = value_of(FLAG_FROM), *to = value_of(FLAG_TO), *via = value_of(FLAG_VIA);
    rlink_point *waypoints = NEW_ARRAY(rlink_point, via->count);
    for (size_t i = 0; i < via->count; i++)
        waypoints[i] = via->places[i].low;
    check(rlink_set_route_waypoints(context, route_options, waypoints, via->count));
    const rlink_region *region = load_region();
    rlink_route *route;
    check(rlink_find_route(context, region, from->places, from->count, to->places, to->count,
                           route_options, &route));
    WRITE(rlink_write_route, region, from->places, from->count, to->places, to->count, route);
    rlink_route_free(route);
    free(waypoints);
}

static void find_distances(const rlink_region *region, uint32_t *links, double *lengths) {
    const setting *from = value_of(FLAG_FROM);
    rlink_map *map = NULL;
    if (!rlink_describe(region)->is_grid) {
        check(from->count > 1 ? rlink_vertex_distances_from_boxes(context, region, from->places,
                                                                  from->count, links)
                              : rlink_vertex_distances(context, region, source(), links, lengths));
        return;
    }
    check(from->count > 1
              ? rlink_map_create_from_boxes(context, region, from->places, from->count, &map)
              : rlink_map_create(context, region, source(), &map));
    check(rlink_map_cell_links(context, map, links));
    rlink_map_free(map);
}

void run_distances(void) {
    const rlink_region *region = load_region();
    const rlink_region_info *info = rlink_describe(region);
    const setting *from = value_of(FLAG_FROM);
    size_t count = info->is_grid ? info->width * info->height : info->vertex_count;
    rlink_box first = *from->places;
    bool is_point = from->count == 1 && first.low.x == first.high.x && first.low.y == first.high.y;
    uint32_t *links = NEW_ARRAY(uint32_t, count);
    double *lengths =
        is_point && info->is_simple && !info->is_grid ? NEW_ARRAY(double, count) : NULL;
    find_distances(region, links, lengths);
    if (given(FLAG_TURN_COST)) {
        double *costs = NEW_ARRAY(double, count);
        rlink_field *field;
        check(
            rlink_field_create(context, region, from->places, from->count, route_options, &field));
        check((info->is_grid ? rlink_field_cell_costs : rlink_field_vertex_costs)(context, field,
                                                                                  costs));
        WRITE(rlink_write_costs, region, from->places, from->count, links, lengths, field, costs);
        rlink_field_free(field);
        free(costs);
    } else if (from->count > 1) {
        WRITE(rlink_write_distances_from_boxes, region, from->places, from->count, links);
    } else {
        WRITE(rlink_write_distances, region, source(), links, lengths);
    }
    free(lengths);
    free(links);
}

void run_partition(void) {
    const rlink_region *region = load_region();
    rlink_partition *partition;
    check(rlink_find_partition(context, region, source(), &partition));
    WRITE(rlink_write_partition, region, source(), partition);
    rlink_partition_free(partition);
}

void run_intervals(void) {
    const rlink_region *region = load_region();
    rlink_intervals *intervals;
    check(rlink_find_intervals(context, region, source(), &intervals));
    WRITE(rlink_write_intervals, region, intervals);
    rlink_intervals_free(intervals);
}

void run_eccentricity(void) {
    const rlink_region *region = load_region();
    uint32_t links;
    rlink_point farthest;
    check(rlink_find_eccentricity(context, region, source().from, &links, &farthest));
    WRITE(rlink_write_eccentricity, region, source().from, links, farthest);
}

uint32_t part_asked_for(const rlink_region *region) {
    uint32_t part = RLINK_LARGEST_PART;
    if (given(FLAG_PART))
        check(rlink_locate(context, region, &value_of(FLAG_PART)->places->low, 1, &part));
    if (part == RLINK_NOT_INSIDE)
        refuse("the point %s of --part is outside the region%s", given(FLAG_PART),
               value_of(FLAG_CLEARANCE)->number > 0 ? ", or within the clearance" : "");
    return part;
}

// The time limit or Ctrl-C stops the search for a diameter or a radius with the bounds so far.
static void end_search(rlink_status status, const char *measure) {
    if (status != RLINK_CANCELLED)
        check(status);
    end_stoppable();
    is_cut_off = status == RLINK_CANCELLED;
    // The message repeats them, since formats that hold only geometry cannot.
    char most[32] = "";
    if (bounds.high != RLINK_NO_PATH)
        snprintf(most, sizeof most, " and at most %u", bounds.high);
    if (is_cut_off)
        complain("stopped before the %s was found; by the bounds so far it is at least %u%s",
                 measure, bounds.low, most);
}

void run_diameter(void) {
    const rlink_region *region = load_region();
    uint32_t part = part_asked_for(region);
    rlink_diameter *diameter = NULL;
    if (given(FLAG_APPROXIMATE)) {
        check(rlink_bound_diameter(context, region, part, &bounds.low, &bounds.high));
    } else {
        begin_stoppable(value_of(FLAG_TIME_LIMIT)->number);
        end_search(rlink_track_diameter(context, region, part, &bounds, &diameter), "diameter");
    }
    if (diameter)
        WRITE(rlink_write_diameter, region, diameter);
    else
        WRITE(rlink_write_diameter_bounds, region, bounds.low, bounds.high);
    rlink_diameter_free(diameter);
}

void run_center(void) {
    const rlink_region *region = load_region();
    uint32_t part = part_asked_for(region);
    rlink_center *center = NULL;
    if (given(FLAG_APPROXIMATE)) {
        check(rlink_bound_radius(context, region, part, &bounds.low, &bounds.high));
    } else {
        begin_stoppable(value_of(FLAG_TIME_LIMIT)->number);
        end_search(rlink_track_center(context, region, part, &bounds, &center), "radius");
    }
    if (center)
        WRITE(rlink_write_center, region, center);
    else
        WRITE(rlink_write_radius_bounds, region, bounds.low, bounds.high);
    rlink_center_free(center);
}

void run_cut(void) {
    const rlink_region *region = load_region();
    rlink_weights weights = loaded.weights ? *loaded.weights : (rlink_weights){0};
    rlink_cut *cut;
    check(rlink_find_cut(context, region, weights.weights, weights.count, &cut));
    WRITE(rlink_write_cut, region, cut);
    rlink_cut_free(cut);
}

void run_hops(void) {
    size_t from = value_of(FLAG_FROM)->whole;
    rlink_segments *all;
    check(rlink_read_segments(context, input_at(asked.operands[0]), options_for(INPUT_FILE, true),
                              &all));
    uint32_t *hops = NEW_ARRAY(uint32_t, all->count);
    check(rlink_segment_hops(context, all->segments, all->count, from, hops));
    WRITE(rlink_write_hops, all->segments, all->count, from, hops);
    free(hops);
    rlink_segments_free(all);
}

void run_generate(void) {
    uint64_t seed = given(FLAG_SEED) ? value_of(FLAG_SEED)->whole : 1;
    rlink_shape *shape;
    check(rlink_generate(context, asked.operands[0], asked.vertex_count, seed, &shape));
    WRITE(rlink_write_shape, shape);
    rlink_shape_free(shape);
}
