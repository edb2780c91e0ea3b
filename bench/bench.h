// The harness of rlink-bench. A benchmark makes its input, names what is to be timed, and leaves
// the flags, the turns, the meter and the output to the harness:
//
//     static void rank(bench *run, void *state) { bench_check(run, rlink_rank_lists(...)); }
//
//     BENCHMARK(list_rank, .name = "list-rank", .about = "Ranks one list", .n = 1 << 24,
//               .families = "random ordered", .work = "n", .span = "log n") {
//         lists input = make_lists(run);
//         bench_rival(run, "serial", chase);
//         bench_measure(run, rank, &input);
//         bench_expect(run, same_ranks(&input), "the ranks differ from the serial ones");
//     }
//
// scripts/bench then reports its scaling, its rivals, and its work and span beside the bounds.
// A failure anywhere prints one line and ends the program.
//
// This header is installed as <rlink/bench.h>. The package rlink-bench supplies main(), so a file
// of your own benchmarks links into a program that rlink-report can measure.
#ifndef RLINK_BENCH_H
#define RLINK_BENCH_H

#include <rlink/region.h>

#ifdef __cplusplus
extern "C" {
#endif

#pragma GCC visibility push(default)

#define SIMPLE_FAMILIES "maze spiral staircase comb funnel random tunnels"
#define HOLE_FAMILIES "city scatter diagonal"

typedef struct bench {
    rlink_context *context; // Has the engine and the threads that were asked for.
    size_t n;               // Set it to the true size if that differs: figures are per `n`.
    unsigned threads;
    const char *family;
    const char *file; // NULL unless --file was given.
    uint64_t seed;
    bool with_rivals; // If not, bench_rival() does nothing, and their inputs need not be made.
} bench;

typedef struct benchmark {
    const char *name, *about;
    size_t n;             // The default size.
    const char *families; // Separated by spaces, the default first. NULL if inputs are of one kind.
    bool takes_region;    // Also accepts --file, and every family of rlink_generate().
    // The bounds on `pram`, such as "1", "n log n", "log^2 n", "n log log n", "sqrt n" or
    // "(n + m) log n". A letter other than n is a size that bench_figure() gives. Every phase must
    // keep them on every family. NULL claims nothing.
    const char *work, *span;
    // "EREW", "CREW", "CRCW", or that with its rule, as in "common CRCW" or "arbitrary CRCW". Or
    // "EREW, 8 readers", where that many may read one word, since they could take turns. The tracer
    // checks it. NULL claims only that there is no race. "none" is for loops that keep a buffer
    // for each worker, which the tracer takes for a race: they get no verdict on either.
    const char *model;
    const char *theorem; // Where the bounds come from, such as "LMS Theorem 3.1".
    const char *paper;   // The work, span and model stated there, such as "n, log n, EREW".
    bool is_auxiliary;   // Left out of the report, unless asked for by name.
    void (*body)(bench *run);
    struct benchmark *next;
    bool runs_command; // It times a program from start to exit, so nothing is counted.
} benchmark;

void register_benchmark(benchmark *entry);

// Followed by the body, in which `run` is the `bench *`.
#define BENCHMARK(id, ...)                                                                         \
    static void bench_##id##_body(bench *run);                                                     \
    __attribute__((constructor)) static void register_##id(void) {                                 \
        static benchmark entry = {__VA_ARGS__, .body = bench_##id##_body};                         \
        register_benchmark(&entry);                                                                \
    }                                                                                              \
    static void bench_##id##_body(bench *run)

// Timing

// Runs inside a public call, so rlink's own benchmarks may also use its internal functions.
typedef void bench_fn(bench *run, void *state);

typedef struct bench_rival_spec {
    const char *name;
    bench_fn *call;
    bool is_parallel;  // It runs on `threads` threads, and not on one.
    bool is_yardstick; // It does another job, as memcpy does, and only sets a scale.
    const char *note;  // What a reader of the ratio should know, such as "all pairs, no pruning".
} bench_rival_spec;

void bench_add_rival(bench *run, bench_rival_spec rival);

// Adds a rival that does the same job on one thread.
void bench_rival(bench *run, const char *name, bench_fn *rival);

// Sets what runs, untimed, before each call of the subject or a rival, as to restore an input.
void bench_before_each(bench *run, bench_fn *reset);

// Times `subject` and the rivals in turns. The subject runs last, once more, under the meter.
// Call this once.
void bench_measure(bench *run, bench_fn *subject, void *state);

// Adds a number to the output. Scratch and peak memory per item are there already.
void bench_figure(bench *run, const char *name, double value);

// Inputs. They last until the program ends.

// Zeroed, and on huge pages where the system has them.
void *bench_array(bench *run, size_t count, size_t size);
#define BENCH_ARRAY(run, type, count) ((type *)bench_array(run, count, sizeof(type)))

// The shape in --file, or else the family's. Sets `n` to its number of vertices, or cells.
const rlink_shape *bench_shape(bench *run);

// That shape, prepared. Sets `n` to its number of vertices.
const rlink_region *bench_region(bench *run);

bool bench_family_is(const bench *run, const char *family);
uint64_t bench_random(bench *run);
uint32_t bench_random_below(bench *run, size_t bound);
uint32_t *bench_permutation(bench *run, size_t count);

// Failure

void bench_check(bench *run, rlink_status status);
void bench_expect(bench *run, bool holds, const char *complaint);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif
