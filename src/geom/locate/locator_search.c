// Searching the locator. A batch of points goes down each tree level by level, and each asks for
// its next cache line before the others take their turn.
#include "geom/locate/locator.h"

static size_t find_gaps(const locator *search, int axis, place *places, size_t count) {
    const map_locator *tree = &search->maps[axis];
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
        __builtin_prefetch(search->maps[!axis].slabs_left_of + gap);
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

static void try_candidates(const candidate *candidates, size_t count, int axis) {
    for (size_t i = 0; i < count; i++) {
        resting_slab box = *candidates[i].slab;
        place *at = candidates[i].at;
        bool holds =
            (box.begin < at->gap[axis]) & (at->gap[axis] <= box.end) & (at->gap[!axis] <= box.high);
        at->slab[axis] &= box.index | ((uint32_t)holds - 1);
    }
}

static size_t find_slabs(const map_locator *tree, int axis, seeker *seekers, size_t count) {
    for (size_t i = 0; i < count; i++) {
        seekers[i].position = tree->slabs_left_of[seekers[i].at->gap[!axis]];
        seekers[i].leaf = leaf_of(seekers[i].at->gap[axis]);
        __builtin_prefetch(&tree->levels[tree->top].groups[seekers[i].position / GROUP]);
    }
    size_t steps = 0;
    for (unsigned height = tree->top + 1; height-- > tree->bottom && count > 0;) {
        const tree_level *level = &tree->levels[height];
        const slab_group *groups = level->groups;
        const slab_group *next = height > tree->bottom ? level[-1].groups : groups;
        uint32_t reach = atomic_load_explicit(&level->reach, memory_order_relaxed);
        uint32_t below_count = level->below_count;
        candidate candidates[LOCATE_BATCH];
        size_t tried = 0;
        for (size_t i = 0; i < count; i++) {
            seeker *one = &seekers[i];
            fates before = fates_before(groups, one->position);
            uint32_t below = one->position - before.rest - before.above;
            uint32_t rises = 0 - (one->leaf >> height & 1);
            one->position = below + ((below_count + before.above - below) & rises);
            __builtin_prefetch(&next[one->position / GROUP]);
            uint32_t distance = (node_above(one->leaf, height) - one->leaf + rises) ^ rises;
            candidates[tried] = (candidate){&level->resting[before.rest], one->at};
            tried += distance < reach;
        }
        steps += count + tried;
        if (tried == 0)
            continue;
        try_candidates(candidates, tried, axis);
        size_t left = 0;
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
        steps += find_slabs(&search->maps[axis], axis, seekers, seeking);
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
