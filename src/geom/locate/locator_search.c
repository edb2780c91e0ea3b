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

// Lists the slab that rests last before each seeker at its node of this height in the level, if
// any slab there reaches as far as the seeker.
static size_t list_candidates(const tree_level *level, int axis, unsigned floor, unsigned height,
                              const seeker *seekers, size_t count, candidate *candidates) {
    uint32_t reach = level->reach[axis][height];
    uint8_t near[LOCATE_BATCH];
    size_t near_count = 0, listed = 0;
    for (size_t i = 0; i < count && reach > 0; i++) {
        uint32_t offset = node_above(seekers[i].leaf, floor + height) - seekers[i].leaf;
        near[near_count] = (uint8_t)i;
        near_count += offset + reach - 1 < 2 * reach - 1;
    }
    for (size_t i = 0; i < near_count; i++) {
        const seeker *one = &seekers[near[i]];
        uint32_t fate = node_above((one->leaf >> floor) % FATES, height);
        uint32_t after = sorted_place(level->groups, one->position, fate);
        bool any = after > level->groups[0].sorted_place[fate];
        candidates[listed] =
            (candidate){&level->resting[after - any - level->sinking_count], one->at};
        __builtin_prefetch(candidates[listed].slab);
        listed += any;
    }
    return listed;
}

static size_t find_slabs(const locator *search, int axis, seeker *seekers, size_t count) {
    const slab_group *top = search->levels[search->top].groups;
    for (size_t i = 0; i < count; i++) {
        seekers[i].position = search->slabs_left_of[axis][seekers[i].at->gap[!axis]];
        seekers[i].leaf = leaf_of(seekers[i].at->gap[axis]);
        __builtin_prefetch(top[seekers[i].position / GROUP].fate_bits);
        __builtin_prefetch(&top[seekers[i].position / GROUP].sorted_place[FATES - 1]);
    }
    size_t steps = 0;
    for (unsigned index = search->top + 1; index-- > search->bottom && count > 0;) {
        const tree_level *level = &search->levels[index];
        candidate candidates[(HEIGHTS + 1) * LOCATE_BATCH];
        size_t listed = 0, left = 0;
        for (unsigned height = index > 0; height <= HEIGHTS; height++)
            listed += list_candidates(level, axis, HEIGHTS * index, height, seekers, count,
                                      candidates + listed);
        // Sinking comes before the candidates are tried, so that both wait for memory together.
        for (size_t i = 0; i < count && index > search->bottom; i++) {
            uint32_t fate = (seekers[i].leaf >> HEIGHTS * index) % FATES | 1;
            seekers[i].position = sorted_place(level->groups, seekers[i].position, fate);
            const slab_group *next = &level[-1].groups[seekers[i].position / GROUP];
            __builtin_prefetch(next->fate_bits);
            __builtin_prefetch(&next->sorted_place[FATES - 1]);
        }
        try_candidates(candidates, listed, axis, rank_shift(search->region->edge_count, axis));
        steps += count + listed;
        for (size_t i = 0; i < count; i++) {
            seekers[left] = seekers[i];
            left += seekers[i].at->slab[axis] == RLINK_NONE;
        }
        count = left;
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
