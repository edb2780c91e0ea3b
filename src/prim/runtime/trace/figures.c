// Sums the records of loops up into the figures that the caller reads.
#include "prim/runtime/trace/tracer.h"

#include <stdio.h>
#include <string.h>

bool lies_in(const char *phase, const char *outer) {
    size_t length = strlen(outer);
    return length == 0 ||
           (strncmp(phase, outer, length) == 0 && (phase[length] == '\0' || phase[length] == '/'));
}

// `loop` reached the peak of this kind, or is NULL.
static rlink_peak describe_peak(tracer *watcher, const loop_record *loop, peak_kind kind) {
    if (!loop || loop->peaks[kind].count == 0)
        return (rlink_peak){0, "", ""};
    name_function(loop->body, watcher->peak_loops[kind]);
    name_place(loop->peaks[kind].code, watcher->peak_places[kind]);
    return (rlink_peak){loop->peaks[kind].count, watcher->peak_loops[kind],
                        watcher->peak_places[kind]};
}

static const rlink_trace *describe(tracer *watcher, const char *phase, const char *loop,
                                   access_count accesses, rlink_write_rule rule,
                                   const loop_record *const holders[PEAK_KINDS]) {
    // `phase` may be the last answer's.
    if (phase != watcher->phase)
        snprintf(watcher->phase, sizeof watcher->phase, "%s", phase);
    rlink_trace *trace = &watcher->answer;
    *trace = (rlink_trace){.phase = watcher->phase,
                           .loop = loop,
                           .work = accesses.work,
                           .span = accesses.span,
                           .readers = describe_peak(watcher, holders[READERS], READERS),
                           .writers = describe_peak(watcher, holders[WRITERS], WRITERS),
                           .races = describe_peak(watcher, holders[RACES], RACES),
                           .longest = describe_peak(watcher, holders[LONGEST], LONGEST),
                           .atomics = describe_peak(watcher, holders[ATOMICS], ATOMICS)};
    trace->write_rule = rule;
    trace->most_read_word = holders[READERS] ? holders[READERS]->peaks[READERS].word : NULL;
    trace->model = rule > RLINK_WRITE_EXCLUSIVE ? RLINK_CRCW
                   : trace->readers.count > 1   ? RLINK_CREW
                                                : RLINK_EREW;
    return trace;
}

const rlink_trace *trace_of_phase(rlink_context *context, const char *path) {
    if (!context->meter.tracer)
        start_tracer(context);
    tracer *watcher = context->meter.tracer;
    const loop_record *holders[PEAK_KINDS] = {NULL};
    rlink_write_rule rule = RLINK_WRITE_EXCLUSIVE;
    for (size_t i = 0; i < watcher->loop_count; i++) {
        const loop_record *loop = &watcher->loops[i];
        if (!lies_in(loop->phase, path))
            continue;
        rule = loop->rule > rule ? loop->rule : rule;
        for (peak_kind kind = 0; kind < PEAK_KINDS; kind++)
            if (!holders[kind] || loop->peaks[kind].count > holders[kind]->peaks[kind].count)
                holders[kind] = loop;
    }
    return describe(watcher, path, "", accesses_of_phase(context, path), rule, holders);
}

const rlink_trace *trace_of_loop(rlink_context *context, size_t index) {
    tracer *watcher = context->meter.tracer;
    if (!watcher || index >= watcher->loop_count)
        return NULL;
    const loop_record *loop = &watcher->loops[index], *holders[PEAK_KINDS];
    for (peak_kind kind = 0; kind < PEAK_KINDS; kind++)
        holders[kind] = loop;
    name_function(loop->body, watcher->name);
    return describe(watcher, loop->phase, watcher->name, loop->accesses, loop->rule, holders);
}
