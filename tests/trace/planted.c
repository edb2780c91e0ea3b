// Loops with a fault planted in them, each of which the tracer has to find and name.
#include "support/setups.h"

#include <rlink/trace.h>

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

enum { COUNT = 4096 };

typedef struct arrays {
    uint32_t *from, *to;
    uint8_t *flags;
    _Atomic uint32_t *counters;
} arrays;

static rlink_context *context;
static arrays data;

static void set_up(void) {
    context = new_context(RLINK_ENGINE_PRAM, 2);
    data = (arrays){calloc(COUNT, 4), calloc(COUNT, 4), calloc(COUNT, 1), calloc(COUNT, 4)};
    cr_assert_eq(rlink_set_meter(context, true), RLINK_OK);
}

static void tear_down(void) {
    free(data.from);
    free(data.to);
    free(data.flags);
    free((void *)data.counters);
    rlink_context_free(context);
}

TestSuite(planted, .init = set_up, .fini = tear_down);

static const rlink_trace *trace_at(const char *path) {
    const rlink_trace *trace;
    cr_assert_eq(rlink_get_trace(context, path, &trace), RLINK_OK);
    return trace;
}

static const rlink_trace *run_in_phase(const char *phase, rlink_loop_fn *body) {
    arrays on_stack = data;
    rlink_begin_phase(context, phase);
    rlink_status status = rlink_parallel_for(context, COUNT, body, &on_stack);
    rlink_end_phase(context);
    cr_assert_eq(status, RLINK_OK);
    return trace_at(phase);
}

static const rlink_trace *run(rlink_loop_fn *body) { return run_in_phase("loop", body); }

// Each claims one step for an iteration.
#define LOOP(name, statement)                                                                      \
    static size_t name(void *user, size_t begin, size_t end) {                                     \
        const arrays *a = user;                                                                    \
        for (size_t i = begin; i < end; i++) {                                                     \
            statement;                                                                             \
        }                                                                                          \
        return end - begin;                                                                        \
    }

LOOP(copy, a->to[i] = a->from[i])
LOOP(set_flags, a->flags[i] = 1)

Test(planted, a_loop_without_a_fault_is_erew) {
    const rlink_trace *trace = run(copy);
    cr_assert_eq(trace->model, RLINK_EREW);
    cr_assert(trace->readers.count == 1 && trace->writers.count == 1 && trace->races.count == 0);
    // Two pointers and an item are read, and an item is written.
    cr_assert_eq(trace->longest.count, 4);
    cr_assert(trace->work >= 4 * COUNT && trace->work < 4 * COUNT + 20 && trace->span < 20);
}

Test(planted, bytes_side_by_side_are_words_of_their_own) {
    cr_assert_eq(run(set_flags)->model, RLINK_EREW);
}

static const uint32_t squares[4] = {0, 1, 4, 9};
LOOP(look_up, a->to[i] = squares[i % 4] + (i % 2 ? a->flags[i] : 0))

Test(planted, arguments_and_constants_are_no_concurrent_reads) {
    cr_assert_eq(run(look_up)->model, RLINK_EREW);
}

LOOP(read_in_eights, a->to[i] = a->from[i / 8])
LOOP(read_the_hub, a->to[i] = a->from[i + 1 < COUNT ? 0 : i])

Test(planted, a_concurrent_read) {
    const rlink_trace *trace = run(read_in_eights);
    cr_assert(trace->model == RLINK_CREW && trace->readers.count == 8 && trace->races.count == 0);
    cr_assert_str_eq(trace->readers.loop, "planted.c:read_in_eights");
    cr_assert(strstr(trace->readers.place, "unit-trace 0x"));
    cr_assert_eq(run(read_the_hub)->readers.count, COUNT - 1);
}

LOOP(count_in_four, atomic_fetch_add(&a->counters[i % 4], 1))

Test(planted, a_concurrent_write) {
    const rlink_trace *trace = run(count_in_four);
    cr_assert(trace->model == RLINK_CRCW && trace->writers.count == COUNT / 4);
    cr_assert_str_eq(trace->writers.loop, "planted.c:count_in_four");
    cr_assert_eq(trace->races.count, 0);
    cr_assert_eq(trace->atomics.count, COUNT);
    cr_assert_eq(data.counters[3], COUNT / 4);
}

Test(planted, a_hot_cache_line_on_auto) {
    rlink_set_engine(context, RLINK_ENGINE_AUTO);
    use_smallest_blocks(context, true);
    const rlink_trace *trace = run(count_in_four);
    cr_assert_eq(trace->atomics.count, COUNT);
    cr_assert_str_eq(trace->atomics.loop, "planted.c:count_in_four");
}

LOOP(shift_left, a->to[i] = a->to[i + 1 < COUNT ? i + 1 : i] + 1)
LOOP(shift_right, a->to[i] = a->to[i > 0 ? i - 1 : i] + 1)
LOOP(write_in_pairs, a->to[i / 2] = 1)
LOOP(fill_too_far, memset(a->flags + i, 1, i + 1 < COUNT ? 2 : 1))
LOOP(copy_too_far, memcpy(a->to + i, a->from + i, i + 1 < COUNT ? 5 : 4))

Test(planted, races) {
    rlink_loop_fn *bodies[] = {shift_left, shift_right, write_in_pairs, fill_too_far, copy_too_far};
    const char *names[] = {"shift_left", "shift_right", "write_in_pairs", "fill_too_far",
                           "copy_too_far"};
    for (size_t i = 0; i < sizeof bodies / sizeof *bodies; i++) {
        const rlink_trace *trace = run_in_phase(names[i], bodies[i]);
        cr_assert(trace->races.count >= COUNT / 2 && trace->model != RLINK_EREW, "%s", names[i]);
        cr_assert(strstr(trace->races.loop, names[i]));
    }
}

LOOP(hide_a_loop, for (size_t j = 0; i == 7 && j < COUNT; j++) a->to[j] = a->from[j] + 1)

Test(planted, an_uncounted_loop_in_an_iteration) {
    const rlink_trace *trace = run(hide_a_loop);
    cr_assert_geq(trace->span, 2 * COUNT);
    cr_assert_str_eq(trace->longest.loop, "planted.c:hide_a_loop");
    rlink_cost cost;
    cr_assert(rlink_get_cost(context, "loop", &cost) == RLINK_OK && cost.span == 1);
}

Test(planted, an_uncounted_loop_between_calls) {
    rlink_begin_phase(context, "serial");
    for (size_t i = 1; i < COUNT; i++)
        data.to[i] = data.to[i / 2] + 1;
    rlink_end_phase(context);
    const rlink_trace *trace = trace_at("serial");
    cr_assert(trace->span >= 2 * (COUNT - 1) && trace->work == trace->span);
}

Test(planted, a_conflict_shows_in_its_phase_and_those_around_it) {
    rlink_begin_phase(context, "a");
    run_in_phase("b", count_in_four);
    run_in_phase("bc", copy);
    run_in_phase("bc", copy);
    rlink_end_phase(context);
    run_in_phase("ab", read_in_eights);
    cr_assert(trace_at("")->model == RLINK_CRCW && trace_at("a")->model == RLINK_CRCW);
    cr_assert(trace_at("a/bc")->model == RLINK_EREW && trace_at("ab")->model == RLINK_CREW);
    cr_assert_eq(trace_at("never")->work, 0);

    const rlink_trace *loop;
    cr_assert_eq(rlink_get_loop_trace(context, 1, &loop), RLINK_OK);
    cr_assert_str_eq(loop->phase, "a/bc");
    cr_assert_str_eq(loop->loop, "planted.c:copy");
    cr_assert(loop->work == 2 * 4 * COUNT && loop->span == 2 * 4);
    cr_assert(rlink_get_loop_trace(context, 3, &loop) == RLINK_OK && !loop);

    rlink_set_meter(context, true);
    cr_assert_eq(trace_at("")->model, RLINK_EREW);
}

Test(planted, the_sequential_engine_is_one_processor) {
    rlink_set_engine(context, RLINK_ENGINE_SEQUENTIAL);
    const rlink_trace *trace = run(count_in_four);
    cr_assert(trace->model == RLINK_EREW && trace->span == trace->work && trace->work >= COUNT);
}
