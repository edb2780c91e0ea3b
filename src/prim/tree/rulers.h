// Cutting lists or cycles into pieces at a sample of their items, the rulers (Helman and JaJa).
#ifndef RLINK_PRIM_TREE_RULERS_H
#define RLINK_PRIM_TREE_RULERS_H

#include "prim/tree/parts.h"

// An item's cell first holds its link. Once visited it holds a stamp: this bit, the number of its
// piece, and in the low bits its offset in that piece.
#define STAMPED UINT32_C(0x80000000)

typedef struct list_pieces {
    size_t count;
    size_t stride;  // One of this many items is a ruler.
    size_t visited; // The items in all pieces.
    unsigned offset_bits;
    // By piece: the heads', then the rulers', then any that were split off when an offset ran out.
    uint32_t *firsts; // RLINK_NONE for a ruler that is a head, whose own piece is empty.
    uint32_t *next, *lengths;
    uint32_t *least_items, *least_offsets; // Only on cycles.
} list_pieces;

// Stamps the `cells` of all items that a head or a ruler leads to, and leaves the pieces in
// scratch. Without heads, the links are those of cycles. Returns false on meeting links that merge,
// or if the stamps have too few bits.
bool cut_into_pieces(rlink_context *context, const uint32_t *next, size_t count, list_heads heads,
                     uint32_t *cells, list_pieces *pieces);

// Ranks the pieces of lists with `item_count` items in all.
bool rank_pieces(rlink_context *context, const ranking *pieces, size_t item_count);

#endif
