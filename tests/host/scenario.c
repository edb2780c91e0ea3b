#include "host/scenario.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SKIPPED = 77 }; // As meson has it.

void fail_check(const char *text, const char *file, int line) {
    fprintf(stderr, "%s:%d: %s\n", file, line, text);
    _exit(1);
}

void skip(const char *reason) {
    fprintf(stderr, "skipped: %s\n", reason);
    _exit(SKIPPED);
}

size_t process_figure(const char *key) {
    FILE *status = fopen("/proc/self/status", "r");
    size_t figure = 0;
    for (char line[256]; fgets(line, sizeof line, status);)
        if (strncmp(line, key, strlen(key)) == 0)
            figure = strtoul(line + strlen(key), NULL, 10);
    fclose(status);
    return figure;
}

static void *idle(void *unused) {
    for (;;)
        pause();
    return unused;
}

void start_idle_threads(int count) {
    for (pthread_t thread; count > 0; count--)
        CHECK(pthread_create(&thread, NULL, idle, NULL) == 0);
}

bool succeeds(pid_t child) {
    int status;
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

// Returns its exit status, or -1.
static int run_in_new_process(const char *program, const scenario *chosen) {
    pid_t child = fork();
    if (child == 0) {
        const char *inherited[] = {"OMP_NUM_THREADS", "OMP_THREAD_LIMIT", "OMP_DYNAMIC",
                                   "OMP_PROC_BIND",   "OMP_PLACES",       "RLINK_EXECUTOR"};
        for (size_t i = 0; i < sizeof inherited / sizeof *inherited; i++)
            unsetenv(inherited[i]);
        setenv("KMP_WARNINGS", "false", 1);
        char *settings = strdup(chosen->settings ? chosen->settings : "");
        for (char *setting; (setting = strsep(&settings, " "));)
            putenv(setting);
        if (chosen->before)
            chosen->before();
        alarm(SECONDS_BEFORE_A_HANG);
        execl(program, program, chosen->name, (char *)NULL);
        _exit(1);
    }
    int status;
    return child > 0 && waitpid(child, &status, 0) == child && WIFEXITED(status)
               ? WEXITSTATUS(status)
               : -1;
}

int run_scenarios(const scenario *scenarios, size_t count, int argc, char **argv) {
    int failures = 0, skips = 0;
    for (size_t i = 0; i < count; i++) {
        if (argc > 1 && strcmp(argv[1], scenarios[i].name) == 0) {
            scenarios[i].run();
            return 0;
        }
        int status = argc > 1 ? 0 : run_in_new_process(argv[0], &scenarios[i]);
        if (status != 0)
            fprintf(stderr, "the scenario '%s' %s\n", scenarios[i].name,
                    status == SKIPPED ? "was skipped" : "failed");
        skips += status == SKIPPED;
        failures += status != 0 && status != SKIPPED;
    }
    return failures > 0 || argc > 1 ? 1 : skips > 0 ? SKIPPED : 0;
}
