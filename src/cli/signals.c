// Ctrl-C, the time limit and the end of the process.
#include "terminal.h"

#include <signal.h>
#include <stdatomic.h>
#include <sys/time.h>

bool is_cut_off;

// Atomic, as a signal may arrive on any thread.
static atomic_bool is_deferring;
static atomic_int deferred_signal, stopping_signal;

// Dying of the signal itself tells a calling shell to stop as well.
static void die_of(int number) {
    erase_progress();
    signal(number, SIG_DFL);
    raise(number);
}

static void on_signal(int number) {
    if (is_deferring && atomic_exchange(&deferred_signal, number) == 0)
        rlink_cancel(context);
    else
        die_of(number);
}

void handle_signals(void) {
    static const int endings[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < sizeof endings / sizeof *endings; i++) {
        struct sigaction old, tidy = {.sa_handler = on_signal};
        // A signal that nohup or a shell has set to be ignored stays so.
        if (sigaction(endings[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN)
            sigaction(endings[i], &tidy, NULL);
    }
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

void defer_signals(void) { is_deferring = true; }

void resume_signals(void) {
    is_deferring = false;
    if (atomic_load(&deferred_signal))
        die_of(atomic_load(&deferred_signal));
}

static void on_alarm(int number) {
    (void)number;
    if (is_deferring)
        rlink_cancel(context);
}

void begin_stoppable(double seconds) {
    defer_signals();
    if (seconds == 0)
        return;
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_alarm, .sa_flags = SA_RESTART}, NULL);
    long long micros = (long long)((seconds < 1e8 ? seconds : 1e8) * 1e6) + 1;
    struct itimerval limit = {
        .it_value = {(time_t)(micros / 1000000), (suseconds_t)(micros % 1000000)}};
    setitimer(ITIMER_REAL, &limit, NULL);
}

static size_t do_nothing(void *user, size_t begin, size_t end) {
    (void)user;
    return end - begin;
}

void end_stoppable(void) {
    is_deferring = false;
    atomic_store(&stopping_signal, atomic_exchange(&deferred_signal, 0));
    setitimer(ITIMER_REAL, &(struct itimerval){0}, NULL);
    // A cancel that came too late for the call would stop the next one, so an empty loop takes it.
    rlink_parallel_for(context, 0, do_nothing, NULL);
}

void quit(int status) {
    erase_progress();
    if (atomic_load(&stopping_signal))
        die_of(atomic_load(&stopping_signal));
    // A failure leaves from any depth and frees nothing, which a leak checker need not be shown.
    if (status != EXIT_ANSWERED)
        _Exit(is_cut_off ? EXIT_CUT_OFF : status);
    exit(is_cut_off ? EXIT_CUT_OFF : status);
}
