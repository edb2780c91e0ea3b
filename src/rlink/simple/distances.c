// Reading answers off the breadth-first forest (Lingas, Maheshwari and Sack, Theorem 4.3 and
// Corollary 4.4).
#include "rlink/simple/simple.h"

// With more threads than this, the forest makes up for its extra work.
enum { MOST_THREADS_FOR_WALK = 6 };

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
    vertex_job job = {scratch_link_forest(context, region, source), holders, links};
    parallel_for(context, region->info.vertex_count, write_vertex_links, &job);
    scratch_end(context, mark);
}

static bool prefers_walk(rlink_context *context, const rlink_region *region) {
    return engine_of(context) != RLINK_ENGINE_PRAM &&
           workers_for(context, region->info.vertex_count) <= MOST_THREADS_FOR_WALK;
}

void simple_vertex_distances(rlink_context *context, const rlink_region *region,
                             source_place source, uint32_t *links, double *lengths) {
    scratch_mark mark = scratch_begin(context);
    bool walks = prefers_walk(context, region);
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
    if (lengths)
        find_vertex_lengths(context, region, source.low, holders, lengths);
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
    uint32_t current = from.slab[first.axis];
    for (size_t link = 0; link < chain.links; link++) {
        chain.slabs[link] = current;
        current = forest->nearest[axis_of_link(&chain, link)][current];
    }
    count_steps(context, chain.links);
    rlink_path path = path_along_chain(context, &chain);
    scratch_end(context, mark);
    return path;
}
