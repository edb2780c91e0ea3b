// Under the tracer, each primitive keeps to the model and the bounds in its header.
#include "generic/workloads.h"

#include <criterion/criterion.h>

// A copy, with only its numbers still valid.
static rlink_trace trace_of(const workload *job, const inputs *in, rlink_engine engine,
                            unsigned threads) {
    rlink_context *context = new_context(engine, threads);
    const rlink_trace *trace;
    cr_assert(!rlink_set_meter(context, true) && !job->run(context, in), "%s: %s", job->name,
              rlink_error_message(context));
    cr_assert_eq(rlink_get_trace(context, "", &trace), RLINK_OK);
    // On `auto` the scan hands on its totals through flags, which the tracer would take for races.
    if (engine == RLINK_ENGINE_PRAM) {
        cr_expect_eq(trace->races.count, 0, "%s races in %s", job->name, trace->races.loop);
        cr_expect_leq(trace->model, job->model, "%s is %s, by the reads in %s and the writes in %s",
                      job->name, rlink_model_name(trace->model), trace->readers.loop,
                      trace->writers.loop);
    }
    rlink_trace copy = *trace;
    rlink_context_free(context);
    return copy;
}

static double over_logs(double value, int log, int factors) {
    for (; factors > 0; factors--)
        value /= log;
    return value;
}

// From 2^8 items to 2^13, one more factor of log n would add over 60%.
Test(models, pram_keeps_each_model_and_bound) {
    enum { SMALL = 8, LARGE = 13 };
    for (input_shape form = 0; form < INPUT_SHAPE_COUNT; form++) {
        inputs small = new_inputs(1 << SMALL, form), large = new_inputs(1 << LARGE, form);
        for (const workload *job = workloads; job < workloads + workload_count; job++) {
            rlink_trace before = trace_of(job, &small, RLINK_ENGINE_PRAM, 1);
            if (!is_thorough() && (job - workloads) % INPUT_SHAPE_COUNT != form)
                continue;
            rlink_trace after = trace_of(job, &large, RLINK_ENGINE_PRAM, 1);
            double work = over_logs((double)after.work / (1 << LARGE), LARGE, job->work_logs) /
                          over_logs((double)before.work / (1 << SMALL), SMALL, job->work_logs);
            double span = over_logs((double)after.span, LARGE, job->span_logs) /
                          over_logs((double)before.span, SMALL, job->span_logs);
            cr_expect(work < 1.4 && span < 1.4,
                      "%s, shape %d: work grows %.2f times too fast, and span %.2f", job->name,
                      form, work, span);
            cr_expect(job->calls_trees || after.longest.count <= 128 * LARGE,
                      "%s, shape %d: one iteration makes %zu accesses", job->name, form,
                      (size_t)after.longest.count);
        }
        free_inputs(small);
        free_inputs(large);
    }
}

// Apart from the threads' own few, each byte of a line may be written once.
Test(models, auto_has_no_hot_cache_line) {
    enum { THREADS = 2, LINE_BYTES = 64 };
    for (input_shape form = 0; form < INPUT_SHAPE_COUNT; form++) {
        inputs in = new_inputs(is_thorough() ? 1 << 20 : 1 << 15, form);
        for (const workload *job = workloads; job < workloads + workload_count; job++) {
            if (job->calls_trees || !(is_thorough() || form == CROWDED || job->model == RLINK_CRCW))
                continue;
            size_t writes = trace_of(job, &in, RLINK_ENGINE_AUTO, THREADS).atomics.count;
            cr_expect_leq(writes, LINE_BYTES + 4 * THREADS, "%s, shape %d: %zu writes", job->name,
                          form, writes);
        }
        free_inputs(in);
    }
}
