// The cost of one fork and join.
#include "bench.h"
#include "prim/runtime.h"

#include <sched.h>

typedef struct meeting {
    unsigned expected;
    atomic_uint arrived;
} meeting;

// The caller could finish an empty loop before any other thread had come, so each block waits for
// the rest. It gives up in the end, since there may be fewer threads than were asked for.
static size_t meet_the_others(void *env, block part) {
    enum { POLLS_BETWEEN_YIELDS = 1 << 12, MOST_POLLS = 1 << 20 };
    meeting *all = env;
    all->arrived++;
    for (unsigned polls = 1; all->arrived < all->expected && polls < MOST_POLLS; polls++)
        if (polls % POLLS_BETWEEN_YIELDS == 0)
            sched_yield();
    return block_size(part);
}

static void fork_and_join(bench *run, void *state) {
    (void)state;
    for (size_t i = 0; i < run->n; i++)
        parallel_blocks(run->context, blocks_of(run->threads, 1), meet_the_others,
                        &(meeting){run->threads, 0});
}

BENCHMARK(fork, .name = "fork", .about = "Runs n loops in which all threads meet", .n = 1000,
          .is_auxiliary = true) {
    bench_measure(run, fork_and_join, NULL);
}
