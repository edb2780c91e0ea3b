#include "rlink/obstacles/routes/chords.h"

typedef struct linking {
    const rlink_region *region;
    const ruler *scale;
    int64_t *units[2]; // By axis and rank.
    chord *chords;
    int axis;
} linking;

static size_t measure_ranks(void *env, block ranks) {
    const linking *job = env;
    for (int axis = 0; axis < 2; axis++)
        for (size_t rank = ranks.begin; rank < ranks.end; rank++)
            job->units[axis][rank] =
                units_of(job->scale, axis, job->region->maps[axis].coordinate[rank]);
    return 2 * block_size(ranks);
}

// Until an outer slab shows otherwise, an edge is taken to reach from wall to wall.
static size_t read_inner_slabs(void *env, block chords) {
    const linking *job = env;
    for (uint32_t index = (uint32_t)chords.begin; index < chords.end; index++) {
        int axis = axis_of_chord(index);
        const slab_map *map = &job->region->maps[axis];
        uint32_t rank = map->rank[index / 2], inner_slab = map->inner[index / 2];
        slab inner = map->slabs[inner_slab];
        bool opens = inner.begin == rank;
        job->chords[index] =
            (chord){.end = {inner.low, inner.high},
                    .inward = chord_at_rank(job->region, axis, opens ? inner.end : inner.begin),
                    .outward = {RLINK_NONE, RLINK_NONE},
                    .rank = rank,
                    .inner_slab = inner_slab,
                    .opens = opens};
    }
    return block_size(chords);
}

// An outer slab has one wall in common with the inner slab, and its other wall ends the edge.
static void link_outer_slab(const linking *job, uint32_t index, uint32_t own, uint32_t opposite) {
    const slab_map *map = &job->region->maps[job->axis];
    uint32_t inner = map->inner[own / 2];
    if (inner == index)
        return;
    const slab *outer = &map->slabs[index];
    bool is_high = outer->low != map->slabs[inner].low;
    job->chords[own].end[is_high] = is_high ? outer->low : outer->high;
    job->chords[own].outward[is_high] = opposite;
}

static size_t read_outer_slabs(void *env, block slabs) {
    const linking *job = env;
    for (uint32_t index = (uint32_t)slabs.begin; index < slabs.end; index++) {
        uint32_t below = exit_of_slab(job->region, job->axis, index, true);
        uint32_t above = exit_of_slab(job->region, job->axis, index, false);
        link_outer_slab(job, index, below, above);
        link_outer_slab(job, index, above, below);
    }
    return block_size(slabs);
}

static size_t find_corners(void *env, block chords) {
    const linking *job = env;
    for (uint32_t index = (uint32_t)chords.begin; index < chords.end; index++) {
        int axis = axis_of_chord(index);
        chord *own = &job->chords[index];
        own->level = job->units[axis][own->rank];
        for (int end = 0; end < 2; end++) {
            own->corner[end] = job->units[!axis][own->end[end]];
            own->side[end] = chord_at_rank(job->region, !axis, own->end[end]);
        }
    }
    return block_size(chords);
}

const chord *link_chords(rlink_context *context, const rlink_region *region, const ruler *scale) {
    begin_phase(context, "chords");
    linking job = {region, scale, .chords = SCRATCH(context, chord, chord_total(region))};
    scratch_mark mark = scratch_begin(context);
    for (int axis = 0; axis < 2; axis++)
        job.units[axis] = SCRATCH(context, int64_t, region->edge_count);
    parallel_for_heavy(context, region->edge_count, 4, measure_ranks, &job);
    parallel_for_heavy(context, chord_total(region), 4, read_inner_slabs, &job);
    for (job.axis = 0; job.axis < 2; job.axis++)
        parallel_for_heavy(context, region->maps[job.axis].slab_count, 4, read_outer_slabs, &job);
    parallel_for_heavy(context, chord_total(region), 4, find_corners, &job);
    scratch_end(context, mark);
    end_phase(context);
    return job.chords;
}
