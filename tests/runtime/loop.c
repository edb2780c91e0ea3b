#include "support/setups.h"

#include <criterion/criterion.h>
#include <stdlib.h>

typedef struct visits {
    unsigned char *counts;
    unsigned workers;
    atomic_bool worker_out_of_range;
} visits;

static size_t visit(void *env, block part) {
    visits *seen = env;
    if (part.worker >= seen->workers)
        seen->worker_out_of_range = true;
    for (size_t i = part.begin; i < part.end; i++)
        seen->counts[i]++;
    return block_size(part);
}

static void visit_three_ways(rlink_context *context, size_t count, visits *seen) {
    public_call call;
    TRY(&call, context) {
        seen->workers = worker_count(context);
        parallel_for(context, count, visit, seen);
        parallel_for_heavy(context, count, 1000, visit, seen);
        parallel_blocks(context, plan_blocks(context, count), visit, seen);
    }
    cr_assert_eq(finish(&call), RLINK_OK);
}

Test(loop, runs_every_item_once) {
    static const size_t counts[] = {0, 1, 2, 3, 63, 64, 65, 1000, 32767, 32768, 200001};
    FOR_EACH_SETUP(s) {
        for (size_t c = 0; c < sizeof counts / sizeof *counts; c++) {
            visits seen = {.counts = calloc(counts[c] + 1, 1)};
            visit_three_ways(context_for(s), counts[c], &seen);
            size_t wrong = seen.counts[counts[c]];
            for (size_t i = 0; i < counts[c]; i++)
                wrong += seen.counts[i] != 3;
            cr_assert(wrong == 0 && !seen.worker_out_of_range, "%s, %zu", setups[s].name,
                      counts[c]);
            free(seen.counts);
        }
    }
}

static size_t note_first_item(void *user, size_t begin, size_t end) {
    size_t *first = user;
    *first = *first == SIZE_MAX ? begin : *first;
    return end - begin;
}

Test(loop, smallest_blocks_run_backwards) {
    size_t first = SIZE_MAX;
    cr_assert_eq(rlink_parallel_for(context_for(1), 10, note_first_item, &first), RLINK_OK);
    cr_assert_eq(first, 9);
}

typedef struct canceller {
    rlink_context *context;
    _Atomic size_t items_run;
} canceller;

static size_t cancel_at_once(void *user, size_t begin, size_t end) {
    canceller *job = user;
    job->items_run += end - begin;
    rlink_cancel(job->context);
    return end - begin;
}

Test(loop, cancelling_stops_the_loop_and_is_then_forgotten) {
    enum { COUNT = 1 << 26 };
    FOR_EACH_SETUP(s) {
        canceller job = {context_for(s), 0};
        cr_assert_eq(rlink_parallel_for(job.context, COUNT, cancel_at_once, &job), RLINK_CANCELLED);
        size_t most = worker_count(job.context) == 1 ? 1 << 19 : COUNT / 2;
        cr_assert_lt(job.items_run, most, "%s", setups[s].name);
        size_t first = SIZE_MAX;
        cr_assert_eq(rlink_parallel_for(job.context, 1, note_first_item, &first), RLINK_OK);
        cr_assert_str_empty(rlink_error_message(job.context));
    }
}
