// From chords to slabs, in passes along the boundary. Until the last pass, a slab names its edges
// and walls by number.
#include "geom/prepare/steps.h"
#include "prim/array.h"

enum {
    EDGES_PER_STRIDE = 128,
    SLABS_PER_STRIDE = 1024,
    // Fixed, so that the area rounds alike on any engine and threads.
    SLABS_PER_SUM = 16,
};

typedef struct slab_builder {
    const rlink_region_info *info;
    int axis;
    edge_list edges, walls;
    const uint32_t *rank, *wall_rank; // By number.
    const wall_hit *hits;
    size_t slab_count;
    uint32_t *block_slabs; // Slabs that begin before each block.
    uint32_t *first_piece, *inner;
    uint32_t *piece_slab; // Until the last pass, for a low wall's piece the edge at its top.
    slab *slabs;
    slab_pieces *pieces;
    bool *is_sliver, *is_flat;
    double *areas;
    offender *without_width;
} slab_builder;

static size_t count_slabs(void *env, block part) {
    const slab_builder *job = env;
    const uint8_t *kinds = job->edges.kind;
    uint32_t slabs = 0;
    for (size_t edge = part.begin; edge < part.end; edge++) {
        uint8_t reflex = (uint8_t)(kinds[edge] / REFLEX_LOW % 2 + kinds[edge] / REFLEX_HIGH % 2);
        slabs += kinds[edge] & OPENS ? 1 : reflex;
    }
    job->block_slabs[part.index] = slabs;
    return block_size(part);
}

// A point on a wall where the boundary passes from piece `place` - 1 to piece `place`.
typedef struct chord_stop {
    uint32_t wall, place;
} chord_stop;

// The boundary climbs the walls on one side of a slab, and descends those on the other.
static inline bool climbs(int axis, int side) { return (axis == HORIZONTAL) == (side == HIGH); }

static inline uint32_t piece_above(chord_stop stop, int axis, int side) {
    return stop.place - !climbs(axis, side);
}

static inline uint32_t piece_below(chord_stop stop, int axis, int side) {
    return stop.place - climbs(axis, side);
}

// The corner at one end of an edge: the end of the wall before it, or the start of the one after.
static inline chord_stop corner_stop(const slab_builder *job, edge_ends ends, int side, bool up) {
    uint32_t wall = wall_at(ends, side);
    return (chord_stop){wall, job->first_piece[wall + (up == (side == LOW))]};
}

static inline chord_stop end_of_chord(const slab_builder *job, int axis, uint32_t edge, int side,
                                      bool reflex, chord_stop corner) {
    wall_hit hit = job->hits[2 * edge + (uint32_t)side];
    uint32_t wall = choose(reflex, hit.wall, corner.wall);
    uint32_t place = climbs(axis, side) ? job->first_piece[wall] + hit.ordinal
                                        : job->first_piece[wall + 1] - hit.ordinal;
    return (chord_stop){wall, choose(reflex, place, corner.place)};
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
__attribute__((always_inline)) static inline uint32_t
cut_along_stride(const slab_builder *job, int axis, uint32_t begin, uint32_t end,
                 uint32_t first_slab, stride *out) {
    edge_list edges = job->edges;
    edges.axis = axis;
    uint32_t begun = 0, ended = 0;
    for (uint32_t edge = begin; edge < end; edge++) {
        edge_ends ends = ends_of(&edges, edge);
        uint32_t opens = edges.kind[edge] & OPENS, closes = 1 - opens;
        // At a reflex corner, the edge's own wall bounds the slab beside it.
        chord_stop own_left = corner_stop(job, ends, LOW, heads_up(axis, opens));
        chord_stop own_right = corner_stop(job, ends, HIGH, heads_up(axis, opens));
        chord_stop left = end_of_chord(job, axis, edge, LOW, is_reflex(ends, LOW), own_left);
        chord_stop right = end_of_chord(job, axis, edge, HIGH, is_reflex(ends, HIGH), own_right);
        chord_stop first_high = {choose(opens, right.wall, own_left.wall),
                                 choose(opens, right.place, own_left.place)};

        job->inner[edge] = first_slab + begun; // A closing edge gets its own in the last pass.
        out->begun[begun] = (slab){left.wall, first_high.wall, edge, 0};
        out->begun_pieces[begun] =
            (slab_pieces){piece_above(left, axis, LOW), piece_above(first_high, axis, HIGH)};
        begun += opens | is_reflex(ends, LOW);
        out->begun[begun] = (slab){own_right.wall, right.wall, edge, 0};
        out->begun_pieces[begun] =
            (slab_pieces){piece_above(own_right, axis, LOW), piece_above(right, axis, HIGH)};
        begun += closes & is_reflex(ends, HIGH);

        out->ended[ended].low_piece = piece_below(left, axis, LOW);
        out->ended[ended].edge = edge;
        ended += closes | is_reflex(ends, LOW);
        out->ended[ended].low_piece = piece_below(own_right, axis, LOW);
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
        uint32_t begun =
            job.axis == HORIZONTAL
                ? cut_along_stride(&job, HORIZONTAL, (uint32_t)begin, (uint32_t)end, index, &out)
                : cut_along_stride(&job, VERTICAL, (uint32_t)begin, (uint32_t)end, index, &out);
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

static void finish_stride(const slab_builder job, block part) {
    find_end_edges(&job, part);
    for (size_t begin = part.begin; begin < part.end; begin += SLABS_PER_SUM) {
        size_t end = begin + SLABS_PER_SUM < part.end ? begin + SLABS_PER_SUM : part.end;
        job.areas[begin / SLABS_PER_SUM] = measure_slabs(&job, (block){.begin = begin, .end = end});
    }

    struct {
        uint32_t edge, slab;
    } closed[SLABS_PER_STRIDE];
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
}

// An item is the slabs of one sum.
static size_t finish_slabs(void *env, block sums) {
    const slab_builder *job = env;
    size_t first = sums.begin * SLABS_PER_SUM, last = sums.end * SLABS_PER_SUM;
    last = last < job->slab_count ? last : job->slab_count;
    for (size_t begin = first; begin < last; begin += SLABS_PER_STRIDE) {
        size_t end = begin + SLABS_PER_STRIDE < last ? begin + SLABS_PER_STRIDE : last;
        finish_stride(*job, (block){.begin = begin, .end = end});
    }
    return last - first;
}

typedef struct summing {
    const double *terms;
    size_t count;
    double *sums;
} summing;

static size_t add_terms(void *env, block sums) {
    const summing *job = env;
    for (size_t i = sums.begin; i < sums.end; i++) {
        double sum = 0;
        for (size_t k = i * SLABS_PER_SUM; k < (i + 1) * SLABS_PER_SUM && k < job->count; k++)
            sum += job->terms[k];
        job->sums[i] = sum;
    }
    return SLABS_PER_SUM * block_size(sums);
}

// A reduction of so few items would stay on one thread, so they are first made fewer still.
static double total_area(rlink_context *context, const double *areas, size_t count) {
    size_t sums = blocks_of(count, SLABS_PER_SUM).count;
    summing job = {areas, count, SCRATCH(context, double, sums)};
    parallel_for_heavy(context, sums, SLABS_PER_SUM, add_terms, &job);
    return reduce_items(context, RLINK_DOUBLE, job.sums, sums, RLINK_SUM).real;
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
                        .hits = found.hits,
                        .is_flat = work->is_flat[axis],
                        .without_width = &without_width};
    if (work->is_trusted && !job.info->is_simple)
        job.without_width = NULL;
    job.block_slabs = SCRATCH(context, uint32_t, plan.count);
    map->first_piece = job.first_piece = found.piece_count;
    parallel_blocks(context, plan, count_slabs, &job);
    job.first_piece[count] = exclusive_sums(context, job.first_piece, count);
    job.slab_count = map->slab_count = exclusive_sums(context, job.block_slabs, plan.count);

    map->slabs = job.slabs = KEPT(context, slab, map->slab_count);
    map->pieces = job.pieces = KEPT(context, slab_pieces, map->slab_count);
    map->piece_slab = job.piece_slab = KEPT(context, uint32_t, 2 * (size_t)map->slab_count);
    map->inner = job.inner = KEPT(context, uint32_t, count);
    parallel_blocks(context, plan, cut_along_chords, &job);

    plan = blocks_of(map->slab_count, SLABS_PER_SUM);
    map->is_sliver = job.is_sliver = KEPT(context, bool, map->slab_count);
    job.areas = SCRATCH(context, double, plan.count);
    parallel_for_heavy(context, plan.count, SLABS_PER_SUM, finish_slabs, &job);
    if (without_width != NO_OFFENDER && work->is_trusted)
        work->region->info.is_simple = false;
    else if (without_width != NO_OFFENDER)
        refuse_overlap(context, work, !axis, map->slabs[without_width].low,
                       map->slabs[without_width].high);
    double area = axis == HORIZONTAL ? total_area(context, job.areas, plan.count) : 0;
    scratch_end(context, mark);
    return area;
}
