// Follows the loops of a traced run, holds them to the demanded model, and keeps a record for each
// loop in each phase.
#include "prim/runtime/trace/tracer.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    MOST_STAMPS = (1 << STAMP_BITS) - 1,
    // A larger struct holds the data itself, and not just the arguments.
    MOST_ARGUMENT_BYTES = 1024,
    // Records of earlier loops are of no use, but clearing them for each loop would be slow.
    MOST_IDLE_BYTES = 128 << 20,
};

_Thread_local thread_trace this_thread;

access_count accesses_so_far(void) {
    return (access_count){this_thread.work, this_thread.work - this_thread.hidden};
}

void forget_accesses_since(access_count earlier) { this_thread.work = earlier.work; }

static noreturn void fail_for_memory(rlink_context *context) {
    fail(context, RLINK_OUT_OF_MEMORY,
         "out of memory: the traced job needs 8 bytes for each word that a loop reads or writes, "
         "and has %zu in all",
         memory_limit_of(context));
}

void start_tracer(rlink_context *context) {
    tracer *watcher = context->meter.tracer;
    if (!watcher) {
        if (!(watcher = context->meter.tracer = calloc(1, sizeof *watcher)))
            fail(context, RLINK_OUT_OF_MEMORY, "out of memory: no room for the tracer");
        watcher->model = RLINK_CRCW;
        watcher->rule = RLINK_WRITE_RACE;
    }
    read_layout(&watcher->layout);
    watcher->loop_count = 0;
    listen_for_primitives(watcher, context);
}

void release_tracer(rlink_context *context) {
    tracer *watcher = context->meter.tracer;
    if (!watcher)
        return;
    listen_for_primitives(watcher, NULL);
    clear_shadow(&watcher->shadow);
    free(watcher->loops);
    free(watcher->gaps);
    free(watcher);
}

void require_model(rlink_context *context, rlink_model model, rlink_write_rule rule) {
    pass_on(context, rlink_set_engine(context, RLINK_ENGINE_PRAM));
    if (!is_metered(context))
        pass_on(context, rlink_set_meter(context, true));
    context->meter.tracer->model = model;
    context->meter.tracer->rule = model == RLINK_CRCW ? rule : RLINK_WRITE_EXCLUSIVE;
}

bool is_on_stack(const void *address) {
    static _Thread_local uintptr_t top;
    pthread_attr_t attributes;
    if (!top && pthread_getattr_np(pthread_self(), &attributes) == 0) {
        void *base;
        size_t size;
        pthread_attr_getstack(&attributes, &base, &size);
        pthread_attr_destroy(&attributes);
        top = (uintptr_t)base + size;
    }
    return (uintptr_t)address > (uintptr_t)__builtin_frame_address(0) && (uintptr_t)address < top;
}

// A size of 0 stands for one that is not known, and keeps what was said of that block.
void name_arguments(const void *start, size_t bytes) {
    uintptr_t begin = (uintptr_t)start;
    if (bytes > 0 || (start && this_thread.arguments.begin != begin))
        this_thread.arguments =
            (address_range){begin, begin + (bytes <= MOST_ARGUMENT_BYTES ? bytes : 0)};
}

// Returns the list with room for one more item, or NULL.
static void *with_room(void *items, size_t count, size_t *room, size_t size) {
    if (count < *room)
        return items;
    void *larger = realloc(items, (2 * count + 64) * size);
    *room = larger ? 2 * count + 64 : *room;
    return larger;
}

// Loops

static void make_room(rlink_context *context, size_t iterations) {
    tracer *watcher = context->meter.tracer;
    if (watcher->depth == 0) {
        size_t limit = memory_limit_of(context), data = limit / TRACED_BYTES_PER_BYTE;
        watcher->shadow.most_bytes = limit - data;
        watcher->has_items = engine_of(context) == RLINK_ENGINE_PRAM;
        if (watcher->shadow.bytes > (data < MOST_IDLE_BYTES ? data : MOST_IDLE_BYTES) ||
            watcher->ran_out_of_memory || watcher->stamps_promised + iterations > MOST_STAMPS / 4) {
            clear_shadow(&watcher->shadow);
            watcher->stamps_promised = watcher->now = 0;
        }
        watcher->ran_out_of_memory = false;
    }
    require_at_most(context, watcher->depth + 1, MOST_LEVELS, "levels of traced loops");
    require_at_most(context, watcher->stamps_promised + iterations, MOST_STAMPS,
                    "iterations of a traced loop");
    // Any iteration is likely to read a word of its own, and to write one.
    if (iterations > watcher->shadow.most_bytes / (2 * sizeof(visits)))
        fail_for_memory(context);
    watcher->stamps_promised += iterations;
}

bool begin_traced_loop(rlink_context *context, any_function *body, size_t iterations,
                       const void *frame) {
    address_range arguments = this_thread.arguments;
    this_thread.arguments = (address_range){0, 0};
    if (iterations == 0)
        return false;
    make_room(context, iterations);
    tracer *watcher = context->meter.tracer;
    bool is_watched = iterations > 1 || this_thread.watching;
    this_thread.watching = NULL;
    // The compiler may call memset() here, which would count.
    uint64_t work = this_thread.work;
    atomic_signal_fence(memory_order_seq_cst);
    watcher->open[watcher->depth++] =
        (open_loop){.run = {.phase = current_phase(context), .body = (uintptr_t)body},
                    .frame = (uintptr_t)frame,
                    .arguments = arguments,
                    .first = watcher->now + 1,
                    .first_gap = watcher->gap_count,
                    .is_watched = is_watched,
                    .start = watcher->now};
    atomic_signal_fence(memory_order_seq_cst);
    this_thread.work = work;
    return true;
}

void begin_traced_iteration(rlink_context *context) {
    tracer *watcher = context->meter.tracer;
    open_loop *loop = &watcher->open[watcher->depth - 1];
    if (watcher->now++ != loop->start) {
        stamp_gap *gaps =
            with_room(watcher->gaps, watcher->gap_count, &watcher->gap_room, sizeof *gaps);
        if (gaps)
            (watcher->gaps = gaps)[watcher->gap_count++] =
                (stamp_gap){watcher->now, loop->iterations_begun};
        watcher->ran_out_of_memory |= !gaps;
    }
    loop->start = watcher->now;
    loop->iterations_begun++;
    loop->at_start = accesses_so_far();
    loop->sees_writes = watcher->depth > 1 && loop[-1].sees_writes;
    loop->idle_loads = 0;
    this_thread.watching = loop->is_watched ? watcher : NULL;
}

void end_traced_iteration(rlink_context *context) {
    tracer *watcher = context->meter.tracer;
    open_loop *loop = &watcher->open[watcher->depth - 1];
    this_thread.watching = NULL;
    access_count now = accesses_so_far();
    loop->run.accesses.work += now.work - loop->at_start.work;
    loop->span_sum += now.span - loop->at_start.span;
    raise_peak(&loop->run.peaks[LONGEST], (peak){.count = now.span - loop->at_start.span});
}

// Returns false if there is no memory.
static bool add_to_record(tracer *watcher, const loop_record *run) {
    size_t i = watcher->loop_count;
    while (i > 0 &&
           (watcher->loops[i - 1].body != run->body || watcher->loops[i - 1].phase != run->phase))
        i--;
    if (i == 0) {
        loop_record *loops =
            with_room(watcher->loops, watcher->loop_count, &watcher->loop_room, sizeof *loops);
        if (!loops)
            return false;
        watcher->loops = loops;
        loops[watcher->loop_count++] = (loop_record){.phase = run->phase, .body = run->body};
        i = watcher->loop_count;
    }
    loop_record *all_runs = &watcher->loops[i - 1];
    all_runs->accesses.work += run->accesses.work;
    all_runs->accesses.span += run->peaks[LONGEST].count;
    all_runs->rule = run->rule > all_runs->rule ? run->rule : all_runs->rule;
    for (peak_kind kind = 0; kind < PEAK_KINDS; kind++)
        raise_peak(&all_runs->peaks[kind], run->peaks[kind]);
    return true;
}

static noreturn void reject(rlink_context *context, uintptr_t body, violation found) {
    static const char *const deeds[] = {"both use",
                                        "both write",
                                        "compete to write",
                                        "compete by priority to write",
                                        "combine their writes to",
                                        "race for"};
    const tracer *watcher = context->meter.tracer;
    char loop[NAME_BYTES], place[PLACE_BYTES], model[32];
    name_function(body, loop);
    name_place(found.code, place);
    bool has_rule = watcher->model == RLINK_CRCW;
    snprintf(model, sizeof model, "%s%s%s", has_rule ? rlink_write_rule_name(watcher->rule) : "",
             has_rule ? " " : "", rlink_model_name(watcher->model));
    fail(context, RLINK_INVALID_INPUT,
         "the loop %s is not %s: processors %zu and %zu %s the word at %p, in %s", loop, model,
         found.processors[0], found.processors[1], deeds[found.rule], found.word, place);
}

void end_traced_loop(rlink_context *context) {
    tracer *watcher = context->meter.tracer;
    const open_loop *loop = &watcher->open[--watcher->depth];
    watcher->gap_count = loop->first_gap;
    this_thread.hidden += loop->span_sum - loop->run.peaks[LONGEST].count;
    watcher->ran_out_of_memory |= !add_to_record(watcher, &loop->run);
    this_thread.watching = watcher->depth > 0 && loop[-1].is_watched ? watcher : NULL;
    if (watcher->ran_out_of_memory)
        fail_for_memory(context);
    if (loop->violation.word)
        reject(context, loop->run.body, loop->violation);
}

// Conflicts

static size_t iteration_with(const tracer *watcher, const open_loop *loop, stamp sought) {
    size_t end = loop + 1 < watcher->open + watcher->depth ? loop[1].first_gap : watcher->gap_count;
    stamp_gap before = {loop->first, 0};
    size_t i = loop->first_gap;
    for (; i < end && watcher->gaps[i].start <= sought; i++)
        before = watcher->gaps[i];
    size_t iteration = before.iteration + (sought - before.start);
    size_t limit = i < end ? watcher->gaps[i].iteration : loop->iterations_begun;
    return iteration < limit ? iteration : limit - 1;
}

static bool is_allowed(const tracer *watcher, rlink_write_rule rule) {
    return watcher->model != RLINK_EREW && rule <= watcher->rule;
}

void trace_step_writes(rlink_context *context, any_function *body, uint64_t writers,
                       violation found) {
    tracer *watcher = context->meter.tracer;
    loop_record run = {
        .phase = current_phase(context), .body = (uintptr_t)body, .rule = found.rule};
    run.peaks[WRITERS] = (peak){writers, found.code, found.word};
    if (!add_to_record(watcher, &run))
        fail_for_memory(context);
    if (writers > 1 && !is_allowed(watcher, found.rule))
        reject(context, run.body, found);
}

void note_conflict(tracer *watcher, open_loop *loop, stamp other, rlink_write_rule rule, peak at) {
    loop->run.rule = rule > loop->run.rule ? rule : loop->run.rule;
    peak *races = &loop->run.peaks[RACES];
    if (rule == RLINK_WRITE_RACE && races->count++ == 0)
        *races = at;
    if (!is_allowed(watcher, rule) && !loop->violation.word)
        loop->violation =
            (violation){at.word,
                        {iteration_with(watcher, loop, other), loop->iterations_begun - 1},
                        rule,
                        at.code};
}
