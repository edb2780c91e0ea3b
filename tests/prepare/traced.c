// What the tracer sees of preparing and of building the locator.
#include "support/brute/cases.h"
#include "support/setups.h"

#include <rlink/trace.h>

#include <criterion/criterion.h>

// Prepares `shape`, and locates enough points to need the locator.
static rlink_context *traced_run(rlink_engine engine, unsigned threads, const rlink_shape *shape) {
    rlink_context *context = new_context(engine, threads);
    cr_assert_eq(rlink_set_meter(context, true), RLINK_OK);
    rlink_region *region = brute_prepare(context, shape);
    uint32_t parts[8];
    cr_assert_eq(rlink_locate(context, region, rlink_describe(region)->vertices, 8, parts),
                 RLINK_OK);
    rlink_region_free(region);
    return context;
}

static rlink_context *traced_family(rlink_engine engine, unsigned threads, const char *family,
                                    size_t n) {
    rlink_shape *shape;
    cr_assert_eq(rlink_generate(context_for(0), family, n, 1, &shape), RLINK_OK);
    rlink_context *context = traced_run(engine, threads, shape);
    rlink_shape_free(shape);
    return context;
}

static rlink_trace trace_of(rlink_context *context, const char *phase) {
    const rlink_trace *trace;
    cr_assert_eq(rlink_get_trace(context, phase, &trace), RLINK_OK);
    return *trace;
}

// From 2^8 to 2^14 vertices, log n grows 1.75 times and its square 3.06 times.
Test(traced, pram_takes_n_log_n_work_and_log_squared_span) {
    const char *families[] = {"comb", "scatter"}, *phases[] = {"prepare", "index/locator"};
    for (size_t f = 0; f < 2; f++) {
        rlink_context *small = traced_family(RLINK_ENGINE_PRAM, 1, families[f], 1 << 8);
        rlink_trace before[] = {trace_of(small, phases[0]), trace_of(small, phases[1])};
        rlink_context_free(small);
        rlink_context *large = traced_family(RLINK_ENGINE_PRAM, 1, families[f], 1 << 14);
        for (size_t p = 0; p < 2; p++) {
            rlink_trace after = trace_of(large, phases[p]);
            cr_expect_leq(after.work, before[p].work * 64 * 7 / 4, "%s, %s", families[f],
                          phases[p]);
            cr_expect_leq(after.span, before[p].span * 3, "%s, %s", families[f], phases[p]);
            cr_expect_leq(after.longest.count, 2000, "%s", after.longest.loop);
            cr_expect_eq(after.races.count, 0, "%s", after.races.loop);
            cr_expect_leq(after.writers.count, 1, "%s", after.writers.loop);
        }
        rlink_context_free(large);
    }
}

static void expect_no_hot_word(rlink_context *context, const char *name) {
    unsigned threads;
    rlink_get_threads(context, &threads);
    rlink_peak atomics = trace_of(context, "").atomics;
    cr_expect_leq(atomics.count, 8 * threads, "%s: %zu in %s", name, (size_t)atomics.count,
                  atomics.loop);
    rlink_context_free(context);
}

Test(traced, auto_has_no_hot_word) {
    // The walls of a comb are long, and so pass from band to band.
    expect_no_hot_word(traced_family(RLINK_ENGINE_AUTO, 4, "comb", 1 << 17), "comb");

    enum { SIDE = 320 };
    static uint8_t cells[SIDE * SIDE];
    uint64_t seed = 1;
    for (size_t i = 0; i < sizeof cells; i++)
        cells[i] = random_below(&seed, 4) > 0;
    rlink_shape grid = {.cells = cells, .width = SIDE, .height = SIDE, .step = {1, 1}};
    expect_no_hot_word(traced_run(RLINK_ENGINE_AUTO, 4, &grid), "grid");
}
