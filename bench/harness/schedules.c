// Schedules for any number of processors, from runs of the subject on one.
#include "harness/harness.h"

#include <math.h>

static double measure_fork(contest *current);
static rlink_schedule *best_schedule(contest *current, unsigned processors);

void predict(contest *current) {
    bench *run = &current->run;
    if (current->schedule_count == 0)
        return;
    current->fork_seconds = measure_fork(current);
    for (size_t i = 0; i < current->schedule_count; i++)
        current->schedules[i] = best_schedule(current, current->processors[i]);
    use_settings(current, &current->contestants[0]);
    if (current->timeline)
        bench_check(run,
                    rlink_write_timeline(run->context, last_schedule(current), current->timeline));
}

static double measure_fork(contest *current) {
    double seconds = 0;
    if (current->run.threads > 1)
        bench_check(&current->run, rlink_measure_fork(current->run.context, &seconds));
    return seconds;
}

// A fork reaches its threads through a tree, so its cost is taken to grow as their logarithm.
static double fork_seconds_on(const contest *current, unsigned processors) {
    unsigned measured = current->contestants[0].threads;
    return measured > 1 ? current->fork_seconds * log2(processors) / log2(measured) : 0;
}

static rlink_schedule *record_and_replay(contest *current, unsigned processors) {
    bench *run = &current->run;
    rlink_recording *recording = NULL;
    rlink_schedule *schedule = NULL;
    reset_input(current);
    bench_check(run, rlink_start_recording(run->context));
    call_once(current, current->subject);
    bench_check(run, rlink_finish_recording(run->context, &recording));
    bench_check(run, rlink_replay(run->context, recording, processors,
                                  fork_seconds_on(current, processors), &schedule));
    rlink_recording_free(recording);
    return schedule;
}

// Other blocks may need other scratch memory, so there is one run more than was timed.
static rlink_schedule *best_schedule(contest *current, unsigned processors) {
    use_settings(current,
                 &(contestant){.engine = current->contestants[0].engine, .threads = processors});
    rlink_schedule *best = record_and_replay(current, processors);
    for (unsigned turn = 0; turn < current->runs; turn++) {
        rlink_schedule *next = record_and_replay(current, processors);
        bool is_better = next->seconds < best->seconds;
        rlink_schedule_free(is_better ? best : next);
        best = is_better ? next : best;
    }
    return best;
}
