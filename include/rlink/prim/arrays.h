/// \file
/// PRAM primitives on arrays: sums, pack, sort, merge, grouping, nearest smaller values and range
/// minima.
///
/// - Work, span and model are those of the `pram` engine. Under EREW no two steps touch a word at
///   once, under CREW they may read it, and under CRCW write it.
/// - Positions count from 0. A call that takes or gives 32-bit positions or keys of groups accepts
///   at most RLINK_MAX_ITEMS items, and the others any number. An empty array may be NULL.
/// - An output may be the same array as an input only where a comment says so.
/// - Integer sums wrap around. Floats and doubles are added as doubles, in an order that depends
///   only on their positions, so their sums are the same on every engine, thread count and CPU.
/// - Where order matters, -0 equals +0, and a NaN gets RLINK_INVALID_INPUT.
#ifndef RLINK_PRIM_ARRAYS_H
#define RLINK_PRIM_ARRAYS_H

#include <rlink/context.h>

/// The most items whose positions all fit in 32 bits, signed or not.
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
    RLINK_DOUBLE = 4,
    RLINK_FLOAT = 5
} rlink_type;

/// Over no items, these give 0, the type's greatest value and its least (for reals, infinities).
typedef enum rlink_operation { RLINK_SUM = 0, RLINK_MIN = 1, RLINK_MAX = 2 } rlink_operation;

typedef enum rlink_scan_kind {
    RLINK_INCLUSIVE = 0, ///< Each result covers its own item and those before it.
    RLINK_EXCLUSIVE = 1  ///< Each result covers only the items before it.
} rlink_scan_kind;

typedef enum rlink_side { RLINK_LEFT = 0, RLINK_RIGHT = 1 } rlink_side;

typedef enum rlink_comparison { RLINK_LESS = 0, RLINK_LESS_OR_EQUAL = 1 } rlink_comparison;

/// What happens when several items are sent to one place.
typedef enum rlink_conflict_rule {
    RLINK_REFUSE_CONFLICTS = 0, ///< RLINK_INVALID_INPUT, and nothing is written.
    RLINK_FIRST_WINS = 1,
    RLINK_LAST_WINS = 2
} rlink_conflict_rule;

typedef struct rlink_range_minima rlink_range_minima;

/// Combines all `items` into the one value `*result`, of the same type.
///
/// Work O(n), span O(log n), EREW.
RLINK_API rlink_status rlink_reduce(rlink_context *context, rlink_type type, const void *items,
                                    size_t count, rlink_operation operation, void *result);

/// Writes the prefix sums, minima or maxima of `items` to `results`, which may be `items`.
///
/// Work O(n), span O(log n), EREW.
RLINK_API rlink_status rlink_scan(rlink_context *context, rlink_type type, const void *items,
                                  size_t count, rlink_operation operation, rlink_scan_kind kind,
                                  void *results);

/// As rlink_scan(), starting afresh at each item whose flag in `starts` is not 0.
///
/// Work O(n), span O(log n), EREW.
RLINK_API rlink_status rlink_segmented_scan(rlink_context *context, rlink_type type,
                                            const void *items, const uint8_t *starts, size_t count,
                                            rlink_operation operation, rlink_scan_kind kind,
                                            void *results);

/// Copies the items whose flag in `keep` is not 0 to `packed`, in order, and counts them.
/// `packed` needs room only for those.
///
/// Work O(n), span O(log n), EREW.
RLINK_API rlink_status rlink_pack(rlink_context *context, rlink_type type, const void *items,
                                  const uint8_t *keep, size_t count, void *packed,
                                  size_t *packed_count);

/// As rlink_pack(), for items of `size` bytes.
RLINK_API rlink_status rlink_pack_items(rlink_context *context, size_t size, const void *items,
                                        const uint8_t *keep, size_t count, void *packed,
                                        size_t *packed_count);

/// As rlink_pack(), but writes the positions of the flags that are not 0.
RLINK_API rlink_status rlink_pack_positions(rlink_context *context, const uint8_t *keep,
                                            size_t count, uint32_t *positions,
                                            size_t *packed_count);

/// As rlink_pack_positions(), for any number of flags.
RLINK_API rlink_status rlink_pack_positions64(rlink_context *context, const uint8_t *keep,
                                              size_t count, uint64_t *positions,
                                              size_t *packed_count);

/// Copies the item at `positions[i]` to `results[i]`, for each of `count` positions that is not
/// RLINK_NONE. There are `item_count` items, of `size` bytes.
///
/// Work O(count), span O(1), CREW.
RLINK_API rlink_status rlink_gather(rlink_context *context, size_t size, const void *items,
                                    size_t item_count, const uint32_t *positions, size_t count,
                                    void *results);

/// As rlink_gather(), but each run of equal positions reads its item once, and copies it along.
///
/// Work O(count), span O(log count). It is EREW if equal positions stand side by side.
RLINK_API rlink_status rlink_gather_runs(rlink_context *context, size_t size, const void *items,
                                         size_t item_count, const uint32_t *positions, size_t count,
                                         void *results);

/// Copies `items[i]` to the result at `positions[i]`, for each of `count` positions that is not
/// RLINK_NONE. The rest of the `result_count` results stay as they are. To add up the items that
/// meet, use rlink_reduce_by_key().
///
/// Work O(count) and span O(1), EREW, if conflicts are refused. The other rules cost a sort of the
/// positions, CREW.
RLINK_API rlink_status rlink_scatter(rlink_context *context, size_t size, const void *items,
                                     const uint32_t *positions, size_t count,
                                     rlink_conflict_rule rule, size_t result_count, void *results);

/// Sorts `keys` in place, least first, and moves `values` with them unless that is NULL. Equal keys
/// keep their order. After a failure the arrays still hold the same pairs, in some order.
///
/// Work O(b n) and span O(b log n), EREW, where the keys differ in b bits. Distinct keys differ in
/// at least log n, so a permutation takes work O(n log n) and span O(log² n).
RLINK_API rlink_status rlink_sort(rlink_context *context, rlink_type key_type, void *keys,
                                  rlink_type value_type, void *values, size_t count);

/// As rlink_sort(), greatest first. Equal keys still keep their order.
RLINK_API rlink_status rlink_sort_descending(rlink_context *context, rlink_type key_type,
                                             void *keys, rlink_type value_type, void *values,
                                             size_t count);

/// Merges two arrays of keys, each least first, into `keys`, and their values into `values` unless
/// that is NULL. Of equal keys, those of the first array come first. A key that is out of order
/// gets RLINK_INVALID_INPUT.
///
/// Work O(n), span O(log n), EREW below 2³¹ items.
RLINK_API rlink_status rlink_merge(rlink_context *context, rlink_type key_type,
                                   rlink_type value_type, const void *first_keys,
                                   const void *first_values, size_t first_count,
                                   const void *second_keys, const void *second_values,
                                   size_t second_count, void *keys, void *values);

/// Combines the values that have each key from 0 to `key_count` - 1 into `results[key]`. Sums of
/// reals are the same at every thread count, but `pram` may round them otherwise.
///
/// For k keys, work O(k + n log k) and span O(log k log n), CREW. `auto` takes O(k + n) work.
RLINK_API rlink_status rlink_reduce_by_key(rlink_context *context, const uint32_t *keys,
                                           rlink_type type, const void *values, size_t count,
                                           rlink_operation operation, size_t key_count,
                                           void *results);

/// A histogram: as rlink_reduce_by_key(), but counts how often each key occurs.
RLINK_API rlink_status rlink_count_by_key(rlink_context *context, const uint32_t *keys,
                                          size_t count, size_t key_count, uint32_t *counts);

/// Finds, for each item, the position of the nearest item on `side` that is less than it (or less
/// or equal), or RLINK_NONE.
///
/// Work O(n), span O(log n), EREW.
RLINK_API rlink_status rlink_nearest_smaller(rlink_context *context, rlink_type type,
                                             const void *items, size_t count, rlink_side side,
                                             rlink_comparison comparison, uint32_t *positions);

/// Finds the position of the partner of each '(' and ')' in `text`. Any other byte gets RLINK_NONE.
/// Returns RLINK_INVALID_INPUT if a parenthesis has no partner.
///
/// Work O(n), span O(log n), EREW.
RLINK_API rlink_status rlink_match_parentheses(rlink_context *context, const char *text,
                                               size_t count, uint32_t *partners);

/// Range minima without an index, for ranges that share no end. Position i is paired with
/// `partners[i]`, and that with i, or else its partner is RLINK_NONE. Pairs may cross. Both ends
/// get the position of the leftmost least item from one to the other, and the rest get RLINK_NONE.
///
/// Work O(n), span O(log n), EREW.
RLINK_API rlink_status rlink_minima_between_partners(rlink_context *context, rlink_type type,
                                                     const void *items, const uint32_t *partners,
                                                     size_t count, uint32_t *positions);

/// Indexes a copy of `items` for range minima. Free `*minima` with rlink_range_minima_free().
///
/// Work and space O(n), span O(log n), CREW.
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
/// Work O(count), span O(1), CREW.
RLINK_API rlink_status rlink_range_minimum_batch(rlink_context *context,
                                                 const rlink_range_minima *minima,
                                                 const uint32_t *firsts, const uint32_t *lasts,
                                                 size_t count, uint32_t *positions);

RLINK_API void rlink_range_minima_free(rlink_range_minima *minima);

#ifdef __cplusplus
}
#endif

#endif
