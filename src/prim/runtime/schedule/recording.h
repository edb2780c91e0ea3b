// A recording is a list of strands: stretches of one thread's work, each ended by an event. A loop
// of two blocks, with the code round it, reads FORK BLOCK BLOCK JOIN END.
#ifndef RLINK_PRIM_RUNTIME_SCHEDULE_RECORDING_H
#define RLINK_PRIM_RUNTIME_SCHEDULE_RECORDING_H

#include "prim/runtime/context.h"

#include <rlink/schedule.h>

typedef enum event { FORK, BLOCK, JOIN, END } event;

typedef struct strand {
    uint64_t nanoseconds;
    uintptr_t body;   // Of the loop that a FORK begins.
    uint32_t workers; // That may share that loop.
    event ending;
} strand;

struct rlink_recording {
    const strand *strands;
    size_t count;
};

#endif
