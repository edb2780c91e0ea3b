// Pulls a path taut. Only a link whose two neighbors leave it on the same side can slide to
// shorten the path, and it slides toward that side until a wall stops it.
//
// No link shrinks to nothing, since the path has the fewest. So a link always slides the same way,
// and for the same reason only links that are close together in the path can pass through one slab.
// That makes O(n) moves from slab to slab in all.
#include "rlink/obstacles/paths.h"

// The slab just above or below `from` that has room for a link from `a` to `b`, or RLINK_NONE.
// It is the inner slab of the chord between them, or else it has the next piece of one of the
// walls.
static uint32_t slab_beyond(const rlink_region *region, int axis, uint32_t from, bool above,
                            double a, double b) {
    const slab_map *map = &region->maps[axis];
    const double *wall = region->maps[!axis].coordinate;
    uint32_t chord = above ? map->slabs[from].end : map->slabs[from].begin;
    slab_pieces own = map->pieces[from];
    uint32_t pieces[] = {map->pieces[map->inner[map->edge[chord]]].low, own.low - 1, own.low + 1,
                         own.high - 1, own.high + 1};
    for (size_t i = 0; i < sizeof pieces / sizeof *pieces; i++) {
        if (pieces[i] >= 2 * map->slab_count)
            continue;
        slab shape = map->slabs[map->piece_slab[pieces[i]]];
        if ((above ? shape.begin : shape.end) == chord && wall[shape.low] <= (a < b ? a : b) &&
            (a < b ? b : a) <= wall[shape.high])
            return map->piece_slab[pieces[i]];
    }
    return RLINK_NONE;
}

// Slides an inner link as far as that shortens the path, and says whether it moved.
static bool slide(slab_chain *chain, uint32_t link, size_t *steps) {
    double before = level_of_link(chain, link);
    bool up = start_of_link(chain, link - 1) > before;
    if (up != (end_of_link(chain, link + 1, before) > before))
        return false;
    int axis = axis_of_link(chain, link);
    double start = level_of_link(chain, link - 1), end = level_of_link(chain, link + 1);
    for (uint32_t next = chain->slabs[link]; next != RLINK_NONE; ++*steps) {
        chain->slabs[link] = next;
        next = slab_beyond(chain->region, axis, next, up, start, end);
    }
    return level_of_link(chain, link) != before;
}

void slide_until_taut(rlink_context *context, slab_chain *chain) {
    // A slide shortens both neighbors, which may then clear the walls that stopped them.
    scratch_mark mark = scratch_begin(context);
    uint32_t *waiting = SCRATCH(context, uint32_t, chain->links), waiting_count = 0;
    bool *is_waiting = SCRATCH(context, bool, chain->links);
    for (uint32_t link = 1; link + 1 < chain->links; link++) {
        waiting[waiting_count++] = link;
        is_waiting[link] = true;
    }
    size_t steps = 0;
    for (; waiting_count > 0; steps++) {
        uint32_t link = waiting[--waiting_count];
        is_waiting[link] = false;
        if (!slide(chain, link, &steps))
            continue;
        for (uint32_t neighbor = link - 1; neighbor <= link + 1; neighbor += 2)
            if (neighbor >= 1 && neighbor + 1 < chain->links && !is_waiting[neighbor]) {
                waiting[waiting_count++] = neighbor;
                is_waiting[neighbor] = true;
            }
    }
    count_steps(context, steps);
    scratch_end(context, mark);
}
