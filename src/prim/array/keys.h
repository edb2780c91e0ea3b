// The primitives that compare items, for unsigned keys of either 4 or 8 bytes.
#ifndef RLINK_PRIM_ARRAY_KEYS_H
#define RLINK_PRIM_ARRAY_KEYS_H

#include "prim/array.h"

typedef struct key_array {
    const void *keys;
    size_t size, count;
} key_array;

void nearest_smaller_keys(rlink_context *context, key_array keys, rlink_side side,
                          rlink_comparison comparison, uint32_t *positions);

// Leaves `items` NULL in the result.
range_minima build_range_minima(rlink_context *context, key_array keys, array_source *allocate);

#endif
