// Algorithm 5: the data structure for link queries (Lemma 6.5 and Theorem 6.7).
#include "rlink/lms/index.h"

#include "rlink/lms/intervals.h"

typedef struct index_job {
    boundary around;
    link_forest next;
    const uint32_t *beside; // By piece: the links of the slab that runs along it.
    uint32_t *levels, *in_preorder, *depths;
} index_job;

static source_place first_diagonal(const rlink_region *region);
static size_t write_levels(void *env, block part);
static size_t write_preorder(void *env, block part);
static void find_holders(rlink_context *context, const rlink_region *region, lms_index *index);

lms_index lms_build_index(rlink_context *context, const rlink_region *region) {
    scratch_mark mark = scratch_begin(context);
    source_place diagonal = first_diagonal(region);
    index_job job = {.around = boundary_from(context, region, &diagonal)};
    size_t piece_count = job.around.piece_count, node_count = job.around.node_count;

    // 1 and 2. The distances along the boundary give the histogram partition and its tree T_H.
    job.next = lms_slab_distances(context, region, &job.around, diagonal, kept_array);
    job.beside = labels_along(context, region, &job.around, job.next.links);
    job.levels = KEPT(context, uint32_t, piece_count);
    parallel_for(context, piece_count, write_levels, &job);
    uint32_t *pieces = KEPT(context, uint32_t, piece_count);
    copy_items(context, job.around.pieces, piece_count, sizeof *pieces, pieces);
    lms_index index = {job.next, .pieces = pieces};

    // 3. Common ancestors in T_H are range minima over its tour.
    index.levels = range_minima_of(context, job.levels, piece_count, kept_array);

    // 4. Point location belongs to the region. Vertices need none.
    find_holders(context, region, &index);

    // 5. Put T_next in preorder, and prepare its common ancestors too.
    index.in_preorder = job.in_preorder = KEPT(context, uint32_t, node_count);
    job.depths = KEPT(context, uint32_t, node_count);
    parallel_for(context, node_count, write_preorder, &job);
    index.depths = range_minima_of(context, job.depths, node_count, kept_array);

    // The trees of slabs tell what a link sees within a histogram.
    for (int axis = 0; axis < 2; axis++)
        index.trees[axis] =
            build_slab_tree(context, region, axis, diagonal.low.slab[axis], kept_array);
    scratch_end(context, mark);
    return index;
}

static source_place first_diagonal(const rlink_region *region) {
    const slab_map *map = &region->maps[HORIZONTAL];
    place at = {{0, map->coordinate[map->slabs[0].end]}, .gap = {map->slabs[0].end}};
    source_place source = point_source(at);
    return chord_through(region, &source);
}

static size_t write_levels(void *env, block part) {
    const index_job *job = env;
    for (size_t piece = part.begin; piece < part.end; piece++) {
        uint32_t node = node_at(job->around.walls[piece]);
        job->levels[piece] =
            lesser(job->next.links[axis_of(node)][index_of(node)], job->beside[piece]);
    }
    return block_size(part);
}

static size_t write_preorder(void *env, block part) {
    const index_job *job = env;
    for (uint32_t node = (uint32_t)part.begin; node < part.end; node++) {
        uint32_t position = job->next.numbers.preorder[node];
        job->in_preorder[position] = node;
        job->depths[position] = job->next.numbers.depths[node];
    }
    return block_size(part);
}

static void find_holders(rlink_context *context, const rlink_region *region, lms_index *index) {
    scratch_mark mark = scratch_begin(context);
    vertex_reader reader = reader_of_vertices(context, region);
    uint32_t *slabs = SCRATCH(context, uint32_t, region->maps[HORIZONTAL].slab_count);
    fill_with_positions(context, slabs, region->maps[HORIZONTAL].slab_count);
    for (int axis = 0; axis < 2; axis++) {
        index->holders[axis] = KEPT(context, uint32_t, reader.vertex_count);
        read_at_vertices(context, &reader, axis, slabs, sizeof *slabs, index->holders[axis]);
    }
    scratch_end(context, mark);
}
