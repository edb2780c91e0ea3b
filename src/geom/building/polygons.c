// From rings in any order to polygons, in which each shell comes before its own holes.
#include "geom/building/overlay.h"
#include "prim/array.h"
#include "prim/tree.h"

typedef struct listing {
    const rlink_region *region;
    edge_input rings;
    uint32_t *neighbor; // By ring as traced: for a hole, another ring of its polygon.
    // By place in the list: the ring as traced, and the edges before it.
    uint32_t *traced, *first_edge;
    size_t *ring_sizes;
    bool *is_hole;
    rlink_point *vertices;
    uint32_t *vertex_edge;
} listing;

// Looks left from a hole's leftmost edge. A slab without height may pass a pinch into another
// polygon. Only a clearance makes edges that have no other, and it makes no pinches.
static size_t look_left_from_holes(void *env, block part) {
    const listing *job = env;
    const slab_map *map = &job->region->maps[HORIZONTAL];
    const uint32_t *first_edge = job->rings.ring_first_edge;
    size_t steps = block_size(part);
    for (size_t ring = part.begin; ring < part.end; ring++) {
        job->neighbor[ring] = RLINK_NONE;
        if (!job->rings.is_hole[ring])
            continue;
        uint32_t wall = first_edge[ring + 1] - 1, piece = map->first_piece[wall];
        slab box = map->slabs[map->piece_slab[piece]];
        for (; map->coordinate[box.begin] == map->coordinate[box.end] &&
               ++piece < map->first_piece[wall + 1];
             steps++)
            box = map->slabs[map->piece_slab[piece]];
        job->neighbor[ring] = ring_holding(first_edge, job->rings.ring_count,
                                           job->region->maps[VERTICAL].edge[box.low]);
    }
    return steps;
}

// Without `region`, the maps are made in a call of their own, whose end frees them.
static void find_neighbors(rlink_context *context, listing job) {
    public_call call;
    TRY(&call, context) {
        job.region = job.region ? job.region : prepare_edges(context, &job.rings);
        parallel_for(context, job.rings.ring_count, look_left_from_holes, &job);
    }
    pass_on(context, finish(&call));
}

// A shell lies left of its holes and so was traced before them, which a stable sort keeps.
static void group_by_shell(rlink_context *context, listing *job) {
    size_t rings = job->rings.ring_count;
    size_t holes = count_flags(context, (const uint8_t *)job->rings.is_hole, rings);
    fill_with_positions(context, job->traced, rings);
    if (holes == 0 || holes + 1 == rings)
        return;
    job->neighbor = SCRATCH(context, uint32_t, rings);
    uint32_t *shells = SCRATCH(context, uint32_t, rings);
    find_neighbors(context, *job);
    forest_roots(context, job->neighbor, rings, shells);
    sort_by_key32(context, shells, job->traced, rings);
}

static size_t list_rings(void *env, block part) {
    const listing *job = env;
    for (size_t ring = part.begin; ring < part.end; ring++) {
        const uint32_t *first = job->rings.ring_first_edge + job->traced[ring];
        job->first_edge[ring] = first[1] - first[0];
        job->ring_sizes[ring] = 2 * (size_t)job->first_edge[ring];
        job->is_hole[ring] = job->rings.is_hole[job->traced[ring]];
    }
    return block_size(part);
}

static size_t list_vertices(void *env, block part) {
    const listing job = *(const listing *)env;
    const double *x = job.rings.level[VERTICAL], *y = job.rings.level[HORIZONTAL];
    uint32_t ring = ring_holding(job.first_edge, job.rings.ring_count, part.begin);
    for (size_t i = part.begin; i < part.end; i++) {
        ring += i == job.first_edge[ring + 1];
        const uint32_t *first = job.rings.ring_first_edge + job.traced[ring];
        uint32_t edge = first[0] + (uint32_t)i - job.first_edge[ring];
        job.vertices[2 * i] = (rlink_point){x[(edge == first[0] ? first[1] : edge) - 1], y[edge]};
        job.vertices[2 * i + 1] = (rlink_point){x[edge], y[edge]};
        if (!job.vertex_edge)
            continue;
        job.vertex_edge[2 * i] = 2 * edge + HORIZONTAL;
        job.vertex_edge[2 * i + 1] = 2 * edge + VERTICAL;
    }
    return block_size(part);
}

static rlink_shape list_polygons(rlink_context *context, listing *job) {
    begin_phase(context, "polygons");
    scratch_mark mark = scratch_begin(context);
    size_t rings = job->rings.ring_count, edges = job->rings.edge_count;
    job->traced = SCRATCH(context, uint32_t, rings);
    job->first_edge = SCRATCH(context, uint32_t, rings + 1);
    group_by_shell(context, job);

    job->is_hole = KEPT(context, bool, rings);
    job->ring_sizes = KEPT(context, size_t, rings);
    job->vertices = KEPT(context, rlink_point, 2 * edges);
    parallel_for(context, rings, list_rings, job);
    job->first_edge[rings] = exclusive_sums(context, job->first_edge, rings);
    parallel_for(context, edges, list_vertices, job);
    scratch_end(context, mark);
    end_phase(context);
    return (rlink_shape){2 * edges, job->vertices, rings, job->ring_sizes, .is_hole = job->is_hole};
}

rlink_shape polygons_of(rlink_context *context, edge_input rings) {
    return list_polygons(context, &(listing){.rings = rings});
}

rlink_region *region_of(rlink_context *context, edge_input rings) {
    rlink_region *region = prepare_edges(context, &rings);
    listing job = {region, rings,
                   .vertex_edge = KEPT(context, uint32_t, 2 * (size_t)rings.edge_count)};
    rlink_shape polygons = list_polygons(context, &job);
    rlink_region_info *info = &region->info;
    discard(context, (void *)info->is_hole);
    info->is_hole = polygons.is_hole;
    info->ring_sizes = polygons.ring_sizes;
    info->vertex_count = polygons.vertex_count;
    info->vertices = polygons.vertices;
    region->vertex_edge = job.vertex_edge;
    return region;
}
