// From rings that the library traced to polygons, in which each shell comes before its own holes.
#include "geom/prepare.h"
#include "prim/array.h"

typedef struct listing {
    edge_input rings;
    // By place in the list: the ring as traced, and the edges before it.
    uint32_t *traced, *first_edge;
    size_t *ring_sizes;
    bool *is_hole;
    rlink_point *vertices;
    uint32_t *vertex_edge;
} listing;

static loop_body list_rings, list_vertices;

rlink_shape list_polygons(rlink_context *context, edge_input rings, uint32_t *polygons,
                          rlink_region *region) {
    scratch_mark mark = scratch_begin(context);
    size_t count = rings.ring_count, edges = rings.edge_count;
    listing job = {rings,
                   SCRATCH(context, uint32_t, count),
                   SCRATCH(context, uint32_t, count + 1),
                   KEPT(context, size_t, count),
                   KEPT(context, bool, count),
                   KEPT(context, rlink_point, 2 * edges),
                   region ? KEPT(context, uint32_t, 2 * edges) : NULL};
    fill_with_positions(context, job.traced, count);
    if (polygons)
        sort_by_key32(context, polygons, job.traced, count);
    parallel_for(context, count, list_rings, &job);
    job.first_edge[count] = exclusive_sums(context, job.first_edge, count);
    parallel_for(context, edges, list_vertices, &job);
    scratch_end(context, mark);
    if (region) {
        discard(context, (void *)region->info.is_hole);
        region->info.is_hole = job.is_hole;
        region->info.ring_sizes = job.ring_sizes;
        region->info.vertex_count = 2 * edges;
        region->info.vertices = job.vertices;
        region->vertex_edge = job.vertex_edge;
    }
    return (rlink_shape){2 * edges, job.vertices, count, job.ring_sizes, .is_hole = job.is_hole};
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
