// Turns a region with holes into a simple one, as in Remark 1 to de Berg's Theorem 2: a bridge runs
// left from the top of each hole. It ends at the shell or at a higher hole, so bridges enclose
// nothing, and the slabs of a part become a tree.
//
// Slab s has two darts: 2s runs down its left wall, and 2s + 1 up its right wall.
#include "geom/cut/cut.h"

#include "prim/array.h"
#include "prim/tree.h"

enum { DOWN = 0, UP = 1, LEFT = 0, RIGHT = 1 };

typedef struct walk {
    const slab_map *map;
    uint32_t *outer;       // At 2 * rank + LEFT or RIGHT: the slabs on the outer side of a chord.
    uint32_t *next;        // By dart.
    uint32_t *ends, *tops; // By dart: its slab's end, and its ring's highest, as depths.
    uint8_t *is_bridge;    // By slab.
} walk;

static size_t hang_outer_slabs(void *env, block part) {
    const walk *w = env;
    for (uint32_t s = (uint32_t)part.begin; s < part.end; s++) {
        slab own = w->map->slabs[s];
        uint32_t chords[2] = {own.begin, own.end};
        for (int i = 0; i < 2; i++) {
            uint32_t inner = inner_slab(w->map, chords[i]);
            if (inner != s)
                w->outer[2 * chords[i] + (own.low == w->map->slabs[inner].low ? LEFT : RIGHT)] = s;
        }
    }
    return block_size(part);
}

static uint32_t dart_after(const walk *w, uint32_t s, uint32_t heading) {
    uint32_t chord = heading == UP ? w->map->slabs[s].end : w->map->slabs[s].begin;
    uint32_t inner = inner_slab(w->map, chord);
    uint32_t near = w->outer[2 * chord + heading], far = w->outer[2 * chord + !heading];
    if (s == inner) {
        uint32_t onward = near != RLINK_NONE ? near : far;
        return onward != RLINK_NONE ? 2 * onward + heading : 2 * s + !heading;
    }
    if (s != near && s != far) // A bridge closes this end.
        return 2 * s + !heading;
    return s == far && near != RLINK_NONE ? 2 * near + !heading : 2 * inner + heading;
}

static size_t link_darts(void *env, block part) {
    const walk *w = env;
    for (uint32_t dart = (uint32_t)part.begin; dart < part.end; dart++)
        w->next[dart] = dart_after(w, dart / 2, dart % 2);
    return block_size(part);
}

// Counts down from the top, so that the highest is the least.
static uint32_t depth_of_rank(uint32_t rank) { return RLINK_NONE - 1 - rank; }

static size_t measure_darts(void *env, block part) {
    const walk *w = env;
    for (size_t dart = part.begin; dart < part.end; dart++)
        w->ends[dart] = depth_of_rank(dart % 2 == UP ? w->map->slabs[dart / 2].end : 0);
    return block_size(part);
}

// A ring is a hole if the region lies above its top, and then one slab climbs its left side there.
static size_t build_bridges(void *env, block part) {
    const walk *w = env;
    for (size_t s = part.begin; s < part.end; s++) {
        uint32_t end = w->map->slabs[s].end;
        w->is_bridge[s] = w->map->opens[end] && depth_of_rank(end) == w->tops[2 * s + UP] &&
                          w->next[2 * s + UP] % 2 == DOWN;
        if (w->is_bridge[s])
            w->outer[2 * end + LEFT] = RLINK_NONE;
    }
    return block_size(part);
}

slab_tour tour_slabs(rlink_context *context, const rlink_region *region) {
    const slab_map *map = &region->maps[HORIZONTAL];
    if (region->info.is_simple)
        return (slab_tour){.passes = map->pieces};

    // Each cycle of slabs is a hole, also where it is enclosed by rings that only touch.
    size_t slab_count = map->slab_count, dart_count = 2 * slab_count;
    size_t hole_count = slab_count + region->info.part_count - region->edge_count;
    slab_pieces *passes = SCRATCH(context, slab_pieces, slab_count);
    uint32_t *bridges = SCRATCH(context, uint32_t, hole_count);

    scratch_mark mark = scratch_begin(context);
    walk w = {.map = map,
              .outer = SCRATCH(context, uint32_t, 2 * (size_t)region->edge_count),
              .next = SCRATCH(context, uint32_t, dart_count),
              .ends = (uint32_t *)passes,
              .tops = SCRATCH(context, uint32_t, dart_count)};
    fill_words(context, w.outer, 2 * (size_t)region->edge_count, RLINK_NONE);
    parallel_for(context, slab_count, hang_outer_slabs, &w);
    parallel_for(context, dart_count, link_darts, &w);
    if (hole_count > 0) {
        w.is_bridge = SCRATCH(context, uint8_t, slab_count);
        parallel_for(context, dart_count, measure_darts, &w);
        cycle_minima(context, w.next, w.ends, dart_count, w.tops);
        parallel_for(context, slab_count, build_bridges, &w);
        pack_positions(context, w.is_bridge, slab_count, bridges);
        parallel_for(context, dart_count, link_darts, &w);
    }
    rank_cycles(context, w.next, dart_count, (uint32_t *)passes, w.tops);
    scratch_end(context, mark);
    return (slab_tour){passes, bridges, hole_count};
}
