// Every parallel method on several threads with the smallest blocks, for ThreadSanitizer.
#include "tree/agree.h"

#include <stdio.h>

int main(void) {
    comparison *const all[] = {compare_lists,           compare_cycles, compare_roots,
                               compare_rooting,         compare_tour,   compare_folds,
                               compare_on_tours,        compare_walks,  compare_level_ancestors,
                               compare_common_ancestors};
    const uint64_t seeds[] = {SHAPE_COUNT * SHUFFLED + SHAPE_DEEP, SHAPE_FOREST, SHAPE_BUSHY};
    FOR_EACH_SETUP(s) {
        bool is_racy = setups[s].threads > 1 && setups[s].smallest_blocks;
        for (size_t i = 0; is_racy && i < sizeof all / sizeof *all; i++) {
            const char *wrong = all[i](context_for(s), 150, seeds[(s + i) % 3]);
            if (wrong) {
                fprintf(stderr, "%s: wrong on %s\n", wrong, setups[s].name);
                return 1;
            }
        }
    }
    return 0;
}
