// Centering the links of a route. A link slides at no cost where those before and after it run the
// same way, since one then grows by what the other loses.
#include "geom/building/edges.h"
#include "geom/decimals.h"
#include "rlink/stops/paths.h"

#include <string.h>

// A move changes the length of the two next links, and so their ranges. The links of a staircase
// settle after a few visits each, and this bounds the work if they should not.
enum { MOST_MOVES_PER_LINK = 32 };

static void add_links_without_length(free_leg *leg);
static void find_slabs(free_leg *leg);
static void take_in_stubs(free_leg *leg);
static bool center_link(free_leg *leg, size_t link);

void center_leg(free_leg *leg) {
    if (leg->count < 2)
        return;
    add_links_without_length(leg);
    find_slabs(leg);
    take_in_stubs(leg);
    size_t moves = MOST_MOVES_PER_LINK * leg->count;
    for (size_t link = 1; link + 2 < leg->count; leg->steps++) {
        bool goes_back = center_link(leg, link) && link > 1 && moves > 0;
        moves -= goes_back;
        link += goes_back ? SIZE_MAX : 1;
    }
}

static int heading_at(const free_leg *leg, size_t link) {
    rlink_point from = leg->points[link], to = leg->points[link + 1];
    return same_point(from, to) ? leg->headings[link > 0] : heading_of_link(from, to);
}

// A quarter turn on the spot can as well be made after some way straight ahead.
static void add_links_without_length(free_leg *leg) {
    if (turns_between(heading_at(leg, leg->count - 2), leg->headings[1]) == 1) {
        leg->points[leg->count] = leg->points[leg->count - 1];
        leg->count++;
    }
    if (turns_between(leg->headings[0], heading_at(leg, 0)) == 1)
        memmove(leg->points + 1, leg->points, leg->count++ * sizeof *leg->points);
}

// A link may slide along a stub for as far as the region goes.
static void take_in_stubs(free_leg *leg) {
    for (int side = 0; side < 2; side++) {
        rlink_point *end = &leg->points[side ? leg->count - 1 : 0];
        if (leg->stubs[side] && heading_at(leg, side ? leg->count - 2 : 0) == leg->headings[side])
            *end = root_of(leg->stubs[side], *end);
    }
}

// The slab below or above another that holds all from `low` to `high`, or RLINK_NONE.
static uint32_t slab_beyond(const rlink_region *region, int axis, uint32_t index, bool descends,
                            double low, double high) {
    const slab_map *map = &region->maps[axis], *walls = &region->maps[!axis];
    for (int is_high = 0; is_high < 2; is_high++) {
        uint32_t next = slab_along_wall(map, index, is_high, descends);
        if (next != RLINK_NONE && ranks_below(walls, map->slabs[next].low, low) &&
            !ranks_below(walls, map->slabs[next].high, high))
            return next;
    }
    return RLINK_NONE;
}

// Slides the segment of `axis` between `a` and `b`, which lies in `*slab_index`, toward the level
// `target`. Returns the level at which it stops.
static double slide(free_leg *leg, int axis, uint32_t *slab_index, rlink_point a, rlink_point b,
                    double target) {
    const slab_map *map = &leg->region->maps[axis];
    double low = fmin(level_of(a, !axis), level_of(b, !axis));
    double high = fmax(level_of(a, !axis), level_of(b, !axis));
    for (;; leg->steps++) {
        slab own = map->slabs[*slab_index];
        bool descends = !ranks_below(map, own.begin, target);
        if (!descends && !ranks_below(map, own.end, target))
            return target;
        uint32_t next = slab_beyond(leg->region, axis, *slab_index, descends, low, high);
        if (next == RLINK_NONE)
            return map->coordinate[descends ? own.begin : own.end];
        *slab_index = next;
    }
}

// The slab of a link is reached from that of the last but one, along the link between them.
static void find_slabs(free_leg *leg) {
    int axis = axis_of_heading(heading_at(leg, 0));
    uint32_t slabs[2] = {leg->start.slab[0], leg->start.slab[1]};
    for (size_t link = 0; link + 2 < leg->count; link++, axis = !axis) {
        rlink_point from = leg->points[link];
        slide(leg, axis, &slabs[axis], from, from, level_of(from, axis));
        leg->slabs[link] = slabs[axis];
    }
}

static double middle_of_range(free_leg *leg, int axis, uint32_t slab_index, rlink_point from,
                              rlink_point to, const double limits[2]) {
    double ends[2];
    for (int i = 0; i < 2; i++)
        ends[i] = slide(leg, axis, &(uint32_t){slab_index}, from, to, limits[i]);
    double low = fmin(ends[0], ends[1]), high = fmax(ends[0], ends[1]);
    double middle = clamp(decimal_sum(low / 2, high / 2), low, high);
    return leg->region->info.is_grid ? snap_level(&leg->region->info, axis, middle) : middle;
}

// Returns whether the link moved.
static bool center_link(free_leg *leg, size_t link) {
    if (heading_at(leg, link - 1) != heading_at(leg, link + 1))
        return false;
    rlink_point *ends = leg->points + link;
    int axis = axis_of_heading(heading_at(leg, link));
    const double limits[2] = {level_of(ends[-1], axis), level_of(ends[2], axis)};
    double middle = middle_of_range(leg, axis, leg->slabs[link], ends[0], ends[1], limits);
    if (middle == level_of(ends[0], axis))
        return false;
    slide(leg, axis, &leg->slabs[link], ends[0], ends[1], middle);
    for (int i = 0; i < 2; i++)
        ends[i] = point_on(axis, middle, level_of(ends[i], !axis));
    return true;
}

double middle_of_room(free_leg *leg, int axis, double low, double high) {
    return middle_of_range(leg, axis, leg->start.slab[axis], leg->points[0],
                           leg->points[leg->count - 1], (double[]){low, high});
}
