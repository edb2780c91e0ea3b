#include "command/launch.h"

#include "prim/runtime.h"

#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static const char answer_file[] = "answer.json";
static char scratch_folder[PATH_MAX];

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *place) {
    (void)facts, (void)kind, (void)place;
    return remove(path);
}

static void remove_scratch_folder(void) {
    nftw(scratch_folder, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
}

void enter_scratch_folder(bench *run) {
    const char *parent = getenv("TMPDIR");
    snprintf(scratch_folder, sizeof scratch_folder, "%s/rlink-bench-XXXXXX",
             parent && *parent == '/' ? parent : "/tmp");
    bench_expect(run, mkdtemp(scratch_folder) != NULL, "cannot make a scratch folder");
    atexit(remove_scratch_folder);
    bench_expect(run, chdir(scratch_folder) == 0, "cannot enter the scratch folder");
}

typedef struct launch {
    char program[PATH_MAX];
    const char *const *words;
    double peak_bytes;
} launch;

static void run_command(bench *run, launch *job, unsigned threads, rlink_engine engine) {
    static const char *const engines[] = {"auto", "pram", "sequential"};
    char thread_count[16];
    snprintf(thread_count, sizeof thread_count, "%u", threads);
    const char *arguments[MOST_WORDS + 8] = {job->program, "--json",   "--threads",
                                             thread_count, "--engine", engines[engine]};
    for (size_t i = 0; i < MOST_WORDS && job->words[i]; i++)
        arguments[6 + i] = job->words[i];

    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, answer_file,
                                     O_WRONLY | O_CREAT | O_TRUNC, 0666);
    pid_t child;
    int error = posix_spawn(&child, job->program, &files, NULL, (char *const *)arguments, environ);
    posix_spawn_file_actions_destroy(&files);
    bench_expect(run, error == 0, "build the rlink command beside rlink-bench first");

    int status = 0;
    struct rusage usage = {0};
    bench_expect(run, wait4(child, &status, 0, &usage) == child && status == 0,
                 "the command failed");
    if (1024.0 * (double)usage.ru_maxrss > job->peak_bytes)
        job->peak_bytes = 1024.0 * (double)usage.ru_maxrss;
}

static void on_all_threads(bench *run, void *state) {
    run_command(run, state, run->threads, engine_of(run->context));
}

static void on_one_thread(bench *run, void *state) {
    run_command(run, state, 1, engine_of(run->context));
}

static void run_info(bench *run, void *state) {
    launch job = *(const launch *)state;
    job.words = (const char *[]){"info", job.words[1], NULL};
    on_all_threads(run, &job);
}

void measure_beside_info(bench *run) {
    bench_add_rival(
        run, (bench_rival_spec){"info", run_info, .is_parallel = true, .is_yardstick = true});
}

// Freeing the pages of the last answer is no part of the next.
static void remove_answer(bench *run, void *state) {
    (void)run, (void)state;
    unlink(answer_file);
}

// The hash, by FNV-1a, of all that stands between `key` and the next string of the answer.
static uint64_t hash_of_value(bench *run, const char *key) {
    FILE *file = fopen(answer_file, "re");
    bench_expect(run, file != NULL, "the command left no answer");
    char word[32] = "";
    while (strcmp(word, key) != 0)
        bench_expect(run, fscanf(file, "%*[^\"]\"%31[^\"]\"", word) == 1, "the answer lacks a key");
    uint64_t hash = 0xcbf29ce484222325;
    for (int letter; (letter = getc(file)) != EOF && letter != '"';)
        hash = (hash ^ (unsigned)letter) * 0x100000001b3;
    fclose(file);
    return hash;
}

double measure_command(bench *run, const char *key, const char *const *words) {
    launch job = {.words = words};
    ssize_t length = readlink("/proc/self/exe", job.program, sizeof job.program - sizeof "rlink");
    bench_expect(run, length > 0, "cannot find the folder of rlink-bench");
    memcpy(strrchr(job.program, '/') + 1, "rlink", sizeof "rlink");

    bench_before_each(run, remove_answer);
    bench_add_rival(run, (bench_rival_spec){"one-thread", on_one_thread, .is_yardstick = true});
    bench_measure(run, on_all_threads, &job);

    uint64_t answer = hash_of_value(run, key);
    launch check = job;
    run_command(run, &check, 1, RLINK_ENGINE_SEQUENTIAL);
    bench_expect(run, hash_of_value(run, key) == answer, "the sequential engine disagrees");
    return job.peak_bytes;
}
