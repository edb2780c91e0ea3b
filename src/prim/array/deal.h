// Dealing pairs into buckets, which the sorts and the reduction by key are built on.
#ifndef RLINK_PRIM_ARRAY_DEAL_H
#define RLINK_PRIM_ARRAY_DEAL_H

#include "prim/array/sort.h"

enum { MOST_BUCKETS = 2048 };

typedef struct dealing {
    key_kernels kernels;
    pair_layout layout;
    pairs from, to;
    block_plan plan;
    size_t bucket_count;
    uint16_t *buckets; // By pair. If NULL, each pair's bucket is its cell on `scale`.
    key_scale scale;
    uint32_t *offsets; // By bucket and then block, with one more for the end.
} dealing;

// Moves the pairs into order by bucket. Leaves `offsets` in scratch, unless the job has them.
void deal_pairs(rlink_context *context, dealing *job);

static inline size_t bucket_start(const dealing *job, size_t bucket) {
    return job->offsets[bucket * job->plan.count];
}

// Sample i of `samples` lies somewhere in its own share of the items, so that no period fools it.
static inline size_t sample_position(size_t i, size_t samples, size_t items) {
    uint64_t scrambled = (i + 1) * UINT64_C(0x9e3779b97f4a7c15);
    scrambled = (scrambled ^ scrambled >> 32) * UINT64_C(0xbf58476d1ce4e5b9);
    return (i * items + ((scrambled >> 32) * items >> 32)) / samples;
}

// The pairs whose buckets are worked out at once.
enum { CHUNK = 256 };

// Once a load has met a store to its address, a CPU holds it back until the address of every store
// before it is known. That makes a counting pass four times as slow. So the pairs go in batches,
// and all of a batch take their places before any is moved.
enum { BATCH = 8 };

// The pairs of a run would each wait for the counter that the one before has just raised.
SPECIALIZED bool is_run(const uint32_t buckets[BATCH]) {
    // Two comparisons rule out most batches.
    if ((buckets[0] ^ buckets[BATCH / 2]) | (buckets[0] ^ buckets[BATCH - 1]))
        return false;
    uint32_t differences = 0;
    for (size_t i = 1; i < BATCH; i++)
        differences |= buckets[0] ^ buckets[i];
    return !differences;
}

// Moves each pair to the next place of its bucket. `is_far` says that `to` is not in cache.
void deal_chunk(const pair_layout *layout, pairs from, size_t count, const uint32_t *buckets,
                uint32_t *next, pairs to, bool is_far);

// As the kernel, for one key, and with all the bits of its cell.
static inline uint64_t cell_of(key_scale scale, uint64_t key) {
    uint64_t offset = lesser(greater(key, scale.low), scale.high) - scale.low;
    return (scale.is_logarithmic ? rough_logarithm((float)(int64_t)(offset + 1)) : offset) >>
           scale.shift;
}

static inline bool is_at_low_end(uint64_t key, uint64_t low, uint64_t high) {
    return key - low < (high - low) / 64;
}

// The finest scale whose cells have at most so many bits.
static inline key_scale scale_for(pair_layout layout, uint64_t low, uint64_t high,
                                  bool is_logarithmic, unsigned bits) {
    uint64_t widest = (UINT64_C(1) << (8 * layout.key_size - 1)) - 2;
    key_scale scale = {low, is_logarithmic ? low + lesser(high - low, widest) : high, 0, UINT32_MAX,
                       is_logarithmic};
    scale.shift = greater(bit_length(cell_of(scale, high)), bits) - bits;
    return scale;
}

// The scale whose cells are the bits of a key from `shift` on. `digits` is a power of two.
static inline key_scale digit_scale(unsigned shift, size_t digits) {
    return (key_scale){0, UINT64_MAX, shift, (uint32_t)digits - 1, false};
}

#endif
