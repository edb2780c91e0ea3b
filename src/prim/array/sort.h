// What the parts of the sort share.
#ifndef RLINK_PRIM_ARRAY_SORT_H
#define RLINK_PRIM_ARRAY_SORT_H

#include "prim/array/kernels.h"

typedef struct pair_layout {
    size_t key_size, value_size; // `value_size` is 0 if there are no values.
    bool is_double;
    uint64_t sign; // The sign bit of a signed integer key, or else 0.
} pair_layout;

typedef struct pairs {
    char *keys, *values;
} pairs;

// The unsigned number by which pair `i` is sorted.
SPECIALIZED uint64_t order_at(pair_layout layout, pairs from, size_t i) {
    if (layout.is_double)
        return key_of_double(((const double *)from.keys)[i]);
    return key_at(from.keys, layout.key_size, i) ^ layout.sign;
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

SPECIALIZED void prefetch_pair(pair_layout layout, pairs to, size_t target) {
    __builtin_prefetch(pairs_from(layout, to, target).keys, 1, 2);
    if (layout.value_size)
        __builtin_prefetch(pairs_from(layout, to, target).values, 1, 2);
}

// The end of the stretch from `first` that is in order.
SPECIALIZED size_t sorted_until(pair_layout layout, pairs data, size_t first, size_t count) {
    size_t end = first + 1;
    for (uint64_t last = order_at(layout, data, first); end < count; end++) {
        uint64_t order = order_at(layout, data, end);
        if (order < last)
            break;
        last = order;
    }
    return end;
}

// Returns `function(layout, ...)`, from a copy of it in which the layout's sizes are constants.
#define WITH_VALUES(function, layout, key, real, ...)                                              \
    ((layout).value_size == 0 ? function((pair_layout){key, 0, real, (layout).sign}, __VA_ARGS__)  \
     : (layout).value_size == 4                                                                    \
         ? function((pair_layout){key, 4, real, (layout).sign}, __VA_ARGS__)                       \
         : function((pair_layout){key, 8, real, (layout).sign}, __VA_ARGS__))
#define WITH_LAYOUT(function, layout, ...)                                                         \
    ((layout).is_double       ? WITH_VALUES(function, layout, 8, true, __VA_ARGS__)                \
     : (layout).key_size == 8 ? WITH_VALUES(function, layout, 8, false, __VA_ARGS__)               \
                              : WITH_VALUES(function, layout, 4, false, __VA_ARGS__))

static inline unsigned bit_length(uint64_t value) {
    return value ? 64 - (unsigned)__builtin_clzll(value) : 0;
}

enum {
    INSERTION_LIMIT = 24, // The most pairs that are sorted by insertion.
    SPARE_PADDING = 16    // Pairs past the end of the spare room, which may be prefetched.
};

// Sorts on one thread, overwriting both arrays, and leaves the result in `spare` if `into_spare`.
// Returns its steps.
size_t radix_sort(const pair_layout *layout, pairs data, pairs spare, size_t count,
                  bool into_spare);

// These leave their scratch to the caller. If they fail, `data` still holds every pair.
void sample_sort(rlink_context *context, pair_layout layout, pairs data, pairs spare, size_t count);
void pram_sort(rlink_context *context, pair_layout layout, pairs data, pairs spare, size_t count);

// As rlink_sort(). `value_size` is ignored if `values` is NULL.
void sort_pairs(rlink_context *context, rlink_type key_type, void *keys, size_t value_size,
                void *values, size_t count);

#endif
