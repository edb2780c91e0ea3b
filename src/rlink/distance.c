// The public calls for one source: paths, vertex distances and maps.
#include "rlink/handles.h"
#include "rlink/point_arguments.h"
#include "rlink/simple/corridor.h"

rlink_status rlink_find_path(rlink_context *context, const rlink_region *region, rlink_point from,
                             rlink_point to, rlink_path **path) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, path);
        REQUIRE(context, region);
        begin_phase(context, "solve");
        rlink_path found;
        if (!find_corridor_path(context, region, from, to, &found)) {
            place ends[2];
            locate_ends_inside(context, region, NULL, (rlink_segment){from, to}, ends);
            found = (region->info.is_simple ? simple_path : obstacle_path)(context, region, ends[0],
                                                                           ends[1]);
        }
        end_phase(context);
        *path = claim_path(context, region, found);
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
    const rlink_point *points; // Or NULL, for the cells of a grid.
    uint32_t *links;
} lookup_job;

static rlink_point point_to_look_up(const lookup_job *job, size_t index) {
    const rlink_region *region = job->map->region;
    if (job->points)
        return into_axes(region, job->points[index]);
    const rlink_region_info *grid = &region->info;
    size_t column = index % grid->width, row = index / grid->width;
    return (rlink_point){grid->origin.x + (double)column * grid->step.x,
                         grid->origin.y + (double)row * grid->step.y};
}

static size_t look_up_points(void *env, block part) {
    const lookup_job *job = env;
    bool are_as_given = job->points && !moves_points(job->map->region);
    size_t steps = block_size(part);
    for (size_t first = part.begin; first < part.end; first += LOCATE_BATCH) {
        size_t count = batch_size(part, first, LOCATE_BATCH);
        rlink_point own[LOCATE_BATCH];
        for (size_t i = 0; i < count && !are_as_given; i++)
            own[i] = point_to_look_up(job, first + i);
        place places[LOCATE_BATCH];
        steps += locate_points(job->map->search, are_as_given ? job->points + first : own, count,
                               places);
        for (size_t i = 0; i < count; i++)
            job->links[first + i] = links_on_map(job->map, &places[i]);
    }
    return steps;
}

static void look_up(rlink_context *context, lookup_job job, size_t count) {
    begin_phase(context, "solve");
    parallel_for_heavy(context, count, LOCATE_WEIGHT, look_up_points, &job);
    end_phase(context);
}

rlink_status rlink_map_links(rlink_context *context, const rlink_map *map,
                             const rlink_point *points, size_t count, uint32_t *links) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, map);
        REQUIRE_ARRAY(context, points, count);
        REQUIRE_ARRAY(context, links, count);
        require_at_most(context, count, MAX_BATCH, "points");
        look_up(context, (lookup_job){map, points, links}, count);
    }
    return finish(&call);
}

rlink_status rlink_map_cell_links(rlink_context *context, const rlink_map *map, uint32_t *links) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, map);
        REQUIRE(context, links);
        const rlink_region_info *grid = &map->region->info;
        if (!grid->is_grid)
            fail(context, RLINK_UNSUPPORTED, "only a grid has cells, so name points or vertices");
        look_up(context, (lookup_job){map, NULL, links}, grid->width * grid->height);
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
        *path = claim_path(context, map->region, found);
    }
    return finish(&call);
}

void rlink_map_free(rlink_map *map) { release_result(map); }
