// The frame of a public call: how it begins, fails, is cancelled and ends.
#include "prim/runtime/context.h"
#include "prim/runtime/float_state.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool begin_call(public_call *call, rlink_context *context) {
    if (!context || context->is_in_loop) {
        if (context)
            atomic_store(&context->was_used_in_loop, true);
        call->context = NULL;
        call->status = RLINK_INVALID_ARGUMENT;
        return false;
    }
    call->context = context;
    call->status = RLINK_OK;
    // A benchmark runs inside one call. Any call deeper than its own is the library's.
    if (IS_TRACED && (!context->call || !context->call->outer))
        leave_primitives();
    call->outer = context->call;
    call->kept = NULL;
    call->mark = context->scratch;
    call->phase_depth = context->meter.depth;
    call->deferred_count = 0;
    call->host_float_state = use_default_floats();
    context->call = call;
    context->message[0] = '\0';
    return true;
}

rlink_status finish(public_call *call) {
    rlink_context *context = call->context;
    if (!context)
        return call->status;
    for (unsigned i = call->deferred_count; i-- > 0;)
        call->deferred[i].release(call->deferred[i].thing);
    while (call->status != RLINK_OK && context->meter.depth > call->phase_depth)
        end_phase(context);
    if (call->kept)
        discard_unclaimed(context);
    scratch_end(context, call->mark);
    if (context->reported_bytes > 0)
        settle_memory(context);
    context->call = call->outer;
    if (!call->outer && context == context->root && context->team.is_held)
        release_team(context);
    restore_floats(call->host_float_state);
    return call->status;
}

void defer(rlink_context *context, void release(void *), void *thing) {
    public_call *call = context->call;
    if (call->deferred_count == MOST_DEFERRED) {
        release(thing);
        fail(context, RLINK_TOO_LARGE, "a call may defer no more than %d releases", MOST_DEFERRED);
    }
    call->deferred[call->deferred_count].release = release;
    call->deferred[call->deferred_count++].thing = thing;
}

static noreturn void escape(rlink_context *context, rlink_status status) {
    ASSERT(!context->is_in_loop);
    if (IS_TRACED)
        leave_primitives();
    context->call->status = status;
    longjmp(context->call->escape, 1);
}

noreturn void fail(rlink_context *context, rlink_status status, const char *format, ...) {
    // An argument may be the old message.
    char message[sizeof context->message];
    va_list arguments;
    va_start(arguments, format);
    // NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized): misses va_start after another file.
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    memcpy(context->message, message, strlen(message) + 1);
    if (status == RLINK_CANCELLED && context == context->root)
        atomic_store(&context->cancelled, false);
    escape(context, status);
}

void report_warning(rlink_context *context, const char *format, ...) {
    ASSERT(!context->is_in_loop);
    char message[sizeof context->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (context->warning_handler)
        context->warning_handler(context->warning_user, message);
}

void pass_on(rlink_context *context, rlink_status status) {
    if (status != RLINK_OK)
        escape(context, status);
}

void rlink_cancel(rlink_context *context) {
    if (context)
        atomic_store(&context->root->cancelled, true);
}

bool cancel_requested(const rlink_context *context) {
    return atomic_load_explicit(&context->root->cancelled, memory_order_relaxed);
}

void report_progress(rlink_context *context, const char *task, uint64_t done, uint64_t total) {
    if (cancel_requested(context) ||
        (context->progress && !context->progress(context->progress_user, task, done, total)))
        fail(context, RLINK_CANCELLED, "the call was cancelled");
}
