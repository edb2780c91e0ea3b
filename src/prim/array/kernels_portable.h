// Kernels in plain C, shaped so that a compiler vectorizes them. Each instruction set's file
// defines KERNEL, which names its target, and includes this once.
#ifndef RLINK_PRIM_ARRAY_KERNELS_PORTABLE_H
#define RLINK_PRIM_ARRAY_KERNELS_PORTABLE_H

#include "prim/array/kernels.h"

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types.

#define DEFINE_FOLD(name, type, field, tag, operation, combined)                                   \
    KERNEL scalar fold_##name(const void *items, size_t count, scalar carry) {                     \
        type a = carry.field;                                                                      \
        for (size_t i = 0; i < count; i++) {                                                       \
            type b = ((const type *)items)[i];                                                     \
            a = combined;                                                                          \
        }                                                                                          \
        return (scalar){.field = a};                                                               \
    }
#define LIST_FOLD(name, type, field, tag, operation, combined) [tag][operation] = fold_##name,

EACH_MONOID(DEFINE_FOLD)
static fold_kernel *const folds[TYPE_COUNT][OPERATION_COUNT] = {EACH_MONOID(LIST_FOLD)};

#define DEFINE_WINDOWS(name, type)                                                                 \
    KERNEL void name(const void *restrict tile, uint32_t *restrict windows) {                      \
        const type *items = tile;                                                                  \
        for (ptrdiff_t i = 0; i < TILE; i++) {                                                     \
            type least = items[i], window = 1;                                                     \
            _Pragma("GCC unroll 32") for (ptrdiff_t back = 1; back < MINIMA_WINDOW; back++) {      \
                type item = items[i - back];                                                       \
                least = item < least ? item : least;                                               \
                window = window + window - (item == least ? (type)-1 : 0);                         \
            }                                                                                      \
            windows[i] = (uint32_t)window;                                                         \
        }                                                                                          \
    }

DEFINE_WINDOWS(windows32, uint32_t)
DEFINE_WINDOWS(windows64, uint64_t)

// The least of the first d neighbors only falls as d grows, so the distance to the nearest smaller
// is one more than the number of those minima that are not smaller.
#define DEFINE_NEAR(name, type)                                                                    \
    SPECIALIZED uint32_t name##_as(const type *restrict items, uint32_t first, ptrdiff_t step,     \
                                   bool or_equal, uint32_t *restrict positions) {                  \
        uint32_t missed = 0;                                                                       \
        for (ptrdiff_t i = 0; i < TILE; i++) {                                                     \
            type least = items[i], distance = 1;                                                   \
            _Pragma("GCC unroll 16") for (ptrdiff_t d = 1; d <= NEAR; d++) {                       \
                type item = items[i + d * step];                                                   \
                least = (or_equal && d == 1) || item < least ? item : least;                       \
                distance -= (or_equal ? least > items[i] : least == items[i]) ? (type)-1 : 0;      \
            }                                                                                      \
            positions[i] = first + (uint32_t)i + (uint32_t)distance * (uint32_t)step;              \
            missed |= tile_bits[i] & (distance > NEAR ? UINT32_MAX : 0);                           \
        }                                                                                          \
        return missed;                                                                             \
    }                                                                                              \
    KERNEL uint32_t name(const void *items, uint32_t first, rlink_side side,                       \
                         rlink_comparison comparison, uint32_t *positions) {                       \
        const type *tile = (const type *)items + first;                                            \
        uint32_t *found = positions + first;                                                       \
        if (side == RLINK_LEFT)                                                                    \
            return comparison == RLINK_LESS ? name##_as(tile, first, -1, false, found)             \
                                            : name##_as(tile, first, -1, true, found);             \
        return comparison == RLINK_LESS ? name##_as(tile, first, 1, false, found)                  \
                                        : name##_as(tile, first, 1, true, found);                  \
    }

#define FOUR_BITS(low) 1u << (low), 2u << (low), 4u << (low), 8u << (low)
static const uint32_t tile_bits[TILE] = {FOUR_BITS(0),  FOUR_BITS(4),  FOUR_BITS(8),
                                         FOUR_BITS(12), FOUR_BITS(16), FOUR_BITS(20),
                                         FOUR_BITS(24), FOUR_BITS(28)};

DEFINE_NEAR(near32, uint32_t)
DEFINE_NEAR(near64, uint64_t)

// NOLINTEND(bugprone-macro-parentheses)

KERNEL size_t count_set_flags(const uint8_t *keep, size_t count) {
    enum { STRETCH = 128 }; // Few enough to count in one byte.
    size_t kept = 0, i = 0;
    for (; i + STRETCH <= count; i += STRETCH) {
        uint8_t in_stretch = 0;
        for (size_t j = 0; j < STRETCH; j++)
            in_stretch = (uint8_t)(in_stretch + (keep[i + j] != 0));
        kept += in_stretch;
    }
    for (; i < count; i++)
        kept += keep[i] != 0;
    return kept;
}

// Writes every item, and moves on only past those that are kept, so that there is no branch to
// guess. Starts at item `i`, with `kept` written.
SPECIALIZED void pack_rest(const void *items, size_t size, uint32_t first, const uint8_t *keep,
                           size_t i, void *packed, size_t kept, size_t room) {
    for (; kept < room; kept += keep[i++] != 0) {
        if (items)
            memcpy((char *)packed + kept * size, (const char *)items + i * size, size);
        else
            ((uint32_t *)packed)[kept] = first + (uint32_t)i;
    }
}

#endif
