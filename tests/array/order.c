// Nearest smaller values, parentheses and range minima against a stack and a plain search.
#include "array/arrays.h"

#include <stdlib.h>

static bool is_less_at(const trial *test, size_t a, size_t b) {
    return is_less(test->type, item_at(test->type, test->items, a),
                   item_at(test->type, test->items, b));
}

static void check_nearest(trial *test) {
    size_t count = test->count;
    uint32_t *positions = new_array(count, 4), *stack = new_array(count, 4);
    for (rlink_side side = RLINK_LEFT; side <= RLINK_RIGHT; side++) {
        for (rlink_comparison ties = RLINK_LESS; ties <= RLINK_LESS_OR_EQUAL; ties++) {
            EXPECT_OK(test, rlink_nearest_smaller(test->context, test->type, test->items, count,
                                                  side, ties, positions));
            for (size_t step = 0, height = 0; step < count; step++) {
                size_t i = side == RLINK_LEFT ? step : count - 1 - step;
                while (height && (ties == RLINK_LESS ? !is_less_at(test, stack[height - 1], i)
                                                     : is_less_at(test, i, stack[height - 1])))
                    height--;
                EXPECT_AT(test, positions[i] == (height ? stack[height - 1] : RLINK_NONE), i);
                stack[height++] = (uint32_t)i;
            }
        }
    }
    free(positions);
    free(stack);
}

Test(nearest, matches_the_stack) { run_trials(check_nearest, 34000); }

Test(nearest, matches_the_stack_on_every_short_array_of_three_values) {
    uint32_t items[7];
    for (size_t s = 0; s < SERIAL_SETUP_COUNT; s++) {
        for (uint32_t code = 0; code < 2187; code++) {
            for (uint32_t i = 0, rest = code; i < 7; i++, rest /= 3)
                items[i] = rest % 3;
            check_nearest(&(trial){context_for(s), RLINK_UINT32, 7, items, .name = "three values"});
        }
    }
}

static void check_parentheses(trial *test) {
    size_t count = test->count, height = 0;
    char *text = new_array(count, 1);
    uint32_t *expected = new_array(count, 4), *partners = new_array(count, 4),
             *stack = new_array(count, 4);
    uint32_t opening = 1 + random_below(&test->random, 8);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t choice = random_below(&test->random, 9);
        text[i] = 'x';
        expected[i] = RLINK_NONE;
        if (choice < opening && height + 2 <= count - i) {
            text[i] = '(';
            stack[height++] = i;
        } else if (height == count - i || (height && choice < 8)) {
            text[i] = ')';
            expected[i] = stack[--height];
            expected[expected[i]] = i;
        }
    }
    EXPECT_OK(test, rlink_match_parentheses(test->context, text, count, partners));
    for (size_t i = 0; i < count; i++)
        EXPECT_AT(test, partners[i] == expected[i], i);
    free(text);
    free(expected);
    free(partners);
    free(stack);
}

Test(parentheses, match_the_stack) { run_trials(check_parentheses, 34000); }

static void check_partners(trial *test) {
    size_t count = test->count;
    uint32_t *partners = new_array(count, 4), *positions = new_array(count, 4);
    memset(partners, 0xff, count * 4);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t other = i + random_below(&test->random, 1u << random_below(&test->random, 12));
        if (other < count && partners[i] == RLINK_NONE && partners[other] == RLINK_NONE)
            partners[partners[i] = other] = i;
    }
    EXPECT_OK(test, rlink_minima_between_partners(test->context, test->type, test->items, partners,
                                                  count, positions));
    for (uint32_t i = 0; i < count; i++) {
        uint32_t least = partners[i] == RLINK_NONE ? RLINK_NONE : i;
        for (size_t j = i; least != RLINK_NONE && j <= partners[i]; j++)
            least = is_less_at(test, j, least) ? (uint32_t)j : least;
        EXPECT_AT(test, positions[i] == (partners[i] < i ? positions[partners[i]] : least), i);
    }
    free(partners);
    free(positions);
}

Test(minima, between_partners_match_a_search) { run_trials(check_partners, 9000); }

static void check_minima(trial *test) {
    enum { MOST = 96 };
    uint32_t count = (uint32_t)test->count, firsts[MOST], lasts[MOST], found[MOST], single;
    size_t queries = count ? MOST : 0;
    for (size_t i = 0; i < queries; i++) {
        uint32_t reach = i % 8 == 0 ? count : 70;
        firsts[i] = i ? random_below(&test->random, count) : 0;
        lasts[i] = firsts[i] + (i ? random_below(&test->random, reach) : count);
        lasts[i] = lasts[i] < count ? lasts[i] : count - 1;
    }
    rlink_range_minima *minima;
    EXPECT_OK(test,
              rlink_range_minima_create(test->context, test->type, test->items, count, &minima));
    EXPECT_OK(test,
              rlink_range_minimum_batch(test->context, minima, firsts, lasts, queries, found));
    for (size_t i = 0; i < queries; i++) {
        uint32_t best = firsts[i];
        for (uint32_t j = best; j <= lasts[i]; j++)
            best = is_less_at(test, j, best) ? j : best;
        EXPECT_OK(test, rlink_range_minimum(test->context, minima, firsts[i], lasts[i], &single));
        EXPECT_AT(test, found[i] == best && single == best, firsts[i]);
    }
    rlink_range_minima_free(minima);
}

Test(minima, match_a_search) { run_trials(check_minima, 34000); }

Test(minima, answer_every_range_inside_a_loop_body) {
    enum { COUNT = 330 };
    for (array_shape shape = 0; shape < SHAPE_COUNT; shape++) {
        trial test = {context_for(shape), .random = shape, .name = "every range"};
        uint32_t items[COUNT], *made = make_items(RLINK_UINT32, shape, COUNT, &test.random);
        memcpy(items, made, sizeof items);
        free(made);
        public_call call;
        TRY(&call, test.context) {
            range_minima minima =
                range_minima_of(test.context, items, COUNT, shape % 2 ? scratch_array : kept_array);
            for (uint32_t first = 0; first < COUNT; first++) {
                for (uint32_t last = first, best = first; last < COUNT; last++) {
                    best = items[last] < items[best] ? last : best;
                    EXPECT_AT(&test, range_min_position(&minima, first, last) == best, first);
                    EXPECT_AT(&test, range_min(&minima, first, last) == items[best], first);
                }
            }
        }
        EXPECT_OK(&test, finish(&call));
    }
}
