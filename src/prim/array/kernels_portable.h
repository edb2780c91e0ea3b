// Kernels in plain C, shaped so that a compiler vectorizes them. Each instruction set's file
// defines KERNEL, which names its target, and KERNEL_TABLE, and includes this once. It then defines
// sums() and pack().
#ifndef RLINK_PRIM_ARRAY_KERNELS_PORTABLE_H
#define RLINK_PRIM_ARRAY_KERNELS_PORTABLE_H

#include "prim/array/kernels.h"
#include "prim/minmax.h"

#define ROLLED _Pragma("GCC unroll 1")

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

// Vectors compare signed numbers, so these kernels flip the sign bit of each key too.
#define DEFINE_KEY_KERNELS(bits)                                                                   \
    SPECIALIZED int##bits##_t signed_order##bits(pair_layout layout, const void *keys, size_t i) { \
        const uint##bits##_t sign = (uint##bits##_t)INT##bits##_MIN;                               \
        uint##bits##_t key;                                                                        \
        memcpy(&key, (const char *)keys + i * sizeof key, sizeof key);                             \
        if (layout.is_real)                                                                        \
            key = key & sign ? 0 - key : key | sign;                                               \
        return (int##bits##_t)(key ^ ((uint##bits##_t)layout.flipped ^ sign));                     \
    }                                                                                              \
    SPECIALIZED bool ascend_as##bits(pair_layout layout, const char *restrict keys, size_t count,  \
                                     char *restrict copy) {                                        \
        int##bits##_t falls = 0;                                                                   \
        if (copy)                                                                                  \
            memcpy(copy, keys, sizeof falls);                                                      \
        _Pragma("GCC unroll 2") for (size_t i = 1; i < count; i++) {                               \
            falls -=                                                                               \
                signed_order##bits(layout, keys, i) < signed_order##bits(layout, keys, i - 1);     \
            if (copy)                                                                              \
                memcpy(copy + i * sizeof falls, keys + i * sizeof falls, sizeof falls);            \
        }                                                                                          \
        return !falls;                                                                             \
    }                                                                                              \
    KERNEL bool ascend##bits(const pair_layout *layout, const void *keys, size_t count,            \
                             void *copy) {                                                         \
        return ascend_as##bits(*layout, keys, count, copy);                                        \
    }                                                                                              \
    KERNEL size_t sorted_length##bits(const pair_layout *layout, const void *keys, size_t count) { \
        size_t end = 1;                                                                            \
        while (                                                                                    \
            end + TILE <= count &&                                                                 \
            ascend_as##bits(*layout, (const char *)keys + (end - 1) * (bits) / 8, TILE + 1, NULL)) \
            end += TILE;                                                                           \
        while (end < count && signed_order##bits(*layout, keys, end - 1) <=                        \
                                  signed_order##bits(*layout, keys, end))                          \
            end++;                                                                                 \
        return end;                                                                                \
    }                                                                                              \
    KERNEL key_bounds bounds##bits(const pair_layout *layout, const void *keys, size_t count) {    \
        int##bits##_t first = signed_order##bits(*layout, keys, 0), low = first, high = first,     \
                      varying = 0;                                                                 \
        for (size_t i = 0; i < count; i++) {                                                       \
            int##bits##_t order = signed_order##bits(*layout, keys, i);                            \
            low = lesser(low, order);                                                              \
            high = greater(high, order);                                                           \
            varying |= order ^ first;                                                              \
        }                                                                                          \
        return (key_bounds){(uint##bits##_t)(low ^ INT##bits##_MIN),                               \
                            (uint##bits##_t)(high ^ INT##bits##_MIN), (uint##bits##_t)varying};    \
    }                                                                                              \
    KERNEL void cells##bits(const pair_layout *layout, const void *keys, size_t count,             \
                            const key_scale *given, uint32_t *restrict cells) {                    \
        const pair_layout own = *layout;                                                           \
        const key_scale scale = *given;                                                            \
        const int##bits##_t low = (int##bits##_t)scale.low ^ INT##bits##_MIN,                      \
                            high = (int##bits##_t)scale.high ^ INT##bits##_MIN;                    \
        for (size_t i = 0; i < count; i++) {                                                       \
            int##bits##_t order = lesser(greater(signed_order##bits(own, keys, i), low), high);    \
            uint##bits##_t offset = (uint##bits##_t)order - (uint##bits##_t)low;                   \
            if (scale.is_logarithmic)                                                              \
                offset = rough_logarithm((float)(int##bits##_t)(offset + 1));                      \
            cells[i] = (uint32_t)(offset >> scale.shift) & scale.mask;                             \
        }                                                                                          \
    }

DEFINE_KEY_KERNELS(32)
DEFINE_KEY_KERNELS(64)

// These two keep a whole tile's running minima in registers, and slide the neighbors past them.

// Finds the `bits` of each window that stand for the items from `back` places back.
#define DEFINE_WINDOW_BITS(name, type, bits)                                                       \
    SPECIALIZED void name(const type *restrict items, ptrdiff_t back, type *restrict least,        \
                          type *restrict found) {                                                  \
        for (ptrdiff_t i = 0; i < TILE; i++)                                                       \
            found[i] = 0;                                                                          \
        ROLLED for (const type *from = items - back; from > items - back - (bits); from--) {       \
            for (ptrdiff_t i = 0; i < TILE; i++) {                                                 \
                least[i] = from[i] < least[i] ? from[i] : least[i];                                \
                found[i] = (type)(found[i] + found[i] - (from[i] == least[i] ? (type)-1 : 0));     \
            }                                                                                      \
        }                                                                                          \
    }

DEFINE_WINDOW_BITS(window_bits8, uint8_t, 8)
DEFINE_WINDOW_BITS(window_bits32, uint32_t, MINIMA_WINDOW)
DEFINE_WINDOW_BITS(window_bits64, uint64_t, MINIMA_WINDOW)

// Depths in a tree change slowly. Where they fit in bytes, a vector holds four times as many.
SPECIALIZED bool try_byte_windows(const uint32_t *restrict items, uint32_t *restrict windows) {
    uint8_t bytes[2 * TILE], least[TILE], found[4][TILE];
    uint32_t base = items[0] < 128 ? 0 : items[0] - 128,
             all = base > UINT32_MAX - UINT8_MAX ? base : 0;
    for (ptrdiff_t i = 0; i < 2 * TILE; i++) {
        all |= items[i - TILE] - base;
        bytes[i] = (uint8_t)(items[i - TILE] - base);
    }
    if (all > UINT8_MAX)
        return false;
    memset(least, UINT8_MAX, sizeof least);
    for (ptrdiff_t byte = 0; byte < 4; byte++)
        window_bits8(bytes + TILE, 8 * byte, least, found[byte]);
    for (size_t i = 0; i < TILE; i++)
        windows[i] = (uint32_t)found[0][i] << 24 | (uint32_t)found[1][i] << 16 |
                     (uint32_t)found[2][i] << 8 | found[3][i];
    return true;
}

// In a stretch that never falls, or always does, all windows are alike.
SPECIALIZED bool try_monotone_windows(const uint32_t *restrict items, uint32_t *restrict windows) {
    uint32_t falls = 0;
    for (ptrdiff_t i = 0; i < TILE; i++)
        falls += (uint32_t)(items[i] < items[i - 1]) + (items[1 - i] < items[-i]);
    for (size_t i = 0; i < TILE; i++)
        windows[i] = falls ? UINT32_C(1) << 31 : UINT32_MAX;
    return falls % (2 * TILE) == 0;
}

KERNEL void windows32(const void *tile, uint32_t *windows) {
    uint32_t least[TILE], found[TILE];
    if (try_monotone_windows(tile, windows) || try_byte_windows(tile, windows))
        return;
    memset(least, UINT8_MAX, sizeof least);
    window_bits32(tile, 0, least, found);
    memcpy(windows, found, sizeof found);
}

KERNEL void windows64(const void *tile, uint32_t *windows) {
    uint64_t least[TILE], found[TILE];
    memset(least, UINT8_MAX, sizeof least);
    window_bits64(tile, 0, least, found);
    for (size_t i = 0; i < TILE; i++)
        windows[i] = (uint32_t)found[i];
}

// The least of the first d neighbors only falls as d grows, so the distance to the nearest smaller
// is one more than the number of those minima that are not smaller.
#define DEFINE_NEAR(name, type)                                                                    \
    SPECIALIZED uint32_t name##_as(const type *restrict items, uint32_t first, ptrdiff_t step,     \
                                   bool or_equal, uint32_t *restrict positions) {                  \
        type least[TILE], distance[TILE];                                                          \
        for (ptrdiff_t i = 0; i < TILE; i++) {                                                     \
            least[i] = or_equal ? (type)-1 : items[i];                                             \
            distance[i] = 1;                                                                       \
        }                                                                                          \
        ROLLED for (ptrdiff_t d = 1; d <= NEAR; d++) {                                             \
            for (ptrdiff_t i = 0; i < TILE; i++) {                                                 \
                type item = items[i + d * step];                                                   \
                least[i] = item < least[i] ? item : least[i];                                      \
                distance[i] -=                                                                     \
                    (or_equal ? least[i] > items[i] : least[i] == items[i]) ? (type)-1 : 0;        \
            }                                                                                      \
        }                                                                                          \
        uint32_t missed = 0;                                                                       \
        for (ptrdiff_t i = 0; i < TILE; i++) {                                                     \
            positions[i] = first + (uint32_t)i + (uint32_t)distance[i] * (uint32_t)step;           \
            missed |= tile_bits[i] & ((uint32_t)distance[i] > NEAR ? UINT32_MAX : 0);              \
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

#define INLINE_KERNEL KERNEL inline __attribute__((always_inline))

INLINE_KERNEL scalar sums(const scan_run *run, scalar carry, size_t size);
INLINE_KERNEL void pack(const void *items, size_t size, uint32_t first, const uint8_t *keep,
                        size_t count, void *packed, size_t room);

KERNEL scalar sums32(const scan_run *run, scalar carry) { return sums(run, carry, 4); }
KERNEL scalar sums64(const scan_run *run, scalar carry) { return sums(run, carry, 8); }

KERNEL void pack32(const void *items, uint32_t first, const uint8_t *keep, size_t count,
                   void *packed, size_t room) {
    pack(items, 4, first, keep, count, packed, room);
}

KERNEL void pack64(const void *items, uint32_t first, const uint8_t *keep, size_t count,
                   void *packed, size_t room) {
    pack(items, 8, first, keep, count, packed, room);
}

const array_kernels KERNEL_TABLE = {
    .fold = folds,
    .integer_sums = {sums32, sums64},
    .count_flags = count_set_flags,
    .pack = {pack32, pack64},
    .windows = {windows32, windows64},
    .near = {near32, near64},
    .keys = {{ascend32, sorted_length32, bounds32, cells32},
             {ascend64, sorted_length64, bounds64, cells64}},
};

#endif
