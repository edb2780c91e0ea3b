// What a recording holds of a real run. Nothing here depends on how long anything took.
#include "prim/runtime/schedule/recording.h"
#include "support/setups.h"

#include <criterion/criterion.h>
#include <pthread.h>
#include <string.h>

static pthread_t caller;
static unsigned strangers, workers_seen;

static rlink_status leaf(rlink_context *context, void *user) {
    (void)context, (void)user;
    strangers += !pthread_equal(pthread_self(), caller);
    return RLINK_OK;
}

static rlink_status fork_in_odd_blocks(void *user, rlink_block *part) {
    workers_seen |= 1u << part->worker;
    if (part->index == 1 && rlink_start_recording(part->context) == RLINK_OK)
        return RLINK_INVALID_INPUT;
    return part->index % 2 ? rlink_fork(part->context, leaf, user, leaf, user) : RLINK_OK;
}

Test(record, loops_are_planned_for_all_threads_and_run_on_one) {
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, 3);
    caller = pthread_self();
    rlink_recording *recording;
    double seconds;
    cr_assert_eq(rlink_start_recording(context), RLINK_OK);
    cr_assert_eq(rlink_parallel_blocks(context, 4, 1, fork_in_odd_blocks, NULL), RLINK_OK);
    cr_assert_eq(rlink_measure_fork(context, &seconds), RLINK_INVALID_ARGUMENT);
    cr_assert_eq(rlink_finish_recording(context, &recording), RLINK_OK);
    cr_assert(strangers == 0 && workers_seen == 7);
    char events[32] = "";
    for (size_t i = 0; i < recording->count && i + 1 < sizeof events; i++)
        events[i] = "(b)."[recording->strands[i].ending];
    cr_assert_str_eq(events, "(b(bb)bb(bb)b).");

    rlink_schedule *schedule;
    cr_assert(!rlink_measure_fork(context, &seconds) && seconds >= 0);
    cr_assert_eq(rlink_replay(context, recording, 3, seconds, &schedule), RLINK_OK);
    size_t found = 0;
    for (const rlink_stage *stage = schedule->stages;
         stage < schedule->stages + schedule->stage_count; stage++)
        found +=
            strcmp(stage->name, "record.c:leaf") == 0 && stage->runs == 2 && stage->blocks == 4;
    cr_assert_eq(found, 1);
    rlink_schedule_free(schedule);
    rlink_recording_free(recording);
    rlink_context_free(context);
}

static rlink_status do_nothing(void *user, rlink_block *part) {
    (void)user, (void)part;
    return RLINK_OK;
}

Test(record, a_recording_that_outgrows_the_memory_limit_fails_at_its_end) {
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, 2);
    rlink_set_memory_limit(context, 1 << 20);
    for (size_t blocks = 100000; blocks >= 10000; blocks /= 10) {
        rlink_recording *recording;
        cr_assert_eq(rlink_start_recording(context), RLINK_OK);
        cr_assert_eq(rlink_parallel_blocks(context, blocks, 1, do_nothing, NULL), RLINK_OK);
        cr_assert_eq(rlink_finish_recording(context, &recording),
                     blocks > 10000 ? RLINK_OUT_OF_MEMORY : RLINK_OK);
        cr_assert(!recording || recording->count == blocks + 3);
        rlink_recording_free(recording);
    }
    rlink_context_free(context);
}
