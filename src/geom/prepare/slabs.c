// From chords to slabs: counts them, cuts them out, and then measures them and gives them ranks.
#include "geom/prepare/steps.h"
#include "prim/array.h"

enum {
    SLABS_PER_STRIDE = 1024,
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

// The passes over a stride of slabs are short loops, and keep loads apart from the stores whose
// addresses depend on them, so that the cache misses of each overlap.

static void find_end_edges(const slab_builder *job, size_t begin, size_t end) {
    const slab_draft cut = job->cut;
    for (size_t i = begin; i < end; i++)
        cut.slabs[i].end = cut.piece_slab[cut.pieces[i].low];
    for (size_t i = begin; i < end; i++)
        cut.piece_slab[cut.pieces[i].low] = cut.piece_slab[cut.pieces[i].high] = (uint32_t)i;
}

// Moving edges outward parts two that overlap with the outside on both sides, so the sweep sees a
// corridor there. It has no width.
static void find_widths(const slab_builder *job, size_t begin, size_t end, double *widths) {
    const slab *slabs = job->cut.slabs;
    const double *level = job->wall_level;
    for (size_t i = begin; i < end; i++) {
        widths[i - begin] = level[slabs[i].high] - level[slabs[i].low];
        if (job->without_width && !(widths[i - begin] > 0))
            note_offender(job->without_width, i);
    }
}

static void find_heights(const slab_builder *job, size_t begin, size_t end, double *heights) {
    const slab *slabs = job->cut.slabs;
    const edge_list edges = job->cut.edges;
    bool *is_flat = job->is_flat, *is_sliver = job->is_sliver;
    uint32_t *inner = job->cut.inner, closed[SLABS_PER_STRIDE];
    size_t closed_count = 0;
    for (size_t i = begin; i < end; i++) {
        uint32_t bottom = slabs[i].begin, top = slabs[i].end;
        bool top_opens = edges.opens[top], is_alike = edges.opens[bottom] == top_opens;
        double height = heights[i - begin] = edges.level[top] - edges.level[bottom];
        is_flat[i] = height <= 0;
        is_sliver[i] = (height <= 0) & is_alike;
        closed[closed_count] = (uint32_t)i;
        closed_count += !top_opens;
    }
    for (size_t i = 0; i < closed_count; i++)
        // NOLINTNEXTLINE(clang-analyzer-core.uninitialized.*): all that count are written.
        inner[slabs[closed[i]].end] = closed[i];
}

static void add_areas(const slab_builder *job, size_t begin, size_t end, const double *widths,
                      const double *heights) {
    const rlink_region_info info = *job->info;
    const slab *slabs = job->cut.slabs;
    const bool *opens = job->cut.edges.opens;
    for (size_t first = begin; first < end; first += SLABS_PER_SUM) {
        size_t last = first + SLABS_PER_SUM < end ? first + SLABS_PER_SUM : end;
        double area = 0;
        for (size_t i = first; i < last; i++)
            area += slab_area(&info, widths[i - begin], heights[i - begin],
                              opens[slabs[i].begin] - opens[slabs[i].end]);
        job->areas[first / SLABS_PER_SUM] = area;
    }
}

static void rank_slabs(const slab_builder *job, size_t begin, size_t end) {
    const uint32_t *rank = job->rank, *wall_rank = job->wall_rank;
    for (slab *box = job->cut.slabs + begin; box < job->cut.slabs + end; box++) {
        box->low = wall_rank[box->low];
        box->high = wall_rank[box->high];
        box->begin = rank[box->begin];
        box->end = rank[box->end];
    }
}

// An item is the slabs of one sum.
static size_t finish_slabs(void *env, block sums) {
    const slab_builder job = *(const slab_builder *)env;
    size_t first = sums.begin * SLABS_PER_SUM, last = sums.end * SLABS_PER_SUM;
    last = last < job.slab_count ? last : job.slab_count;
    for (size_t begin = first; begin < last; begin += SLABS_PER_STRIDE) {
        size_t end = begin + SLABS_PER_STRIDE < last ? begin + SLABS_PER_STRIDE : last;
        double widths[SLABS_PER_STRIDE], heights[SLABS_PER_STRIDE];
        find_end_edges(&job, begin, end);
        find_widths(&job, begin, end, widths);
        find_heights(&job, begin, end, heights);
        if (job.cut.edges.axis == HORIZONTAL)
            add_areas(&job, begin, end, widths, heights);
        rank_slabs(&job, begin, end);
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
    slab_map *map = &work->region->maps[axis];
    rlink_region_info *info = &work->region->info;
    size_t count = work->region->edge_count;
    block_plan plan = plan_blocks(context, count);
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
    cut_along_chords(context, plan, &job.cut);

    size_t sums = blocks_of(job.slab_count, SLABS_PER_SUM).count;
    map->is_sliver = job.is_sliver = KEPT(context, bool, job.slab_count);
    job.areas = SCRATCH(context, double, sums);
    parallel_for_heavy(context, sums, SLABS_PER_SUM, finish_slabs, &job);
    if (without_width != NO_OFFENDER && work->is_trusted)
        info->is_simple = false;
    else if (without_width != NO_OFFENDER)
        refuse_overlap(context, work, !axis, map->slabs[without_width].low,
                       map->slabs[without_width].high);
    double area = axis == HORIZONTAL ? total_area(context, job.areas, sums) : 0;
    scratch_end(context, mark);
    return area;
}
