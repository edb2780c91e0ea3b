#include "rivals.h"

#include <hwy/contrib/sort/vqsort.h>

static_assert(sizeof(keyed_value) == sizeof(hwy::K64V64));

void vqsort_pairs(keyed_value *pairs, size_t count) {
    static const hwy::Sorter sorter;
    sorter(reinterpret_cast<hwy::K64V64 *>(pairs), count, hwy::SortAscending());
}

void vqsort_keys(rlink_type type, void *keys, size_t count) {
    static const hwy::Sorter sorter;
    if (type == RLINK_UINT32)
        sorter(static_cast<uint32_t *>(keys), count, hwy::SortAscending());
    else
        sorter(static_cast<uint64_t *>(keys), count, hwy::SortAscending());
}
