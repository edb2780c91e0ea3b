// Lets Ctrl-C cancel a call from Python's main thread. Python runs its own handlers only between
// bytecodes, so it would not notice the signal until the call was over.
#ifndef RLINK_PYTHON_INTERRUPT_H
#define RLINK_PYTHON_INTERRUPT_H

#include <rlink/context.h>

// Names the thread on which Python handles signals, by its `threading` identifier.
RLINK_API void set_main_thread(unsigned long identifier);

// Returns false, and does nothing, on another thread or if the signal has no handler.
bool watch_for_interrupt(rlink_context *context);

// Returns `status`.
rlink_status stop_watching(rlink_context *context, rlink_status status);

#endif
