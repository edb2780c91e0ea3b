// The primitives that compare items, for unsigned keys of either 4 or 8 bytes.
#ifndef RLINK_PRIM_ARRAY_KEYS_H
#define RLINK_PRIM_ARRAY_KEYS_H

#include "prim/array.h"

typedef struct key_array {
    const void *keys;
    size_t size, count;
} key_array;

static inline unsigned bit_length(uint64_t value) {
    return value ? 64 - (unsigned)__builtin_clzll(value) : 0;
}

void nearest_smaller_keys(rlink_context *context, key_array keys, rlink_side side,
                          rlink_comparison comparison, uint32_t *positions);
void pram_nearest_smaller(rlink_context *context, key_array keys, rlink_side side,
                          rlink_comparison comparison, uint32_t *positions);

// As minima_between_partners(). `minima` may be the keys.
void paired_minima_of_keys(rlink_context *context, key_array keys, const uint32_t *partners,
                           uint32_t *positions, void *minima);

// Leaves `items` NULL in the result.
range_minima build_range_minima(rlink_context *context, key_array keys, array_source *allocate);

#endif
