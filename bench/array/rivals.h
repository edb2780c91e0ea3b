// The rivals of the primitives that are written in C++.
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

// The map from x to a x + b.
typedef struct recurrence_step {
    double a, b;
} recurrence_step;

static inline recurrence_step compose_steps(recurrence_step first, recurrence_step then) {
    recurrence_step both = {then.a * first.a, then.a * first.b + then.b};
    return both;
}

typedef struct record {
    uint64_t key, payload[2];
} record;

// These take RLINK_UINT32, RLINK_UINT64 or RLINK_DOUBLE.
void tbb_scan(unsigned threads, rlink_type type, const void *items, size_t count, void *results);
size_t tbb_pack(unsigned threads, rlink_type type, const void *items, const uint8_t *keep,
                size_t count, void *packed);
void tbb_recurrence(unsigned threads, const recurrence_step *steps, size_t count,
                    recurrence_step *results);

void gnu_parallel_merge(unsigned threads, uint64_t *keys, size_t middle, size_t count,
                        uint64_t *merged);
void gnu_parallel_stable_sort(unsigned threads, record *records, size_t count);
void gnu_parallel_sort(unsigned threads, keyed_value *pairs, size_t count);
void vqsort_pairs(keyed_value *pairs, size_t count);
void vqsort_keys(rlink_type type, void *keys, size_t count);
void ips4o_sort(unsigned threads, rlink_type type, void *keys, size_t count);
void std_stable_sort(record *records, size_t count);

#ifdef __cplusplus
}
#endif

#endif
