// Sort and merge: the result is in order, stable, and made of the very pairs that went in.
#include "array/arrays.h"

#include <rlink/prim/generic.h>

#include <math.h>
#include <stdlib.h>

static void check_sort(trial *test) {
    rlink_type type = test->type,
               value_type = random_below(&test->random, 2) ? RLINK_UINT32 : RLINK_UINT64;
    size_t count = test->count, bytes = count * size_of_type(type);
    void *keys = memcpy(new_array(bytes, 1), test->items, bytes);
    void *alone = memcpy(new_array(bytes, 1), test->items, bytes);
    void *values = new_array(count, size_of_type(value_type));
    for (size_t i = 0; i < count; i++) {
        if (value_type == RLINK_UINT32)
            ((uint32_t *)values)[i] = (uint32_t)i;
        else
            ((uint64_t *)values)[i] = i << 32 | i;
    }
    bool descends = random_below(&test->random, 2);
    __typeof__(rlink_sort) *sort = descends ? rlink_sort_descending : rlink_sort;
    EXPECT_OK(test, sort(test->context, type, keys, value_type, values, count));
    for (size_t i = 0; i < count; i++) {
        scalar key = item_at(type, keys, i), value = item_at(value_type, values, i);
        EXPECT_AT(test, value.u32 < count && item_at(type, test->items, value.u32).u64 == key.u64,
                  i);
        EXPECT_AT(test, value_type == RLINK_UINT32 || value.u64 >> 32 == value.u32, i);
        if (i == 0)
            continue;
        scalar low = item_at(type, keys, descends ? i : i - 1),
               high = item_at(type, keys, descends ? i - 1 : i);
        EXPECT_AT(test, !is_less(type, high, low), i);
        EXPECT_AT(test,
                  is_less(type, low, high) || item_at(value_type, values, i - 1).u32 < value.u32,
                  i);
    }
    if (random_below(&test->random, 3) == 0) {
        EXPECT_OK(test, sort(test->context, type, alone, value_type, NULL, count));
        EXPECT_AT(test, memcmp(alone, keys, bytes) == 0, 0);
    }
    free(keys);
    free(alone);
    free(values);
}

Test(sort, is_stable_and_keeps_every_pair) { run_trials(check_sort, 35000); }

Test(sort, deals_every_shape_into_buckets) {
    for (array_shape shape = 0; shape < SHAPE_COUNT; shape++) {
        for (rlink_type type = RLINK_UINT32; type <= RLINK_FLOAT; type++) {
            trial test = {new_context(RLINK_ENGINE_AUTO, 1 + shape % 3), type, 33000,
                          .random = shape, .name = "buckets"};
            void *items = make_items(type, shape, test.count, &test.random);
            test.items = items;
            check_sort(&test);
            free(items);
            rlink_context_free(test.context);
        }
    }
}

// A stable sort of two parts, merged, is a stable sort of the whole.
static void check_merge(trial *test) {
    rlink_type type = test->type,
               value_type = random_below(&test->random, 2) ? RLINK_UINT32 : RLINK_UINT64;
    size_t count = test->count, size = size_of_type(type), value_size = size_of_type(value_type);
    size_t cut = random_below(&test->random, (uint32_t)count + 1);
    char *keys = memcpy(new_array(count, size), test->items, count * size);
    char *values = make_items(value_type, RANDOM, count, &test->random);
    char *second_keys = keys + cut * size, *second_values = values + cut * value_size;
    char *merged = new_array(count, size),
         *merged_values = random_below(&test->random, 3) ? new_array(count, value_size) : NULL;
    EXPECT_OK(test, rlink_sort(context_for(0), type, keys, value_type, values, cut));
    EXPECT_OK(test, rlink_sort(context_for(0), type, second_keys, value_type, second_values,
                               count - cut));
    EXPECT_OK(test,
              rlink_merge(test->context, type, value_type, cut ? keys : NULL, cut ? values : NULL,
                          cut, second_keys, second_values, count - cut, merged, merged_values));
    EXPECT_OK(test, rlink_sort(context_for(0), type, keys, value_type, values, count));
    EXPECT_AT(test, memcmp(merged, keys, count * size) == 0, cut);
    EXPECT_AT(test, !merged_values || memcmp(merged_values, values, count * value_size) == 0, cut);
    free(keys);
    free(values);
    free(merged);
    free(merged_values);
}

Test(merge, is_stable_and_keeps_every_pair) { run_trials(check_merge, 35000); }

// A record is its position in the trial's items, and then that position's low byte over and over.
static int compare_records(void *user, const void *a, const void *b) {
    const trial *test = user;
    uint32_t first, second;
    memcpy(&first, a, sizeof first);
    memcpy(&second, b, sizeof second);
    scalar x = item_at(test->type, test->items, first),
           y = item_at(test->type, test->items, second);
    return is_less(test->type, y, x) - is_less(test->type, x, y);
}

static void check_sort_with(trial *test) {
    size_t count = test->count, size = 4 * (1 + (size_t)random_below(&test->random, 10));
    char *records = new_array(count, size), *expected = new_array(size, 1);
    uint32_t *positions = new_array(count, sizeof *positions);
    for (uint32_t i = 0; i < count; i++) {
        memcpy(memset(records + i * size, (char)i, size), &i, sizeof i);
        positions[i] = i;
    }
    void *keys = memcpy(new_array(count, 8), test->items, count * size_of_type(test->type));
    EXPECT_OK(test, rlink_sort(context_for(0), test->type, keys, RLINK_UINT32, positions, count));
    const rlink_order order = {size, compare_records, test};
    EXPECT_OK(test, rlink_sort_with(test->context, &order, records, count));
    for (size_t i = 0; i < count; i++) {
        memcpy(memset(expected, (char)positions[i], size), &positions[i], sizeof *positions);
        EXPECT_AT(test, memcmp(records + i * size, expected, size) == 0, i);
    }
    free(records);
    free(expected);
    free(positions);
    free(keys);
}

Test(sort, by_comparison_agrees_for_items_of_every_size) { run_trials(check_sort_with, 10000); }

typedef struct countdown {
    rlink_context *context;
    int64_t left; // Comparisons until the cancel, and then minus those since.
} countdown;

static int compare_and_cancel(void *user, const void *a, const void *b) {
    countdown *timer = user;
    if (timer->left-- == 0)
        rlink_cancel(timer->context);
    return (*(const uint32_t *)a > *(const uint32_t *)b) -
           (*(const uint32_t *)a < *(const uint32_t *)b);
}

Test(sort, by_comparison_notices_a_cancel_within_a_block_and_loses_no_item) {
    enum { COUNT = 20000 };
    uint32_t *items = new_array(COUNT, sizeof *items);
    for (int64_t calls = 0; calls < 14 * COUNT; calls += COUNT) {
        for (uint32_t i = 0; i < COUNT; i++)
            items[i] = i * 7919 % COUNT;
        countdown timer = {new_context(RLINK_ENGINE_AUTO, 1), calls};
        const rlink_order order = {sizeof *items, compare_and_cancel, &timer};
        cr_assert_eq(rlink_sort_with(timer.context, &order, items, COUNT), RLINK_CANCELLED);
        cr_assert_lt(-timer.left, 3 * COUNT);
        trial test = {timer.context, .name = "cancelled"};
        EXPECT_OK(&test, rlink_sort(timer.context, RLINK_UINT32, items, RLINK_UINT32, NULL, COUNT));
        for (uint32_t i = 0; i < COUNT; i++)
            EXPECT_AT(&test, items[i] == i, i);
        rlink_context_free(timer.context);
    }
    free(items);
}

Test(sort, keys_of_doubles_keep_their_order) {
    const double rising[] = {-INFINITY, -1e300, -2, -1.5, -0x1p-1074, 0, 0x1p-1074, 1, INFINITY};
    for (size_t i = 0; i < sizeof rising / sizeof *rising; i++) {
        cr_assert(double_of_key(key_of_double(rising[i])) == rising[i]);
        cr_assert(i == 0 || key_of_double(rising[i - 1]) < key_of_double(rising[i]));
    }
    cr_assert(key_of_double(-0.0) == key_of_double(0.0));
}
