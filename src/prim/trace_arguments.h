// In traced code, each loop first tells the tracer how large its argument block is.
#ifndef RLINK_PRIM_TRACE_ARGUMENTS_H
#define RLINK_PRIM_TRACE_ARGUMENTS_H

#include <rlink/trace.h>

// The block comes last, and may be a compound literal with commas in it.
#define parallel_for(context, items, body, ...)                                                    \
    parallel_for(context, items, body, RLINK_ARGUMENTS(__VA_ARGS__))
#define parallel_for_heavy(context, items, weight, body, ...)                                      \
    parallel_for_heavy(context, items, weight, body, RLINK_ARGUMENTS(__VA_ARGS__))
#define parallel_blocks(context, plan, body, ...)                                                  \
    parallel_blocks(context, plan, body, RLINK_ARGUMENTS(__VA_ARGS__))
#define parallel_blocks_on(context, workers, plan, body, ...)                                      \
    parallel_blocks_on(context, workers, plan, body, RLINK_ARGUMENTS(__VA_ARGS__))

#endif
