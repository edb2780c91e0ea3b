// Reading answers off the breadth-first forest (Lingas, Maheshwari and Sack, Theorem 4.3 and
// Corollary 4.4).
#include "rlink/simple/simple.h"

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
           workers_for(context, region->maps[HORIZONTAL].slab_count) < WORKERS_FOR_FOREST;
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

typedef struct chain_job {
    const link_forest *forest;
    slab_chain chain; // With its first slab.
} chain_job;

static size_t jump_to_slabs(void *env, block part) {
    const chain_job *job = env;
    const link_forest *forest = job->forest;
    int along = forest->source.axis;
    uint32_t lead = job->chain.first_axis != along, start = job->chain.slabs[0];
    start = lead ? forest->nearest[!along][start] : start;
    uint32_t depth = forest->levels->depths[start];
    for (uint32_t link = (uint32_t)part.begin + 1; link <= part.end; link++) {
        uint32_t steps = link - lead;
        uint32_t reached = level_ancestor(forest->levels, start, depth - lesser(steps / 2, depth));
        job->chain.slabs[link] = steps % 2 ? forest->nearest[along][reached] : reached;
    }
    return block_size(part);
}

static void fill_chain(rlink_context *context, const link_forest *forest, const slab_chain *chain) {
    if (forest->levels) {
        parallel_for(context, chain->links - 1, jump_to_slabs, &(chain_job){forest, *chain});
        return;
    }
    for (size_t link = 1; link < chain->links; link++)
        chain->slabs[link] = forest->nearest[axis_of_link(chain, link - 1)][chain->slabs[link - 1]];
    count_steps(context, chain->links);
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
    if (chain.links > 0) {
        chain.slabs[0] = from.slab[first.axis];
        fill_chain(context, forest, &chain);
    }
    rlink_path path = path_along_chain(context, &chain);
    scratch_end(context, mark);
    return path;
}
