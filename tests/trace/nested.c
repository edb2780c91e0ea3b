// Loops and forks inside each other: their spans add up, and cousins can conflict.
#include "support/setups.h"

#include <rlink/prim.h>
#include <rlink/prim/step.h>

#include <criterion/criterion.h>
#include <string.h>

enum { COUNT = 1024 };
static rlink_context *context;
static uint32_t items[COUNT], copies[COUNT];

static void set_up(void) {
    context = new_context(RLINK_ENGINE_PRAM, 2);
    for (size_t i = 0; i < COUNT; i++)
        items[i] = 1;
    cr_assert_eq(rlink_set_meter(context, true), RLINK_OK);
}

static void tear_down(void) { rlink_context_free(context); }

TestSuite(nested, .init = set_up, .fini = tear_down);

static rlink_trace verdict(rlink_status status) {
    const rlink_trace *trace;
    cr_assert_eq(status, RLINK_OK, "%s", rlink_error_message(context));
    cr_assert_eq(rlink_get_trace(context, "", &trace), RLINK_OK);
    rlink_trace copy = *trace;
    rlink_set_meter(context, true);
    return copy;
}

typedef enum habit { NOTHING, READ_FIRST, WRITE_FIRST } habit;

// The leaves 300 and 700, whose nearest common fork is the outermost, have the habit.
typedef struct range {
    size_t begin, end;
    habit habit;
    uint32_t sum;
} range;

static rlink_status add_up(rlink_context *own, void *user) {
    range *r = user;
    if (r->end - r->begin == 1) {
        bool is_odd_one = r->begin == 300 || r->begin == 700;
        r->sum = items[is_odd_one && r->habit == READ_FIRST ? 0 : r->begin];
        copies[is_odd_one && r->habit == WRITE_FIRST ? 300 : r->begin] = r->sum;
        return RLINK_OK;
    }
    size_t middle = (r->begin + r->end) / 2;
    range left = {r->begin, middle, r->habit, 0}, right = {middle, r->end, r->habit, 0};
    rlink_status status = rlink_fork(own, add_up, &left, add_up, &right);
    r->sum = left.sum + right.sum;
    return status;
}

Test(nested, a_recursive_sum_is_erew_with_a_span_of_log_n) {
    uint64_t spans[3];
    for (int k = 0; k < 3; k++) {
        range all = {0, (size_t)256 >> 3 * k, NOTHING, 0};
        rlink_trace trace = verdict(add_up(context, &all));
        cr_assert(all.sum == all.end && trace.model == RLINK_EREW && trace.work > 10 * all.end);
        spans[k] = trace.span;
    }
    cr_assert(spans[0] - spans[1] == spans[1] - spans[2] && spans[0] > spans[1] && spans[0] < 400);
}

Test(nested, cousins_conflict) {
    rlink_trace trace = verdict(add_up(context, &(range){0, COUNT, READ_FIRST, 0}));
    cr_assert(trace.model == RLINK_CREW && trace.readers.count == 3 &&
              trace.most_read_word == items);
    cr_assert_eq(verdict(add_up(context, &(range){0, COUNT, WRITE_FIRST, 0})).races.count, 1);
    rlink_require_model(context, RLINK_CREW, RLINK_WRITE_EXCLUSIVE);
    cr_assert_eq(add_up(context, &(range){0, COUNT, WRITE_FIRST, 0}), RLINK_INVALID_INPUT);
    cr_assert(strstr(rlink_error_message(context), "add_up is not CREW: processors 0 and 1 race"));
}

enum { ROW = 64 };

// The rows from `*user` on reach one item into the row before.
static rlink_status sort_and_scan_row(void *user, rlink_block *part) {
    size_t extra = part->index >= *(size_t *)user;
    uint32_t *row = items + part->begin - extra;
    rlink_status status = rlink_sort(part->context, RLINK_UINT32, row, RLINK_UINT32, NULL, ROW);
    return status
               ? status
               : rlink_scan(part->context, RLINK_UINT32, row, ROW, RLINK_SUM, RLINK_INCLUSIVE, row);
}

Test(nested, bodies_call_primitives_and_reuse_scratch) {
    size_t none = COUNT, from_five = 5;
    rlink_set_meter(context, true);
    rlink_trace one = verdict(rlink_parallel_blocks(context, ROW, ROW, sort_and_scan_row, &none));
    for (size_t i = 0; i < ROW; i++)
        items[i] = 1;
    rlink_set_meter(context, true);
    rlink_trace all = verdict(rlink_parallel_blocks(context, COUNT, ROW, sort_and_scan_row, &none));
    cr_assert(all.model == RLINK_EREW && all.span == one.span && all.work > 15 * one.work);
    rlink_require_model(context, RLINK_CRCW, RLINK_WRITE_COMBINING);
    cr_assert_eq(rlink_parallel_blocks(context, COUNT, ROW, sort_and_scan_row, &from_five),
                 RLINK_INVALID_INPUT);
    cr_assert(strstr(rlink_error_message(context), "processors 4 and 5 race"), "%s",
              rlink_error_message(context));
}

typedef struct table {
    const uint32_t *items;
    uint32_t *results;
} table;

static size_t read_in_pairs(void *user, size_t begin, size_t end) {
    const table *t = user;
    for (size_t i = begin; i < end; i++)
        t->results[i] = t->items[i / 2];
    return end - begin;
}

static rlink_status share_own_stack(void *user, rlink_block *part) {
    (void)user;
    uint32_t own[ROW / 2] = {1};
    return rlink_parallel_for(part->context, ROW, read_in_pairs,
                              &(table){own, copies + part->begin});
}

Test(nested, the_stack_of_a_body_is_shared_only_by_its_own_loops) {
    rlink_trace trace = verdict(rlink_parallel_blocks(context, COUNT, ROW, share_own_stack, NULL));
    cr_assert(trace.model == RLINK_CREW && trace.readers.count == 2);
}

static void mark(void *user, size_t i, rlink_processor *processor) {
    (void)user;
    RLINK_WRITE(processor, copies[i], 1);
}

static rlink_status step_on_copies(rlink_context *own, void *user) {
    return rlink_step(own, ROW, RLINK_WRITE_EXCLUSIVE, NULL, mark, user);
}

Test(nested, two_steps_side_by_side_race) {
    cr_assert_eq(verdict(step_on_copies(context, NULL)).model, RLINK_EREW);
    cr_assert_eq(
        verdict(rlink_fork(context, step_on_copies, NULL, step_on_copies, NULL)).races.count, ROW);
}
