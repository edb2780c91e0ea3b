// Runs every method on several threads, for ThreadSanitizer, and compares with one thread.
#include "obstacles/extremes/solve.h"
#include "support/setups.h"

#include <stdio.h>

static bool agree(rlink_context *contexts[2], const rlink_region *region, tactics choices) {
    rlink_diameter *diameters[2] = {NULL, NULL};
    rlink_center *centers[2] = {NULL, NULL};
    bool same = true;
    for (int i = 0; i < 2; i++)
        same = same && solve_diameter(contexts[i], region, 0, choices, &diameters[i]) == RLINK_OK &&
               solve_center(contexts[i], region, 0, choices, &centers[i]) == RLINK_OK;
    same = same && same_diameter(diameters[0], diameters[1]) && same_center(centers[0], centers[1]);
    for (int i = 0; i < 2; i++) {
        release_result(diameters[i]);
        release_result(centers[i]);
    }
    return same;
}

int main(void) {
    rlink_context *contexts[2] = {new_context(RLINK_ENGINE_AUTO, 1),
                                  new_context(RLINK_ENGINE_AUTO, 3)};
    rlink_region *region = family_region("city", 500);
    int status = 0;
    for (size_t i = 0; i < TACTICS_COUNT; i++) {
        if (!agree(contexts, region, tactics_number(i))) {
            fprintf(stderr, "tactics %zu differ between 1 and 3 threads\n", i);
            status = 1;
        }
    }
    rlink_region_free(region);
    rlink_context_free(contexts[0]);
    rlink_context_free(contexts[1]);
    return status;
}
