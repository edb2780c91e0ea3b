// From chords to slabs: counts them, cuts them out, and then measures them and gives them ranks.
#include "geom/prepare/steps.h"
#include "prim/array.h"
#include "prim/minmax.h"

enum {
    // Fixed, so that the area rounds alike on any engine and threads.
    SLABS_PER_SUM = 16,
};

typedef struct slab_builder {
    slab_draft cut;
    const rlink_region_info *info;
    const double *wall_level;
    const uint32_t *rank, *wall_rank; // By number.
    size_t slab_count;
    bool *is_sliver, *is_flat;
    double *areas;
    offender *without_width; // NULL if that is no fault.
} slab_builder;

static loop_body count_slabs, finish_slabs;
static double total_area(rlink_context *context, const double *areas, size_t count);

double build_slabs(rlink_context *context, draft *work, int axis, chords found) {
    slab_map *map = &work->region->maps[axis];
    rlink_region_info *info = &work->region->info;
    size_t count = work->region->edge_count;
    block_plan plan = plan_short_blocks(context, count);
    offender without_width = NO_OFFENDER;
    slab_builder job = {.cut = {.edges = work->edges[axis], .hits = found.hits},
                        .info = info,
                        .wall_level = work->edges[!axis].level,
                        .rank = map->rank,
                        .wall_rank = work->region->maps[!axis].rank,
                        .is_flat = work->is_flat[axis],
                        .without_width =
                            work->is_trusted && !info->is_simple ? NULL : &without_width};
    scratch_mark mark = scratch_begin(context);
    job.cut.block_slabs = SCRATCH(context, uint32_t, plan.count);
    parallel_blocks(context, plan, count_slabs, &job.cut);
    job.slab_count = map->slab_count = exclusive_sums(context, job.cut.block_slabs, plan.count);
    found.piece_count[count] = exclusive_sums(context, found.piece_count, count);
    map->first_piece = job.cut.first_piece = found.piece_count;

    if (job.slab_count > found.room_size) {
        discard(context, found.room);
        found.room = KEPT(context, slab, job.slab_count);
    }
    map->slabs = job.cut.slabs = found.room;
    map->pieces = job.cut.pieces = KEPT(context, slab_pieces, job.slab_count);
    map->piece_slab = job.cut.piece_slab = KEPT(context, uint32_t, 2 * job.slab_count);
    map->inner = job.cut.inner = KEPT(context, uint32_t, count);
    parallel_blocks(context, plan, cut_along_chords, &job.cut);

    size_t sums = blocks_of(job.slab_count, SLABS_PER_SUM).count;
    map->is_sliver = job.is_sliver = KEPT(context, bool, job.slab_count);
    job.areas = SCRATCH(context, double, sums);
    size_t sums_per_block = plan_short_blocks(context, job.slab_count).size / SLABS_PER_SUM + 1;
    parallel_blocks_on(context, workers_for(context, job.slab_count),
                       blocks_of(sums, sums_per_block), finish_slabs, &job);
    if (without_width != NO_OFFENDER && work->is_trusted)
        info->is_simple = false;
    else if (without_width != NO_OFFENDER)
        refuse_overlap(context, work, !axis, map->slabs[without_width].low,
                       map->slabs[without_width].high);
    double area = axis == HORIZONTAL ? total_area(context, job.areas, sums) : 0;
    scratch_end(context, mark);
    return area;
}

static size_t count_slabs(void *env, block part) {
    const slab_draft *cut = env;
    const uint8_t *kinds = cut->edges.kind;
    uint32_t slabs = 0;
    for (size_t edge = part.begin; edge < part.end; edge++) {
        uint8_t reflex = (uint8_t)(kinds[edge] / REFLEX_LOW % 2 + kinds[edge] / REFLEX_HIGH % 2);
        slabs += kinds[edge] & OPENS ? 1 : reflex;
    }
    cut->block_slabs[part.index] = slabs;
    return block_size(part);
}

// A slab's top and walls may lie anywhere on the boundary, so their cache misses start early.
// Unless it is inlined first, GCC drops a call that only prefetches.
static inline __attribute__((always_inline)) void look_ahead(const slab_builder *job, size_t i) {
    const slab_draft cut = job->cut;
    uint32_t top = cut.piece_slab[cut.pieces[i].low] / 2;
    __builtin_prefetch(&cut.piece_slab[cut.pieces[i + LOOKAHEAD].low], 1);
    __builtin_prefetch(&cut.piece_slab[cut.pieces[i].high], 1);
    __builtin_prefetch(&cut.inner[top], 1);
    __builtin_prefetch(&cut.edges.level[top]);
    __builtin_prefetch(&job->rank[top]);
    __builtin_prefetch(&job->wall_level[cut.slabs[i].high]);
    __builtin_prefetch(&job->wall_rank[cut.slabs[i].high]);
    __builtin_prefetch(&job->wall_level[cut.slabs[i].low]);
    __builtin_prefetch(&job->wall_rank[cut.slabs[i].low]);
}

// Gives a slab its end and its ranks, and returns its area.
static inline double finish_slab(const slab_builder *job, size_t i, uint32_t *spare) {
    const slab_draft cut = job->cut;
    slab box = cut.slabs[i];
    slab_pieces pieces = cut.pieces[i];
    box.end = cut.piece_slab[pieces.low] / 2;
    double width = job->wall_level[box.high] - job->wall_level[box.low];
    double height = cut.edges.level[box.end] - cut.edges.level[box.begin];
    bool top_opens = cut.piece_slab[pieces.low] % 2;
    int row_offset = cut.edges.opens[box.begin] - top_opens;
    cut.slabs[i] = (slab){job->wall_rank[box.low], job->wall_rank[box.high], job->rank[box.begin],
                          job->rank[box.end]};
    uint32_t *inner[2] = {&cut.inner[box.end], spare};
    *inner[top_opens] = cut.piece_slab[pieces.low] = cut.piece_slab[pieces.high] = (uint32_t)i;
    job->is_flat[i] = height <= 0;
    job->is_sliver[i] = (height <= 0) & (row_offset == 0);
    // Moving edges outward parts two that overlap with the outside on both sides, so the sweep sees
    // a corridor there. It has no width.
    if (job->without_width && !(width > 0))
        note_offender(job->without_width, i);
    return cut.edges.axis == HORIZONTAL ? slab_area(job->info, width, height, row_offset) : 0;
}

// An item is the slabs of one sum.
static size_t finish_slabs(void *env, block sums) {
    const slab_builder job = *(const slab_builder *)env;
    size_t i = sums.begin * SLABS_PER_SUM, end = lesser(sums.end * SLABS_PER_SUM, job.slab_count);
    uint32_t spare;
    for (size_t sum = sums.begin; sum < sums.end; sum++) {
        double area = 0;
        for (size_t last = lesser(i + SLABS_PER_SUM, end); i < last; i++) {
            if (i + 2 * LOOKAHEAD < end)
                look_ahead(&job, i + LOOKAHEAD);
            area += finish_slab(&job, i, &spare);
        }
        job.areas[sum] = area;
    }
    return SLABS_PER_SUM * block_size(sums);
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
