// The vertices that a cut weighs.
#include "geom/cut/cut.h"

#include "geom/locate.h"
#include "prim/array.h"

#include <math.h>

typedef struct weight_check {
    const double *weights;
    offender first_bad;
} weight_check;

static size_t check_weights(void *env, block part) {
    weight_check *check = env;
    for (size_t i = part.begin; i < part.end; i++)
        if (!(check->weights[i] >= 0 && isfinite(check->weights[i])))
            note_offender(&check->first_bad, i);
    return block_size(part);
}

static void require_weights(rlink_context *context, const rlink_region_info *info,
                            const double *weights, size_t count) {
    if (count < info->vertex_count)
        fail(context, RLINK_INVALID_INPUT,
             "there are %zu weights for %zu vertices: vertex %zu has no weight", count,
             info->vertex_count, count);
    if (count > info->vertex_count)
        fail(context, RLINK_INVALID_INPUT,
             "there are %zu weights for %zu vertices: weight %zu has no vertex", count,
             info->vertex_count, info->vertex_count);
    weight_check check = {weights, NO_OFFENDER};
    parallel_for(context, count, check_weights, &check);
    size_t bad = check.first_bad;
    if (bad != NO_OFFENDER)
        fail(context, RLINK_INVALID_INPUT, "weight %zu, of the vertex at %s, is %s (%s)", bad,
             spell_point(info->vertices[bad]).text,
             isfinite(weights[bad]) ? "negative" : "not finite", spell_number(weights[bad]).text);
}

typedef struct corner_job {
    const rlink_region *region;
    uint32_t *wall_before; // By horizontal edge.
    rlink_point *points;
    uint32_t *slabs;
} corner_job;

static size_t follow_walls(void *env, block part) {
    const corner_job *job = env;
    for (uint32_t edge = (uint32_t)part.begin; edge < part.end; edge++)
        job->wall_before[edge] = edge - 1;
    return block_size(part);
}

static size_t close_rings(void *env, block part) {
    const corner_job *job = env;
    const uint32_t *first = job->region->ring_first_edge;
    for (size_t ring = part.begin; ring < part.end; ring++)
        job->wall_before[first[ring]] = first[ring + 1] - 1;
    return block_size(part);
}

// The edges of a grid's maps lie on lines of centers, and every vertex is where two of them meet.
static size_t move_corners(void *env, block part) {
    const corner_job *job = env;
    const slab_map *rows = &job->region->maps[HORIZONTAL], *columns = &job->region->maps[VERTICAL];
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t edge = job->region->vertex_edge[i] / 2;
        uint32_t wall = job->region->vertex_edge[i] % 2 == VERTICAL ? edge : job->wall_before[edge];
        job->points[i] = (rlink_point){columns->coordinate[columns->rank[wall]],
                                       rows->coordinate[rows->rank[edge]]};
        job->slabs[i] = rows->inner[edge];
    }
    return block_size(part);
}

uint32_t level_edge_of(const rlink_region *region, size_t vertex, double y) {
    const slab_map *rows = &region->maps[HORIZONTAL];
    uint32_t edge = region->vertex_edge[vertex] / 2;
    if (y == rows->coordinate[rows->rank[edge]])
        return edge;
    // A repeat of a corner may belong to the wall that ends there.
    const uint32_t *first = region->ring_first_edge;
    uint32_t ring = ring_holding(first, region->info.ring_count, edge);
    edge = edge + 1 < first[ring + 1] ? edge + 1 : first[ring];
    return y == rows->coordinate[rows->rank[edge]] ? edge : RLINK_NONE;
}

// Any number of edges in line may lie on one slab. Their vertices weigh on the slivers between
// them instead, so that each slab has few runs of vertices. A cut along a sliver holds them all.
static size_t move_to_slivers(void *env, block part) {
    const corner_job *job = env;
    const slab_map rows = job->region->maps[HORIZONTAL];
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t edge = job->region->vertex_edge[i] / 2;
        if (job->slabs[i] == rows.inner[edge])
            continue;
        edge = level_edge_of(job->region, i, job->region->info.vertices[i].y);
        if (edge != RLINK_NONE)
            job->slabs[i] = rows.inner[edge];
    }
    return block_size(part);
}

weighted_vertices weigh_vertices(rlink_context *context, const rlink_region *region,
                                 const double *weights, size_t weight_count) {
    size_t count = region->info.vertex_count;
    uint32_t *slabs = SCRATCH(context, uint32_t, count);
    weighted_vertices vertices = {region->info.vertices, slabs, weights, 0};
    if (weights) {
        require_weights(context, &region->info, weights, weight_count);
        vertices.heaviest = reduce_items(context, RLINK_DOUBLE, weights, count, RLINK_MAX).real;
    }
    if (!region->info.is_grid) {
        locate_vertices(context, region, HORIZONTAL, slabs);
        parallel_for(context, count, move_to_slivers, &(corner_job){region, .slabs = slabs});
        return vertices;
    }
    corner_job job = {region, SCRATCH(context, uint32_t, region->edge_count),
                      SCRATCH(context, rlink_point, count), slabs};
    parallel_for(context, region->edge_count, follow_walls, &job);
    parallel_for(context, region->info.ring_count, close_rings, &job);
    parallel_for(context, count, move_corners, &job);
    vertices.points = job.points;
    return vertices;
}
