// Where the ends that a caller gives join the region: by themselves, by stubs, or after a move.
// All is in the region's axes. Functions without a context are fit for loop bodies.
#ifndef RLINK_STOPS_TERMINALS_H
#define RLINK_STOPS_TERMINALS_H

#include "rlink/obstacles/routes/ends.h"

// A box of the region at which a search may start or end.
typedef struct terminal {
    rlink_box box;
    approach way;
    uint32_t part;  // RLINK_NONE for a given box that is no point, which may lie in several.
    uint32_t given; // The caller's box that it stands for.
    double moved;
    bool is_stub_of_point;
} terminal;

// Ascending, perhaps with repeats. Without any, it stands for all parts.
typedef struct part_set {
    const uint32_t *parts;
    size_t count;
} part_set;

static inline bool has_part(part_set set, uint32_t part) {
    size_t low = 0;
    for (size_t high = set.count; high - low > 1;)
        *(set.parts[(low + high) / 2] <= part ? &low : &high) = (low + high) / 2;
    return set.count == 0 || set.parts[low] == part;
}

static inline uint32_t part_at(const rlink_region *region, place at) {
    return part_of(&region->maps[HORIZONTAL], at.slab[HORIZONTAL]);
}

// stubs.c: the tips of the stubs of a box, whose `heading` is that of the route. Returns how many
// they are, and writes them unless `tips` is NULL. A point has at most HEADINGS.
// Work O(log n), and a step for each edge whose line is within the clearance.
size_t list_stubs(const rlink_region *region, rlink_box box, bool is_end, int heading,
                  terminal *tips, size_t *steps);

// nearest.c: the nearest point to a finite box on the walls of some parts, with its distance as
// `moved`. Work O(log n), and a step for each edge whose line is nearer than that.
terminal nearest_on_walls(const rlink_region *region, rlink_box given, part_set parts,
                          size_t *steps);

// terminals.c

// The terminals of a trip between two points, of which each end has at most HEADINGS.
typedef struct pair_terminals {
    terminal at[2][HEADINGS];
    size_t counts[2]; // 0 if the end is outside.
} pair_terminals;

void find_pair_terminals(const rlink_region *region, const rlink_route_options *options,
                         const place ends[2], const int headings[2], pair_terminals *found,
                         size_t *steps);

typedef struct terminal_list {
    terminal *items;
    size_t count;
} terminal_list;

// The terminals of the starts and of the ends of one route, in scratch. Fails as refuse_end() does
// for a box that has none.
void find_terminals(rlink_context *context, const rlink_region *region,
                    const rlink_route_options *options, rlink_box *const boxes[2],
                    const size_t counts[2], terminal_list found[2]);

// In scratch. Its boxes are those of the terminals.
route_end locate_terminals(rlink_context *context, const rlink_region *region, terminal_list list);

// Fails for a box with no point in the region, naming the option that would let it be an end.
noreturn void refuse_end(rlink_context *context, const rlink_region *region, rlink_box box,
                         bool is_end, const rlink_route_options *options);

#endif
