// The parts of a region. Two rings are in one part if a slab joins them.
#include "geom/prepare/steps.h"
#include "prim/array.h"

typedef struct grouping {
    const rlink_region *region;
    uint32_t *rank_ring[2];   // By axis and rank.
    uint32_t *shell;          // By ring: the shell that the caller gave it.
    _Atomic uint32_t *leader; // By ring: a union-find forest, in which parents come first.
    uint32_t *ring_part, *leader_part, *slab_part;
    int axis;
    bool is_trusted;
    offender stray;
} grouping;

static size_t start_rings(void *env, block part) {
    const grouping *job = env;
    for (uint32_t ring = (uint32_t)part.begin; ring < part.end; ring++) {
        atomic_init(&job->leader[ring], ring);
        job->shell[ring] = job->region->info.is_hole[ring] ? 0 : ring;
    }
    return block_size(part);
}

static size_t note_rings_of_edges(void *env, block part) {
    const grouping *job = env;
    const rlink_region *region = job->region;
    uint32_t ring = ring_holding(region->ring_first_edge, region->info.ring_count, part.begin);
    for (size_t edge = part.begin; edge < part.end; edge++) {
        ring += edge == region->ring_first_edge[ring + 1];
        for (int axis = 0; axis < 2; axis++)
            job->rank_ring[axis][region->maps[axis].rank[edge]] = ring;
    }
    return block_size(part);
}

static uint32_t find_leader(_Atomic uint32_t *leader, uint32_t ring, size_t *steps) {
    for (uint32_t up; (up = atomic_load_explicit(&leader[ring], memory_order_relaxed)) != ring;) {
        uint32_t above = atomic_load_explicit(&leader[up], memory_order_relaxed);
        if (above != up)
            atomic_store_explicit(&leader[ring], above, memory_order_relaxed);
        ring = above;
        ++*steps;
    }
    return ring;
}

static void unite(_Atomic uint32_t *leader, uint32_t a, uint32_t b, size_t *steps) {
    while ((a = find_leader(leader, a, steps)) != (b = find_leader(leader, b, steps))) {
        uint32_t later = a > b ? a : b, earlier = a ^ b ^ later;
        if (atomic_compare_exchange_strong(&leader[later], &later, earlier))
            return;
    }
}

static size_t join_rings(void *env, block part) {
    grouping *job = env;
    const slab_map *map = &job->region->maps[HORIZONTAL];
    size_t steps = block_size(part);
    for (size_t i = part.begin; i < part.end; i++) {
        slab box = map->slabs[i];
        uint32_t low = job->rank_ring[VERTICAL][box.low], high = job->rank_ring[VERTICAL][box.high];
        if (low == high)
            continue;
        unite(job->leader, low, high, &steps);
        // Only a slab through a point where they touch may join two of the caller's polygons.
        if (!job->is_trusted && job->shell[low] != job->shell[high] &&
            map->coordinate[box.begin] < map->coordinate[box.end])
            note_offender(&job->stray, i);
    }
    return steps;
}

static size_t mark_leaders(void *env, block part) {
    const grouping *job = env;
    for (size_t ring = part.begin; ring < part.end; ring++)
        job->leader_part[ring] = job->leader[ring] == ring;
    return block_size(part);
}

static size_t label_rings(void *env, block part) {
    const grouping *job = env;
    size_t steps = block_size(part);
    for (uint32_t ring = (uint32_t)part.begin; ring < part.end; ring++)
        job->ring_part[ring] = job->leader_part[find_leader(job->leader, ring, &steps)];
    return steps;
}

static size_t label_slabs(void *env, block part) {
    const grouping *job = env;
    const slab *slabs = job->region->maps[job->axis].slabs;
    for (size_t i = part.begin; i < part.end; i++)
        job->slab_part[i] = job->ring_part[job->rank_ring[job->axis][slabs[i].begin]];
    return block_size(part);
}

// A power of two that brings coordinates near 1, so that areas neither overflow nor vanish.
static double scale_for(const rlink_region *region, int axis) {
    const double *levels = region->maps[axis].coordinate;
    int exponent;
    frexp(fmax(fabs(levels[0]), fabs(levels[region->edge_count - 1])), &exponent);
    return region->info.is_grid ? 1 : ldexp(1, exponent < DBL_MIN_EXP ? -DBL_MIN_EXP : -exponent);
}

static uint32_t largest_part(rlink_context *context, const rlink_region *region) {
    const slab_map *map = &region->maps[HORIZONTAL];
    size_t count = region->info.part_count;
    double *areas = SCRATCH(context, double, count);
    zero_items(context, areas, count, sizeof *areas);
    const double *x = region->maps[VERTICAL].coordinate, *y = map->coordinate;
    double across = scale_for(region, VERTICAL), up = scale_for(region, HORIZONTAL);
    for (size_t i = 0; i < map->slab_count; i++) {
        slab box = map->slabs[i];
        areas[map->part[i]] += slab_area(&region->info, across * x[box.high] - across * x[box.low],
                                         up * y[box.end] - up * y[box.begin],
                                         map->opens[box.begin] - map->opens[box.end]);
    }
    count_steps(context, map->slab_count);
    return position_of_extreme(context, RLINK_DOUBLE, areas, count, RLINK_MAX);
}

static void group_rings(rlink_context *context, draft *work) {
    rlink_region *region = work->region;
    size_t rings = region->info.ring_count;
    grouping job = {.region = region, .is_trusted = work->is_trusted, .stray = NO_OFFENDER};
    for (int axis = 0; axis < 2; axis++)
        job.rank_ring[axis] = SCRATCH(context, uint32_t, region->edge_count);
    job.shell = SCRATCH(context, uint32_t, rings);
    job.leader = SCRATCH(context, _Atomic uint32_t, rings);
    job.ring_part = SCRATCH(context, uint32_t, rings);
    job.leader_part = SCRATCH(context, uint32_t, rings);
    parallel_for(context, rings, start_rings, &job);
    prefix_maxima(context, job.shell, rings);
    parallel_for(context, region->edge_count, note_rings_of_edges, &job);

    parallel_for(context, region->maps[HORIZONTAL].slab_count, join_rings, &job);
    if (job.stray != NO_OFFENDER) {
        slab box = region->maps[HORIZONTAL].slabs[job.stray];
        refuse_nesting(context, work, box.low, box.high);
    }
    parallel_for(context, rings, mark_leaders, &job);
    region->info.part_count = exclusive_sums(context, job.leader_part, rings);
    if (region->info.part_count == 1)
        return;
    parallel_for(context, rings, label_rings, &job);
    for (job.axis = 0; job.axis < 2; job.axis++) {
        slab_map *map = &region->maps[job.axis];
        map->part = job.slab_part = KEPT(context, uint32_t, map->slab_count);
        parallel_for(context, map->slab_count, label_slabs, &job);
    }
    region->info.largest_part = largest_part(context, region);
}

void find_parts(rlink_context *context, draft *work) {
    scratch_mark mark = scratch_begin(context);
    rlink_region_info *info = &work->region->info;
    // Holes touch only at corners, which a link can pass, so they cannot split a shell.
    if (info->ring_count - info->hole_count == 1) {
        info->part_count = 1;
    } else {
        begin_phase(context, "parts");
        group_rings(context, work);
        end_phase(context);
    }
    scratch_end(context, mark);
}
