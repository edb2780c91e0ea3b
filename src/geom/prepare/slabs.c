// From chords to slabs. The passes follow the boundary, where neighbors are mostly near in memory.
#include "geom/prepare/steps.h"
#include "prim/array.h"

// The lowest and the highest piece of a wall.
typedef struct wall_pieces {
    uint32_t bottom, top;
} wall_pieces;

typedef struct slab_builder {
    int axis;
    edge_list edges;
    const bool *wall_opens;           // By edge.
    const uint32_t *rank, *wall_rank; // By edge.
    chords found;
    wall_pieces *walls;    // By rank.
    uint32_t *block_slabs; // Slabs that begin before each block.
    uint32_t *first_piece, *piece_slab, *inner;
    slab *slabs;
    slab_pieces *pieces;
} slab_builder;

// The boundary climbs the walls on one side of a slab, and descends those on the other.
static bool climbs(int axis, int side) { return (axis == HORIZONTAL) == (side == HIGH); }

static size_t count_pieces_and_slabs(void *env, block part) {
    const slab_builder job = *(const slab_builder *)env;
    uint32_t slabs = 0;
    for (size_t edge = part.begin; edge < part.end; edge++) {
        job.first_piece[edge] = job.found.hit_count[job.wall_rank[edge]] + 1;
        edge_ends ends = job.edges.ends[edge];
        uint32_t opens = job.edges.opens[edge];
        slabs += opens + (1 - opens) * (uint32_t)(is_reflex(ends, LOW) + is_reflex(ends, HIGH));
    }
    job.block_slabs[part.index] = slabs;
    return block_size(part);
}

static size_t list_wall_pieces(void *env, block part) {
    const slab_builder job = *(const slab_builder *)env;
    for (size_t wall = part.begin; wall < part.end; wall++) {
        uint32_t ends[2] = {job.first_piece[wall], job.first_piece[wall + 1] - 1};
        bool up = climbs(job.axis, job.wall_opens[wall] ? LOW : HIGH);
        job.walls[job.wall_rank[wall]] = (wall_pieces){ends[!up], ends[up]};
    }
    return block_size(part);
}

// A wall, with its pieces just below and just above a chord.
typedef struct chord_stop {
    uint32_t wall, below, above;
} chord_stop;

static inline chord_stop stop_at_own_wall(const slab_builder *job, edge_ends ends, int side) {
    wall_pieces pieces = job->walls[wall_at(ends, side)];
    return (chord_stop){wall_at(ends, side), pieces.top, pieces.bottom};
}

static inline chord_stop stop_at_hit(const slab_builder *job, uint32_t rank, int side) {
    wall_hit hit = job->found.ends[rank].hit[side];
    uint32_t bottom = job->walls[hit.wall].bottom;
    return climbs(job->axis, side)
               ? (chord_stop){hit.wall, bottom + hit.ordinal - 1, bottom + hit.ordinal}
               : (chord_stop){hit.wall, bottom - hit.ordinal + 1, bottom - hit.ordinal};
}

static inline void begin_slab(const slab_builder *job, uint32_t index, uint32_t rank,
                              chord_stop low, chord_stop high) {
    job->slabs[index] = (slab){low.wall, high.wall, rank, RLINK_NONE};
    job->pieces[index] = (slab_pieces){low.above, high.above};
    job->piece_slab[low.above] = job->piece_slab[high.above] = index;
}

// Begins the slabs above each chord. In place of the edge's ends it leaves a piece of each slab
// below the chord, or RLINK_NONE.
static size_t begin_slabs(void *env, block part) {
    const slab_builder builder = *(const slab_builder *)env, *job = &builder;
    uint32_t index = job->block_slabs[part.index];
    for (size_t edge = part.begin; edge < part.end; edge++) {
        edge_ends ends = job->edges.ends[edge], below = {{RLINK_NONE, RLINK_NONE}};
        uint32_t rank = job->rank[edge];
        chord_stop own[2] = {stop_at_own_wall(job, ends, LOW), stop_at_own_wall(job, ends, HIGH)};
        chord_stop far[2] = {own[LOW], own[HIGH]};
        for (int side = LOW; side <= HIGH; side++)
            if (is_reflex(ends, side)) {
                far[side] = stop_at_hit(job, rank, side);
                below.corner[side] = far[side].below;
            }
        if (job->edges.opens[edge]) {
            job->inner[edge] = index;
            begin_slab(job, index++, rank, far[LOW], far[HIGH]);
        } else {
            below = (edge_ends){{far[LOW].below, RLINK_NONE}};
            if (is_reflex(ends, LOW))
                begin_slab(job, index++, rank, far[LOW], own[LOW]);
            if (is_reflex(ends, HIGH))
                begin_slab(job, index++, rank, own[HIGH], far[HIGH]);
        }
        job->edges.ends[edge] = below;
    }
    return block_size(part);
}

static size_t end_slabs(void *env, block part) {
    const slab_builder job = *(const slab_builder *)env;
    for (size_t edge = part.begin; edge < part.end; edge++) {
        edge_ends below = job.edges.ends[edge];
        for (int side = LOW; side <= HIGH; side++)
            if (below.corner[side] != RLINK_NONE)
                job.slabs[job.piece_slab[below.corner[side]]].end = job.rank[edge];
        if (!job.edges.opens[edge])
            job.inner[edge] = job.piece_slab[below.corner[LOW]];
    }
    return block_size(part);
}

void build_slabs(rlink_context *context, draft *work, int axis, chords found) {
    scratch_mark mark = scratch_begin(context);
    slab_map *map = &work->region->maps[axis];
    size_t count = work->region->edge_count;
    block_plan plan = plan_blocks(context, count);
    slab_builder job = {.axis = axis,
                        .edges = work->edges[axis],
                        .wall_opens = work->edges[!axis].opens,
                        .rank = map->rank,
                        .wall_rank = work->region->maps[!axis].rank,
                        .found = found};
    job.walls = SCRATCH(context, wall_pieces, count);
    job.block_slabs = SCRATCH(context, uint32_t, plan.count);
    map->first_piece = job.first_piece = KEPT(context, uint32_t, count + 1);
    parallel_blocks(context, plan, count_pieces_and_slabs, &job);
    job.first_piece[count] = exclusive_sums(context, job.first_piece, count);
    map->slab_count = exclusive_sums(context, job.block_slabs, plan.count);
    parallel_for(context, count, list_wall_pieces, &job);

    map->slabs = job.slabs = KEPT(context, slab, map->slab_count);
    map->pieces = job.pieces = KEPT(context, slab_pieces, map->slab_count);
    map->piece_slab = job.piece_slab = KEPT(context, uint32_t, 2 * (size_t)map->slab_count);
    map->inner = job.inner = KEPT(context, uint32_t, count);
    parallel_blocks(context, plan, begin_slabs, &job);
    parallel_for(context, count, end_slabs, &job);
    scratch_end(context, mark);
}
