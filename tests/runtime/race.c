// Many short loops and forks of changing sizes, from several callers at once, for ThreadSanitizer.
#include "support/setups.h"

#include <pthread.h>

enum { CALLERS = 3, LOOPS = 3000, ITEMS = 40 };

static rlink_status add_one(void *counts, rlink_block *part) {
    for (size_t i = part->begin; i < part->end; i++)
        ((unsigned *)counts)[i]++;
    return RLINK_OK;
}

typedef struct piece {
    unsigned *counts;
    size_t length;
} piece;

// It holds scratch across the fork, and splits unevenly so that thieves find work at every depth.
static rlink_status add_by_halves(rlink_context *context, void *user) {
    piece whole = *(piece *)user, *halves;
    if (whole.length < 4)
        return rlink_parallel_blocks(context, whole.length, 1, add_one, whole.counts);
    if (rlink_take_scratch(context, 2, sizeof *halves, (void **)&halves) != RLINK_OK)
        return RLINK_OUT_OF_MEMORY;
    halves[0] = (piece){whole.counts, whole.length / 3};
    halves[1] = (piece){whole.counts + halves[0].length, whole.length - halves[0].length};
    return rlink_fork(context, add_by_halves, &halves[0], add_by_halves, &halves[1]);
}

static void *run_loops(void *seed) {
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, 2);
    unsigned counts[ITEMS] = {0};
    bool is_right = true;
    for (unsigned loop = 1; loop <= LOOPS; loop++) {
        rlink_set_threads(context, 2 + random_below(seed, 2) * random_below(seed, 12));
        if (loop % 4 == 0)
            add_by_halves(context, &(piece){counts, ITEMS});
        else
            rlink_parallel_blocks(context, ITEMS, 1 + random_below(seed, ITEMS), add_one, counts);
        for (size_t i = 0; i < ITEMS; i++)
            is_right &= counts[i] == loop;
    }
    rlink_context_free(context);
    return is_right ? seed : NULL;
}

int main(void) {
    pthread_t callers[CALLERS];
    uint64_t seeds[CALLERS] = {1, 2, 3};
    for (size_t i = 0; i < CALLERS; i++)
        if (pthread_create(&callers[i], NULL, run_loops, &seeds[i]) != 0)
            return 1;
    int failures = 0;
    for (size_t i = 0; i < CALLERS; i++) {
        void *outcome;
        failures += pthread_join(callers[i], &outcome) != 0 || !outcome;
    }
    return failures;
}
