// Traces a grid on threads with the smallest blocks, for ThreadSanitizer.
#include "support/brute/cases.h"
#include "support/setups.h"

#include <string.h>

int main(void) {
    rlink_shape *shape = brute_random_grid(1, 130, 6);
    rlink_region *first = brute_prepare(context_for(0), shape);
    const rlink_region_info *expected = rlink_describe(first);
    int differences = 0;
    FOR_EACH_SETUP(s) {
        rlink_region *region = brute_prepare(context_for(s), shape);
        const rlink_region_info *info = rlink_describe(region);
        if (info->vertex_count != expected->vertex_count ||
            memcmp((const char *)info->vertices, (const char *)expected->vertices,
                   info->vertex_count * sizeof *info->vertices) != 0)
            differences += fprintf(stderr, "the outline differs on %s\n", setups[s].name) > 0;
        rlink_region_free(region);
    }
    rlink_region_free(first);
    free(shape);
    return differences;
}
