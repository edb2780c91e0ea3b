#include "rivals.h"

#include <ips4o/ips4o.hpp>

void ips4o_sort(unsigned threads, uint32_t *keys, size_t count) {
    ips4o::parallel::sort(keys, keys + count, std::less<>(), int(threads));
}
