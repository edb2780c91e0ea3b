// Tests that each need a process of their own, since OpenMP reads its settings as a process starts.
#ifndef RLINK_TESTS_HOST_SCENARIO_H
#define RLINK_TESTS_HOST_SCENARIO_H

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { SECONDS_BEFORE_A_HANG = 120 };

#define CHECK(holds) ((holds) ? (void)0 : fail_check(#holds, __FILE__, __LINE__))
__attribute__((noreturn)) void fail_check(const char *text, const char *file, int line);

// Ends a scenario that this system cannot stage, and says so.
__attribute__((noreturn)) void skip(const char *reason);

// The number after `key` in /proc/self/status. "Threads:" counts OpenMP's too.
size_t process_figure(const char *key);

void start_idle_threads(int count);

// Waits for it.
bool succeeds(pid_t child);

typedef struct scenario {
    const char *name;
    void (*run)(void);
    const char *settings; // Of the environment, separated by spaces. A bare name is unset.
    void (*before)(void); // Runs before the process starts.
} scenario;

// The whole of main(). With the name of a scenario as its argument, the program runs that one.
// With none, it runs itself once for each.
int run_scenarios(const scenario *scenarios, size_t count, int argc, char **argv);

#ifdef __cplusplus
}
#endif

#endif
