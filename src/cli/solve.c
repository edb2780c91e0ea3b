#include "solve.h"

#include "terminal.h"

#include <stdlib.h>

enum { CELLS_PER_BATCH = 1 << 18 };

static bool make_links(job *work, size_t count) {
    work->links = new_array(work, count, sizeof *work->links);
    return work->links != NULL;
}

rlink_status write_info(const job *work, const rlink_writer *writer) {
    return rlink_write_region(work->context, writer, work->region);
}

bool solve_path(job *work) {
    return load_region(work) &&
           succeeds(work, rlink_find_path(work->context, work->region, work->asked->from.from,
                                          work->asked->to, &work->path));
}

rlink_status write_path(const job *work, const rlink_writer *writer) {
    return rlink_write_path(work->context, writer, work->region, work->asked->from.from,
                            work->asked->to, work->path);
}

static rlink_status measure_cells(job *work, const rlink_map *map, rlink_point *centers) {
    const rlink_region_info *grid = rlink_describe(work->region);
    size_t cells = grid->width * grid->height, x = 0, y = 0;
    rlink_status status = RLINK_OK;
    for (size_t first = 0; first < cells && status == RLINK_OK; first += CELLS_PER_BATCH) {
        size_t count = cells - first < CELLS_PER_BATCH ? cells - first : CELLS_PER_BATCH;
        for (size_t i = 0; i < count; i++) {
            centers[i] = (rlink_point){grid->origin.x + (double)x * grid->step.x,
                                       grid->origin.y + (double)y * grid->step.y};
            x = x + 1 < grid->width ? x + 1 : 0;
            y += x == 0;
        }
        status = rlink_map_links(work->context, map, centers, count, work->links + first);
    }
    return status;
}

static bool solve_cell_distances(job *work, const rlink_region_info *grid) {
    size_t cells = grid->width * grid->height;
    if (!make_links(work, cells))
        return false;
    rlink_point *centers =
        new_array(work, cells < CELLS_PER_BATCH ? cells : CELLS_PER_BATCH, sizeof *centers);
    rlink_map *map = NULL;
    bool is_solved =
        centers &&
        succeeds(work, rlink_map_create(work->context, work->region, work->asked->from, &map)) &&
        succeeds(work, measure_cells(work, map, centers));
    rlink_map_free(map);
    free(centers);
    return is_solved;
}

bool solve_distances(job *work) {
    if (!load_region(work))
        return false;
    const rlink_region_info *info = rlink_describe(work->region);
    if (info->is_grid)
        return solve_cell_distances(work, info);
    rlink_segment source = work->asked->from;
    if (info->is_simple && source.from.x == source.to.x && source.from.y == source.to.y) {
        work->lengths = new_array(work, info->vertex_count, sizeof *work->lengths);
        if (!work->lengths)
            return false;
    }
    return make_links(work, info->vertex_count) &&
           succeeds(work, rlink_vertex_distances(work->context, work->region, source, work->links,
                                                 work->lengths));
}

rlink_status write_distances(const job *work, const rlink_writer *writer) {
    return rlink_write_distances(work->context, writer, work->region, work->asked->from,
                                 work->links, work->lengths);
}

static void warn_of_points_outside(const job *work) {
    size_t outside = 0, first = 0;
    for (size_t i = work->pairs->count; i-- > 0;)
        if (work->links[i] == RLINK_NOT_INSIDE) {
            outside++;
            first = i;
        }
    if (outside > 0 && !work->asked->given[FLAG_QUIET])
        complain(
            "warning: %zu of %zu pairs %s a point outside the region, and no answer; the first "
            "is pair %zu, counted from 0",
            outside, work->pairs->count, outside == 1 ? "has" : "have", first);
}

static bool load_pairs(job *work) {
    return succeeds(work, rlink_read_pairs(work->context, input_at(work->asked->operands[1]),
                                           work->options, &work->pairs));
}

bool solve_query(job *work) {
    if (!load_region(work) || !load_pairs(work) || !make_links(work, work->pairs->count))
        return false;
    const rlink_pairs *pairs = work->pairs;
    rlink_index *index = NULL;
    bool is_solved = succeeds(work, rlink_index_create(work->context, work->region, &index)) &&
                     succeeds(work, rlink_index_links(work->context, index, pairs->from, pairs->to,
                                                      pairs->count, work->links));
    rlink_index_free(index);
    if (is_solved)
        warn_of_points_outside(work);
    return is_solved;
}

rlink_status write_query(const job *work, const rlink_writer *writer) {
    return rlink_write_pairs(work->context, writer, work->region, work->pairs->from,
                             work->pairs->to, work->pairs->count, work->links);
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

static bool load_part(job *work, uint32_t *part) {
    const char *point = work->asked->given[FLAG_PART];
    *part = RLINK_LARGEST_PART;
    if (!load_region(work))
        return false;
    if (point &&
        !succeeds(work, rlink_locate(work->context, work->region, &work->asked->part, 1, part)))
        return false;
    return *part != RLINK_NOT_INSIDE ||
           complain("the point %s of --part is outside the region", point);
}

bool solve_diameter(job *work) {
    uint32_t part;
    if (!load_part(work, &part))
        return false;
    if (work->asked->given[FLAG_APPROXIMATE])
        return succeeds(
            work, rlink_bound_diameter(work->context, work->region, part, &work->low, &work->high));
    return succeeds(work, rlink_find_diameter(work->context, work->region, part, &work->diameter));
}

rlink_status write_diameter(const job *work, const rlink_writer *writer) {
    if (work->diameter)
        return rlink_write_diameter(work->context, writer, work->region, work->diameter);
    return rlink_write_diameter_bounds(work->context, writer, work->region, work->low, work->high);
}

bool solve_center(job *work) {
    uint32_t part;
    if (!load_part(work, &part))
        return false;
    if (work->asked->given[FLAG_APPROXIMATE])
        return succeeds(
            work, rlink_bound_radius(work->context, work->region, part, &work->low, &work->high));
    return succeeds(work, rlink_find_center(work->context, work->region, part, &work->center));
}

rlink_status write_center(const job *work, const rlink_writer *writer) {
    if (work->center)
        return rlink_write_center(work->context, writer, work->region, work->center);
    return rlink_write_radius_bounds(work->context, writer, work->region, work->low, work->high);
}

bool solve_cut(job *work) {
    const char *path = work->asked->given[FLAG_WEIGHTS];
    if (!load_region(work))
        return false;
    if (path && !succeeds(work, rlink_read_weights(work->context, input_at(path), work->options,
                                                   &work->weights)))
        return false;
    return succeeds(work, rlink_find_cut(work->context, work->region,
                                         path ? work->weights->weights : NULL,
                                         path ? work->weights->count : 0, &work->cut));
}

rlink_status write_cut(const job *work, const rlink_writer *writer) {
    return rlink_write_cut(work->context, writer, work->region, work->cut);
}

bool solve_hops(job *work) {
    return succeeds(work, rlink_read_segments(work->context, input_at(work->asked->operands[0]),
                                              work->options, &work->segments)) &&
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
