// The calls for the synchronous step and schedules, and their results. calls.c explains the rows.
#ifndef RLINK_TESTS_HOST_CALLS_STEP_H
#define RLINK_TESTS_HOST_CALLS_STEP_H

// clang-format off
#define STEP_RESULTS(X)
#define STEP_CALLS(X)
// clang-format on

#endif
