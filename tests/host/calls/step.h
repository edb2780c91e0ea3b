// The calls for the synchronous step and schedules, and their results. calls.c explains the rows.
#ifndef RLINK_TESTS_HOST_CALLS_STEP_H
#define RLINK_TESTS_HOST_CALLS_STEP_H

#include <rlink/prim/step.h>
#include <rlink/schedule.h>

static inline void write_nothing(void *user, size_t number, rlink_processor *processor) {
    (void)user, (void)number, (void)processor;
}

// A planted fault strikes only once.
static inline void recording_on(rlink_context *context) {
    if (rlink_start_recording(context) != RLINK_OK)
        rlink_start_recording(context);
}

// clang-format off
#define STEP_RESULTS(X) X(schedule) X(recording)
#define STEP_CALLS(X)                                                                              \
    X(step, SIMPLE, QUERY, CONTEXT, SIZE(ITEMS), OPTION(RLINK_WRITE_COMMON), NULL,                 \
      IN(write_nothing), NULL)                                                                     \
    X(apply_step, SIMPLE, QUERY, CONTEXT, OPTION(RLINK_CRCW), OPTION(RLINK_WRITE_PRIORITY), NULL,  \
      NULL, IN((&(rlink_access){SPARE(1), 0, 0, 8})), SIZE(1),                                     \
      IN((&(rlink_access){SPARE(1), 5, 0, 8})), SIZE(1), OUT(0))                                   \
    X(count_parallel_steps, SIMPLE, QUERY, CONTEXT, SIZE(ITEMS), SIZE(2))                          \
    X(start_recording, SIMPLE, JOB, CONTEXT)                                                       \
    X(finish_recording, SIMPLE, JOB, (recording_on(t->context), CONTEXT), RESULT(recording))       \
    X(measure_fork, SIMPLE, JOB, CONTEXT, IN(&(double){0}))                                        \
    X(replay, SIMPLE, JOB, CONTEXT, MADE(recording, finish_recording), INDEX_OF(2), AMOUNT(1e-6),  \
      RESULT(schedule))                                                                            \
    X(write_timeline, SIMPLE, JOB, CONTEXT, MADE(schedule, replay), IN("/dev/null"))
// clang-format on

#endif
