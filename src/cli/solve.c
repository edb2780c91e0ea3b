// The step between reading and writing of each command but those for many trips.
#include "solve.h"

#include "terminal.h"

bool make_links(job *work, size_t count) {
    work->links = new_array(work, count, sizeof *work->links);
    return work->links != NULL;
}

rlink_status write_info(const job *work, const rlink_writer *writer) {
    return rlink_write_region(work->context, writer, work->region);
}

static bool set_waypoints(job *work) {
    const repeats *given = &work->asked->waypoints;
    work->waypoints = new_array(work, given->count, sizeof *work->waypoints);
    for (size_t i = 0; work->waypoints && i < given->count; i++)
        work->waypoints[i] = given->boxes[i].low;
    return work->waypoints &&
           succeeds(work, rlink_set_route_waypoints(work->context, work->route_options,
                                                    work->waypoints, given->count));
}

bool solve_path(job *work) {
    const repeats *starts = &work->asked->starts, *ends = &work->asked->ends;
    return set_waypoints(work) && load_region(work) &&
           succeeds(work,
                    rlink_find_route(work->context, work->region, starts->boxes, starts->count,
                                     ends->boxes, ends->count, work->route_options, &work->route));
}

rlink_status write_path(const job *work, const rlink_writer *writer) {
    const repeats *starts = &work->asked->starts, *ends = &work->asked->ends;
    return rlink_write_route(work->context, writer, work->region, starts->boxes, starts->count,
                             ends->boxes, ends->count, work->route);
}

static bool solve_cell_distances(job *work, const rlink_region_info *grid) {
    const repeats *sources = &work->asked->starts;
    rlink_map *map = NULL;
    bool is_solved =
        make_links(work, grid->width * grid->height) &&
        succeeds(work,
                 sources->count > 1
                     ? rlink_map_create_from_boxes(work->context, work->region, sources->boxes,
                                                   sources->count, &map)
                     : rlink_map_create(work->context, work->region, work->asked->from, &map)) &&
        succeeds(work, rlink_map_cell_links(work->context, map, work->links));
    rlink_map_free(map);
    return is_solved;
}

static bool solve_links(job *work) {
    const rlink_region_info *info = rlink_describe(work->region);
    const repeats *sources = &work->asked->starts;
    if (info->is_grid)
        return solve_cell_distances(work, info);
    if (!make_links(work, info->vertex_count))
        return false;
    if (sources->count > 1)
        return succeeds(work, rlink_vertex_distances_from_boxes(work->context, work->region,
                                                                sources->boxes, sources->count,
                                                                work->links));
    rlink_segment source = work->asked->from;
    if (info->is_simple && source.from.x == source.to.x && source.from.y == source.to.y) {
        work->lengths = new_array(work, info->vertex_count, sizeof *work->lengths);
        if (!work->lengths)
            return false;
    }
    return succeeds(work, rlink_vertex_distances(work->context, work->region, source, work->links,
                                                 work->lengths));
}

static bool solve_costs(job *work) {
    const rlink_region_info *info = rlink_describe(work->region);
    const repeats *sources = &work->asked->starts;
    size_t count = info->is_grid ? info->width * info->height : info->vertex_count;
    work->measures = new_array(work, count, sizeof *work->measures);
    return work->measures &&
           succeeds(work, rlink_field_create(work->context, work->region, sources->boxes,
                                             sources->count, work->route_options, &work->field)) &&
           succeeds(work, (info->is_grid ? rlink_field_cell_costs : rlink_field_vertex_costs)(
                              work->context, work->field, work->measures));
}

bool solve_distances(job *work) {
    return load_region(work) && solve_links(work) &&
           (!work->asked->given[FLAG_TURN_COST] || solve_costs(work));
}

rlink_status write_distances(const job *work, const rlink_writer *writer) {
    const repeats *sources = &work->asked->starts;
    if (work->field)
        return rlink_write_costs(work->context, writer, work->region, sources->boxes,
                                 sources->count, work->links, work->lengths, work->field,
                                 work->measures);
    if (sources->count > 1)
        return rlink_write_distances_from_boxes(work->context, writer, work->region, sources->boxes,
                                                sources->count, work->links);
    return rlink_write_distances(work->context, writer, work->region, work->asked->from,
                                 work->links, work->lengths);
}

bool solve_partition(job *work) {
    return load_region(work) &&
           succeeds(work, rlink_find_partition(work->context, work->region, work->asked->from,
                                               &work->partition));
}

rlink_status write_partition(const job *work, const rlink_writer *writer) {
    return rlink_write_partition(work->context, writer, work->region, work->asked->from,
                                 work->partition);
}

bool solve_intervals(job *work) {
    return load_region(work) &&
           succeeds(work, rlink_find_intervals(work->context, work->region, work->asked->from,
                                               &work->intervals));
}

rlink_status write_intervals(const job *work, const rlink_writer *writer) {
    return rlink_write_intervals(work->context, writer, work->region, work->intervals);
}

bool solve_eccentricity(job *work) {
    return load_region(work) &&
           succeeds(work,
                    rlink_find_eccentricity(work->context, work->region, work->asked->from.from,
                                            &work->eccentricity, &work->farthest));
}

rlink_status write_eccentricity(const job *work, const rlink_writer *writer) {
    return rlink_write_eccentricity(work->context, writer, work->region, work->asked->from.from,
                                    work->eccentricity, work->farthest);
}

bool load_part(job *work, uint32_t *part) {
    const char *point = work->asked->given[FLAG_PART];
    *part = RLINK_LARGEST_PART;
    if (!load_region(work))
        return false;
    if (point &&
        !succeeds(work, rlink_locate(work->context, work->region, &work->asked->part, 1, part)))
        return false;
    return *part != RLINK_NOT_INSIDE ||
           complain("the point %s of --part is outside the region%s", point,
                    work->asked->clearance > 0 ? ", or within the clearance" : "");
}

// Finds a diameter or a center. The time limit or Ctrl-C stops it with the bounds so far.
static bool solve_extreme(job *work, bool is_center) {
    rlink_context *context = work->context;
    rlink_bounds *bounds = &work->bounds;
    uint32_t part;
    if (!load_part(work, &part))
        return false;
    if (work->asked->given[FLAG_APPROXIMATE])
        return succeeds(work, (is_center ? rlink_bound_radius : rlink_bound_diameter)(
                                  context, work->region, part, &bounds->low, &bounds->high));
    begin_stoppable(context, work->asked->time_limit);
    rlink_status status =
        is_center ? rlink_track_center(context, work->region, part, bounds, &work->center)
                  : rlink_track_diameter(context, work->region, part, bounds, &work->diameter);
    bool has_answer = status == RLINK_CANCELLED || succeeds(work, status);
    end_stoppable(context);
    if (status != RLINK_CANCELLED)
        return has_answer;
    // The message repeats them, since formats that hold only geometry cannot.
    char most[32] = "";
    if (bounds->high != RLINK_NO_PATH)
        snprintf(most, sizeof most, " and at most %u", bounds->high);
    complain("stopped before the %s was found; by the bounds so far it is at least %u%s",
             is_center ? "radius" : "diameter", bounds->low, most);
    work->is_cut_off = true;
    return true;
}

bool solve_diameter(job *work) { return solve_extreme(work, false); }
bool solve_center(job *work) { return solve_extreme(work, true); }

rlink_status write_diameter(const job *work, const rlink_writer *writer) {
    if (work->diameter)
        return rlink_write_diameter(work->context, writer, work->region, work->diameter);
    return rlink_write_diameter_bounds(work->context, writer, work->region, work->bounds.low,
                                       work->bounds.high);
}

rlink_status write_center(const job *work, const rlink_writer *writer) {
    if (work->center)
        return rlink_write_center(work->context, writer, work->region, work->center);
    return rlink_write_radius_bounds(work->context, writer, work->region, work->bounds.low,
                                     work->bounds.high);
}

bool solve_cut(job *work) {
    return load_region(work) &&
           succeeds(work, rlink_find_cut(work->context, work->region,
                                         work->weights ? work->weights->weights : NULL,
                                         work->weights ? work->weights->count : 0, &work->cut));
}

rlink_status write_cut(const job *work, const rlink_writer *writer) {
    return rlink_write_cut(work->context, writer, work->region, work->cut);
}

bool solve_hops(job *work) {
    return succeeds(work, rlink_read_segments(work->context, input_at(work->asked->operands[0]),
                                              work->options[INPUT_FILE], &work->segments)) &&
           make_links(work, work->segments->count) &&
           succeeds(work, rlink_segment_hops(work->context, work->segments->segments,
                                             work->segments->count, work->asked->from_index,
                                             work->links));
}

rlink_status write_hops(const job *work, const rlink_writer *writer) {
    return rlink_write_hops(work->context, writer, work->segments->segments, work->segments->count,
                            work->asked->from_index, work->links);
}

bool solve_generate(job *work) {
    const request *asked = work->asked;
    return succeeds(work, rlink_generate(work->context, asked->operands[0], asked->vertex_count,
                                         asked->seed, &work->shape));
}

rlink_status write_generate(const job *work, const rlink_writer *writer) {
    return rlink_write_shape(work->context, writer, work->shape);
}
