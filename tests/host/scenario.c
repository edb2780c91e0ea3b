#include "host/scenario.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

void fail_check(const char *text, const char *file, int line) {
    fprintf(stderr, "%s:%d: %s\n", file, line, text);
    _exit(1);
}

bool succeeds(pid_t child) {
    int status;
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

static bool passes_in_new_process(const char *program, const scenario *chosen) {
    pid_t child = fork();
    if (child == 0) {
        const char *inherited[] = {"OMP_NUM_THREADS", "OMP_THREAD_LIMIT", "OMP_DYNAMIC",
                                   "OMP_PROC_BIND", "OMP_PLACES"};
        for (size_t i = 0; i < sizeof inherited / sizeof *inherited; i++)
            unsetenv(inherited[i]);
        setenv("KMP_WARNINGS", "false", 1);
        if (chosen->setting)
            putenv(chosen->setting);
        if (chosen->before)
            chosen->before();
        alarm(SECONDS_BEFORE_A_HANG);
        execl(program, program, chosen->name, (char *)NULL);
        _exit(1);
    }
    return succeeds(child);
}

int run_scenarios(const scenario *scenarios, size_t count, int argc, char **argv) {
    int failures = 0;
    for (size_t i = 0; i < count; i++) {
        if (argc == 1 && !passes_in_new_process(argv[0], &scenarios[i])) {
            fprintf(stderr, "the scenario '%s' failed\n", scenarios[i].name);
            failures++;
        } else if (argc > 1 && strcmp(argv[1], scenarios[i].name) == 0) {
            scenarios[i].run();
            return 0;
        }
    }
    return failures > 0 || argc > 1;
}
