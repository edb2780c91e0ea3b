// What the parts of the harness share.
#ifndef RLINK_BENCH_HARNESS_H
#define RLINK_BENCH_HARNESS_H

#include "bench.h"
#include "prim/runtime/inspect.h"

#include <rlink/schedule.h>
#include <rlink/trace.h>

#define REGION_FAMILIES SIMPLE_FAMILIES " " HOLE_FAMILIES

enum { EXIT_USAGE = 2, EXIT_TOO_LARGE = 3, EXIT_UNSUPPORTED = 4 };
enum { MOST_CONTESTANTS = 16, MOST_RUNS = 1000, MOST_FIGURES = 32, MOST_HELD = 256 };
enum { MOST_SCHEDULES = 32 };

// The subject, a rival, or the subject with other settings.
typedef struct contestant {
    char name[32];
    bench_rival_spec rival; // Empty for the subject.
    rlink_engine engine;
    unsigned threads;
    size_t repeats;       // Calls in one sample.
    double first_seconds; // Of its first call, which finds no memory ready.
    size_t sample_count;  // A slow rival has fewer than the others.
    double samples[MOST_RUNS];
} contestant;

typedef struct figure {
    const char *name;
    double value;
} figure;

typedef struct contest {
    bench run; // First, so that a `bench *` leads back here.
    const benchmark *chosen;
    unsigned runs;
    bool as_json;
    bool is_foreign_input; // A file, or a family that the benchmark does not list.

    bench_fn *subject, *reset;
    void *state;
    size_t contestant_count;
    contestant contestants[MOST_CONTESTANTS]; // The subject is the first.

    unsigned team; // The most threads that one loop had.
    size_t scratch_bytes, peak_bytes;
    size_t figure_count;
    figure figures[MOST_FIGURES];

    size_t schedule_count;
    unsigned processors[MOST_SCHEDULES];
    rlink_schedule *schedules[MOST_SCHEDULES];
    double fork_seconds;  // On the threads that were timed.
    const char *timeline; // The file for that of the last schedule, or NULL.

    uint64_t random_state;
    size_t held_count, held_bytes;
    void *held[MOST_HELD];
    rlink_shape *shape;
    rlink_region *region;
} contest;

static inline contest *contest_of(bench *run) { return (contest *)run; }

static inline rlink_engine engine_in(const bench *run) {
    return inspect_context(run->context).engine;
}

static inline const rlink_schedule *last_schedule(const contest *current) {
    return current->schedules[current->schedule_count - 1];
}

extern const char *const engine_names[3], *const vector_names[3];

noreturn void stop(int status, const char *format, ...) __attribute__((format(printf, 2, 3)));

contestant *add_contestant(contest *current, const char *name);
void use_settings(contest *current, const contestant *player);
void reset_input(contest *current);
void call_once(contest *current, bench_fn *function);
void predict(contest *current);
void release_inputs(contest *current);

void print_result(contest *current);
void print_benchmarks(const benchmark *first, bool as_json);
void print_machine(rlink_context *context);

#endif
