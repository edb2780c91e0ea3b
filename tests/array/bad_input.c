// Bad data gets a message that names the first item at fault, on every setup.
#include "array/arrays.h"

#include <math.h>

static void expect_refusal(rlink_context *context, rlink_status status, const char *message) {
    cr_assert_eq(status, RLINK_INVALID_INPUT, "%s", message);
    cr_assert_str_eq(rlink_error_message(context), message);
}

Test(bad_input, a_nan_is_refused_where_order_matters) {
    const char *message = "item 2 is NaN, which has no order";
    FOR_EACH_SETUP(s) {
        rlink_context *context = context_for(s);
        double items[] = {3, 1, NAN, 2, NAN}, results[5];
        uint32_t positions[5];
        rlink_range_minima *minima;
        expect_refusal(context, rlink_reduce(context, RLINK_DOUBLE, items, 5, RLINK_MIN, results),
                       message);
        expect_refusal(
            context,
            rlink_scan(context, RLINK_DOUBLE, items, 5, RLINK_MAX, RLINK_INCLUSIVE, results),
            message);
        expect_refusal(context, rlink_sort(context, RLINK_DOUBLE, items, RLINK_INT32, NULL, 5),
                       message);
        expect_refusal(context,
                       rlink_nearest_smaller(context, RLINK_DOUBLE, items, 5, RLINK_LEFT,
                                             RLINK_LESS, positions),
                       message);
        expect_refusal(context, rlink_range_minima_create(context, RLINK_DOUBLE, items, 5, &minima),
                       message);
        cr_assert(items[0] == 3 && items[1] == 1 && !minima);
        cr_assert_eq(rlink_reduce(context, RLINK_DOUBLE, items, 5, RLINK_SUM, results), RLINK_OK);
        cr_assert(isnan(results[0]));
    }
}

Test(bad_input, the_first_parenthesis_without_a_partner_is_named) {
    const char *cases[][2] = {
        {")", "the ')' at position 0 closes nothing"},
        {"(", "the '(' at position 0 is never closed"},
        {"(a)b)(()", "the ')' at position 4 closes nothing"},
        {"()(()(", "the '(' at position 2 is never closed"},
        {"))((", "the ')' at position 0 closes nothing"},
    };
    uint32_t partners[8];
    FOR_EACH_SETUP(s) {
        for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
            expect_refusal(
                context_for(s),
                rlink_match_parentheses(context_for(s), cases[i][0], strlen(cases[i][0]), partners),
                cases[i][1]);
    }
}

Test(bad_input, a_range_must_lie_in_the_array) {
    const int32_t items[] = {4, -1, 3};
    const uint32_t firsts[] = {0, 1, 2}, lasts[] = {2, 3, 1};
    uint32_t positions[3];
    FOR_EACH_SETUP(s) {
        rlink_context *context = context_for(s);
        rlink_range_minima *minima;
        cr_assert_eq(rlink_range_minima_create(context, RLINK_INT32, items, 3, &minima), RLINK_OK);
        expect_refusal(context,
                       rlink_range_minimum_batch(context, minima, firsts, lasts, 3, positions),
                       "range 1, from 1 to 3, runs past the 3 items");
        expect_refusal(context, rlink_range_minimum(context, minima, 2, 1, positions),
                       "range 0, from 2 to 1, ends before it starts");
        rlink_range_minima_free(minima);
    }
}

Test(bad_input, a_float_nan_is_refused_too) {
    float items[] = {3, 1, NAN};
    expect_refusal(context_for(0),
                   rlink_sort_descending(context_for(0), RLINK_FLOAT, items, RLINK_INT32, NULL, 3),
                   "item 2 is NaN, which has no order");
}

Test(bad_input, a_merge_needs_sorted_arrays) {
    const double sorted[] = {1, 2, 2}, unsorted[] = {1, 5, 4, 3}, broken[] = {1, NAN};
    double merged[8];
    FOR_EACH_SETUP(s) {
        rlink_context *context = context_for(s);
        expect_refusal(context,
                       rlink_merge(context, RLINK_DOUBLE, RLINK_INT32, sorted, NULL, 3, unsorted,
                                   NULL, 4, merged, NULL),
                       "item 2 of the second array belongs before item 1, so it is not sorted");
        expect_refusal(context,
                       rlink_merge(context, RLINK_DOUBLE, RLINK_INT32, broken, NULL, 2, sorted,
                                   NULL, 3, merged, NULL),
                       "item 1 of the first array is NaN, which has no order");
    }
}

// The second array either follows the first, which is then only copied, or alternates with it.
Test(bad_input, a_merge_finds_a_descent_of_integers_anywhere) {
    enum { COUNT = 70 };
    int32_t narrow[2][COUNT];
    int64_t wide[2][COUNT], merged[2 * COUNT];
    for (int trial = 0; trial < 4 * COUNT; trial++) {
        int descent = trial % COUNT, which = trial / COUNT % 2, gap = trial < 2 * COUNT ? 1000 : 1;
        for (int i = 0; descent > 0 && i < 2 * COUNT; i++) {
            int array = i / COUNT, item = i % COUNT;
            wide[array][item] = narrow[array][item] =
                2 * item - COUNT + array * gap - 3 * (array == which && item == descent);
        }
        for (size_t s = 0; descent > 0 && s < SERIAL_SETUP_COUNT; s++) {
            cr_assert_eq(rlink_merge(context_for(s), RLINK_INT32, RLINK_INT32, narrow[0], NULL,
                                     COUNT, narrow[1], NULL, COUNT, merged, NULL),
                         RLINK_INVALID_INPUT);
            cr_assert_eq(rlink_merge(context_for(s), RLINK_INT64, RLINK_INT32, wide[0], NULL, COUNT,
                                     wide[1], NULL, COUNT, merged, NULL),
                         RLINK_INVALID_INPUT);
        }
    }
}

Test(bad_input, keys_and_positions_must_be_in_range) {
    const uint32_t indices[] = {2, 0, 7, 0, 2, 9};
    uint32_t results[10] = {0};
    FOR_EACH_SETUP(s) {
        rlink_context *context = context_for(s);
        expect_refusal(context, rlink_count_by_key(context, indices, 6, 7, results),
                       "item 2 has key 7, but there are only 7 keys");
        expect_refusal(context, rlink_count_by_key(context, (uint32_t[]){8, 13}, 2, 9, results),
                       "item 1 has key 13, but there are only 9 keys");
        expect_refusal(context, rlink_count_by_key(context, (uint32_t[]){8, 17}, 2, 9, results),
                       "item 1 has key 17, but there are only 9 keys");
        expect_refusal(context, rlink_count_by_key(context, indices, 6, 0, results),
                       "item 0 has key 2, but there are only 0 keys");
        expect_refusal(context, rlink_gather(context, 4, indices, 6, indices, 6, results),
                       "position 2 is 7, but there are only 6 items");
        expect_refusal(context,
                       rlink_scatter(context, 4, indices, indices, 6, RLINK_LAST_WINS, 9, results),
                       "position 5 is 9, but there are only 9 results");
        expect_refusal(
            context,
            rlink_scatter(context, 4, indices, indices, 6, RLINK_REFUSE_CONFLICTS, 10, results),
            "items 1 and 3 are both sent to position 0");
        cr_assert_eq(results[9], 0);
        cr_assert_eq(rlink_gather(context, 0, indices, 6, indices, 2, results),
                     RLINK_INVALID_ARGUMENT);
    }
}
