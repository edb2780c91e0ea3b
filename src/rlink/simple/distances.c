// Reading distances and paths off the breadth-first forest.
#include "rlink/lms/lengths.h"
#include "rlink/simple/faster.h"

static uint32_t *slabs_of_vertices(rlink_context *context, const rlink_region *region, int axis,
                                   array_source *allocate) {
    uint32_t *slabs = allocate(context, region->info.vertex_count, sizeof *slabs);
    locate_vertices(context, region, axis, slabs);
    return slabs;
}

vertex_slabs find_vertex_slabs(rlink_context *context, const rlink_region *region,
                               array_source *allocate) {
    vertex_slabs holders;
    for (int axis = 0; axis < 2; axis++)
        holders.by_axis[axis] = slabs_of_vertices(context, region, axis, allocate);
    return holders;
}

typedef struct vertex_job {
    link_forest forest;
    vertex_slabs holders;
    uint32_t *links;
} vertex_job;

static size_t write_vertex_links(void *env, block part) {
    const vertex_job job = *(const vertex_job *)env;
    const rlink_point *vertices = job.forest.region->info.vertices;
    for (size_t vertex = part.begin; vertex < part.end; vertex++) {
        uint32_t slabs[2] = {job.holders.by_axis[0][vertex], job.holders.by_axis[1][vertex]};
        job.links[vertex] = arrival_at(&job.forest, vertices[vertex], slabs).links;
    }
    return block_size(part);
}

static void search_to_vertices(rlink_context *context, const rlink_region *region,
                               source_place source, vertex_slabs holders, uint32_t *links) {
    scratch_mark mark = scratch_begin(context);
    vertex_job job = {grow_forest(context, region, source, scratch_array), holders, links};
    parallel_for(context, region->info.vertex_count, write_vertex_links, &job);
    scratch_end(context, mark);
}

void faster_vertex_distances(rlink_context *context, const rlink_region *region,
                             source_place source, uint32_t *links, double *lengths) {
    scratch_mark mark = scratch_begin(context);
    bool walks = workers_for(context, region->maps[HORIZONTAL].slab_count) < WORKERS_FOR_FOREST;
    vertex_slabs holders = {{NULL, NULL}};
    if (walks && !lengths)
        holders.by_axis[source.axis] =
            slabs_of_vertices(context, region, source.axis, scratch_array);
    else
        holders = find_vertex_slabs(context, region, scratch_array);

    if (walks)
        walk_to_vertices(context, region, source, holders.by_axis[source.axis], links);
    else
        search_to_vertices(context, region, source, holders, links);
    for (int axis = 0; lengths && axis < 2; axis++) {
        scratch_mark travel = scratch_begin(context);
        add_travel(context, region, axis, find_entries(context, region, source.low, axis),
                   holders.by_axis[axis], lengths);
        scratch_end(context, travel);
    }
    scratch_end(context, mark);
}

rlink_path path_to_source(rlink_context *context, const link_forest *forest, place from) {
    arrival first = arrival_at(forest, from.point, from.slab);
    scratch_mark mark = scratch_begin(context);
    slab_chain chain = {
        .region = forest->region,
        .from = from.point,
        .to = {forest->source.low.point, forest->source.high.point},
        .first_axis = first.axis,
        .links = first.links,
        .slabs = SCRATCH(context, uint32_t, first.links),
    };
    climb_forest(context, forest, node_of(first.axis, from.slab[first.axis]), chain.links,
                 chain.slabs, 1);
    rlink_path path = path_along_chain(context, &chain);
    scratch_end(context, mark);
    return path;
}
