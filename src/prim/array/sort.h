// What the parts of the sort share.
#ifndef RLINK_PRIM_ARRAY_SORT_H
#define RLINK_PRIM_ARRAY_SORT_H

#include "prim/array/kernels.h"
#include "prim/array/keys.h"
#include "prim/minmax.h"

static inline pair_layout layout_of(rlink_type key_type, size_t value_size, bool is_descending) {
    size_t key_size = size_of_type(key_type);
    uint64_t top = UINT64_C(1) << (8 * key_size - 1);
    uint64_t sign = key_type == RLINK_INT32 || key_type == RLINK_INT64 ? top : 0;
    return (pair_layout){key_size, value_size, is_real(key_type),
                         is_descending ? sign ^ (2 * top - 1) : sign};
}

typedef struct pairs {
    char *keys, *values;
} pairs;

// The unsigned number by which pair `i` is sorted.
SPECIALIZED uint64_t order_at(pair_layout layout, pairs from, size_t i) {
    uint64_t key = !layout.is_real        ? key_at(from.keys, layout.key_size, i)
                   : layout.key_size == 8 ? key_of_double(((const double *)from.keys)[i])
                                          : key_of_float(((const float *)from.keys)[i]);
    return key ^ layout.flipped;
}

SPECIALIZED pairs pairs_from(pair_layout layout, pairs all, size_t first) {
    return (pairs){all.keys + first * layout.key_size,
                   layout.value_size ? all.values + first * layout.value_size : NULL};
}

SPECIALIZED void copy_pairs(pair_layout layout, pairs from, size_t count, pairs to) {
    memcpy(to.keys, from.keys, count * layout.key_size);
    if (layout.value_size) // NOLINTNEXTLINE(clang-analyzer-core.NonNull*): then there are values.
        memcpy(to.values, from.values, count * layout.value_size);
}

SPECIALIZED void move_pair(pair_layout layout, pairs from, size_t source, pairs to, size_t target) {
    copy_pairs(layout, pairs_from(layout, from, source), 1, pairs_from(layout, to, target));
}

// Returns `function(layout, ...)`, from a copy of it in which the layout's sizes are constants.
#define WITH_VALUES(function, layout, key, real, ...)                                              \
    ((layout).value_size == 0                                                                      \
         ? function((pair_layout){key, 0, real, (layout).flipped}, __VA_ARGS__)                    \
     : (layout).value_size == 4                                                                    \
         ? function((pair_layout){key, 4, real, (layout).flipped}, __VA_ARGS__)                    \
         : function((pair_layout){key, 8, real, (layout).flipped}, __VA_ARGS__))
#define WITH_KEYS(function, layout, real, ...)                                                     \
    ((layout).key_size == 8 ? WITH_VALUES(function, layout, 8, real, __VA_ARGS__)                  \
                            : WITH_VALUES(function, layout, 4, real, __VA_ARGS__))
#define WITH_LAYOUT(function, layout, ...)                                                         \
    ((layout).is_real ? WITH_KEYS(function, layout, true, __VA_ARGS__)                             \
                      : WITH_KEYS(function, layout, false, __VA_ARGS__))

static inline key_kernels kernels_for(const rlink_context *context, pair_layout layout) {
    return kernels_of(context)->keys[layout.key_size / 8];
}

enum { LONGEST_BLOCK = 1 << 21 }; // So that a cancel is noticed soon.
enum { INSERTION_LIMIT = 24 };    // The most pairs that are sorted by insertion.

// Room for so many pairs, in scratch.
pairs spare_pairs(rlink_context *context, pair_layout layout, size_t count);

// Copies even if `status` or a cancel makes it fail, so that the caller loses no pair.
void bring_pairs_back(rlink_context *context, pair_layout layout, pairs spare, size_t count,
                      pairs data, rlink_status status);

// Sorts on one thread, overwriting both arrays, and leaves the result in `spare` if `into_spare`.
// Returns its steps.
size_t radix_sort(const key_kernels *kernels, const pair_layout *layout, pairs data, pairs spare,
                  size_t count, bool into_spare);

// These leave their scratch to the caller. If they fail, `data` still holds every pair.
void sample_sort(rlink_context *context, pair_layout layout, pairs data, pairs spare, size_t count);
void sort_by_digits(rlink_context *context, pair_layout layout, pairs data, pairs spare,
                    size_t count);

// As those, but returns false, with the keys untouched, unless they are few distinct integers.
bool sort_by_counting(rlink_context *context, pair_layout layout, pairs data, size_t count);

// As rlink_sort() and rlink_merge(). A merge returns false if an array is out of order.
void sort_in_layout(rlink_context *context, pair_layout layout, pairs data, size_t count);
bool merge_ascending(rlink_context *context, rlink_type key_type, size_t value_size, pairs first,
                     size_t first_count, pairs second, size_t second_count, pairs merged);

// A merge in any layout, by concurrent reads.
bool merge_pairs(rlink_context *context, pair_layout layout, pairs first, size_t first_count,
                 pairs second, size_t second_count, pairs merged);

// The first pair whose key is less than the one before it, or NO_OFFENDER.
size_t first_descent(rlink_context *context, pair_layout layout, pairs data, size_t count);

#endif
