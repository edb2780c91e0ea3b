// The results, the list of benchmarks and the machine, as text and as JSON.
#include "harness/harness.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _OPENMP
#include <omp.h>
#endif

#if defined(__clang__)
#define COMPILER "clang " __clang_version__
#else
#define COMPILER "gcc " __VERSION__
#endif

const char *const engine_names[3] = {"auto", "pram", "sequential"};
const char *const vector_names[3] = {"plain", "avx2", "avx512"};

static void print_string(const char *text) {
    if (!text) {
        fputs("null", stdout);
        return;
    }
    putchar('"');
    for (; *text; text++)
        if (*text == '"' || *text == '\\' || (unsigned char)*text < ' ')
            printf("\\u%04x", (unsigned)*text);
        else
            putchar(*text);
    putchar('"');
}

static void print_key(bool is_first, const char *key) {
    fputs(is_first ? "" : ", ", stdout);
    print_string(key);
    fputs(": ", stdout);
}

static void print_text(bool is_first, const char *key, const char *text) {
    print_key(is_first, key);
    print_string(text);
}

static void print_number(bool is_first, const char *key, double value) {
    print_key(is_first, key);
    fputs(isfinite(value) ? spell_number(value).text : "null", stdout);
}

static int compare_seconds(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static rlink_cost cost_of(contest *current, const char *path) {
    rlink_cost cost;
    bench_check(&current->run, rlink_get_cost(current->run.context, path, &cost));
    return cost;
}

static const rlink_trace *trace_of(contest *current, const char *path) {
    const rlink_trace *trace;
    bench_check(&current->run, rlink_get_trace(current->run.context, path, &trace));
    return trace;
}

// The loop that is most to blame for the model.
static const char *loop_behind(const rlink_trace *trace) {
    return trace->model == RLINK_CRCW   ? trace->writers.loop
           : trace->model == RLINK_CREW ? trace->readers.loop
                                        : "";
}

static void print_json_trace(const rlink_trace *trace) {
    printf(", \"traced\": {\"work\": %" PRIu64 ", \"span\": %" PRIu64 ", \"readers\": %" PRIu64
           ", \"writers\": %" PRIu64 ", \"races\": %" PRIu64 ", \"atomics\": %" PRIu64,
           trace->work, trace->span, trace->readers.count, trace->writers.count, trace->races.count,
           trace->atomics.count);
    print_text(false, "model", rlink_model_name(trace->model));
    print_text(false, "write_rule", rlink_write_rule_name(trace->write_rule));
    print_text(false, "loop", loop_behind(trace));
    print_text(false, "racing_loop", trace->races.loop);
    putchar('}');
}

static void print_json_cost(contest *current, const char *path) {
    rlink_cost cost = cost_of(current, path);
    printf("{\"work\": %" PRIu64 ", \"span\": %" PRIu64 ", \"loops\": %" PRIu64, cost.work,
           cost.span, cost.loops);
    print_number(false, "seconds", cost.seconds);
    if (rlink_is_traced())
        print_json_trace(trace_of(current, path));
    putchar('}');
}

static void print_primitives(contest *current) {
    for (size_t i = 0;; i++) {
        const char *name;
        bench_check(&current->run, rlink_get_primitive(current->run.context, "", i, &name));
        if (!name)
            return;
        printf("%s%s", i > 0 ? " " : "", name);
    }
}

static unsigned threads_of(const contestant *player) {
    bool is_serial =
        player->rival.call ? !player->rival.is_parallel : player->engine == RLINK_ENGINE_SEQUENTIAL;
    return is_serial ? 1 : player->threads;
}

static void print_json_rival(const contestant *player) {
    putchar('{');
    print_number(true, "first_seconds", player->first_seconds);
    printf(", \"threads\": %u, \"runs\": %zu, \"is_yardstick\": %s", threads_of(player),
           player->sample_count, player->rival.is_yardstick ? "true" : "false");
    print_text(false, "note", player->rival.note);
    putchar('}');
}

static void print_json_times(const contest *current) {
    const contestant *all = current->contestants;
    unsigned runs = current->runs;
    print_number(false, "seconds", runs > 0 ? all->samples[0] : all->first_seconds);
    print_number(false, "median_seconds", runs > 0 ? all->samples[runs / 2] : NAN);
    print_number(false, "worst_seconds", runs > 0 ? all->samples[runs - 1] : NAN);
    print_number(false, "first_seconds", all->first_seconds);
    fputs(", \"baselines\": {", stdout);
    for (size_t i = 1; runs > 0 && i < current->contestant_count; i++)
        print_number(i == 1, all[i].name, all[i].samples[0]);
    fputs("}, \"rivals\": {", stdout);
    for (size_t i = 1; runs > 0 && i < current->contestant_count; i++) {
        print_key(i == 1, all[i].name);
        print_json_rival(&all[i]);
    }
    putchar('}');
    print_text(false, "missing_rivals", RLINK_BENCH_MISSING_RIVALS);
}

static void print_json_schedules(const contest *current) {
    print_number(false, "fork_seconds", current->fork_seconds);
    fputs(", \"schedules\": {", stdout);
    for (size_t i = 0; i < current->schedule_count; i++)
        print_number(i == 0, spell_number(current->processors[i]).text,
                     current->schedules[i]->seconds);
    fputs("}, \"stages\": [", stdout);
    const rlink_schedule *last = last_schedule(current);
    for (size_t i = 0; i < last->stage_count; i++) {
        fputs(i > 0 ? ", {" : "{", stdout);
        print_text(true, "name", last->stages[i].name);
        printf(", \"runs\": %" PRIu64, last->stages[i].runs);
        print_number(false, "span_seconds", last->stages[i].span_seconds);
        putchar('}');
    }
    putchar(']');
}

static void print_executor(rlink_context *context) {
    rlink_executor executor;
    if (rlink_get_executor(context, &executor) == RLINK_OK)
        print_text(false, "executor", rlink_executor_name(executor));
}

static void print_json(contest *current) {
    const bench *run = &current->run;
    putchar('{');
    print_text(true, "name", current->chosen->name);
    printf(", \"n\": %zu, \"threads\": %u, \"team\": %u, \"runs\": %u", run->n, run->threads,
           current->team, current->runs);
    print_text(false, "engine", engine_names[engine_in(run)]);
    print_executor(run->context);
    print_text(false, "family", *run->family ? run->family : NULL);
    print_text(false, "file", run->file);
    print_json_times(current);
    if (current->schedule_count > 0)
        print_json_schedules(current);
    printf(", \"scratch_bytes\": %zu, \"peak_bytes\": %zu, \"figures\": {", current->scratch_bytes,
           current->peak_bytes);
    for (size_t i = 0; i < current->figure_count; i++)
        print_number(i == 0, current->figures[i].name, current->figures[i].value);
    fputs("}, \"cost\": ", stdout);
    print_json_cost(current, "");
    if (rlink_is_traced()) {
        fputs(", \"primitives\": \"", stdout);
        print_primitives(current);
        putchar('"');
    }
    fputs(", \"phases\": {", stdout);
    for (size_t i = 0; rlink_phase_path(run->context, i); i++) {
        print_key(i == 0, rlink_phase_path(run->context, i));
        print_json_cost(current, rlink_phase_path(run->context, i));
    }
    puts("}}");
}

static void print_times(const contest *current) {
    const contestant *all = current->contestants;
    printf("\n%-18s %7s %4s %11s %9s %7s %7s %11s %7s\n", "", "threads", "runs", "best, s",
           "ns/item", "spread", "ratio", "first, s", "ratio");
    for (size_t i = 0; i < current->contestant_count; i++) {
        double best = all[i].samples[0], worst = all[i].samples[all[i].sample_count - 1];
        printf("%-18s %7u %4zu %11.5g %9.2f %6.0f%% %7.2f %11.5g %7.2f\n", all[i].name,
               i == 0 ? current->team : threads_of(&all[i]), all[i].sample_count, best,
               1e9 * best / (double)current->run.n, 100 * (worst / best - 1),
               best / all->samples[0], all[i].first_seconds,
               all[i].first_seconds / all->first_seconds);
    }
    for (size_t i = 0; i < current->contestant_count; i++)
        if (all[i].rival.note)
            printf("%s: %s\n", all[i].name, all[i].rival.note);
    if (*RLINK_BENCH_MISSING_RIVALS)
        printf("Rivals that are not installed: %s\n", RLINK_BENCH_MISSING_RIVALS);
}

static void print_schedules(const contest *current) {
    enum { STAGES_SHOWN = 10 };
    const contestant *timed = current->contestants;
    printf("\n%-18s %11s %11s %11s %7s %7s\n", "predicted on", "seconds", "work, s", "span, s",
           "forks", "error");
    for (size_t i = 0; i < current->schedule_count; i++) {
        const rlink_schedule *schedule = current->schedules[i];
        printf("%-18u %11.5g %11.5g %11.5g %7" PRIu64, schedule->processors, schedule->seconds,
               schedule->work_seconds, schedule->span_seconds, schedule->forks);
        if (schedule->processors == timed->threads)
            printf(" %+6.0f%%", 100 * (schedule->seconds / timed->samples[0] - 1));
        putchar('\n');
    }
    puts("The prediction leaves out memory bandwidth.");
    if (timed->threads == 1)
        puts("It also leaves out the cost of forks, which only --threads 2 or more can measure.");
    const rlink_schedule *last = last_schedule(current);
    printf("\nthe span on %-42u %7s %11s %6s\n", last->processors, "runs", "seconds", "share");
    for (size_t i = 0; i < last->stage_count && i < STAGES_SHOWN; i++)
        printf("%-54s %7" PRIu64 " %11.5g %5.0f%%\n", last->stages[i].name, last->stages[i].runs,
               last->stages[i].span_seconds,
               100 * last->stages[i].span_seconds / last->span_seconds);
}

static void print_phase(contest *current, const char *path) {
    rlink_cost cost = cost_of(current, path);
    printf("%-30s %12.6g %10.2f %12" PRIu64 " %10.1f %7" PRIu64 "\n", *path ? path : "all",
           cost.seconds, (double)cost.work / (double)current->run.n, cost.span,
           cost.span ? (double)cost.work / (double)cost.span : 0, cost.loops);
}

static void print_trace(const char *name, const rlink_trace *trace, size_t n) {
    printf("%-54s %9.2f %9" PRIu64 " %5s %8" PRIu64 " %8" PRIu64 " %6" PRIu64 " %7" PRIu64 "\n",
           name, (double)trace->work / (double)n, trace->span, rlink_model_name(trace->model),
           trace->readers.count, trace->writers.count, trace->races.count, trace->atomics.count);
}

static void print_traced_loops(contest *current) {
    bench *run = &current->run;
    printf("\n%-54s %9s %9s %5s %8s %8s %6s %7s\n", "under the tracer", "work/item", "span",
           "model", "readers", "writers", "races", "atomics");
    print_trace("all", trace_of(current, ""), run->n);
    const rlink_trace *trace;
    for (size_t i = 0; rlink_get_loop_trace(run->context, i, &trace) == RLINK_OK && trace; i++) {
        char name[256];
        snprintf(name, sizeof name, "%s%s%s", trace->phase, *trace->phase ? " " : "", trace->loop);
        print_trace(name, trace, run->n);
    }
    fputs("\nPrimitives: ", stdout);
    print_primitives(current);
    putchar('\n');
}

static void print_table(contest *current) {
    const bench *run = &current->run;
    const char *input = run->file ? run->file : run->family;
    printf("%s: %s%sn = %zu, %s, %u thread%s\n", current->chosen->name, input, *input ? ", " : "",
           run->n, engine_names[engine_in(run)], run->threads, run->threads == 1 ? "" : "s");
    if (current->runs > 0)
        print_times(current);
    if (current->schedule_count > 0)
        print_schedules(current);
    printf("\n%-30s %12s %10s %12s %10s %7s\n", "under the meter", "seconds", "work/item", "span",
           "work/span", "loops");
    print_phase(current, "");
    for (size_t i = 0; rlink_phase_path(run->context, i); i++)
        print_phase(current, rlink_phase_path(run->context, i));
    if (rlink_is_traced())
        print_traced_loops(current);
    putchar('\n');
    for (size_t i = 0; i < current->figure_count; i++)
        printf("%-30s %12.6g\n", current->figures[i].name, current->figures[i].value);
}

void print_result(contest *current) {
    bench *run = &current->run;
    bench_figure(run, "scratch_bytes_per_item", (double)current->scratch_bytes / (double)run->n);
    bench_figure(run, "peak_bytes_per_item", (double)current->peak_bytes / (double)run->n);
    for (size_t i = 0; i < current->contestant_count; i++)
        qsort(current->contestants[i].samples, current->contestants[i].sample_count, sizeof(double),
              compare_seconds);
    if (current->as_json)
        print_json(current);
    else
        print_table(current);
}

static void print_json_benchmark(const benchmark *entry) {
    putchar('{');
    print_text(true, "name", entry->name);
    print_text(false, "about", entry->about);
    print_text(false, "families", entry->families);
    print_text(false, "work", entry->work);
    print_text(false, "span", entry->span);
    print_text(false, "model", entry->model);
    print_text(false, "theorem", entry->theorem);
    print_text(false, "through", entry->runs_command ? "command" : "C");
    print_text(false, "paper", entry->paper);
    print_text(false, "other_families", entry->takes_region ? REGION_FAMILIES : NULL);
    printf(", \"n\": %zu, \"takes_region\": %s, \"is_auxiliary\": %s}", entry->n,
           entry->takes_region ? "true" : "false", entry->is_auxiliary ? "true" : "false");
}

void print_benchmarks(const benchmark *first, bool as_json) {
    if (!as_json) {
        for (const benchmark *entry = first; entry; entry = entry->next)
            printf("%-22s %s\n", entry->name, entry->about);
        return;
    }
    putchar('[');
    for (const benchmark *entry = first; entry; entry = entry->next) {
        print_json_benchmark(entry);
        fputs(entry->next ? ",\n " : "", stdout);
    }
    puts("]");
}

// OMP_PLACES may leave out some of the CPUs that the process could use.
static void print_place_cpus(void) {
    fputs(", \"place_cpus\": \"", stdout);
#ifdef _OPENMP
    for (int place = 0; place < omp_get_num_places(); place++) {
        int count = omp_get_place_num_procs(place), *cpus = calloc((size_t)count + 1, sizeof *cpus);
        if (!cpus)
            stop(EXIT_TOO_LARGE, "out of memory");
        omp_get_place_proc_ids(place, cpus);
        for (int i = 0; i < count; i++)
            printf("%d ", cpus[i]);
        free(cpus);
    }
#endif
    putchar('"');
}

void print_machine(rlink_context *context) {
    machine found = inspect_machine(context);
    unsigned threads = 1;
    rlink_get_threads(context, &threads);
    putchar('{');
    print_text(true, "version", rlink_version());
    print_text(false, "compiler", COMPILER);
    print_text(false, "build", RLINK_BENCH_BUILD);
    print_text(false, "missing_rivals", RLINK_BENCH_MISSING_RIVALS);
    print_text(false, "vectors", vector_names[inspect_context(context).vectors]);
    print_executor(context);
    print_place_cpus();
    printf(", \"threads\": %u, \"numa_nodes\": %u, \"l1_bytes\": %zu, \"l2_bytes\": %zu, "
           "\"l3_bytes\": %zu, \"memory_bytes\": %zu}\n",
           threads, found.numa_nodes, found.l1_bytes, found.l2_bytes, found.l3_bytes,
           found.memory_bytes);
}
