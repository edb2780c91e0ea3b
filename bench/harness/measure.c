// Timing in turns, memory, and the metered run.
#include "harness/harness.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

// Under `valgrind --tool=callgrind --instr-atstart=no`, only the first call is counted.
#ifdef RLINK_BENCH_CALLGRIND
#include <valgrind/callgrind.h>
#else
#define CALLGRIND_START_INSTRUMENTATION (void)0
#define CALLGRIND_STOP_INSTRUMENTATION (void)0
#endif

// A call that is shorter than this is repeated, so that the clock's own cost does not show.
#define SHORTEST_SAMPLE 2e-3

// A rival that has taken this long in all gets no further turns.
#define RIVAL_SECONDS 8.0

contestant *add_contestant(contest *current, const char *name) {
    bench_expect(&current->run, current->contestant_count < MOST_CONTESTANTS, "too many rivals");
    contestant *added = &current->contestants[current->contestant_count++];
    snprintf(added->name, sizeof added->name, "%s", name);
    added->engine = engine_in(&current->run);
    added->threads = current->run.threads;
    return added;
}

void bench_add_rival(bench *run, bench_rival_spec rival) {
    if (run->with_rivals)
        add_contestant(contest_of(run), rival.name)->rival = rival;
}

void bench_rival(bench *run, const char *name, bench_fn *rival) {
    bench_add_rival(run, (bench_rival_spec){.name = name, .call = rival});
}

void bench_before_each(bench *run, bench_fn *reset) { contest_of(run)->reset = reset; }

void bench_figure(bench *run, const char *name, double value) {
    contest *current = contest_of(run);
    bench_expect(run, current->figure_count < MOST_FIGURES, "too many figures");
    current->figures[current->figure_count++] = (figure){name, value};
}

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void call_once(contest *current, bench_fn *function) {
    public_call call;
    TRY(&call, current->run.context) {
        function(&current->run, current->state);
    }
    bench_check(&current->run, finish(&call));
}

void reset_input(contest *current) {
    if (current->reset)
        call_once(current, current->reset);
}

void use_settings(contest *current, const contestant *player) {
    bench *run = &current->run;
    run->threads = player->threads;
    bench_check(run, rlink_set_engine(run->context, player->engine));
    bench_check(run, rlink_set_threads(run->context, player->threads));
}

static double time_calls(contest *current, bench_fn *function, size_t calls) {
    double start = seconds_now();
    for (size_t i = 0; i < calls; i++)
        call_once(current, function);
    return seconds_now() - start;
}

static double take_sample(contest *current, const contestant *player) {
    bench_fn *function = player->rival.call ? player->rival.call : current->subject;
    size_t calls_per_reset = current->reset ? 1 : player->repeats;
    double seconds = 0;
    use_settings(current, player);
    for (size_t done = 0; done < player->repeats; done += calls_per_reset) {
        reset_input(current);
        seconds += time_calls(current, function, calls_per_reset);
    }
    return seconds / (double)player->repeats;
}

static double take_first_sample(contest *current, contestant *player) {
    for (player->repeats = 1;; player->repeats *= 4) {
        double seconds = take_sample(current, player);
        if (player->first_seconds == 0)
            player->first_seconds = seconds;
        if (seconds * (double)player->repeats >= SHORTEST_SAMPLE)
            return seconds;
    }
}

// A line of /proc/self/status, or 0 where there is none.
static size_t process_bytes(const char *key) {
    FILE *status = fopen("/proc/self/status", "re");
    size_t bytes = 0;
    for (char line[256]; status && fgets(line, sizeof line, status);)
        if (strncmp(line, key, strlen(key)) == 0)
            bytes = 1024 * strtoull(line + strlen(key), NULL, 10);
    if (status)
        fclose(status);
    return bytes;
}

static void forget_peak_memory(void) {
    FILE *control = fopen("/proc/self/clear_refs", "we");
    if (control) {
        fputs("5", control);
        fclose(control);
    }
}

static void first_call(contest *current) {
    rlink_context *context = current->run.context;
    bench_check(&current->run, rlink_release_scratch(context));
    forget_peak_memory();
    size_t resident = process_bytes("VmRSS:");
    take_peaks(context);
    CALLGRIND_START_INSTRUMENTATION;
    current->contestants[0].first_seconds = time_calls(current, current->subject, 1);
    CALLGRIND_STOP_INSTRUMENTATION;
    context_peaks peaks = take_peaks(context);
    current->scratch_bytes = peaks.scratch_bytes;
    current->team = peaks.threads;
    size_t peak = process_bytes("VmHWM:");
    current->peak_bytes = peak > resident ? peak - resident : 0;
}

static void take_turns(contest *current) {
    for (unsigned turn = 0; turn < current->runs; turn++)
        for (size_t i = 0; i < current->contestant_count; i++) {
            contestant *player = &current->contestants[i];
            if (turn == 0)
                player->samples[player->sample_count++] = take_first_sample(current, player);
            else if (!player->rival.call || turn * player->samples[0] <= RIVAL_SECONDS)
                player->samples[player->sample_count++] = take_sample(current, player);
        }
    use_settings(current, &current->contestants[0]);
}

void bench_measure(bench *run, bench_fn *subject, void *state) {
    contest *current = contest_of(run);
    current->subject = subject;
    current->state = state;
    reset_input(current);
    if (current->runs > 0) {
        first_call(current);
        take_turns(current);
        predict(current);
        reset_input(current);
    }
    bench_check(run, rlink_set_meter(run->context, true));
    if (current->runs > 0)
        call_once(current, subject);
    else
        first_call(current);
    bench_check(run, rlink_set_meter(run->context, false));
}
