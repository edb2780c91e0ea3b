// The array primitives as plain loops on one thread.
#include "prim/array.h"

#include <math.h>

void fill_words(rlink_context *context, uint32_t *items, size_t count, uint32_t value) {
    for (size_t i = 0; i < count; i++)
        items[i] = value;
    count_steps(context, count);
}
void fill_with_positions(rlink_context *context, uint32_t *items, size_t count) {
    for (size_t i = 0; i < count; i++)
        items[i] = (uint32_t)i;
    count_steps(context, count);
}
void zero_items(rlink_context *context, void *items, size_t count, size_t size) {
    if (count)
        memset(items, 0, count * size);
    count_steps(context, count);
}
void copy_items(rlink_context *context, const void *items, size_t count, size_t size, void *copy) {
    if (count)
        memcpy(copy, items, count * size);
    count_steps(context, count);
}

#define SCAN(T, U, field, least, most)                                                             \
    {                                                                                              \
        T none = operation == RLINK_SUM   ? 0                                                      \
                 : operation == RLINK_MIN ? (most)                                                 \
                                          : (least),                                               \
          sum = none;                                                                              \
        for (size_t i = 0; i < count; i++) {                                                       \
            T x = ((const T *)items)[i], before = starts && starts[i] ? none : sum;                \
            sum = operation == RLINK_SUM                               ? (T)((U)before + (U)x)     \
                  : (operation == RLINK_MIN ? x < before : x > before) ? x                         \
                                                                       : before;                   \
            if (results)                                                                           \
                ((T *)results)[i] = kind == RLINK_INCLUSIVE ? sum : before;                        \
        }                                                                                          \
        return (scalar){.field = sum};                                                             \
    }

scalar scan_items(rlink_context *context, rlink_type type, const void *items, const uint8_t *starts,
                  size_t count, rlink_operation operation, rlink_scan_kind kind, void *results) {
    count_steps(context, count);
    switch (type) {
    case RLINK_INT32:
        SCAN(int32_t, uint32_t, i32, INT32_MIN, INT32_MAX)
    case RLINK_UINT32:
        SCAN(uint32_t, uint32_t, u32, 0, UINT32_MAX)
    case RLINK_INT64:
        SCAN(int64_t, uint64_t, i64, INT64_MIN, INT64_MAX)
    case RLINK_UINT64:
        SCAN(uint64_t, uint64_t, u64, 0, UINT64_MAX)
    default:
        SCAN(double, double, real, -INFINITY, INFINITY)
    }
}
scalar reduce_items(rlink_context *context, rlink_type type, const void *items, size_t count,
                    rlink_operation operation) {
    return scan_items(context, type, items, NULL, count, operation, RLINK_INCLUSIVE, NULL);
}
uint32_t position_of_extreme(rlink_context *context, rlink_type type, const void *items,
                             size_t count, rlink_operation operation) {
    scalar best = reduce_items(context, type, items, count, operation);
    size_t size = size_of_type(type);
    for (size_t i = 0; i < count; i++)
        if (memcmp((const char *)items + i * size, &best, size) == 0)
            return (uint32_t)i;
    return RLINK_NONE;
}
size_t count_flags(rlink_context *context, const uint8_t *keep, size_t count) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        kept += keep[i] != 0;
    count_steps(context, count);
    return kept;
}
size_t pack_positions(rlink_context *context, const uint8_t *keep, size_t count,
                      uint32_t *positions) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (keep[i])
            positions[kept++] = (uint32_t)i;
    count_steps(context, count);
    return kept;
}
size_t pack_items(rlink_context *context, const void *items, const uint8_t *keep, size_t count,
                  size_t size, void *packed) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (keep[i])
            memcpy((char *)packed + size * kept++, (const char *)items + size * i, size);
    count_steps(context, count);
    return kept;
}
void sort_by_key64(rlink_context *context, uint64_t *keys, uint32_t *values, size_t count) {
    scratch_mark mark = scratch_begin(context);
    uint64_t *moved_keys = SCRATCH(context, uint64_t, count), varying = 0;
    uint32_t *moved_values = SCRATCH(context, uint32_t, count);
    for (size_t i = 0; i < count; i++)
        varying |= keys[i] ^ keys[0];
    for (unsigned shift = 0; shift < 64; shift += 8) {
        if (!(varying >> shift & 255))
            continue;
        size_t next[257] = {0};
        for (size_t i = 0; i < count; i++)
            next[(keys[i] >> shift & 255) + 1]++;
        for (size_t digit = 0; digit < 256; digit++)
            next[digit + 1] += next[digit];
        for (size_t i = 0; i < count; i++) {
            size_t to = next[keys[i] >> shift & 255]++;
            moved_keys[to] = keys[i];
            moved_values[to] = values ? values[i] : 0;
        }
        copy_items(context, moved_keys, count, sizeof *keys, keys);
        if (values)
            copy_items(context, moved_values, count, sizeof *values, values);
    }
    scratch_end(context, mark);
}
void sort_by_key32(rlink_context *context, uint32_t *keys, uint32_t *values, size_t count) {
    scratch_mark mark = scratch_begin(context);
    uint64_t *wide = SCRATCH(context, uint64_t, count);
    for (size_t i = 0; i < count; i++)
        wide[i] = keys[i];
    sort_by_key64(context, wide, values, count);
    for (size_t i = 0; i < count; i++)
        keys[i] = (uint32_t)wide[i];
    scratch_end(context, mark);
}
void nearest_smaller(rlink_context *context, const uint32_t *items, size_t count, rlink_side side,
                     rlink_comparison comparison, uint32_t *positions) {
    uint32_t previous = RLINK_NONE;
    for (size_t step = 0; step < count; step++) {
        size_t i = side == RLINK_LEFT ? step : count - 1 - step;
        while (previous != RLINK_NONE && items[previous] >= (uint64_t)items[i] + comparison)
            previous = positions[previous];
        positions[i] = previous;
        previous = (uint32_t)i;
    }
    count_steps(context, count);
}
void match_parentheses(rlink_context *context, const char *text, size_t count, uint32_t *partners) {
    uint32_t open = RLINK_NONE;
    for (uint32_t i = 0; i < count; i++) {
        partners[i] = text[i] == '(' || text[i] == ')' ? open : RLINK_NONE;
        if (text[i] == '(') {
            open = i;
        } else if (text[i] == ')') {
            if (open == RLINK_NONE)
                fail(context, RLINK_INVALID_INPUT, "the ')' at position %u closes nothing", i);
            open = partners[open];
            partners[partners[i]] = i;
        }
    }
    if (open != RLINK_NONE)
        fail(context, RLINK_INVALID_INPUT, "the '(' at position %u is never closed", open);
    count_steps(context, count);
}
static range_minima build(rlink_context *context, const uint32_t *items, size_t count,
                          void *(*allocate)(rlink_context *, size_t, size_t)) {
    size_t groups = count / 32, levels = 64 - (size_t)__builtin_clzll(groups | 1);
    uint32_t *windows = allocate(context, count, 4), *table = allocate(context, groups * levels, 4);
    range_minima minima = {items, windows, table, groups};
    uint32_t window = 0;
    for (size_t i = 0; i < count; i++) {
        window >>= 1;
        while (window && items[i - (size_t)__builtin_clz(window)] > items[i])
            window ^= 0x80000000u >> __builtin_clz(window);
        windows[i] = window |= 0x80000000u;
    }
    for (uint32_t g = 0; g < groups; g++)
        table[g] = window_min_position(&minima, 32 * g, 32 * g + 31);
    for (size_t half = 1; 2 * half <= groups; half *= 2, table += groups)
        for (size_t g = 0; g + 2 * half <= groups; g++)
            table[groups + g] =
                items[table[g + half]] < items[table[g]] ? table[g + half] : table[g];
    count_steps(context, count);
    return minima;
}
range_minima scratch_range_minima(rlink_context *context, const uint32_t *items, size_t count) {
    return build(context, items, count, scratch_array);
}
range_minima kept_range_minima(rlink_context *context, const uint32_t *items, size_t count) {
    return build(context, items, count, kept_array);
}
