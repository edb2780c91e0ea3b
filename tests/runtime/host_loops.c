// The public loops.
#include "prim/runtime/context.h"
#include "support/setups.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <unistd.h>

enum { MOST_WORKERS = 7 };

typedef struct visits {
    unsigned char *counts;
    size_t grain, first_bad, first_heavy;
    unsigned workers;
    atomic_bool is_busy[MOST_WORKERS], has_fault;
} visits;

static rlink_status visit_block(void *user, rlink_block *part) {
    visits *seen = user;
    if (part->worker >= seen->workers || atomic_exchange(&seen->is_busy[part->worker], true) ||
        (seen->grain > 0 && part->begin != part->index * seen->grain))
        seen->has_fault = true;
    for (size_t i = part->begin; i < part->end; i++)
        seen->counts[i]++;
    part->steps *= 2;
    seen->is_busy[part->worker] = false;
    if (part->end <= seen->first_bad)
        return RLINK_OK;
    return part->begin <= seen->first_bad ? RLINK_OUTSIDE : RLINK_IO_ERROR;
}

static bool ran_once(const visits *seen, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (seen->counts[i] != 1)
            return false;
    return !seen->has_fault;
}

Test(host_loops, blocks_cover_each_iteration_once) {
    static const size_t counts[] = {0, 1, 2, 5, 64, 1000, 70001}, grains[] = {0, 1, 7, SIZE_MAX};
    FOR_EACH_SETUP(s) {
        for (size_t c = 0; c < sizeof counts / sizeof *counts; c++)
            for (size_t g = 0; g < sizeof grains / sizeof *grains; g++) {
                visits seen = {calloc(counts[c] + 1, 1), grains[g], .first_bad = SIZE_MAX};
                rlink_get_threads(context_for(s), &seen.workers);
                cr_assert_eq(
                    rlink_parallel_blocks(context_for(s), counts[c], grains[g], visit_block, &seen),
                    RLINK_OK);
                cr_assert(ran_once(&seen, counts[c]) && !seen.counts[counts[c]], "%s, %zu by %zu",
                          setups[s].name, counts[c], grains[g]);
                free(seen.counts);
            }
    }
}

Test(host_loops, the_first_block_to_stop_gives_the_status) {
    FOR_EACH_SETUP(s) {
        unsigned char counts[1000] = {0};
        visits seen = {counts, 10, .first_bad = 555, .workers = MOST_WORKERS};
        cr_assert_eq(rlink_parallel_blocks(context_for(s), 1000, 10, visit_block, &seen),
                     RLINK_OUTSIDE);
        cr_assert_str_eq(rlink_error_message(context_for(s)),
                         "the body stopped the loop in block 55, iterations 550 to 559: outside "
                         "the region");
        cr_assert(ran_once(&seen, 560), "%s", setups[s].name);
        cr_assert(setups[s].threads > 1 || setups[s].smallest_blocks || counts[560] == 0);
    }
    cr_assert_eq(rlink_parallel_blocks(context_for(0), 1, 1, NULL, NULL), RLINK_INVALID_ARGUMENT);
}

Test(host_loops, a_block_is_one_processor_for_the_meter) {
    rlink_context *context = new_context(RLINK_ENGINE_PRAM, 2);
    unsigned char counts[1000] = {0};
    visits seen = {counts, 30, .first_bad = SIZE_MAX, .workers = 2};
    rlink_cost cost;
    rlink_set_meter(context, true);
    cr_assert_eq(rlink_parallel_blocks(context, 1000, 30, visit_block, &seen), RLINK_OK);
    rlink_get_cost(context, "", &cost);
    cr_assert(cost.work == 2000 && cost.span == 60 && cost.loops == 1);
    rlink_context_free(context);
}

// It claims one step for each iteration, so only the clock can tell that some are heavy.
static size_t visit_slowly(void *user, size_t begin, size_t end) {
    visits *seen = user;
    for (size_t i = begin; i < end; i++) {
        seen->counts[i]++;
        if (i >= seen->first_heavy)
            usleep(50);
    }
    return end - begin;
}

Test(host_loops, heavy_iterations_get_threads) {
    for (rlink_engine engine = RLINK_ENGINE_AUTO; engine <= RLINK_ENGINE_PRAM; engine++)
        for (size_t first_heavy = 0; first_heavy <= 128; first_heavy += 128) {
            rlink_context *context = new_context(engine, MOST_WORKERS);
            unsigned char counts[256] = {0};
            visits seen = {counts, .first_heavy = first_heavy};
            unsigned threads;
            rlink_cost cost;
            rlink_get_threads(context, &threads);
            rlink_set_meter(context, true);
            cr_assert_eq(rlink_parallel_for(context, 256, visit_slowly, &seen), RLINK_OK);
            rlink_get_cost(context, "", &cost);
            cr_assert(ran_once(&seen, 256) && cost.work == 256);
            cr_assert(engine == RLINK_ENGINE_AUTO || (cost.span == 1 && cost.loops == 1));
            unsigned team = take_team_peak(context);
            cr_assert(first_heavy == 0 ? team == threads : team >= (threads + 5) / 6);
            rlink_context_free(context);
        }
}
