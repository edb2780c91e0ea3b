// The public calls that read a map.
#include "prim/array.h"
#include "rlink/obstacles/routes/paths.h"
#include "rlink/point_arguments.h"
#include "rlink/trips/cells.h"
#include "rlink/trips/map_path.h"

static uint32_t links_on_map(const rlink_map *map, const place *at) {
    if (!is_inside(*at))
        return RLINK_NOT_INSIDE;
    return map->obstacles ? obstacle_map_links(map->obstacles, *at)
                          : arrival_at(&map->forest, at->point, at->slab).links;
}

typedef struct lookup_job {
    const rlink_map *map;
    const rlink_point *points;
    uint32_t *links;
    int axis; // Of the slabs whose cells are being filled.
} lookup_job;

static size_t look_up_points(void *env, block part) {
    const lookup_job *job = env;
    bool are_as_given = !moves_points(job->map->region);
    size_t steps = block_size(part);
    for (size_t first = part.begin; first < part.end; first += LOCATE_BATCH) {
        size_t count = batch_size(part, first, LOCATE_BATCH);
        rlink_point own[LOCATE_BATCH];
        for (size_t i = 0; i < count && !are_as_given; i++)
            own[i] = into_axes(job->map->region, job->points[first + i]);
        place places[LOCATE_BATCH];
        steps += locate_points(job->map->search, are_as_given ? job->points + first : own, count,
                               places);
        for (size_t i = 0; i < count; i++)
            job->links[first + i] = links_on_map(job->map, &places[i]);
    }
    return steps;
}

rlink_status rlink_map_links(rlink_context *context, const rlink_map *map,
                             const rlink_point *points, size_t count, uint32_t *links) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, map);
        REQUIRE_ARRAY(context, points, count);
        REQUIRE_ARRAY(context, links, count);
        require_at_most(context, count, MAX_BATCH, "points");
        begin_phase(context, "solve");
        parallel_for_heavy(context, count, LOCATE_WEIGHT, look_up_points,
                           &(lookup_job){map, points, .links = links});
        end_phase(context);
    }
    return finish(&call);
}

// In a slab that a source meets, the cells in line with it are under 2 links away.
static void fill_beside_source(const lookup_job *job, uint32_t index, const cell_block *cells) {
    const rlink_region_info *grid = &job->map->region->info;
    int axis = job->axis;
    for (size_t line = 0; line < cells->count[axis]; line++)
        for (size_t i = 0; i < cells->count[!axis]; i++) {
            const int64_t steps[2] = {cells->low[axis] + (int64_t)line,
                                      cells->low[!axis] + (int64_t)i};
            place at = {{grid->origin.x + (double)steps[!axis] * fabs(grid->step.x),
                         grid->origin.y + (double)steps[axis] * fabs(grid->step.y)},
                        .slab = {index, index}};
            uint32_t links = links_along(job->map->obstacles, at, axis);
            if (links == 2)
                break;
            uint32_t *own = job->links + cells->first + (ptrdiff_t)line * cells->stride[axis] +
                            (ptrdiff_t)i * cells->stride[!axis];
            *own = lesser(*own, links);
        }
}

// The horizontal slabs come first, and a vertical one can only lower their counts.
static size_t fill_cells(void *env, block slabs) {
    const lookup_job *job = env;
    const rlink_region *region = job->map->region;
    size_t steps = block_size(slabs);
    for (uint32_t index = (uint32_t)slabs.begin; index < slabs.end; index++) {
        cell_block cells = cells_of_slab(region, job->axis, region->maps[job->axis].slabs[index]);
        uint32_t label = job->map->obstacles->links[job->axis][index];
        size_t width = cells.count[VERTICAL];
        steps += cells.count[HORIZONTAL] * width;
        for (size_t row = 0; row < cells.count[HORIZONTAL]; row++) {
            uint32_t *own = job->links + start_of_row(&cells, row), most = greater(label, 2);
            if (job->axis == HORIZONTAL)
                for (size_t i = 0; i < width; i++)
                    own[i] = most;
            else
                for (size_t i = 0; i < width; i++)
                    own[i] = lesser(own[i], most);
        }
        if (label == 1)
            fill_beside_source(job, index, &cells);
    }
    return steps;
}

rlink_status rlink_map_cell_links(rlink_context *context, const rlink_map *map, uint32_t *links) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, map);
        REQUIRE(context, links);
        const rlink_region_info *grid = &map->region->info;
        if (!grid->is_grid)
            fail(context, RLINK_UNSUPPORTED, "only a grid has cells, so name points or vertices");
        begin_phase(context, "solve");
        fill_words(context, links, grid->width * grid->height, RLINK_NOT_INSIDE);
        for (lookup_job job = {map, .links = links}; job.axis < 2; job.axis++)
            parallel_for_heavy(context, map->region->maps[job.axis].slab_count,
                               cells_per_slab(map->region, job.axis), fill_cells, &job);
        end_phase(context);
    }
    return finish(&call);
}

rlink_status rlink_map_path(rlink_context *context, const rlink_map *map, rlink_point from,
                            rlink_path **path) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, path);
        REQUIRE(context, map);
        begin_phase(context, "solve");
        place start = locate_inside(context, map->region, map->search, from, "the start");
        rlink_path found = path_on_map(context, map, start);
        end_phase(context);
        *path = claim_path(context, map->region, found);
    }
    return finish(&call);
}

void rlink_map_free(rlink_map *map) {
    if (map)
        release_result(atomic_load(&map->routes));
    release_result(map);
}
