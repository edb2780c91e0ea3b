// Cutting the region along its chords, in one pass along the boundary.
//
// What an edge's chord begins and ends depends on the edge's kind, which is as good as random. So a
// stride of edges is first dealt out by kind, and each kind has a loop without branches.
#include "geom/prepare/steps.h"
#include "prim/minmax.h"

enum { EDGES_PER_STRIDE = 256, KINDS = IS_LISTED };

// A point on a wall where the boundary passes from piece `place` - 1 to piece `place`.
typedef struct stop {
    uint32_t wall, place;
} stop;

#define INLINED static inline __attribute__((always_inline))

// The boundary climbs the walls on one side of a slab, and descends those on the other.
INLINED uint32_t descends(int axis, int side) { return side == axis; }

INLINED stop stop_of_chord(const slab_draft *cut, int axis, size_t edge, int side) {
    wall_hit hit = cut->hits[2 * edge + (size_t)side];
    return (stop){hit.wall, descends(axis, side) ? cut->first_piece[hit.wall + 1] - hit.ordinal
                                                 : cut->first_piece[hit.wall] + hit.ordinal};
}

INLINED void begin_slab(const slab_draft *cut, int axis, uint32_t index, uint32_t edge, stop low,
                        stop high) {
    slab *box = &cut->slabs[index];
    box->low = low.wall;
    box->high = high.wall;
    box->begin = edge;
    cut->pieces[index] =
        (slab_pieces){low.place - descends(axis, LOW), high.place - descends(axis, HIGH)};
}

INLINED void end_slab(const slab_draft *cut, int axis, uint32_t edge, bool opens, stop low) {
    cut->piece_slab[low.place - !descends(axis, LOW)] = 2 * edge + opens;
}

// The inner slab spans the whole chord. At a reflex corner, the edge's own wall bounds an outer
// one.
INLINED void cut_at_edge(const slab_draft *cut, int axis, unsigned kind, uint32_t edge) {
    bool opens = kind & OPENS, up = heads_up(axis, opens);
    edge_pair walls = edges_beside(&cut->edges, edge);
    stop before = {(uint32_t)walls.before, cut->first_piece[walls.before + 1]};
    stop after = {(uint32_t)walls.after, cut->first_piece[walls.after]};
    stop own_low = up ? before : after, own_high = up ? after : before;
    stop low = kind & REFLEX_LOW ? stop_of_chord(cut, axis, edge, LOW) : own_low;
    stop high = kind & REFLEX_HIGH ? stop_of_chord(cut, axis, edge, HIGH) : own_high;
    uint32_t next_slab = cut->inner[edge];
    if (opens) {
        begin_slab(cut, axis, next_slab, edge, low, high);
        if (kind & REFLEX_LOW)
            end_slab(cut, axis, edge, opens, low);
        if (kind & REFLEX_HIGH)
            end_slab(cut, axis, edge, opens, own_high);
    } else {
        end_slab(cut, axis, edge, opens, low);
        if (kind & REFLEX_LOW)
            begin_slab(cut, axis, next_slab++, edge, low, own_low);
        if (kind & REFLEX_HIGH)
            begin_slab(cut, axis, next_slab, edge, own_high, high);
    }
}

INLINED void cut_block(slab_draft cut, int axis, block part) {
    uint32_t next_slab = cut.block_slabs[part.index], by_kind[KINDS][EDGES_PER_STRIDE];
    for (size_t edge = part.begin; edge < part.end;) {
        size_t counts[KINDS] = {0};
        for (size_t end = lesser(edge + EDGES_PER_STRIDE, part.end); edge < end; edge++) {
            size_t kind = cut.edges.kind[edge] % KINDS;
            by_kind[kind][counts[kind]++] = (uint32_t)edge;
            cut.inner[edge] = next_slab;
            // The loops below skip about too much for the CPU to see these streams.
            __builtin_prefetch(&cut.hits[2 * edge]);
            __builtin_prefetch(&cut.slabs[next_slab], 1);
            __builtin_prefetch(&cut.pieces[next_slab], 1);
            next_slab += slabs_begun(kind);
        }
#pragma GCC unroll 8
        for (unsigned kind = 0; kind < KINDS; kind++)
            for (size_t i = 0; i < counts[kind]; i++)
                // NOLINTNEXTLINE(clang-analyzer-core.CallAndMessage): all that count are written.
                cut_at_edge(&cut, axis, kind, by_kind[kind][i]);
    }
}

size_t cut_along_chords(void *env, block part) {
    const slab_draft *cut = env;
    if (cut->edges.axis == HORIZONTAL)
        cut_block(*cut, HORIZONTAL, part);
    else
        cut_block(*cut, VERTICAL, part);
    return block_size(part);
}
