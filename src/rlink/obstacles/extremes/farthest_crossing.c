#include "rlink/obstacles/extremes/farthest_crossing.h"

// Lists the reached slabs of `axis` that hold points and have the greatest label of any such,
// which it leaves in `*label`.
static size_t list_last_level(const slab_search *search, int axis, uint32_t *list, uint32_t *label,
                              size_t *steps) {
    const search_side *side = &search->sides[axis];
    size_t count = 0;
    for (uint32_t i = side->reached_count; i-- > 0 && side->links[side->reached[i]] >= *label;
         ++*steps)
        if (holds_points(search->graph->region, axis, side->reached[i])) {
            list[count++] = side->reached[i];
            *label = side->links[side->reached[i]];
        }
    return count;
}

far_crossing farthest_crossing(slab_search *search, uint32_t *list, uint32_t favorite,
                               size_t *steps) {
    const rlink_region *region = search->graph->region;
    uint32_t label[2] = {0, 0}, offset = region->maps[HORIZONTAL].slab_count;
    size_t across = list_last_level(search, HORIZONTAL, list, &label[HORIZONTAL], steps);
    size_t end = across + list_last_level(search, VERTICAL, list + across, &label[VERTICAL], steps);

    // The least key wins: a slab in a crossing of two farthest ones, and else any farthest slab.
    bool may_cross = label[HORIZONTAL] == label[VERTICAL];
    if (may_cross)
        *steps += find_crossing(search, HORIZONTAL, list, across);
    uint64_t best = UINT64_MAX;
    for (size_t i = label[HORIZONTAL] < label[VERTICAL] ? across : 0;
         i < (label[VERTICAL] < label[HORIZONTAL] ? across : end); i++, ++*steps) {
        bool crosses =
            may_cross && i >= across && search->sides[VERTICAL].links[list[i]] != RLINK_NO_PATH;
        uint64_t key = (uint64_t)!crosses << 32 | (list[i] + (i < across ? 0 : offset) - favorite);
        best = key < best ? key : best;
    }

    bool crosses = best >> 32 == 0;
    uint32_t winner = (uint32_t)best + favorite;
    int axis = winner >= offset;
    far_crossing found = {.links = greater(label[HORIZONTAL], label[VERTICAL]) - !crosses};
    found.slab[axis] = winner - (axis ? offset : 0);
    for (crossing_walk walk = walk_along(search->graph, axis, found.slab[axis]); walk.at;
         walk_on(&walk), ++*steps) {
        uint32_t other = found.slab[!axis] = walk.at->slab;
        if (crosses ? search->sides[HORIZONTAL].links[other] == 1
                    : holds_points(region, !axis, other))
            break;
    }
    return found;
}
