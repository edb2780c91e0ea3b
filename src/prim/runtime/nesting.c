// The context that a loop body gets.
//
// It lies on the body's stack, and leaves to the root all that bodies share: the executor, the
// machine, the cancel flag and the count of memory. Worker 0 goes on with the scratch stack of the
// context that runs the loop, which is idle meanwhile. Each other worker has a stack of its own.
#include "prim/runtime/context.h"

#include <string.h>

void enter_body(rlink_context *inner, rlink_context *outer, unsigned worker,
                struct scratch_chunk *side_stack) {
    memset(inner, 0, offsetof(rlink_context, message) + 1);
    inner->root = outer->root;
    inner->engine = outer->engine;
    inner->threads = outer->threads;
    inner->smallest_blocks = outer->smallest_blocks;
    inner->vectors = outer->vectors;
    inner->memory_limit = outer->memory_limit;
    inner->source = outer->source;
    inner->meter.is_on = outer->meter.is_on;
    inner->meter.tracer = outer->meter.tracer;
    inner->meter.recorder = outer->meter.recorder;
    if (worker == 0)
        inner->scratch_base = (scratch_mark){outer->scratch.chunk, outer->scratch.offset, 0};
    inner->scratch = inner->scratch_base;
    inner->first_chunk = worker == 0 ? outer->first_chunk : side_stack;
}

void leave_body(rlink_context *inner, rlink_context *outer, unsigned worker,
                struct scratch_chunk **side_stack) {
    scratch_end(inner, inner->scratch_base);
    settle_memory(inner);
    struct scratch_chunk **stack = worker == 0 ? &outer->first_chunk : side_stack;
    if (*stack != inner->first_chunk)
        *stack = inner->first_chunk;
}

void require_root(rlink_context *context, const char *setting) {
    if (context != context->root)
        fail(context, RLINK_INVALID_ARGUMENT, "%s cannot be set from a loop body", setting);
}
