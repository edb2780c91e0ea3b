// Holds each row of the first table in docs/bounds.md to what the tracer sees.
// With --verbose it prints the table's figures.
#include "bounds/jobs.h"
#include "bounds/page.h"
#include "support/brute/cases.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

enum { NAME, SOURCE, PAPER, WORK, SPAN, MODEL };

// A constant number of readers can take turns, so they cost an EREW PRAM a constant factor.
enum { MOST_READERS = 8 };
#define FEW_READERS "EREW, 8 readers"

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

// One slab holds the vertices of all the gaps between the teeth. The floor has as many vertices
// again, of which half are at one point, and the ring winds clockwise.
static void note_crowded_comb(worst *most, const row *stated, rlink_context *context) {
    enum { TEETH = 24 };
    rlink_point vertices[6 * TEETH + 2], *next = vertices;
    *next++ = (rlink_point){0, 0};
    for (int tooth = 0; tooth < TEETH; tooth++) {
        *next++ = (rlink_point){2 * tooth, 1};
        *next++ = (rlink_point){2 * tooth, 2};
        *next++ = (rlink_point){2 * tooth + 1, 2};
        *next++ = (rlink_point){2 * tooth + 1, 1};
    }
    *next++ = (rlink_point){2 * TEETH - 1, 0};
    for (int x = 2 * TEETH - 1; x >= 0; x--)
        *next++ = (rlink_point){x > TEETH ? x : TEETH, 0};
    size_t count = (size_t)(next - vertices);
    rlink_shape comb = {count, vertices, 1, &count, .is_hole = &(bool){false}};
    note_run(most, stated, context, (input){.shape = &comb});
}

// Over these sizes log n grows 1.67 times, or 1.5 in a thorough run.
enum { SMALL = 1 << 6, LARGE = 1 << 10, THOROUGH_SMALL = 1 << 8, THOROUGH_LARGE = 1 << 12 };
#define MOST_GROWTH 1.3

static bool is_theorem_on_erew(const row *stated) {
    return job_named(stated->cells[NAME])->kind == IN_SIMPLE_POLYGON &&
           strcmp(stated->cells[MODEL], FEW_READERS) == 0;
}

// For other rows than those, an ordinary run has time for one large input: the bush, or the spiral
// with its long paths.
static void measure_growth(rlink_context *context, const row *stated, worst *small, worst *large) {
    const job *chosen = job_named(stated->cells[NAME]);
    for (unsigned which = 0; which < input_count(chosen); which++) {
        if (!is_thorough() && !is_theorem_on_erew(stated) &&
            which != (chosen->kind == ON_ITEMS ? BUSH : 1))
            continue;
        note_input(small, stated, context, which, is_thorough() ? THOROUGH_SMALL : SMALL);
        note_input(large, stated, context, which, is_thorough() ? THOROUGH_LARGE : LARGE);
    }
}

static void check_model(const row *stated, const worst *most) {
    const char *model = rlink_model_name(most->model);
    if (most->model == RLINK_CREW && most->readers.count <= MOST_READERS)
        model = FEW_READERS;
    cr_expect_str_eq(model, stated->cells[MODEL],
                     "%s is %s: %zu readers in %s, and %zu writers in %s", stated->cells[NAME],
                     model, (size_t)most->readers.count, most->loops[0],
                     (size_t)most->writers.count, most->loops[1]);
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
        note_input(&large, stated, context, which, SMALL);
    if (chosen->kind != ON_ITEMS)
        note_untidy_polygons(&large, stated, context);
    if (is_theorem_on_erew(stated))
        note_crowded_comb(&large, stated, context);
    check_model(stated, &large);
}

static void check_rows(bool on_items) {
    static row rows[MOST_ROWS];
    size_t count = read_table("| Job | Source |", rows);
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
