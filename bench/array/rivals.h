// The rivals of the array primitives that are written in C++.
#ifndef RLINK_BENCH_ARRAY_RIVALS_H
#define RLINK_BENCH_ARRAY_RIVALS_H

#include <rlink/prim/arrays.h>

#ifdef __cplusplus
extern "C" {
#endif

// As vqsort lays out a key with its value.
typedef struct keyed_value {
    uint64_t value, key;
} keyed_value;

// These take RLINK_UINT32, RLINK_UINT64 or RLINK_DOUBLE.
void tbb_scan(unsigned threads, rlink_type type, const void *items, size_t count, void *results);
size_t tbb_pack(unsigned threads, rlink_type type, const void *items, const uint8_t *keep,
                size_t count, void *packed);

void gnu_parallel_sort(unsigned threads, keyed_value *pairs, size_t count);
void vqsort_pairs(keyed_value *pairs, size_t count);

#ifdef __cplusplus
}
#endif

#endif
