// Which polygon each ring of an overlay belongs to.
#include "geom/building/overlay.h"
#include "prim/array.h"
#include "prim/tree.h"

typedef struct nesting {
    const rlink_region *region;
    edge_input rings;
    uint32_t *neighbor; // By ring as traced: for a hole, another ring of its polygon.
} nesting;

static uint32_t *shells_of_rings(rlink_context *context, nesting job);

static rlink_shape nest_rings(rlink_context *context, edge_input rings, rlink_region *region) {
    begin_phase(context, "polygons");
    scratch_mark mark = scratch_begin(context);
    rlink_shape polygons = list_polygons(
        context, rings, shells_of_rings(context, (nesting){region, .rings = rings}), region);
    scratch_end(context, mark);
    end_phase(context);
    return polygons;
}

rlink_shape polygons_of(rlink_context *context, edge_input rings) {
    return nest_rings(context, rings, NULL);
}

rlink_region *region_of(rlink_context *context, edge_input rings) {
    rlink_region *region = prepare_edges(context, &rings);
    nest_rings(context, rings, region);
    return region;
}

// Looks left from a hole's leftmost edge. A slab without height may pass a pinch into another
// polygon. Only a clearance makes edges that have no other, and it makes no pinches.
static size_t look_left_from_holes(void *env, block part) {
    const nesting *job = env;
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

// NULL if the rings are in order already. A shell lies left of its holes, and so comes before them.
static uint32_t *shells_of_rings(rlink_context *context, nesting job) {
    size_t rings = job.rings.ring_count;
    size_t holes = count_flags(context, (const uint8_t *)job.rings.is_hole, rings);
    if (holes == 0 || holes + 1 == rings)
        return NULL;
    job.neighbor = SCRATCH(context, uint32_t, rings);
    // Without a region, the maps are made in a call of their own, whose end frees them.
    public_call call;
    TRY(&call, context) {
        job.region = job.region ? job.region : prepare_edges(context, &job.rings);
        parallel_for(context, rings, look_left_from_holes, &job);
    }
    pass_on(context, finish(&call));
    uint32_t *shells = SCRATCH(context, uint32_t, rings);
    forest_roots(context, job.neighbor, rings, shells);
    return shells;
}
