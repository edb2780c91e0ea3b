// Cuts on threads with the smallest blocks, for ThreadSanitizer. Each must equal the sequential
// one.
#include "support/brute/cases.h"
#include "support/setups.h"

#include <string.h>

static bool same_cut(const rlink_cut *a, const rlink_cut *b) {
    return a->segment_count == b->segment_count && a->weights[0] == b->weights[0] &&
           a->weights[1] == b->weights[1] &&
           (a->segment_count == 0 || memcmp((const char *)a->segments, (const char *)b->segments,
                                            a->segment_count * sizeof *a->segments) == 0);
}

int main(void) {
    int differences = 0;
    for (uint64_t seed = 0; seed < 4; seed++) {
        rlink_shape *shape =
            seed == 0 ? brute_random_grid(seed, 14, 14) : brute_random_region(seed, 14, 14, 0);
        rlink_region *region = brute_prepare(context_for(0), shape);
        rlink_cut *cuts[SETUP_COUNT];
        FOR_EACH_SETUP(s) {
            if (rlink_find_cut(context_for(s), region, NULL, 0, &cuts[s]))
                abort();
            if (!same_cut(cuts[0], cuts[s]))
                differences += fprintf(stderr, "the cut differs on %s\n", setups[s].name) > 0;
        }
        FOR_EACH_SETUP(s) {
            rlink_cut_free(cuts[s]);
        }
        rlink_region_free(region);
        free(shape);
    }
    return differences;
}
