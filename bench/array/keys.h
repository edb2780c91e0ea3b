// The keys that the benchmarks of sorting run on.
#ifndef RLINK_BENCH_ARRAY_KEYS_H
#define RLINK_BENCH_ARRAY_KEYS_H

#include "bench.h"

#define SORT_FAMILIES "random sorted nearly-sorted few skewed"

// `run->n` keys of at most so many bits.
uint64_t *make_sort_keys(bench *run, unsigned bits);

#endif
