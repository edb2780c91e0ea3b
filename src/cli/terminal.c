// Messages and the progress line.
#include "terminal.h"

#include <ctype.h>
#include <stdatomic.h>
#include <time.h>
#include <unistd.h>

static const double QUIET_SECONDS = 0.5, REDRAW_SECONDS = 0.1;
static const char erase_line[] = "\r\033[K";
enum { BAR_LENGTH = 24 };

rlink_bounds bounds = {0, RLINK_NO_PATH};

// Atomic, as a signal may arrive on any thread.
static atomic_bool is_line_shown;

void erase_progress(void) {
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
    if (limit && count > limit / size)
        refuse("out of memory: the job needs more than the limit of %zu bytes", limit);
    array = count <= SIZE_MAX / size ? realloc(array, count ? count * size : 1) : NULL;
    if (!array)
        refuse("out of memory: there is no room for %zu values", count);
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
