// The primitives on arrays, for the library's own use. They check nothing, fail by jumping, and
// give back their scratch. All take O(n) work and O(log n) span on `pram`, except the sorts.
#ifndef RLINK_PRIM_ARRAY_H
#define RLINK_PRIM_ARRAY_H

#include "prim/runtime.h"

#include <rlink/prim/arrays.h>

#include <string.h>

static inline size_t size_of_type(rlink_type type) {
    return type <= RLINK_UINT32 || type == RLINK_FLOAT ? 4 : 8;
}

static inline bool is_real(rlink_type type) { return type == RLINK_DOUBLE || type == RLINK_FLOAT; }

// As memcpy(), but without a call for the common sizes of an item.
static inline void copy_item(void *to, const void *from, size_t size) {
    if (size >= 16 && size <= 32) {
        memcpy(to, from, 16);
        memcpy((char *)to + size - 16, (const char *)from + size - 16, 16);
    } else if (size >= 8 && size < 16) {
        memcpy(to, from, 8);
        memcpy((char *)to + size - 8, (const char *)from + size - 8, 8);
    } else if (size == 4) {
        memcpy(to, from, 4);
    } else {
        memcpy(to, from, size);
    }
}

// Filling

void fill_words(rlink_context *context, uint32_t *items, size_t count, uint32_t value);
void fill_with_positions(rlink_context *context, uint32_t *items, size_t count);
void zero_items(rlink_context *context, void *items, size_t count, size_t size);
void copy_items(rlink_context *context, const void *items, size_t count, size_t size, void *copy);
void widen_floats(rlink_context *context, const float *items, size_t count, double *wide);
void narrow_doubles(rlink_context *context, const double *items, size_t count, float *narrow);

// As rlink_gather(), and as rlink_scatter() for positions that are distinct or RLINK_NONE.
void gather_items(rlink_context *context, const void *items, size_t size, const uint32_t *positions,
                  size_t count, void *results);
void scatter_items(rlink_context *context, const void *items, size_t size,
                   const uint32_t *positions, size_t count, void *results);

// As gather_items(). On `pram` each run of equal positions is read once, in O(log n) span.
void gather_runs(rlink_context *context, const void *items, size_t size, const uint32_t *positions,
                 size_t count, void *results);

// Sums

// One value of any rlink_type.
typedef union scalar {
    int32_t i32;
    uint32_t u32;
    int64_t i64;
    uint64_t u64;
    double real;
    float single;
} scalar;

// As rlink_reduce() and rlink_segmented_scan(). `starts` may be NULL, and `results` may be `items`.
// A scan returns its last inclusive result.
scalar reduce_items(rlink_context *context, rlink_type type, const void *items, size_t count,
                    rlink_operation operation);
scalar scan_items(rlink_context *context, rlink_type type, const void *items, const uint8_t *starts,
                  size_t count, rlink_operation operation, rlink_scan_kind kind, void *results);

// The common scans, in place. Each returns the total.

static inline uint32_t exclusive_sums(rlink_context *context, uint32_t *items, size_t count) {
    return scan_items(context, RLINK_UINT32, items, NULL, count, RLINK_SUM, RLINK_EXCLUSIVE, items)
        .u32;
}

static inline uint32_t inclusive_sums(rlink_context *context, uint32_t *items, size_t count) {
    return scan_items(context, RLINK_UINT32, items, NULL, count, RLINK_SUM, RLINK_INCLUSIVE, items)
        .u32;
}

static inline int32_t inclusive_signed_sums(rlink_context *context, int32_t *items, size_t count) {
    return scan_items(context, RLINK_INT32, items, NULL, count, RLINK_SUM, RLINK_INCLUSIVE, items)
        .i32;
}

static inline uint32_t prefix_maxima(rlink_context *context, uint32_t *items, size_t count) {
    return scan_items(context, RLINK_UINT32, items, NULL, count, RLINK_MAX, RLINK_INCLUSIVE, items)
        .u32;
}

static inline uint32_t sum_of(rlink_context *context, const uint32_t *items, size_t count) {
    return reduce_items(context, RLINK_UINT32, items, count, RLINK_SUM).u32;
}

static inline uint32_t min_of(rlink_context *context, const uint32_t *items, size_t count) {
    return reduce_items(context, RLINK_UINT32, items, count, RLINK_MIN).u32;
}

static inline uint32_t max_of(rlink_context *context, const uint32_t *items, size_t count) {
    return reduce_items(context, RLINK_UINT32, items, count, RLINK_MAX).u32;
}

// As rlink_reduce_by_key(), and fails as it does at a key out of range. NULL `values` are all 1.
void reduce_by_key(rlink_context *context, const uint32_t *keys, rlink_type type,
                   const void *values, size_t count, rlink_operation operation, size_t key_count,
                   void *results);

// The first position of the least (RLINK_MIN) or greatest item, or RLINK_NONE if there are none.
uint32_t position_of_extreme(rlink_context *context, rlink_type type, const void *items,
                             size_t count, rlink_operation operation);

static inline uint32_t position_of_max(rlink_context *context, const uint32_t *items,
                                       size_t count) {
    return position_of_extreme(context, RLINK_UINT32, items, count, RLINK_MAX);
}

// Pack. Each returns how many flags are not 0. The output needs room only for those, and must not
// overlap the input.

size_t count_flags(rlink_context *context, const uint8_t *keep, size_t count);
size_t pack_positions(rlink_context *context, const uint8_t *keep, size_t count,
                      uint32_t *positions);
size_t pack_wide_positions(rlink_context *context, const uint8_t *keep, size_t count,
                           uint64_t *positions);
size_t pack_items(rlink_context *context, const void *items, const uint8_t *keep, size_t count,
                  size_t size, void *packed);

// Sort

// Stable and in place, and `values` may be NULL. Bits in which all keys agree cost nothing: for b
// other bits, work is O(b n) and span O(b log n) on `pram`.
void sort_pairs(rlink_context *context, rlink_type key_type, void *keys, size_t value_size,
                void *values, size_t count);
void sort_by_key64(rlink_context *context, uint64_t *keys, uint32_t *values, size_t count);
void sort_by_key32(rlink_context *context, uint32_t *keys, uint32_t *values, size_t count);

// A key that orders as `value` does, with -0 equal to +0. Negating, where flipping the bits would
// do, keeps the low zero bits of round negative numbers, which the sort then skips.
static inline uint64_t key_of_double(double value) {
    const uint64_t sign = UINT64_C(1) << 63;
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits & sign ? 0 - bits : bits | sign;
}

static inline uint32_t key_of_float(float value) {
    const uint32_t sign = UINT32_C(1) << 31;
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits & sign ? 0 - bits : bits | sign;
}

static inline double double_of_key(uint64_t key) {
    const uint64_t sign = UINT64_C(1) << 63;
    uint64_t bits = key & sign ? key ^ sign : 0 - key;
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

// Nearest smaller values

// As rlink_nearest_smaller().
void nearest_smaller(rlink_context *context, const uint32_t *items, size_t count, rlink_side side,
                     rlink_comparison comparison, uint32_t *positions);

// As rlink_match_parentheses(), and fails as it does.
void match_parentheses(rlink_context *context, const char *text, size_t count, uint32_t *partners);

// Range minima

// `partners` pairs up positions, and pairs may cross. Both get the least item from one to the
// other, and its leftmost position, or RLINK_NONE for a position without a partner. Either output
// may be NULL, and `minima` may be `items`. Unlike the index below, this is EREW.
void minima_between_partners(rlink_context *context, const uint32_t *items,
                             const uint32_t *partners, size_t count, uint32_t *positions,
                             uint32_t *minima);

enum { MINIMA_WINDOW = 32 };

typedef struct range_minima {
    const uint32_t *items; // Not a copy: they must stay, unchanged.
    // Bit 31 - d of windows[i] says that item i - d is no greater than any after it up to i.
    const uint32_t *windows;
    // Entry k * groups + g is the position of the minimum of 2^k groups, from group g.
    const uint32_t *table;
    size_t groups;
    // A group has 32 items, or log n on `pram`. This is 2^36 over that, rounded up.
    uint64_t group_reciprocal;
} range_minima;

static inline uint32_t minima_group(const range_minima *minima, uint32_t position) {
    return (uint32_t)(position * minima->group_reciprocal >> 36);
}

// About 6 bytes per item, which stay in the caller's scratch, or in kept memory.
range_minima range_minima_of(rlink_context *context, const uint32_t *items, size_t count,
                             array_source *allocate);

// As range_min_position(), for at most MINIMA_WINDOW items.
static inline uint32_t window_min_position(const range_minima *minima, uint32_t first,
                                           uint32_t last) {
    return first + (uint32_t)__builtin_ctz(minima->windows[last] >> (31 - (last - first)));
}

// Four positions, among which is that of the leftmost minimum of a range longer than a window.
static inline void range_min_candidates(const range_minima *minima, uint32_t first, uint32_t last,
                                        uint32_t candidates[4]) {
    uint32_t begin = minima_group(minima, first) + 1, end = minima_group(minima, last);
    candidates[0] = candidates[1] = candidates[2] = window_min_position(minima, first, first + 31);
    candidates[3] = window_min_position(minima, last - 31, last);
    if (begin < end) {
        unsigned level = 31 - (unsigned)__builtin_clz(end - begin);
        const uint32_t *row = minima->table + level * minima->groups;
        candidates[1] = row[begin];
        candidates[2] = row[end - (1u << level)];
    }
}

// The position of the leftmost least item from `first` to `last`, both included, in constant time.
static inline uint32_t range_min_position(const range_minima *minima, uint32_t first,
                                          uint32_t last) {
    if (last - first < MINIMA_WINDOW)
        return window_min_position(minima, first, last);
    uint32_t candidates[4];
    range_min_candidates(minima, first, last, candidates);
    uint64_t best = UINT64_MAX;
    for (int i = 0; i < 4; i++) {
        uint64_t entry = (uint64_t)minima->items[candidates[i]] << 32 | candidates[i];
        best = entry < best ? entry : best;
    }
    return (uint32_t)best;
}

static inline uint32_t range_min(const range_minima *minima, uint32_t first, uint32_t last) {
    return minima->items[range_min_position(minima, first, last)];
}

#endif
