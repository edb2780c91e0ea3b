// What the loop tells the recorder, while `meter.recorder` is set. None of these fails.
#ifndef RLINK_PRIM_RUNTIME_SCHEDULE_H
#define RLINK_PRIM_RUNTIME_SCHEDULE_H

#include "prim/runtime/trace.h"

// A loop begins, whose blocks `workers` threads would share. They run in turn, and may hold loops.
void record_loop(rlink_context *context, any_function *body, unsigned workers);
// One of its blocks has ended.
void record_block(rlink_context *context);
void record_join(rlink_context *context);

void release_recorder(rlink_context *context);

#endif
