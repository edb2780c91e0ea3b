#include "support/setups.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

typedef struct ledger {
    size_t allocations, bytes, peak;
} ledger;

static void *allocate_counted(void *user, size_t bytes) {
    ledger *books = user;
    books->allocations++;
    books->bytes += bytes;
    books->peak = books->bytes > books->peak ? books->bytes : books->peak;
    return malloc(bytes);
}

static void release_counted(void *user, void *memory, size_t bytes) {
    ((ledger *)user)->bytes -= bytes;
    free(memory);
}

static rlink_context *counted_context(ledger *books) {
    rlink_context *context;
    cr_assert_eq(
        rlink_context_create_with_allocator(allocate_counted, release_counted, books, &context), 0);
    return context;
}

static rlink_status use_scratch(rlink_context *context, uint64_t seed) {
    public_call call;
    TRY(&call, context) {
        for (int round = 0; round < 12; round++) {
            size_t bytes = (size_t)1 << random_below(&seed, 21);
            char *lasting = SCRATCH(context, char, bytes);
            memset(lasting, 1, bytes);
            scratch_mark mark = scratch_begin(context);
            size_t more = (size_t)1 << random_below(&seed, 22);
            memset(SCRATCH(context, char, more), 2, more);
            scratch_end(context, mark);
            cr_assert((uintptr_t)lasting % 64 == 0 && !memchr(lasting, 2, bytes));
        }
    }
    return finish(&call);
}

Test(memory, a_repeated_call_allocates_nothing) {
    for (uint64_t seed = 0; seed < 20; seed++) {
        ledger books = {0};
        rlink_context *context = counted_context(&books);
        cr_assert_eq(use_scratch(context, seed), RLINK_OK);
        size_t allocations = books.allocations;
        cr_assert_eq(use_scratch(context, seed), RLINK_OK);
        cr_assert_eq(books.allocations, allocations);
        rlink_context_free(context);
        cr_assert_eq(books.bytes, 0);
        cr_assert_eq(use_scratch(context_for(0), seed), RLINK_OK);
    }
}

static rlink_status make_result(rlink_context *context, size_t count, int **result) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, result);
        KEPT(context, int, 10);
        int *handle = KEPT(context, int, 1);
        discard(context, KEPT(context, int, 1000));
        KEPT(context, int, count);
        *result = claim(context, handle);
    }
    return finish(&call);
}

Test(memory, a_result_outlives_its_context_and_a_failure_keeps_nothing) {
    ledger books = {0};
    rlink_context *context = counted_context(&books);
    size_t idle = books.bytes;
    int *result = NULL;
    cr_assert_eq(make_result(context, SIZE_MAX / 2, &result), RLINK_TOO_LARGE);
    cr_assert_eq(make_result(context, (size_t)1 << 50, &result), RLINK_OUT_OF_MEMORY);
    cr_assert(!result && books.bytes == idle);
    cr_assert_eq(make_result(context, 5000, &result), RLINK_OK);
    rlink_context_free(context);
    cr_assert_eq(books.bytes, result_bytes(result));
    release_result(result);
    cr_assert_eq(books.bytes, 0);
}

Test(memory, the_limit_holds_and_is_named) {
    ledger books = {0};
    rlink_context *context = counted_context(&books);
    cr_assert_eq(rlink_set_memory_limit(context, 100000), RLINK_OK);
    int *result = NULL;
    cr_assert_eq(make_result(context, 25001, &result), RLINK_OUT_OF_MEMORY);
    cr_assert(strstr(rlink_error_message(context), "the limit is 100000"));
    cr_assert_eq(use_scratch(context, 1), RLINK_OUT_OF_MEMORY);
    cr_assert_leq(books.peak, 110000);
    rlink_context_free(context);
}

static void append_letter(void *end) {
    char *text = end, letter = *text;
    while (*text)
        text++;
    *text = letter;
}

static rlink_status defer_two(rlink_context *context, char *text, rlink_status status) {
    public_call call;
    TRY(&call, context) {
        defer(context, append_letter, text);
        defer(context, append_letter, text + 1);
        pass_on(context, status);
        cr_expect_str_eq(text, "ab");
    }
    return finish(&call);
}

Test(memory, what_is_deferred_runs_once_at_any_end_and_the_latest_first) {
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, 1);
    for (rlink_status status = RLINK_OK; status <= RLINK_INVALID_ARGUMENT; status++) {
        char text[8] = "ab";
        cr_expect_eq(defer_two(context, text, status), status);
        cr_expect_eq(rlink_set_threads(context, 1), RLINK_OK);
        cr_expect_str_eq(text, "abba");
    }
    rlink_context_free(context);
}
