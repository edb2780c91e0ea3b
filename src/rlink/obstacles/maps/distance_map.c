// What one search from a point or a segment tells about the whole region (Das and Narasimhan,
// result 4): its map, and the distances to the vertices.
#include "rlink/obstacles/maps/distance_map.h"

#include "prim/array.h"
#include "rlink/obstacles/routes/route.h"
#include "rlink/simple/simple.h"

uint32_t links_along(const obstacle_map *map, place at, int axis) {
    uint32_t links = map->links[axis][at.slab[axis]];
    if (links != 1)
        return links;
    if (map->several)
        return links_to_sources(map->several, at, axis);
    return !is_in_line(&map->source, at.point, axis) ? 2
                                                     : !is_in_line(&map->source, at.point, !axis);
}

uint32_t obstacle_map_links(const obstacle_map *map, place at) {
    if (!is_inside(at))
        return RLINK_NOT_INSIDE;
    return lesser(links_along(map, at, HORIZONTAL), links_along(map, at, VERTICAL));
}

static obstacle_map spread_from_sources(rlink_context *context, obstacle_map map) {
    const route_end *end = &map.several->end;
    uint32_t *links[2];
    for (int axis = 0; axis < 2; axis++) {
        map.links[axis] = links[axis] =
            SCRATCH(context, uint32_t, map.region->maps[axis].slab_count);
        fill_words(context, links[axis], map.region->maps[axis].slab_count, 0);
    }
    for (const patch *part = end->patches; part < end->patches + end->patch_count; part++)
        links[part->axis][part->slab] = 1;
    count_steps(context, end->patch_count);
    spread_links(context, map.region, links);
    return map;
}

// Labels every slab. The map borrows the arrays of the search, which is in scratch.
static obstacle_map search_whole(rlink_context *context, obstacle_map map) {
    if (map.several && prefers_spreading(context, map.region))
        return spread_from_sources(context, map);
    slab_graph graph = build_slab_graph(context, map.region, scratch_array);
    slab_search *search = new_search(context, &graph);
    count_steps(context, map.several ? add_source_end(search, &map.several->end, ANY_HEADING)
                                     : add_source_place(search, map.source));
    run_search_on_threads(context, search, NULL);
    for (int axis = 0; axis < 2; axis++)
        map.links[axis] = search->sides[axis].links;
    return map;
}

obstacle_map *label_map(rlink_context *context, obstacle_map blank) {
    const rlink_region *region = blank.region;
    // All memory comes before the search, so that a job that is too large is refused at once.
    uint32_t *links[2];
    for (int axis = 0; axis < 2; axis++)
        links[axis] = KEPT(context, uint32_t, region->maps[axis].slab_count);
    obstacle_map *map = KEPT(context, obstacle_map, 1);
    *map = blank;

    scratch_mark mark = scratch_begin(context);
    obstacle_map found = search_whole(context, blank);
    for (int axis = 0; axis < 2; axis++) {
        size_t slabs = region->maps[axis].slab_count;
        copy_items(context, found.links[axis], slabs, sizeof(uint32_t), links[axis]);
        map->links[axis] = links[axis];
    }
    scratch_end(context, mark);
    return map;
}

obstacle_map *build_obstacle_map(rlink_context *context, const rlink_region *region,
                                 source_place source) {
    return label_map(context, (obstacle_map){region, .source = source});
}

typedef struct vertex_job {
    obstacle_map map;
    uint32_t *slabs[2]; // By axis and vertex.
    uint32_t *links;
} vertex_job;

static size_t read_vertex_links(void *env, block part) {
    const vertex_job *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        place vertex = {.point = job->map.region->info.vertices[i],
                        .slab = {job->slabs[0][i], job->slabs[1][i]}};
        job->links[i] = obstacle_map_links(&job->map, vertex);
    }
    return block_size(part);
}

void label_vertices(rlink_context *context, obstacle_map blank, uint32_t *links) {
    const rlink_region *region = blank.region;
    scratch_mark mark = scratch_begin(context);
    vertex_job job = {.slabs = {links, SCRATCH(context, uint32_t, region->info.vertex_count)},
                      .links = links};
    job.map = search_whole(context, blank);
    for (int axis = 0; axis < 2; axis++)
        locate_vertices(context, region, axis, job.slabs[axis]);
    parallel_for(context, region->info.vertex_count, read_vertex_links, &job);
    scratch_end(context, mark);
}

void obstacle_vertex_links(rlink_context *context, const rlink_region *region, source_place source,
                           uint32_t *links) {
    label_vertices(context, (obstacle_map){region, .source = source}, links);
}
