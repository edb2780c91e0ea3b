#include "rivals.h"

#include <omp.h>
#include <parallel/algorithm>

void gnu_parallel_sort(unsigned threads, keyed_value *pairs, size_t count) {
    auto by_key = [](const keyed_value &a, const keyed_value &b) { return a.key < b.key; };
    __gnu_parallel::sort(pairs, pairs + count, by_key,
                         __gnu_parallel::default_parallel_tag(uint16_t(threads)));
}

void gnu_parallel_stable_sort(unsigned threads, record *records, size_t count) {
    auto by_key = [](const record &a, const record &b) { return a.key < b.key; };
    __gnu_parallel::stable_sort(records, records + count, by_key,
                                __gnu_parallel::default_parallel_tag(uint16_t(threads)));
}

void gnu_parallel_merge(unsigned threads, uint64_t *keys, size_t middle, size_t count,
                        uint64_t *merged) {
    int before = omp_get_max_threads();
    omp_set_num_threads(int(threads));
    __gnu_parallel::merge(keys, keys + middle, keys + middle, keys + count, merged);
    omp_set_num_threads(before);
}

void std_stable_sort(record *records, size_t count) {
    std::stable_sort(records, records + count,
                     [](const record &a, const record &b) { return a.key < b.key; });
}
