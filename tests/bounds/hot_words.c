// On `auto`, no loop makes more than a few atomic writes per thread to one cache line.
#include "bounds/jobs.h"

#include <criterion/criterion.h>
#include <stdlib.h>

// One for each byte of a line, as when flags are set. That does not grow with the input or threads.
enum { THREADS = 2, MOST_ATOMICS = 64 };

static void expect_cold(const char *name, input from, unsigned threads, uint64_t most) {
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, threads);
    const rlink_trace *trace = trace_job(context, job_named(name), from);
    cr_expect_leq(trace->atomics.count, most, "%s: %zu atomic writes to one line in %s", name,
                  (size_t)trace->atomics.count, trace->atomics.loop);
    cr_expect_gt(trace->work, trace->span, "%s ran on one thread", name);
    rlink_context_free(context);
}

Test(hot_words, are_not_in_lists_or_trees) {
    expect_cold("list ranking", (input){.count = 1 << 16, .variant = BUSH}, 4, MOST_ATOMICS);
    expect_cold("cycle ranking", (input){.count = 1 << 16}, 4, MOST_ATOMICS);
    // These need more threads before they leave their serial methods.
    input star = {.count = 120000, .variant = STAR};
    expect_cold("rooting a tree", star, 7, MOST_ATOMICS);
    expect_cold("preorder of a forest", star, 6, MOST_ATOMICS);
}

Test(hot_words, are_not_in_rooting_a_scattered_star) {
    if (!is_thorough())
        cr_skip_test("it takes a thorough run");
    expect_cold("rooting a tree", (input){.count = 1 << 21, .variant = STAR}, THREADS,
                MOST_ATOMICS);
}

Test(hot_words, are_not_in_extremes_or_cuts) {
    static const char *const families[] = {"funnel", "comb", "staircase", "tunnels"};
    for (size_t i = 0; i < (is_thorough() ? 4 : 1); i++) {
        rlink_shape *shape = family_shape(families[i], 34000);
        if (is_thorough())
            expect_cold("diameter", (input){.shape = shape}, THREADS, MOST_ATOMICS);
        expect_cold("center and central diagonal", (input){.shape = shape}, THREADS, MOST_ATOMICS);
        rlink_shape_free(shape);
    }
    // All the gaps between a comb's teeth lie on one slab, and a city's shell passes many.
    for (int has_holes = 0; has_holes < 2; has_holes++) {
        rlink_shape *shape = family_shape(has_holes ? "city" : "comb", 34000);
        expect_cold("cut", (input){.shape = shape}, THREADS, MOST_ATOMICS);
        rlink_shape_free(shape);
    }
}
