// The public calls that read a map.
#include "rlink/point_arguments.h"
#include "rlink/trips/handles.h"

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
                           &(lookup_job){map, points, links});
        end_phase(context);
    }
    return finish(&call);
}

rlink_status rlink_map_cell_links(rlink_context *context, const rlink_map *map, uint32_t *links) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, map);
        REQUIRE(context, links);
        if (!map->region->info.is_grid)
            fail(context, RLINK_UNSUPPORTED, "only a grid has cells, so name points or vertices");
        begin_phase(context, "solve");
        links_of_cells(context, map->obstacles, links);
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
