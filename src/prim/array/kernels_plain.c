// The kernels that run on any CPU.
#define KERNEL static
#define KERNEL_TABLE plain_kernels
#include "prim/array/kernels_portable.h"

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types.
#define DEFINE_SCAN(name, type, field, tag, operation, combined)                                   \
    SPECIALIZED scalar name##_as(scan_run run, const uint8_t *starts, bool inclusive, type a) {    \
        for (size_t i = 0; i < run.count; i++) {                                                   \
            type b = ((const type *)run.items)[i];                                                 \
            type before = a = starts && starts[i] ? run.identity.field : a;                        \
            a = combined;                                                                          \
            ((type *)run.results)[i] = inclusive ? a : before;                                     \
        }                                                                                          \
        return (scalar){.field = a};                                                               \
    }                                                                                              \
    static scalar scan_##name(const scan_run *run, scalar carry) {                                 \
        if (run->starts)                                                                           \
            return name##_as(*run, run->starts, run->kind == RLINK_INCLUSIVE, carry.field);        \
        return run->kind == RLINK_INCLUSIVE ? name##_as(*run, NULL, true, carry.field)             \
                                            : name##_as(*run, NULL, false, carry.field);           \
    }
#define LIST_SCAN(name, type, field, tag, operation, combined) [tag][operation] = scan_##name,
// NOLINTEND(bugprone-macro-parentheses)

EACH_MONOID(DEFINE_SCAN)
scan_kernel *const plain_scans[TYPE_COUNT][OPERATION_COUNT] = {EACH_MONOID(LIST_SCAN)};

INLINE_KERNEL scalar sums(const scan_run *run, scalar carry, size_t size) {
    return size == 4 ? scan_sum_u32(run, carry) : scan_sum_u64(run, carry);
}

INLINE_KERNEL void pack(const void *items, size_t size, uint32_t first, const uint8_t *keep,
                        size_t count, void *packed, size_t room) {
    (void)count;
    pack_rest(items, size, first, keep, 0, packed, 0, room);
}
