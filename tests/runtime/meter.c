#include "support/setups.h"

#include <criterion/criterion.h>

static size_t constant_steps(void *user, size_t begin, size_t end) {
    unsigned *values = user;
    for (size_t i = begin; i < end; i++)
        values[i] = (unsigned)i;
    return end - begin;
}

enum { MOST = 4096 };

// Counting the smaller values before each item, by looking at them all.
static size_t quadratic_steps(void *user, size_t begin, size_t end) {
    unsigned *values = user;
    size_t steps = 0;
    for (size_t i = begin; i < end; i++) {
        values[MOST + i] = 0;
        for (size_t j = 0; j < i; j++, steps++)
            values[MOST + i] += values[j] < values[i];
    }
    return steps;
}

static void run_planted_loops(rlink_context *context, size_t count) {
    static unsigned values[2 * MOST];
    rlink_set_meter(context, true);
    rlink_begin_phase(context, "parallel");
    rlink_parallel_for(context, count, constant_steps, values);
    rlink_end_phase(context);

    rlink_begin_phase(context, "planted");
    rlink_begin_phase(context, "serial");
    rlink_count_steps(context, constant_steps(values, 0, count));
    rlink_end_phase(context);
    rlink_begin_phase(context, "quadratic");
    rlink_parallel_for(context, count, quadratic_steps, values);
    rlink_end_phase(context);
    rlink_end_phase(context);
}

static rlink_cost cost_of(rlink_context *context, const char *path) {
    rlink_cost cost;
    cr_assert_eq(rlink_get_cost(context, path, &cost), RLINK_OK);
    return cost;
}

Test(meter, span_gives_away_a_serial_loop_and_work_a_quadratic_one) {
    for (unsigned threads = 1; threads <= 7; threads += 6) {
        rlink_context *context = new_context(RLINK_ENGINE_PRAM, threads);
        use_smallest_blocks(context, threads > 1);
        for (size_t n = 256; n <= MOST; n *= 4) {
            run_planted_loops(context, n);
            cr_assert_eq(cost_of(context, "parallel").work, n);
            cr_assert_eq(cost_of(context, "parallel").span, 1);
            cr_assert_eq(cost_of(context, "planted/serial").work, n);
            cr_assert_eq(cost_of(context, "planted/serial").span, n);
            cr_assert_eq(cost_of(context, "planted/quadratic").work, n * (n - 1) / 2);
            cr_assert_eq(cost_of(context, "planted").span, n + n - 1);
            cr_assert_eq(cost_of(context, "").span, 2 * n);
            cr_assert_eq(cost_of(context, "").loops, 2);
        }
        rlink_context_free(context);
    }
}

Test(meter, on_the_sequential_engine_span_is_work) {
    rlink_context *context = new_context(RLINK_ENGINE_SEQUENTIAL, 7);
    run_planted_loops(context, 100);
    cr_assert_eq(cost_of(context, "").work, 100 + 100 + 4950);
    cr_assert_eq(cost_of(context, "").span, 100 + 100 + 4950);
    rlink_context_free(context);
}

Test(meter, lists_phases_and_stands_still_when_off) {
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, 1);
    run_planted_loops(context, 10);
    cr_assert_str_eq(rlink_phase_path(context, 3), "planted/quadratic");
    cr_assert_null(rlink_phase_path(context, 4));
    rlink_set_meter(context, false);
    rlink_count_steps(context, 1000);
    cr_assert_eq(cost_of(context, "").work, 65);
    cr_assert_eq(cost_of(context, "never ran").work, 0);
    cr_assert_eq(rlink_end_phase(context), RLINK_INVALID_ARGUMENT);
    cr_assert_eq(rlink_begin_phase(context, "a/b"), RLINK_INVALID_ARGUMENT);
    rlink_context_free(context);
}
