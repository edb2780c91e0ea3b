// Arrays whose positions do not fit in 32 bits.
#include "array/arrays.h"

#include <stdlib.h>
#include <sys/mman.h>

// Pages that are only read take no memory.
static void *map_zeros(size_t bytes) {
    void *zeros = mmap(NULL, bytes, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (zeros == MAP_FAILED)
        cr_skip_test("there is no room for %zu bytes", bytes);
    madvise(zeros, bytes, MADV_HUGEPAGE);
    return zeros;
}

Test(long_arrays, are_reduced_and_packed) {
    const size_t count = ((size_t)1 << (is_thorough() ? 32 : 31)) + 100,
                 places[] = {5, (size_t)1 << 31, count - 2};
    uint32_t *items = map_zeros(count * sizeof *items), packed[3], total;
    uint8_t *keep = map_zeros(count);
    for (uint32_t i = 0; i < 3; i++)
        items[places[i]] = keep[places[i]] = (uint8_t)(1 << i);
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, 2);
    uint64_t positions[3];
    size_t kept;
    cr_assert(!rlink_reduce(context, RLINK_UINT32, items, count, RLINK_SUM, &total) && total == 7);
    cr_assert(!rlink_pack(context, RLINK_UINT32, items, keep, count, packed, &kept) && kept == 3);
    cr_assert(!rlink_pack_positions64(context, keep, count, positions, &kept) && kept == 3);
    for (uint32_t i = 0; i < 3; i++)
        cr_assert(packed[i] == 1u << i && positions[i] == places[i]);
    cr_assert_eq(rlink_pack_positions(context, keep, count, packed, &kept), RLINK_TOO_LARGE);
    rlink_context_free(context);
    munmap(items, count * sizeof *items);
    munmap(keep, count);
}

// This takes 17 GB. With the smallest blocks, the sort's own tests take the same way.
Test(long_arrays, are_scanned_and_sorted) {
    const size_t count = ((size_t)1 << 31) + 100;
    rlink_context *context = context_for(SERIAL_SETUP_COUNT);
    if (!is_thorough() || memory_available(context) < 9 * count)
        cr_skip_test("it needs RLINK_TEST_THOROUGH=1 and the memory");
    uint32_t *items = map_zeros(count * sizeof *items);
    for (size_t i = 0; i < count; i++)
        items[i] = 1;
    cr_assert(!rlink_scan(context, RLINK_UINT32, items, count, RLINK_SUM, RLINK_EXCLUSIVE, items));
    trial test = {.name = "long arrays"};
    for (size_t i = 0; i < count; i++) {
        EXPECT_AT(&test, items[i] == i, i);
        items[i] = (uint32_t)(i % 2 ? count - 1 - i / 2 : i / 2);
    }
    cr_assert(!rlink_sort_descending(context, RLINK_UINT32, items, RLINK_UINT32, NULL, count));
    for (size_t i = 0; i < count; i++)
        EXPECT_AT(&test, items[i] == count - 1 - i, i);
    munmap(items, count * sizeof *items);
}
