#include "rivals.h"

#include <ips4o/ips4o.hpp>

template <typename Key> static void sort(unsigned threads, Key *keys, size_t count) {
    ips4o::parallel::sort(keys, keys + count, std::less<>(), int(threads));
}

void ips4o_sort(unsigned threads, rlink_type type, void *keys, size_t count) {
    if (type == RLINK_UINT32)
        sort(threads, static_cast<uint32_t *>(keys), count);
    else
        sort(threads, static_cast<uint64_t *>(keys), count);
}
