#include "interrupt.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>

static atomic_ulong main_thread;
static rlink_context *_Atomic watched;
static atomic_bool was_interrupted;
static struct sigaction host;

void set_main_thread(unsigned long identifier) { main_thread = identifier; }

static void on_interrupt(int number, siginfo_t *facts, void *place) {
    was_interrupted = true;
    rlink_cancel(watched);
    if (host.sa_flags & SA_SIGINFO)
        host.sa_sigaction(number, facts, place);
    else
        host.sa_handler(number);
}

bool watch_for_interrupt(rlink_context *context) {
    if ((unsigned long)pthread_self() != main_thread || watched ||
        sigaction(SIGINT, NULL, &host) != 0 || host.sa_handler == SIG_DFL ||
        host.sa_handler == SIG_IGN)
        return false;
    watched = context;
    struct sigaction own = host;
    own.sa_sigaction = on_interrupt;
    own.sa_flags |= SA_SIGINFO;
    sigaction(SIGINT, &own, NULL);
    return true;
}

static size_t do_nothing(void *user, size_t begin, size_t end) {
    (void)user;
    return end - begin;
}

rlink_status stop_watching(rlink_context *context, rlink_status status) {
    sigaction(SIGINT, &host, NULL);
    watched = NULL;
    // A cancel that came too late for the call would stop the next one, so an empty loop takes it.
    if (atomic_exchange(&was_interrupted, false) && status != RLINK_CANCELLED)
        rlink_parallel_for(context, 0, do_nothing, NULL);
    return status;
}
