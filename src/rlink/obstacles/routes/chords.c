#include "rlink/obstacles/routes/chords.h"

#include "geom/building/edges.h"
#include "prim/minmax.h"

enum { CHORDS_TOGETHER = 256, LOOKAHEAD = 16 };

// All but the sides and the units. An outer slab has one wall in common with the inner slab, and
// its other wall ends the edge.
static inline chord linked_chord(const rlink_region *region, uint32_t index) {
    int axis = axis_of_chord(index);
    const slab_map *map = &region->maps[axis];
    uint32_t rank = map->rank[index / 2], inner_slab = map->inner[index / 2];
    slab inner = map->slabs[inner_slab];
    bool opens = inner.begin == rank;
    chord own = {.end = {inner.low, inner.high},
                 .inward = exit_of_slab(region, axis, inner_slab, !opens),
                 .outward = {RLINK_NONE, RLINK_NONE},
                 .rank = rank,
                 .inner_slab = inner_slab,
                 .opens = opens};
    for (int is_high = 0; is_high < 2; is_high++) {
        uint32_t outer = slab_along_wall(map, inner_slab, is_high, opens);
        if (outer != RLINK_NONE) {
            own.end[is_high] = is_high ? map->slabs[outer].low : map->slabs[outer].high;
            own.outward[is_high] = exit_of_slab(region, axis, outer, opens);
        }
    }
    return own;
}

chord link_one_chord(const rlink_region *region, const ruler *scale, uint32_t index) {
    int axis = axis_of_chord(index);
    chord own = linked_chord(region, index);
    own.level = units_of(scale, axis, region->maps[axis].coordinate[own.rank]);
    for (int end = 0; end < 2; end++) {
        own.side[end] = chord_at_rank(region, !axis, own.end[end]);
        own.corner[end] = units_of(scale, !axis, region->maps[!axis].coordinate[own.end[end]]);
    }
    return own;
}

typedef struct linking {
    const rlink_region *region;
    const ruler *scale;
    int64_t *units[2]; // By axis and rank.
    chord *chords;
} linking;

static size_t measure_ranks(void *env, block ranks) {
    const linking *job = env;
    for (int axis = 0; axis < 2; axis++)
        for (size_t rank = ranks.begin; rank < ranks.end; rank++)
            job->units[axis][rank] =
                units_of(job->scale, axis, job->region->maps[axis].coordinate[rank]);
    return 2 * block_size(ranks);
}

// The ends are looked up in a pass of their own, so that those cache misses overlap.
static void link_together(const linking *job, uint32_t begin, uint32_t end) {
    const rlink_region *region = job->region;
    for (uint32_t index = begin; index < end; index++) {
        uint32_t ahead = lesser(index + LOOKAHEAD, end - 1);
        const slab_map *map = &region->maps[axis_of_chord(ahead)];
        __builtin_prefetch(&map->slabs[map->inner[ahead / 2]]);
        job->chords[index] = linked_chord(region, index);
    }
    for (uint32_t index = begin; index < end; index++) {
        int axis = axis_of_chord(index);
        chord *own = &job->chords[index];
        own->level = job->units[axis][own->rank];
        for (int side = 0; side < 2; side++) {
            own->side[side] = chord_at_rank(region, !axis, own->end[side]);
            own->corner[side] = job->units[!axis][own->end[side]];
        }
    }
}

static size_t link_block(void *env, block chords) {
    for (size_t first = chords.begin; first < chords.end; first += CHORDS_TOGETHER)
        link_together(env, (uint32_t)first, (uint32_t)lesser(first + CHORDS_TOGETHER, chords.end));
    return 3 * block_size(chords);
}

void link_chords(rlink_context *context, const rlink_region *region, const ruler *scale,
                 chord *chords) {
    begin_phase(context, "chords");
    linking job = {region, scale, .chords = chords};
    scratch_mark mark = scratch_begin(context);
    for (int axis = 0; axis < 2; axis++)
        job.units[axis] = SCRATCH(context, int64_t, region->edge_count);
    parallel_for_heavy(context, region->edge_count, 4, measure_ranks, &job);
    parallel_for_heavy(context, chord_total(region), 12, link_block, &job);
    scratch_end(context, mark);
    end_phase(context);
}
