// The public calls for one source: paths, vertex distances and maps.
#include "rlink/point_arguments.h"
#include "rlink/simple/corridor.h"
#include "rlink/trips/handles.h"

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
