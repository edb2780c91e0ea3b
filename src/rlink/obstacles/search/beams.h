// Puts the beams of one level in the order in which a sweep switches them on.
#ifndef RLINK_OBSTACLES_SEARCH_BEAMS_H
#define RLINK_OBSTACLES_SEARCH_BEAMS_H

#include <stddef.h>
#include <stdint.h>

typedef struct beam {
    uint32_t first; // The position of the first slab that it crosses.
    uint32_t x;     // Its own position.
} beam;

typedef struct rank_span {
    uint32_t begin, end;
} rank_span;

// Sorts by `first`, which is from `begin` to `end` - 1, and returns whichever of the two arrays
// holds the result. `beams` keeps the same items. Unlike the sorts of prim/array.h, it may run in a
// loop body. Work O(count log n), which it adds to `steps`.
const beam *sort_beams(beam *beams, beam *spare, size_t count, uint32_t begin, uint32_t end,
                       size_t *steps);

#endif
