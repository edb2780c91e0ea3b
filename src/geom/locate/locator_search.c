// Searching the locator. A batch of points goes down each tree level by level, and each asks for
// its next cache line before the others take their turn.
#include "geom/locate/locator.h"

static size_t find_gaps(const locator *search, int axis, place *places, size_t count) {
    const gap_tree *tree = &search->gaps[axis];
    const slab_map *map = &search->region->maps[axis];
    double levels[LOCATE_BATCH];
    uint32_t first[LOCATE_BATCH], last_rank = search->region->edge_count - 1;
    for (size_t i = 0; i < count; i++) {
        levels[i] = level_of(places[i].point, axis);
        first[i] = 0;
    }
    for (unsigned t = tree->tier_count; t-- > 0;) {
        const double *tier = tree->tiers[t], *next = t > 0 ? tree->tiers[t - 1] : map->coordinate;
        for (size_t i = 0; i < count; i++) {
            uint32_t at = first[i];
            for (uint32_t step = FANOUT / 2; step > 0; step /= 2)
                at += step * (tier[at + step - 1] <= levels[i]);
            first[i] = at * FANOUT;
            __builtin_prefetch(next + first[i]);
            if (t == 0)
                __builtin_prefetch(map->opens + first[i]);
        }
    }
    for (size_t i = 0; i < count; i++) {
        uint32_t gap = first[i];
        for (uint32_t step = FANOUT / 2; step > 0; step /= 2) {
            uint32_t rank = gap + step - 1, probe = rank < last_rank ? rank : last_rank;
            gap += step * ((rank == probe) & ranks_below(map, probe, levels[i]));
        }
        places[i].gap[axis] = gap;
        __builtin_prefetch(search->slabs_left_of[!axis] + gap);
    }
    return count * (tree->tier_count + 1);
}

typedef struct seeker {
    uint32_t position; // Among the slabs that reach this level, those before it begin to its left.
    uint32_t leaf;
    place *at;
} seeker;

typedef struct candidate {
    const resting_slab *slab;
    place *at;
} candidate;

static void try_candidates(const candidate *candidates, size_t count, int axis, uint32_t shift) {
    for (size_t i = 0; i < count; i++) {
        resting_slab box = *candidates[i].slab;
        place *at = candidates[i].at;
        uint32_t gap = shift + at->gap[axis];
        bool holds = (box.begin < gap) & (gap <= box.end) & (at->gap[!axis] <= box.high);
        at->slab[axis] &= box.index | ((uint32_t)holds - 1);
    }
}

// Tries the slab that rests last before each seeker at its node of this height in the level.
static size_t try_height(const locator *search, int axis, unsigned level_index, unsigned height,
                         const seeker *seekers, size_t count) {
    const tree_level *level = &search->levels[level_index];
    uint32_t reach = atomic_load_explicit(&level->reach[axis][height], memory_order_relaxed);
    unsigned floor = HEIGHTS * level_index;
    uint8_t near[LOCATE_BATCH];
    size_t near_count = 0, tried = 0;
    for (size_t i = 0; i < count && reach > 0; i++) {
        uint32_t offset = node_above(seekers[i].leaf, floor + height) - seekers[i].leaf;
        near[near_count] = (uint8_t)i;
        near_count += offset + reach - 1 < 2 * reach - 1;
    }
    candidate candidates[LOCATE_BATCH];
    for (size_t i = 0; i < near_count; i++) {
        const seeker *one = &seekers[near[i]];
        uint32_t fate = node_above((one->leaf >> floor) % FATES, height);
        uint32_t after = sorted_place(level->groups, one->position, fate);
        bool any = after > level->groups[0].sorted_place[fate];
        candidates[tried] =
            (candidate){&level->resting[after - any - level->sinking_count], one->at};
        __builtin_prefetch(candidates[tried].slab);
        tried += any;
    }
    try_candidates(candidates, tried, axis, rank_shift(search, axis));
    return near_count;
}

static size_t find_slabs(const locator *search, int axis, seeker *seekers, size_t count) {
    for (size_t i = 0; i < count; i++) {
        seekers[i].position = search->slabs_left_of[axis][seekers[i].at->gap[!axis]];
        seekers[i].leaf = leaf_of(seekers[i].at->gap[axis]);
    }
    size_t steps = 0;
    for (unsigned level = search->top; count > 0; level--) {
        const slab_group *groups = search->levels[level].groups;
        for (size_t i = 0; i < count; i++) {
            __builtin_prefetch(groups[seekers[i].position / GROUP].fate_bits);
            __builtin_prefetch(&groups[seekers[i].position / GROUP].sorted_place[FATES - 1]);
        }
        steps += count;
        for (unsigned height = level > 0; height <= HEIGHTS; height++)
            steps += try_height(search, axis, level, height, seekers, count);
        if (level == search->bottom)
            break;
        size_t left = 0;
        for (size_t i = 0; i < count; i++) {
            seekers[left] = seekers[i];
            left += seekers[i].at->slab[axis] == RLINK_NONE;
        }
        count = left;
        for (size_t i = 0; i < count; i++) {
            uint32_t fate = (seekers[i].leaf >> HEIGHTS * level) % FATES | 1;
            seekers[i].position = sorted_place(groups, seekers[i].position, fate);
        }
    }
    return steps;
}

static size_t locate_batch(const locator *search, const rlink_point *points, size_t count,
                           place *places) {
    for (size_t i = 0; i < count; i++)
        places[i] =
            (place){snap_point(search->region, points[i]), {0, 0}, {RLINK_NONE, RLINK_NONE}};
    size_t steps =
        find_gaps(search, HORIZONTAL, places, count) + find_gaps(search, VERTICAL, places, count);
    for (int axis = 0; axis < 2; axis++) {
        seeker seekers[LOCATE_BATCH];
        size_t seeking = 0;
        for (size_t i = 0; i < count; i++) {
            seekers[seeking].at = &places[i];
            seeking += axis == HORIZONTAL || is_inside(places[i]);
        }
        steps += find_slabs(search, axis, seekers, seeking);
    }
    return steps;
}

size_t locate_points(const locator *search, const rlink_point *points, size_t count,
                     place *places) {
    size_t steps = 0;
    for (size_t first = 0; first < count; first += LOCATE_BATCH)
        steps += locate_batch(search, points + first,
                              count - first < LOCATE_BATCH ? count - first : LOCATE_BATCH,
                              places + first);
    return steps;
}
