/// \file
/// PRAM primitives on arrays: sums, pack, sort, nearest smaller values and range minima.
///
/// - Work and span are those of the `pram` engine. Reads are exclusive unless a comment says not.
/// - Positions count from 0. An array has at most RLINK_MAX_ITEMS items, and may be NULL if empty.
/// - An output may be the same array as an input only where a comment says so.
/// - Integer sums wrap around. Doubles are added in an order that depends only on their positions,
///   so their sums are the same on every engine, thread count and CPU.
/// - Where order matters, -0 equals +0, and a NaN gets RLINK_INVALID_INPUT.
#ifndef RLINK_PRIM_ARRAYS_H
#define RLINK_PRIM_ARRAYS_H

#include <rlink/context.h>

/// The most items in an array, so that every position fits in 32 bits, signed or not.
#define RLINK_MAX_ITEMS 2147483647

#ifdef __cplusplus
extern "C" {
#endif

/// What an array passed as `void *` holds.
typedef enum rlink_type {
    RLINK_INT32 = 0,
    RLINK_UINT32 = 1,
    RLINK_INT64 = 2,
    RLINK_UINT64 = 3,
    RLINK_DOUBLE = 4
} rlink_type;

/// Over no items, these give 0, the type's greatest value and its least (for doubles, infinities).
typedef enum rlink_operation { RLINK_SUM = 0, RLINK_MIN = 1, RLINK_MAX = 2 } rlink_operation;

typedef enum rlink_scan_kind {
    RLINK_INCLUSIVE = 0, ///< Each result covers its own item and those before it.
    RLINK_EXCLUSIVE = 1  ///< Each result covers only the items before it.
} rlink_scan_kind;

typedef enum rlink_side { RLINK_LEFT = 0, RLINK_RIGHT = 1 } rlink_side;

typedef enum rlink_comparison { RLINK_LESS = 0, RLINK_LESS_OR_EQUAL = 1 } rlink_comparison;

typedef struct rlink_range_minima rlink_range_minima;

/// Combines all `items` into the one value `*result`, of the same type.
///
/// Work O(n), span O(log n).
RLINK_API rlink_status rlink_reduce(rlink_context *context, rlink_type type, const void *items,
                                    size_t count, rlink_operation operation, void *result);

/// Writes the prefix sums, minima or maxima of `items` to `results`, which may be `items`.
///
/// Work O(n), span O(log n).
RLINK_API rlink_status rlink_scan(rlink_context *context, rlink_type type, const void *items,
                                  size_t count, rlink_operation operation, rlink_scan_kind kind,
                                  void *results);

/// As rlink_scan(), starting afresh at each item whose flag in `starts` is not 0.
///
/// Work O(n), span O(log n).
RLINK_API rlink_status rlink_segmented_scan(rlink_context *context, rlink_type type,
                                            const void *items, const uint8_t *starts, size_t count,
                                            rlink_operation operation, rlink_scan_kind kind,
                                            void *results);

/// Copies the items whose flag in `keep` is not 0 to `packed`, in order, and counts them.
/// `packed` needs room only for those.
///
/// Work O(n), span O(log n).
RLINK_API rlink_status rlink_pack(rlink_context *context, rlink_type type, const void *items,
                                  const uint8_t *keep, size_t count, void *packed,
                                  size_t *packed_count);

/// As rlink_pack(), but writes the positions of the flags that are not 0.
RLINK_API rlink_status rlink_pack_positions(rlink_context *context, const uint8_t *keep,
                                            size_t count, uint32_t *positions,
                                            size_t *packed_count);

/// Sorts `keys` in place, least first, and moves `values` with them unless that is NULL. Equal keys
/// keep their order. After a failure the arrays still hold the same pairs, in some order.
///
/// Work O(b n), span O(b log n), where b is the number of bits in which the keys differ.
RLINK_API rlink_status rlink_sort(rlink_context *context, rlink_type key_type, void *keys,
                                  rlink_type value_type, void *values, size_t count);

/// Finds, for each item, the position of the nearest item on `side` that is less than it (or less
/// or equal), or RLINK_NONE.
///
/// Work O(n), span O(log n), with concurrent reads.
RLINK_API rlink_status rlink_nearest_smaller(rlink_context *context, rlink_type type,
                                             const void *items, size_t count, rlink_side side,
                                             rlink_comparison comparison, uint32_t *positions);

/// Finds the position of the partner of each '(' and ')' in `text`. Any other byte gets RLINK_NONE.
/// Returns RLINK_INVALID_INPUT if a parenthesis has no partner.
///
/// Work O(n), span O(log n), with concurrent reads.
RLINK_API rlink_status rlink_match_parentheses(rlink_context *context, const char *text,
                                               size_t count, uint32_t *partners);

/// Indexes a copy of `items` for range minima. Free `*minima` with rlink_range_minima_free().
///
/// Work and space O(n), span O(log n), with concurrent reads.
RLINK_API rlink_status rlink_range_minima_create(rlink_context *context, rlink_type type,
                                                 const void *items, size_t count,
                                                 rlink_range_minima **minima);

/// Finds the position of the leftmost least item from `first` to `last`, both included.
///
/// Constant time. A range that is reversed or runs past the end gets RLINK_INVALID_INPUT.
RLINK_API rlink_status rlink_range_minimum(rlink_context *context, const rlink_range_minima *minima,
                                           uint32_t first, uint32_t last, uint32_t *position);

/// As rlink_range_minimum(), for `count` ranges.
///
/// Work O(count), span O(1), with concurrent reads.
RLINK_API rlink_status rlink_range_minimum_batch(rlink_context *context,
                                                 const rlink_range_minima *minima,
                                                 const uint32_t *firsts, const uint32_t *lasts,
                                                 size_t count, uint32_t *positions);

RLINK_API void rlink_range_minima_free(rlink_range_minima *minima);

#ifdef __cplusplus
}
#endif

#endif
