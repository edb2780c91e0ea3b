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
