// The parts of a region. Two rings are in one part if a slab joins them.
#include "geom/prepare/steps.h"
#include "prim/array.h"
#include "prim/components.h"
#include "prim/minmax.h"

typedef struct grouping {
    const draft *work;
    const slab_map *map;
    uint32_t *piece_ring;
    // By ring: one that is known to be in its part. For a caller's hole that is its shell.
    uint32_t *owner;
    block_plan slabs;
    uint32_t *block_joins;          // By block of slabs: the joins before it.
    uint32_t *joins;                // The two owners of each slab that has two.
    uint32_t *leader, *leader_part; // By ring. A part's leader is its first.
    uint32_t *slab_part;
    offender stray;
} grouping;

static void group_rings(rlink_context *context, const draft *work);

void find_parts(rlink_context *context, const draft *work) {
    rlink_region_info *info = &work->region->info;
    // Holes touch only at corners, which a link can pass, so they cannot split a shell.
    if (info->ring_count - info->hole_count == 1) {
        info->part_count = 1;
        return;
    }
    begin_phase(context, "parts");
    group_rings(context, work);
    if (info->part_count > 1)
        info->largest_part = largest_part(context, work->region);
    end_phase(context);
}

static size_t start_owners(void *env, block part) {
    const grouping *job = env;
    const bool *is_hole = job->work->region->info.is_hole;
    for (uint32_t ring = (uint32_t)part.begin; ring < part.end; ring++)
        job->owner[ring] = is_hole[ring] && !job->work->is_trusted ? 0 : ring;
    return block_size(part);
}

static size_t mark_first_pieces(void *env, block part) {
    const grouping *job = env;
    const uint32_t *first_edge = job->work->region->ring_first_edge;
    for (uint32_t ring = (uint32_t)part.begin; ring < part.end; ring++)
        job->piece_ring[job->map->first_piece[first_edge[ring]]] = ring;
    return block_size(part);
}

// Turns to the map of `axis`. Its pieces are numbered ring by ring.
static void find_rings_of_pieces(rlink_context *context, grouping *job, int axis) {
    job->map = &job->work->region->maps[axis];
    size_t pieces = 2 * (size_t)job->map->slab_count;
    zero_items(context, job->piece_ring, pieces, sizeof(uint32_t));
    parallel_for(context, job->work->region->info.ring_count, mark_first_pieces, job);
    prefix_maxima(context, job->piece_ring, pieces);
}

// Counts a block's joins, or lists them once there is room.
static size_t find_joins(void *env, block part) {
    grouping *job = env;
    const slab_map *map = job->map;
    size_t count = 0, first = job->joins ? job->block_joins[part.index] : 0;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t low = job->owner[job->piece_ring[map->pieces[i].low]];
        uint32_t high = job->owner[job->piece_ring[map->pieces[i].high]];
        if (job->joins && low != high) {
            job->joins[2 * (first + count)] = low;
            job->joins[2 * (first + count) + 1] = high;
            // Only a slab through a point where they touch may join two of the caller's polygons.
            if (!job->work->is_trusted &&
                map->coordinate[map->slabs[i].begin] < map->coordinate[map->slabs[i].end])
                note_offender(&job->stray, i);
        }
        count += low != high;
    }
    if (!job->joins)
        job->block_joins[part.index] = (uint32_t)count;
    return block_size(part);
}

static void find_leaders(rlink_context *context, grouping *job) {
    scratch_mark mark = scratch_begin(context);
    job->slabs = plan_short_blocks(context, job->map->slab_count);
    job->block_joins = SCRATCH(context, uint32_t, job->slabs.count);
    parallel_blocks(context, job->slabs, find_joins, job);
    size_t count = exclusive_sums(context, job->block_joins, job->slabs.count);
    job->joins = SCRATCH(context, uint32_t, 2 * count);
    if (count > 0)
        parallel_blocks(context, job->slabs, find_joins, job);
    if (job->stray != NO_OFFENDER) {
        slab box = job->map->slabs[job->stray];
        refuse_nesting(context, job->work, box.low, box.high);
    }
    connected_components(context, job->joins, count, job->work->region->info.ring_count,
                         job->leader, NULL);
    scratch_end(context, mark);
}

static size_t mark_leaders(void *env, block part) {
    const grouping *job = env;
    for (size_t ring = part.begin; ring < part.end; ring++)
        job->leader_part[ring] = job->leader[job->owner[ring]] == ring;
    return block_size(part);
}

static size_t label_slabs(void *env, block part) {
    const grouping job = *(const grouping *)env;
    for (size_t i = part.begin; i < part.end; i++)
        job.slab_part[i] =
            job.leader_part[job.leader[job.owner[job.piece_ring[job.map->pieces[i].low]]]];
    return block_size(part);
}

static void label_map(rlink_context *context, grouping *job, slab_map *map) {
    map->part = job->slab_part = KEPT(context, uint32_t, map->slab_count);
    parallel_for(context, map->slab_count, label_slabs, job);
}

static void group_rings(rlink_context *context, const draft *work) {
    scratch_mark mark = scratch_begin(context);
    rlink_region *region = work->region;
    slab_map *maps = region->maps;
    size_t rings = region->info.ring_count;
    size_t most_slabs = greater(maps[HORIZONTAL].slab_count, maps[VERTICAL].slab_count);
    grouping job = {.work = work, .stray = NO_OFFENDER};
    job.piece_ring = SCRATCH(context, uint32_t, 2 * most_slabs);
    job.owner = SCRATCH(context, uint32_t, rings);
    job.leader = SCRATCH(context, uint32_t, rings);
    job.leader_part = SCRATCH(context, uint32_t, rings);
    parallel_for(context, rings, start_owners, &job);
    prefix_maxima(context, job.owner, rings);
    find_rings_of_pieces(context, &job, HORIZONTAL);
    find_leaders(context, &job);
    parallel_for(context, rings, mark_leaders, &job);
    region->info.part_count = exclusive_sums(context, job.leader_part, rings);
    if (region->info.part_count > 1) {
        label_map(context, &job, &maps[HORIZONTAL]);
        find_rings_of_pieces(context, &job, VERTICAL);
        label_map(context, &job, &maps[VERTICAL]);
    }
    scratch_end(context, mark);
}
