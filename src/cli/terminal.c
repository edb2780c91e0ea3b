#include "terminal.h"

#include <ctype.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

static const double QUIET_SECONDS = 0.5, REDRAW_SECONDS = 0.1;
static const char erase_line[] = "\r\033[K";
enum { BAR_LENGTH = 24 };

rlink_bounds bounds = {0, RLINK_NO_PATH};
bool is_cut_off;

// Atomic, as a signal may arrive on any thread.
static atomic_bool is_line_shown, is_deferring;
static atomic_int deferred_signal, stopping_signal;

static void erase_progress(void) {
    if (atomic_exchange(&is_line_shown, false)) {
        ssize_t written = write(STDERR_FILENO, erase_line, sizeof erase_line - 1);
        (void)written; // There is nowhere left to report a failure.
    }
}

// Messages

static input_kind input_at_hand;

void speak_of(input_kind kind) { input_at_hand = kind; }

// The flag for the option whose name is the first `length` bytes of `option`, or FLAG_COUNT.
static flag_id flag_for(const char *option, size_t length) {
    for (flag_id id = 0; id < FLAG_COUNT; id++) {
        const char *name = flags[id].name;
        size_t i = 0;
        while (i < length && name[i] == (option[i] == '_' ? '-' : option[i]))
            i++;
        if (i == length && !name[i])
            return id;
    }
    return FLAG_COUNT;
}

// The library names an option as `free_unknown` or `format=boxes`. Here it is typed as a flag.
static void spell_flags(const char *text, char *message, size_t size) {
    for (size_t used = 0; used < size;) {
        const char *end = *text == '`' ? strchr(text + 1, '`') : NULL;
        size_t length = end ? strcspn(text + 1, "=`") : 0;
        flag_id id = end ? flag_for(text + 1, length) : FLAG_COUNT;
        if (id < FLAG_COUNT) {
            const char *value = text + length + 2;
            const char *suffix = is_flag_of(input_at_hand, id) ? input_suffixes[input_at_hand] : "";
            used += (size_t)snprintf(message + used, size - used, "--%s%s%s%.*s", flags[id].name,
                                     suffix, value < end ? " " : "",
                                     value < end ? (int)(end - value) : 0, value);
            text = end + 1;
        } else if (!(message[used++] = *text++)) {
            return;
        }
    }
    message[size - 1] = '\0';
}

// A file's name or content must neither break the line nor steer the terminal. The controls from
// 0x80 to 0x9F may come in UTF-8 or as single bytes.
static void hide_controls(unsigned char *text) {
    for (unsigned char *at = text; *at; at++) {
        bool is_high = *at >= 0x80 && *at < 0xA0;
        if (is_high && at > text && at[-1] == 0xC2)
            at[-1] = '?';
        if (iscntrl(*at) || (is_high && (at == text || at[-1] < 0x80)))
            *at = '?';
    }
}

void complain_with(const char *format, va_list arguments) {
    char text[2048], message[sizeof text];
    vsnprintf(text, sizeof text, format, arguments);
    spell_flags(text, message, sizeof message);
    hide_controls((unsigned char *)message);
    erase_progress();
    fprintf(stderr, "rlink: %s\n", message);
}

void complain(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    complain_with(format, arguments);
    va_end(arguments);
}

void refuse(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    complain_with(format, arguments);
    va_end(arguments);
    quit(EXIT_REFUSED);
}

void check(rlink_status status) {
    if (status != RLINK_OK)
        refuse("%s", rlink_error_message(context));
}

void check_flag(rlink_status status) {
    if (status == RLINK_INVALID_ARGUMENT)
        usage_error("%s", rlink_error_message(context));
    check(status);
}

void *resized(void *array, size_t count, size_t size) {
    size_t limit = context ? value_of(FLAG_MEMORY_LIMIT)->whole : 0;
    array = count <= (limit ? limit : SIZE_MAX) / size ? realloc(array, count ? count * size : 1)
                                                       : NULL;
    if (!array)
        refuse("there is not enough memory for an answer of %zu values", count);
    return array;
}

static void print_warning(void *user, const char *message) {
    (void)user;
    complain("warning: %s", message);
}

void show_warnings(void) { rlink_set_warning_handler(context, print_warning, NULL); }

// Progress

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static double start_time, next_draw;

static bool draw_progress(void *user, const char *task, uint64_t done, uint64_t total) {
    (void)user;
    double now = seconds_now();
    if (now < next_draw)
        return true;
    next_draw = now + REDRAW_SECONDS;
    double share = done < total ? (double)done / (double)total : 1;
    char bar[BAR_LENGTH + 1] = "";
    memset(bar, '#', (size_t)(share * (double)BAR_LENGTH));
    atomic_store(&is_line_shown, true);
    fprintf(stderr, "%s%.30s [%-*s] %3.0f%%  %.0f s", erase_line, task, BAR_LENGTH, bar,
            100 * share, now - start_time);
    if (bounds.high != RLINK_NO_PATH)
        fprintf(stderr, "  %u to %u links", bounds.low, bounds.high);
    return true;
}

void show_progress(void) {
    const char *kind = getenv("TERM");
    if (!isatty(STDERR_FILENO) || (kind && strcmp(kind, "dumb") == 0))
        return;
    start_time = seconds_now();
    next_draw = start_time + QUIET_SECONDS;
    rlink_set_progress(context, draw_progress, NULL);
}

void hide_progress(void) {
    rlink_set_progress(context, NULL, NULL);
    erase_progress();
}

// Signals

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
    exit(is_cut_off ? EXIT_CUT_OFF : status);
}
