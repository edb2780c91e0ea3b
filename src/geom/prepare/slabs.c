// From chords to slabs, in passes along the boundary. Until the last pass, a slab names its edges
// and walls by number.
#include "geom/prepare/steps.h"
#include "prim/array.h"

enum {
    EDGES_PER_STRIDE = 128,
    // Fixed, so that the area rounds alike on any threads.
    SLABS_PER_SUM = 1024,
};

typedef struct slab_builder {
    const rlink_region_info *info;
    int axis;
    edge_list edges, walls;
    const uint32_t *rank, *wall_rank; // By number.
    chords found;
    uint32_t *block_slabs; // Slabs that begin before each block.
    uint32_t *first_piece, *inner;
    uint32_t *piece_slab; // Until the last pass, for a low wall's piece the edge at its top.
    slab *slabs;
    slab_pieces *pieces;
    bool *is_sliver, *is_flat;
    double *areas;
    offender *without_width;
} slab_builder;

static size_t count_pieces_and_slabs(void *env, block part) {
    const slab_builder job = *(const slab_builder *)env;
    uint32_t slabs = 0;
    for (size_t edge = part.begin; edge < part.end; edge++) {
        job.first_piece[edge] = job.found.hit_count[edge] + 1;
        edge_ends ends = job.edges.ends[edge];
        uint32_t reflex = (uint32_t)(is_reflex(ends, LOW) + is_reflex(ends, HIGH));
        slabs += choose(job.edges.opens[edge], 1, reflex);
    }
    job.block_slabs[part.index] = slabs;
    return block_size(part);
}

// A wall, with its pieces just below and just above a chord.
typedef struct chord_stop {
    uint32_t wall, below, above;
} chord_stop;

// The boundary climbs the walls on one side of a slab, and descends those on the other. A chord
// that ends at a wall's end has `ordinal` 0, and the wall's top piece counts as below it.
static inline chord_stop stop_at(const slab_builder *job, uint32_t wall, uint32_t ordinal,
                                 int side) {
    uint32_t first = job->first_piece[wall], last = job->first_piece[wall + 1] - 1;
    bool at_end = ordinal == 0;
    if ((job->axis == HORIZONTAL) == (side == HIGH))
        return (chord_stop){wall, choose(at_end, last, first + ordinal - 1), first + ordinal};
    return (chord_stop){wall, choose(at_end, first, last - ordinal + 1), last - ordinal};
}

static inline chord_stop end_of_chord(const slab_builder *job, uint32_t edge, int side) {
    edge_ends ends = job->edges.ends[edge];
    wall_hit hit = job->found.ends[edge].hit[side];
    bool reflex = is_reflex(ends, side);
    return stop_at(job, choose(reflex, hit.wall, wall_at(ends, side)),
                   choose(reflex, hit.ordinal, 0), side);
}

// What the chords of a stride of edges begin and end. Entries are written whether or not they
// count, which spares the branches.
typedef struct stride {
    slab begun[2 * EDGES_PER_STRIDE];
    slab_pieces begun_pieces[2 * EDGES_PER_STRIDE];
    struct {
        uint32_t low_piece, edge;
    } ended[2 * EDGES_PER_STRIDE];
} stride;

// Returns how many slabs begin.
static uint32_t cut_along_stride(const slab_builder *job, uint32_t begin, uint32_t end,
                                 uint32_t first_slab, stride *out) {
    uint32_t begun = 0, ended = 0;
    for (uint32_t edge = begin; edge < end; edge++) {
        edge_ends ends = job->edges.ends[edge];
        uint32_t opens = job->edges.opens[edge], closes = 1 - opens;
        chord_stop left = end_of_chord(job, edge, LOW), right = end_of_chord(job, edge, HIGH);
        // At a reflex corner, the edge's own wall bounds the slab beside it.
        chord_stop own_left = stop_at(job, wall_at(ends, LOW), 0, HIGH);
        chord_stop own_right = stop_at(job, wall_at(ends, HIGH), 0, LOW);

        job->inner[edge] = first_slab + begun; // A closing edge gets its own in the last pass.
        out->begun[begun] = (slab){left.wall, choose(opens, right.wall, own_left.wall), edge, 0};
        out->begun_pieces[begun] =
            (slab_pieces){left.above, choose(opens, right.above, own_left.above)};
        begun += opens | is_reflex(ends, LOW);
        out->begun[begun] = (slab){own_right.wall, right.wall, edge, 0};
        out->begun_pieces[begun] = (slab_pieces){own_right.above, right.above};
        begun += closes & is_reflex(ends, HIGH);

        out->ended[ended].low_piece = left.below;
        out->ended[ended].edge = edge;
        ended += closes | is_reflex(ends, LOW);
        out->ended[ended].low_piece = own_right.below;
        out->ended[ended].edge = edge;
        ended += opens & is_reflex(ends, HIGH);
    }
    for (uint32_t i = 0; i < ended; i++)
        job->piece_slab[out->ended[i].low_piece] = out->ended[i].edge;
    return begun;
}

static size_t cut_along_chords(void *env, block part) {
    const slab_builder job = *(const slab_builder *)env;
    uint32_t index = job.block_slabs[part.index];
    for (size_t begin = part.begin; begin < part.end; begin += EDGES_PER_STRIDE) {
        stride out;
        size_t end = begin + EDGES_PER_STRIDE < part.end ? begin + EDGES_PER_STRIDE : part.end;
        uint32_t begun = cut_along_stride(&job, (uint32_t)begin, (uint32_t)end, index, &out);
        memcpy(job.slabs + index, out.begun, begun * sizeof *out.begun);
        memcpy(job.pieces + index, out.begun_pieces, begun * sizeof *out.begun_pieces);
        index += begun;
    }
    return block_size(part);
}

// The passes over a block of slabs keep loads apart from the stores whose addresses depend on
// them, so that the cache misses of each overlap.

static void find_end_edges(const slab_builder *job, block part) {
    for (size_t i = part.begin; i < part.end; i++) {
        slab *box = &job->slabs[i];
        box->end = job->piece_slab[job->pieces[i].low];
        __builtin_prefetch(&job->piece_slab[job->pieces[i].high], 1);
        __builtin_prefetch(&job->walls.level[box->low]);
        __builtin_prefetch(&job->walls.level[box->high]);
    }
}

// Returns their area.
static double measure_slabs(const slab_builder *job, block part) {
    double area = 0;
    for (size_t i = part.begin; i < part.end; i++) {
        slab box = job->slabs[i];
        bool begin_opens = job->edges.opens[box.begin], end_opens = job->edges.opens[box.end];
        // Moving edges outward parts two that overlap with the outside on both sides, so the sweep
        // sees a corridor there. It has no width.
        double width = job->walls.level[box.high] - job->walls.level[box.low];
        if (width == 0 && job->without_width)
            note_offender(job->without_width, i);
        double height = job->edges.level[box.end] - job->edges.level[box.begin];
        job->is_sliver[i] = (height <= 0) & (begin_opens == end_opens);
        if (job->info->is_simple)
            job->is_flat[i] = height <= 0;
        if (job->axis == HORIZONTAL)
            area += slab_area(job->info, width, height, begin_opens - end_opens);
    }
    return area;
}

static size_t finish_slabs(void *env, block part) {
    const slab_builder job = *(const slab_builder *)env;
    find_end_edges(&job, part);
    job.areas[part.index] = measure_slabs(&job, part);

    struct {
        uint32_t edge, slab;
    } closed[SLABS_PER_SUM];
    size_t closed_count = 0;
    for (uint32_t i = (uint32_t)part.begin; i < part.end; i++) {
        slab box = job.slabs[i];
        closed[closed_count].edge = box.end;
        closed[closed_count].slab = i;
        closed_count += !job.edges.opens[box.end];
        job.slabs[i] = (slab){job.wall_rank[box.low], job.wall_rank[box.high], job.rank[box.begin],
                              job.rank[box.end]};
    }
    for (size_t i = 0; i < closed_count; i++)
        // NOLINTNEXTLINE(clang-analyzer-core.uninitialized.*): all that count are written.
        job.inner[closed[i].edge] = closed[i].slab;
    for (uint32_t i = (uint32_t)part.begin; i < part.end; i++)
        job.piece_slab[job.pieces[i].low] = job.piece_slab[job.pieces[i].high] = i;
    return block_size(part);
}

double build_slabs(rlink_context *context, draft *work, int axis, chords found) {
    scratch_mark mark = scratch_begin(context);
    slab_map *map = &work->region->maps[axis];
    size_t count = work->region->edge_count;
    block_plan plan = plan_blocks(context, count);
    offender without_width = NO_OFFENDER;
    slab_builder job = {.info = &work->region->info,
                        .axis = axis,
                        .edges = work->edges[axis],
                        .walls = work->edges[!axis],
                        .rank = map->rank,
                        .wall_rank = work->region->maps[!axis].rank,
                        .found = found,
                        .is_flat = work->is_flat[axis],
                        .without_width = &without_width};
    if (work->is_trusted && !job.info->is_simple)
        job.without_width = NULL;
    job.block_slabs = SCRATCH(context, uint32_t, plan.count);
    map->first_piece = job.first_piece = KEPT(context, uint32_t, count + 1);
    parallel_blocks(context, plan, count_pieces_and_slabs, &job);
    job.first_piece[count] = exclusive_sums(context, job.first_piece, count);
    map->slab_count = exclusive_sums(context, job.block_slabs, plan.count);

    map->slabs = job.slabs = KEPT(context, slab, map->slab_count);
    map->pieces = job.pieces = KEPT(context, slab_pieces, map->slab_count);
    map->piece_slab = job.piece_slab = KEPT(context, uint32_t, 2 * (size_t)map->slab_count);
    map->inner = job.inner = KEPT(context, uint32_t, count);
    parallel_blocks(context, plan, cut_along_chords, &job);

    plan = blocks_of(map->slab_count, SLABS_PER_SUM);
    map->is_sliver = job.is_sliver = KEPT(context, bool, map->slab_count);
    job.areas = SCRATCH(context, double, plan.count);
    parallel_blocks_on(context, workers_for(context, plan.items), plan, finish_slabs, &job);
    if (without_width != NO_OFFENDER && work->is_trusted)
        work->region->info.is_simple = false;
    else if (without_width != NO_OFFENDER)
        refuse_overlap(context, work, !axis, map->slabs[without_width].low,
                       map->slabs[without_width].high);
    double area = reduce_items(context, RLINK_DOUBLE, job.areas, plan.count, RLINK_SUM).real;
    scratch_end(context, mark);
    return area;
}
