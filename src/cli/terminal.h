// Messages, the progress line, Ctrl-C and the end of the process.
#ifndef RLINK_CLI_TERMINAL_H
#define RLINK_CLI_TERMINAL_H

#include "request.h"

#include <stdarg.h>
#include <stdlib.h>

enum { EXIT_ANSWERED = 0, EXIT_REFUSED = 1, EXIT_USAGE = 2, EXIT_CUT_OFF = 3 };

extern rlink_context *context;

// Of a diameter or a radius. The progress line shows them once they have a high one.
extern rlink_bounds bounds;

// The search for it was stopped, and left only the bounds.
extern bool is_cut_off;

// Prints one line on standard error.
void complain(const char *format, ...) __attribute__((format(printf, 1, 2)));
void complain_with(const char *format, va_list arguments) __attribute__((format(printf, 1, 0)));

// Says which kind of input later messages are about, so that they name the flags for it.
void speak_of(input_kind kind);

// Ends the process with `status`, unless the search was cut off or Ctrl-C has come.
noreturn void quit(int status);

// These complain and quit. The last two do so if a call has failed, and the last takes an invalid
// argument for wrong usage.
noreturn void refuse(const char *format, ...) __attribute__((format(printf, 1, 2)));
void check(rlink_status status);
void check_flag(rlink_status status);

// As realloc(), but within --memory-limit, and it refuses where that would return NULL.
void *resized(void *array, size_t count, size_t size);
#define NEW_ARRAY(type, count) ((type *)resized(NULL, count, sizeof(type)))

// Prints the library's warnings.
void show_warnings(void);

// Shows the progress of long calls, if standard error is a terminal.
void show_progress(void);
void hide_progress(void);
void erase_progress(void); // Until it is next drawn. A signal handler may call this.

// Makes Ctrl-C and its kin tidy up before they end the process, and a closed pipe an error.
void handle_signals(void);

// While a file is being written, a signal cancels the call, which removes the unfinished file.
void defer_signals(void);

// Ends the process if a signal came since.
void resume_signals(void);

// Between these two, Ctrl-C only cancels the call, and so does the time limit unless it is 0.
void begin_stoppable(double seconds);
void end_stoppable(void);

#endif
