// Rings are traced in the order of their first rows, so a part's shell comes before its holes, and
// a stable sort by part brings them together.
#include "geom/grid/order.h"

#include "prim/array.h"

typedef struct regrouping {
    const rlink_region *region;
    uint32_t *parts, *traced; // In the end by new place: the ring's part and its old place.
    uint32_t *first_edge;     // By new place. A traced ring has two vertices for each.
    size_t *ring_sizes;
    bool *is_hole;
    uint32_t *vertex_edge;
    rlink_point *vertices;
} regrouping;

static size_t note_parts(void *env, block part) {
    const regrouping *job = env;
    const slab_map *map = &job->region->maps[HORIZONTAL];
    for (size_t ring = part.begin; ring < part.end; ring++) {
        job->parts[ring] = map->part[map->inner[job->region->ring_first_edge[ring]]];
        job->traced[ring] = (uint32_t)ring;
    }
    return block_size(part);
}

static size_t move_rings(void *env, block part) {
    const regrouping *job = env;
    const rlink_region_info *info = &job->region->info;
    for (size_t ring = part.begin; ring < part.end; ring++) {
        job->ring_sizes[ring] = info->ring_sizes[job->traced[ring]];
        job->is_hole[ring] = info->is_hole[job->traced[ring]];
        job->first_edge[ring] = (uint32_t)job->ring_sizes[ring] / 2;
    }
    return block_size(part);
}

static size_t move_vertices(void *env, block part) {
    const regrouping *job = env;
    const rlink_region *region = job->region;
    uint32_t ring = ring_holding(job->first_edge, region->info.ring_count, part.begin);
    for (size_t edge = part.begin; edge < part.end; edge++) {
        ring += edge == job->first_edge[ring + 1];
        size_t from = region->ring_first_edge[job->traced[ring]] + edge - job->first_edge[ring];
        for (size_t end = 0; end < 2; end++) {
            job->vertices[2 * edge + end] = region->info.vertices[2 * from + end];
            job->vertex_edge[2 * edge + end] = region->vertex_edge[2 * from + end];
        }
    }
    return block_size(part);
}

void group_rings_by_part(rlink_context *context, rlink_region *region) {
    rlink_region_info *info = &region->info;
    if (info->part_count == 1 || info->hole_count == 0)
        return;
    scratch_mark mark = scratch_begin(context);
    size_t rings = info->ring_count;
    regrouping job = {.region = region};
    job.parts = SCRATCH(context, uint32_t, rings);
    job.traced = SCRATCH(context, uint32_t, rings);
    job.first_edge = SCRATCH(context, uint32_t, rings + 1);
    job.ring_sizes = KEPT(context, size_t, rings);
    job.is_hole = KEPT(context, bool, rings);
    job.vertices = KEPT(context, rlink_point, info->vertex_count);
    job.vertex_edge = KEPT(context, uint32_t, info->vertex_count);
    parallel_for(context, rings, note_parts, &job);
    sort_by_key32(context, job.parts, job.traced, rings);
    parallel_for(context, rings, move_rings, &job);
    job.first_edge[rings] = exclusive_sums(context, job.first_edge, rings);
    parallel_for(context, region->edge_count, move_vertices, &job);

    discard(context, (void *)info->ring_sizes);
    discard(context, (void *)info->is_hole);
    discard(context, (void *)info->vertices);
    discard(context, (void *)region->vertex_edge);
    info->ring_sizes = job.ring_sizes;
    info->is_hole = job.is_hole;
    info->vertices = job.vertices;
    region->vertex_edge = job.vertex_edge;
    scratch_end(context, mark);
}
