// Pulls a path taut. Only a link whose two neighbors leave it on the same side can slide to
// shorten the path, and it slides toward that side until a wall stops it.
//
// No link shrinks to nothing, since the path has the fewest. So a link always slides the same way,
// and for the same reason only links that are close together in the path can pass through one slab.
// That makes O(n) moves from slab to slab in all.
#include "rlink/obstacles/paths.h"

typedef struct edge_range {
    uint32_t first, last;
} edge_range;

static edge_range ring_around(const rlink_region *region, uint32_t edge, size_t *steps) {
    const uint32_t *first_edge = region->ring_first_edge;
    size_t low = 0, high = region->info.ring_count;
    for (; high - low > 1; ++*steps) {
        size_t middle = low + (high - low) / 2;
        *(first_edge[middle] <= edge ? &low : &high) = middle;
    }
    return (edge_range){first_edge[low], first_edge[high] - 1};
}

// The slabs that meet on a chord: the one on its edge's inner side, and those at the edge's ends.
static void slabs_on_chord(const rlink_region *region, int axis, uint32_t chord, uint32_t slabs[3],
                           size_t *steps) {
    const slab_map *map = &region->maps[axis];
    uint32_t edge = map->edge[chord], wall_before = edge, wall_after = edge;
    edge_range ring = ring_around(region, edge, steps);
    if (axis == HORIZONTAL)
        wall_before = edge == ring.first ? ring.last : edge - 1;
    else
        wall_after = edge == ring.last ? ring.first : edge + 1;
    slabs[0] = map->inner[edge];
    slabs[1] = map->piece_slab[map->first_piece[wall_before + 1] - 1];
    slabs[2] = map->piece_slab[map->first_piece[wall_after]];
}

// The slab just above or below `chord` that has room for a link from `a` to `b`, or RLINK_NONE.
static uint32_t slab_beyond(const rlink_region *region, int axis, uint32_t chord, bool above,
                            double a, double b, size_t *steps) {
    const double *wall = region->maps[!axis].coordinate;
    uint32_t slabs[3];
    slabs_on_chord(region, axis, chord, slabs, steps);
    for (int i = 0; i < 3; i++) {
        slab shape = region->maps[axis].slabs[slabs[i]];
        if ((above ? shape.begin : shape.end) == chord && wall[shape.low] <= (a < b ? a : b) &&
            (a < b ? b : a) <= wall[shape.high])
            return slabs[i];
    }
    return RLINK_NONE;
}

// Slides an inner link as far as that shortens the path, and says whether it moved.
static bool slide(const rlink_region *region, link_chain *chain, uint32_t link, size_t *steps) {
    double *level = &chain->level[link], before = *level;
    bool up = level[-2] > before;
    if (up != (level[2] > before))
        return false;
    int axis = axis_of_link(chain, link);
    const slab_map *map = &region->maps[axis];
    for (uint32_t next = chain->slab[link]; next != RLINK_NONE; ++*steps) {
        chain->slab[link] = next;
        uint32_t chord = up ? map->slabs[next].end : map->slabs[next].begin;
        *level = map->coordinate[chord];
        next = slab_beyond(region, axis, chord, up, level[-1], level[1], steps);
    }
    return *level != before;
}

void slide_until_taut(rlink_context *context, const rlink_region *region, link_chain *chain) {
    // A slide shortens both neighbors, which may then clear the walls that stopped them.
    scratch_mark mark = scratch_begin(context);
    uint32_t *waiting = SCRATCH(context, uint32_t, chain->links), waiting_count = 0;
    bool *is_waiting = SCRATCH(context, bool, chain->links);
    for (uint32_t link = 2; link < chain->links; link++) {
        waiting[waiting_count++] = link;
        is_waiting[link] = true;
    }
    size_t steps = 0;
    for (; waiting_count > 0; steps++) {
        uint32_t link = waiting[--waiting_count];
        is_waiting[link] = false;
        if (!slide(region, chain, link, &steps))
            continue;
        for (uint32_t neighbor = link - 1; neighbor <= link + 1; neighbor += 2)
            if (neighbor >= 2 && neighbor < chain->links && !is_waiting[neighbor]) {
                waiting[waiting_count++] = neighbor;
                is_waiting[neighbor] = true;
            }
    }
    count_steps(context, steps);
    scratch_end(context, mark);
}
