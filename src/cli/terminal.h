// Messages, the progress line and Ctrl-C.
#ifndef RLINK_CLI_TERMINAL_H
#define RLINK_CLI_TERMINAL_H

#include "request.h"

#include <stdarg.h>

// Prints one line on standard error, and returns false.
bool complain(const char *format, ...) __attribute__((format(printf, 1, 2)));
void complain_with(const char *format, va_list arguments) __attribute__((format(printf, 1, 0)));

// Says which kind of input later messages are about, so that they name the flags for it.
void speak_of(input_kind kind);

// Prints the library's warnings.
void show_warnings(rlink_context *context);

// Shows the progress of long calls, if standard error is a terminal, and `bounds` once they have a
// high one.
void show_progress(rlink_context *context, const rlink_bounds *bounds);
void hide_progress(rlink_context *context);

// Makes Ctrl-C and its kin tidy up before they end the process, and a closed pipe an error.
void handle_signals(void);

// While a file is being written, a signal cancels `context`, which removes the unfinished file.
void defer_signals(rlink_context *context);

// Ends the process if a signal came since.
void resume_signals(void);

// Between these two, Ctrl-C only cancels `context`, and so does the time limit unless it is 0.
void begin_stoppable(rlink_context *context, double seconds);
void end_stoppable(rlink_context *context);

// Ends the process if Ctrl-C came between them.
void end_if_interrupted(void);

#endif
