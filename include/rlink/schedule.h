/// \file
/// A schedule for p processors, predicted from a run on one.
///
/// A recording holds the time of each block of each loop, and of the code between loops. A replay
/// gives the next block to whichever processor is idle, and charges each fork a fixed time. It
/// leaves out memory bandwidth and shared caches: a block takes as long as it did alone.
///
///     rlink_set_threads(context, 8);
///     rlink_start_recording(context);
///     ... any calls ...
///     rlink_finish_recording(context, &recording);
///     rlink_replay(context, recording, 8, fork_seconds, &schedule);
#ifndef RLINK_SCHEDULE_H
#define RLINK_SCHEDULE_H

#include <rlink/context.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct rlink_recording rlink_recording;

/// What one loop took, summed over its runs and without the loops inside it, or else the sequential
/// code that led up to it. This struct never changes.
typedef struct rlink_stage {
    const char *name; ///< Such as "scan.c:total_block", "before scan.c:total_block" or "the end".
    uint64_t runs, blocks;
    double work_seconds; ///< On one processor.
    double span_seconds; ///< Its share of the schedule's `span_seconds`.
    double seconds;      ///< Its share of the schedule's `seconds`, with its forks.
} rlink_stage;

/// A stretch of time that one processor spends on one stage. This struct never changes.
typedef struct rlink_slice {
    double start, seconds;
    uint32_t processor, stage;
} rlink_slice;

typedef struct rlink_schedule {
    unsigned processors;
    double seconds;      ///< The prediction.
    double work_seconds; ///< On one processor.
    double span_seconds; ///< With a processor for each block, and forks that cost nothing.
    uint64_t forks;      ///< That were charged.
    size_t stage_count, slice_count;
    const rlink_stage *stages; ///< The greatest share of the span comes first.
    const rlink_slice *slices; ///< Those of one processor are in order of time.
} rlink_schedule;

/// From now on, each call chooses its method and its blocks for the context's threads as usual, but
/// runs them all on the calling thread, and times them. The threads need not exist. A recording
/// that was under way is dropped. Warm the context up first, since page faults are timed too.
RLINK_API rlink_status rlink_start_recording(rlink_context *context);

/// Ends the recording. It takes 24 bytes for each block, and gets RLINK_OUT_OF_MEMORY if those
/// outgrew the memory limit. Free `*recording` with rlink_recording_free().
RLINK_API rlink_status rlink_finish_recording(rlink_context *context, rlink_recording **recording);

/// Measures what a fork and join add to a loop on the context's threads, in a few milliseconds.
/// Use no more threads than there are idle cores.
RLINK_API rlink_status rlink_measure_fork(rlink_context *context, double *seconds);

/// Replays a recording on 1 to RLINK_MAX_THREADS `processors`. It predicts best for the number of
/// threads that it was recorded for. A loop that chose to use fewer than those keeps to that count.
/// Free `*schedule` with rlink_schedule_free().
RLINK_API rlink_status rlink_replay(rlink_context *context, const rlink_recording *recording,
                                    unsigned processors, double fork_seconds,
                                    rlink_schedule **schedule);

/// Writes the slices to the file at `path`, as JSON in the Trace Event Format, which Perfetto
/// opens. Each processor is a thread.
RLINK_API rlink_status rlink_write_timeline(rlink_context *context, const rlink_schedule *schedule,
                                            const char *path);

RLINK_API void rlink_recording_free(rlink_recording *recording);
RLINK_API void rlink_schedule_free(rlink_schedule *schedule);

#ifdef __cplusplus
}
#endif

#endif
