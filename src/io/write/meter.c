// The seconds and the cost of the library's phases, as text and as JSON.
#include "answer.h"

#include <rlink/trace.h>

#include <inttypes.h>

enum { READ, PREPARE, INDEX, SOLVE, WRITE, NO_PHASE, PHASE_COUNT = SOLVE + 1 };

// The cost of one of the library's phases, where the writer is to show it.
typedef struct phase_reading {
    const char *name;
    bool has_seconds, has_cost, has_trace;
    rlink_cost cost;
    rlink_trace trace; // Without the names, which do not last.
} phase_reading;

static void read_phases(rlink_context *context, const rlink_writer *writer,
                        phase_reading phases[PHASE_COUNT]);

void put_meter_as_text(const sink *out, const rlink_writer *writer) {
    if (!writer->shows_seconds && !writer->shows_cost)
        return;
    phase_reading phases[PHASE_COUNT];
    read_phases(out->context, writer, phases);
    put_format(out, "\nphase  %s%s%s\n", writer->shows_seconds ? "      seconds" : "",
               writer->shows_cost ? "           work           span" : "",
               writer->shows_cost && rlink_is_traced()
                   ? "    traced work    traced span   readers   writers  model  writes"
                   : "");
    for (const phase_reading *phase = phases; phase < phases + PHASE_COUNT; phase++) {
        if (!phase->has_seconds && !phase->has_cost)
            continue;
        uint64_t micros = (uint64_t)(phase->cost.seconds * 1e6 + 0.5);
        put_format(out, "%-7s", phase->name);
        if (writer->shows_seconds)
            put_format(out, "%6" PRIu64 ".%06" PRIu64, micros / 1000000, micros % 1000000);
        if (phase->has_cost)
            put_format(out, "%15" PRIu64 "%15" PRIu64, phase->cost.work, phase->cost.span);
        const rlink_trace *trace = &phase->trace;
        if (phase->has_trace)
            put_format(out, "%15" PRIu64 "%15" PRIu64 "%10" PRIu64 "%10" PRIu64 "   %s  %s",
                       trace->work, trace->span, trace->readers.count, trace->writers.count,
                       rlink_model_name(trace->model), rlink_write_rule_name(trace->write_rule));
        put_text(out, "\n");
    }
}

void put_meter_as_json(const sink *out, const rlink_writer *writer) {
    phase_reading phases[PHASE_COUNT];
    read_phases(out->context, writer, phases);

    const char *before = ",\n  \"seconds\": {";
    for (const phase_reading *phase = phases; phase < phases + PHASE_COUNT; phase++)
        if (phase->has_seconds) {
            put_format(out, "%s\"%s\": %s", before, phase->name,
                       say_measure(phase->cost.seconds, 6).text);
            before = ", ";
        }
    put_text(out, writer->shows_seconds ? "}" : "");

    before = ",\n  \"cost\": {";
    for (const phase_reading *phase = phases; phase < phases + PHASE_COUNT; phase++)
        if (phase->has_cost) {
            put_format(out, "%s\n    \"%s\": {\"work\": %" PRIu64 ", \"span\": %" PRIu64, before,
                       phase->name, phase->cost.work, phase->cost.span);
            const rlink_trace *trace = &phase->trace;
            if (phase->has_trace)
                put_format(out,
                           ", \"traced\": {\"work\": %" PRIu64 ", \"span\": %" PRIu64
                           ", \"readers\": %" PRIu64 ", \"writers\": %" PRIu64
                           ", \"model\": \"%s\", \"writes\": \"%s\"}",
                           trace->work, trace->span, trace->readers.count, trace->writers.count,
                           rlink_model_name(trace->model),
                           rlink_write_rule_name(trace->write_rule));
            put_text(out, "}");
            before = ",";
        }
    put_text(out, writer->shows_cost ? "\n  }" : "");
}

static const char *const phase_names[] = {"read", "prepare", "index", "solve", "write"};

// Which of the library's outermost phases `path` is, inside any of the caller's.
static int library_phase_at(const char *path) {
    for (;; path++) {
        size_t length = strcspn(path, "/");
        for (int i = READ; i < NO_PHASE; i++)
            if (strlen(phase_names[i]) == length && memcmp(path, phase_names[i], length) == 0)
                return path[length] ? NO_PHASE : i;
        path += length;
        if (!*path)
            return NO_PHASE;
    }
}

static void add_trace(rlink_context *context, const char *path, rlink_trace *sum) {
    const rlink_trace *trace;
    pass_on(context, rlink_get_trace(context, path, &trace));
    sum->work += trace->work;
    sum->span += trace->span;
    if (trace->readers.count > sum->readers.count)
        sum->readers.count = trace->readers.count;
    if (trace->writers.count > sum->writers.count)
        sum->writers.count = trace->writers.count;
    if (trace->model > sum->model)
        sum->model = trace->model;
    if (trace->write_rule > sum->write_rule)
        sum->write_rule = trace->write_rule;
}

static void read_phases(rlink_context *context, const rlink_writer *writer,
                        phase_reading phases[PHASE_COUNT]) {
    for (int i = READ; i <= SOLVE; i++)
        phases[i] =
            (phase_reading){.name = phase_names[i],
                            .has_seconds = writer->shows_seconds && i != INDEX,
                            .has_cost = writer->shows_cost && i != READ,
                            .has_trace = writer->shows_cost && i != READ && rlink_is_traced()};
    const char *path;
    for (size_t i = 0; (path = rlink_phase_path(context, i)); i++) {
        int phase = library_phase_at(path);
        if (phase > SOLVE)
            continue;
        rlink_cost cost, *sum = &phases[phase].cost;
        pass_on(context, rlink_get_cost(context, path, &cost));
        *sum = (rlink_cost){sum->work + cost.work, sum->span + cost.span, sum->loops + cost.loops,
                            sum->seconds + cost.seconds};
        phases[phase].has_seconds = writer->shows_seconds;
        if (phases[phase].has_trace)
            add_trace(context, path, &phases[phase].trace);
    }
}
