// A traced run that would not fit in memory is refused.
#include "support/setups.h"

#include <rlink/region.h>
#include <rlink/trace.h>

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

enum { LIMIT = 1 << 20 };

static rlink_context *limited_context(void) {
    rlink_context *context = new_context(RLINK_ENGINE_PRAM, 1);
    cr_assert_eq(rlink_set_memory_limit(context, LIMIT), RLINK_OK);
    cr_assert_eq(rlink_set_meter(context, true), RLINK_OK);
    return context;
}

static void expect_refusal(rlink_context *context, rlink_status status) {
    cr_assert_eq(status, RLINK_OUT_OF_MEMORY);
    cr_assert(strstr(rlink_error_message(context), "the traced job needs"));
}

static size_t mark(void *user, size_t begin, size_t end) {
    memset((char *)user + begin, 1, end - begin);
    return end - begin;
}

Test(limits, a_loop_is_refused_before_its_first_iteration) {
    rlink_context *context = limited_context();
    char *marks = calloc(LIMIT / 4, 1);
    expect_refusal(context, rlink_parallel_for(context, LIMIT / 4, mark, marks));
    cr_assert_not(memchr(marks, 1, LIMIT / 4));
    cr_assert_eq(rlink_parallel_for(context, 1000, mark, marks), RLINK_OK);
    free(marks);
    rlink_context_free(context);
}

static rlink_status take_scratch(rlink_context *context, size_t bytes) {
    public_call call;
    TRY(&call, context) {
        SCRATCH(context, char, bytes);
    }
    return finish(&call);
}

Test(limits, an_array_is_refused_if_its_records_would_not_fit) {
    rlink_context *context = limited_context();
    expect_refusal(context, take_scratch(context, LIMIT / 4));
    rlink_set_meter(context, false);
    cr_assert_eq(take_scratch(context, LIMIT / 4), RLINK_OK);
    rlink_context_free(context);
}

// Its first arrays would fit.
Test(limits, a_region_is_refused_before_its_vertices_are_read) {
    rlink_shape *shape;
    rlink_region *region;
    const rlink_trace *trace;
    cr_assert_eq(rlink_generate(context_for(0), "comb", 1000, 1, &shape), RLINK_OK);
    rlink_context *context = limited_context();
    expect_refusal(context, rlink_prepare_shape(context, shape, &region));
    cr_assert(rlink_get_trace(context, "", &trace) == RLINK_OK && trace->work < 400);
    rlink_shape_free(shape);
    rlink_context_free(context);
}

static size_t mark_pages(void *user, size_t begin, size_t end) {
    return mark(user, begin << 12, end << 12);
}

Test(limits, a_loop_that_outgrows_the_limit_fails) {
    rlink_context *context = limited_context();
    char *marks = malloc(LIMIT);
    expect_refusal(context, rlink_parallel_for(context, LIMIT >> 12, mark_pages, marks));
    cr_assert_eq(rlink_parallel_for(context, 10, mark_pages, marks), RLINK_OK);
    free(marks);
    rlink_context_free(context);
}
