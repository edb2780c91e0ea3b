// What one search from a point or a segment tells about the whole region (Das and Narasimhan,
// result 4): its map, and the distances to the vertices.
#include "prim/array.h"
#include "rlink/obstacles/paths.h"

slab_search *search_from(rlink_context *context, const slab_graph *graph, source_place source,
                         const place *target, bool with_parents) {
    slab_search *search = new_search(context, graph, with_parents);
    count_steps(context, add_source_place(search, source));
    run_search_on_threads(context, search, target);
    return search;
}

obstacle_map map_of_search(const slab_search *search, source_place source) {
    const search_side *sides = search->sides;
    return (obstacle_map){search->graph->region,
                          source,
                          {sides[0].links, sides[1].links},
                          {sides[0].parent, sides[1].parent}};
}

obstacle_map *build_obstacle_map(rlink_context *context, const rlink_region *region,
                                 source_place source) {
    // All memory comes before the search, so that a job that is too large is refused at once.
    uint32_t *links[2], *parent[2];
    for (int axis = 0; axis < 2; axis++) {
        links[axis] = KEPT(context, uint32_t, region->maps[axis].slab_count);
        parent[axis] = KEPT(context, uint32_t, region->maps[axis].slab_count);
    }
    obstacle_map *map = KEPT(context, obstacle_map, 1);
    *map = (obstacle_map){region, source, {links[0], links[1]}, {parent[0], parent[1]}};

    scratch_mark mark = scratch_begin(context);
    slab_graph graph = build_slab_graph(context, region, scratch_array);
    const slab_search *search = search_from(context, &graph, source, NULL, true);
    for (int axis = 0; axis < 2; axis++) {
        size_t slabs = region->maps[axis].slab_count;
        copy_items(context, search->sides[axis].links, slabs, sizeof(uint32_t), links[axis]);
        copy_items(context, search->sides[axis].parent, slabs, sizeof(uint32_t), parent[axis]);
    }
    scratch_end(context, mark);
    return map;
}

uint32_t obstacle_map_links(const obstacle_map *map, place at) {
    if (!is_inside(at))
        return RLINK_NOT_INSIDE;
    uint32_t across = links_along(map, at, HORIZONTAL), upright = links_along(map, at, VERTICAL);
    if (across == 1 && upright == 1)
        return 0;
    return across < upright ? across : upright;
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

void obstacle_vertex_links(rlink_context *context, const rlink_region *region, source_place source,
                           uint32_t *links) {
    scratch_mark mark = scratch_begin(context);
    vertex_job job = {.slabs = {links, SCRATCH(context, uint32_t, region->info.vertex_count)},
                      .links = links};
    slab_graph graph = build_slab_graph(context, region, scratch_array);
    job.map = map_of_search(search_from(context, &graph, source, NULL, false), source);
    for (int axis = 0; axis < 2; axis++)
        locate_vertices(context, region, axis, job.slabs[axis]);
    parallel_for(context, region->info.vertex_count, read_vertex_links, &job);
    scratch_end(context, mark);
}
