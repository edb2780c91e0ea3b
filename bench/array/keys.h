// The inputs that the benchmarks of comparing and sorting run on.
#ifndef RLINK_BENCH_ARRAY_KEYS_H
#define RLINK_BENCH_ARRAY_KEYS_H

#include "bench.h"

#define SORT_FAMILIES "random sorted nearly-sorted few skewed"

// A CPU learns every branch that a short input takes if it meets that input again and again, which
// no real program gains from. So a contest takes turns among inputs that lie one after another.
typedef struct rotation {
    size_t items; // Of all the inputs.
    size_t first; // Of the current one.
} rotation;

static inline rotation rotation_for(const bench *run) {
    enum { TOO_MANY_TO_LEARN = 1 << 17 };
    size_t inputs = run->with_rivals && run->n > 0 ? TOO_MANY_TO_LEARN / run->n + 1 : 1;
    return (rotation){inputs * run->n, 0};
}

// Returns the first item of the next input.
static inline size_t rotate(const bench *run, rotation *inputs) {
    inputs->first += run->n;
    return inputs->first = inputs->first < inputs->items ? inputs->first : 0;
}

// The keys of all inputs, of at most so many bits.
uint64_t *make_sort_keys(bench *run, rotation inputs, unsigned bits);

#endif
