#include "rivals.h"

#include <parallel/algorithm>

void gnu_parallel_sort(unsigned threads, keyed_value *pairs, size_t count) {
    auto by_key = [](const keyed_value &a, const keyed_value &b) { return a.key < b.key; };
    __gnu_parallel::sort(pairs, pairs + count, by_key,
                         __gnu_parallel::default_parallel_tag(uint16_t(threads)));
}
