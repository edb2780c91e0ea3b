// How a benchmark stops when something is wrong.
#include "harness/harness.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

void stop(int status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("rlink-bench: ", stderr);
    vfprintf(stderr, format, arguments); // NOLINT(clang-analyzer-valist.Uninitialized)
    fputc('\n', stderr);
    va_end(arguments);
    exit(status);
}

void bench_check(bench *run, rlink_status status) {
    if (status == RLINK_OK)
        return;
    if (status == RLINK_UNSUPPORTED)
        stop(EXIT_UNSUPPORTED, "%s", rlink_error_message(run->context));
    bool is_too_large = status == RLINK_OUT_OF_MEMORY || status == RLINK_TOO_LARGE;
    stop(is_too_large ? EXIT_TOO_LARGE : EXIT_FAILURE, "%s", rlink_error_message(run->context));
}

void bench_expect(bench *run, bool holds, const char *complaint) {
    bool is_about_input = contest_of(run)->is_foreign_input && !contest_of(run)->subject;
    if (!holds)
        stop(is_about_input ? EXIT_UNSUPPORTED : EXIT_FAILURE, "%s: %s",
             contest_of(run)->chosen->name, complaint);
}
