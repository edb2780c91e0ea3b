// Holds each row of the table in docs/bounds.md, which it reads, to what the tracer sees.
// With --verbose it prints the table's figures.
#include "bounds/jobs.h"
#include "support/brute/cases.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

enum { NAME, SOURCE, PAPER, WORK, SPAN, MODEL, CELL_COUNT, MOST_ROWS = 64, CELL_SIZE = 96 };

typedef struct row {
    char cells[CELL_COUNT][CELL_SIZE];
} row;

// Reads the first table, less its two lines of heading.
static size_t read_rows(row *rows) {
    FILE *page = fopen(BOUNDS_PAGE, "r");
    cr_assert(page, "%s cannot be read", BOUNDS_PAGE);
    char line[1024];
    size_t lines = 0;
    while (fgets(line, sizeof line, page) && (line[0] == '|' || lines == 0)) {
        if (line[0] != '|' || lines++ < 2)
            continue;
        cr_assert_leq(lines, MOST_ROWS);
        const char *bar = line;
        for (int cell = 0; cell < CELL_COUNT; cell++) {
            const char *start = bar + 2;
            cr_assert((bar = strchr(bar + 1, '|')), "a row is too short: %s", line);
            snprintf(rows[lines - 3].cells[cell], CELL_SIZE, "%.*s", (int)(bar - 1 - start), start);
        }
    }
    fclose(page);
    return lines - 2;
}

// A bound such as "n", "log n" or "n log² n".
static double value_of(const char *bound, double n) {
    double power = strstr(bound, "log²") ? 2 : strstr(bound, "log") ? 1 : 0;
    return (bound[0] == 'n' ? n : 1) * pow(log2(n), power);
}

static const char *const families[] = {"maze",   "spiral",  "staircase", "comb",    "funnel",
                                       "random", "tunnels", "city",      "scatter", "diagonal"};
enum { SIMPLE_FAMILY_COUNT = 7, FAMILY_COUNT = sizeof families / sizeof *families };

static unsigned input_count(const job *chosen) {
    return chosen->kind == ON_ITEMS            ? VARIANT_COUNT
           : chosen->kind == IN_SIMPLE_POLYGON ? SIMPLE_FAMILY_COUNT
                                               : FAMILY_COUNT;
}

// The worst of several runs.
typedef struct worst {
    double work, span; // Over their bounds.
    double work_per_item;
    uint64_t steps;
    rlink_model model;
    rlink_peak readers, writers;
    char loops[2][CELL_SIZE];
} worst;

static void note_peak(rlink_peak *most, char *loop, rlink_peak seen) {
    if (seen.count > most->count) {
        *most = seen;
        snprintf(loop, CELL_SIZE, "%s", seen.loop);
    }
}

static void note_run(worst *most, const row *stated, rlink_context *context, input from) {
    const rlink_trace *trace = trace_job(context, job_named(stated->cells[NAME]), from);
    double n = (double)(from.shape ? from.shape->vertex_count : from.count);
    cr_expect_eq(trace->races.count, 0, "%s races in %s", stated->cells[NAME], trace->races.loop);
    most->work = fmax(most->work, (double)trace->work / value_of(stated->cells[WORK], n));
    most->span = fmax(most->span, (double)trace->span / value_of(stated->cells[SPAN], n));
    most->work_per_item = fmax(most->work_per_item, (double)trace->work / n);
    most->steps = trace->span > most->steps ? trace->span : most->steps;
    most->model = trace->model > most->model ? trace->model : most->model;
    note_peak(&most->readers, most->loops[0], trace->readers);
    note_peak(&most->writers, most->loops[1], trace->writers);
}

static void note_input(worst *most, const row *stated, rlink_context *context, unsigned which,
                       size_t count) {
    bool is_region = job_named(stated->cells[NAME])->kind != ON_ITEMS;
    rlink_shape *shape = is_region ? family_shape(families[which], count) : NULL;
    note_run(most, stated, context, (input){shape, count, which});
    rlink_shape_free(shape);
}

// Collinear edges, repeated points and either winding are where two iterations are likely to meet.
static void note_untidy_polygons(worst *most, const row *stated, rlink_context *context) {
    for (uint64_t seed = 0; seed < (is_thorough() ? 100 : 4); seed++) {
        rlink_shape *shape = brute_random_simple(seed, 4 + seed % 9, 9, BRUTE_UNTIDY);
        note_run(most, stated, context, (input){.shape = shape});
        free(shape);
    }
}

// Over these sizes log n grows 1.57 times, or 1.5 in a thorough run.
enum { SMALL = 1 << 7, LARGE = 1 << 11, THOROUGH = 1 << 12 };
#define MOST_GROWTH 1.3

// An ordinary run has time for one large input to a row: the bush, or the spiral with its long
// paths.
static void measure_growth(rlink_context *context, const row *stated, worst *small, worst *large) {
    const job *chosen = job_named(stated->cells[NAME]);
    for (unsigned which = 0; which < input_count(chosen); which++) {
        if (!is_thorough() && which != (chosen->kind == ON_ITEMS ? BUSH : 1))
            continue;
        note_input(small, stated, context, which, is_thorough() ? 2 * SMALL : SMALL);
        note_input(large, stated, context, which, is_thorough() ? THOROUGH : LARGE);
    }
}

static void check_row(rlink_context *context, const row *stated) {
    const job *chosen = job_named(stated->cells[NAME]);
    worst small = {0}, large = {0};
    measure_growth(context, stated, &small, &large);
    const char *name = chosen->name;
    cr_expect_leq(large.work, MOST_GROWTH * small.work, "%s: work over its bound grows %.2f times",
                  name, large.work / small.work);
    cr_expect_leq(large.span, MOST_GROWTH * small.span, "%s: span over its bound grows %.2f times",
                  name, large.span / small.span);
    cr_log_info("%s | %.0f | %zu | %zu in %s | %zu in %s | growth %.2f, %.2f", name,
                large.work_per_item, (size_t)large.steps, (size_t)large.readers.count,
                large.loops[0], (size_t)large.writers.count, large.loops[1],
                large.work / small.work, large.span / small.span);

    for (unsigned which = 0; which < input_count(chosen); which++)
        note_input(&small, stated, context, which, SMALL / 2);
    if (chosen->kind != ON_ITEMS)
        note_untidy_polygons(&small, stated, context);
    const worst *most = large.model > small.model ? &large : &small;
    cr_expect_str_eq(rlink_model_name(most->model), stated->cells[MODEL],
                     "%s is %s: %zu readers in %s, and %zu writers in %s", name,
                     rlink_model_name(most->model), (size_t)most->readers.count, most->loops[0],
                     (size_t)most->writers.count, most->loops[1]);
}

static void check_rows(bool on_items) {
    static row rows[MOST_ROWS];
    size_t count = read_rows(rows);
    cr_assert_eq(count, job_count, "the table has %zu rows for %zu jobs", count, job_count);
    rlink_context *context = new_context(RLINK_ENGINE_PRAM, 1);
    for (size_t i = 0; i < count; i++)
        if ((job_named(rows[i].cells[NAME])->kind == ON_ITEMS) == on_items)
            check_row(context, &rows[i]);
    rlink_context_free(context);
}

Test(table, holds_for_the_primitives) { check_rows(true); }
Test(table, holds_for_the_theorems) { check_rows(false); }

Test(table, would_not_hold_with_a_factor_of_log_n_left_out) {
    rlink_context *context = new_context(RLINK_ENGINE_PRAM, 1);
    row planted = {{[NAME] = "list ranking", [WORK] = "n", [SPAN] = "1"}};
    worst small = {0}, large = {0};
    measure_growth(context, &planted, &small, &large);
    cr_expect_gt(large.span, MOST_GROWTH * small.span);

    planted = (row){{[NAME] = "sort", [WORK] = "n", [SPAN] = "log² n"}};
    small = large = (worst){0};
    measure_growth(context, &planted, &small, &large);
    cr_expect_gt(large.work, MOST_GROWTH * small.work);
    rlink_context_free(context);
}

// Repeated corners and edges in line split a slab's vertices into the most runs.
Test(table, holds_for_the_cut_of_many_untidy_polygons) {
    rlink_context *context = new_context(RLINK_ENGINE_PRAM, 1);
    for (uint64_t seed = 0; seed < (is_thorough() ? 3000 : 150); seed++) {
        rlink_shape *shape = brute_random_simple(seed, 4 + seed % 9, 9, BRUTE_UNTIDY);
        cr_assert_leq(trace_job(context, job_named("cut"), (input){.shape = shape})->model,
                      RLINK_CREW, "in %s", brute_text(shape));
        free(shape);
    }
    rlink_context_free(context);
}
