// The public calls for one source: paths, vertex distances and maps.
#include "rlink/handles.h"
#include "rlink/point_arguments.h"

rlink_status rlink_find_path(rlink_context *context, const rlink_region *region, rlink_point from,
                             rlink_point to, rlink_path **path) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, path);
        REQUIRE(context, region);
        begin_phase(context, "solve");
        place start = locate_inside(context, region, NULL, from, "the start");
        place end = locate_inside(context, region, NULL, to, "the end");
        rlink_path found = region->info.is_simple ? simple_path(context, region, start, end)
                                                  : obstacle_path(context, region, start, end);
        end_phase(context);
        *path = claim(context, kept_path(context, found));
    }
    return finish(&call);
}

void rlink_path_free(rlink_path *path) { release_result(path); }

static void require_vertex_job(rlink_context *context, const rlink_region *region,
                               rlink_segment source, bool wants_lengths) {
    if (region->info.is_grid)
        fail(context, RLINK_UNSUPPORTED,
             "the answers on a grid are about cells, not vertices, so use a map");
    if (wants_lengths && !region->info.is_simple)
        fail(context, RLINK_UNSUPPORTED, "shortest lengths need a simple polygon");
    if (wants_lengths && !same_point(source.from, source.to))
        fail(context, RLINK_UNSUPPORTED,
             "shortest lengths need a point as the source, not the segment from %s to %s",
             spell_point(source.from).text, spell_point(source.to).text);
}

rlink_status rlink_vertex_distances(rlink_context *context, const rlink_region *region,
                                    rlink_segment source, uint32_t *links, double *lengths) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, region);
        REQUIRE(context, links);
        begin_phase(context, "solve");
        source_place origin = locate_source(context, region, source);
        require_vertex_job(context, region, source, lengths != NULL);
        if (region->info.is_simple)
            simple_vertex_distances(context, region, origin, links, lengths);
        else
            obstacle_vertex_links(context, region, origin, links);
        end_phase(context);
    }
    return finish(&call);
}

rlink_status rlink_map_create(rlink_context *context, const rlink_region *region,
                              rlink_segment source, rlink_map **map) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, map);
        REQUIRE(context, region);
        rlink_map *made = KEPT(context, rlink_map, 1);
        *made = (rlink_map){.region = region};
        begin_phase(context, "solve");
        source_place origin = locate_source(context, region, source);
        if (region->info.is_simple)
            made->forest = kept_link_forest(context, region, origin);
        else
            made->obstacles = build_obstacle_map(context, region, origin);
        end_phase(context);
        made->search = indexed_locator(context, region);
        *map = claim(context, made);
    }
    return finish(&call);
}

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
    size_t steps = block_size(part);
    for (size_t first = part.begin; first < part.end; first += LOCATE_BATCH) {
        size_t count = batch_size(part, first, LOCATE_BATCH);
        place places[LOCATE_BATCH];
        steps += locate_points(job->map->search, job->points + first, count, places);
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

rlink_status rlink_map_path(rlink_context *context, const rlink_map *map, rlink_point from,
                            rlink_path **path) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, path);
        REQUIRE(context, map);
        begin_phase(context, "solve");
        place start = locate_inside(context, map->region, map->search, from, "the start");
        rlink_path found = map->obstacles ? obstacle_map_path(context, map->obstacles, start)
                                          : path_to_source(context, &map->forest, start);
        end_phase(context);
        *path = claim(context, kept_path(context, found));
    }
    return finish(&call);
}

void rlink_map_free(rlink_map *map) { release_result(map); }
