// Edges, slabs and pieces are numbered ring by ring, so those of one ring are runs. The copy counts
// each from 0, and closes up the ranks.
#include "rlink/obstacles/extremes/simple_part.h"

#include "prim/array.h"

enum {
    // Of each axis. With no more than a plus has, a part may lie within one row and one column, and
    // the linear methods never expect a radius under 2.
    MOST_EDGES_IF_TINY = 6,
    BYTES_PER_EDGE = 640 // For the copy and the linear methods.
};

typedef struct run {
    uint32_t first, count;
} run;

typedef struct part_search {
    const slab_map *map;
    uint32_t part;
    const uint32_t *slab_of_item; // NULL if the items are the slabs.
    uint32_t *is_member;
} part_search;

static size_t flag_members(void *env, block items) {
    const part_search *job = env;
    for (size_t i = items.begin; i < items.end; i++)
        job->is_member[i] =
            job->map->part[job->slab_of_item ? job->slab_of_item[i] : i] == job->part;
    return block_size(items);
}

// The first item that is in the part, and how many are.
static run members_of(rlink_context *context, part_search job, uint32_t count) {
    if (!job.map->part)
        return (run){0, count};
    scratch_mark mark = scratch_begin(context);
    job.is_member = SCRATCH(context, uint32_t, count);
    parallel_for(context, count, flag_members, &job);
    run members = {position_of_max(context, job.is_member, count),
                   sum_of(context, job.is_member, count)};
    scratch_end(context, mark);
    return members;
}

// The rings of a grid never touch in rank space, so there the count of slabs has settled this.
static bool is_one_ring(const rlink_region *region, run edges) {
    if (region->info.is_grid)
        return true;
    uint32_t ring = ring_holding(region->ring_first_edge, region->info.ring_count, edges.first);
    return region->ring_first_edge[ring + 1] == edges.first + edges.count;
}

typedef struct map_copy {
    const slab_map *from;
    const struct map_copy *other;
    run edges;
    uint32_t first_slab, first_piece;
    uint32_t *new_rank; // By old rank.

    double *coordinate;
    bool *opens, *is_sliver;
    uint32_t *edge, *rank, *inner, *first_piece_of, *piece_slab;
    slab *slabs;
    slab_pieces *pieces;
} map_copy;

static size_t flag_ranks(void *env, block ranks) {
    const map_copy *to = env;
    for (size_t rank = ranks.begin; rank < ranks.end; rank++)
        to->new_rank[rank] = to->from->edge[rank] - to->edges.first < to->edges.count;
    return block_size(ranks);
}

static size_t copy_edges(void *env, block edges) {
    const map_copy *to = env;
    const slab_map *from = to->from;
    for (size_t edge = edges.begin; edge < edges.end; edge++) {
        size_t old = to->edges.first + edge;
        uint32_t rank = to->rank[edge] = to->new_rank[from->rank[old]];
        to->edge[rank] = (uint32_t)edge;
        to->coordinate[rank] = from->coordinate[from->rank[old]];
        to->opens[rank] = from->opens[from->rank[old]];
        to->inner[edge] = from->inner[old] - to->first_slab;
        to->first_piece_of[edge] = from->first_piece[old] - to->first_piece;
    }
    return block_size(edges);
}

static size_t copy_slabs(void *env, block slabs) {
    const map_copy *to = env;
    const uint32_t *chord = to->new_rank, *wall = to->other->new_rank;
    for (size_t i = slabs.begin; i < slabs.end; i++) {
        slab old = to->from->slabs[to->first_slab + i];
        slab_pieces own = to->from->pieces[to->first_slab + i];
        own = to->pieces[i] = (slab_pieces){own.low - to->first_piece, own.high - to->first_piece};
        to->piece_slab[own.low] = to->piece_slab[own.high] = (uint32_t)i;
        to->slabs[i] = (slab){wall[old.low], wall[old.high], chord[old.begin], chord[old.end]};
        to->is_sliver[i] = to->from->is_sliver[to->first_slab + i];
    }
    return block_size(slabs);
}

static slab_map copy_map(rlink_context *context, map_copy *to) {
    uint32_t edges = to->edges.count, slabs = edges - 1;
    slab_map map = {.slab_count = slabs};
    map.coordinate = to->coordinate = SCRATCH(context, double, edges);
    map.opens = to->opens = SCRATCH(context, bool, edges);
    map.edge = to->edge = SCRATCH(context, uint32_t, edges);
    map.rank = to->rank = SCRATCH(context, uint32_t, edges);
    map.inner = to->inner = SCRATCH(context, uint32_t, edges);
    map.first_piece = to->first_piece_of = SCRATCH(context, uint32_t, (size_t)edges + 1);
    map.slabs = to->slabs = SCRATCH(context, slab, slabs);
    map.is_sliver = to->is_sliver = SCRATCH(context, bool, slabs);
    map.pieces = to->pieces = SCRATCH(context, slab_pieces, slabs);
    map.piece_slab = to->piece_slab = SCRATCH(context, uint32_t, 2 * (size_t)slabs);
    parallel_for(context, edges, copy_edges, to);
    to->first_piece_of[edges] = 2 * slabs;
    parallel_for(context, slabs, copy_slabs, to);
    return map;
}

typedef struct corner_list {
    const rlink_region *polygon;
    rlink_point *vertices;
    uint32_t *vertex_edge;
} corner_list;

static double level_of_edge(const rlink_region *polygon, int axis, size_t edge) {
    return polygon->maps[axis].coordinate[polygon->maps[axis].rank[edge]];
}

static size_t write_corners(void *env, block edges) {
    const corner_list *job = env;
    for (size_t edge = edges.begin; edge < edges.end; edge++) {
        size_t before = (edge > 0 ? edge : job->polygon->edge_count) - 1;
        double y = level_of_edge(job->polygon, HORIZONTAL, edge);
        job->vertices[2 * edge] = (rlink_point){level_of_edge(job->polygon, VERTICAL, before), y};
        job->vertices[2 * edge + 1] = (rlink_point){level_of_edge(job->polygon, VERTICAL, edge), y};
        job->vertex_edge[2 * edge] = 2 * (uint32_t)edge;
        job->vertex_edge[2 * edge + 1] = 2 * (uint32_t)edge + 1;
    }
    return block_size(edges);
}

static const rlink_region *copy_part(rlink_context *context, const rlink_region *region,
                                     map_copy copies[2]) {
    uint32_t edges = copies[0].edges.count;
    rlink_region *polygon = SCRATCH(context, rlink_region, 1);
    *polygon = (rlink_region){.edge_count = edges};
    for (map_copy *to = copies; to < copies + 2; to++) {
        to->new_rank = SCRATCH(context, uint32_t, region->edge_count);
        parallel_for(context, region->edge_count, flag_ranks, to);
        exclusive_sums(context, to->new_rank, region->edge_count);
    }
    for (int axis = 0; axis < 2; axis++)
        polygon->maps[axis] = copy_map(context, &copies[axis]);

    corner_list corners = {polygon, SCRATCH(context, rlink_point, 2 * (size_t)edges),
                           SCRATCH(context, uint32_t, 2 * (size_t)edges)};
    parallel_for(context, edges, write_corners, &corners);
    polygon->vertex_edge = corners.vertex_edge;
    polygon->info = (rlink_region_info){.vertex_count = 2 * (size_t)edges,
                                        .vertices = corners.vertices,
                                        .ring_count = 1,
                                        .part_count = 1,
                                        .is_grid = region->info.is_grid,
                                        .origin = region->info.origin,
                                        .step = region->info.step};
    return polygon;
}

const rlink_region *as_simple_polygon(rlink_context *context, const rlink_region *region,
                                      uint32_t part) {
    if (region->info.is_simple)
        return region;
    const slab_map *maps = region->maps;
    run edges = members_of(context, (part_search){maps, part, .slab_of_item = maps->inner},
                           region->edge_count);
    map_copy copies[2];
    for (int axis = 0; axis < 2; axis++) {
        // Without holes the slabs form a tree, and are one fewer than the edges.
        run slabs =
            members_of(context, (part_search){&maps[axis], .part = part}, maps[axis].slab_count);
        if (slabs.count + 1 != edges.count)
            return NULL;
        copies[axis] = (map_copy){&maps[axis], &copies[!axis], edges, slabs.first,
                                  .first_piece = maps[axis].first_piece[edges.first]};
    }
    size_t bytes = BYTES_PER_EDGE * (size_t)edges.count + 2 * sizeof(uint32_t) * region->edge_count;
    if (edges.count <= MOST_EDGES_IF_TINY || !is_one_ring(region, edges) ||
        bytes > memory_available(context))
        return NULL;
    return copy_part(context, region, copies);
}
