// Gather and scatter against plain loops.
#include "array/arrays.h"

#include <stdlib.h>

static void check_moves(trial *test) {
    size_t count = test->count, size = 1 + random_below(&test->random, 40);
    uint32_t places = 1 + random_below(&test->random, 2 * (uint32_t)count + 1);
    rlink_conflict_rule rule = (rlink_conflict_rule)random_below(&test->random, 3);
    char *items = make_items(RLINK_UINT32, RANDOM, count * size / 4 + 1, &test->random);
    char *results = new_array(places, size), *expected = new_array(places, size);
    char *gathered = new_array(count, size);
    uint32_t *positions = new_array(count, 4);
    bool *is_taken = new_array(places, 1);
    for (size_t i = 0; i < count; i++) {
        uint32_t place = positions[i] = random_below(&test->random, places);
        if (i % 7 == 3 || (is_taken[place] && rule == RLINK_REFUSE_CONFLICTS)) {
            positions[i] = RLINK_NONE;
        } else if (!is_taken[place] || rule == RLINK_LAST_WINS) {
            memcpy(expected + place * size, items + i * size, size);
            is_taken[place] = true;
        }
    }
    EXPECT_OK(test,
              rlink_scatter(test->context, size, items, positions, count, rule, places, results));
    EXPECT_AT(test, memcmp(results, expected, places * size) == 0, rule);
    EXPECT_OK(test, rlink_gather(test->context, size, results, places, positions, count, gathered));
    for (size_t i = 0; i < count; i++) {
        static const char untouched[40];
        const char *source = positions[i] == RLINK_NONE ? untouched : results + positions[i] * size;
        EXPECT_AT(test, memcmp(gathered + i * size, source, size) == 0, i);
    }
    free(items);
    free(results);
    free(expected);
    free(gathered);
    free(positions);
    free(is_taken);
}

Test(moves, scatter_and_gather_match_a_loop) { run_trials(check_moves, 20000); }

static void check_runs(trial *test) {
    size_t count = test->count, size = size_of_type(test->type);
    uint32_t *positions = new_array(count, 4), length = 1u << random_below(&test->random, 10);
    char *expected = new_array(count, size), *found = new_array(count, size);
    for (size_t i = 0; i < count; i++)
        positions[i] = i > 0 && random_below(&test->random, length)
                           ? positions[i - 1]
                           : random_below(&test->random, (uint32_t)count + 1) - 1;
    memset(expected, 7, count * size);
    memset(found, 7, count * size);
    for (size_t i = 0; i < count; i++)
        if (positions[i] != RLINK_NONE)
            memcpy(expected + i * size, (const char *)test->items + positions[i] * size, size);
    EXPECT_OK(test,
              rlink_gather_runs(test->context, size, test->items, count, positions, count, found));
    EXPECT_AT(test, memcmp(found, expected, count * size) == 0, 0);
    free(positions);
    free(expected);
    free(found);
}

Test(gather, by_runs_matches_a_loop) { run_trials(check_runs, 9000); }
