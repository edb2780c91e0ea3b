// Runs every array primitive on threads with the smallest blocks, for ThreadSanitizer.
#include "prim/array.h"
#include "support/setups.h"

#include <stdio.h>

enum { COUNT = 700 };

// Returns a digest of all the results.
static uint64_t run_all(rlink_context *context) {
    static uint32_t items[COUNT], results[COUNT];
    static uint8_t flags[COUNT];
    static char text[COUNT];
    uint64_t random = 1, digest = 0;
    for (size_t i = 0; i < COUNT; i++) {
        items[i] = random_below(&random, 100);
        flags[i] = items[i] % 3 == 0;
        text[i] = i < COUNT / 2 ? '(' : ')';
    }
    range_minima minima = range_minima_of(context, items, COUNT, scratch_array);
    for (int step = 0; step < 7; step++) {
        if (step < 2)
            scan_items(context, RLINK_UINT32, items, step ? flags : NULL, COUNT, RLINK_SUM,
                       RLINK_EXCLUSIVE, results);
        else if (step == 2)
            digest += pack_positions(context, flags, COUNT, results) + range_min(&minima, 5, 600);
        else if (step < 5)
            nearest_smaller(context, items, COUNT, step == 3 ? RLINK_LEFT : RLINK_RIGHT, RLINK_LESS,
                            results);
        else if (step == 5)
            match_parentheses(context, text, COUNT, results);
        else
            sort_by_key32(context, items, results, COUNT);
        for (size_t i = 0; i < COUNT; i++)
            digest = digest * 31 + results[i];
    }
    return digest + inclusive_sums(context, results, COUNT);
}

int main(void) {
    static uint64_t digests[SETUP_COUNT];
    FOR_EACH_SETUP(s) {
        public_call call;
        TRY(&call, context_for(s)) {
            digests[s] = run_all(context_for(s));
        }
        if (finish(&call) != RLINK_OK || digests[s] != digests[0]) {
            fprintf(stderr, "the results differ on %s\n", setups[s].name);
            return 1;
        }
    }
    return 0;
}
