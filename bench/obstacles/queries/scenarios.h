// A grid map with pairs of cells, for the benchmarks of batches.
#ifndef RLINK_BENCH_SCENARIOS_H
#define RLINK_BENCH_SCENARIOS_H

#include "bench.h"

typedef struct scenarios {
    rlink_shape grid; // Its points are columns and rows.
    size_t count;
    rlink_point *from, *to;
} scenarios;

// The map in --file with the pairs of FILE.scen, or else the family's with random pairs.
scenarios make_scenarios(bench *run);

#endif
