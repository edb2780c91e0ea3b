// Programs whose PRAM model is easy to get wrong, with the true verdict of each.
#include "support/setups.h"

#include <rlink/prim.h>
#include <rlink/prim/step.h>

#include <criterion/criterion.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { COUNT = 1024 };

typedef struct arrays {
    const uint32_t *from;
    uint32_t *to;
    _Atomic uint32_t *words;
} arrays;

static rlink_context *context;
static arrays data;

static void set_up(void) {
    context = new_context(RLINK_ENGINE_PRAM, 2);
    data = (arrays){calloc(COUNT, 4), calloc(COUNT, 4), calloc(COUNT, 4)};
    cr_assert_eq(rlink_set_meter(context, true), RLINK_OK);
}

static void tear_down(void) {
    free((void *)data.from);
    free(data.to);
    free((void *)data.words);
    rlink_context_free(context);
}

TestSuite(model, .init = set_up, .fini = tear_down);

static const rlink_trace *verdict(rlink_status status) {
    const rlink_trace *trace;
    cr_assert_eq(status, RLINK_OK, "%s", rlink_error_message(context));
    cr_assert_eq(rlink_get_trace(context, "", &trace), RLINK_OK);
    return trace;
}

static rlink_status start(rlink_loop_fn *body) {
    memset((void *)data.words, 0, COUNT * sizeof *data.words);
    rlink_set_meter(context, true);
    return rlink_parallel_for(context, COUNT, body, &data);
}

static const rlink_trace *run(rlink_loop_fn *body) { return verdict(start(body)); }

#define LOOP(name, ...)                                                                            \
    static size_t name(void *user, size_t begin, size_t end) {                                     \
        const arrays *a = user;                                                                    \
        (void)a;                                                                                   \
        for (uint32_t i = (uint32_t)begin; i < end; i++) {                                         \
            __VA_ARGS__;                                                                           \
        }                                                                                          \
        return end - begin;                                                                        \
    }

LOOP(copy, a->to[i] = a->from[i])
LOOP(read_first, a->to[i] = a->from[0])
LOOP(read_table, a->to[i] = a->from[i % 4])
LOOP(read_user, data.to[i] = *(uint32_t *)user)

Test(model, a_word_on_the_heap_that_all_read_is_crew) {
    const rlink_trace *trace = run(read_first);
    cr_assert(trace->model == RLINK_CREW && trace->readers.count == COUNT);
    cr_assert_eq(trace->most_read_word, data.from);
}

Test(model, a_table_on_the_stack_is_crew) {
    uint32_t table[4] = {1, 2, 3, 4};
    arrays beside = {.from = table, .to = data.to};
    const rlink_trace *trace = verdict(rlink_parallel_for(context, COUNT, read_table, &beside));
    cr_assert(trace->model == RLINK_CREW && trace->readers.count == COUNT / 4);
}

static volatile uint32_t results[COUNT];
LOOP(read_item, results[i] = *(uint32_t *)user)

Test(model, only_the_argument_block_is_a_broadcast) {
    cr_assert_eq(run(copy)->model, RLINK_EREW);
    uint32_t lone = 7, table[4] = {0};
    cr_assert_eq(verdict(rlink_parallel_for(context, COUNT, read_item, &lone))->model, RLINK_EREW);
    cr_assert_eq(verdict(rlink_parallel_for(context, COUNT, read_item, table))->model, RLINK_CREW);
    rlink_set_meter(context, true);
    cr_assert_eq(verdict(rlink_parallel_for(context, COUNT, read_item, data.to))->model,
                 RLINK_CREW);
    // `data` is no argument of this loop.
    rlink_set_meter(context, true);
    cr_assert_eq(verdict(rlink_parallel_for(context, COUNT, read_user, &lone))->most_read_word,
                 &data.to);
}

Test(model, a_block_of_unknown_size_has_to_be_named) {
    void *user = &data;
    rlink_name_arguments(user, sizeof data);
    cr_assert_eq(verdict(rlink_parallel_for(context, COUNT, copy, user))->model, RLINK_EREW);
    cr_assert_eq(verdict(rlink_parallel_for(context, COUNT, copy, user))->model, RLINK_CREW);
}

Test(model, a_struct_that_holds_the_data_is_no_broadcast) {
    struct {
        uint32_t items[COUNT];
    } all = {{0}};
    cr_assert_eq(verdict(rlink_parallel_for(context, COUNT, read_item, &all))->model, RLINK_CREW);
}

LOOP(test_and_store, if (!atomic_load(a->words)) atomic_store(a->words, 1))
LOOP(test_and_sign, if (!atomic_load(a->words)) atomic_store(a->words, i + 1))
LOOP(test_and_swap, uint32_t unseen = 0;
     if (!atomic_load(&a->words[i / 8]) &&
         atomic_compare_exchange_strong(&a->words[i / 8], &unseen, i + 1)) a->to[i / 8]++)
LOOP(add_up, atomic_fetch_add(a->words, 1))

Test(model, a_test_before_a_write_hides_no_writer) {
    for (int backwards = 0; backwards < 2; backwards++) {
        use_smallest_blocks(context, backwards);
        const rlink_trace *trace = run(test_and_store);
        cr_assert(trace->model == RLINK_CRCW && trace->writers.count == COUNT);
        cr_assert(trace->write_rule == RLINK_WRITE_COMMON && trace->races.count == 0);
        trace = run(test_and_swap);
        cr_assert(trace->model == RLINK_CRCW && trace->writers.count == 8);
        cr_assert(trace->write_rule == RLINK_WRITE_ARBITRARY && trace->races.count == 0);
        // The swap still has one winner.
        cr_assert_eq(data.to[5], 1 + backwards);
    }
}

Test(model, writes_are_told_apart_by_their_rule) {
    cr_assert_eq(run(copy)->write_rule, RLINK_WRITE_EXCLUSIVE);
    cr_assert_eq(run(test_and_sign)->write_rule, RLINK_WRITE_ARBITRARY);
    cr_assert_eq(run(add_up)->write_rule, RLINK_WRITE_COMBINING);
    cr_assert_eq(data.words[0], COUNT);
}

LOOP(pass_along, atomic_store(&a->words[i], 1 + (i ? atomic_load(&a->words[i - 1]) : 0)))

Test(model, a_load_gets_the_value_from_the_start_of_the_loop) {
    cr_assert_eq(run(pass_along)->model, RLINK_CREW);
    cr_assert_eq(data.words[COUNT - 1], 1);
}

LOOP(count_keys, a->to[a->from[i]]++)
LOOP(plain_test_and_store, if (!a->to[1]) a->to[1] = 1)
LOOP(scan_in_place, a->to[i] += i ? a->to[i - 1] : 0)
LOOP(wait_in_line, while (i && !atomic_load(&a->words[i - 1])) continue;
     atomic_store(&a->words[i], 1))

static size_t write_arguments_last(void *user, size_t begin, size_t end) {
    arrays *a = user;
    a->to[begin] = 1;
    if (end == COUNT)
        a->to++;
    return 1;
}

Test(model, a_write_to_the_argument_block_races) {
    cr_assert_eq(run(write_arguments_last)->write_rule, RLINK_WRITE_RACE);
    data.to--;
}

Test(model, races_are_no_model) {
    rlink_loop_fn *bodies[] = {count_keys, plain_test_and_store, scan_in_place, wait_in_line};
    for (size_t i = 0; i < sizeof bodies / sizeof *bodies; i++) {
        rlink_require_model(context, RLINK_CRCW, RLINK_WRITE_RACE);
        data.to[1] = 0;
        const rlink_trace *trace = run(bodies[i]);
        cr_assert(trace->write_rule == RLINK_WRITE_RACE && trace->races.count > 0, "body %zu", i);
        cr_assert_eq(trace->model, RLINK_CRCW);
        rlink_require_model(context, RLINK_CRCW, RLINK_WRITE_COMBINING);
        data.to[1] = 0;
        cr_assert_eq(start(bodies[i]), RLINK_INVALID_INPUT);
        cr_assert(strstr(rlink_error_message(context), "race for"));
    }
}

static void expect_violation(rlink_loop_fn *body, const char *start_of_message, const void *word) {
    char expected[200];
    snprintf(expected, sizeof expected, "%s the word at %p, in ", start_of_message, word);
    cr_assert_eq(start(body), RLINK_INVALID_INPUT);
    cr_assert(strstr(rlink_error_message(context), expected), "%s", rlink_error_message(context));
}

Test(model, a_violation_names_the_loop_the_word_and_two_processors) {
    rlink_set_engine(context, RLINK_ENGINE_AUTO);
    rlink_set_meter(context, false);
    cr_assert_eq(rlink_require_model(context, RLINK_EREW, RLINK_WRITE_EXCLUSIVE), RLINK_OK);
    cr_assert_eq(start(copy), RLINK_OK);
    expect_violation(read_table, "model.c:read_table is not EREW: processors 0 and 4 both use",
                     data.from);
    rlink_require_model(context, RLINK_CREW, RLINK_WRITE_COMMON);
    cr_assert_eq(start(read_table), RLINK_OK);
    expect_violation(test_and_store, "is not CREW: processors 0 and 1 both write", data.words);
    rlink_require_model(context, RLINK_CRCW, RLINK_WRITE_COMMON);
    cr_assert_eq(start(test_and_store), RLINK_OK);
    expect_violation(test_and_sign, "is not common CRCW: processors 0 and 1 compete to write",
                     data.words);
    cr_assert_eq(rlink_require_model(context, (rlink_model)3, RLINK_WRITE_COMMON),
                 RLINK_INVALID_ARGUMENT);
}

static const char *primitive(const char *path, size_t index) {
    const char *name;
    cr_assert_eq(rlink_get_primitive(context, path, index, &name), RLINK_OK);
    return name ? name : "";
}

Test(model, each_phase_lists_the_primitives_that_it_called) {
    rlink_begin_phase(context, "sums");
    for (int twice = 0; twice < 2; twice++)
        rlink_scan(context, RLINK_UINT32, data.to, COUNT, RLINK_SUM, RLINK_INCLUSIVE, data.to);
    rlink_end_phase(context);
    rlink_sort(context, RLINK_UINT32, data.to, RLINK_UINT32, NULL, COUNT);
    cr_assert_str_eq(primitive("sums", 0), "rlink_scan");
    cr_assert_str_eq(primitive("sums", 1), "");
    cr_assert_str_eq(primitive("", 1), "rlink_sort");
    cr_assert_str_eq(primitive("", 2), "");
}

typedef struct stepping {
    uint32_t *a;
    size_t distance;
} stepping;

static void add_earlier(void *user, size_t i, rlink_processor *processor) {
    const stepping *s = user;
    if (i >= s->distance)
        RLINK_WRITE(processor, s->a[i], s->a[i - s->distance] + s->a[i]);
}

Test(model, the_scan_in_place_is_a_valid_program_of_steps) {
    for (size_t i = 0; i < COUNT; i++)
        data.to[i] = 1;
    rlink_require_model(context, RLINK_CREW, RLINK_WRITE_EXCLUSIVE);
    rlink_set_meter(context, true);
    const rlink_trace *trace = NULL;
    for (stepping s = {data.to, 1}; s.distance < COUNT; s.distance *= 2)
        trace = verdict(rlink_step(context, COUNT, RLINK_WRITE_EXCLUSIVE, NULL, add_earlier, &s));
    cr_assert(trace->races.count == 0 && trace->readers.count == 2 && trace->writers.count == 1);
    cr_assert(trace->model == RLINK_CREW && trace->longest.count <= 8 && trace->span < 300);
    cr_assert_eq(data.to[COUNT - 1], COUNT);
}

static void sign_first(void *user, size_t i, rlink_processor *processor) {
    const stepping *s = user;
    RLINK_WRITE(processor, s->a[0], (uint32_t)(1 + i / s->distance));
}

Test(model, a_step_is_judged_by_the_rule_that_it_needs) {
    stepping same = {data.to, COUNT}, differing = {data.to, 5};
    rlink_require_model(context, RLINK_CRCW, RLINK_WRITE_COMMON);
    cr_assert_eq(rlink_step(context, COUNT, RLINK_WRITE_PRIORITY, NULL, sign_first, &differing),
                 RLINK_INVALID_INPUT);
    cr_assert(
        strstr(rlink_error_message(context), "sign_first is not common CRCW: processors 4 and 5"));
    cr_assert_eq(data.to[0], 0);
    rlink_set_meter(context, true);
    const rlink_trace *trace =
        verdict(rlink_step(context, COUNT, RLINK_WRITE_PRIORITY, NULL, sign_first, &same));
    cr_assert(trace->write_rule == RLINK_WRITE_COMMON && trace->writers.count == COUNT);
    cr_assert(trace->model == RLINK_CRCW && trace->readers.count <= 1 && data.to[0] == 1);
}

typedef struct item {
    uint32_t value, copy;
} item;

static size_t copy_first(void *user, size_t begin, size_t end) {
    item *items = user;
    for (size_t i = begin; i < end; i++)
        items[i].copy = items[0].value;
    return end - begin;
}

// The compiler cannot see here that `items` is an array.
__attribute__((noinline)) static rlink_status copy_all(item *volatile *items) {
    item *first = *items;
    return rlink_parallel_for(context, COUNT, copy_first, first);
}

Test(model, the_first_of_an_array_of_structs_is_no_argument_block) {
    item *volatile items = calloc(COUNT, sizeof(item));
    const rlink_trace *trace = verdict(copy_all(&items));
    cr_assert(trace->model == RLINK_CREW && trace->readers.count == COUNT);
    free(items);
}
