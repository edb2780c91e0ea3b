// The inner loops of the array primitives, in one table for each instruction set.
#ifndef RLINK_PRIM_ARRAY_KERNELS_H
#define RLINK_PRIM_ARRAY_KERNELS_H

#include "prim/array.h"

// For a function that is written once and compiled anew for each set of constant arguments.
#define SPECIALIZED static inline __attribute__((always_inline))

enum { TYPE_COUNT = RLINK_FLOAT + 1, OPERATION_COUNT = RLINK_MAX + 1 };

// Calls X(name, type, field of scalar, rlink_type, rlink_operation, a combined with b). Signed sums
// wrap as unsigned ones do. Of equal doubles the left wins, so that the sign of a zero is settled.
#define EACH_ORDER(X, name, type, field, tag)                                                      \
    X(min_##name, type, field, tag, RLINK_MIN, b < a ? b : a)                                      \
    X(max_##name, type, field, tag, RLINK_MAX, b > a ? b : a)
#define EACH_MONOID(X)                                                                             \
    X(sum_i32, uint32_t, u32, RLINK_INT32, RLINK_SUM, a + b)                                       \
    X(sum_u32, uint32_t, u32, RLINK_UINT32, RLINK_SUM, a + b)                                      \
    X(sum_i64, uint64_t, u64, RLINK_INT64, RLINK_SUM, a + b)                                       \
    X(sum_u64, uint64_t, u64, RLINK_UINT64, RLINK_SUM, a + b)                                      \
    EACH_ORDER(X, i32, int32_t, i32, RLINK_INT32)                                                  \
    EACH_ORDER(X, u32, uint32_t, u32, RLINK_UINT32)                                                \
    EACH_ORDER(X, i64, int64_t, i64, RLINK_INT64)                                                  \
    EACH_ORDER(X, u64, uint64_t, u64, RLINK_UINT64)                                                \
    EACH_ORDER(X, real, double, real, RLINK_DOUBLE)                                                \
    EACH_ORDER(X, single, float, single, RLINK_FLOAT)

// A stretch of a scan.
typedef struct scan_run {
    const void *items;
    const uint8_t *starts; // Or NULL.
    void *results;
    size_t count;
    scalar identity;
    rlink_scan_kind kind;
    bool streams;      // The results will not be read soon, so they may go past the caches.
    const void *ahead; // As many items, which this thread is likely to read next.
} scan_run;

// Both return `carry` combined with all the items.
typedef scalar fold_kernel(const void *items, size_t count, scalar carry);
typedef scalar scan_kernel(const scan_run *run, scalar carry);

// Packs until it has written `room` items, which `count` flags must supply, and writes no further.
// If `items` is NULL it packs the positions, counted from `first`.
typedef void pack_kernel(const void *items, uint32_t first, const uint8_t *keep, size_t count,
                         void *packed, size_t room);

enum { TILE = 32, NEAR = 16 };

// Fills in TILE windows of range_minima, reading as many items before the tile.
typedef void window_kernel(const void *tile, uint32_t *windows);

// For each item of the tile at `first`, finds the nearest smaller among the NEAR items on `side`.
// Returns a bit for each item that has none there.
typedef uint32_t near_kernel(const void *items, uint32_t first, rlink_side side,
                             rlink_comparison comparison, uint32_t *positions);

typedef struct pair_layout {
    size_t key_size, value_size; // `value_size` is 0 if there are no values.
    bool is_real;
    uint64_t flipped; // The sign bit of a signed integer key, and every bit for descending order.
} pair_layout;

// Cuts the keys from `low` to `high` into cells, in order. Other keys go with the nearer end. The
// cells are even, or for keys that crowd at the low end, they grow as the gaps between floats do.
typedef struct key_scale {
    uint64_t low, high; // If it is logarithmic, their difference plus 1 must fit a signed key.
    unsigned shift;
    uint32_t mask; // The bits of a cell's number that are wanted.
    bool is_logarithmic;
} key_scale;

// The bits of a float rise as its logarithm does.
SPECIALIZED uint32_t rough_logarithm(float number) {
    const float one = 1;
    uint32_t bits, bits_of_one;
    memcpy(&bits, &number, sizeof bits);
    memcpy(&bits_of_one, &one, sizeof bits);
    return bits - bits_of_one;
}

typedef struct key_bounds {
    uint64_t low, high;
    uint64_t varying; // The bits in which any two keys differ.
} key_bounds;

// These take each key for the unsigned number by which it is sorted, and need at least one.
typedef struct key_kernels {
    // Whether all are in order. Copies them too, unless `copy` is NULL.
    bool (*ascend)(const pair_layout *layout, const void *keys, size_t count, void *copy);
    size_t (*sorted_length)(const pair_layout *layout, const void *keys, size_t count);
    key_bounds (*bounds)(const pair_layout *layout, const void *keys, size_t count);
    void (*cells)(const pair_layout *layout, const void *keys, size_t count, const key_scale *scale,
                  uint32_t *cells);
} key_kernels;

// Each pair has a kernel for 4-byte items, then one for 8-byte items.
typedef struct array_kernels {
    fold_kernel *const (*fold)[OPERATION_COUNT]; // By type and operation.
    scan_kernel *integer_sums[2];                // Not segmented.
    size_t (*count_flags)(const uint8_t *keep, size_t count);
    pack_kernel *pack[2];
    window_kernel *windows[2];
    near_kernel *near[2];
    key_kernels keys[2];
} array_kernels;

extern const scalar identities[TYPE_COUNT][OPERATION_COUNT];
extern scan_kernel *const plain_scans[TYPE_COUNT][OPERATION_COUNT];
extern const array_kernels plain_kernels, avx2_kernels, avx512_kernels;

static inline const array_kernels *kernels_of(const rlink_context *context) {
#ifdef __x86_64__
    vector_level level = vectors_of(context);
    if (level != VECTOR_PLAIN)
        return level == VECTOR_AVX2 ? &avx2_kernels : &avx512_kernels;
#endif
    (void)context;
    return &plain_kernels;
}

// Scans a whole array of floats or doubles, or only adds it up if there are no results.
scalar sum_reals(rlink_context *context, rlink_type type, scan_run whole);

// The address may lie past the array, hence the integer.
SPECIALIZED void prefetch_ahead(const void *item, size_t bytes) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    __builtin_prefetch((void *)((uintptr_t)item + bytes), 0, 2);
}

// Reads an unsigned key of 4 or 8 bytes.
SPECIALIZED uint64_t key_at(const void *keys, size_t size, size_t index) {
    return size == 4 ? ((const uint32_t *)keys)[index] : ((const uint64_t *)keys)[index];
}

// The part of a vector kernel's run that comes after `done` items of `size` bytes.
static inline scan_run rest_of_run(const scan_run *run, size_t done, size_t size) {
    scan_run rest = *run;
    rest.items = (const char *)run->items + done * size;
    rest.results = (char *)run->results + done * size;
    rest.count -= done;
    return rest;
}

// The part of a run that comes before its results reach a multiple of `alignment` bytes.
static inline scan_run head_of_run(const scan_run *run, size_t alignment, size_t size) {
    scan_run head = *run;
    size_t count = run->streams ? (0 - (uintptr_t)run->results) % alignment / size : 0;
    head.count = count < run->count ? count : run->count;
    return head;
}

#endif
