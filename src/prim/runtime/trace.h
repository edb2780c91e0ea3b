// What the runtime tells the tracer. Every use stands under `if (IS_TRACED)`, so the normal library
// holds none of it.
#ifndef RLINK_PRIM_RUNTIME_TRACE_H
#define RLINK_PRIM_RUNTIME_TRACE_H

#include "prim/runtime.h"

#include <rlink/trace.h>

#ifdef RLINK_TRACED
#define IS_TRACED true
#else
#define IS_TRACED false
#endif

// What a byte of data takes in a traced run, if one loop both reads and writes its 4-byte word.
enum { TRACED_BYTES_PER_BYTE = 5 };

typedef struct access_count {
    uint64_t work, span;
} access_count;

// Any function, to be named but not called.
typedef void any_function(void);

// The loads and stores of this thread so far.
access_count accesses_so_far(void);
void forget_accesses_since(access_count earlier);

// Forgets what was traced before. Fails if there is no memory.
void start_tracer(rlink_context *context);
void release_tracer(rlink_context *context);

// Loops may nest. Returns false if this one is empty, and fails if it cannot fit in memory. The
// stack below `frame` belongs to the iterations. The end fails if the loop broke a demanded model.
bool begin_traced_loop(rlink_context *context, any_function *body, size_t iterations,
                       const void *frame);
void begin_traced_iteration(rlink_context *context);
void end_traced_iteration(rlink_context *context);
void end_traced_loop(rlink_context *context);

// As rlink_get_trace() and rlink_get_loop_trace().
const rlink_trace *trace_of_phase(rlink_context *context, const char *path);
const rlink_trace *trace_of_loop(rlink_context *context, size_t index);

// Fails at once, and not halfway, if a traced job on a region of this size would not fit in memory.
// Unlike the rest of this file, it is in both libraries.
void require_room_to_trace(rlink_context *context, size_t vertex_count);

// An array is handed out, so what other iterations did in its place is no conflict.
void note_fresh_memory(const void *array, size_t bytes);

// Two processors that touch one word. Unless both write it, the rule is the exclusive one.
typedef struct violation {
    const void *word;
    size_t processors[2];
    rlink_write_rule rule;
    uintptr_t code;
} violation;

// Adds the writes of a synchronous step to the loop that has just run its processors. `found` is
// the pair that needs the strongest rule. Fails if that breaks a demanded model.
void trace_step_writes(rlink_context *context, any_function *body, uint64_t writers,
                       violation found);

// As rlink_require_model().
void require_model(rlink_context *context, rlink_model model, rlink_write_rule rule);

// The host begins a call, or a failure ends one. Either way no primitive is running.
void leave_primitives(void);

// As rlink_get_primitive().
const char *primitive_of_phase(rlink_context *context, const char *path, size_t index);

bool is_on_stack(const void *address);

// As rlink_name_arguments().
void name_arguments(const void *start, size_t bytes);

#endif
