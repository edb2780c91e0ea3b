// Building the vertical map of a simple polygon on first need.
//
// Threads that share the region may all find it missing. Each then builds it in a copy of the
// region, and the first to finish moves its map in.
#include "geom/prepare/steps.h"

#include <sched.h>

static rlink_region *copy_with_vertical_map(rlink_context *context, const rlink_region *region);
static void move_in(rlink_region *region, rlink_region *copy);

void complete_maps(rlink_context *context, const rlink_region *region) {
    if (!region->is_lazy || atomic_load(&region->has_late_map))
        return;
    // A call of its own keeps the map's memory apart from the caller's result.
    public_call call;
    TRY(&call, context) {
        move_in((rlink_region *)region, claim(context, copy_with_vertical_map(context, region)));
    }
    pass_on(context, finish(&call));
    // A thread that was first has only a few stores left to make.
    while (!atomic_load(&region->has_late_map))
        sched_yield();
}

// The map's ranks alone, which no thread ever writes again.
static slab_map ranks_of(const slab_map *map) {
    return (slab_map){
        .coordinate = map->coordinate, .opens = map->opens, .edge = map->edge, .rank = map->rank};
}

typedef struct edge_copy {
    const rlink_region *region;
    edge_input rings;
} edge_copy;

static size_t copy_by_number(void *env, block part) {
    const edge_copy job = *(const edge_copy *)env;
    for (int axis = 0; axis < 2; axis++) {
        const slab_map map = ranks_of(&job.region->maps[axis]);
        for (size_t edge = part.begin; edge < part.end; edge++) {
            job.rings.level[axis][edge] = map.coordinate[map.rank[edge]];
            job.rings.opens[axis][edge] = map.opens[map.rank[edge]];
        }
    }
    return 2 * block_size(part);
}

void copy_edges(rlink_context *context, const rlink_region *region, edge_input rings) {
    parallel_for(context, region->edge_count, copy_by_number, &(edge_copy){region, rings});
}

static rlink_region *copy_with_vertical_map(rlink_context *context, const rlink_region *region) {
    size_t count = region->edge_count;
    draft work = {.region = KEPT(context, rlink_region, 1)};
    *work.region = (rlink_region){.info = region->info,
                                  .edge_count = region->edge_count,
                                  .ring_first_edge = region->ring_first_edge};
    edge_input ring = {0};
    for (int axis = 0; axis < 2; axis++) {
        work.region->maps[axis] = ranks_of(&region->maps[axis]);
        work.edges[axis].level = ring.level[axis] = SCRATCH(context, double, count);
        work.edges[axis].opens = ring.opens[axis] = SCRATCH(context, bool, count);
    }
    begin_phase(context, "prepare");
    copy_edges(context, region, ring);
    join_edges(context, &work);
    build_map(context, &work, VERTICAL);
    end_phase(context);
    return work.region;
}

static void move_in(rlink_region *region, rlink_region *copy) {
    rlink_region *none = NULL;
    if (!atomic_compare_exchange_strong(&region->late_map_owner, &none, copy)) {
        release_result(copy);
        return;
    }
    slab_map *map = &region->maps[VERTICAL];
    const slab_map *built = &copy->maps[VERTICAL];
    map->inner = built->inner;
    map->slab_count = built->slab_count;
    map->slabs = built->slabs;
    map->is_sliver = built->is_sliver;
    map->first_piece = built->first_piece;
    map->piece_slab = built->piece_slab;
    map->pieces = built->pieces;
    atomic_store(&region->has_late_map, true);
}
