// What one search from a point or a segment tells about the whole region (Das and Narasimhan,
// result 4): its map, the distances to the vertices, and the farthest point.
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

static const uint32_t *kept_copy(rlink_context *context, const uint32_t *items, size_t count) {
    uint32_t *copy = KEPT(context, uint32_t, count);
    copy_items(context, items, count, sizeof *items, copy);
    return copy;
}

obstacle_map *build_obstacle_map(rlink_context *context, const rlink_region *region,
                                 source_place source) {
    obstacle_map *map = KEPT(context, obstacle_map, 1);
    scratch_mark mark = scratch_begin(context);
    slab_graph graph = build_slab_graph(context, region, scratch_array);
    *map = map_of_search(search_from(context, &graph, source, NULL, true), source);
    for (int axis = 0; axis < 2; axis++) {
        map->links[axis] = kept_copy(context, map->links[axis], region->maps[axis].slab_count);
        map->parent[axis] = kept_copy(context, map->parent[axis], region->maps[axis].slab_count);
    }
    scratch_end(context, mark);
    return map;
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
    slab_graph graph = build_slab_graph(context, region, scratch_array);
    vertex_job job = {map_of_search(search_from(context, &graph, source, NULL, false), source),
                      {links, SCRATCH(context, uint32_t, region->info.vertex_count)},
                      links};
    for (int axis = 0; axis < 2; axis++)
        locate_vertices(context, region, axis, job.slabs[axis]);
    parallel_for(context, region->info.vertex_count, read_vertex_links, &job);
    scratch_end(context, mark);
}
