// Follows the loops of a traced run, and keeps a record for each loop in each phase.
#include "prim/runtime/trace/tracer.h"

#include <stdlib.h>

// As many as a word's record can count.
enum { MOST_ITERATIONS = (1 << 30) - 1 };

_Thread_local thread_trace this_thread;

access_count accesses_so_far(void) {
    return (access_count){this_thread.work, this_thread.work - this_thread.hidden};
}

static noreturn void fail_for_memory(rlink_context *context) {
    fail(context, RLINK_OUT_OF_MEMORY,
         "out of memory: the traced job needs up to %d bytes for each that a loop touches, and "
         "has %zu in all",
         TRACED_BYTES_PER_BYTE, memory_limit_of(context));
}

void start_tracer(rlink_context *context) {
    if (!context->meter.tracer && !(context->meter.tracer = calloc(1, sizeof(tracer))))
        fail(context, RLINK_OUT_OF_MEMORY, "out of memory: no room for the tracer");
    read_layout(&context->meter.tracer->layout);
    context->meter.tracer->loop_count = 0;
    this_thread.primitive_count = 0;
}

void release_tracer(rlink_context *context) {
    tracer *watcher = context->meter.tracer;
    if (!watcher)
        return;
    clear_shadow(&watcher->shadow);
    free(watcher->loops);
    free(watcher);
}

// Records of earlier loops are of no use, but clearing them for each loop would be slow.
static void make_room(rlink_context *context, size_t iterations) {
    tracer *watcher = context->meter.tracer;
    size_t limit = memory_limit_of(context);
    watcher->shadow.most_bytes = limit - limit / TRACED_BYTES_PER_BYTE;
    require_at_most(context, iterations, MOST_ITERATIONS, "iterations of a traced loop");
    // Any iteration is likely to touch a word of its own.
    if (iterations > watcher->shadow.most_bytes / sizeof(word_record))
        fail_for_memory(context);
    if (watcher->shadow.bytes > limit / TRACED_BYTES_PER_BYTE ||
        watcher->now > UINT32_MAX - MOST_ITERATIONS - 1) {
        clear_shadow(&watcher->shadow);
        watcher->now = 0;
    }
}

bool begin_traced_loop(rlink_context *context, any_function *body, size_t iterations,
                       const void *frame) {
    if (this_thread.watching || iterations == 0)
        return false;
    make_room(context, iterations);
    tracer *watcher = context->meter.tracer;
    watcher->loop = (loop_record){.phase = current_phase(context), .body = (uintptr_t)body};
    watcher->frame = (uintptr_t)frame;
    watcher->first = watcher->now + 1;
    watcher->has_several_iterations = iterations > 1;
    watcher->ran_out_of_memory = false;
    return true;
}

void begin_traced_iteration(rlink_context *context) {
    tracer *watcher = context->meter.tracer;
    watcher->now++;
    watcher->work_before_iteration = this_thread.work;
    this_thread.watching = watcher->has_several_iterations ? watcher : NULL;
}

void end_traced_iteration(rlink_context *context) {
    tracer *watcher = context->meter.tracer;
    this_thread.watching = NULL;
    uint64_t accesses = this_thread.work - watcher->work_before_iteration;
    watcher->loop.accesses.work += accesses;
    raise_peak(&watcher->loop.peaks[LONGEST], accesses, 0);
}

static loop_record *record_of_loop(rlink_context *context) {
    tracer *watcher = context->meter.tracer;
    const loop_record *run = &watcher->loop;
    for (size_t i = watcher->loop_count; i-- > 0;)
        if (watcher->loops[i].body == run->body && watcher->loops[i].phase == run->phase)
            return &watcher->loops[i];
    if (watcher->loop_count == watcher->loop_room) {
        size_t room = 2 * watcher->loop_room + 64;
        loop_record *loops = realloc(watcher->loops, room * sizeof *loops);
        if (!loops)
            fail_for_memory(context);
        watcher->loops = loops;
        watcher->loop_room = room;
    }
    loop_record *fresh = &watcher->loops[watcher->loop_count++];
    *fresh = (loop_record){.phase = run->phase, .body = run->body};
    return fresh;
}

void end_traced_loop(rlink_context *context) {
    tracer *watcher = context->meter.tracer;
    settle_broadcasts(watcher);
    if (watcher->ran_out_of_memory)
        fail_for_memory(context);
    const loop_record *run = &watcher->loop;
    uint64_t longest = run->peaks[LONGEST].count;
    if (watcher->has_several_iterations)
        this_thread.hidden += run->accesses.work - longest;
    loop_record *all_runs = record_of_loop(context);
    all_runs->accesses.work += run->accesses.work;
    all_runs->accesses.span += longest;
    for (peak_kind kind = 0; kind < PEAK_KINDS; kind++)
        raise_peak(&all_runs->peaks[kind], run->peaks[kind].count, run->peaks[kind].code);
}

void leave_primitives(void) { this_thread.primitive_depth = 0; }
