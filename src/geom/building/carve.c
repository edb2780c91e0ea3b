// Taking obstacles out of a prepared region, in one overlay. The region's edges are read from rank
// space, where its passages without width are as good as any other.
#include "geom/building/derived.h"
#include "geom/building/edges.h"

typedef struct carving {
    const rlink_region *region;
    boundary curves;       // Those of the region, and then those of the obstacles.
    uint32_t *wall_before; // By rank of a horizontal edge: the vertical one that leads to it.
} carving;

static corner_set carve(rlink_context *context, const rlink_region *region, boundary curves);

corner_set carve_obstacles(rlink_context *context, const rlink_region *region,
                           obstacle_set obstacles) {
    obstacles.solid = boundary_of(context, overlay(context, obstacles.solid, FILL_NONZERO));
    boundary curves = obstacle_curves(context, region->edge_count, obstacles);
    discard_boundary(context, obstacles.solid);
    return carve(context, region, curves);
}

corner_set carve_open_boxes(rlink_context *context, const rlink_region *region,
                            const rlink_box *boxes, size_t count) {
    boundary curves = new_boundary(context, region->edge_count + 2 * count);
    add_opens(context, &curves);
    put_holes(context, curves, region->edge_count, boxes, count);
    return carve(context, region, curves);
}

// The rank of the horizontal edge at which a vertical one starts or ends. One that opens the region
// runs downward.
static uint32_t rank_at_end(const rlink_region *region, uint32_t wall, bool is_last) {
    const slab_map *columns = &region->maps[VERTICAL];
    edge_extent extent = extent_of_edge(region, VERTICAL, wall);
    return columns->opens[columns->rank[wall]] == is_last ? extent.low : extent.high;
}

static size_t note_walls_before(void *env, block part) {
    const carving *job = env;
    for (uint32_t wall = (uint32_t)part.begin; wall < part.end; wall++)
        job->wall_before[rank_at_end(job->region, wall, true)] = wall;
    return block_size(part);
}

static size_t list_region(void *env, block part) {
    const carving *job = env;
    const slab_map *maps = job->region->maps;
    for (uint32_t wall = (uint32_t)part.begin; wall < part.end; wall++) {
        uint32_t ranks[2] = {rank_at_end(job->region, wall, false), maps[VERTICAL].rank[wall]};
        for (int axis = 0; axis < 2; axis++)
            put_edge(&job->curves, axis, wall, maps[axis].coordinate[ranks[axis]],
                     maps[axis].opens[ranks[axis]]);
        job->curves.before[wall] = job->wall_before[ranks[HORIZONTAL]];
        job->curves.weight[wall] = 1;
    }
    return block_size(part);
}

static corner_set carve(rlink_context *context, const rlink_region *region, boundary curves) {
    scratch_mark mark = scratch_begin(context);
    carving job = {region, curves, SCRATCH(context, uint32_t, region->edge_count)};
    parallel_for(context, region->edge_count, note_walls_before, &job);
    parallel_for(context, region->edge_count, list_region, &job);
    scratch_end(context, mark);
    return overlay(context, curves, FILL_ONE);
}
